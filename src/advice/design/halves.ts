import { type Frame, toFrame } from '../frame.ts';
import type { Sample } from '../samples.ts';

/** A room's samples, by index, on each side of its middle: lengthwise, and then across. */
export function halvesOf(samples: Sample[], frame: Frame): number[][] {
  const places = samples.map(({ position }) => toFrame(frame, position));
  return [0, 1].flatMap((axis) => {
    const middle = places.reduce((sum, place) => sum + place[axis], 0) / places.length;
    return [1, -1].map((side) => [...places.keys()].filter((i) => side * (places[i][axis] - middle) > 0.001));
  });
}

/** The mean of the dimmest half. Infinite where there are no halves. */
export const dimHalfLuxOf = (halves: number[][], lux: Float32Array): number =>
  Math.min(...halves.map((half) => (half.length ? half.reduce((sum, i) => sum + lux[i], 0) / half.length : Infinity)));
