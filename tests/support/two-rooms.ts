import { planOf, rectangle } from './plans.ts';

/**
 * A 5 x 4 m lounge and, east of it, a 3 x 4 m study. The wall between them (x = 5 to 5.1) has a door from y = 2.5 to 3.3.
 * The lounge has a front door to nowhere in the south, a table, a wardrobe taller than a person, and a rug.
 */
export function twoRooms(parts = {}) {
  const wall = (id, from, to) => ({ id, from, to, thickness: 0.1 });
  const box = (id, position, size) => ({ id, name: id, position, size });
  return planOf({
    rooms: [
      { id: 'lounge', name: 'Lounge', outline: rectangle(5, 4), height: 2.5 },
      { id: 'study', name: 'Study', outline: rectangle(3, 4, 5.1), height: 2.5 },
    ],
    walls: [
      wall('south', [-0.05, -0.05], [8.15, -0.05]),
      wall('east', [8.15, -0.05], [8.15, 4.05]),
      wall('north', [8.15, 4.05], [-0.05, 4.05]),
      wall('west', [-0.05, 4.05], [-0.05, -0.05]),
      wall('between', [5.05, -0.05], [5.05, 4.05]),
    ],
    openings: [
      { id: 'inner', wall: 'between', kind: 'door', offset: 2.55, width: 0.8, height: 2 },
      { id: 'front', wall: 'south', kind: 'door', offset: 3.55, width: 0.9, height: 2 },
    ],
    furniture: [
      box('table', [2.5, 1, 0], [1, 0.8, 0.75]),
      box('wardrobe', [0.5, 3.5, 0], [1, 1, 2.2]),
      box('rug', [2.5, 3, 0], [1.5, 1, 0.02]),
    ],
    luminaires: [{ id: 'lamp', name: 'Plain lamp', photometry: 'lambertian', lumens: 1500, watts: 12 }],
    circuits: [
      { id: 'lounge', name: 'Lounge light', level: 1 },
      { id: 'study', name: 'Study light', level: 1 },
    ],
    fixtures: [
      { id: 'f1', luminaire: 'lamp', circuit: 'lounge', position: [3, 2.5, 2.5] },
      { id: 'f2', luminaire: 'lamp', circuit: 'study', position: [6.6, 2, 2.5] },
    ],
    ...parts,
  });
}
