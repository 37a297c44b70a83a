import { add2, scale2, sub2, type Vec2 } from '../../../plan/vector.ts';
import { NO_STEERING } from '../steered-camera.ts';
import type { WalkCamera } from '../walk-camera.ts';
import { CameraInput, type InputHost } from './camera-input.ts';
import { CLICK_SLOP_PIXELS, clientPoint, watchDrags } from './pointer-drag.ts';

/** Draws the stick, in CSS pixels from the canvas's corner; null when the thumb lifts. */
export type StickDisplay = (stick: { centre: Vec2; thumb: Vec2 } | null) => void;

const STICK_RADIUS_PIXELS = 48;
/** The share of the canvas, from the left, in which a thumb makes a stick. */
const STICK_ZONE = 0.4;

/** A stick appears under a thumb on the left, and walks. A drag anywhere else looks around. */
export class TouchJoystickInput extends CameraInput<WalkCamera> {
  private stickTouch?: PointerEvent;
  private deflection: Vec2 = [0, 0];

  constructor(
    host: InputHost,
    private readonly show: StickDisplay = () => {},
  ) {
    super('touchJoystick', host);
  }

  protected listen(camera: WalkCamera, signal: AbortSignal): void {
    const { canvas } = this.host;
    const press = (event: PointerEvent): void => {
      const { left, width } = canvas.getBoundingClientRect();
      if (event.pointerType === 'touch' && event.clientX - left < width * STICK_ZONE) this.stickTouch ??= event;
    };
    canvas.addEventListener('pointerdown', press, { signal });
    window.addEventListener('pointermove', (event) => this.follow(event), { signal });
    for (const end of ['pointerup', 'pointercancel'] as const)
      window.addEventListener(end, (event) => this.isStick(event) && this.letGo(), { signal, capture: true });
    window.addEventListener('blur', () => this.letGo(), { signal });
    watchDrags(
      this.host,
      {
        accepts: (event) => event.pointerType === 'touch' && !this.isStick(event),
        drag: (by) => camera.turn(...this.adjusted(...scale2(by, 1.5 * camera.degreesPerPixel))),
      },
      signal,
    );
  }

  override detachControl(): void {
    super.detachControl();
    this.letGo();
  }

  protected override move(camera: WalkCamera, seconds: number): void {
    camera.steer({ ...NO_STEERING, forward: -this.deflection[1], right: this.deflection[0] }, seconds);
  }

  private isStick({ pointerId }: PointerEvent): boolean {
    return pointerId === this.stickTouch?.pointerId;
  }

  private follow(event: PointerEvent): void {
    if (!this.stickTouch || !this.isStick(event)) return;
    if (this.host.pointerClaimed()) return this.letGo();
    this.checkInputs();
    const offset = sub2(clientPoint(event), clientPoint(this.stickTouch));
    const pixels = Math.hypot(...offset);
    this.deflection = scale2(offset, 1 / Math.max(pixels, STICK_RADIUS_PIXELS));
    this.setMoving(pixels > CLICK_SLOP_PIXELS);
    const { left, top } = this.host.canvas.getBoundingClientRect();
    const centre = sub2(clientPoint(this.stickTouch), [left, top]);
    this.show({ centre, thumb: add2(centre, scale2(this.deflection, STICK_RADIUS_PIXELS)) });
  }

  private letGo(): void {
    this.checkInputs();
    this.setMoving(false);
    this.stickTouch = undefined;
    this.show(null);
  }
}
