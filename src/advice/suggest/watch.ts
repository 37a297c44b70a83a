import { leastBy } from '../../plan/group.ts';
import { rectangleBetween } from '../../plan/polygon.ts';
import { add2, distance2, dot2 } from '../../plan/vector.ts';
import { toFrame } from '../frame.ts';
import type { Goal } from './goal.ts';

/** The few samples of a goal at which layouts are foreseen, by index. */
export interface Watch {
  /** Evenly spread, for the mean. */
  scatter: number[];
  /** Those likely to be darkest, which count towards the minimum alone. */
  suspects: number[];
}

const SCATTER = 100;
const DARKEST = 12;
const MOST_CORNERS = 12;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function cornersOf({ samples, outline, frame, upright }: Goal): number[] {
  const indices = [...samples.keys()];
  if (!upright && outline.length <= MOST_CORNERS)
    return outline.map((corner) => leastBy(indices, (i) => distance2(samples[i].position, corner)));
  const flat = samples.map(({ position }) => add2(toFrame(frame, position), [0, position[2]]));
  return rectangleBetween([-1, -1], [1, 1]).map((corner) => leastBy(indices, (i) => dot2(corner, flat[i])));
}

/** Also watches the samples that `lux` leaves darkest. */
export function withDarkest({ samples }: Goal, { scatter, suspects }: Watch, lux: Float32Array): Watch {
  const watched = new Set([...scatter, ...suspects]);
  const others = [...samples.keys()].filter((i) => !watched.has(i)).sort((a, b) => lux[a] - lux[b]);
  return { scatter, suspects: [...suspects, ...others.slice(0, DARKEST)] };
}

export function firstWatch(goal: Goal, existingLux: Float32Array): Watch {
  const { samples, isTask } = goal;
  const scatter = [...samples.keys()].filter((i) => (i * GOLDEN) % 1 < SCATTER / samples.length);
  return isTask ? withDarkest(goal, { scatter, suspects: cornersOf(goal) }, existingLux) : { scatter, suspects: [] };
}

/** Whether an area is much darker somewhere than wherever it is watched. */
export function missesDarkest({ samples, isTask }: Goal, { scatter, suspects }: Watch, lux: Float32Array): boolean {
  const seen = Math.min(...[...scatter, ...suspects].map((i) => lux[i]));
  return isTask && samples.some((_, i) => lux[i] < 0.975 * seen);
}
