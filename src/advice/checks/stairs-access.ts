import { wallSolids } from '../../geometry/solids.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { containsPoint, edgesOf, interiorPoint } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Plan } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { type Tread, treadsOf } from '../../plan/treads.ts';
import { along2, atHeight, distance2, left2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { hasFloor } from '../floor-area.ts';
import { entranceStorey } from '../front-door.ts';
import { bottomOf, distanceToPiece, topOf } from '../furniture-space.ts';
import { endsOf } from '../stairs/flight.ts';
import { shaftUnder } from './between-storeys.ts';
import { aboutRecord, finding, type Finding } from './finding.ts';

/** What someone needs to get by, or this share of narrower stairs. */
const PASSING = { widthM: 0.55, share: 0.75 };
/** What is lower is stepped onto, and what hangs higher is passed under. */
const BODY_M = { from: 0.25, to: 1.8 };
/** The floor that is needed before the first step and after the last. */
const APPROACH_M = [0.1, 0.2, 0.3, 0.4, 0.5];
const LANE_M = 0.05;

/** A place that everyone on the stairs has to pass, as narrow lanes side by side. */
interface Gate {
  name: string;
  /** In the building. */
  levelM: number;
  lanes: Vec2[][];
  /** How many lanes side by side let someone through. */
  needed: number;
}

type Edge = [Vec2, Vec2];

const pointsAcross = ([from, to]: Edge, count = Math.ceil(distance2(from, to) / LANE_M)): Vec2[] =>
  Array.from({ length: count }, (_, i) => lerp2(from, to, (i + 0.5) / count));

const lanesNeeded = (count: number): number => Math.floor(Math.min(PASSING.widthM / LANE_M, PASSING.share * count));

/** The lanes over the floor beyond an edge of a tread. One that meets a wall or a void ends there. */
function lanesBeyond(view: StoreyView, edge: Edge): Vec2[][] {
  const outward = left2(unit2(sub2(...edge)));
  const isFloor = (point: Vec2): boolean =>
    roomAt(view.rooms, point, 0) !== undefined &&
    !shaftUnder(view, point) &&
    !wallSolids(view.walls)([point], 0).some(({ outline }) => containsPoint(outline, point));
  return pointsAcross(edge)
    .map((start) => {
      const lane = APPROACH_M.map((outM) => along2(start, outward, outM));
      const end = lane.findIndex((point) => !isFloor(point));
      return end < 0 ? lane : lane.slice(0, end);
    })
    .filter((lane) => lane.length > APPROACH_M.length / 2);
}

/** Straight on where there is floor, and else to the side that has most. */
function lanesOff(view: StoreyView, { outline }: Tread, ahead: Edge): Vec2[][] {
  const straight = lanesBeyond(view, ahead);
  if (straight.length > pointsAcross(ahead).length / 2) return straight;
  return edgesOf(outline)
    .map((edge) => lanesBeyond(view, edge))
    .reduce((most, lanes) => (lanes.length > most.length ? lanes : most));
}

function gatesOf(plan: Plan, stairs: Stairs): Gate[] {
  const treads = treadsOf(stairs);
  const [first, last] = [treads.at(0), treads.at(-1)];
  if (!first || !last) return [];
  const [foot, head] = endsOf(plan, stairs);
  const gate = (name: string, levelM: number, lanes: Vec2[][]): Gate => ({
    name,
    levelM,
    lanes,
    needed: lanesNeeded(lanes.length),
  });
  const floorM = foot.view.storey.elevation;
  return [
    gate('the foot of the stairs', floorM, lanesOff(foot.view, first, [first.outline[0], first.outline[1]])),
    gate(
      'the head of the stairs',
      head.view.storey.elevation,
      head.view === foot.view ? [] : lanesOff(head.view, last, last.back),
    ),
    ...treads.map(({ outline, back, height }) => {
      const count = Math.ceil(stairs.width / LANE_M);
      const [fronts, backs] = [pointsAcross([outline[1], outline[0]], count), pointsAcross(back, count)];
      return gate(
        'the stairs',
        floorM + height,
        fronts.map((front, i) => pointsAcross([front, backs[i]])),
      );
    }),
  ].filter(({ lanes }) => lanes.some((lane) => lane.length));
}

const gatesNear = memoByRecord((plan: Plan) =>
  indexByPlace(
    plan.stairs.flatMap((stairs) => gatesOf(plan, stairs)),
    ({ lanes }) => lanes.flat(),
  ),
);

/** What a piece leaves no room to get by on: "the head of the stairs". The stairs may be another storey's. */
export function blockedBy({ building, storey }: StoreyView, piece: Furniture): string | undefined {
  return gatesNear(building)(furnitureOutline(piece), 0).find(({ levelM, lanes, needed }) => {
    const underfootM = levelM - storey.elevation;
    if (topOf(piece) <= underfootM + BODY_M.from || bottomOf(piece) >= underfootM + BODY_M.to) return false;
    let free = 0;
    return !lanes.some(
      (lane) => (free = lane.some((point) => distanceToPiece(piece, point) < 0) ? 0 : free + 1) >= needed,
    );
  })?.name;
}

/** From the entrance, by stairs or by a single step. */
const reachedStoreys = memoByRecord((plan: Plan): Set<string> => {
  const flights = plan.stairs.map((stairs) => endsOf(plan, stairs).map(({ view }) => view.storey));
  const reached = new Map([entranceStorey(plan).storey].map((storey) => [storey.id, storey]));
  for (const { id, elevation } of reached.values()) {
    const byStairs = flights.filter((ends) => ends.some((end) => end.id === id)).flat();
    const byStep = plan.storeys.filter((other) => Math.abs(other.elevation - elevation) <= BODY_M.from);
    for (const storey of [...byStairs, ...byStep]) reached.set(storey.id, storey);
  }
  return new Set(reached.keys());
});

/** A plan with neither stairs nor voids leaves them out on purpose. */
export function unreachedFindings(view: StoreyView): Finding[] {
  const { building, storey } = view;
  if (!building.stairs.length && !building.voids.length) return [];
  const room = view.rooms.find((other) => hasFloor(building, other));
  if (!room || reachedStoreys(building).has(storey.id)) return [];
  const text = `No stairs lead here from ${nameOf(entranceStorey(building).storey)}. Add them, or accept this if the way in is a ladder, a lift or from outside.`;
  return [
    finding(
      'stairs-missing',
      [storey.id],
      text,
      aboutRecord('rooms', room.id, atHeight(interiorPoint(room.outline), 0)),
    ),
  ];
}
