import { buildGeometry } from '../geometry/build.ts';
import { lightSources, sourceWeightRgb } from '../geometry/light-sources.ts';
import type { Plan } from '../plan/schema.ts';
import { luxOf } from '../solver/lux.ts';
import type { SolverPool } from '../solver/pool.ts';
import { packProbes } from '../solver/probes.ts';
import type { Sample } from './samples.ts';

export interface Contribution {
  fixtureId: string;
  directLux: number;
  reflectedLux: number;
}

export interface LightAtPoint {
  lux: number;
  reflectedLux: number;
  /** Every fixture that gives the point any light, the strongest first. */
  fixtures: Contribution[];
}

/** `plan` is the whole of it, and `point` in building space. */
export async function lightAtPoint(pool: SolverPool, plan: Plan, point: Sample): Promise<LightAtPoint> {
  const sources = lightSources(plan);
  const groups = sources.map((source) => [source]);
  const lights = await pool.solve({ surfaces: buildGeometry(plan).surfaces, groups, probes: packProbes([point]) });
  const total = ({ directLux, reflectedLux }: Contribution): number => directLux + reflectedLux;
  const fixtures = sources
    .map((source, i) => {
      const { lux, direct } = luxOf([lights[i]], [sourceWeightRgb(plan, source)]);
      return { fixtureId: source.fixtureId, directLux: direct[0], reflectedLux: lux[0] - direct[0] };
    })
    .filter((part) => total(part) > 0)
    .sort((a, b) => total(b) - total(a));
  return {
    lux: fixtures.reduce((sum, part) => sum + total(part), 0),
    reflectedLux: fixtures.reduce((sum, part) => sum + part.reflectedLux, 0),
    fixtures,
  };
}
