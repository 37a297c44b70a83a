import { scale2, unit2, type Vec2 } from '../../../plan/vector.ts';
import { NO_STEERING, type SteeredCamera, type Steering } from '../steered-camera.ts';
import { CameraInput, type InputHost } from './camera-input.ts';

const DEAD_ZONE = 0.18;
/** Buttons of the Gamepad specification's standard layout. */
const [LEFT_TRIGGER, RIGHT_TRIGGER] = [6, 7];

/** Nothing within the dead zone, then rising from 0 to 1 at the rim. */
function stick(x = 0, y = 0): Vec2 {
  const deflection = (Math.min(Math.hypot(x, y), 1) - DEAD_ZONE) / (1 - DEAD_ZONE);
  return scale2(unit2([x, y]), Math.max(0, deflection));
}

/** The left stick moves, the right stick looks and the triggers zoom. */
export class GamepadInput extends CameraInput<SteeredCamera> {
  private steering: Steering = NO_STEERING;
  private polling = 0;

  constructor(host: InputHost) {
    super('gamepad', host);
  }

  protected listen(_camera: SteeredCamera, signal: AbortSignal): void {
    window.addEventListener('gamepadconnected', () => this.poll(), { signal });
    this.poll();
  }

  override detachControl(): void {
    super.detachControl();
    cancelAnimationFrame(this.polling);
  }

  protected override move(camera: SteeredCamera, seconds: number): void {
    camera.steer(this.steering, seconds);
  }

  /** Sticks send no events, and a scene at rest draws no frames, so a connected pad is polled on its own. */
  private poll(): void {
    cancelAnimationFrame(this.polling);
    // Some browsers offer gamepads to secure pages only.
    const pads = (navigator.getGamepads?.() ?? []).filter((pad) => pad !== null);
    const steerings = document.hasFocus() ? pads.map((pad) => this.steeringOf(pad)) : [];
    const active = steerings.find((steering) => Object.values(steering).some(Boolean));
    this.steering = active ?? NO_STEERING;
    this.setMoving(Boolean(active));
    if (pads.length) this.polling = requestAnimationFrame(() => this.poll());
  }

  private steeringOf({ mapping, axes, buttons }: Gamepad): Steering {
    // Pedals and throttles rest at full deflection, and would never let the camera stop.
    if (mapping !== 'standard') return NO_STEERING;
    const [right, back] = stick(axes[0], axes[1]);
    const [turn, tilt] = this.adjusted(...scale2(stick(axes[2], axes[3]), -1));
    const [zoom] = stick(buttons[RIGHT_TRIGGER].value - buttons[LEFT_TRIGGER].value);
    return { forward: -back, right, turn, tilt, zoom };
  }
}
