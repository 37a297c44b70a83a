import type { Plan } from '../../plan/schema.ts';
import { luxAt } from '../../solver/lux.ts';
import { SolverPool } from '../../solver/pool.ts';
import { joinProbes, splitValues } from '../../solver/probes.ts';
import { type Goal, probesOf } from './goal.ts';

/** The solver's lux at each goal's probes, with the whole building's light. */
export async function measure(
  pool: SolverPool,
  plan: Plan,
  goals: Goal[],
  signal?: AbortSignal,
): Promise<Map<Goal, Float32Array>> {
  const sets = goals.map(probesOf);
  const values = splitValues((await luxAt(pool, plan, joinProbes(sets), { signal })).lux, sets);
  return new Map(goals.map((goal, i) => [goal, values[i]]));
}

export const luxIn = (lux: Map<Goal, Float32Array>, goal: Goal): Float32Array => lux.get(goal) ?? new Float32Array();
