import { along3, radians, type Vec2, type Vec3 } from '../../../plan/vector.ts';
import type { OrbitCamera } from '../orbit-camera.ts';
import { cameraRayAt } from '../pointer-ray.ts';
import { CameraInput, type InputHost } from './camera-input.ts';
import { watchDrags, watchWheel, ZOOM_PER_NOTCH } from './pointer-drag.ts';

const DEGREES_PER_PIXEL = 0.3;

/** A drag orbits; with Shift, another button or two fingers it pans. The wheel and a pinch zoom to the cursor. */
export class OrbitInput extends CameraInput<OrbitCamera> {
  constructor(host: InputHost) {
    super('orbit', host);
  }

  protected listen(camera: OrbitCamera, signal: AbortSignal): void {
    const pan = ([right, down]: Vec2): void => {
      // The floor is foreshortened, so a pixel up the screen covers more of it than a pixel across.
      const foreshortening = Math.max(Math.sin(radians(-camera.pitchDeg)), 0.3);
      camera.pan([(down * camera.metresPerPixel) / foreshortening, -right * camera.metresPerPixel]);
    };
    const zoom = (factor: number, at: Vec2): void => camera.zoomAbout(this.pointUnder(camera, at), factor);
    watchDrags(
      this.host,
      {
        drag: (by, { button, shiftKey }) => {
          if (button !== 0 || shiftKey) pan(by);
          else camera.turn(...this.adjusted(-by[0] * DEGREES_PER_PIXEL, -by[1] * DEGREES_PER_PIXEL));
        },
        pinch: (by, at, factor) => {
          pan(by);
          zoom(factor, at);
        },
      },
      signal,
    );
    watchWheel(this.host, (notches, at) => zoom(ZOOM_PER_NOTCH ** notches, at), signal);
  }

  /** Level with the focus, so that zooming never sinks it into the floor. Near the horizon, the focus itself. */
  private pointUnder(camera: OrbitCamera, at: Vec2): Vec3 {
    const { origin, direction } = cameraRayAt(camera, this.host.canvas, ...at);
    const distanceM = (camera.focus[2] - origin[2]) / direction[2];
    return distanceM > 0 && distanceM < 4 * camera.distanceM ? along3(origin, direction, distanceM) : camera.focus;
  }
}
