import type { ICameraInput } from '@babylonjs/core/Cameras/cameraInputsManager.js';
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import { CAMERA_INPUTS, controls, touchStick, type CameraInputId } from '../../workspace/view/controls.ts';
import type { InputDescription } from '../../workspace/view/controls.ts';
import { selection } from '../../workspace/selection.ts';
import type { ViewMode } from '../../workspace/view/view.ts';
import * as plugins from './index.ts';
import { routeAlong } from './walker.ts';

const MAKERS: Record<CameraInputId, (host: plugins.InputHost) => ICameraInput<Camera>> = {
  keyboardWalk: (host) => new plugins.KeyboardWalkInput(host),
  mouseLook: (host) => new plugins.MouseLookInput(host),
  clickToGo: (host) => new plugins.ClickToGoInput(host, routeAlong),
  touchJoystick: (host) => new plugins.TouchJoystickInput(host, (stick) => touchStick.set(stick)),
  deviceOrientation: (host) => new plugins.DeviceOrientationInput(host),
  gamepad: (host) => new plugins.GamepadInput(host),
  orbit: (host) => new plugins.OrbitInput(host),
  panZoom: (host) => new plugins.PanZoomInput(host),
  keyboardView: (host) => new plugins.KeyboardViewInput(host, () => selection.get().length > 0),
};

/** Gives a view's camera the inputs that serve that view and are switched on, and takes away the others. */
export function syncInputs(camera: Camera, view: ViewMode, host: plugins.InputHost): void {
  for (const [id, make] of Object.entries(MAKERS)) {
    const { views }: InputDescription = CAMERA_INPUTS[id as CameraInputId];
    const wanted = views.includes(view) && !controls.get().inputsOff.includes(id);
    const present = camera.inputs.attached[id];
    if (wanted && !present) camera.inputs.add(make(host));
    if (!wanted && present) camera.inputs.remove(present);
  }
}
