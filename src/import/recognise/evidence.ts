import type { Opening } from '../../plan/records/opening.ts';
import type { Vec2 } from '../../plan/vector.ts';

// What a source shows of one storey, in metres. A reader says what it sees, and draws no conclusions.

export interface Segment {
  from: Vec2;
  to: Vec2;
}

interface Seen {
  /** From 0 to 1. At `SURE` and above, the source itself says what the thing is. */
  confidence: number;
}

export const SURE = 0.9;

/** A line that may be the face of a wall. */
export interface Face extends Segment, Seen {
  /** The wall is known to lie on its left, as in a cut through a mesh or a scanned plane. A drawn line does not tell. */
  backed?: boolean;
}

/** A wall that the source gives whole, by its centre line. */
export interface StatedWall extends Segment, Seen {
  thickness: number;
}

/** Something that lies along a door, a window or a passage, in a wall or in a gap between walls. */
export interface Sign extends Segment, Seen, Partial<Pick<Opening, 'sill' | 'height'>> {
  kind: Opening['kind'];
}

export interface PlacedText extends Seen {
  text: string;
  /** Its middle. */
  at: Vec2;
  /** Of its letters. */
  height: number;
}

/** Whether a thin line runs in this direction within `INK_REACH_M` of the point. Doors' swings and glazing are read from it. */
export type Ink = (point: Vec2, direction: Vec2) => boolean;

export const INK_REACH_M = 0.02;

export interface Evidence {
  /** How far a face may lie from where it is given. Whatever is square or in line within this is made so. */
  toleranceM: number;
  faces?: Face[];
  walls?: StatedWall[];
  signs?: Sign[];
  texts?: PlacedText[];
  ink?: Ink;
  /** Outlines of the ground that the home may cover, terraces included: a floor slab, or a drawing's silhouette. */
  footprint?: Vec2[][];
}
