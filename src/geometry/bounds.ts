import { along3, type Vec3 } from '../plan/vector.ts';
import type { Light } from './light-source.ts';
import type { Bounds } from './surface.ts';

export function boundsOf(positions: ArrayLike<number>): Bounds {
  const min: Vec3 = [Infinity, Infinity, Infinity];
  const max: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < positions.length; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      // Adding 0 turns -0 into 0.
      const value = positions[i + axis] + 0;
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return { min, max };
}

export function boundsOfLight({ emitters }: Light): Bounds {
  const corners = emitters.flatMap(({ position, c0, c90, sizeM }) =>
    [-0.5, 0.5].flatMap((u) =>
      [-0.5, 0.5].flatMap((v) => along3(along3(position, c0, u * sizeM[0]), c90, v * sizeM[1])),
    ),
  );
  return boundsOf(corners);
}

/**
 * Whether some straight line from one box to another can pass through a third. The lines between two boxes fill the
 * boxes that are blends of the two, so this asks for a share t of the way at which the blend meets the third on every axis.
 */
export function liesBetween(from: Bounds, to: Bounds, gate: Bounds): boolean {
  let [low, high] = [0, 1];
  const keepWhereNegative = (start: number, end: number): void => {
    if (start > 0 && end > 0) high = -1;
    else if (start > 0) low = Math.max(low, start / (start - end));
    else if (end > 0) high = Math.min(high, start / (start - end));
  };
  for (let axis = 0; axis < 3; axis++) {
    keepWhereNegative(from.min[axis] - gate.max[axis] - 1e-3, to.min[axis] - gate.max[axis] - 1e-3);
    keepWhereNegative(gate.min[axis] - from.max[axis] - 1e-3, gate.min[axis] - to.max[axis] - 1e-3);
  }
  return low <= high;
}
