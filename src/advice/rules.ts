import type { Guidance } from '../plan/records/guidance.ts';
import type { Plan } from '../plan/schema.ts';

export type Rules = Required<Omit<Guidance, 'accepted'>>;

/** From trade guides; the bathroom zones follow IEC 60364-7-701. National rules differ. */
export const USUAL_RULES: Rules = {
  headroom: 2.13,
  bathZoneHeight: 2.25,
  bathZoneReach: 0.6,
  bathWaterRating: 4,
  dimmerWatts: 150,
  driverLoad: 0.8,
  cctSpread: 300,
};

export const rulesOf = (plan: Plan): Rules => ({ ...USUAL_RULES, ...plan.guidance });
