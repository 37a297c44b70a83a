import type { Plan } from '../../plan/schema.ts';
import { storeyViews } from '../../plan/storey-view.ts';
import { type Installed, installedFixtures } from '../installed.ts';
import { planLoads, type PlanLoads } from '../loads.ts';
import type { Role } from '../luminaire-role.ts';
import { wiringPoints } from '../wiring-points.ts';
import { type Lighting, withLighting } from './lighting.ts';

/** What a design adds to the load and to the bill. */
export interface Outlay {
  /** At full output. */
  watts: number;
  kwhPerYear: number;
  /** The places that a cable must be run to. */
  newPoints: number;
  /** At the plan's prices. */
  cost: PlanLoads['cost'];
  /** To buy and fit, at guessed prices: for comparing designs until real ones are entered. */
  roughEuros: number;
}

/** Round guesses, from no shop's list. A strip's is for each metre, with its share of a driver. */
const LUMINAIRE_EUROS: Record<Role, number> = {
  ceiling: 25,
  spot: 35,
  pendant: 90,
  wall: 60,
  underside: 20,
  strip: 30,
  cove: 30,
  lamp: 70,
};
const EUROS = { largeCeilingLight: 70, newPoint: 60, keptPoint: 20, plate: 50, gang: 25 };
const ROUND_TO_EUROS = 50;

const eurosFor = ({ role, radiusM, stripM }: Installed): number =>
  role === 'ceiling' && radiusM > 0.11 ? EUROS.largeCeilingLight : LUMINAIRE_EUROS[role] * (stripM || 1);

export function outlayOf(before: Plan, lighting: Lighting): Outlay {
  const after = withLighting(before, { ...lighting, removed: [] });
  const ids = new Set([...lighting.fixtures, ...lighting.switches].map(({ id }) => id));
  const added = {
    ...after,
    tracks: [],
    fixtures: after.fixtures.filter(({ id }) => ids.has(id)),
    switches: after.switches.filter(({ id }) => ids.has(id)),
  };
  const { total, cost } = planLoads(added);
  const points = storeyViews(added).flatMap(wiringPoints);
  const [newPoints, keptPoints] = ['new', 'kept'].map(
    (wanted) => points.filter(({ state }) => state === wanted).length,
  );
  const euros = [
    ...installedFixtures(added).map(eurosFor),
    ...added.switches.map(({ circuits, existing }) => (existing ? 0 : EUROS.plate) + EUROS.gang * circuits.length),
    EUROS.newPoint * newPoints + EUROS.keptPoint * keptPoints,
  ].reduce((sum, part) => sum + part, 0);
  return {
    watts: total.watts,
    kwhPerYear: total.kwhPerYear,
    newPoints,
    cost,
    roughEuros: Math.ceil(euros / ROUND_TO_EUROS) * ROUND_TO_EUROS,
  };
}
