import type { Geometry } from '../../geometry/geometry.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { headingDeg, type Vec2, type Vec3 } from '../../plan/vector.ts';
import type { Role } from '../luminaire-role.ts';
import type { Goal } from './goal.ts';

export type Pose = Pick<Fixture, 'storey' | 'position' | 'rotation' | 'tilt' | 'spin' | 'path'>;

/** What is to be lit, with what, in which home. */
export interface Job {
  /** The goal's storey. Its geometry, the goal and the mounts are in that storey's space. */
  plan: StoreyView;
  geometry: Geometry;
  goal: Goal;
  luminaire: Luminaire;
  role: Role;
  sizeM: Vec2;
}

/** A surface that can hold fixtures, flattened so that rows run along u, and v goes across them. In metres. */
export interface Mount {
  /** As in "under Wall cabinets". */
  where: string;
  /** Where on the surface a point of the goal is served from. */
  project(point: Vec3): Vec2;
  /** Undefined where the surface ends, or is too cramped. `cutM` is the length of a strip cut to fit. */
  poseAt(u: number, v: number, cutM?: number): Pose | undefined;
  /** Where strip is cut to fit: the stretches of u that one piece can span. */
  cutSpans?: Vec2[];
  /** False for a point of the goal that lies beyond the ends of the surface. */
  serves?(point: Vec3): boolean;
  /** Where to try a single row first, the most usual place first. */
  rowSeeds: number[];
  /** Where to try a room's grid before its middle, as moves along u and v. */
  shiftSeeds?: Vec2[];
  /** How long to try a row at first, as multiples of the length that it serves. */
  lengthSeeds: number[];
  /** The width that several rows share at first. */
  depthM: number;
  maxRows: number;
  /** How far apart the first and the last fixture of a row can be, at most. */
  rowM: number;
  /** The least distance between neighbours, centre to centre, along u and v. */
  leastPitchM: Vec2;
  /** How far a column may leave its even place, where that is more than usual. */
  dodgeM?: number;
  /** The least gap to a fixture that is already there. */
  gapM: number;
}

export const lengthOf = ({ sizeM }: Job): number => Math.max(...sizeM);
export const widthOf = ({ sizeM }: Job): number => Math.min(...sizeM);

/** The rotation that lays a luminaire's longer side along a direction. */
export function rotationAlong({ sizeM }: Pick<Job, 'sizeM'>, along: Vec2): number {
  const rotation = headingDeg(along) + (sizeM[1] > sizeM[0] ? 90 : 0);
  return (Math.round(rotation * 100 + 36_000) % 18_000) / 100;
}
