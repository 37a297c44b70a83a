import { inProcess } from '../../../src/solver/thread.ts';
import { luxAt } from '../../../src/solver/lux.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { meterProbes } from '../../../src/solver/probes.ts';

export const meanOf = (values) => [...values].reduce((sum, value) => sum + value, 0) / values.length;

export const meterLux = (plan, options = {}, pool = new SolverPool(inProcess)) =>
  luxAt(pool, plan, meterProbes(plan), options);

/** A meter's error is its difference over the reference, or over a tenth of the mean reference if that is more. */
export function errorsOf(values, references) {
  const floor = meanOf(references) / 10;
  const errors = [...references].map((reference, i) => Math.abs(values[i] - reference) / Math.max(reference, floor));
  return { rms: Math.sqrt(meanOf(errors.map((error) => error ** 2))), worst: Math.max(...errors) };
}

/** Against the meters that a reference file lists; `meters` may hold more. */
export function errorsAgainst(expected, meters, key = 'lux') {
  const byId = new Map(meters.map((meter) => [meter.id, meter[key]]));
  return errorsOf(
    expected.meters.map(({ id }) => byId.get(id)),
    expected.meters.map((meter) => meter[key]),
  );
}

/** The largest relative difference. */
export const worstRatio = (values, references) =>
  Math.max(...[...references].map((reference, i) => Math.abs(values[i] - reference) / (reference || 1)));
