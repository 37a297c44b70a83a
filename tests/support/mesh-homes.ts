// Homes as meshes, with the things in them that are easily taken for walls. Metres, z up.

import { around, box, level, moved, part, type Part, type Point, quad, reversed, sheet } from './models.ts';
import { randomFrom } from './task-plans.ts';

const rectangle = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

/** A sheet along a line, with holes given as start, end, sill and head. */
function pierced(from, to, top, holes: number[][] = []) {
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  const at = (along) => from.map((value, axis) => value + ((to[axis] - value) * along) / length);
  const ends = [0, ...holes.flatMap(([start, end]) => [start, end]), length];
  return [
    ...ends.flatMap((start, i) => (i % 2 ? [] : sheet(at(start), at(ends[i + 1]), 0, top))),
    ...holes.flatMap(([start, end, sill, head]) => [
      ...(sill ? sheet(at(start), at(end), 0, sill) : []),
      ...(head < top ? sheet(at(start), at(end), head, top) : []),
    ]),
  ];
}

/** The inner faces of a room of 5 by 4 m. */
const room = (height = 2.5) => [
  part('Floor', 0.2, level([0, 0], [5, 4], 0)),
  part('Ceiling', 0.8, reversed(level([0, 0], [5, 4], height))),
  part('Walls', 0.6, around(rectangle(0, 0, 5, 4), 0, height)),
];

/** Solid walls of 30 cm round 7 by 4 m, with a window of 1.5 m and a front door; a partition of 10 cm has a doorway of 0.9 m. */
const solidWalls = (z = 0) =>
  moved(
    [
      part('Walls', 0.6, [
        ...box([-0.3, -0.3, 0], [1, 0, 2.5]),
        ...box([1, -0.3, 0], [2.5, 0, 0.9]),
        ...box([1, -0.3, 2.1], [2.5, 0, 2.5]),
        ...box([2.5, -0.3, 0], [7.3, 0, 2.5]),
        ...box([-0.3, 4, 0], [5, 4.3, 2.5]),
        ...box([5, 4, 2.05], [6, 4.3, 2.5]),
        ...box([6, 4, 0], [7.3, 4.3, 2.5]),
        ...box([-0.3, 0, 0], [0, 4, 2.5]),
        ...box([7, 0, 0], [7.3, 4, 2.5]),
        ...box([4, 0, 0], [4.1, 1, 2.5]),
        ...box([4, 1, 2], [4.1, 1.9, 2.5]),
        ...box([4, 1.9, 0], [4.1, 4, 2.5]),
      ]),
      part('Door', 0.3, box([5, 4.1, 0], [6, 4.14, 2.05])),
    ],
    ([x, y, height]) => [x, y, height + z],
  );
const slab = (top) => part('Slab', 0.5, box([-0.3, -0.3, top - 0.2], [7.3, 4.3, top]));

/** 5 by 4 m under a roof that rises from knee walls of 1 m to a ridge of 3 m. */
function attic() {
  const gable = (x) => [
    ...quad([x, 0, 0], [x, 4, 0], [x, 4, 1], [x, 0, 1]),
    [
      [x, 0, 1],
      [x, 4, 1],
      [x, 2, 3],
    ] as Point[],
  ];
  return [
    part('Floor', 0.2, level([0, 0], [5, 4], 0)),
    part('Roof', 0.8, [
      ...quad([0, 0, 1], [0, 2, 3], [5, 2, 3], [5, 0, 1]),
      ...quad([0, 2, 3], [0, 4, 1], [5, 4, 1], [5, 2, 3]),
    ]),
    part('Walls', 0.6, [
      ...sheet([0, 0], [5, 0], 0, 1),
      ...sheet([5, 4], [0, 4], 0, 1),
      ...gable(0),
      ...reversed(gable(5)),
    ]),
  ];
}

export const HOMES = {
  joists: () => [
    ...room(),
    part(
      'Oak',
      0.3,
      Array.from({ length: 9 }, (_, i) => box([0.4 + 0.5 * i, 0, 2.3], [0.55 + 0.5 * i, 4, 2.5])).flat(),
    ),
  ],
  beamOnPiers: () => [
    ...room(),
    part('Walls', 0.6, [
      ...box([2, 0, 2.1], [2.3, 4, 2.5]),
      ...box([2, 0, 0], [2.3, 0.15, 2.1]),
      ...box([2, 3.85, 0], [2.3, 4, 2.1]),
    ]),
  ],
  wardrobes: () => [
    ...room(),
    part('Oak', 0.3, [
      ...box([0, 1, 0], [0.6, 3, 2.5]),
      ...box([3, 3.4, 0], [5, 4, 2.1]),
      ...box([2, 0, 0], [4, 0.6, 0.9]),
      ...box([2, 0, 1.45], [4, 0.35, 2.5]),
    ]),
  ],
  raised: () => [...room(), part('Lawn', 0.1, level([-10, -10], [15, 14], -0.6))],
  solid: () => [slab(0), ...solidWalls(), slab(2.7)],
  onLawn: () => [...solidWalls(), part('Lawn', 0.1, level([-10, -10], [15, 14], 0))],
  bare: () => solidWalls(),
  house: () => [
    slab(0),
    ...solidWalls(),
    part('Slab', 0.5, [
      ...box([-0.3, -0.3, 2.5], [6, 4.3, 2.7]),
      ...box([6, 3, 2.5], [7.3, 4.3, 2.7]),
      ...box([6, -0.3, 2.5], [7.3, 0, 2.7]),
      ...box([7, 0, 2.5], [7.3, 3, 2.7]),
    ]),
    ...solidWalls(2.7),
    slab(5.4),
  ],
  round: () => {
    const outline = Array.from({ length: 48 }, (_, i) => [
      2.5 * Math.cos((i * Math.PI) / 24),
      2.5 * Math.sin((i * Math.PI) / 24),
    ]);
    const disc = (z) =>
      outline.map(
        (corner, i) =>
          [
            [0, 0, z],
            [...corner, z],
            [...outline[(i + 1) % 48], z],
          ] as Point[],
      );
    return [part('Shell', 0.5, [...disc(0), ...reversed(disc(2.5)), ...around(outline, 0, 2.5)])];
  },
  scanAttic: attic,
  /** As a scanner sees two rooms: the faces that look into them, a window as a hole, and no wall behind a wardrobe. */
  scanFlat: () => [
    part('Scan', 0.5, [
      ...level([0, 0], [7, 4], 0),
      ...reversed([...level([0, 0], [4, 4], 2.5), ...level([4.12, 0], [7, 4], 2.5)]),
      ...pierced([0, 0], [4, 0], 2.5, [[1, 2.5, 0.9, 2.1]]),
      ...pierced([4, 0], [4, 4], 2.5, [[1, 1.9, 0, 2]]),
      ...pierced([4, 4], [0, 4], 2.5, [[1, 3, 0, 2]]),
      ...sheet([0, 4], [0, 0], 0, 2.5),
      ...sheet([3, 4], [3, 3.4], 0, 2),
      ...sheet([3, 3.4], [1, 3.4], 0, 2),
      ...sheet([1, 3.4], [1, 4], 0, 2),
      ...sheet([4.12, 0], [7, 0], 0, 2.5),
      ...sheet([7, 0], [7, 4], 0, 2.5),
      ...sheet([7, 4], [4.12, 4], 0, 2.5),
      ...pierced([4.12, 4], [4.12, 0], 2.5, [[2.1, 3, 0, 2]]),
    ]),
  ],
  /** The east wall shows only between its cupboards, and over them. */
  scanKitchen: () => [
    part('Scan', 0.5, [
      ...level([0, 0], [4.4, 4], 0),
      ...reversed(level([0, 0], [5, 4], 2.5)),
      ...sheet([5, 4], [0, 4], 0, 2.5),
      ...sheet([0, 4], [0, 0], 0, 2.5),
      ...sheet([0, 0], [5, 0], 0, 2.5),
      ...sheet([4.4, 0], [4.4, 4], 0, 0.9),
      ...level([4.4, 0], [5, 4], 0.9),
      ...sheet([5, 0], [5, 4], 0.9, 1.45),
      ...sheet([4.65, 0], [4.65, 4], 1.45, 2.25),
      ...sheet([5, 0], [5, 4], 2.25, 2.5),
    ]),
  ],
  /** Its windows go up to the top of the walls, and round a corner. */
  parapets: () => [
    part('Walls', 0.6, [
      ...box([-0.3, 4, 0], [5.3, 4.3, 2.5]),
      ...box([-0.3, 0, 0], [0, 4, 2.5]),
      ...box([-0.3, -0.3, 0], [1, 0, 2.5]),
      ...box([1, -0.3, 0], [5.3, 0, 0.9]),
      ...box([5, 0, 0], [5.3, 2, 0.9]),
      ...box([5, 2, 0], [5.3, 4, 2.5]),
    ]),
  ],
  scanBeam: () => [...room(), part('Beam', 0.5, box([2.4, 0, 2.25], [2.6, 4, 2.5]))],
  /** Three walls and a floor of a room of 3 by 3 m. */
  scanOpen: () => [
    part('Scan', 0.5, [
      ...level([0, 0], [3, 3], 0),
      ...sheet([0, 3], [0, 0], 0, 2.4),
      ...sheet([0, 0], [3, 0], 0, 2.4),
      ...sheet([3, 0], [3, 3], 0, 2.4),
    ]),
  ],
} satisfies Record<string, () => Part[]>;

export function turnedPoint([x, y, z]: number[], deg: number): Point {
  const [cos, sin] = [Math.cos((deg * Math.PI) / 180), Math.sin((deg * Math.PI) / 180)];
  return [x * cos - y * sin, x * sin + y * cos, z];
}

export const turned = (parts: Part[], deg: number) => moved(parts, (point) => turnedPoint(point, deg));

export function woundAnyWay(parts: Part[], seed: number): Part[] {
  const random = randomFrom(seed);
  return parts.map((each) => ({
    ...each,
    triangles: each.triangles.map((corners) => (random() < 0.5 ? corners.toReversed() : corners)),
  }));
}

/** Halves the longest edge until none is longer than `edgeM`. */
export function cutFine(corners: Point[], edgeM: number): Point[][] {
  const lengths = corners.map((corner, i) =>
    Math.hypot(...corner.map((value, axis) => value - corners[(i + 1) % 3][axis])),
  );
  const longest = lengths.indexOf(Math.max(...lengths));
  if (lengths[longest] <= edgeM) return [corners];
  const [a, b, c] = [0, 1, 2].map((k) => corners[(longest + k) % 3]);
  const middle = a.map((value, axis) => (value + b[axis]) / 2) as Point;
  return [...cutFine([a, middle, c], edgeM), ...cutFine([middle, b, c], edgeM)];
}

/** Cut fine, with every vertex moved by up to `noiseM` along each axis. */
export function scanned(parts: Part[], noiseM: number, seed: number): Part[] {
  const [random, shifts] = [randomFrom(seed), new Map<string, number[]>()];
  const fine = parts.map((each) => ({
    ...each,
    triangles: each.triangles.flatMap((corners) => cutFine(corners, 0.3)),
  }));
  return moved(fine, (point) => {
    const key = point.map((value) => Math.round(value * 1e4)).join();
    if (!shifts.has(key))
      shifts.set(
        key,
        point.map((value) => value + (2 * random() - 1) * noiseM),
      );
    return shifts.get(key)!;
  });
}
