import type { Opening } from '../../plan/records/opening.ts';
import type { Vec2 } from '../../plan/vector.ts';
import type { PlacedText, Segment, StatedWall } from './evidence.ts';

// What the recogniser makes of the evidence. It is plain data, so it can cross from a worker.

export interface FoundWall extends StatedWall {
  /** What the source does not show: how thick it is, or the whole wall. */
  guessed?: 'thickness' | 'wall';
  /** The source does not show it, but the user asked for the room that it closes, so it raises no doubt. */
  assumed?: boolean;
}

/** From jamb to jamb, on its wall's centre line. */
export interface FoundOpening extends Segment, Partial<Pick<Opening, 'sill' | 'height'>> {
  kind: Opening['kind'];
  /** Nothing in the source says which kind it is. */
  guessed?: boolean;
  swing?: Swing;
}

/** A door's swing, as it is drawn. */
export interface Swing {
  hinge: Vec2;
  /** Half way along the arc. */
  middle: Vec2;
  /** The width of the leaf. */
  radius: number;
}

export interface FoundRoom {
  outline: Vec2[];
  name?: string;
  /** A balcony or a terrace. */
  roofless?: boolean;
  /** Only its thin rail says that it is one. */
  guessed?: boolean;
}

export interface Found {
  walls: FoundWall[];
  openings: FoundOpening[];
  rooms: FoundRoom[];
  texts: PlacedText[];
  /** Spaces beside the rooms that the walls do not close. */
  unclosed: Vec2[][];
  /** What looks like walls, but was left out: each is a group that touches no room's walls. */
  strays: FoundWall[][];
}

export interface Doubt {
  kind: 'scale' | 'opening' | 'wall' | 'no-room' | 'balcony' | 'stray' | 'plans' | 'room' | 'name' | 'built';
  /** A plain sentence or two. */
  text: string;
  /** Absent when it concerns the whole home. */
  at?: Vec2;
  /** What would have to be changed to settle it. */
  opening?: FoundOpening;
  wall?: FoundWall;
  room?: FoundRoom;
}
