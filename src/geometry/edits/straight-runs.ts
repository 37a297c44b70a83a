import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
import { distance2, dot2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';

export type WallEnd = 'from' | 'to';

export const ENDS = ['from', 'to'] as const;
export const JOIN_M = 0.005;
/** The cosine within which a joint looks straight: 2°, as traced and imported walls wander. */
export const STRAIGHT = 0.9994;

export const otherEnd = (end: WallEnd): WallEnd => (end === 'to' ? 'from' : 'to');
export const wayTowards = (wall: Wall, end: WallEnd): Vec2 => unit2(sub2(wall[end], wall[otherEnd(end)]));

export interface Piece {
  wall: Wall;
  /** The end that is further along the run. */
  end: WallEnd;
}

/** The walls that carry straight on from one end of a wall, nearest first: to the eye they are the same wall. */
export function piecesBeyond(walls: readonly Wall[], wall: Wall, end: WallEnd): Piece[] {
  const way = wayTowards(wall, end);
  const alike = walls.filter(
    (other) => !other.arc && other.kind !== 'column' && isHalfWall(other) === isHalfWall(wall),
  );
  const onward = alike
    .flatMap((other) => ENDS.map((far): Piece => ({ wall: other, end: far })))
    .filter((piece) => piece.wall !== wall && dot2(wayTowards(piece.wall, piece.end), way) > STRAIGHT);
  const pieces: Piece[] = [];
  const after = (joint: Vec2): Piece | undefined =>
    onward.find((piece) => !pieces.includes(piece) && distance2(piece.wall[otherEnd(piece.end)], joint) < JOIN_M);
  if (alike.includes(wall))
    for (let next = after(wall[end]); next; next = after(next.wall[next.end])) pieces.push(next);
  return pieces;
}

/** A wall with all that carry straight on from it, both ways. */
export const straightRun = (walls: readonly Wall[], wall: Wall): Wall[] => [
  wall,
  ...ENDS.flatMap((end) => piecesBeyond(walls, wall, end).map((piece) => piece.wall)),
];
