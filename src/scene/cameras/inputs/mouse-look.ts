import { rotate2, scale2 } from '../../../plan/vector.ts';
import type { WalkCamera } from '../walk-camera.ts';
import { CameraInput, type InputHost } from './camera-input.ts';
import { watchDrags, watchWheel } from './pointer-drag.ts';

const STEP_M_PER_NOTCH = 0.3;

/** Dragging takes hold of the room and turns it; the wheel steps forward and back. */
export class MouseLookInput extends CameraInput<WalkCamera> {
  constructor(host: InputHost) {
    super('mouseLook', host);
  }

  protected listen(camera: WalkCamera, signal: AbortSignal): void {
    watchDrags(
      this.host,
      {
        accepts: ({ pointerType }) => pointerType !== 'touch',
        drag: (by) => camera.turn(...this.adjusted(...scale2(by, camera.degreesPerPixel))),
      },
      signal,
    );
    watchWheel(
      this.host,
      (notches) => camera.walk(rotate2([notches * STEP_M_PER_NOTCH, 0], camera.headingDeg)),
      signal,
    );
  }
}
