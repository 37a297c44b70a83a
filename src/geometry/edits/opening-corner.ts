import { leastBy } from '../../plan/group.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { along2, distance2, dot2, sub2, type Vec2 } from '../../plan/vector.ts';
import { projectOnWall } from '../../plan/wall-path.ts';
import type { WallFace } from '../geometry.ts';
import { JOIN_M, STRAIGHT, straightRun, wayTowards } from './straight-runs.ts';

/**
 * How far along an opening's wall the corner before it is: that is where a tape starts. A joint between pieces in
 * line is no corner, nor is a room's dividing line, so it may lie before the wall's own start.
 */
export function cornerBefore({ offset }: Opening, wall: Wall, wallFaces: readonly WallFace[]): number {
  if (wall.arc) return 0;
  const along = (point: Vec2): number => dot2(sub2(point, wall.from), wayTowards(wall, 'to'));
  const stretches = wallFaces
    .filter(({ roomId }) => roomId !== undefined)
    .map(({ wallId, normal, from, to }) => {
      const [start, end] = along(from) < along(to) ? [from, to] : [to, from];
      return { wallId, normal, start, end };
    });
  const cornerOf = (own: (typeof stretches)[number]): number => {
    const before = stretches.find(
      ({ normal, start, end }) =>
        dot2(normal, own.normal) > STRAIGHT && distance2(end, own.start) < JOIN_M && along(start) < along(own.start),
    );
    return before ? cornerOf(before) : along(own.start);
  };
  const corners = stretches
    .filter(({ wallId, start }) => wallId === wall.id && along(start) <= offset + 0.001)
    .map(cornerOf);
  return corners.length ? Math.max(...corners) : 0;
}

/** The wall and offset of an opening that is slid along its wall, and on into the piece in line that it fits best. */
export function slidTo(walls: readonly Wall[], wall: Wall, opening: Opening, offset: number): Partial<Opening> {
  const way = wayTowards(wall, 'to');
  const middle = along2(wall.from, way, offset + opening.width / 2);
  const piece = leastBy(straightRun(walls, wall), (other) => projectOnWall(other, middle).distance);
  if (piece === wall) return { offset };
  const fields = { wall: piece.id, offset: projectOnWall(piece, middle).offset - opening.width / 2 };
  if (opening.kind !== 'door' || dot2(wayTowards(piece, 'to'), way) > 0) return fields;
  const swing = opening.swing === 'sliding' ? 'sliding' : opening.swing === 'right' ? 'left' : 'right';
  return { ...fields, hinge: opening.hinge === 'to' ? 'from' : 'to', swing };
}
