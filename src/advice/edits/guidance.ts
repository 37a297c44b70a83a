import type { Plan } from '../../plan/schema.ts';
import { USUAL_RULES, type Rules } from '../rules.ts';

/** Only what differs from the usual is kept in the plan. */
export function setRules(plan: Plan, rules: Partial<Rules>): void {
  const guidance = (plan.guidance ??= {});
  for (const key of Object.keys(rules) as (keyof Rules)[]) {
    if (rules[key] === USUAL_RULES[key]) Reflect.deleteProperty(guidance, key);
    else guidance[key] = rules[key];
  }
}

export function acceptFinding(plan: Plan, id: string, accepted: boolean): void {
  const others = plan.guidance?.accepted?.filter((other) => other !== id) ?? [];
  plan.guidance = { ...plan.guidance, accepted: accepted ? [...others, id] : others };
}
