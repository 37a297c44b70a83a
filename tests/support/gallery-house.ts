import { planOf, rectangle, walledRoom } from './plans.ts';

/** 14 steps of 0.2 m, going north along the west wall from y = 1 to y = 4.5. */
export const FLIGHT = { id: 'flight', from: [0.5, 1], to: [0.5, 4.5], width: 0.9, steps: 14, height: 2.8 };

/**
 * Two storeys of 6 x 6 m, 2.8 m apart, the lower at `elevation`. A void with no rail, from (0, 1) to (3, 4.5), holds the
 * stairs and looks down into the hall. Each storey has a lamp, and the gallery a switch on its west wall.
 */
export function galleryHouse(parts = {}, elevation = 0) {
  const [hall, gallery] = ['hall', 'gallery'].map((id) => walledRoom(rectangle(6, 6), { id }));
  const upstairs = (records) => records.map((record) => ({ ...record, storey: 'upper' }));
  const { walls = [], upperRoom, ...rest } = parts;
  return planOf({
    storeys: [
      { id: 'lower', name: 'Lower', elevation },
      { id: 'upper', name: 'Upper', elevation: elevation + 2.8 },
    ],
    rooms: [...hall.rooms, ...upstairs([{ ...gallery.rooms[0], ...upperRoom }])],
    walls: [...hall.walls, ...upstairs(gallery.walls), ...walls],
    voids: upstairs([{ id: 'well', outline: rectangle(3, 3.5, 0, 1) }]),
    stairs: [FLIGHT],
    luminaires: [{ id: 'lamp', name: 'Lamp', photometry: 'lambertian', lumens: 1000, watts: 10 }],
    circuits: [
      { id: 'down', name: 'Hall light', level: 1 },
      { id: 'up', name: 'Gallery light', level: 1 },
    ],
    fixtures: [
      { id: 'low', luminaire: 'lamp', circuit: 'down', position: [4.5, 3, 2.5] },
      { id: 'high', luminaire: 'lamp', circuit: 'up', position: [2, 3, 2.5], storey: 'upper' },
    ],
    switches: upstairs([{ id: 'switch', position: [0, 3, 1.1], rotation: 0, circuits: ['up'] }]),
    ...rest,
  });
}
