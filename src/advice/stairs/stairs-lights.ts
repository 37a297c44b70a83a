import { leastBy } from '../../plan/group.ts';
import { roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Plan } from '../../plan/schema.ts';
import { wholePlan } from '../../plan/storey-view.ts';
import { treadsOf } from '../../plan/treads.ts';
import { type Installed, installedFixtures } from '../installed.ts';
import { distanceToStairs, endsOf, nearestTread } from './flight.ts';

/** A fixture this near to the treads, on the floor plan, is there for them. */
export const STAIRS_REACH_M = 1;

/** The wired fixtures over and beside stairs, on the storeys that they join. */
export function lightsOfStairs(plan: Plan, stairs: Stairs): Installed[] {
  const [foot, head] = endsOf(plan, stairs);
  const roomIds = new Set([foot.room?.id, head.room?.id]);
  for (const { view } of [foot, head])
    for (const { outline } of treadsOf(stairs)) roomIds.add(roomAt(view.rooms, interiorPoint(outline))?.id);
  return installedFixtures(wholePlan(plan)).filter(({ fixture, role, room, spine }) => {
    if (role === 'lamp' || !room || !roomIds.has(room.id) || !spine.length) return false;
    const isOverTread = spine[0][2] > foot.view.storey.elevation + nearestTread(stairs, fixture.position).height;
    return isOverTread && distanceToStairs(stairs, fixture.position) <= STAIRS_REACH_M + 0.001;
  });
}

/** The stairs that a circuit is for: those that most of its fixtures light. */
export function stairsOfCircuit(plan: Plan, circuitId: string): Stairs | undefined {
  const { stairs, fixtures } = wholePlan(plan);
  const isOnCircuit = ({ circuit }: Fixture): boolean => circuit === circuitId;
  const count = (flight: Stairs): number =>
    lightsOfStairs(plan, flight).filter(({ fixture }) => isOnCircuit(fixture)).length;
  const best = stairs.length ? leastBy(stairs, (flight) => -count(flight)) : undefined;
  return best && 2 * count(best) > fixtures.filter(isOnCircuit).length ? best : undefined;
}
