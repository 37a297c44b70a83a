import { leastBy } from '../../plan/group.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { containsPoint, distanceToOutline } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView, type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { stairPath, type Tread, treadsOf } from '../../plan/treads.ts';
import { add2, sub2, unit2, type Vec2, type Xy } from '../../plan/vector.ts';
import { distanceToFrame, frameAlong, fromFrame, toFrame } from '../frame.ts';

/** The centre line of stairs, unrolled: u runs up the flight from its middle, and v to the left of it. */
export interface FlightLine {
  lengthM: number;
  /** Beyond either end, the line runs straight on. */
  at(u: number, v: number): { point: Vec2; heading: Vec2 };
  project(point: Xy): Vec2;
}

export const flightLineOf = memoByRecord((stairs: Stairs): FlightLine => {
  const path = stairPath(stairs);
  const frames = path
    .map((from, i) => {
      const to = path.at(i + 1) ?? from;
      return frameAlong([from, to], i + 1 < path.length ? unit2(sub2(to, from)) : [1, 0]);
    })
    .slice(0, Math.max(1, path.length - 1));
  const lengthM = frames.reduce((sum, { length }) => sum + length, 0);
  let end = -lengthM / 2;
  const legs = frames.map((frame) => ({ frame, middle: (end += frame.length) - frame.length / 2 }));
  return {
    lengthM,
    at(u, v) {
      const { frame, middle } = legs.find((leg) => u <= leg.middle + leg.frame.length / 2) ?? legs[legs.length - 1];
      return { point: fromFrame(frame, u - middle, v), heading: frame.along };
    },
    project(point) {
      const { frame, middle } = leastBy(legs, (leg) => distanceToFrame(leg.frame, point));
      return add2(toFrame(frame, point), [middle, 0]);
    },
  };
});

const treadsOfFlight = memoByRecord(treadsOf);

const distanceToTread = ({ outline }: Tread, point: Xy): number =>
  containsPoint(outline, point) ? 0 : distanceToOutline(outline, point);

/** On the floor plan. Infinite for stairs of no length. */
export const distanceToStairs = (stairs: Stairs, point: Xy): number =>
  Math.min(...treadsOfFlight(stairs).map((tread) => distanceToTread(tread, point)));

export const nearestTread = (stairs: Stairs, point: Xy): Tread =>
  leastBy(treadsOfFlight(stairs), (tread) => distanceToTread(tread, point));

/** The highest that someone within reach of a place can stand on a storey: on a tread, or on the floor. */
export const standingHeightM = ({ stairs }: StoreyView, point: Xy, reachM: number): number =>
  Math.max(
    0,
    ...stairs.flatMap(treadsOfFlight).map((tread) => (distanceToTread(tread, point) <= reachM ? tread.height : 0)),
  );

/** Where someone stands before the first step, or after the last. */
export interface StairsEnd {
  name: 'foot' | 'head';
  view: StoreyView;
  point: Vec2;
  room: Room | undefined;
}

const STEP_OFF_M = 0.3;
/** Stairs that end further than this from every floor lead to no storey. */
const ARRIVAL_M = 0.6;

export function endsOf(plan: Plan, stairs: Stairs): [foot: StairsEnd, head: StairsEnd] {
  const own = storeyView(plan, stairs.storey);
  const line = flightLineOf(stairs);
  const [foot, head] = [-1, 1].map((side) => line.at(side * (line.lengthM / 2 + STEP_OFF_M), 0).point);
  const roomOn = ({ rooms }: StoreyView, point: Vec2): Room | undefined => roomAt(rooms, point, 2 * STEP_OFF_M);
  const missM = ({ storey }: StoreyView): number => Math.abs(storey.elevation - own.storey.elevation - stairs.height);
  const reached = storeyViews(plan).filter(
    (view) => view.storey.elevation > own.storey.elevation && missM(view) < ARRIVAL_M,
  );
  const upper = reached.length ? leastBy(reached, (view) => missM(view) + (roomOn(view, head) ? 0 : ARRIVAL_M)) : own;
  return [
    { name: 'foot', view: own, point: foot, room: roomOn(own, foot) },
    { name: 'head', view: upper, point: head, room: roomOn(upper, head) },
  ];
}

/** Their own name, or else where they lead. */
export function stairsName(plan: Plan, stairs: Stairs): string {
  const [foot, head] = endsOf(plan, stairs);
  return stairs.name || (head.view === foot.view ? 'Stairs' : `Stairs to ${nameOf(head.view.storey)}`);
}
