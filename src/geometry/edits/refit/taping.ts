import { edited } from '../../../plan/editor.ts';
import { updateRecord } from '../../../plan/edits/records.ts';
import { leastBy } from '../../../plan/group.ts';
import { InputError } from '../../../plan/input-error.ts';
import { findRecord, nameOf } from '../../../plan/lookup.ts';
import { distanceToSegment } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import type { Plan } from '../../../plan/schema.ts';
import { storeyView, type StoreyView } from '../../../plan/storey-view.ts';
import { formatLength } from '../../../plan/units.ts';
import { cross2, lerp2 } from '../../../plan/vector.ts';
import { AS_TAPED_M, type RoomSide, sidesOfRoom, tapedField, type Tapes, tapesOf } from '../../rooms/sides.ts';
import { isSame } from '../follow/storey-change.ts';
import { faultOfSolution, withSolution } from './apply.ts';
import { type TapeClosure, closureOf } from './closing.ts';
import { cutsRound, withCuts } from './cuts.ts';
import { type FramedRoom, type Framework, frameworkOf, liesAlong } from './framework.ts';
import { type Solution, solveFramework } from './solve.ts';
import type { MovedSide } from './stretch.ts';
import { turnedWalls } from './turning.ts';

/** Lengths are read to the nearest millimetre or sixteenth, so a smaller gap in an outline is shared out unasked. */
export const TAPE_ROUNDING_M = 0.003;
/** A room that has no tape gives up this share of a side, or this length, before the outer walls are pushed instead. */
const MOST_GIVEN = { share: 0.1, lengthM: 0.15 };
/** A picture does not show a partition's thickness better than this. */
const MOST_THICKENED_M = 0.06;
/** Slanted and curved walls leave a little over, which the next round takes up. */
const ROUNDS = 4;

export interface Taping {
  plan: Plan;
  /** What else had to change, a sentence each. */
  notes: string[];
}

const changeOf = ({ before, after }: MovedSide): number => after.lengthM - before.lengthM;

/** The solution that disturbs least, or why there is none. */
function solvedFor(plan: Plan, framework: Framework, roomId: string, tapes: Tapes): Solution | string {
  const tapesIn = ({ room, sides }: FramedRoom): Tapes =>
    room.id === roomId
      ? tapes
      : tapesOf(
          room,
          sides.map(({ side }) => side),
        );
  const isModest = ({ rooms }: Solution): boolean =>
    rooms.every(
      ({ room, sides }) =>
        room.id === roomId ||
        sides.every(
          (side) => Math.abs(changeOf(side)) <= Math.max(MOST_GIVEN.lengthM, MOST_GIVEN.share * side.before.lengthM),
        ),
    );
  const keepsThickness = ({ walls }: Solution): boolean =>
    walls.every(({ before, after }) => Math.abs(after.thickness - before.thickness) <= MOST_THICKENED_M);
  let fault = '';
  for (const thickens of [true, false]) {
    const [giving, pushing] = [false, true].map((pushes) =>
      solveFramework(framework, tapesIn, { pushes, thickens }, roomId),
    );
    for (const solution of (isModest(giving) ? [giving, pushing] : [pushing, giving]).filter(keepsThickness)) {
      fault = faultOfSolution(plan, solution) ?? '';
      if (!fault) return solution;
    }
  }
  return fault;
}

function notesOn(plan: Plan, { rooms, walls, hasStep, hasOverhang }: Solution, roomId: string): string[] {
  const length = (metres: number): string => formatLength(Math.abs(metres), plan.units);
  const resized = rooms.flatMap(({ room, sides }) => {
    const byM = changeOf(leastBy(sides, (side) => -Math.abs(changeOf(side))));
    return room.id === roomId || Math.abs(byM) < TAPE_ROUNDING_M
      ? []
      : `${nameOf(room)} (${byM > 0 ? '+' : '−'}${length(byM)})`;
  });
  const thickened = walls
    .filter(({ before, after }) => Math.abs(after.thickness - before.thickness) >= TAPE_ROUNDING_M)
    .at(0);
  return [
    resized.length > 0 && `Sides that are not taped changed too, in ${resized.join(', ')}.`,
    thickened &&
      `For the lengths to add up, a partition became ${length(thickened.after.thickness)} thick instead of ${length(thickened.before.thickness)}.`,
    hasStep && 'To keep the lengths taped next door, a wall that was straight now has a step.',
    hasOverhang && 'To keep the lengths taped on another storey, a wall no longer stands on the one below.',
  ].filter((note) => typeof note === 'string');
}

const refusal = (room: Room, reason: string): InputError =>
  new InputError(`${nameOf(room)} was left as it is`, `${reason}.`);

function refitted(plan: Plan, room: Room, sides: RoomSide[], { tapes, turnsDeg }: TapeClosure): Taping {
  const frameworkFor = (home: Plan): Framework => {
    const own = storeyView(home, room.storey).walls;
    const turns = sides.flatMap((side, i) =>
      own.filter((wall) => turnsDeg[i] && liesAlong(side, wall)).map((wall) => ({ wall, byDeg: turnsDeg[i] })),
    );
    return frameworkOf(
      home,
      turnedWalls(
        own,
        turns,
        home.walls.filter((wall) => !own.includes(wall)),
      ),
    );
  };
  const cuts = cutsRound(frameworkFor(plan), room.id);
  let fault = '';
  for (const chosen of [[], ...cuts, ...(cuts.length > 1 ? [cuts.flat()] : [])]) {
    const home = withCuts(plan, chosen);
    const solution = solvedFor(home, frameworkFor(home), room.id, tapes);
    if (typeof solution !== 'string')
      return { plan: withSolution(home, solution), notes: notesOn(home, solution, room.id) };
    fault ||= solution;
  }
  throw refusal(room, fault);
}

/**
 * The plan with one room at its taped lengths, one for each of `sidesOfRoom`. Other rooms keep theirs.
 * It throws an `InputError` if that cannot be done.
 */
export function withRoomTaped(plan: Plan, roomId: string, typed: Tapes): Taping {
  const taping: Taping = { plan, notes: [] };
  for (let round = 0; ; round++) {
    const room = findRecord(taping.plan, 'rooms', roomId);
    if (!room) return taping;
    const { walls } = storeyView(taping.plan, room.storey);
    const sides = sidesOfRoom(room, walls);
    if (sides.length !== typed.length || round > ROUNDS)
      throw refusal(room, 'its walls cannot be fitted to those lengths');
    const closure = closureOf(sides, typed, walls);
    const gapM = Math.hypot(...closure.gap);
    if (gapM > TAPE_ROUNDING_M) throw refusal(room, `its lengths miss closing by ${formatLength(gapM, plan.units)}`);
    if (sides.every(({ lengthM }, i) => Math.abs(lengthM - (closure.tapes[i] ?? lengthM)) < AS_TAPED_M / 2)) {
      const taped = tapedField(sides, closure.tapes);
      return { ...taping, plan: edited(taping.plan, (draft) => updateRecord(draft, 'rooms', roomId, { taped })) };
    }
    if (room.model)
      throw refusal(
        room,
        'its walls are those of an imported model. Import the model again, to get walls that can be moved',
      );
    const next = refitted(taping.plan, room, sides, closure);
    Object.assign(taping, round ? { plan: next.plan } : next);
  }
}

/** An edit. Notes that some lengths of a room, each with its direction, were measured. Those that no side has are returned. */
export function noteTaped(
  view: StoreyView,
  room: Room,
  lines: readonly RoomSide[],
): { index: number; lengthM: number }[] {
  const sides = sidesOfRoom(room, view.walls);
  const tapes = tapesOf(room, sides);
  const missed = lines.flatMap((line) => {
    const middle = lerp2(line.from, line.to, 0.5);
    const index = sides.findIndex(
      (side) =>
        Math.abs(cross2(side.direction, line.direction)) < 1e-3 &&
        distanceToSegment(side.from, side.to, middle) < SAME_SIDE_M &&
        Math.abs(side.lengthM - line.lengthM) < 2 * SAME_SIDE_M,
    );
    if (index < 0) return [];
    if (Math.abs(sides[index].lengthM - line.lengthM) >= AS_TAPED_M) return { index, lengthM: line.lengthM };
    tapes[index] = line.lengthM;
    return [];
  });
  const taped = tapedField(sides, tapes);
  if (!isSame(taped, room.taped)) updateRecord(view, 'rooms', room.id, { taped });
  return missed;
}

/** A typed line that ends within a wall that was there is still meant as the side along it. */
const SAME_SIDE_M = 0.1;
