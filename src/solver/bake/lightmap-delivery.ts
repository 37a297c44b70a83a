import type { Geometry } from '../../geometry/geometry.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { PoolWorker } from '../worker-pool.ts';
import type { BakeWorker } from './bake-worker.ts';
import type { LitRoom } from './lit-rooms.ts';

/** What each worker has been sent, by any baker. */
const sentTo = new WeakMap<PoolWorker<BakeWorker>, { geometry: Geometry; lightmaps: Set<number> }>();

/** Sends what the worker lacks to fill a lightmap, ahead of any call that follows. */
export function sendLightmap(
  worker: PoolWorker<BakeWorker>,
  { geometry, rooms }: { geometry: Geometry; rooms: LitRoom[] },
  batch: Batch,
): Promise<unknown> {
  const calls: Promise<void>[] = [];
  let sent = sentTo.get(worker);
  if (sent?.geometry !== geometry) {
    const lightmaps = rooms
      .flatMap((room) => room.batches.map(({ key }) => key))
      .filter((key) => sent?.lightmaps.has(key));
    sentTo.set(worker, (sent = { geometry, lightmaps: new Set(lightmaps) }));
    calls.push(worker.work.setBakeScene({ faces: geometry.wallFaces, lightmaps }));
  }
  if (!sent.lightmaps.has(batch.key)) calls.push(worker.work.addLightmap(batch.key, batch.sides, batch.texelM));
  sent.lightmaps.add(batch.key);
  return Promise.all(calls);
}
