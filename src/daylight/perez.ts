import { inChunks } from '../plan/group.ts';
import { clamp, radians } from '../plan/vector.ts';
import type { Sky, SkyShape } from './sky.ts';

// The all-weather sky of Perez, Seals and Michalsky (1993), and the luminous efficacies of Perez and others (1990).

/** The clearness ε at which each of the eight classes of sky gives way to the next. */
const CLASS_BOUNDS = [1.065, 1.23, 1.5, 1.95, 2.8, 4.5, 6.2];

/** For each class, four numbers for each of a to e: x = x1 + x2 Z + Δ (x3 + x4 Z). */
// prettier-ignore
const SHAPES = [
  [1.3525, -0.2576, -0.269, -1.4366, -0.767, 0.0007, 1.2734, -0.1233, 2.8, 0.6004, 1.2375, 1.0, 1.8734, 0.6297, 0.9738, 0.2809, 0.0356, -0.1246, -0.5718, 0.9938],
  [-1.2219, -0.773, 1.4148, 1.1016, -0.2054, 0.0367, -3.9128, 0.9156, 6.975, 0.1774, 6.4477, -0.1239, -1.5798, -0.5081, -1.7812, 0.108, 0.2624, 0.0672, -0.219, -0.4285],
  [-1.1, -0.2515, 0.8952, 0.0156, 0.2782, -0.1812, -4.5, 1.1766, 24.7219, -13.0812, -37.7, 34.8438, -5.0, 1.5218, 3.9229, -2.6204, -0.0156, 0.1597, 0.4199, -0.5562],
  [-0.5484, -0.6654, -0.2672, 0.7117, 0.7234, -0.6219, -5.6812, 2.6297, 33.3389, -18.3, -62.25, 52.0781, -3.5, 0.0016, 1.1477, 0.1062, 0.4659, -0.3296, -0.0876, -0.0329],
  [-0.6, -0.3566, -2.5, 2.325, 0.2937, 0.0496, -5.6812, 1.8415, 21.0, -4.7656, -21.5906, 7.2492, -3.5, -0.1554, 1.4062, 0.3988, 0.0032, 0.0766, -0.0656, -0.1294],
  [-1.0156, -0.367, 1.0078, 1.4051, 0.2875, -0.5328, -3.85, 3.375, 14.0, -0.9999, -7.1406, 7.5469, -3.4, -0.1078, -1.075, 1.5702, -0.0672, 0.4016, 0.3017, -0.4844],
  [-1.0, 0.0211, 0.5025, -0.5119, -0.3, 0.1922, 0.7023, -1.6317, 19.0, -5.0, 1.2438, -1.9094, -4.0, 0.025, 0.3844, 0.2656, 1.0468, -0.3788, -2.4517, 1.4656],
  [-1.05, 0.0289, 0.426, 0.359, -0.325, 0.1156, 0.7781, 0.0025, 31.0625, -14.5, -46.1148, 55.375, -7.2312, 0.405, 13.35, 0.6234, 1.5, -0.6426, 1.8564, 0.5636],
];

const DIFFUSE_EFFICACIES = [
  [97.24, -0.46, 12.0, -8.91],
  [107.22, 1.15, 0.59, -3.95],
  [104.97, 2.96, -5.53, -8.77],
  [102.39, 5.59, -13.95, -13.9],
  [100.71, 5.94, -22.75, -23.74],
  [106.42, 3.83, -36.15, -28.83],
  [141.88, 1.9, -53.24, -14.03],
  [152.23, 0.35, -45.27, -7.98],
];

const DIRECT_EFFICACIES = [
  [57.2, -4.55, -2.98, 117.12],
  [98.99, -3.46, -1.21, 12.38],
  [109.83, -4.9, -1.71, -8.81],
  [110.34, -5.84, -1.99, -4.56],
  [106.36, -3.97, -1.75, -6.16],
  [107.19, -1.25, -1.51, -26.73],
  [105.75, 0.77, -1.26, -34.44],
  [101.18, 1.58, -1.1, -8.29],
];

const SOLAR_CONSTANT_W_M2 = 1367;

/** What a weather station measures, in W/m², with the sun at this altitude. */
export interface Irradiance {
  diffuse: number;
  /** Facing the sun. */
  direct: number;
  altitudeDeg: number;
  dayOfYear: number;
}

/** The sun's angle from the zenith Z, the sky's class by its clearness, and its brightness Δ, within the model's range. */
function stateOf({ diffuse, direct, altitudeDeg, dayOfYear }: Irradiance): {
  zenith: number;
  kind: number;
  brightness: number;
} {
  const zenith = radians(90 - altitudeDeg);
  const correction = 1.041 * zenith ** 3;
  const clearness = ((diffuse + direct) / (diffuse || 1e-6) + correction) / (1 + correction);
  // Kasten 1966.
  const airMass = 1 / (Math.cos(zenith) + 0.15 * (3.885 + altitudeDeg) ** -1.253);
  const aboveAir = SOLAR_CONSTANT_W_M2 * (1 + 0.033 * Math.cos((2 * Math.PI * dayOfYear) / 365));
  const kind = CLASS_BOUNDS.filter((bound) => clearness >= bound).length;
  return { zenith, kind, brightness: clamp((diffuse * airMass) / aboveAir, 0.01, 0.6) };
}

export function perezShape(irradiance: Irradiance): SkyShape {
  const { zenith, kind, ...state } = stateOf(irradiance);
  // The fit for partly cloudy skies turns inside out when they are dim.
  const brightness = kind >= 1 && kind <= 4 ? Math.max(state.brightness, 0.2) : state.brightness;
  const [a, b, c, d, e] = inChunks(SHAPES[kind], 4);
  const fitted = ([x1, x2, x3, x4]: number[]): number => x1 + x2 * zenith + brightness * (x3 + x4 * zenith);
  return {
    a: fitted(a),
    b: Math.min(fitted(b), 0),
    c: kind ? fitted(c) : Math.exp((brightness * (c[0] + c[1] * zenith)) ** c[2]) - c[3],
    d: kind ? fitted(d) : -Math.exp(brightness * (d[0] + d[1] * zenith)) + d[2] + brightness * d[3],
    e: fitted(e),
    base: 1,
  };
}

export function perezLux(irradiance: Irradiance, dewPointC: number): Pick<Sky, 'skyLux' | 'sunLux'> {
  const { zenith, kind, brightness } = stateOf(irradiance);
  const waterCm = Math.exp(0.07 * dewPointC - 0.075);
  const weighted = (factors: number[], terms: number[]): number =>
    Math.max(
      0,
      terms.reduce((sum, term, i) => sum + term * factors[i], 0),
    );
  return {
    skyLux:
      irradiance.diffuse * weighted(DIFFUSE_EFFICACIES[kind], [1, waterCm, Math.cos(zenith), Math.log(brightness)]),
    sunLux:
      irradiance.direct * weighted(DIRECT_EFFICACIES[kind], [1, waterCm, Math.exp(5.73 * zenith - 5), brightness]),
  };
}
