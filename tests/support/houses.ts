import { rotate2 } from '../../src/plan/vector.ts';
import { seeded } from '../unit/solver/homes.ts';
import { planOf, rectangle, walledRoom } from './plans.ts';

export const STOREYS = [
  { id: 'down', name: 'Downstairs', elevation: 0 },
  { id: 'up', name: 'Upstairs', elevation: 2.8 },
];

/** A walled room on a storey. */
export function roomOn(storey, outline, { slopes, ...options } = {}) {
  const { rooms, walls } = walledRoom(outline, { id: storey, ...options });
  return {
    rooms: rooms.map((room) => ({ ...room, storey, slopes })),
    walls: walls.map((wall) => ({ ...wall, storey })),
  };
}

/** Two 5 x 4 m rooms, 2.5 m high, one over the other, with a lamp in the ceiling of the lower one. */
export function twoStoreys(parts = {}) {
  const [down, up] = ['down', 'up'].map((storey) => roomOn(storey, rectangle(5, 4)));
  return planOf({
    storeys: STOREYS,
    rooms: [...down.rooms, ...up.rooms],
    walls: [...down.walls, ...up.walls],
    luminaires: [{ id: 'globe', photometry: 'isotropic', lumens: 1000 }],
    circuits: [{ id: 'c1' }],
    fixtures: [{ id: 'f1', storey: 'down', luminaire: 'globe', circuit: 'c1', position: [3.5, 2, 2.2] }],
    ...parts,
  });
}

/**
 * A closed house of two storeys, turned by any angle: two rooms below with a door ajar, a column and a beam; turning
 * stairs in a void with a half wall; and above, two rooms under a roof that may be hipped. Its meters are in the open.
 */
export function randomHouse(seed, meterCount = 12) {
  const random = seeded(seed);
  const between = (low, high) => low + (high - low) * random();
  const [width, depth, turnDeg, ground] = [between(7.5, 9), between(5.5, 6.5), between(0, 360), between(-3, 3)];
  const [partition, lowerM, upperM, slabM] = [
    between(4.4, 5),
    between(2.4, 2.7),
    between(2.3, 3.4),
    between(0.15, 0.4),
  ];
  const at = (x, y) => rotate2([x, y], turnDeg);
  const box = (x0, y0, x1, y1) => [at(x0, y0), at(x1, y0), at(x1, y1), at(x0, y1)];
  const finish = (low, high) => ({ reflectance: between(low, high) });
  const slope = (from, to) => ({ from, to, height: between(0.6, 1.5), pitch: between(32, 50) });
  const slopes = [slope(at(0, 0), at(width, 0)), slope(at(width, depth), at(0, depth))];
  const hip = random() < 0.5 ? [slope(at(width, 0), at(width, depth))] : [];
  const isOpenPlan = random() < 0.5;
  const room = (id, storey, outline, height, more) => ({
    id,
    storey,
    outline,
    height,
    floor: finish(0.1, 0.4),
    walls: finish(0.4, 0.8),
    ceiling: finish(0.6, 0.85),
    ...more,
  });
  const outerWalls = (storey) =>
    walledRoom(box(0, 0, width, depth), { id: storey, thickness: 0.3 }).walls.map((wall) => ({ ...wall, storey }));
  const across = (id, storey, more) => ({
    id,
    storey,
    from: at(partition, -0.15),
    to: at(partition, depth + 0.15),
    thickness: 0.1,
    ...more,
  });
  const lamp = (id, storey, x, y, z) => ({ id, storey, luminaire: 'globe', position: [...at(x, y), z] });
  const meters = Array.from({ length: meterCount }, (_, i) => {
    const x = i % 4 < 2 ? between(2.3, partition - 1) : between(partition + 1.1, width - 1.5);
    return {
      id: `m${i}`,
      storey: i % 2 ? 'up' : 'down',
      position: [...at(x, between(1.6, depth - 1.6)), between(0.2, 1.2)],
      normal: i % 3 ? [0, 0, 1] : [...rotate2([1, 0], between(0, 360)), 0],
    };
  });
  return planOf({
    storeys: [
      { id: 'up', elevation: ground + lowerM + slabM },
      { id: 'down', elevation: ground },
    ],
    rooms: [
      room('hall', 'down', box(0, 0, partition - 0.05, depth), lowerM),
      room('study', 'down', box(partition + 0.05, 0, width, depth), lowerM - between(0, 0.3)),
      room('landing', 'up', box(0, 0, partition - 0.05, depth), upperM, { slopes }),
      room('attic', 'up', box(partition + 0.05, 0, width, depth), upperM - between(0, 0.3), {
        slopes: [...slopes, ...hip],
      }),
    ],
    walls: [
      ...outerWalls('down'),
      ...outerWalls('up'),
      across('lower-partition', 'down'),
      across('upper-partition', 'up', isOpenPlan && { height: between(0.8, 1.2) }),
      { id: 'parapet', storey: 'up', from: at(2.05, 1), to: at(2.05, 3.4), thickness: 0.1, height: 1 },
      { id: 'column', storey: 'down', kind: 'column', from: at(2.6, 0.8), to: at(2.9, 0.8), thickness: 0.3 },
    ],
    openings: [
      {
        id: 'door',
        wall: 'lower-partition',
        kind: 'door',
        offset: between(1, 3),
        width: 0.9,
        height: 2,
        open: between(40, 90),
        hinge: random() < 0.5 ? 'from' : 'to',
        swing: random() < 0.5 ? 'left' : 'right',
      },
      { id: 'attic-way', wall: 'upper-partition', kind: 'passage', offset: depth / 2 - 0.3, width: 0.9, height: 2 },
    ],
    droppedCeilings: [
      { id: 'beam', storey: 'down', kind: 'beam', outline: box(3.2, 0, 3.4, depth), height: lowerM - 0.25 },
    ],
    stairs: [
      {
        id: 'stairs',
        storey: 'down',
        from: at(0.5, 1),
        turns: [at(0.5, 4)],
        to: at(2, 4),
        winders: random() < 0.5,
        underside: random() < 0.5 ? 'open' : 'solid',
        width: 0.9,
        steps: 15,
        height: lowerM + slabM,
        rail: 'right',
      },
    ],
    voids: [{ id: 'void', storey: 'up', outline: box(0, 1, 2, 4.5), rail: true }],
    luminaires: [{ id: 'globe', photometry: 'isotropic', lumens: 1200 }],
    fixtures: [lamp('f1', 'down', 3.8, between(1.5, 4.5), 2), lamp('f2', 'up', 1.3, 2.6, between(0.3, 1.5))],
    meters,
  });
}
