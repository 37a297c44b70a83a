import { planOf, rectangle, walledRoom } from './plans.ts';
import { withProducts } from './task-plans.ts';

export const STOREY_M = 2.8;

export const on = (storey, records) => records.map((record) => ({ ...record, storey }));

/** Fourteen steps up the west wall, from y = 1 to 4.5. */
export const STRAIGHT = {
  id: 'stairs',
  storey: 'ground',
  from: [0.45, 1],
  to: [0.45, 4.5],
  width: 0.9,
  steps: 14,
  height: STOREY_M,
};

/**
 * A hall of 4 x 6 m, with a loft of the same size over it and stairs between them. `loft` changes the upper room.
 * The upper storey is listed first, so that nothing may take the first for the ground.
 */
export function stairHouse({ loft = {}, reflectance = 0.5, products = [], ...parts } = {}) {
  const [lower, upper] = ['hall', 'loft'].map((id) => walledRoom(rectangle(4, 6), { id, reflectance }));
  const plan = planOf({
    storeys: [
      { id: 'upper', name: 'Upper floor', elevation: STOREY_M },
      { id: 'ground', name: 'Ground floor', elevation: 0 },
    ],
    rooms: [...on('ground', lower.rooms), ...on('upper', [{ ...upper.rooms[0], ...loft }])],
    stairs: [STRAIGHT],
    voids: [{ id: 'well', storey: 'upper', outline: rectangle(1, 3.5, 0, 1) }],
    luminaires: [{ id: 'lamp', name: 'Lamp', photometry: 'lambertian', lumens: 1000, watts: 10 }],
    ...parts,
    walls: [...on('ground', lower.walls), ...on('upper', upper.walls), ...(parts.walls ?? [])],
  });
  return withProducts(plan, ...products);
}
