import { adaptationLagStops, meteredEv100, viewerRoomId } from '../../workspace/view/exposure.ts';
import type { Stage } from '../stage.ts';

const ADAPT_MS = 700;

/** Eases the automatic exposure from one room's to the next, as the viewer walks through a door. */
export function adaptGradually(stage: Stage): void {
  let change: { stops: number; startMs: number } | undefined;
  viewerRoomId.listen((room, before) => {
    if (room === undefined || before === undefined) change = undefined;
    else {
      const stops = adaptationLagStops.get() + meteredEv100(before) - meteredEv100(room);
      change = { stops, startMs: performance.now() };
    }
    adaptationLagStops.set(change?.stops ?? 0);
  });
  stage.scene.onAfterRenderObservable.add(() => {
    if (!change) return;
    const left = Math.max(0, 1 - (performance.now() - change.startMs) / ADAPT_MS);
    adaptationLagStops.set(change.stops * left * left);
    if (left === 0) change = undefined;
    else stage.requestFrame();
  });
}
