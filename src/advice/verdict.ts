import { nameOf } from '../plan/lookup.ts';
import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { areaRef, type Area, type AreaRef } from './areas.ts';
import { nameDarkPart, type DarkPart } from './dark-part.ts';
import { areaGrid } from './samples.ts';
import { roomTargetLux, TASK_UNIFORMITY } from './targets.ts';

export interface Figures {
  mean: number;
  min: number;
  /** Minimum over mean. */
  uniformity: number;
  /** The fraction of the area at or above the target. */
  coverage: number;
}

export interface Verdict extends Figures {
  ref: AreaRef;
  name: string;
  targetLux: number;
  minUniformity: number;
  met: boolean;
  /** Absent when the target is met, and when the light is too weak all over. */
  dark?: DarkPart;
  /** In plain words, without the name: "62 % reaches 500 lx; the right end is dark". */
  summary: string;
}

/** At this uniformity no part stands out as dark. */
const EVEN = 0.8;
/** Above this multiple of its target an area has more light than it needs. */
export const OVERSHOOT = 1.5;

/** Never rounds up to 100 % or down to 0 %. */
export const percent = (fraction: number): string =>
  `${fraction > 0 && fraction < 1 ? Math.min(99, Math.max(1, Math.round(fraction * 100))) : Math.round(fraction * 100)} %`;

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

function summarise({ mean, coverage, targetLux, met, dark }: Omit<Verdict, 'summary'>): string {
  const reach = `${coverage ? percent(coverage) : 'none of it'} reaches ${targetLux} lx`;
  if (met) return `well lit, ${Math.round(mean)} lx on average; ${reach}`;
  if (mean < 0.5) return 'no light reaches it';
  if (!dark) return `${reach}; it is too dim all over, at ${Math.floor(mean)} lx`;
  const where = `${dark.place} ${dark.plural ? 'are' : 'is'}`;
  return coverage === 1 ? `bright enough but uneven; ${where} much darker` : `${reach}; ${where} dark`;
}

/** Judges an area from the lux at each of `areaGrid(plan, area).samples`. */
export function judgeArea(plan: Plan, area: Area, lux: ArrayLike<number>): Verdict {
  const { targetLux } = area;
  const minUniformity = uniformityLimit(area);
  const figures = figuresOf(lux, targetLux);
  const { mean, min, uniformity } = figures;
  const met = mean >= targetLux && uniformity >= minUniformity;
  let dark: DarkPart | undefined;
  if (!met && mean >= 0.5 && uniformity < Math.max(EVEN, minUniformity)) {
    const darkBelow = Math.max((min + mean) / 2, Math.min(minUniformity * Math.max(targetLux, mean), EVEN * mean));
    const positions = areaGrid(plan, area).samples.map((sample) => sample.position);
    const isDark = Array.from(lux, (value) => value <= darkBelow);
    dark = nameDarkPart(plan, area, positions, isDark);
  }
  const verdict = { ref: areaRef(area), name: nameOf(area), targetLux, minUniformity, ...figures, met, dark };
  return { ...verdict, summary: summarise(verdict) };
}

export interface RoomVerdict {
  mean: number;
  targetLux: number;
  met: boolean;
  summary: string;
}

/** A room is judged by its mean alone: pools of light and shade belong in a home. */
export function judgeRoom(room: Room, mean: number): RoomVerdict {
  const targetLux = roomTargetLux(room);
  const met = mean >= targetLux;
  if (met) return { mean, targetLux, met, summary: `bright enough, at ${Math.round(mean)} lx for ${targetLux} lx` };
  const summary = mean < 0.5 ? 'no light reaches it' : `too dim, at ${Math.floor(mean)} of ${targetLux} lx`;
  return { mean, targetLux, met, summary };
}
