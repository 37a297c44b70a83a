import type { Pattern } from './models/pattern.ts';
import type { Finish } from '../plan/records/finish.ts';
import type { RecordRef } from '../plan/schema.ts';
import type { Vec3 } from '../plan/vector.ts';

/**
 * `panel` is a door's leaf or a window. `outside` is a wall's outer face and `cap` its top;
 * they only stop light and give the cut-away home its shape.
 */
export type SurfaceRole =
  'floor' | 'ceiling' | 'wall' | 'reveal' | 'panel' | 'frame' | 'stair' | 'furniture' | 'outside' | 'cap';

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** The rectangle `origin + s u + t v`, with 0 ≤ s ≤ width and 0 ≤ t ≤ height, that covers a surface. u × v = normal. */
export interface Chart {
  origin: Vec3;
  u: Vec3;
  v: Vec3;
  normal: Vec3;
  width: number;
  height: number;
}

/**
 * Triangles of one finish that project onto their chart without overlap, which gives the solver its patches
 * and the picture its lightmap coordinates. Both sides block light.
 */
export interface Surface {
  role: SurfaceRole;
  owner: RecordRef;
  /** The room that it faces. */
  roomId: string | undefined;
  /** Set in the geometry of a building with several storeys. */
  storeyId?: string;
  finish: Finish;
  /** x, y, z in plan space. */
  positions: Float64Array;
  /** Anticlockwise seen from the front. */
  indices: Uint32Array;
  /** Shading normals of a curved surface. */
  normals?: Float32Array;
  chart: Chart;
  bounds: Bounds;
  /** Every triangle lies in the chart's plane. */
  flat: boolean;
  /** The back reflects too, as in an imported model of unknown winding. Otherwise it is black. */
  twoSided?: boolean;
  /** Drawn and lit, but it neither blocks nor reflects: frames, skirting, handles. */
  decorative?: boolean;
  /** Part of a door's leaf, open or shut. */
  swings?: boolean;
  /** To daylight it is a pane. To lamps it stays a panel. */
  glazing?: Glazing;
  /** An imported texture, or vertex colours. */
  pattern?: Pattern;
}

export interface Glazing {
  /** Head on. */
  transmittance: number;
  /** The share of that which a closed curtain or blind passes, scattering it. */
  blind?: number;
  /** Which side of the home's envelope this face is on. Absent for a pane between two rooms, or wholly outdoors. */
  faces?: 'in' | 'out';
}

/** Outer faces and the tops of walls only give the home its shape. */
export const isLit = ({ role }: Surface): boolean => role !== 'outside' && role !== 'cap';

export const isOfObstacle = ({ owner }: Surface): boolean => owner.list === 'obstacles';
