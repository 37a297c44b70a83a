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
  /** What it reflects of daylight that has not come indoors; below 0 for the facade's reflectance. */
  outdoorReflectance = 23,
  /** A `PaneWord` record. */
  pane = 24,
  /** What it reflects as a mirror; 0 if it is matt. */
  mirrorReflectance = 27,
  /** A whole number of vectors. */
  stride = 28,
}

export enum PaneWord {
  flags = 0,
  /** The glass's optical depth, head on. */
  depth = 1,
  /** Multiplies what the glass passes. */
  share = 2,
}

export enum PaneFlag {
  glazed = 1,
  /** It parts indoors from outdoors, and is an aperture too. */
  encloses = 2,
  /** A closed curtain. */
  scatters = 4,
}

export enum ApertureWord {
  corner = 0,
  edgeU = 4,
  edgeV = 8,
  inward = 12,
  /** A `PaneWord` record, all 0 for a bare opening. */
  pane = 16,
  isTriangle = 19,
  /** The kernel's own. It starts as 0. */
  lastBlocker = 20,
  stride = 24,
}

/** The sky is a table of this many cells a side, and then one cell for the ground. */
export const SKY_CELLS_ACROSS = 128;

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
