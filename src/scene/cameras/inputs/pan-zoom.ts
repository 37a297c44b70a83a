import { along2, type Vec2 } from '../../../plan/vector.ts';
import type { PlanCamera } from '../plan-camera.ts';
import { CameraInput, type InputHost } from './camera-input.ts';
import { watchDrags, watchWheel, ZOOM_PER_NOTCH } from './pointer-drag.ts';

/** A drag slides the plan like a sheet of paper. The wheel and a pinch zoom to the cursor. */
export class PanZoomInput extends CameraInput<PlanCamera> {
  constructor(host: InputHost) {
    super('panZoom', host);
  }

  protected listen(camera: PlanCamera, signal: AbortSignal): void {
    const shifted = ([right, down]: Vec2, sign: number): Vec2 =>
      along2(camera.centre, [right, -down], sign / camera.pixelsPerMetre);
    const pan = (by: Vec2): void => camera.lookAt(shifted(by, -1));
    const zoom = (factor: number, [x, y]: Vec2): void => {
      const { left, top, width, height } = this.host.canvas.getBoundingClientRect();
      camera.zoomAbout(shifted([x - left - width / 2, y - top - height / 2], 1), factor);
    };
    const pinch = (by: Vec2, at: Vec2, factor: number): void => {
      pan(by);
      zoom(factor, at);
    };
    watchDrags(this.host, { drag: pan, pinch }, signal);
    watchWheel(this.host, (notches, at) => zoom(ZOOM_PER_NOTCH ** notches, at), signal);
  }
}
