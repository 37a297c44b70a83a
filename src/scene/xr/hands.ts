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

function stickOf({ gamepad, hand }: XRInputSource): Vec2 | undefined {
  if (hand || !gamepad || gamepad.axes.length < 2) return undefined;
  const { axes, buttons } = gamepad;
  if (axes.length >= 4) return [axes[2], -axes[3]];
  // A thumb rests on a touchpad, so only a click counts.
  return buttons[TOUCHPAD_BUTTON]?.pressed ? [axes[0], -axes[1]] : [0, 0];
}

/** Reads a session's input sources once a frame. The session's own events catch a press shorter than a frame. */
export class HandReader {
  private readonly pending = new WeakMap<XRInputSource, Hand['events']>();
  private readonly menuHeld = new WeakSet<XRInputSource>();
  private latest: Hand[] = [];

  constructor(private readonly session: XRSession) {
    for (const button of ['select', 'squeeze'] as const) {
      session.addEventListener(`${button}start`, ({ inputSource }) => this.note(inputSource, button, true));
      session.addEventListener(`${button}end`, ({ inputSource }) => this.note(inputSource, button, false));
    }
  }

  read(frame: XRFrame, space: XRReferenceSpace): Hand[] {
    const sources = [...this.session.inputSources];
    // A look-and-pinch source exists only while it pinches, and has gone by the frame after it lets go.
    const departed = this.latest
      .filter(({ source }) => source.targetRayMode === 'transient-pointer' && !sources.includes(source))
      .map((hand) => ({ ...hand, events: this.takeEvents(hand.source) }));
    this.latest = sources.flatMap((source) => {
      this.pollMenuButton(source);
      const events = this.takeEvents(source);
      const pose = frame.getPose(source.targetRaySpace, space);
      return pose ? [{ source, ray: rayOf(pose.transform), stick: stickOf(source), events }] : [];
    });
    return [...this.latest, ...departed];
  }

  private takeEvents(source: XRInputSource): Hand['events'] {
    const events = this.pending.get(source) ?? [];
    this.pending.delete(source);
    return events;
  }

  private pollMenuButton(source: XRInputSource): void {
    const down = FACE_BUTTONS.some((index) => source.gamepad?.buttons[index]?.pressed);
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
