import fc from 'fast-check';
import { containsPoint, distanceToOutline, polygonBounds } from '../../../src/plan/polygon.ts';
import { add2, rotate2, type Vec2 } from '../../../src/plan/vector.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';

export const LAMP = { id: 'l1', name: 'Lamp', photometry: 'lambertian', lumens: 600, watts: 6 };

export const lampsAt = (positions, parts = {}) => ({
  luminaires: [LAMP],
  circuits: [{ id: 'c1', name: 'Ceiling' }],
  fixtures: positions.map((position, i) => ({
    id: `f${i + 1}`,
    luminaire: 'l1',
    circuit: 'c1',
    position: [position[0], position[1], position[2] ?? 2.5],
  })),
  ...parts,
});

export const lShape = (width, depth, cutWidth, cutDepth): Vec2[] => [
  [0, 0],
  [width, 0],
  [width, depth - cutDepth],
  [width - cutWidth, depth - cutDepth],
  [width - cutWidth, depth],
  [0, depth],
];

/** An L-shaped or four-sided room with every corner pushed aside, turned and moved, and lamps at odd places in it. */
export function randomPlan(seed: number, count = 8) {
  const numbers = fc.sample(fc.noBias(fc.nat(1e6)), { seed, numRuns: 40 + 40 * count });
  const random = (low: number, high: number) => low + ((high - low) * numbers.pop()!) / 1e6;
  const [width, depth] = [random(4, 8), random(4, 7)];
  const square = seed % 2 ? lShape(width, depth, random(1.5, 2.5), random(1.5, 2.5)) : rectangle(width, depth);
  const slantM = seed % 3 ? 0.55 : 0;
  const [turnDeg, shift] = [seed % 4 ? random(-180, 180) : 0, [random(-20, 20), random(-20, 20)] as Vec2];
  const outline = square.map(([x, y]) =>
    add2(shift, rotate2([x + random(-slantM, slantM), y + random(-slantM, slantM)], turnDeg)),
  );
  const { min, max } = polygonBounds(outline);
  const positions: Vec2[] = [];
  while (positions.length < count) {
    const point: Vec2 = [random(min[0], max[0]), random(min[1], max[1])];
    if (containsPoint(outline, point) && distanceToOutline(outline, point) > 0.05) positions.push(point);
  }
  return planOf({ ...walledRoom(outline, { thickness: random(0.08, 0.3) }), ...lampsAt(positions) });
}

/** A round room of 2.5 m radius, with a wall light and a switch on its curve. */
export function roundPlan() {
  const outline = Array.from({ length: 60 }, (_, i) => rotate2([2.5, 0], 6 * i));
  const plan = lampsAt([
    [0.4, 1],
    [-1.2, -0.7],
    [1.3, -0.7],
    [0, 2.42, 1.8],
  ]);
  return planOf({
    rooms: [{ id: 'tower', name: 'Tower', outline, height: 2.5 }],
    walls: [
      { id: 'north', from: [2.6, 0], to: [-2.6, 0], thickness: 0.2, arc: 180 },
      { id: 'south', from: [-2.6, 0], to: [2.6, 0], thickness: 0.2, arc: 180 },
    ],
    openings: [{ id: 'door', wall: 'south', kind: 'door', offset: 3.6, width: 0.9, height: 2.05 }],
    switches: [{ id: 's1', position: [0.78, -2.37, 1.1], rotation: 108, circuits: ['c1'] }],
    ...plan,
  });
}

/** `columns` by `rows` rooms of 5 x 4 m, each with a grid of `across` by `deep` lamps, a wall light and a switch. */
export function blockPlan(columns: number, rows: number, across: number, deep: number) {
  const parts = { rooms: [], walls: [], circuits: [], fixtures: [], switches: [] };
  for (let i = 0; i < columns * rows; i++) {
    const [id, x, y] = [`r${i}`, (i % columns) * 5.2, Math.floor(i / columns) * 4.2];
    const { rooms, walls } = walledRoom(rectangle(5, 4, x, y), { id });
    const lamps = Array.from({ length: across * deep }, (_, n) => [
      x + (5 * ((n % across) + 0.5)) / across,
      y + (4 * (Math.floor(n / across) + 0.5)) / deep,
      2.5,
    ]);
    parts.rooms.push(...rooms);
    parts.walls.push(...walls);
    parts.circuits.push({ id, name: `Circuit ${i}` });
    parts.switches.push({ id, position: [x + 0.3, y, 1.1], rotation: 90, circuits: [id] });
    parts.fixtures.push(
      ...[...lamps, [x + 0.08, y + 2.1, 1.8]].map((position, n) => ({
        id: `${id}-${n}`,
        luminaire: 'l1',
        circuit: id,
        position,
      })),
    );
  }
  return planOf({ ...parts, luminaires: [LAMP] });
}

/** One of everything that has a name, all with the same one. */
export function namedPlan(name: string) {
  const { rooms, walls } = walledRoom(rectangle(4, 3));
  return planOf({
    name,
    rooms: [{ ...rooms[0], name }],
    walls: walls.map((wall) => ({ ...wall, name })),
    luminaires: [{ ...LAMP, name, maker: name, generic: false }],
    circuits: [{ id: 'c1', name }],
    fixtures: [{ id: 'f1', tag: name, luminaire: 'l1', circuit: 'c1', position: [1, 1.2, 2.5] }],
    switches: [{ id: 's1', name, position: [0, 0.4, 1.1], circuits: ['c1'] }],
    taskAreas: [{ id: 't1', name, outline: rectangle(1, 0.6, 0.5, 1), height: 0.75, targetLux: 300 }],
    report: { revision: name },
  });
}
