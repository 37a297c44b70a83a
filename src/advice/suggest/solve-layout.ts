import { buildGeometry } from '../../geometry/build.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import { lightSources, sourceWeightRgb } from '../../geometry/light-sources.ts';
import { luxOf } from '../../solver/lux.ts';
import type { SolverPool } from '../../solver/pool.ts';
import type { Quality } from '../../solver/quality.ts';
import { WHITE, type Tracer } from '../../solver/tracer.ts';
import type { CheckKind } from '../checks/finding.ts';
import { shortfallOf, type Candidate } from './candidate.ts';
import { forecastOf } from './forecaster.ts';
import { probesOf } from './goal.ts';
import type { Job } from './mount.ts';
import type { Site } from './sites.ts';

/** The fixtures of a layout that are on one mount. */
export interface Part {
  where: string;
  sites: Site[];
}

/** A layout that the solver has checked. */
export interface Solved extends Candidate {
  parts: Part[];
  lux: Float32Array;
  /** What the last part adds. */
  addedLux: Float32Array;
}

export interface Work {
  pool: SolverPool;
  job: Job;
  tracer: Tracer;
  ruledOutBy: Set<CheckKind>;
  signal: AbortSignal | undefined;
  onTrial(): void;
}

/** What a solved layout must still have to spare. */
const SOLVED_MARGINS = { mean: 1.015, uniformity: 0.006 };

/** Solves the whole building's fixtures and the new ones together, just as they will be once accepted. */
export async function solveLayout(work: Work, parts: Part[], quality: Quality): Promise<Solved> {
  const { goal } = work.job;
  const plan = work.job.plan.building;
  const sources = parts.map(({ sites }) => sites.map(({ source }) => source));
  const lights = await work.pool.solve({
    surfaces: buildGeometry(plan).surfaces,
    groups: [[...lightSources(plan), ...sources.slice(0, -1).flat()], sources[sources.length - 1]],
    probes: probesOf(goal),
    weightOf: (source: LightSource) => sourceWeightRgb(plan, source),
    quality,
    signal: work.signal,
  });
  work.onTrial();
  const { lux } = luxOf(lights, [WHITE, WHITE]);
  const figures = forecastOf(lux, goal.halves, goal.samples.length);
  const shortfall = shortfallOf(goal, figures, SOLVED_MARGINS);
  const sites = parts.flatMap((part) => part.sites);
  return { ...figures, shortfall, cost: 0, sites, parts, lux, addedLux: luxOf([lights[1]], [WHITE]).lux };
}
