import { clearOfEdges, clearOfSurfaces } from './clearance';
import { Distribution } from './distribution';
import { EmitterWord, WORD_BYTES } from './layout';
import { scale } from './vector';

/** A view of one packed luminous point, line or rectangle. */
@unmanaged
export class Emitter {
  get position(): v128 {
    return load<v128>(changetype<usize>(this), EmitterWord.position * WORD_BYTES);
  }

  set position(value: v128) {
    store<v128>(changetype<usize>(this), value, EmitterWord.position * WORD_BYTES);
  }

  get c0(): v128 {
    return load<v128>(changetype<usize>(this), EmitterWord.c0 * WORD_BYTES);
  }

  get c90(): v128 {
    return load<v128>(changetype<usize>(this), EmitterWord.c90 * WORD_BYTES);
  }

  get nadir(): v128 {
    return load<v128>(changetype<usize>(this), EmitterWord.nadir * WORD_BYTES);
  }

  turnTo(c0: v128, c90: v128, nadir: v128): void {
    store<v128>(changetype<usize>(this), c0, EmitterWord.c0 * WORD_BYTES);
    store<v128>(changetype<usize>(this), c90, EmitterWord.c90 * WORD_BYTES);
    store<v128>(changetype<usize>(this), nadir, EmitterWord.nadir * WORD_BYTES);
  }

  get lengthM(): f32 {
    return load<f32>(changetype<usize>(this), EmitterWord.lengthM * WORD_BYTES);
  }

  get widthM(): f32 {
    return load<f32>(changetype<usize>(this), EmitterWord.widthM * WORD_BYTES);
  }

  get scale(): f32 {
    return load<f32>(changetype<usize>(this), EmitterWord.scale * WORD_BYTES);
  }

  /** The leaf that last shaded a point from it. The next point is likely to be behind the same one. */
  get lastBlocker(): usize {
    return load<usize>(changetype<usize>(this), EmitterWord.lastBlocker * WORD_BYTES);
  }

  set lastBlocker(value: usize) {
    store<usize>(changetype<usize>(this), value, EmitterWord.lastBlocker * WORD_BYTES);
  }
}

/** The source that `directLux` and `tracePhotons` work on. */
export let distribution = changetype<Distribution>(0);
export let emitterCount = 0;
let emitters: usize = 0;

export function emitterAt(index: i32): Emitter {
  return changetype<Emitter>(emitters + index * EmitterWord.stride * WORD_BYTES);
}

export function placeSource(table: Distribution, emitterData: usize, count: i32): void {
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
