import { resolveLuminaire } from '../photometry/luminaire.ts';
import type { Plan } from '../plan/schema.ts';

/** Reads every photometric file in the plan, so that a broken one is refused before the plan opens. */
export function withSoundPhotometry(plan: Plan): Plan {
  for (const luminaire of plan.luminaires) resolveLuminaire(plan, luminaire);
  return plan;
}
