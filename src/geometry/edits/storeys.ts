import { removeRecords } from '../../plan/edits/remove.ts';
import { leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { findRecord, nameOf, newId, roomAt } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import { containsPoint, polygonArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Storey } from '../../plan/records/storey.ts';
import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
import type { Plan } from '../../plan/schema.ts';
import { onStorey, storeyView, type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { GROUND_STOREY, type Placed, PLACED_LISTS, storeyAbove, storeyBelow, storeyOf } from '../../plan/storeys.ts';
import { formatLength, roundToMm } from '../../plan/units.ts';
import { along2, left2, lerp2 } from '../../plan/vector.ts';
import { highestOf } from '../ceiling-facets.ts';
import { joinPolygons, overlapOf } from '../clipping.ts';
import { type Footprint, wallFootprints } from '../shell/footprints.ts';
import { DEFAULT_HEIGHT_M } from '../shell/shell.ts';
import { USUAL_SLAB_M } from '../voids.ts';
import { copyContents } from './copy.ts';
import { SMALLEST_ROOM_M2 } from './fit-rooms.ts';
import { withFixedThings } from './fixed.ts';
import { arrivalOf, cutStairwell, risingBy, voidOf } from './stairs.ts';
import { withThingsBelow } from './voids.ts';
import { addWalls, type NewWall } from './walls.ts';

/** A ceiling that comes nearer than this to the floor over it lifts that floor. */
const THINNEST_FLOOR_M = 0.1;
/** How far beyond a wall's face its room is looked for. */
const BESIDE_M = 0.08;
const ORDINALS = ['First', 'Second', 'Third', 'Fourth', 'Fifth'];

export type StoreyEnd = 'above' | 'below';

/** Names the storey of every record, so that none depends on which storey is first in the list. */
function stampStoreys(plan: Plan): void {
  if (!plan.storeys.length) plan.storeys.push({ ...GROUND_STOREY });
  const lists: Placed[][] = [
    ...PLACED_LISTS.map((list) => plan[list]),
    ...plan.alternatives.flatMap(({ fixtures, switches = [] }) => [fixtures, switches]),
  ];
  for (const record of lists.flat()) record.storey ??= plan.storeys[0].id;
}

interface Clearance {
  room: Room;
  lower: Storey;
  upper: Storey;
  /** From the room's ceiling up to the floor over it. */
  gapM: number;
}

/** Each room under each storey that is built over it. */
function clearances(plan: Plan): Clearance[] {
  const views = storeyViews(plan);
  return views.flatMap(({ storey: lower, rooms }, i) =>
    views.slice(i + 1).flatMap(({ storey: upper, rooms: over }) =>
      rooms.flatMap((room) => {
        const covered = room.roofless
          ? []
          : over
              .flatMap(({ outline }) => overlapOf(room.outline, outline))
              .filter((part) => polygonArea(part) > SMALLEST_ROOM_M2);
        const ceilingM = Math.max(...covered.map((outline) => highestOf({ ...room, outline })));
        return covered.length ? { room, lower, upper, gapM: upper.elevation - lower.elevation - ceilingM } : [];
      }),
    ),
  );
}

const gapsByPlace = (plan: Plan): ((clearance: Clearance) => number) => {
  const keyOf = ({ room, upper }: Clearance): string => JSON.stringify([room.id, upper.id]);
  const gaps = new Map(clearances(plan).map((clearance) => [keyOf(clearance), clearance.gapM]));
  return (clearance) => gaps.get(keyOf(clearance)) ?? Infinity;
};

/** Changes the storeys' elevations. Stairs still reach the floors that they reached, and lights hung in voids follow. */
function withStairsFitted(plan: Plan, change: () => void): void {
  const flights = plan.stairs.map((stairs) => {
    const [start, arrival] = [storeyOf(plan, stairs), arrivalOf(plan, stairs)];
    return { stairs, start, arrival, riseM: (arrival?.elevation ?? NaN) - start.elevation };
  });
  const underVoids = plan.voids.length ? storeyViews(plan).slice(0, -1) : [];
  underVoids.reduce((inner, view) => () => withFixedThings(view, inner), change)();

  for (const { stairs, start, arrival, riseM } of flights) {
    const heightM = arrival ? stairs.height + arrival.elevation - start.elevation - riseM : 0;
    if (heightM < 0.01) continue;
    const view = storeyView(plan, start.id);
    withFixedThings(view, () => {
      if (Math.abs(heightM - stairs.height) > 1e-6) Object.assign(stairs, risingBy(stairs, heightM));
      if (voidOf(plan, stairs)) cutStairwell(view, stairs);
    });
  }
}

function liftFrom(plan: Plan, { elevation }: Storey, byM: number): void {
  for (const storey of plan.storeys)
    if (storey.elevation >= elevation) storey.elevation = roundToMm(storey.elevation + byM);
}

/** Sets a storey's elevation, alone or with those above it. Throws an `InputError` if a floor would then cut a room. */
export function setElevation(plan: Plan, id: string, elevation: number, withThoseAbove: boolean): void {
  stampStoreys(plan);
  const storey = storeyOf(plan, { storey: id });
  const [below, above] = [storeyBelow(plan, storey), withThoseAbove ? undefined : storeyAbove(plan, storey)];
  const length = (metres: number): string => formatLength(metres, plan.units);
  if (below && elevation <= below.elevation)
    throw new InputError('', `It must stay above ${nameOf(below)}, at ${length(below.elevation)}.`);
  if (above && elevation >= above.elevation)
    throw new InputError('', `It must stay below ${nameOf(above)}, at ${length(above.elevation)}.`);

  const gapBefore = gapsByPlace(plan);
  withStairsFitted(plan, () => {
    if (withThoseAbove) liftFrom(plan, storey, elevation - storey.elevation);
    else storey.elevation = elevation;
  });
  refuseOutOfRange(plan);
  const cut = clearances(plan).find((clearance) => clearance.gapM < Math.min(0, gapBefore(clearance)) - 1e-6);
  if (cut)
    throw new InputError(
      '',
      `The floor of ${nameOf(cut.upper)} would be ${length(-cut.gapM)} below the ceiling of ${nameOf(cut.room)}.`,
    );
}

function refuseOutOfRange({ storeys }: Plan): void {
  if (storeys.some(({ elevation }) => Math.abs(elevation) > PLAN_LIMITS.elevationM))
    throw new InputError('', `A storey would be more than ${PLAN_LIMITS.elevationM} m from the ground.`);
}

/** Changes ceilings in a whole plan. A storey that one would then run into is lifted, with those above it, and returned. */
export function withStoreysLifted(plan: Plan, change: () => void): { storey: Storey; byM: number } | undefined {
  const gapBefore = gapsByPlace(plan);
  change();
  const lifts = clearances(plan)
    .filter((clearance) => clearance.gapM < Math.min(THINNEST_FLOOR_M, gapBefore(clearance)) - 1e-6)
    .map((clearance) => ({
      storey: clearance.upper,
      byM: Math.min(USUAL_SLAB_M, gapBefore(clearance)) - clearance.gapM,
    }));
  const lift = lifts.length
    ? { storey: leastBy(lifts, ({ storey }) => storey.elevation).storey, byM: Math.max(...lifts.map(({ byM }) => byM)) }
    : undefined;
  // Even with no lift, a stairwell is as long as the ceiling makes it.
  withStairsFitted(plan, () => lift && liftFrom(plan, lift.storey, lift.byM));
  refuseOutOfRange(plan);
  return lift && { storey: { ...lift.storey }, byM: lift.byM };
}

/** The full walls that have a room on one side and the open air on the other. */
function outerWallsOf({ walls, rooms }: StoreyView): Wall[] {
  const indoors = rooms.filter(({ roofless }) => !roofless);
  const full = walls.filter((wall) => wall.kind !== 'column' && !isHalfWall(wall));
  const footprints = wallFootprints(full);
  const shells = joinPolygons([...indoors, ...footprints].map(({ outline }) => outline));
  const isOuter = ({ from, to, direction, wall }: Footprint): boolean =>
    [0.1, 0.5, 0.9].some((share) => {
      const sides = [1, -1].map((side) =>
        along2(lerp2(from, to, share), left2(direction), side * (wall.thickness / 2 + BESIDE_M)),
      );
      return sides.filter((point) => shells.some((shell) => containsPoint(shell, point))).length === 1;
    });
  return [...new Set(footprints.filter(isOuter).map(({ wall }) => wall))];
}

const tallestOf = ({ rooms }: StoreyView): number =>
  Math.max(0, ...rooms.filter(({ roofless }) => !roofless).map(highestOf)) || DEFAULT_HEIGHT_M;

/** Lists a new storey over or under all the others. Returns it, and the one that it adjoins. */
function appendStorey(plan: Plan, end: StoreyEnd): { storey: Storey; next: StoreyView } {
  if (plan.storeys.length >= PLAN_LIMITS.storeys)
    throw new InputError('No storey was added', `a plan holds at most ${PLAN_LIMITS.storeys}`);
  stampStoreys(plan);
  const views = storeyViews(plan);
  const { storey: last } = views[end === 'above' ? views.length - 1 : 0];
  const riseM = (end === 'above' ? tallestOf(views[views.length - 1]) : DEFAULT_HEIGHT_M) + USUAL_SLAB_M;
  const number = plan.storeys.filter(({ elevation }) => elevation > 0).length;
  const name =
    end === 'below' ? 'Basement' : number < ORDINALS.length ? `${ORDINALS[number]} floor` : `Floor ${number + 1}`;
  const storey = {
    id: newId('storey'),
    name: freeName(name, plan.storeys),
    elevation: roundToMm(last.elevation + (end === 'above' ? riseM : -riseM)),
  };
  plan.storeys.push(storey);
  refuseOutOfRange(plan);
  return { storey, next: storeyView(plan, last.id) };
}

/** Stairs that rose through the top storey's ceiling to nothing lead to the storey that was put on it. */
function joinStairs(plan: Plan, next: StoreyView, storey: Storey): void {
  const riseM = storey.elevation - next.storey.elevation;
  onStorey(plan, next.storey.id, (view) => {
    for (const stairs of view.stairs.filter(
      ({ height, to }) => riseM > 0 && height >= (roomAt(view.rooms, to)?.height ?? DEFAULT_HEIGHT_M),
    )) {
      Object.assign(stairs, risingBy(stairs, riseM));
      withFixedThings(view, () => cutStairwell(view, stairs));
    }
  });
}

/** Adds a storey over or under all the others, empty or within the outer walls of the one it adjoins. Returns its id. */
export function addStorey(plan: Plan, end: StoreyEnd, withOuterWalls: boolean): string {
  const { storey, next } = appendStorey(plan, end);
  const walls = (withOuterWalls ? outerWallsOf(next) : []).map(({ from, to, thickness, arc }): NewWall => ({
    from: [...from],
    to: [...to],
    thickness,
    ...(arc && { arc }),
  }));
  onStorey(plan, storey.id, (view) => addWalls(view, walls));
  joinStairs(plan, next, storey);
  return storey.id;
}

/** Puts a copy of a storey on top of the home, and returns its id. */
export function copyStorey(plan: Plan, id: string): string {
  const { storey, next } = appendStorey(plan, 'above');
  copyContents(plan, storeyView(plan, id), storey);
  joinStairs(plan, next, storey);
  return storey.id;
}

/** Removes a storey with all that is on it. Those that stood on it come down, and the stairs that led to it lead to them. */
export function removeStorey(plan: Plan, id: string): void {
  const storey = findRecord(plan, 'storeys', id);
  if (!storey || plan.storeys.length < 2) return;
  stampStoreys(plan);
  const above = storeyAbove(plan, storey);
  const comesDown =
    above &&
    storeyBelow(plan, storey) &&
    clearances(plan).some(({ lower, upper }) => lower === storey && upper === above);
  const wells = plan.voids.filter((hole) => hole.storey === id).map(({ stairs }) => stairs);
  const dropM = comesDown ? above.elevation - storey.elevation : 0;

  withThingsBelow(plan, storey, () => removeRecords(plan, [{ list: 'storeys', id }]));
  if (!comesDown) return;
  withStairsFitted(plan, () => liftFrom(plan, above, -dropM));
  for (const stairs of plan.stairs.filter((flight) => wells.includes(flight.id)))
    onStorey(plan, stairs.storey, (view) => withFixedThings(view, () => cutStairwell(view, stairs)));
}
