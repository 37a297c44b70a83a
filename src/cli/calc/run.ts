import { allAreas } from '../../advice/areas.ts';
import { areaGrid } from '../../advice/samples.ts';
import { judgeArea, type Verdict } from '../../advice/verdict.ts';
import { calculate, type Calculation } from '../../solver/calculate.ts';
import type { SolverPool } from '../../solver/pool.ts';
import { packProbes } from '../../solver/probes.ts';
import type { CalcOptions } from '../commands/calc.ts';
import { loadPlan } from '../load-plan.ts';
import { printJson, printLines, withProgress } from '../output.ts';
import { describeLight } from './text.ts';

/** Single precision holds no more. */
const trimmed = (value: number): number => Number(value.toPrecision(7));

function asJson({ meters, rooms }: Calculation, verdicts: Verdict[]): object {
  const areas = (list: Verdict['ref']['list']): object[] =>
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

export async function runCalc(pool: SolverPool, path: string, { quality, json }: CalcOptions): Promise<void> {
  const plan = await loadPlan(path);
  const areas = allAreas(plan);
  const extra = areas.map((area) => packProbes(areaGrid(plan, area).samples));
  const result = await withProgress('Calculating', (onProgress) =>
    calculate(pool, plan, { quality, extra, onProgress }),
  );
  const verdicts = areas.map((area, i) => judgeArea(plan, area, result.extra[i]));
  if (json) printJson(asJson(result, verdicts));
  else printLines(...describeLight(plan, result, verdicts));
}
