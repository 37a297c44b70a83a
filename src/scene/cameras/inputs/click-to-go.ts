import type { Ray } from '../../../geometry/raycast.ts';
import { distance2, lerp2, type Vec2 } from '../../../plan/vector.ts';
import { cameraRayAt } from '../pointer-ray.ts';
import type { WalkCamera } from '../walk-camera.ts';
import { CameraInput, type InputHost } from './camera-input.ts';
import { CLICK_SLOP_PIXELS, clientPoint } from './pointer-drag.ts';

/** The corners of the way from a spot to where a ray points; undefined where one cannot go. */
export type RouteFinder = (from: Vec2, ray: Ray) => Vec2[] | undefined;

const PACE = 2;

/** A click or a tap walks there, round whatever is in the way. Any other step ends the trip. */
export class ClickToGoInput extends CameraInput<WalkCamera> {
  private route: Vec2[] = [];
  private leftAt: Vec2 = [0, 0];

  constructor(
    host: InputHost,
    private readonly findRoute: RouteFinder,
  ) {
    super('clickToGo', host);
  }

  protected listen(camera: WalkCamera, signal: AbortSignal): void {
    const { canvas } = this.host;
    // Otherwise Babylon marks every click as used.
    camera.getScene().preventDefaultOnPointerUp = false;
    let pressed: PointerEvent | undefined;
    const press = (event: PointerEvent): void => {
      pressed = event.isPrimary && event.button === 0 ? event : undefined;
    };
    const move = (event: PointerEvent): void => {
      const dragged = pressed && distance2(clientPoint(pressed), clientPoint(event)) > CLICK_SLOP_PIXELS;
      if (dragged || this.host.pointerClaimed()) pressed = undefined;
    };
    const release = (event: PointerEvent): void => {
      move(event);
      // A tool that has used the click prevents its default.
      if (pressed && !event.defaultPrevented) {
        this.route = this.findRoute(camera.spot, cameraRayAt(camera, canvas, ...clientPoint(event))) ?? [];
        this.leftAt = camera.spot;
        this.setMoving(this.route.length > 0);
      }
      pressed = undefined;
    };
    canvas.addEventListener('pointerdown', press, { signal });
    canvas.addEventListener('pointermove', move, { signal });
    canvas.addEventListener('pointerup', release, { signal });
  }

  protected override move(camera: WalkCamera, seconds: number): void {
    if (distance2(camera.spot, this.leftAt) > 0) return this.setMoving(false);
    let spot = camera.spot;
    let leftM = camera.speedMps * PACE * seconds;
    while (this.route.length && distance2(spot, this.route[0]) <= leftM) {
      leftM -= distance2(spot, this.route[0]);
      [spot] = this.route.splice(0, 1);
    }
    const [corner] = this.route;
    this.leftAt = corner ? lerp2(spot, corner, leftM / distance2(spot, corner)) : spot;
    camera.standAt(this.leftAt);
    this.setMoving(Boolean(corner));
  }
}
