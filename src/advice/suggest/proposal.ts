import { leastBy } from '../../plan/group.ts';
import { findRecord } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/schema.ts';
import type { Finding } from '../checks/finding.ts';
import { allFindings } from '../checks/site-checks.ts';
import type { Goal } from '../design/goal.ts';
import { type Lighting, NO_LIGHTING, withLighting } from '../design/lighting.ts';
import type { Move } from '../design/move.ts';
import { fixtureOf, gapBetween, type Site } from '../design/sites.ts';
import { groupsOf, wire } from '../design/wiring.ts';
import { installedFixtures } from '../installed.ts';
import { lightsOfStairs, stairsOfCircuit } from '../stairs/stairs-lights.ts';

export function newFindings(plan: Plan, lighting: Lighting): Finding[] {
  const known = new Set(allFindings(plan).map(({ id }) => id));
  return allFindings(withLighting(plan, lighting)).filter(({ id }) => !known.has(id));
}

/** The circuit of the nearest such fixtures in the room, if that is at full output. */
function circuitOfTheirLike(plan: Plan, goal: Goal, sites: Site[]): string | undefined {
  const [{ luminaire }] = sites;
  if (sites.some((site) => site.luminaire !== luminaire)) return undefined;
  const near = goal.stairs
    ? lightsOfStairs(plan, goal.stairs)
    : installedFixtures(plan).filter(({ room }) => room?.id === goal.room.id);
  const like = near.filter(
    ({ fixture: { luminaire: id, circuit = '' }, spine }) =>
      id === luminaire.id &&
      spine.length > 0 &&
      findRecord(plan, 'circuits', circuit)?.level === 1 &&
      // Stairs keep a circuit to themselves, so that it can be switched from both ends.
      stairsOfCircuit(plan, circuit)?.id === goal.stairs?.id,
  );
  return like.length
    ? leastBy(like, (item) => Math.min(...sites.map((site) => gapBetween(site, item)))).fixture.circuit
    : undefined;
}

/** Joins the circuit of their like, if that can carry more. Otherwise the fixtures get a circuit and a switch of their own. */
export function propose(plan: Plan, goal: Goal, moves: Move[]): Lighting {
  const sites = moves.flatMap((move) => move.sites);
  const circuit = circuitOfTheirLike(plan, goal, sites);
  const joined = { ...NO_LIGHTING, fixtures: sites.map((site) => ({ ...fixtureOf(site), circuit })) };
  return circuit && !newFindings(plan, joined).length
    ? joined
    : { ...NO_LIGHTING, ...wire(plan, groupsOf(plan, moves)) };
}
