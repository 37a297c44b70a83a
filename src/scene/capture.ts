import { buildGeometry } from '../geometry/build.ts';
import { cutawayFor } from '../geometry/cutaway.ts';
import { PLAN_LIMITS } from '../plan/limits.ts';
import { storeyView } from '../plan/storey-view.ts';
import { distance3, radians, type Vec3 } from '../plan/vector.ts';
import { shownPlan } from '../workspace/document.ts';
import { storeyId } from '../workspace/storey.ts';
import { lockedEv100, meteredEv100 } from '../workspace/view/exposure.ts';
import { roomGraph } from '../workspace/home.ts';
import { viewMode, viewpoint, type ViewMode } from '../workspace/view/view.ts';
import { FIELD_OF_VIEW_DEG } from './cameras/field-of-view.ts';
import { Offscreen } from './offscreen.ts';
import { pictureOf } from './picture.ts';
import { isScenery } from './reflections/mirrors.ts';
import type { Stage } from './stage.ts';

export interface CaptureOptions {
  width: number;
  height: number;
  /** With `eye` and `target`, a value of `viewpoint` in that view. Each is the live view's when absent. */
  view?: ViewMode;
  /** The storey that a view from outside looks into. The pose is in building space all the same. */
  storeyId?: string;
  eye?: Vec3;
  target?: Vec3;
  /** Give two pictures the same to compare them. When absent, what the live view would use at that place. */
  ev100?: number;
  /** False takes the light as it is now, without waiting for the bake. */
  settled?: boolean;
  signal?: AbortSignal;
}

/** The exposure that the live view would have at a place. */
export const ev100At = (view: ViewMode, eye: Vec3): number =>
  lockedEv100.get() ?? meteredEv100(view === 'walk' ? roomGraph.get().roomAt(eye, 0.3)?.room.id : undefined);

function unlessAborted(work: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  signal?.throwIfAborted();
  return new Promise((resolve, reject) => {
    signal?.addEventListener('abort', () => reject(signal.reason), { once: true });
    work.then(resolve, reject);
  });
}

/** A picture of the shown plan, once its light has settled. The live view is left untouched. */
export async function capturePixels(stage: Stage, options: CaptureOptions): Promise<ImageData> {
  const { view = viewMode.get(), eye = viewpoint.get().eye, target = viewpoint.get().target } = options;
  const [width, height] = [Math.round(options.width), Math.round(options.height)];
  await unlessAborted(pictureOf(stage).whenDrawn(options.settled ?? true), options.signal);

  const storey = storeyView(shownPlan.get(), options.storeyId ?? storeyId.get());
  const cutaway = cutawayFor(storey, buildGeometry(storey), view, { eye, target });
  const offscreen = new Offscreen(stage, width, height, { mode: view, cutaway, eye }, isScenery);
  const { camera } = offscreen;
  offscreen.aim(eye, target);
  camera.maxZ = 4 * distance3(eye, target) + 300;
  if (view === 'plan') {
    // The Plan view keeps its zoom in the eye's height above its target.
    const spanM = Math.max(eye[2] - target[2] - PLAN_LIMITS.heightM, 1);
    offscreen.frameFlat((spanM * width) / height, spanM);
    [camera.minZ, camera.maxZ] = [spanM, spanM + 2 * PLAN_LIMITS.heightM];
  } else {
    camera.fov = radians(FIELD_OF_VIEW_DEG[view]);
    camera.minZ = view === 'walk' ? 0.05 : distance3(eye, target) / 50;
  }

  const ev100 = options.ev100 ?? ev100At(view, eye);
  try {
    const { buffer } = await offscreen.read((draw) => {
      const before = lockedEv100.get();
      lockedEv100.set(ev100);
      draw();
      lockedEv100.set(before);
    });
    const image = new ImageData(width, height);
    for (let row = 0; row < height; row++)
      image.data.set(new Uint8Array(buffer, 4 * width * (height - 1 - row), 4 * width), 4 * width * row);
    for (let alpha = 3; alpha < image.data.length; alpha += 4) image.data[alpha] = 255;
    return image;
  } finally {
    offscreen.dispose();
  }
}

export async function captureBlob(stage: Stage, options: CaptureOptions, type = 'image/png'): Promise<Blob> {
  const image = await capturePixels(stage, options);
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas.convertToBlob({ type, quality: 0.9 });
}

export const capturePng = async (stage: Stage, options: CaptureOptions): Promise<Uint8Array> =>
  new Uint8Array(await (await captureBlob(stage, options)).arrayBuffer());
