import type { Wall } from '../../../plan/records/wall.ts';
import { along2, cross2, degrees, dot2, left2, radians, rotate2, scale2, type Vec2 } from '../../../plan/vector.ts';
import { AS_TAPED_M, type RoomSide, type Tapes } from '../../rooms/sides.ts';
import { gridOf, offGridDeg } from '../../square.ts';
import { solveAlong } from './equations.ts';
import { liesAlong } from './framework.ts';

/** Taped lengths that make a closed outline, and what it took. */
export interface TapeClosure {
  tapes: Tapes;
  /** How far each side is turned. */
  turnsDeg: number[];
  /** How far from its start a walk round the typed lengths ends. */
  gap: Vec2;
}

/** How readily each kind of measure gives way, as a weight: an untaped length, a slant, and last a taped length. */
const GIVE = { untaped: 1e10, slant: 1e5, taped: 1 };
/** The sine within which untaped sides count as parallel, and can take up a gap one way only. */
const PARALLEL = 0.15;
const ROUNDS = 12;
/** A side that is further than this from square to the others is slanted, and its angle is as unsure as its length. */
const SQUARE_DEG = 0.05;
/** A tape that would turn a wall further than this was misread. */
const MOST_TURN_DEG = 10;

function closed(sides: RoomSide[], tapes: Tapes, isSlanted: boolean[]): TapeClosure {
  const lengths = sides.map(({ lengthM }, i) => tapes[i] ?? lengthM);
  const turnsDeg = sides.map(() => 0);
  const untaped = sides.filter((_, i) => tapes[i] === undefined);
  if (untaped.some(({ direction }) => Math.abs(cross2(direction, untaped[0].direction)) > PARALLEL))
    return { tapes, turnsDeg, gap: [0, 0] };

  // Newton's method, each step the least weighted change that closes the outline.
  const wayOf = (i: number): Vec2 => rotate2(sides[i].direction, turnsDeg[i]);
  const gapWith = (lengthOf: (i: number) => number): Vec2 =>
    sides.reduce<Vec2>((sum, _, i) => along2(sum, wayOf(i), lengthOf(i)), [0, 0]);
  for (let round = 0; round < ROUNDS; round++) {
    const levers = sides.flatMap(({ direction }, i) => [
      tapes[i] === undefined
        ? {
            i,
            isTurn: false,
            way: scale2(untaped[0].direction, Math.sign(dot2(direction, untaped[0].direction))),
            weight: GIVE.untaped,
          }
        : { i, isTurn: false, way: wayOf(i), weight: GIVE.taped },
      ...(isSlanted[i] ? [{ i, isTurn: true, way: left2(wayOf(i)), weight: GIVE.slant }] : []),
    ]);
    const pull = solveAlong(
      levers,
      gapWith((i) => lengths[i]),
    );
    for (const { i, isTurn, way, weight } of levers) {
      const byM = -weight * dot2(way, pull);
      if (isTurn) turnsDeg[i] += degrees(byM / lengths[i]);
      else lengths[i] += byM;
    }
  }
  return {
    tapes: tapes.map((tapedM, i) => tapedM && (Math.abs(lengths[i] - tapedM) < AS_TAPED_M / 4 ? tapedM : lengths[i])),
    turnsDeg: turnsDeg.map((turnDeg, i) => (Math.abs(radians(turnDeg) * lengths[i]) < AS_TAPED_M / 4 ? 0 : turnDeg)),
    gap: gapWith((i) => tapes[i] ?? lengths[i]),
  };
}

/** Square corners stay square. A slanted wall turns to fit, and what is still left over is shared among the tapes. */
export function closureOf(sides: RoomSide[], tapes: Tapes, walls: readonly Wall[]): TapeClosure {
  const gridDeg = gridOf(sides);
  const isSlanted = sides.map(
    (side) =>
      !side.isCurved &&
      Math.abs(offGridDeg(side.direction, gridDeg)) > SQUARE_DEG &&
      walls.some((wall) => liesAlong(side, wall)),
  );
  const closure = closed(sides, tapes, isSlanted);
  return closure.turnsDeg.every((turnDeg) => Math.abs(turnDeg) <= MOST_TURN_DEG) ? closure : closed(sides, tapes, []);
}
