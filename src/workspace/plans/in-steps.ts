import { judgedProbes } from '../../advice/assess.ts';
import { buildGeometry } from '../../geometry/build.ts';
import { shapeKeyOf } from '../../geometry/lightmap/batches.ts';
import { storedMesh } from '../../geometry/models/stored-mesh.ts';
import { modelSurfaces } from '../../geometry/models/surfaces.ts';
import { tracedSurfaces } from '../../geometry/obstacles.ts';
import { roomGraphOf } from '../../geometry/rooms/room-graph.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { packScene } from '../../solver/packed-scene.ts';
import { roomGrid } from '../../solver/room-grid.ts';

/** The page takes input at least this often, unless one step is longer. */
const SLICE_MS = 30;

/** A message, since a timer waits for a second in a hidden tab. */
const nextTask = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

function* steps(plan: Plan): Generator {
  for (const { mesh } of [...plan.models, ...plan.furniture]) if (mesh) yield storedMesh(plan, mesh);
  for (const model of plan.models) yield modelSurfaces(storeyView(plan, model.storey), model);
  yield buildGeometry(plan);
  for (const surface of buildGeometry(plan).surfaces) yield shapeKeyOf(surface);
  yield packScene(tracedSurfaces(plan));
  yield roomGraphOf(plan);
  for (const room of plan.rooms) yield roomGrid(plan, room);
  yield judgedProbes(plan);
}

/**
 * Works out, a little at a time, what opening a plan with imported models would work out in one long task.
 * It is all remembered by the plan's records. Never rejects: a fault shows when the plan is opened.
 */
export async function prepareInSteps(plan: Plan): Promise<void> {
  if (![...plan.models, ...plan.furniture].some(({ mesh }) => mesh)) return;
  const work = steps(plan);
  try {
    for (let isDone = false; !isDone;) {
      await nextTask();
      const endMs = performance.now() + SLICE_MS;
      while (!isDone && performance.now() < endMs) isDone = work.next().done === true;
    }
  } catch {
    // Opening it meets the same fault, and reports it.
  }
}
