// The package's main entry. What is exported here keeps working in every later release, so add with care.
import { checkPlan } from '../plan/parse.ts';
import { type Plan, PLAN_VERSION } from '../plan/schema.ts';
import type { Quality } from '../solver/quality.ts';
import { calculateAll, resultOf, type LightResult } from './calc/result.ts';
import { nodePool } from './solver-pool.ts';

export { candelaAt, type Distribution } from '../photometry/distribution.ts';
export type { Photometry } from '../photometry/photometry.ts';
export { readPhotometry } from '../photometry/read.ts';
export { InputError } from '../plan/input-error.ts';
export { parsePlan, serializePlan } from '../plan/parse.ts';
export { loadPlan } from './load-plan.ts';
export type { LightResult, Plan, Quality };

/** A plan as a program may hold it from an earlier release, which is brought up to date before use. */
export type EarlierPlan = Omit<Plan, 'version' | 'storeys' | 'voids' | 'stairs' | 'rooflights' | 'obstacles'> & {
  version: 1;
};

const upToDate = (plan: Plan | EarlierPlan): Plan =>
  plan.version === PLAN_VERSION ? plan : checkPlan(plan, plan.name);

export interface CalculateOptions {
  quality?: Quality;
  signal?: AbortSignal;
  onProgress?: (fractionDone: number) => void;
}

/** The lux at a plan's meters, in its rooms and on its task areas: what `luxwalk calc --json` prints. */
export async function calculate(plan: Plan | EarlierPlan, options: CalculateOptions = {}): Promise<LightResult> {
  const pool = nodePool();
  try {
    return resultOf(await calculateAll(pool, upToDate(plan), options));
  } finally {
    pool.close();
  }
}

export interface ReportOptions extends CalculateOptions {
  paper?: 'A4' | 'A3' | 'Letter';
  /** For the title block. */
  revision?: string;
  date?: Date;
}

/** The file that `luxwalk report` writes for that ending. */
export async function createReport(
  plan: Plan | EarlierPlan,
  format: 'pdf' | 'csv' | 'xlsx' | 'svg' | 'dxf' | 'glb' | 'rad',
  options: ReportOptions = {},
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { exportOnThreads } = await import('./write-report.ts');
  const { content, warnings } = await exportOnThreads(upToDate(plan), format, options);
  return { bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content, warnings };
}
