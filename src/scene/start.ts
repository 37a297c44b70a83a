import { presetFor } from '../solver/bake/presets.ts';
import { devicePreset, preset } from '../workspace/view/display.ts';
import { attachCameras } from './cameras/rig.ts';
import { currentStage } from './current-stage.ts';
import { attachFixtures } from './fixtures/attach.ts';
import { attachCalculationPoints } from './lighting/calculation-points.ts';
import { adaptGradually } from './lighting/adaptation.ts';
import { attachCreases } from './home/creases.ts';
import { pictureOf } from './picture.ts';
import { Stage } from './stage.ts';

/** Draws the open plan on a canvas. Resolves with the first lit picture. */
export async function startScene(canvas: HTMLCanvasElement): Promise<Stage> {
  const stage = new Stage(canvas);
  const { userAgent, hardwareConcurrency: cores } = navigator;
  devicePreset.set(presetFor({ renderer: stage.engine.getGlInfo().renderer, userAgent, cores }));
  preset.subscribe(({ maxPixelRatio }) => stage.limitPixelRatio(maxPixelRatio));
  attachCameras(stage);
  adaptGradually(stage);
  // First, so that it has prepared each frame before the layers that follow it do.
  const picture = pictureOf(stage);
  attachFixtures(stage);
  attachCalculationPoints(stage);
  attachCreases(stage);
  if (new URLSearchParams(location.search).has('inspect')) (await import('./inspect.ts')).exposeForInspection(stage);
  await picture.whenDrawn(false);
  currentStage.set(stage);
  return stage;
}
