import { leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { nameOf } from '../../plan/lookup.ts';
import { polygonArea } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView, storeyViews } from '../../plan/storey-view.ts';
import { GROUND_STOREY, storeyAbove, storeyBelow, storeyOf } from '../../plan/storeys.ts';
import { formatLength, roundToMm } from '../../plan/units.ts';
import { highestOf } from '../ceiling-facets.ts';
import { overlapOf } from '../clipping.ts';
import { USUAL_SLAB_M } from '../voids.ts';
import { SMALLEST_ROOM_M2 } from './fit-rooms.ts';
import { withFixedThings } from './fixed.ts';
import { arrivalOf, cutStairwell, risingBy, voidOf } from './stairs.ts';

/** A ceiling that comes nearer than this to the floor over it lifts that floor. */
const THINNEST_FLOOR_M = 0.1;

interface Clearance {
  room: Room;
  lower: Storey;
  upper: Storey;
  /** From the room's ceiling up to the floor over it. */
  gapM: number;
}

/** Each room under each storey that is built over it. */
export function clearances(plan: Plan): Clearance[] {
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
export function withStairsFitted(plan: Plan, change: () => void): void {
  const flights = plan.stairs.map((stairs) => {
    const [start, arrival] = [storeyOf(plan, stairs), arrivalOf(plan, stairs)];
    return { stairs, start, arrival, riseM: (arrival?.elevation ?? NaN) - start.elevation };
  });
  withFixedThings(plan, () => {
    change();
    for (const { stairs, start, arrival, riseM } of flights) {
      const heightM = arrival ? stairs.height + arrival.elevation - start.elevation - riseM : 0;
      if (heightM < 0.01) continue;
      if (Math.abs(heightM - stairs.height) > 1e-6) Object.assign(stairs, risingBy(stairs, heightM));
      if (voidOf(plan, stairs)) cutStairwell(storeyView(plan, start.id), stairs);
    }
  });
}

export function liftFrom(plan: Plan, { elevation }: Storey, byM: number): void {
  for (const storey of plan.storeys)
    if (storey.elevation >= elevation) storey.elevation = roundToMm(storey.elevation + byM);
}

/** Sets a storey's elevation, alone or with those above it. Throws an `InputError` if a floor would then cut a room. */
export function setElevation(plan: Plan, id: string, elevation: number, withThoseAbove: boolean): void {
  if (!plan.storeys.length) plan.storeys.push({ ...GROUND_STOREY });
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

export function refuseOutOfRange({ storeys }: Plan): void {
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
