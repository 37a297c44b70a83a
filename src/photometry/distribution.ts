/**
 * Luminous intensity over the whole sphere, in type C angles, with every symmetry expanded.
 * Between angles it is bilinear; outside the range of `gammaDeg` it is zero.
 */
export interface Distribution {
  /** Ascending, from exactly 0 to exactly 360. */
  cDeg: Float64Array;
  /** Ascending, within 0 (down, at rest) to 180. Steps may be uneven. */
  gammaDeg: Float64Array;
  /** `candela[c * gammaDeg.length + gamma]` */
  candela: Float32Array;
  /** The integral of the table. */
  fluxLm: number;
}
