import { clearOfEdges, clearOfSurfaces } from './clearance';
import { Distribution } from './distribution';
import { scale } from './vector';

/** A luminous point, line or rectangle, as `tracer.ts` lays it out. */
@unmanaged
export class Emitter {
  position: v128;
  c0: v128;
  c90: v128;
  nadir: v128;
  lengthM: f32;
  widthM: f32;
  scale: f32;
  /** The leaf that last shaded a point from it. The next point is likely to be behind the same one. */
  lastBlocker: usize;
}

/** The source that `directLux` and `tracePhotons` work on. */
export let distribution = changetype<Distribution>(0);
export let emitterCount = 0;
let emitters: usize = 0;

export function emitterAt(index: i32): Emitter {
  return changetype<Emitter>(emitters + index * offsetof<Emitter>());
}

export function useSource(table: Distribution, emitterData: usize, count: i32): void {
  distribution = table;
  emitters = emitterData;
  emitterCount = count;
  for (let i = 0; i < count; i++) {
    const emitter = emitterAt(i);
    const centre = clearOfSurfaces(emitter.position, emitter.nadir);
    emitter.position = clearOfEdges(
      centre,
      scale(emitter.c0, emitter.lengthM / 2),
      scale(emitter.c90, emitter.widthM / 2),
    );
  }
}

export function newDistribution(data: usize, cCount: i32, gammaCount: i32, smoothness: f32): Distribution {
  const table = new Distribution();
  table.cDeg = data;
  table.cCount = cCount;
  table.gammaDeg = data + cCount * 4;
  table.gammaCount = gammaCount;
  table.candela = table.gammaDeg + gammaCount * 4;
  table.smoothness = smoothness;
  return table;
}
