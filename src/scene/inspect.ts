import { NOTHING_CUT } from '../geometry/cutaway.ts';
import { luminance } from '../photometry/color.ts';
import { along3, type Vec3 } from '../plan/vector.ts';
import { PRESETS } from '../solver/bake/presets.ts';
import { lightCache } from '../workspace/light/kept-light.ts';
import { showStorey } from '../workspace/storey.ts';
import * as display from '../workspace/view/display.ts';
import { editor } from '../workspace/document.ts';
import * as exposure from '../workspace/view/exposure.ts';
import { select } from '../workspace/selection.ts';
import * as view from '../workspace/view/view.ts';
import { capturePixels, capturePng } from './capture.ts';
import { Offscreen } from './offscreen.ts';
import { pictureOf } from './picture.ts';
import type { Stage } from './stage.ts';

const GAP_M = 0.004;

interface Sighting {
  position: Vec3;
  normal: Vec3;
  /** The unit direction to look from; the normal when absent. */
  from?: Vec3;
}

/** The luminance in cd/m² that the picture's own shaders give at points on surfaces; null where there is no surface. */
async function luminanceAt(stage: Stage, points: Sighting[]): Promise<(number | null)[]> {
  const shot = { mode: 'walk', cutaway: NOTHING_CUT, linear: true } as const;
  const offscreen = new Offscreen(stage, 1, 1, shot, ({ name }) => name.startsWith('home '));
  const background = stage.scene.clearColor.clone();
  stage.scene.clearColor.set(0, 0, 0, 0);
  offscreen.frameFlat(0.001, 0.001);
  [offscreen.camera.minZ, offscreen.camera.maxZ] = [GAP_M / 2, 1.5 * GAP_M];
  const values: (number | null)[] = [];
  for (const { position, normal, from = normal } of points) {
    offscreen.aim(along3(position, from, GAP_M), position);
    const [red, green, blue, alpha] = (await offscreen.read()) as Float32Array;
    values.push(alpha ? luminance([red, green, blue]) : null);
  }
  stage.scene.clearColor = background;
  offscreen.dispose();
  return values;
}

/** With `?inspect` in its address, the page offers its picture to tests, benchmarks and the console as `luxwalk`. */
export function exposeForInspection(stage: Stage): void {
  const picture = pictureOf(stage);
  Object.assign(globalThis, {
    luxwalk: {
      stage,
      picture,
      editor,
      select,
      showStorey,
      PRESETS,
      lightCache,
      ...display,
      ...exposure,
      ...view,
      luminanceAt: luminanceAt.bind(null, stage),
      capturePixels: capturePixels.bind(null, stage),
      capturePng: capturePng.bind(null, stage),
    },
  });
}
