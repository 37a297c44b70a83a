import { removeRecords } from '../../plan/edits/remove.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { findRecord, newId, roomAt } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Storey } from '../../plan/records/storey.ts';
import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
import type { Plan } from '../../plan/schema.ts';
import { onStorey, storeyView, type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { GROUND_STOREY, type Placed, PLACED_LISTS, storeyAbove, storeyBelow } from '../../plan/storeys.ts';
import { roundToMm } from '../../plan/units.ts';
import { along2, left2, lerp2 } from '../../plan/vector.ts';
import { highestOf } from '../ceiling-facets.ts';
import { joinPolygons } from '../clipping.ts';
import { type Footprint, wallFootprints } from '../shell/footprints.ts';
import { DEFAULT_HEIGHT_M } from '../shell/shell.ts';
import { USUAL_SLAB_M } from '../voids.ts';
import { copyContents } from './copy.ts';
import { clearances, liftFrom, refuseOutOfRange, withStairsFitted } from './elevations.ts';
import { withFixedThings } from './fixed.ts';
import { cutStairwell, risingBy } from './stairs.ts';
import { addWalls, type NewWall } from './walls.ts';

/** How far beyond a wall's face its room is looked for. */
const BESIDE_M = 0.08;
const ORDINALS = ['First', 'Second', 'Third', 'Fourth', 'Fifth'];

export type StoreyEnd = 'above' | 'below';

/** Names the storey of every record, so that none depends on which storey is first in the list. */
function stampStoreys(plan: Plan): void {
  if (!plan.storeys.length) plan.storeys.push({ ...GROUND_STOREY });
  const lists: Placed[][] = [
    ...PLACED_LISTS.map((list) => plan[list]),
    ...plan.alternatives.flatMap(({ fixtures, tracks = [], switches = [] }) => [fixtures, tracks, switches]),
  ];
  for (const record of lists.flat()) record.storey ??= plan.storeys[0].id;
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

const circuitsInUse = (plan: Plan): Set<string | undefined> =>
  new Set([plan, ...plan.alternatives].flatMap(({ fixtures }) => fixtures.map(({ circuit }) => circuit)));

/** Removes a storey with all that is on it, and the circuits that lit only it. Those that stood on it come down, and the stairs that led to it lead to them. */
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

  const litBefore = circuitsInUse(plan);

  withFixedThings(plan, () => {
    removeRecords(plan, [{ list: 'storeys', id }]);
    const lit = circuitsInUse(plan);
    const emptied = plan.circuits.filter((circuit) => litBefore.has(circuit.id) && !lit.has(circuit.id));
    removeRecords(
      plan,
      emptied.map((circuit) => ({ list: 'circuits', id: circuit.id })),
    );
    if (!comesDown) return;
    withStairsFitted(plan, () => liftFrom(plan, above, -dropM));
    for (const stairs of plan.stairs.filter((flight) => wells.includes(flight.id)))
      cutStairwell(storeyView(plan, stairs.storey), stairs);
  });
}
