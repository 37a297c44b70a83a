import { InputError } from '../../../plan/input-error.ts';
import type { Wall } from '../../../plan/records/wall.ts';
import type { Plan } from '../../../plan/schema.ts';
import { storeyView, type StoreyView } from '../../../plan/storey-view.ts';
import { add2, along2, cross2, distance2, dot2, rotate2, sub2, type Vec2 } from '../../../plan/vector.ts';
import { sidesOfRoom, type Tapes, tapesOf } from '../../rooms/sides.ts';
import { type Skew, skewsOf } from '../../square.ts';
import { meanOf } from '../follow/wall-contacts.ts';
import { ENDS, JOIN_M, wayTowards } from '../straight-runs.ts';
import { faultOfSolution, withSolution } from './apply.ts';
import { areInLine, type FramedRoom, frameworkOf, liesAlong, STACKED_M } from './framework.ts';
import { solveFramework } from './solve.ts';

/** A wall, and the angle that it is to turn through. */
export interface Turn {
  wall: Wall;
  byDeg: number;
}

/**
 * The walls in their new directions, by id. Pieces that are joined in line turn as one, about the middle of them all,
 * so that no kink is left. With `others`, the walls that stand on them, or that they stand on, turn too.
 */
export function turnedWalls(
  walls: readonly Wall[],
  turns: readonly Turn[],
  others: readonly Wall[] = [],
): Map<string, Wall> {
  const turned = new Map<string, Wall>();
  for (const { wall, byDeg } of turns) {
    if (turned.has(wall.id)) continue;
    const way = rotate2(wayTowards(wall, 'to'), byDeg);
    const run = [wall];
    const isJoined = (a: Wall, b: Wall): boolean =>
      ENDS.some((end) => ENDS.some((its) => distance2(a[end], b[its]) < JOIN_M));
    for (const piece of run)
      run.push(
        ...walls.filter(
          (other) => !run.includes(other) && !other.arc && isJoined(piece, other) && areInLine(piece, other),
        ),
      );

    const pivotOf = (pieces: Wall[]): Vec2 => {
      // What is square already stays where it is.
      const level = pieces.find((piece) => Math.abs(cross2(wayTowards(piece, 'to'), way)) < 1e-4);
      return level?.from ?? meanOf(pieces.flatMap(({ from, to }) => [from, to]));
    };
    const pivot = pivotOf(run);
    const onLine = (point: Vec2): Vec2 => along2(pivot, way, dot2(sub2(point, pivot), way));
    for (const piece of run) turned.set(piece.id, { ...piece, from: onLine(piece.from), to: onLine(piece.to) });

    const about = (point: Vec2): Vec2 => add2(pivot, rotate2(sub2(point, pivot), byDeg));
    const isStacked = (other: Wall): boolean =>
      Math.abs(cross2(wayTowards(other, 'to'), wayTowards(wall, 'to'))) < 1e-3 &&
      run.some((piece) => areInLine(piece, other, STACKED_M));
    for (const other of others.filter(isStacked))
      turned.set(other.id, { ...other, from: about(other.from), to: about(other.to) });
  }
  return turned;
}

/** The walls of a storey that are nearly square. One that a tape has shown to be so is not among them. */
export function skewsOn(view: StoreyView): Skew[] {
  const skews = skewsOf(view.walls);
  const proven = view.rooms.flatMap((room) => {
    const sides = skews.length && room.taped ? sidesOfRoom(room, view.walls) : [];
    return tapesOf(room, sides).every(Boolean) ? sides : [];
  });
  return skews.filter(({ wall }) => !proven.some((side) => liesAlong(side, wall)));
}

/** The plan with one storey's nearly square walls made square. It throws an `InputError` if that cannot be done. */
export function straightened(plan: Plan, storeyId: string): Plan {
  const view = storeyView(plan, storeyId);
  const turns = skewsOn(view).map(({ wall, offDeg }) => ({ wall, byDeg: -offDeg }));
  const framework = frameworkOf(
    plan,
    turnedWalls(
      view.walls,
      turns,
      plan.walls.filter((wall) => !view.walls.includes(wall)),
    ),
  );
  const tapesIn = ({ room, sides }: FramedRoom): Tapes =>
    tapesOf(
      room,
      sides.map(({ side }) => side),
    );
  // Lengths that cannot hold between square walls lapse.
  const solution = { ...solveFramework(framework, tapesIn, { pushes: false, thickens: false }), contradicted: [] };
  const fault = faultOfSolution(plan, solution);
  if (fault) throw new InputError('The walls were left as they are', `${fault}. Drag their ends instead.`);
  return withSolution(plan, solution);
}
