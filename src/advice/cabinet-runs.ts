import { tidy } from '../geometry/edits/follow/storey-change.ts';
import { AGAINST_M } from '../geometry/edits/follow/wall-contacts.ts';
import { tidyDeg } from '../geometry/flush.ts';
import { gapToOutline } from '../geometry/solids.ts';
import { FROM_END_M, isWallCabinet, straightRun } from '../geometry/under-cabinet.ts';
import { groupBy } from '../plan/group.ts';
import { roomAt } from '../plan/lookup.ts';
import { memoByRecord } from '../plan/memo.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { Room } from '../plan/records/room.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { roundToMm } from '../plan/units.ts';
import { atHeight, clamp, dot2, headingDeg, rotate2, scale2, type Vec2 } from '../plan/vector.ts';
import { runsOf, type Run } from './runs.ts';
import { type Frame, fromFrame } from './frame.ts';

/** Wall cabinets side by side with one underside. `frame.across` points out of their fronts, and `heightM` is the underside's. */
export interface CabinetRun extends Run {
  room: Room | undefined;
}

/** Near the front edge, a strip lights the middle of the counter and not the wall. */
export const STRIP_FROM_FRONT_M = 0.08;
/** A shorter piece is not worth its lead. */
export const SHORTEST_STRIP_M = 0.2;

/** On one wall, cabinets may differ in depth by two thirds of this, and a strip is still under them all. */
const OFFSET_M = 0.075;

/** The front is the side that is further from the room's walls, and for an island the side that its pieces face. */
function frontward({ frame, pieces }: Run, room: Room | undefined): Frame {
  const clearM = (side: number): number =>
    room ? -gapToOutline(room.outline, fromFrame(frame, 0, (side * frame.depth) / 2)) : Infinity;
  const isOnWall = Math.min(clearM(1), clearM(-1)) < AGAINST_M;
  const isFrontward = isOnWall ? clearM(1) > clearM(-1) : dot2(frame.across, rotate2([0, -1], pieces[0].rotation)) > 0;
  return isFrontward ? frame : { ...frame, along: scale2(frame.along, -1), across: scale2(frame.across, -1) };
}

/** The runs that some cabinets of one room make. */
export const runsAmong = (pieces: Furniture[], room: Room | undefined): CabinetRun[] =>
  runsOf(pieces, ({ position }) => position[2], [1, 0], OFFSET_M).map((run) => ({
    ...run,
    frame: frontward(run, room),
    room,
  }));

/** A storey's runs of wall cabinets. A run breaks at a gap, a corner, and a change of height or depth, as at a hood. */
export const cabinetRuns = memoByRecord(({ furniture, rooms }: StoreyView): CabinetRun[] =>
  [...groupBy(furniture.filter(isWallCabinet), ({ position }) => roomAt(rooms, position))].flatMap(([room, pieces]) =>
    runsAmong(pieces, room),
  ),
);

/** One strip under a run: along its front, from end to end or between two distances from its middle. */
export function stripUnder(
  { frame, heightM }: CabinetRun,
  standoffM: number,
  [startM, endM]: Vec2 = [-Infinity, Infinity],
  frontwardM = Math.max(0, frame.depth / 2 - STRIP_FROM_FRONT_M),
): Required<Pick<Fixture, 'position' | 'rotation' | 'path'>> {
  const mostM = Math.max(frame.length / 2 - FROM_END_M, frame.length / 4);
  const [start, end] = [startM, endM].map((alongM) => clamp(alongM, -mostM, mostM));
  return {
    position: tidy(atHeight(fromFrame(frame, (start + end) / 2, frontwardM), heightM - standoffM)),
    rotation: tidyDeg(headingDeg(frame.across) + 90),
    path: straightRun(roundToMm(Math.abs(end - start))),
  };
}
