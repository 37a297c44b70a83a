import { onCircle, toFraction } from './sampling';
import { greater, lesser, scale } from './vector';

const DEGREES_PER_RADIAN: f32 = 180 / Mathf.PI;
/** Photons choose among bins of 1° in gamma by 10° in C. */
const RINGS = 180;
const SECTORS = 36;

/** In degrees, for y ≥ 0. Abramowitz and Stegun 4.4.49, cut to 0.001°. */
function angleDeg(y: f32, x: f32): f32 {
  const ratio = lesser(y, abs(x)) / greater(greater(y, abs(x)), 1e-30);
  const s = ratio * ratio;
  const series: f32 = 0.999866 + s * (-0.3302995 + s * (0.180141 + s * (-0.085133 + s * 0.0208351)));
  const inOctant = ratio * series * DEGREES_PER_RADIAN;
  const inQuadrant: f32 = y > abs(x) ? 90 - inOctant : inOctant;
  return x < 0 ? 180 - inQuadrant : inQuadrant;
}

/** The last of `count` ascending floats, the final one excepted, that is not above `value`. */
function intervalOf(values: usize, count: i32, value: f32): i32 {
  let low = 0;
  for (let span = count - 1; span > 1; span -= span >> 1) {
    low += (span >> 1) & -(<i32>(load<f32>(values + (low + (span >> 1)) * 4) <= value));
  }
  return low;
}

function fractionIn(values: usize, index: i32, value: f32): f32 {
  const start = load<f32>(values + index * 4);
  return (value - start) / greater(load<f32>(values + index * 4, 4) - start, 1e-30);
}

function mixAt(address: usize, fraction: f32): f32 {
  return load<f32>(address) + (load<f32>(address, 4) - load<f32>(address)) * fraction;
}

const ringCosines = memory.data((RINGS + 1) * 4);
for (let ring = 0; ring <= RINGS; ring++) store<f32>(ringCosines + ring * 4, Mathf.cos(<f32>ring / DEGREES_PER_RADIAN));

/** The flux that the latest `emit` stands for, if it were the only photon. */
export let emittedLm: f32 = 0;

/** The table of `photometry/distribution.ts`. Directions are in the fixture's frame: C0, C90 and nadir. */
@unmanaged
export class Distribution {
  cDeg: usize;
  cCount: i32;
  gammaDeg: usize;
  gammaCount: i32;
  candela: usize;
  /** Roughly the angle over which the intensity changes, from 1 for a wide beam down. */
  smoothness: f32;
  /** Running sums of flux over the rings, then of candela over each ring's sectors. Made when first needed. */
  sums: usize;

  candelaAt(c: f32, gamma: f32): f32 {
    const ring = intervalOf(this.gammaDeg, this.gammaCount, gamma);
    const down = fractionIn(this.gammaDeg, ring, gamma);
    if (down < -1e-4 || down > 1.0001) return 0;
    const plane = intervalOf(this.cDeg, this.cCount, c);
    const address = this.candela + (plane * this.gammaCount + ring) * 4;
    const before = mixAt(address, down);
    return greater(0, before + (mixAt(address + this.gammaCount * 4, down) - before) * fractionIn(this.cDeg, plane, c));
  }

  candelaTowards(x: f32, y: f32, z: f32): f32 {
    const c = this.cCount > 2 ? angleDeg(abs(y), x) : 0;
    return this.candelaAt(y < 0 ? 360 - c : c, angleDeg(sqrt<f32>(x * x + y * y), z));
  }

  prepareEmission(): void {
    if (this.sums) return;
    this.sums = heap.alloc((RINGS + 1 + RINGS * (SECTORS + 1)) * 4);
    for (let ring = 0; ring < RINGS; ring++) {
      const sectors = this.sectorSums(ring);
      let sum: f32 = 0;
      for (let sector = 0; sector < SECTORS; sector++) {
        const c = <f32>(sector * 10);
        // The two samples straddle the bin, so that a beam's edge within it is not missed.
        sum += (this.candelaAt(c + 1, <f32>ring + 0.05) + this.candelaAt(c + 9, <f32>ring + 0.95)) / 2;
        store<f32>(sectors + sector * 4, sum, 4);
      }
      const binSr = ((load<f32>(ringCosines + ring * 4) - load<f32>(ringCosines + ring * 4, 4)) * 2 * Mathf.PI) / 36;
      store<f32>(this.sums + ring * 4, load<f32>(this.sums + ring * 4) + sum * binSr, 4);
    }
  }

  sectorSums(ring: i32): usize {
    return this.sums + (RINGS + 1 + ring * (SECTORS + 1)) * 4;
  }

  /** A direction whose density follows the intensity. `emittedLm` corrects for the size of the bins. */
  emit(first: u32, second: u32): v128 {
    const fluxLm = load<f32>(this.sums + RINGS * 4);
    const flux = toFraction(first) * fluxLm;
    const ring = intervalOf(this.sums, RINGS + 1, flux);
    const down = fractionIn(this.sums, ring, flux);
    const sectors = this.sectorSums(ring);
    const candela = toFraction(second) * load<f32>(sectors + SECTORS * 4);
    const sector = intervalOf(sectors, SECTORS + 1, candela);
    const turn = (<f32>sector + fractionIn(sectors, sector, candela)) / <f32>SECTORS;
    const cosine = mixAt(ringCosines + ring * 4, down);
    const sine = sqrt<f32>(greater(0, 1 - cosine * cosine));
    const binCandela = load<f32>(sectors + sector * 4, 4) - load<f32>(sectors + sector * 4);
    emittedLm = binCandela > 0 ? (fluxLm * this.candelaAt(turn * 360, angleDeg(sine, cosine))) / binCandela : 0;
    return f32x4.replace_lane(scale(onCircle(<u32>(turn * 4294967040)), sine), 2, cosine);
  }
}
