import { nameOf } from '../plan/lookup.ts';
import type { Plan, RecordRef } from '../plan/schema.ts';
import { storeyView } from '../plan/storey-view.ts';
import { type Area, areaRef, type AreaRef, areaRoom } from './areas.ts';
import { nameDarkPart, type DarkPart } from './dark-part.ts';
import { type Dimming, dimmingIn } from './dimmed.ts';
import { areaGrid } from './samples.ts';
import { TASK_UNIFORMITY } from './targets.ts';

export interface Figures {
  mean: number;
  min: number;
  /** Minimum over mean. */
  uniformity: number;
  /** The fraction of the area at or above the target. */
  coverage: number;
}

export interface JudgedRef extends RecordRef {
  list: AreaRef['list'] | 'stairs';
}

export interface Verdict extends Figures {
  ref: JudgedRef;
  name: string;
  targetLux: number;
  minUniformity: number;
  met: boolean;
  /** Absent when the target is met, and when the light is too weak all over. */
  dark?: DarkPart;
  /** Of its room's lights, or its own for stairs. Only where the target is not met. */
  dimming?: Dimming;
  /** In plain words, without the name: "62 % reaches 500 lx; the right end is dark". */
  summary: string;
}

/** Less rounds to 0 lx. */
export const NO_LIGHT_LUX = 0.5;
/** At this uniformity no part stands out as dark. */
const EVEN = 0.8;
/** Above this multiple of its target an area has more light than it needs. */
export const OVERSHOOT = 1.5;

/** Never rounds up to 100 % or down to 0 %. */
export const percent = (fraction: number): string =>
  `${fraction > 0 && fraction < 1 ? Math.min(99, Math.max(1, Math.round(fraction * 100))) : Math.round(fraction * 100)} %`;

/** How every judged figure is shown: rounded down, so that one that misses its target never reads as if it met it. */
export const wholeLux = (lux: number): number => Math.floor(Math.max(0, lux));

/** A uniformity that misses its limit must not read as if it met it. */
export const roundedDown = (uniformity: number): string =>
  (Math.floor(Math.max(0, uniformity) * 100 + 1e-6) / 100).toFixed(2);

/** The figures of equal cells. */
export function figuresOf(lux: ArrayLike<number>, targetLux: number): Figures {
  let [sum, min, reaching] = [0, Infinity, 0];
  for (let i = 0; i < lux.length; i++) {
    sum += lux[i];
    min = Math.min(min, lux[i]);
    if (lux[i] >= targetLux) reaching++;
  }
  if (!lux.length) return { mean: 0, min: 0, uniformity: 0, coverage: 0 };
  const mean = sum / lux.length;
  return { mean, min, uniformity: mean > 0 ? min / mean : 0, coverage: reaching / lux.length };
}

export const uniformityLimit = (area: Area): number => area.minUniformity ?? TASK_UNIFORMITY;

function summarise({ mean, coverage, targetLux, met, dark, dimming }: Omit<Verdict, 'summary'>): string {
  const reach = `${coverage ? percent(coverage) : 'none of it'} reaches ${targetLux} lx`;
  if (met) return `well lit, ${wholeLux(mean)} lx on average; ${reach}`;
  if (dimming?.isOff) return 'the room’s lights are switched off';
  if (mean < NO_LIGHT_LUX) return 'no light reaches it';
  if (!dark) return `${reach}; it is too dim all over, at ${wholeLux(mean)} lx`;
  const where = `${dark.place} ${dark.plural ? 'are' : 'is'}`;
  return coverage === 1 ? `bright enough but uneven; ${where} much darker` : `${reach}; ${where} dark`;
}

/** The lux up to which a part counts as dark. Undefined when the target is met, or no part stands out. */
export function darkLimitOf(
  { mean, min, uniformity }: Figures,
  targetLux: number,
  minUniformity: number,
): number | undefined {
  const isMet = mean >= targetLux && uniformity >= minUniformity;
  if (isMet || mean < NO_LIGHT_LUX || uniformity >= Math.max(EVEN, minUniformity)) return undefined;
  return Math.max((min + mean) / 2, Math.min(minUniformity * Math.max(targetLux, mean), EVEN * mean));
}

/** Judges an area from the lux at each of `areaGrid(plan, area).samples`. */
export function judgeArea(plan: Plan, area: Area, lux: ArrayLike<number>): Verdict {
  const { targetLux } = area;
  const minUniformity = uniformityLimit(area);
  const figures = figuresOf(lux, targetLux);
  const met = figures.mean >= targetLux && figures.uniformity >= minUniformity;
  const darkLimit = darkLimitOf(figures, targetLux, minUniformity);
  let dark: DarkPart | undefined;
  if (darkLimit !== undefined) {
    const view = storeyView(plan, area.storey);
    const positions = areaGrid(view, area).samples.map((sample) => sample.position);
    dark = nameDarkPart(
      view,
      area,
      positions,
      Array.from(lux, (value) => value <= darkLimit),
    );
  }
  const dimming = met ? undefined : dimmingIn(plan, areaRoom(plan, area));
  const verdict = { ref: areaRef(area), name: nameOf(area), targetLux, minUniformity, ...figures, met, dark, dimming };
  return { ...verdict, summary: summarise(verdict) };
}
