import type { Light } from '../geometry/light-source.ts';
import { type Aperture, type Envelope, envelopeOf } from '../geometry/rooms/envelope.ts';
import { cctToRgb, type Rgb } from '../photometry/color.ts';
import { memoByFirst, memoByRecord } from '../plan/memo.ts';
import type { Plan } from '../plan/schema.ts';
import { clamp, dot3 } from '../plan/vector.ts';
import { PATCH_COUNT } from './patches.ts';
import { groundLuminance, type Sky, skyOf } from './sky.ts';

/** The home as daylight meets it. */
export interface Exterior extends Envelope {
  facadeReflectance: number;
}

/**
 * Daylight as a light. Of class `window` it is the sky, the ground and whatever outdoors reflects, the sun's light
 * included; of class `sun` it is the beam alone.
 */
export interface Daylight {
  lightClass: 'window' | 'sun';
  exterior: Exterior;
  /** A whole sky, or one of its patches alone at 1 cd/m². */
  sky: Sky | number;
  /** About how much gets in. */
  fluxLm: number;
}

export type AnyLight = Light | Daylight;

const USUAL_FACADE_REFLECTANCE = 0.3;

const withFacade = memoByFirst((envelope: Envelope, facadeReflectance: number): Exterior => ({
  ...envelope,
  facadeReflectance,
}));

/** Of a whole plan. */
export const exteriorOf = (plan: Plan): Exterior =>
  withFacade(envelopeOf(plan), plan.site?.facade.reflectance ?? USUAL_FACADE_REFLECTANCE);

/** Glass passes about this much of its head-on transmittance when light comes from all sides. */
export const DIFFUSE_SHARE = 0.88;

/** The lumens that an aperture lets in with nothing in the way, from the sky and the ground, and from the sun. */
export function unshadedFlux({ areaM2, inward, glazing }: Aperture, sky: Sky): Record<Daylight['lightClass'], number> {
  const clearM2 = areaM2 * (glazing ? glazing.transmittance * DIFFUSE_SHARE * (glazing.blind ?? 1) : 1);
  const skyShare = (1 - inward[2]) / 2;
  return {
    window: clearM2 * (skyShare * sky.skyLux + (1 - skyShare) * Math.PI * groundLuminance(sky)),
    sun: clearM2 * sky.sunLux * Math.max(0, -dot3(inward, sky.sun)),
  };
}

/** The sky, and the sun if it shines. */
export const lightsUnder = memoByFirst((sky: Sky, exterior: Exterior): Daylight[] =>
  (sky.sunLux ? (['window', 'sun'] as const) : (['window'] as const)).map((lightClass) => ({
    lightClass,
    exterior,
    sky,
    fluxLm: exterior.apertures.reduce((sum, aperture) => sum + unshadedFlux(aperture, sky)[lightClass], 0),
  })),
);

const NIGHT: Daylight[] = [];

/** Of a whole plan; none at night. */
export function daylightsOf(plan: Plan): Daylight[] {
  const sky = skyOf(plan);
  return sky ? lightsUnder(sky, exteriorOf(plan)) : NIGHT;
}

/** Sky and sunlit ground mix to about the white of an overcast day. */
const SKY_K = 6500;
/** The sun reddens from the first to the second as it sinks through its last 30 degrees. */
const SUN_K = { high: 5400, setting: 2600 };

export const sunCctK = ({ sun }: Sky): number =>
  SUN_K.setting + (SUN_K.high - SUN_K.setting) * Math.sqrt(clamp(2 * sun[2], 0, 1));

/** Of luminance 1. The maintenance factor is for lamps alone. */
export const daylightRgb = ({ lightClass, sky }: Daylight): Rgb =>
  cctToRgb(lightClass === 'sun' && typeof sky !== 'number' ? sunCctK(sky) : SKY_K);

/** One for each patch, at 1 cd/m². Any sky is a weighted sum of them. */
export const patchLights = memoByRecord((exterior: Exterior): Daylight[] =>
  Array.from({ length: PATCH_COUNT }, (_, sky) => ({ lightClass: 'window', exterior, sky, fluxLm: 1 })),
);
