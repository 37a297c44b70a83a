import { buildGeometry } from '../geometry/build.ts';
import type { LightSource } from '../geometry/light-source.ts';
import { lightSources, sourceWeightRgb } from '../geometry/light-sources.ts';
import { luminance, type Rgb } from '../photometry/color.ts';
import type { Plan } from '../plan/schema.ts';
import type { GroupLight, SolveOptions, SolverPool } from './pool.ts';
import { probeCount, type Probes } from './probes.ts';
import { WHITE } from './tracer.ts';

/** At each probe. `lux` includes `direct`. */
export interface Lux {
  lux: Float32Array;
  direct: Float32Array;
}

/** The weighted sum of groups' light. A weight is level times colour, so dimming traces no rays. */
export function luxOf(lights: readonly GroupLight[], weights: readonly Rgb[], count = lights[0]?.direct.length): Lux {
  const lux = new Float32Array(count);
  const direct = new Float32Array(count);
  lights.forEach((light, group) => {
    const weight = weights[group];
    const level = luminance(weight);
    const red = luminance([weight[0], 0, 0]);
    const green = luminance([0, weight[1], 0]);
    const blue = luminance([0, 0, weight[2]]);
    const { reflected } = light;
    for (let i = 0; i < lux.length; i++) {
      const straight = light.direct[i] * level;
      direct[i] += straight;
      lux[i] += straight + reflected[3 * i] * red + reflected[3 * i + 1] * green + reflected[3 * i + 2] * blue;
    }
  });
  return { lux, direct };
}

/** The lux of a plan as it is dimmed now. */
export async function luxAt(pool: SolverPool, plan: Plan, probes: Probes, options: SolveOptions = {}): Promise<Lux> {
  const { surfaces } = buildGeometry(plan);
  const weightOf = (source: LightSource): Rgb => sourceWeightRgb(plan, source);
  return luxOf(await pool.solve({ ...options, surfaces, groups: [lightSources(plan)], probes, weightOf }), [WHITE]);
}

/**
 * The same numbers as `luxAt`, solved circuit by circuit. The first solve takes a little longer; after it,
 * a change of level or colour is a sum, and a moved fixture touches only its own circuit.
 */
export async function luxByCircuit(
  pool: SolverPool,
  plan: Plan,
  probes: Probes,
  options: SolveOptions = {},
): Promise<Lux> {
  const alike = new Map<string, LightSource[]>();
  for (const source of lightSources(plan)) {
    const key = `${source.cctK} ${source.circuitId}`;
    alike.set(key, [...(alike.get(key) ?? []), source]);
  }
  const groups = [...alike.values()];
  const lights = await pool.solve({ ...options, surfaces: buildGeometry(plan).surfaces, groups, probes });
  const weights = groups.map(([source]) => sourceWeightRgb(plan, source));
  return luxOf(lights, weights, probeCount(probes));
}
