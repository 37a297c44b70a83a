import { buildGeometry } from '../../geometry/build.ts';
import { shaftsOf } from '../../geometry/voids.ts';
import { edgesOf, polygonArea, polygonBounds } from '../../plan/polygon.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { clamp, distance2 } from '../../plan/vector.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { packScene } from '../../solver/packed-scene.ts';
import { packProbes, type Probes, raisedProbes } from '../../solver/probes.ts';
import { Tracer } from '../../solver/tracer.ts';
import { endsOf } from '../stairs/flight.ts';
import { figuresOf } from '../verdict.ts';
import type { Goal } from './goal.ts';
import { dimHalfLuxOf } from './halves.ts';
import type { Job } from './mount.ts';
import type { Site } from './sites.ts';
import type { Watch } from './watch.ts';

export interface Forecast {
  mean: number;
  uniformity: number;
  /** The least lux on the rim, over the mean. */
  rimUniformity: number;
  /** The mean of a room's dimmest half. */
  dimHalfLux: number;
}

const NO_BIAS = { mean: 1, uniformity: 1 };

/** From the lux at `count` samples, then at any more that count towards the minimum alone, and then at the rim. */
export function forecastOf(lux: Float32Array, halves: number[][], count: number, rimStart = count): Forecast {
  let [sum, least, leastOnRim] = [0, Infinity, Infinity];
  for (let i = 0; i < count; i++) sum += lux[i];
  for (let i = 0; i < rimStart; i++) if (lux[i] < least) least = lux[i];
  for (let i = rimStart; i < lux.length; i++) if (lux[i] < leastOnRim) leastOnRim = lux[i];
  const mean = sum / count;
  return {
    mean,
    uniformity: least / mean || 0,
    rimUniformity: Math.min(1, leastOnRim / mean || 0),
    dimHalfLux: dimHalfLuxOf(halves, lux),
  };
}

/**
 * A first guess at what one fixture adds by reflection, from the integrating-sphere formula E = Φ ρ / (A (1 − ρ)),
 * with ρ the room's mean reflectance and A the area of its surfaces. Most light lands first on the dark floor.
 */
function guessReflectedLux({ plan, luminaire, goal: { room } }: Job): number {
  const floor = polygonArea(room.outline);
  const walls = edgesOf(room.outline).reduce((sum, edge) => sum + distance2(...edge), 0) * room.height;
  const area = 2 * floor + walls;
  const mean =
    (floor * (room.floor.reflectance + (room.roofless ? 0 : room.ceiling.reflectance)) +
      walls * room.walls.reflectance) /
    area;
  const first = (mean + 2 * room.floor.reflectance) / 3;
  return (
    (0.8 * resolveLuminaire(plan, luminaire).fluxLm * plan.maintenanceFactor * first) /
    (area * (1 - Math.min(mean, 0.9)))
  );
}

/** The goal's storey, and those above that voids or its stairs lead to. */
function storeysInReach(view: StoreyView, { stairs }: Goal): StoreyView[] {
  const above = (from: StoreyView): StoreyView[] => {
    const uppers = shaftsOf(view.building).flatMap(({ lower, upper }) => (lower === from ? upper : []));
    return [...new Set(uppers)].flatMap((upper) => [upper, ...above(upper)]);
  };
  return [view, ...above(view), ...(stairs ? [endsOf(view, stairs)[1].view] : [])];
}

/** In building space. Only the surfaces in and round the goal's rooms can stand between it and a fixture there. */
export function tracerFor({ plan, goal }: Job): Tracer {
  const storeyIds = new Set(storeysInReach(plan, goal).map(({ storey }) => storey.id));
  const { min, max } = polygonBounds(goal.rooms.flatMap((room) => room.outline));
  const near = buildGeometry(plan.building).surfaces.filter(
    ({ bounds, storeyId = plan.storey.id }) =>
      storeyIds.has(storeyId) &&
      [0, 1].every((axis) => bounds.min[axis] <= max[axis] + 0.01 && bounds.max[axis] >= min[axis] - 0.01),
  );
  return new Tracer(packScene(near));
}

/** The least-squares line y = slope x + intercept, with a slope of at least 1 and no negative intercept. */
function fitLine(xs: Float32Array, ys: Float32Array): { slope: number; intercept: number } {
  const [meanX, meanY] = [figuresOf(xs, 0).mean, figuresOf(ys, 0).mean];
  const spread = xs.reduce((sum, x) => sum + (x - meanX) ** 2, 0);
  const together = xs.reduce((sum, x, i) => sum + (x - meanX) * (ys[i] - meanY), 0);
  const slope = spread > 0 ? clamp(together / spread, 1, meanY / meanX) : 1;
  return { slope, intercept: meanY - slope * meanX };
}

/**
 * Foresees a layout's figures without solving it. A fixture adds its own shadowed direct light times a gain, for what
 * near surfaces throw back, and an ambient term, for what the room does. Every layout that is solved corrects both.
 */
export class Forecaster {
  /** At the watched samples and then the rim, as are the arrays below. */
  readonly existing: Float32Array;
  private readonly gain: Float32Array;
  private readonly ambient: Float32Array;
  private readonly sum: Float32Array;
  private readonly picked: number[];
  private readonly halves: number[][];
  private readonly probes: Probes;
  private readonly directs = new Map<Site, Float32Array>();
  /** Solved over foreseen: what the scatter misses. */
  private bias = NO_BIAS;

  constructor(
    private readonly job: Job,
    private readonly tracer: Tracer,
    readonly watch: Watch,
    existingLux: Float32Array,
  ) {
    const { samples, rim } = job.goal;
    const inside = [...watch.scatter, ...watch.suspects];
    this.halves = job.goal.halves.map((half) => watch.scatter.flatMap((sample, i) => (half.includes(sample) ? i : [])));
    this.picked = [...inside, ...rim.samples.map((_, i) => samples.length + i)];
    this.probes = raisedProbes(
      packProbes([...inside.map((i) => samples[i]), ...rim.samples]),
      job.goal.storey.elevation,
    );
    this.existing = Float32Array.from(this.picked, (i) => existingLux[i]);
    this.gain = this.existing.slice().fill(job.plan.maintenanceFactor);
    this.ambient = this.existing.slice().fill(guessReflectedLux(job));
    this.sum = this.existing.slice();
  }

  /** Adds one fixture's light to `lux`, or with a `sign` of -1 takes it away. */
  add(lux: Float32Array, site: Site, sign = 1): void {
    const { gain, ambient } = this;
    const direct = this.directOf(site);
    for (let i = 0; i < lux.length; i++) lux[i] += sign * (direct[i] * gain[i] + ambient[i]);
  }

  forecast(sites: Site[]): Forecast {
    this.sum.set(this.existing);
    for (const site of sites) this.add(this.sum, site);
    const rimStart = this.sum.length - this.job.goal.rim.samples.length;
    const { mean, uniformity, rimUniformity, dimHalfLux } = forecastOf(
      this.sum,
      this.halves,
      this.watch.scatter.length,
      rimStart,
    );
    return {
      mean: mean * this.bias.mean,
      uniformity: uniformity * this.bias.uniformity,
      rimUniformity: rimUniformity / this.bias.mean,
      dimHalfLux: dimHalfLux * this.bias.mean,
    };
  }

  /** From the goal's lux with the sites and without. */
  learn(sites: Site[], existingLux: Float32Array, addedLux: Float32Array, solved: Forecast): void {
    const { maintenanceFactor } = this.job.plan;
    this.picked.forEach((sample, i) => (this.existing[i] = existingLux[sample]));
    const directs = sites.map((site) => this.directOf(site));
    const direct = this.existing.map((_, i) => maintenanceFactor * directs.reduce((sum, lux) => sum + lux[i], 0));
    const added = Float32Array.from(this.picked, (sample) => addedLux[sample]);
    const { slope, intercept } = fitLine(direct, added);
    added.forEach((lux, i) => {
      const local = clamp(lux / (slope * direct[i] + intercept) || 1, 0.85, 1.15);
      this.gain[i] = local * slope * maintenanceFactor;
      this.ambient[i] = (local * intercept) / sites.length;
    });
    this.bias = NO_BIAS;
    const { mean, uniformity } = this.forecast(sites);
    // The darkest point of a very uneven layout says nothing of how well an even one is foreseen.
    const isTelling = uniformity > 0.75 * this.job.goal.minUniformity;
    this.bias = { mean: mean ? solved.mean / mean : 1, uniformity: isTelling ? solved.uniformity / uniformity : 1 };
  }

  private directOf(site: Site): Float32Array {
    let lux = this.directs.get(site);
    if (!lux) this.directs.set(site, (lux = this.tracer.direct(site.source, this.probes, 'draft')));
    return lux;
  }
}
