// The records that the host writes and the kernel reads, as offsets in 32-bit words. Both compile this file.

export enum SurfaceWord {
  /** Planes, of four floats, that give a point's place on the grid, in cells. */
  column = 0,
  row = 4,
  /** The chart's plane. */
  plane = 8,
  reflectance = 12,
  columns = 16,
  rows = 17,
  /** Surfaces smaller than a cell share one. */
  firstCell = 18,
  firstTriangle = 19,
  triangles = 20,
  flat = 21,
  twoSided = 22,
  /** A whole number of vectors. */
  stride = 24,
}

export enum EmitterWord {
  position = 0,
  c0 = 4,
  c90 = 8,
  nadir = 12,
  lengthM = 16,
  widthM = 17,
  scale = 18,
  /** The kernel's own. It starts as 0. */
  lastBlocker = 19,
  stride = 20,
}

export enum BlockerWord {
  /** The centre of the cylinder's base. */
  x = 0,
  y = 1,
  bottomM = 2,
  radiusM = 3,
  topM = 4,
  stride = 5,
}

export enum ProbeWord {
  position = 0,
  normal = 3,
  stride = 6,
}

export enum TriangleWord {
  corner = 3,
  stride = 9,
}

/** What a gather finds at a probe. */
export enum GatheredWord {
  rgb = 0,
  variance = 3,
  stride = 4,
}

export const WORD_BYTES = 4;
