import { notCalculated } from '../../advice/checks/not-calculated.ts';
import type { SolverPool } from '../../solver/pool.ts';
import type { Quality } from '../../solver/quality.ts';
import { loadPlan } from '../load-plan.ts';
import { printJson, printLines, printWarning, withProgress } from '../output.ts';
import { calculateAll, resultOf } from './result.ts';
import { describeLight } from './text.ts';

export interface CalcOptions {
  quality: Quality;
  threads?: number;
  json?: boolean;
}

export async function runCalc(pool: SolverPool, path: string, { quality, json }: CalcOptions): Promise<void> {
  const plan = await loadPlan(path);
  for (const sentence of notCalculated(plan)) printWarning(sentence);
  const light = await withProgress('Calculating', (onProgress) => calculateAll(pool, plan, { quality, onProgress }));
  if (json) printJson(resultOf(light));
  else printLines(...describeLight(plan, light.calculation, light.verdicts, light.glare));
}
