import type { AreaRef } from '../../advice/areas.ts';
import { judgeAll, judgedProbes, type Verdicts } from '../../advice/assess.ts';
import type { Verdict } from '../../advice/verdict.ts';
import type { Plan } from '../../plan/schema.ts';
import { calculate, type Calculation } from '../../solver/calculate.ts';
import type { SolveOptions, SolverPool } from '../../solver/pool.ts';

export interface AreaResult {
  id: string;
  mean: number;
  min: number;
  /** Minimum over mean. */
  uniformity: number;
  /** The fraction of the area at or above `targetLux`. */
  coverage: number;
  met: boolean;
  targetLux: number;
  /** The verdict in plain words. */
  summary: string;
}

/** What `luxwalk calc --json` prints. Light is maintained lux, with the circuits at their levels. */
export interface LightResult {
  /** `lux` includes `direct`. */
  meters: { id: string; lux: number; direct: number }[];
  /** On each room's working plane. */
  rooms: { id: string; mean: number; min: number; max: number }[];
  taskAreas: AreaResult[];
  verticalAreas: AreaResult[];
  /** On their treads. `treads` is the mean on each from the foot up, or null for one that is built over. */
  stairs: (AreaResult & { treads: (number | null)[] })[];
}

export interface JudgedCalculation {
  calculation: Calculation;
  verdicts: Verdicts;
}

export async function calculateAll(
  pool: SolverPool,
  plan: Plan,
  options: SolveOptions = {},
): Promise<JudgedCalculation> {
  const calculation = await calculate(pool, plan, { ...options, extra: judgedProbes(plan) });
  return { calculation, verdicts: judgeAll(plan, calculation.extra) };
}

/** Single precision holds no more. */
const trimmed = (value: number): number => Number(value.toPrecision(7));

const areaResult = ({ ref, mean, min, uniformity, coverage, met, targetLux, summary }: Verdict): AreaResult => ({
  id: ref.id,
  mean: trimmed(mean),
  min: trimmed(min),
  uniformity: trimmed(uniformity),
  coverage: trimmed(coverage),
  met,
  targetLux,
  summary,
});

export function resultOf({ calculation: { meters, rooms }, verdicts }: JudgedCalculation): LightResult {
  const areas = (list: AreaRef['list']): AreaResult[] =>
    verdicts.areas.filter(({ ref }) => ref.list === list).map(areaResult);
  return {
    meters: meters.map(({ id, lux, direct }) => ({ id, lux: trimmed(lux), direct: trimmed(direct) })),
    rooms: rooms.map(({ id, mean, min, max }) => ({ id, mean: trimmed(mean), min: trimmed(min), max: trimmed(max) })),
    taskAreas: areas('taskAreas'),
    verticalAreas: areas('verticalAreas'),
    stairs: verdicts.stairs.map((verdict) => ({
      ...areaResult(verdict),
      treads: verdict.treads.map(({ lux }) => (lux === undefined ? null : trimmed(lux))),
    })),
  };
}
