import { startScene } from '../../scene/start.ts';
import { startLux } from '../../workspace/light/lux.ts';
import { openFirstPlan } from '../../workspace/plans/persistence.ts';
import { startup } from '../../workspace/status.ts';
import { bindPointer } from './pointer.ts';

/** Opens the plan before the scene starts, so that it can be downloaded even where nothing can be drawn. */
export async function startApp(canvas: HTMLCanvasElement): Promise<void> {
  try {
    await openFirstPlan();
    startLux();
    bindPointer(await startScene(canvas));
    startup.set('usable');
  } catch (error) {
    startup.set('error');
    throw error;
  }
}
