import { atom, map } from 'nanostores';
import * as z from 'zod';
import type { Vec2 } from '../../plan/vector.ts';
import { readItem, writeItem } from '../../storage/web-storage.ts';
import type { ViewMode } from './view.ts';

export interface InputDescription {
  label: string;
  hint: string;
  views: readonly ViewMode[];
}

/** The camera inputs, and the views that each serves. */
export const CAMERA_INPUTS = {
  keyboardWalk: { label: 'Keys to move', hint: 'W A S D or the arrows; Shift hurries', views: ['walk'] },
  mouseLook: { label: 'Drag to look', hint: 'The wheel steps forward and back', views: ['walk'] },
  clickToGo: { label: 'Click to go', hint: 'Click or tap the floor, the stairs or a door', views: ['walk'] },
  touchJoystick: { label: 'Touch joystick', hint: 'Left thumb moves, right thumb looks', views: ['walk'] },
  deviceOrientation: { label: 'Turn the device to look', hint: 'For a phone or a tablet', views: ['walk'] },
  gamepad: { label: 'Gamepad', hint: 'Left stick moves, right stick looks', views: ['plan', 'orbit', 'walk'] },
  orbit: { label: 'Drag to orbit', hint: 'The wheel zooms to the cursor; right-drag pans', views: ['orbit'] },
  panZoom: { label: 'Pan and zoom', hint: 'Drag pans; the wheel zooms to the cursor', views: ['plan'] },
  keyboardView: { label: 'Keys to pan and zoom', hint: 'The arrows, + and −', views: ['plan', 'orbit'] },
} as const satisfies Record<string, InputDescription>;
export type CameraInputId = keyof typeof CAMERA_INPUTS;

export const EYE_HEIGHTS_M = [0.8, 2.1] as const;

const between = (low: number, high: number, fallback: number): z.ZodCatch<z.ZodNumber> =>
  z.number().min(low).max(high).catch(fallback);

/** A stored value that is missing or out of range falls back by itself, and leaves the others alone. */
const settingsSchema = z.object({
  inputsOff: z.array(z.string()).catch(['deviceOrientation']),
  speedMps: between(0.5, 4, 1.4),
  /** Multiplies every turn. */
  lookSpeed: between(0.25, 3, 1),
  invertX: z.boolean().catch(false),
  invertY: z.boolean().catch(false),
  eyeHeightM: between(...EYE_HEIGHTS_M, 1.6),
  /** Seated, the headset is lifted to `eyeHeightM`. */
  posture: z.enum(['standing', 'seated']).catch('standing'),
  snapTurnDeg: between(15, 90, 30),
  /** `auto` selects by gaze while no controller or hand is tracked. */
  gaze: z.enum(['auto', 'always']).catch('auto'),
  dwellS: between(0.5, 3, 1.2),
  fadeOnMove: z.boolean().catch(true),
});
export type ControlSettings = z.infer<typeof settingsSchema>;

export const defaultControls = (): ControlSettings => settingsSchema.parse({});

const STORAGE_KEY = 'controls';

/** They belong to the device rather than to a plan. */
export const controls = map(settingsSchema.catch(defaultControls).parse(readItem('localStorage', STORAGE_KEY)));
controls.listen((settings) => writeItem('localStorage', STORAGE_KEY, settings));

export function switchInput(id: CameraInputId, on: boolean): void {
  const others = controls.get().inputsOff.filter((other) => other !== id);
  controls.setKey('inputsOff', on ? others : [...others, id]);
}

/** The touch joystick while a thumb is on it, in CSS pixels from the canvas's corner. */
export interface TouchStick {
  centre: Vec2;
  thumb: Vec2;
}
export const touchStick = atom<TouchStick | null>(null);
