// Finds a position again from printed distances with the plan's wall records alone, as a reader of the contract would.

export interface Line {
  point: number[];
  normal: number[];
}

/** The finished face on one side of a straight wall. */
export function faceOf({ from, to, thickness }, side: string): Line {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) * (side === 'left' ? 1 : -1);
  const normal = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
  return { normal, point: from.map((part, axis) => part + (normal[axis] * thickness) / 2) };
}

export const distanceFrom = ({ point, normal }: Line, [x, y]: number[]) =>
  (x - point[0]) * normal[0] + (y - point[1]) * normal[1];

/** The point at the two distances, in metres, from the two lines. */
export function pointFrom(a: Line, distanceA: number, b: Line, distanceB: number) {
  const [levelA, levelB] = [distanceA - distanceFrom(a, [0, 0]), distanceB - distanceFrom(b, [0, 0])];
  const determinant = a.normal[0] * b.normal[1] - a.normal[1] * b.normal[0];
  return [
    (levelA * b.normal[1] - levelB * a.normal[1]) / determinant,
    (levelB * a.normal[0] - levelA * b.normal[0]) / determinant,
  ];
}

export const missMm = (rebuilt: number[], position: number[]) =>
  1000 * Math.hypot(rebuilt[0] - position[0], rebuilt[1] - position[1]);

/** How far a CSV row's walls and distances land from its fixture. */
export function rowMissMm(plan, row) {
  const face = (letter) =>
    faceOf(
      plan.walls.find(({ id }) => id === row[`wall_${letter}`]),
      row[`wall_${letter}_side`],
    );
  const rebuilt = pointFrom(face('a'), row.distance_a_mm / 1000, face('b'), row.distance_b_mm / 1000);
  return missMm(rebuilt, plan.fixtures.find(({ id }) => id === row.id).position);
}
