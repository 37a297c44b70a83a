import type { Vec2 } from '../plan/vector.ts';
import type { Distribution } from './distribution.ts';
import type { LuminousShape } from './luminous-shape.ts';

/** Far above any real file: a table at every half degree of the sphere has 260,000 values. */
export const PHOTOMETRY_LIMITS = { fileBytes: 16 * 1024 * 1024, angles: 3601, values: 2_000_000 } as const;

export interface LampSet {
  name: string;
  /** What the luminaire emits with these lamps. */
  fluxLm: number;
  watts: number;
  cctK: number | undefined;
  /** What a word such as "warm white" usually means, where no figure is stated. */
  typicalCctK?: number;
  /** What the lamps give by themselves, unless the photometry is absolute. */
  lampFluxLm?: number;
}

/** How a discharge lamp's output changes as its luminaire tilts. */
export interface TiltTable {
  anglesDeg: number[];
  factors: number[];
}

/** What a photometric file says. */
export interface Photometry {
  name: string;
  maker: string;
  catalogueNumber: string;
  /** With the first lamp set. */
  distribution: Distribution;
  /** Alternatives; there is at least one. Watts are 0 when the file does not state them. */
  lampSets: LampSet[];
  /** The luminous opening along C0 and along C90. */
  sizeM: Vec2;
  luminous: LuminousShape;
  tilt?: TiltTable;
  /** Each reads `place: cause`, where the place is a line or a part of the file. */
  warnings: string[];
}
