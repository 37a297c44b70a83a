import { exteriorOf, patchLights } from '../daylight/lights.ts';
import { PATCH_COUNT } from '../daylight/patches.ts';
import type { Sky } from '../daylight/sky.ts';
import { tracedSurfaces } from '../geometry/obstacles.ts';
import type { Plan } from '../plan/schema.ts';
import { seriesOf, type SkySeries } from './coefficients.ts';
import { luxOf } from './lux.ts';
import { packScene } from './packed-scene.ts';
import { type SolveOptions, SolverPool } from './pool.ts';
import { PROBE_LENGTH, probeCount, type Probes } from './probes.ts';
import { SolverWorker } from './solver-worker.ts';
import { WHITE } from './tracer.ts';
import type { Task } from './worker-pool.ts';

/** Their coefficients stay in a core's cache while a year of skies goes by. */
const PROBES_PER_TASK = 64;
/** The share of the time that goes into the light that the rooms reflect. */
const REFLECTED_SHARE = 0.6;

/**
 * The daylight at probes of a whole plan under many skies: all of the first probe's, then the second's. The cost of
 * a further sky is a sum and a shadow ray. The result takes four bytes for each probe and sky, so give probes in batches.
 */
export async function luxUnderSkies(
  pool: SolverPool,
  plan: Plan,
  probes: Probes,
  skies: readonly Sky[],
  { signal, onProgress }: Pick<SolveOptions, 'signal' | 'onProgress'> = {},
): Promise<Float32Array> {
  const [surfaces, exterior] = [tracedSurfaces(plan), exteriorOf(plan)];
  const groups = patchLights(exterior).map((light) => [light]);
  const byPatch = await pool.solve({
    surfaces,
    groups,
    probes,
    signal,
    onProgress: (share) => onProgress?.(REFLECTED_SHARE * share),
  });
  const indoors = new Float32Array(PATCH_COUNT * probeCount(probes));
  byPatch.forEach((light, patch) =>
    luxOf([light], [WHITE]).lux.forEach((value, probe) => (indoors[probe * PATCH_COUNT + patch] = value)),
  );

  const lux = new Float32Array(skies.length * probeCount(probes));
  let finished = 0;
  const tasks = Array.from({ length: Math.ceil(probeCount(probes) / PROBES_PER_TASK) }, (_, i): Task<SolverWorker> => ({
    async run({ work }) {
      const [first, end] = [i * PROBES_PER_TASK, (i + 1) * PROBES_PER_TASK];
      const part = probes.slice(first * PROBE_LENGTH, end * PROBE_LENGTH);
      lux.set(
        await work.underSkies(exterior, part, indoors.slice(first * PATCH_COUNT, end * PATCH_COUNT)),
        first * skies.length,
      );
      onProgress?.(REFLECTED_SHARE + ((1 - REFLECTED_SHARE) * ++finished) / tasks.length);
    },
  }));
  await pool.workers.run({
    scene: packScene(surfaces),
    tasks,
    signal,
    prepare: ({ work }) => work.useSeries(seriesOf(skies)),
  });
  return lux;
}

/** The beam of each sun at each probe of a whole plan, in the same order. */
export async function sunlightAt(
  pool: SolverPool,
  plan: Plan,
  probes: Probes,
  suns: SkySeries['suns'],
  signal?: AbortSignal,
): Promise<Float32Array> {
  let lux: Float32Array = new Float32Array(0);
  const tasks: Task<SolverWorker>[] = [{ run: async ({ work }) => void (lux = await work.sunlight(suns, probes)) }];
  await pool.workers.run({ scene: packScene(tracedSurfaces(plan)), tasks, signal });
  return lux;
}
