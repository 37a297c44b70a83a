import type { Ray } from '../../geometry/raycast.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { rayOf } from './xr-space.ts';

/** `select` is a trigger or a pinch, `squeeze` a grip button, `menu` A, B, X or Y. */
export type HandButton = 'select' | 'squeeze' | 'menu';

/** A controller or a tracked hand, as it is in this frame. */
export interface Hand {
  source: XRInputSource;
  ray: Ray;
  /** Right and forward; absent without a thumbstick or touchpad. */
  stick?: Vec2;
  /** What happened since the last frame, in order. */
  events: { button: HandButton; down: boolean }[];
}

/** Places in the `xr-standard` layout of the WebXR Gamepads Module. */
const FACE_BUTTONS = [4, 5];
const TOUCHPAD_BUTTON = 2;

/** Meta's hands have a menu gesture, on the left only. On other hands that place is a fist, and the next a swipe of the thumb. */
const HAND_MENU_BUTTON = 4;
const PROFILES_WITH_HAND_MENU = ['oculus-hand', 'meta-fixed-hand'];

/** A wearer who has refused to share their joints still has hands, which only the profile tells. */
export const isBareHand = ({ hand, profiles }: XRInputSource): boolean =>
  Boolean(hand) || profiles.includes('generic-hand-select');

/** It exists only during a pinch, and starts along the wearer's gaze. */
export const isLookAndPinch = ({ targetRayMode }: XRInputSource): boolean => targetRayMode === 'transient-pointer';

function menuButtonsOf(source: XRInputSource): number[] {
  if (!isBareHand(source)) return FACE_BUTTONS;
  const hasGesture = source.handedness === 'left' && source.profiles.some((id) => PROFILES_WITH_HAND_MENU.includes(id));
  return hasGesture ? [HAND_MENU_BUTTON] : [];
}

function stickOf(source: XRInputSource): Vec2 | undefined {
  const { gamepad } = source;
  if (isBareHand(source) || !gamepad || gamepad.axes.length < 2) return undefined;
  const { axes, buttons } = gamepad;
  if (axes.length >= 4) return [axes[2], -axes[3]];
  // A thumb rests on a touchpad, so only a click counts.
  return buttons[TOUCHPAD_BUTTON]?.pressed ? [axes[0], -axes[1]] : [0, 0];
}

/** Reads a session's input sources once a frame. The session's own events catch a press shorter than a frame. */
export class HandReader {
  private readonly pending = new WeakMap<XRInputSource, Hand['events']>();
  private readonly menuHeld = new WeakSet<XRInputSource>();
  /** Each look-and-pinch that has not been seen to go, with its last ray. */
  private readonly pinches = new Map<XRInputSource, Ray>();
  private space?: XRReferenceSpace;

  constructor(private readonly session: XRSession) {
    for (const button of ['select', 'squeeze'] as const) {
      session.addEventListener(`${button}start`, ({ inputSource, frame }) => {
        this.note(inputSource, button, true);
        this.rayOf(inputSource, frame);
      });
      session.addEventListener(`${button}end`, ({ inputSource }) => this.note(inputSource, button, false));
    }
  }

  read(frame: XRFrame, space: XRReferenceSpace): Hand[] {
    this.space = space;
    const sources = [...this.session.inputSources];
    // A look-and-pinch has gone by the frame after it lets go, and a quick one is in no frame at all.
    const departed = [...this.pinches]
      .filter(([source]) => !sources.includes(source))
      .map(([source, ray]) => ({ source, ray, events: this.takeEvents(source) }));
    for (const { source } of departed) this.pinches.delete(source);
    const present = sources.flatMap((source) => {
      this.pollMenuButton(source);
      const events = this.takeEvents(source);
      const ray = this.rayOf(source, frame);
      return ray ? [{ source, ray, stick: stickOf(source), events }] : [];
    });
    return [...present, ...departed];
  }

  private rayOf(source: XRInputSource, frame: XRFrame): Ray | undefined {
    const pose = this.space && frame.getPose(source.targetRaySpace, this.space);
    const ray = pose ? rayOf(pose.transform) : undefined;
    if (ray && isLookAndPinch(source)) this.pinches.set(source, ray);
    return ray;
  }

  private takeEvents(source: XRInputSource): Hand['events'] {
    const events = this.pending.get(source) ?? [];
    this.pending.delete(source);
    return events;
  }

  private pollMenuButton(source: XRInputSource): void {
    const down = menuButtonsOf(source).some((index) => source.gamepad?.buttons[index]?.pressed);
    if (down === this.menuHeld.has(source)) return;
    this.menuHeld[down ? 'add' : 'delete'](source);
    this.note(source, 'menu', down);
  }

  private note(source: XRInputSource, button: HandButton, down: boolean): void {
    this.pending.set(source, [...(this.pending.get(source) ?? []), { button, down }]);
  }
}

/** A tick in the hand, where the controller has a motor. */
export function pulse({ source }: Hand, strength: number): void {
  const pad = source.gamepad as { hapticActuators?: { pulse(strength: number, ms: number): unknown }[] } | undefined;
  pad?.hapticActuators?.[0]?.pulse(strength, 20);
}
