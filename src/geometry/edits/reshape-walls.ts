import { leastBy } from '../../plan/group.ts';
import { findRecord } from '../../plan/lookup.ts';
import { lineCrossing } from '../../plan/polygon.ts';
import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
import type { Plan } from '../../plan/schema.ts';
import { add2, cross2, distance2, lerp2, scale2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { projectOnWall } from '../../plan/wall-path.ts';
import { carryWithWalls } from './carry.ts';
import { withRoomsFitted } from './fit-rooms.ts';
import { withFixedThings } from './fixed.ts';
import { ENDS, JOIN_M, otherEnd, piecesBeyond, straightRun, type WallEnd, wayTowards } from './straight-runs.ts';

const SHORTEST_M = 0.05;

const touches = (wall: Wall, point: Vec2): boolean =>
  projectOnWall(wall, point).distance <= wall.thickness / 2 + JOIN_M;

/** Where two straight walls' centre lines meet; null if they are too near parallel for that to be a corner. */
function meeting(a: Wall, b: Wall): Vec2 | null {
  const isCorner = Math.abs(cross2(unit2(sub2(a.to, a.from)), unit2(sub2(b.to, b.from)))) > 0.17;
  const crossing = isCorner && !a.arc && !b.arc ? lineCrossing(a.from, a.to, b.from, b.to) : null;
  return crossing && lerp2(a.from, a.to, crossing[0]);
}

/** Replaces walls by changed copies. A change that would collapse a wall is not made. */
function reshape(plan: Plan, changed: Wall[]): void {
  const changes = changed.flatMap((after) => {
    const before = findRecord(plan, 'walls', after.id);
    return before && JSON.stringify(before) !== JSON.stringify(after) ? [{ before: { ...before }, after }] : [];
  });
  if (!changes.length || changes.some(({ after }) => distance2(after.from, after.to) < SHORTEST_M)) return;
  withFixedThings(plan, () =>
    withRoomsFitted(plan, () => {
      carryWithWalls(plan, changes);
      for (const { after } of changes) plan.walls[plan.walls.findIndex(({ id }) => id === after.id)] = after;
    }),
  );
}

/** Moves walls. Those that they meet keep their directions, and stretch to stay joined. */
export function moveWalls(plan: Plan, ids: readonly string[], shift: Vec2): void {
  const shifted = (wall: Wall): Wall => ({ ...wall, from: add2(wall.from, shift), to: add2(wall.to, shift) });
  const moving = plan.walls.filter(({ id }) => ids.includes(id));
  const standing = plan.walls.filter(({ id }) => !ids.includes(id));

  const moved = moving.map((wall) => {
    const next = shifted(wall);
    for (const end of ENDS) {
      if (
        moving.some(
          (other) => other !== wall && distance2(other.from, wall[end]) * distance2(other.to, wall[end]) < 1e-6,
        )
      )
        continue;
      const joints = standing
        .filter((other) => touches(other, wall[end]))
        .map((other) => meeting(shifted(wall), other));
      next[end] = joints.find((joint) => joint !== null) ?? next[end];
    }
    return next;
  });
  const stretched = standing.map((wall) => {
    const next = { ...wall };
    for (const end of ENDS) {
      const index = moving.findIndex((other) => touches(other, wall[end]));
      if (index < 0) continue;
      const sharedEnd = ENDS.find((other) => distance2(moving[index][other], wall[end]) < JOIN_M);
      next[end] = sharedEnd ? moved[index][sharedEnd] : (meeting(wall, moved[index]) ?? add2(wall[end], shift));
    }
    return next;
  });
  reshape(plan, [...moved, ...stretched]);
}

/** Moves the ends of all walls that meet at a corner. Walls that end on their sides stay joined. */
export function moveCorner(plan: Plan, corner: Vec2, to: Vec2): void {
  const follow = (point: Vec2): Vec2 => (distance2(point, corner) < JOIN_M ? to : point);
  const walls = plan.walls.map((wall) => ({ ...wall, from: follow(wall.from), to: follow(wall.to) }));
  const hasMoved = (wall: Wall): boolean => wall.from === to || wall.to === to;
  for (const wall of walls.filter((candidate) => !hasMoved(candidate))) {
    for (const end of ENDS) {
      const isOnSide = (host: Wall): boolean =>
        touches(host, wall[end]) && ENDS.every((other) => distance2(host[other], wall[end]) >= JOIN_M);
      const host = walls.find((other, i) => hasMoved(other) && isOnSide(plan.walls[i]));
      if (host) wall[end] = meeting(wall, host) ?? wall[end];
    }
  }
  reshape(plan, walls);
}

/** The first corner from one end of a wall on: the walls across it, and the whole pieces in line that lead there. */
export function cornerBeyond(
  walls: readonly Wall[],
  wall: Wall,
  end: WallEnd,
): { point: Vec2; across: Wall[]; between: Wall[] } {
  const acrossAt = (piece: Wall, point: Vec2): Wall[] =>
    walls.filter((other) => other !== piece && touches(other, point) && meeting(piece, other));
  let corner = { point: wall[end], across: acrossAt(wall, wall[end]), between: [] as Wall[] };
  for (const { wall: piece, end: far } of piecesBeyond(walls, wall, end)) {
    if (corner.across.length) break;
    const partitions = walls.flatMap((other) => {
      const divides = other.kind !== 'column' && !isHalfWall(other) && !touches(other, piece[far]);
      const point = divides && ENDS.some((own) => touches(piece, other[own])) && meeting(piece, other);
      return point ? { point, across: [other] } : [];
    });
    if (partitions.length)
      return { ...corner, ...leastBy(partitions, ({ point }) => distance2(point, piece[otherEnd(far)])) };
    corner = { point: piece[far], across: acrossAt(piece, piece[far]), between: [...corner.between, piece] };
  }
  return corner;
}

/**
 * Lengthens a wall at one end. The whole wall across the next corner moves too, so that a square room stays square.
 * A joint in a straight wall is no corner: the pieces beyond it go along.
 */
export function lengthenWall(plan: Plan, id: string, byM: number, end: WallEnd = 'to'): void {
  const wall = findRecord(plan, 'walls', id);
  if (!wall) return;
  const shift = scale2(wayTowards(wall, end), byM);
  const joint: Vec2 = [...wall[end]];
  const { across, between } = cornerBeyond(plan.walls, wall, end);
  const isJointCarried = between.length > 0 || across.some((other) => touches(other, joint));
  const ids = [...between, ...across.flatMap((other) => straightRun(plan.walls, other))].map((other) => other.id);
  const steps = [
    (): void => moveWalls(plan, ids, shift),
    (): void => (isJointCarried ? undefined : moveCorner(plan, joint, add2(joint, shift))),
  ];
  // What is ahead goes first, so that the joint never passes the corner.
  for (const step of byM > 0 ? steps : steps.toReversed()) step();
}

export function restyleWall(plan: Plan, id: string, fields: Partial<Pick<Wall, 'thickness' | 'arc'>>): void {
  const wall = findRecord(plan, 'walls', id);
  if (wall) reshape(plan, [{ ...wall, ...fields }]);
}
