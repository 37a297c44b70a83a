import { planOf, rectangle, walledRoom } from './plans.ts';

const on = (storey, records) => records.map((record) => ({ ...record, storey }));
const rated = { photometry: 'lambertian', lumens: 500, watts: 5 };

export const LUMINAIRES = [
  { id: 'down', name: 'Downlight', ...rated, body: 'recessed', mounting: 'ceiling', standoff: 0 },
  { id: 'can', name: 'Can', ...rated, body: 'surface', mounting: 'ceiling', standoff: 0.1 },
  { id: 'pendant', name: 'Pendant', ...rated, body: 'pendant', mounting: 'ceiling', standoff: 0.5 },
  { id: 'sconce', name: 'Sconce', ...rated, body: 'wall', mounting: 'wall', standoff: 0.06 },
  { id: 'lamp', name: 'Lamp', ...rated, body: 'table-lamp', mounting: 'standing', standoff: 0.3 },
  { id: 'strip', name: 'Strip', ...rated, body: 'strip', mounting: 'underside', standoff: 0.01, size: [1, 0.01] },
];

/** Rises northward at 45° from a knee wall 1 m high along y = 0, so that it is 1 + y high. */
export const SOUTH_SLOPE = { from: [0, 0], to: [6, 0], height: 1, pitch: 45 };

/**
 * Two storeys of 6 x 5 m, 2.8 m apart: `lower` is 2.5 m high, and `upper` too, but for `SOUTH_SLOPE`. Stairs of 14 steps
 * run north along the west wall from y = 0.5 to 4, under a void. Walls are w1 to w4 from the south, anticlockwise.
 * Other lists are added to these, and `change` edits the parts before they are checked.
 */
export function house({ fixtures = [], ...parts } = {}, change = (parts) => void parts) {
  const [lower, upper] = ['lower', 'upper'].map((id) => walledRoom(rectangle(6, 5), { id }));
  const all = {
    storeys: [
      { id: 'ground', name: 'Ground', elevation: 0 },
      { id: 'attic', name: 'Attic', elevation: 2.8 },
    ],
    rooms: [...on('ground', lower.rooms), ...on('attic', [{ ...upper.rooms[0], slopes: [{ ...SOUTH_SLOPE }] }])],
    walls: [...on('ground', lower.walls), ...on('attic', upper.walls)],
    stairs: [{ id: 'stairs', from: [0.45, 0.5], to: [0.45, 4], width: 0.9, steps: 14, height: 2.8 }],
    voids: [{ id: 'well', storey: 'attic', outline: rectangle(0.9, 3.5, 0, 0.5), stairs: 'stairs' }],
    luminaires: LUMINAIRES,
    circuits: [{ id: 'c' }],
    switches: [{ id: 'main', position: [3, 5, 1.1], rotation: -90, circuits: ['c'] }],
    // One switch downstairs works every light.
    guidance: { accepted: ['no-switch-at-way-in:upper'] },
    fixtures: fixtures.map((fixture) => ({ circuit: 'c', ...fixture })),
  };
  for (const [list, records] of Object.entries(parts)) all[list] = [...(all[list] ?? []), ...records];
  change(all);
  return planOf(all);
}

export const light = (luminaire, position, more = {}) => ({ id: luminaire, luminaire, position, ...more });
export const piece = (id, kind, position, size, more = {}) => ({ id, name: id, kind, position, size, ...more });
export const ATTIC = { storey: 'attic' };
