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

/**
 * Two storeys of 6 x 5 m, 2.8 m apart. Below: stairs along the west wall, a column and a beam. Above: a void over the
 * stairs with a half wall, a balcony, and a roof that rises at 45° from a south knee wall of 1 m and at 30° from a north
 * one of 1.5 m, to a ceiling at 2.6 m.
 */
export function housePlan(parts = {}) {
  const [hall, loft] = ['hall', 'loft'].map((id) => walledRoom(rectangle(6, 5), { id }));
  const upstairs = (record) => ({ ...record, storey: 'up' });
  const slopes = [
    { from: [0, 0], to: [6, 0], height: 1, pitch: 45 },
    { from: [6, 5], to: [0, 5], height: 1.5, pitch: 30 },
  ];
  const lamp = (id, position, more = {}) => ({ id, tag: id, luminaire: 'l1', circuit: 'c1', position, ...more });
  return planOf({
    storeys: [
      { id: 'down', name: 'Ground', elevation: 0 },
      { id: 'up', name: 'Attic', elevation: 2.8 },
    ],
    rooms: [
      { ...hall.rooms[0], name: 'Hall' },
      upstairs({ ...loft.rooms[0], name: 'Loft', height: 2.6, slopes }),
      upstairs({ id: 'deck', name: 'Deck', outline: rectangle(1.5, 2, 6.1, 1.5), height: 2.5, roofless: true }),
    ],
    walls: [
      ...hall.walls,
      { id: 'post', kind: 'column', from: [3.85, 2.5], to: [4.15, 2.5], thickness: 0.3 },
      ...loft.walls.map(upstairs),
      upstairs({ id: 'guard', from: [2.05, 1], to: [2.05, 4], thickness: 0.1, height: 1 }),
    ],
    openings: [{ id: 'door', wall: 'loft-w2', kind: 'door', offset: 2, width: 0.8, height: 2, open: 90 }],
    droppedCeilings: [{ id: 'beam', kind: 'beam', outline: rectangle(0.2, 5, 3.9, 0), height: 2.2 }],
    stairs: [{ id: 'flight', from: [0.45, 0.5], to: [0.45, 4], width: 0.9, steps: 14, height: 2.8 }],
    voids: [upstairs({ id: 'well', outline: rectangle(2, 3, 0, 1) })],
    luminaires: [LAMP, { ...LAMP, id: 'l2', name: 'Pendant', body: 'pendant', mounting: 'ceiling' }],
    circuits: [
      { id: 'c1', name: 'Ceiling' },
      { id: 'c2', name: 'Stairs' },
    ],
    fixtures: [
      lamp('L1', [4.6, 2.4, 2.5]),
      lamp('L2', [1.5, 2.2, 3.4], { luminaire: 'l2', circuit: 'c2' }),
      upstairs(lamp('L3', [4.6, 1.2, 2.2], { tilt: 45, rotation: 90, circuit: undefined })),
      upstairs(lamp('L4', [2.5, 2.4, 2.6], { circuit: 'c2' })),
    ],
    switches: [
      { id: 's1', position: [1.2, 0, 1.1], rotation: 90, circuits: ['c1', 'c2'] },
      upstairs({ id: 's2', position: [0, 4.3, 1.1], circuits: ['c2'] }),
    ],
    meters: [{ id: 'm1', position: [3, 1, 0.8] }, upstairs({ id: 'm2', position: [3, 2.4, 0.8] })],
    ...parts,
  });
}
