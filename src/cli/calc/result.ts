import { allAreas } from '../../advice/areas.ts';
import { areaGrid } from '../../advice/samples.ts';
import { judgeArea, type Verdict } from '../../advice/verdict.ts';
import type { Plan } from '../../plan/schema.ts';
import { calculate, type Calculation } from '../../solver/calculate.ts';
import type { SolveOptions, SolverPool } from '../../solver/pool.ts';
import { packProbes } from '../../solver/probes.ts';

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
}

export interface JudgedCalculation {
  calculation: Calculation;
  verdicts: Verdict[];
}

export async function calculateAll(
  pool: SolverPool,
  plan: Plan,
  options: SolveOptions = {},
): Promise<JudgedCalculation> {
  const areas = allAreas(plan);
  const extra = areas.map((area) => packProbes(areaGrid(plan, area).samples));
  const calculation = await calculate(pool, plan, { ...options, extra });
  return { calculation, verdicts: areas.map((area, i) => judgeArea(plan, area, calculation.extra[i])) };
}

/** Single precision holds no more. */
const trimmed = (value: number): number => Number(value.toPrecision(7));

export function resultOf({ calculation: { meters, rooms }, verdicts }: JudgedCalculation): LightResult {
  const areas = (list: Verdict['ref']['list']): AreaResult[] =>
    verdicts
      .filter(({ ref }) => ref.list === list)
      .map(({ ref, mean, min, uniformity, coverage, met, targetLux, summary }) => ({
        id: ref.id,
        mean: trimmed(mean),
        min: trimmed(min),
        uniformity: trimmed(uniformity),
        coverage: trimmed(coverage),
        met,
        targetLux,
        summary,
      }));
  return {
    meters: meters.map(({ id, lux, direct }) => ({ id, lux: trimmed(lux), direct: trimmed(direct) })),
    rooms: rooms.map(({ id, mean, min, max }) => ({ id, mean: trimmed(mean), min: trimmed(min), max: trimmed(max) })),
    taskAreas: areas('taskAreas'),
    verticalAreas: areas('verticalAreas'),
  };
}
