import { attachCameras } from './cameras/rig.ts';
import { currentStage } from './current-stage.ts';
import { attachPicture } from './picture.ts';
import { Stage } from './stage.ts';

/** Draws the open plan on a canvas. Resolves with the first lit picture. */
export async function startScene(canvas: HTMLCanvasElement): Promise<Stage> {
  const stage = new Stage(canvas);
  attachCameras(stage);
  await attachPicture(stage);
  currentStage.set(stage);
  return stage;
}
