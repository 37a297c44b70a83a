import { type AnyLight, daylightRgb, exteriorOf, lightsUnder } from '../daylight/lights.ts';
import { skyOf } from '../daylight/sky.ts';
import { buildGeometry } from '../geometry/build.ts';
import type { LightSource } from '../geometry/light-source.ts';
import { channelOf, lightSources, sourceWeightRgb } from '../geometry/light-sources.ts';
import { tracedSurfaces } from '../geometry/obstacles.ts';
import { luminance, type Rgb } from '../photometry/color.ts';
import { groupBy } from '../plan/group.ts';
import { polygonArea } from '../plan/polygon.ts';
import type { Plan } from '../plan/schema.ts';
import { isStoreyView, wholePlan } from '../plan/storey-view.ts';
import type { GroupLight, SolveOptions, SolveRequest, SolverPool } from './pool.ts';
import { joinProbes, PROBE_LENGTH, probeCount, type Probes, raisedProbes } from './probes.ts';
import { EFFORT } from './quality.ts';
import { WHITE } from './tracer.ts';

/** At each probe. `lux` includes `direct`. */
export interface Lux {
  lux: Float32Array;
  direct: Float32Array;
}

/** The weighted sum of groups' light. A weight is level times colour, so dimming traces no rays. */
export function luxOf(
  lights: readonly Pick<GroupLight, 'direct' | 'reflected'>[],
  weights: readonly Rgb[],
  count = lights[0]?.direct.length,
): Lux {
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

export interface LuxOptions extends SolveOptions {
  /** Leaves noisy probes as they are, which is quicker where light only arrives by reflection. */
  onePass?: boolean;
}

/** Each pass fills this share of the progress that is left, as nobody knows yet whether another will follow. */
const PASS_SHARE = 0.7;

/** A place with less than this share of the plan's lumens per square metre is dark, and its noise is of no interest. */
const DARK_SHARE = 0.02;

function darkLuxOf<Source extends AnyLight>(plan: Plan, { groups, weightOf }: SolveRequest<Source>): number {
  const { min, max } = buildGeometry(plan).bounds;
  const roomsM2 = plan.rooms.reduce((sum, room) => sum + polygonArea(room.outline), 0);
  const fluxLm = groups.flat().reduce((sum, source) => sum + source.fluxLm * luminance(weightOf?.(source) ?? WHITE), 0);
  return (DARK_SHARE * fluxLm) / (roomsM2 || (max[0] - min[0]) * (max[1] - min[1]) || 1);
}

function noisyProbes(lights: readonly GroupLight[], noise: number, darkLux: number): number[] {
  const { lux } = luxOf(
    lights,
    lights.map(() => WHITE),
  );
  const noisy: number[] = [];
  for (let i = 0; i < lux.length; i++) {
    let variance = 0;
    for (const light of lights) variance += light.variance[i];
    if (lux[i] > 0 && variance > (noise * Math.max(lux[i], darkLux)) ** 2) noisy.push(i);
  }
  return noisy;
}

/** Solves, and then solves the noisy probes again with more rays. The weights play no part in which those are. */
async function solveLux<Source extends AnyLight>(
  pool: SolverPool,
  plan: Plan,
  request: SolveRequest<Source> & LuxOptions,
  weights: readonly Rgb[],
  noiseFactor = 1,
): Promise<Lux> {
  const { probes, quality = 'default', onePass, onProgress } = request;
  let left = 1;
  const pass = async (changes: Partial<SolveRequest<Source>>): Promise<GroupLight[]> => {
    const report = (fraction: number): void => onProgress?.(1 - left * (1 - PASS_SHARE * fraction));
    const lights = await pool.solve({ ...request, ...changes, onProgress: report });
    left *= 1 - PASS_SHARE;
    return lights;
  };

  let lights = await pass({});
  const result = luxOf(lights, weights, probeCount(probes));
  // Sources that are switched off give their share of the rays to the others.
  const lit = request.groups.map((group) =>
    group.filter((source) => luminance(request.weightOf?.(source) ?? WHITE) > 0),
  );
  let places: number[] | undefined;
  for (const [noise, higher] of onePass ? [] : (EFFORT[quality].retries ?? [])) {
    places = noisyProbes(lights, noiseFactor * noise, darkLuxOf(plan, request)).map((i) => places?.[i] ?? i);
    if (!places.length) break;
    const noisy = joinProbes(places.map((i) => probes.subarray(i * PROBE_LENGTH, (i + 1) * PROBE_LENGTH)));
    lights = await pass({ probes: noisy, quality: higher, groups: lit });
    const { lux, direct } = luxOf(lights, weights);
    places.forEach((place, i) => {
      result.lux[place] = lux[i];
      result.direct[place] = direct[i];
    });
  }
  onProgress?.(1);
  return result;
}

/** A storey is never solved alone, since light comes through its voids: its probes and blockers join the whole building. */
function inBuilding(plan: Plan, probes: Probes, options: LuxOptions): [Plan, Probes, LuxOptions] {
  const byM = isStoreyView(plan) ? plan.storey.elevation : 0;
  const blockers = options.blockers?.map((blocker) => ({
    ...blocker,
    bottomM: blocker.bottomM + byM,
    topM: blocker.topM + byM,
  }));
  return [wholePlan(plan), raisedProbes(probes, byM), { ...options, blockers }];
}

/** The lux of a plan's lamps as they are dimmed now. The probes are in building space, or for a storey view in that storey's. */
export function luxAt(pool: SolverPool, plan: Plan, probes: Probes, options: LuxOptions = {}): Promise<Lux> {
  if (isStoreyView(plan)) return luxAt(pool, ...inBuilding(plan, probes, options));
  const surfaces = tracedSurfaces(plan);
  const weightOf = (source: LightSource): Rgb => sourceWeightRgb(plan, source);
  return solveLux(pool, plan, { ...options, surfaces, groups: [lightSources(plan)], probes, weightOf }, [WHITE]);
}

/**
 * Like `luxAt`, but solved circuit by circuit at full output. The first solve takes a little longer; after it,
 * a change of level or colour is a sum, and a moved fixture touches only its own circuit.
 */
export function luxByCircuit(pool: SolverPool, plan: Plan, probes: Probes, options: LuxOptions = {}): Promise<Lux> {
  if (isStoreyView(plan)) return luxByCircuit(pool, ...inBuilding(plan, probes, options));
  const groups = [...groupBy(lightSources(plan), channelOf).values()];
  const weights = groups.map(([source]) => sourceWeightRgb(plan, source));
  return solveLux(pool, plan, { ...options, surfaces: tracedSurfaces(plan), groups, probes }, weights);
}

/** The sky is known less well than a lamp, and its figures are held to 3 %, not 2. */
const DAYLIGHT_NOISE_FACTOR = 1.5;

/** The lux that a sky and its sun give, at first the plan's own, without the lamps; `direct` is the sun's beam. Probes are as for `luxAt`. */
export function daylightAt(
  pool: SolverPool,
  plan: Plan,
  probes: Probes,
  options: LuxOptions = {},
  sky = skyOf(plan),
): Promise<Lux> {
  if (isStoreyView(plan)) return daylightAt(pool, ...inBuilding(plan, probes, options), sky);
  const groups = [sky ? lightsUnder(sky, exteriorOf(plan)) : []];
  const request = { ...options, surfaces: tracedSurfaces(plan), groups, probes, weightOf: daylightRgb };
  return solveLux(pool, plan, request, [WHITE], DAYLIGHT_NOISE_FACTOR);
}
