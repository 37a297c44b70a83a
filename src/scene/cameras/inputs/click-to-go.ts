import type { Ray } from '../../../geometry/raycast.ts';
import { atHeight, distance2, distance3, lerp2, type Vec2, type Vec3, type Xy } from '../../../plan/vector.ts';
import { cameraRayAt } from '../pointer-ray.ts';
import type { WalkCamera } from '../walk-camera.ts';
import { CameraInput, type InputHost } from './camera-input.ts';
import { CLICK_SLOP_PIXELS, clientPoint } from './pointer-drag.ts';

/**
 * The corners of the way from a spot to where a ray points; undefined where one cannot go. `floorM` is the height
 * underfoot, and a corner with a third number is a step up or down to that height.
 */
export type RouteFinder = (from: Vec2, ray: Ray, floorM: number) => Xy[] | undefined;

const PACE = 2;

/** A click or a tap walks there, round whatever is in the way. Any other step ends the trip. */
export class ClickToGoInput extends CameraInput<WalkCamera> {
  private route: Xy[] = [];
  private leftAt: Vec3 = [0, 0, 0];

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
        const ray = cameraRayAt(camera, canvas, ...clientPoint(event));
        this.route = this.findRoute(camera.spot, ray, camera.floorM) ?? [];
        this.leftAt = camera.feet;
        this.setMoving(this.route.length > 0);
      }
      pressed = undefined;
    };
    canvas.addEventListener('pointerdown', press, { signal });
    canvas.addEventListener('pointermove', move, { signal });
    canvas.addEventListener('pointerup', release, { signal });
  }

  protected override move(camera: WalkCamera, seconds: number): void {
    if (distance3(camera.feet, this.leftAt) > 0) return this.setMoving(false);
    let spot: Xy = camera.spot;
    let leftM = camera.speedMps * PACE * seconds;
    while (this.route.length && distance2(spot, this.route[0]) <= leftM) {
      leftM -= distance2(spot, this.route[0]);
      [spot] = this.route.splice(0, 1);
    }
    const [corner] = this.route;
    const place = corner ? lerp2(spot, corner, leftM / distance2(spot, corner)) : spot;
    camera.stepTo(atHeight(place, spot.at(2) ?? camera.floorM));
    this.leftAt = camera.feet;
    this.setMoving(Boolean(corner));
  }
}
