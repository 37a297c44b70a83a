import { memoByFirst, memoByRecord } from '../plan/memo.ts';
import type { Moment, SkyKind } from '../plan/records/daylight.ts';
import type { Site } from '../plan/records/site.ts';
import type { Plan } from '../plan/schema.ts';
import { clamp, radians, type Vec3 } from '../plan/vector.ts';
import { sunAt, type SunPlace, towardsSun } from './sun.ts';

/**
 * How luminance is spread over a sky. With Z the angle from the zenith and χ that from the sun, it is proportional to
 * (1 + a exp(b / cos Z)) (base + c exp(d χ) + e cos² χ): the form of both CIE S 011 and Perez 1993.
 */
export interface SkyShape {
  a: number;
  b: number;
  c: number;
  d: number;
  e: number;
  base: number;
}

/** All the light outdoors at one moment. */
export interface Sky {
  /** Unit, towards the sun, in plan space. */
  sun: Vec3;
  /** Direct, facing the sun; 0 once it has set. */
  sunLux: number;
  /** Diffuse, on open level ground. */
  skyLux: number;
  /** Absent for the overcast sky, (1 + 2 cos Z) / 3. */
  shape?: SkyShape;
  groundReflectance: number;
}

const cieShape = (a: number, b: number, c: number, d: number, e: number): SkyShape => ({
  a,
  b,
  c,
  d,
  e,
  base: 1 - c * Math.exp((d * Math.PI) / 2),
});

/** CIE types 16, 8 and 12. */
const SHAPES: Record<SkyKind, SkyShape | undefined> = {
  overcast: undefined,
  hazy: cieShape(0, -1, 10, -3, 0.45),
  clear: cieShape(-1, -0.32, 10, -3, 0.45),
};

/** Keeps b / cos Z finite at the horizon. */
const LOWEST_COSINE = 0.01;

/** The sky's luminance in a direction above the horizon, up to a factor. */
export function relativeLuminance({ shape, sun }: Sky, x: number, y: number, z: number): number {
  if (!shape) return 1 + 2 * z;
  const { a, b, c, d, e, base } = shape;
  const cosine = clamp(x * sun[0] + y * sun[1] + z * sun[2], -1, 1);
  const gradation = 1 + a * Math.exp(b / Math.max(z, LOWEST_COSINE));
  return Math.max(0, gradation * (base + c * Math.exp(d * Math.acos(cosine)) + e * cosine * cosine));
}

const SPIRAL_POINTS = 2584;
const GOLDEN_ANGLE_RAD = Math.PI * (3 - Math.sqrt(5));

/** What turns `relativeLuminance` into cd/m², from its mean over a spiral of directions that are spread by their cosine. */
export const luminanceScale = memoByRecord((sky: Sky): number => {
  let sum = 0;
  for (let i = 0; i < SPIRAL_POINTS; i++) {
    const level = Math.sqrt((i + 0.5) / SPIRAL_POINTS);
    sum += relativeLuminance(
      sky,
      level * Math.cos(i * GOLDEN_ANGLE_RAD),
      level * Math.sin(i * GOLDEN_ANGLE_RAD),
      Math.sqrt(1 - level * level),
    );
  }
  return (sky.skyLux * SPIRAL_POINTS) / (Math.PI * sum);
});

/** Sky and sun together, on open level ground. */
export const globalLux = ({ sun, sunLux, skyLux }: Sky): number => skyLux + sunLux * Math.max(0, sun[2]);

/** Everything below the horizon is this bright, in cd/m². */
export const groundLuminance = (sky: Sky): number => (sky.groundReflectance * globalLux(sky)) / Math.PI;

/** The IES's daylight availability: the sky gives A + B sin^C(altitude) lx, and the air takes exp(-extinction / sin) of the sun. */
const AVAILABILITY: Record<SkyKind, { A: number; B: number; C: number; extinction: number }> = {
  overcast: { A: 300, B: 21_000, C: 1, extinction: Infinity },
  hazy: { A: 300, B: 45_000, C: 1, extinction: 0.8 },
  clear: { A: 800, B: 15_500, C: 0.5, extinction: 0.21 },
};
const SUN_ABOVE_AIR_LUX = 127_500;
/** Twilight falls from some 800 lx at sunset to 3.4 lx with the sun 6 degrees down. */
const TWILIGHT_DECADES_PER_DEG = 0.39;

export function usualLux(kind: SkyKind, altitudeDeg: number): Pick<Sky, 'skyLux' | 'sunLux'> {
  const { A, B, C, extinction } = AVAILABILITY[kind];
  if (altitudeDeg <= 0) return { skyLux: A * 10 ** (TWILIGHT_DECADES_PER_DEG * altitudeDeg), sunLux: 0 };
  const sine = Math.sin(radians(altitudeDeg));
  return { skyLux: A + B * sine ** C, sunLux: SUN_ABOVE_AIR_LUX * Math.exp(-extinction / sine) };
}

/** The sky of a kind with the sun at a place. Lux that are not given are the usual ones. */
export function skyWith(
  { north, groundReflectance }: Pick<Site, 'north' | 'groundReflectance'>,
  place: SunPlace,
  { sky, skyLux, sunLux }: Omit<Moment, 'time'>,
): Sky {
  const usual = usualLux(sky, place.altitude);
  return {
    sun: towardsSun(place, north),
    sunLux: place.altitude > 0 ? (sunLux ?? usual.sunLux) : 0,
    skyLux: skyLux ?? usual.skyLux,
    shape: SHAPES[sky],
    groundReflectance,
  };
}

export const skyAt = memoByFirst((moment: Moment, site: Site): Sky =>
  skyWith(site, sunAt(site, new Date(moment.time)), moment),
);

/** Undefined at night. */
export const skyOf = ({ site, daylight }: Plan): Sky | undefined => site && daylight && skyAt(daylight, site);
