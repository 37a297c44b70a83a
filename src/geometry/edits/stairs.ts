import { ceilingAt, roomHeightAt } from '../../plan/ceiling.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { findRecord, newId, roomAt } from '../../plan/lookup.ts';
import { edgesOf, polygonArea } from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Void } from '../../plan/records/void.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView, type StoreyView } from '../../plan/storey-view.ts';
import { storeyOf, storeysOf } from '../../plan/storeys.ts';
import { SHARPEST_TURN_DEG, stairPath, treadsOf } from '../../plan/treads.ts';
import { roundToMm } from '../../plan/units.ts';
import {
  add2,
  along2,
  clamp,
  degrees,
  distance2,
  dot2,
  left2,
  lerp2,
  rotate2,
  scale2,
  sub2,
  unit2,
  type Vec2,
} from '../../plan/vector.ts';
import { joinPolygons, polygonWithout } from '../clipping.ts';
import { USUAL_SLAB_M } from '../voids.ts';
import { withFixedThings } from './fixed.ts';

/** In the middle of what building codes allow in a home. */
const USUAL_RISER_M = 0.18;
/** Kept clear over the line of the nosings. */
export const HEADROOM_M = 2;
export const legsOf = (path: Vec2[]): [Vec2, Vec2][] => edgesOf(path).slice(0, -1);
export const stepsFor = (heightM: number, riserM = USUAL_RISER_M): number =>
  clamp(Math.round(heightM / riserM), 1, PLAN_LIMITS.steps);

export const pathFields = (path: Vec2[]): Pick<Stairs, 'from' | 'turns' | 'to'> => ({
  from: path[0],
  turns: path.length > 2 ? path.slice(1, -1) : undefined,
  to: path[path.length - 1],
});

/** Why stairs cannot be built, if they cannot. */
export function stairsFault(stairs: Stairs): string | undefined {
  const legs = legsOf(stairPath(stairs));
  if (!legs.length) return 'The foot and the head are in one place.';
  if (legs.length > PLAN_LIMITS.stairTurns + 1) return `Stairs turn at most ${PLAN_LIMITS.stairTurns} times.`;
  const headings = legs.map(([from, to]) => unit2(sub2(to, from)));
  const turns = headings.slice(1).map((next, i) => Math.acos(clamp(dot2(headings[i], next), -1, 1)));
  if (turns.some((turn) => degrees(turn) > SHARPEST_TURN_DEG + 1e-6))
    return 'That turn is too sharp. To double back, make two turns.';
  const cornerM = (turn = 0): number => (stairs.width / 2) * Math.tan(turn / 2);
  if (legs.some((leg, i) => distance2(...leg) < cornerM(turns[i - 1]) + cornerM(turns[i]) - 1e-3))
    return 'A flight is too short for its turn. Lengthen it, or make the stairs narrower.';
  return undefined;
}

/** The usual depth of a step, from nosing to nosing along the middle. */
export function goingOf(stairs: Stairs): number | undefined {
  const nosings = treadsOf(stairs)
    .filter(({ height }, i, all) => i === 0 || height > all[i - 1].height)
    .map(({ outline }) => lerp2(outline[0], outline[1], 0.5));
  const depths = legsOf(nosings).map((step) => distance2(...step));
  return depths.sort((a, b) => a - b).at(Math.floor(depths.length / 2));
}

/** With more turns than it takes to go once round a square, the turns are a curve's facets. */
export const isSpiral = ({ turns = [] }: Stairs): boolean => turns.length > 4;

/** The least height over the middle of any tread. */
export const headroomOf = (view: StoreyView, stairs: Stairs): number =>
  Math.min(
    ...treadsOf(stairs).map(
      ({ outline: [left, right], back, height }) =>
        (ceilingAt(view, lerp2(lerp2(left, right, 0.5), lerp2(...back, 0.5), 0.5))?.height ?? Infinity) - height,
    ),
  );

/** The storey whose floor the top tread is within one step of. */
export function arrivalOf(plan: Plan, stairs: Stairs, start = storeyOf(plan, stairs)): Storey | undefined {
  const missM = ({ elevation }: Storey): number => Math.abs(elevation - start.elevation - stairs.height);
  const nearest = leastBy(storeysOf(plan), missM);
  return nearest.elevation > start.elevation && missM(nearest) <= stairs.height / stairs.steps + 1e-6
    ? nearest
    : undefined;
}

/** The treads that the ceiling would leave without headroom, as one outline. */
function stairwellOf(view: StoreyView, stairs: Stairs): Vec2[] | undefined {
  const riserM = stairs.height / stairs.steps;
  const ceilingOver = (corner: Vec2): number => {
    const room = roomAt(view.rooms, corner);
    return Math.min(room ? roomHeightAt(room, corner) : Infinity, stairs.height - (room ? 0 : USUAL_SLAB_M));
  };
  const treads = treadsOf(stairs);
  const first = treads.findIndex(({ outline, height }) =>
    outline.some((corner) => height + riserM + HEADROOM_M > ceilingOver(corner)),
  );
  return joinPolygons(treads.slice(first).map(({ outline }) => outline))
    .sort((a, b) => polygonArea(b) - polygonArea(a))
    .at(0);
}

export const voidOf = (plan: Plan, { id }: Stairs): Void | undefined => plan.voids.find(({ stairs }) => stairs === id);

/** Whether voids already take up an area of a storey's floor, but for a sliver. */
function isOpenTo(plan: Plan, storey: Storey, area: Vec2[]): boolean {
  const holes = storeyView(plan, storey.id).voids.map(({ outline }) => outline);
  return polygonWithout(area, holes).reduce((sum, part) => sum + polygonArea(part), 0) < 0.1 * polygonArea(area);
}

/**
 * Changes stairs, and keeps their way through the floor open. A void drawn by hand is left as it is for as long as
 * their head is in it, and stairs whose void was taken away get none.
 */
export function withStairwell(view: StoreyView, stairs: Stairs, change: () => void): void {
  const { building, storey } = view;
  function headIs(): 'open' | 'shut' | 'nowhere' {
    const [arrival, top] = [arrivalOf(building, stairs, storey), treadsOf(stairs).at(-1)];
    return !arrival || !top ? 'nowhere' : isOpenTo(building, arrival, top.outline) ? 'open' : 'shut';
  }
  const before = headIs();
  change();
  if (voidOf(building, stairs) || (before !== 'shut' && headIs() === 'shut')) cutStairwell(view, stairs);
}

/** Cuts the void of one of a storey's stairs, or makes it fit them again. Stairs that reach no floor have none. */
export function cutStairwell(view: StoreyView, stairs: Stairs): void {
  const { building } = view;
  const [hole, arrival, outline] = [
    voidOf(building, stairs),
    arrivalOf(building, stairs, view.storey),
    stairwellOf(view, stairs),
  ];
  if (!arrival || !outline) {
    if (hole) building.voids.splice(building.voids.indexOf(hole), 1);
  } else if (hole) Object.assign(hole, { storey: arrival.id, outline });
  else if (!isOpenTo(building, arrival, outline))
    building.voids.push({
      id: newId('void'),
      name: 'Stairwell',
      storey: arrival.id,
      outline,
      rail: true,
      stairs: stairs.id,
    });
}

export function addStairs(view: StoreyView, stairs: Stairs): void {
  withFixedThings(view, () => {
    view.stairs.push(stairs);
    cutStairwell(view, stairs);
  });
}

/** Changes stairs, and their void with them. Throws an `InputError` if they could then not be built. */
export function changeStairs(view: StoreyView, id: string, fields: Partial<Stairs>): void {
  const stairs = findRecord(view, 'stairs', id);
  if (!stairs) return;
  const fault = stairsFault({ ...stairs, ...fields });
  if (fault && !stairsFault(stairs)) throw new InputError('', fault);

  withFixedThings(view, () => withStairwell(view, stairs, () => updateRecord(view, 'stairs', id, fields)));
}

/** The fields of stairs that rise by another height, in steps as near their own as can be. */
export const risingBy = ({ height, steps }: Stairs, riseM: number): Pick<Stairs, 'height' | 'steps'> => ({
  height: Math.min(roundToMm(riseM), PLAN_LIMITS.heightM),
  steps: stepsFor(riseM, height / steps),
});

/** The centre line with one leg at another length. What lies beyond that leg moves along. */
export function withLegLength(path: Vec2[], leg: number, lengthM: number): Vec2[] {
  const run = sub2(path[leg + 1], path[leg]);
  const shift = sub2(scale2(unit2(run), lengthM), run);
  return path.map((point, i) => (i > leg ? add2(point, shift) : point));
}

/** The centre line with a square turn at its head, to the left (1) or the right (-1), and a short flight after it. */
export function withTurn(stairs: Stairs, side: 1 | -1): Vec2[] {
  const path = stairPath(stairs);
  const heading = unit2(sub2(stairs.to, path[path.length - 2]));
  return [...path, along2(stairs.to, left2(heading), side * 1.5 * stairs.width)];
}

export const turnedStairs = (stairs: Stairs, pivot: Vec2, byDeg: number): Partial<Stairs> =>
  pathFields(
    stairPath(stairs).map(
      (point) => add2(pivot, rotate2(sub2(point, pivot), byDeg)).map((part) => Number(part.toFixed(6))) as Vec2,
    ),
  );
