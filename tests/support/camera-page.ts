// Runs in a page: the exported cameras and inputs on their own, with an engine that draws nothing.
import { NullEngine } from '@babylonjs/core/Engines/nullEngine.js';
import { Scene } from '@babylonjs/core/scene.js';
import * as cameras from '../../src/scene/cameras/index.ts';
import { onCanvas, rayAt } from '../../src/scene/cameras/pointer-ray.ts';

const canvas = document.querySelector('canvas');
const engine = new NullEngine({ renderWidth: canvas.clientWidth, renderHeight: canvas.clientHeight });
engine.getRenderingCanvas = () => canvas;
const scene = new Scene(engine);
scene.detachControl();

const rig = {
  look: { lookSpeed: 1, invertX: false, invertY: false },
  claimed: false,
  holds: 0,
  /** The clock that the inputs read. Only `run` moves it. */
  nowMs: 0,
  attach(inputName, cameraName) {
    const host = {
      canvas,
      look: () => rig.look,
      pointerClaimed: () => rig.claimed,
      holdFrames: () => (rig.holds++, () => rig.holds--),
    };
    const toFloor = (_from, { origin, direction }) => [
      [0, 1].map((i) => origin[i] - (direction[i] * origin[2]) / direction[2]),
    ];
    rig.camera = scene.activeCamera = new cameras[cameraName](scene, (from, step) => [
      from[0] + step[0],
      from[1] + step[1],
    ]);
    if (cameraName === 'WalkCamera') rig.camera.standAt([0, 0], 90, 0);
    else rig.camera.frame({ min: [0, 0, 0], max: [8, 6, 2.5] });
    rig.input = new cameras[inputName](host, inputName === 'ClickToGoInput' ? toFloor : undefined);
    rig.camera.inputs.add(rig.input);
    rig.camera.attachControl();
  },
  run(seconds, framesPerSecond = 60) {
    for (let frame = 0; frame < Math.round(seconds * framesPerSecond); frame++) {
      rig.nowMs += 1000 / framesPerSecond;
      rig.camera.update();
    }
  },
  screenOf: (point) =>
    onCanvas({ canvas, scene }, point)?.map(
      (value, axis) => value + canvas.getBoundingClientRect()[axis ? 'top' : 'left'],
    ) ?? null,
  rayAt: (x, y) => rayAt({ canvas, scene }, x, y),
};
performance.now = () => rig.nowMs;
window.rig = rig;
