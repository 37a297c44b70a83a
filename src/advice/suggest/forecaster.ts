import { memoByRecord } from '../../plan/memo.ts';
import { edgesOf, polygonArea, polygonBounds } from '../../plan/polygon.ts';
import { atHeight, clamp, distance2 } from '../../plan/vector.ts';
import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { packScene } from '../../solver/packed-scene.ts';
import { packProbes } from '../../solver/probes.ts';
import { Tracer } from '../../solver/tracer.ts';
import { fromFrame, toFrame } from '../frame.ts';
import type { Sample } from '../samples.ts';
import { figuresOf } from '../verdict.ts';
import type { Goal } from './goal.ts';
import type { Job } from './mount.ts';
import type { Site } from './sites.ts';

export interface Forecast {
  mean: number;
  uniformity: number;
}

const MOST_POINTS = { area: 260, room: 120 };
const RIM_M = 0.005;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The indices of an even scatter of the goal's samples. An area's corners are kept, as the likeliest to be dark. */
function scatter({ samples, area, frame }: Goal): number[] {
  const share = (area ? MOST_POINTS.area : MOST_POINTS.room) / samples.length;
  const flat = samples.map(({ position }) =>
    toFrame(frame, position).with(1, toFrame(frame, position)[1] + position[2]),
  );
  const corners = [-1, 1].flatMap((a) =>
    [-1, 1].map((b) =>
      flat.reduce((best, [u, v], i) => (a * u + b * v > a * flat[best][0] + b * flat[best][1] ? i : best), 0),
    ),
  );
  return samples.flatMap((_, i) => ((i * GOLDEN) % 1 < share || (area && corners.includes(i)) ? i : []));
}

/** For each of some samples that lies along an area's edge, its index among them and a point on that edge. */
function rimOf({ area, upright, frame }: Goal, samples: Sample[]): (Sample & { index: number })[] {
  if (!area || upright) return [];
  const outward = (offset: number, side: number): number =>
    Math.abs(offset) > side / 2 - 0.08 ? Math.sign(offset) * (side / 2 - RIM_M) : offset;
  return samples.flatMap(({ position, normal }, index) => {
    const [u, v] = toFrame(frame, position);
    const [rimU, rimV] = [outward(u, frame.length), outward(v, frame.depth)];
    return rimU === u && rimV === v
      ? []
      : { index, normal, position: atHeight(fromFrame(frame, rimU, rimV), position[2]) };
  });
}

/**
 * A first guess at what one fixture adds by reflection, from the integrating-sphere formula E = Φ ρ / (A (1 − ρ)),
 * with ρ the room's mean reflectance and A the area of its surfaces. Most light lands first on the dark floor.
 */
function guessReflectedLux({ plan, luminaire, goal: { room } }: Job): number {
  const floor = polygonArea(room.outline);
  const walls = edgesOf(room.outline).reduce((sum, edge) => sum + distance2(...edge), 0) * room.height;
  const area = 2 * floor + walls;
  const mean = (floor * (room.floor.reflectance + room.ceiling.reflectance) + walls * room.walls.reflectance) / area;
  const first = (mean + 2 * room.floor.reflectance) / 3;
  return (
    (0.8 * resolveLuminaire(plan, luminaire).fluxLm * plan.maintenanceFactor * first) /
    (area * (1 - Math.min(mean, 0.9)))
  );
}

/** Only the surfaces in and round the goal's rooms can stand between it and a fixture there. */
export function tracerFor({ geometry, goal }: Job): Tracer {
  const { min, max } = polygonBounds(goal.rooms.flatMap((room) => room.outline));
  const near = geometry.surfaces.filter(({ bounds }) =>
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
 * near surfaces throw back, and a glow, for what the room does. Every layout that is solved corrects both.
 */
export class Forecaster {
  /** At the scatter of points, as are the arrays below. */
  readonly existing: Float32Array;
  private readonly gain: Float32Array;
  private readonly glow: Float32Array;
  private readonly sum: Float32Array;
  private readonly picked: number[];
  private readonly directOf: (site: Site) => Float32Array;
  /** Solved over foreseen: what the scatter of points misses. */
  private bias = { mean: 1, uniformity: 1 };

  constructor(job: Job, tracer: Tracer, existingLux: Float32Array) {
    this.picked = scatter(job.goal);
    this.existing = Float32Array.from(this.picked, (i) => existingLux[i]);
    this.gain = this.existing.slice().fill(1);
    this.glow = this.existing.slice().fill(guessReflectedLux(job));
    this.sum = this.existing.slice();
    const samples = this.picked.map((i) => job.goal.samples[i]);
    const rim = rimOf(job.goal, samples);
    const probes = packProbes([...samples, ...rim]);
    this.directOf = memoByRecord(({ source }: Site) => {
      const lux = tracer.direct(source, probes, 'draft');
      // Otherwise the search would hide a cabinet's shadow between the last row of samples and the wall.
      rim.forEach(({ index }, i) => {
        if (lux[samples.length + i] < 0.3 * lux[index]) lux[index] = lux[samples.length + i];
      });
      for (let i = 0; i < samples.length; i++) lux[i] *= job.plan.maintenanceFactor;
      return lux;
    });
  }

  /** Adds one fixture's light to `lux`, or with a `sign` of -1 takes it away. */
  add(lux: Float32Array, site: Site, sign = 1): void {
    const { gain, glow } = this;
    const direct = this.directOf(site);
    for (let i = 0; i < lux.length; i++) lux[i] += sign * (direct[i] * gain[i] + glow[i]);
  }

  forecast(sites: Site[]): Forecast {
    this.sum.set(this.existing);
    for (const site of sites) this.add(this.sum, site);
    const { mean, uniformity } = figuresOf(this.sum, 0);
    return { mean: mean * this.bias.mean, uniformity: uniformity * this.bias.uniformity };
  }

  /** From the lux at every sample of the goal, with the sites and without. Afterwards their forecast equals `solved`. */
  learn(sites: Site[], existingLux: Float32Array, addedLux: Float32Array, solved: Forecast): void {
    this.picked.forEach((sample, i) => (this.existing[i] = existingLux[sample]));
    const directs = sites.map(this.directOf);
    const direct = this.existing.map((_, i) => directs.reduce((sum, lux) => sum + lux[i], 0));
    const added = Float32Array.from(this.picked, (sample) => addedLux[sample]);
    const { slope, intercept } = fitLine(direct, added);
    added.forEach((lux, i) => {
      const local = clamp(lux / (slope * direct[i] + intercept) || 1, 0.85, 1.15);
      this.gain[i] = local * slope;
      this.glow[i] = (local * intercept) / sites.length;
    });
    this.bias = { mean: 1, uniformity: 1 };
    const { mean, uniformity } = this.forecast(sites);
    this.bias = { mean: mean ? solved.mean / mean : 1, uniformity: uniformity ? solved.uniformity / uniformity : 1 };
  }
}
