import { cross3, degrees, distance3, dot3, sub3, type Vec3 } from '../../plan/vector.ts';

/** Where someone looks from. Both directions are unit, and square to each other. */
export interface Gaze {
  eye: Vec3;
  ahead: Vec3;
  /** Towards the top of the head. */
  up: Vec3;
}

/** A lamp, or a piece of a long one, as it is seen from an eye. */
export interface GlareSource {
  position: Vec3;
  /** Towards the eye. */
  candela: number;
  /** Its luminous area, projected towards the eye. */
  areaM2: number;
}

/** UGR holds from this projected area up. Anything smaller, such as a GU10, glares as if it had this area. */
export const SMALL_SOURCE_M2 = 0.005;
/** Where the table of Guth's index in CIE 117 ends, as offsets over the distance ahead. The brow and the nose hide the rest. */
const FIELD_OF_VIEW = { up: 1.9, aside: 3 };
/** A room with nothing to reflect from would have an infinite UGR. */
const DARKEST_BACKGROUND_CD_M2 = 0.1;

/**
 * Guth's position index p, in Levin's fit: how much less a source glares for lying `sigmaDeg` off the line of sight,
 * and `tauDeg` round that line from straight up.
 */
export const positionIndex = (sigmaDeg: number, tauDeg: number): number =>
  Math.exp(
    ((35.2 - 0.31889 * tauDeg - 1.22 * Math.exp((-2 * tauDeg) / 9)) * sigmaDeg) / 1e3 +
      ((21 + 0.26667 * tauDeg - 0.002963 * tauDeg ** 2) * sigmaDeg ** 2) / 1e5,
  );

/** Infinite out of sight. Guth measured nothing below the line of sight, so a lamp there counts as one as far to the side. */
export function positionIndexOf({ eye, ahead, up }: Gaze, position: Vec3): number {
  const offset = sub3(position, eye);
  const [aheadM, upM, asideM] = [dot3(offset, ahead), dot3(offset, up), Math.abs(dot3(offset, cross3(ahead, up)))];
  const isInSight = aheadM > 0 && Math.abs(upM) <= FIELD_OF_VIEW.up * aheadM && asideM <= FIELD_OF_VIEW.aside * aheadM;
  if (!isInSight) return Infinity;
  const tauDeg = upM > 0 ? degrees(Math.atan2(asideM, upM)) : 90;
  return positionIndex(degrees(Math.atan2(Math.hypot(upM, asideM), aheadM)), tauDeg);
}

/** Σ I² / (A r² p²), with I the candela, A the area and r the distance. It adds over lamps, and goes with the square of a dimmer's level. */
export const glareSum = (gaze: Gaze, sources: readonly GlareSource[]): number =>
  sources.reduce(
    (sum, { position, candela, areaM2 }) =>
      sum + ((candela / positionIndexOf(gaze, position) / distance3(position, gaze.eye)) ** 2 / areaM2 || 0),
    0,
  );

/**
 * The Unified Glare Rating of CIE 117: 8 log10(0.25 `sum` / Lb). The background luminance Lb is the reflected
 * illuminance at the eye over π. With no lamp in sight it is minus infinity.
 */
export const ugrOf = (sum: number, reflectedLux: number): number =>
  8 * Math.log10((0.25 * sum) / Math.max(reflectedLux / Math.PI, DARKEST_BACKGROUND_CD_M2));

/** The UGR at which each band starts: steps of the scale that people can tell apart, not the limits of any workplace. */
export const GLARE_BANDS = { none: -Infinity, slight: 16, uncomfortable: 22, dazzling: 28 } as const;
export type GlareBand = keyof typeof GLARE_BANDS;

/** By the whole number that is shown, so that the two never disagree. */
export const glareBand = (ugr: number): GlareBand =>
  (['dazzling', 'uncomfortable', 'slight'] as const).find((band) => Math.round(ugr) >= GLARE_BANDS[band]) ?? 'none';

export const isGlaring = (ugr: number): boolean => Math.round(ugr) >= GLARE_BANDS.uncomfortable;
