import { currentStage } from '../../scene/current-stage.ts';
import { refining } from '../../workspace/status.ts';
import type { JobControl } from './job.svelte.ts';

/** The canvas is read in the same task as it is drawn, before the browser clears it. */
export async function currentViewPng(): Promise<Uint8Array> {
  const stage = currentStage.get();
  if (!stage) throw new Error('There is no picture to export, since this browser cannot draw one.');
  stage.scene.render();
  return new Uint8Array(await (await fetch(stage.canvas.toDataURL())).arrayBuffer());
}

/** Resolves once the picture has all its shadows and reflected light. */
export function lightSettled({ signal, onProgress }: JobControl): Promise<void> {
  return new Promise((resolve, reject) => {
    const check = (): void => {
      const fractions = Object.values(refining.get()).filter((fraction) => fraction !== undefined);
      if (fractions.length && !signal.aborted) return onProgress(Math.min(...fractions));
      stop();
      if (signal.aborted) reject(signal.reason);
      else resolve();
    };
    const stop = refining.listen(check);
    signal.addEventListener('abort', check, { once: true });
    check();
  });
}
