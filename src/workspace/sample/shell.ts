import { satin } from '../../geometry/furniture/joinery.ts';
import { FINISHES as F } from '../../geometry/furniture/palette.ts';
import { GLASS_FINISH } from '../../geometry/shell/glazing.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';

const OUTER_M = 0.24;
const INNER_M = 0.12;

/** Each runs east or north, so that its left is to the north or the west. */
export const walls: Wall[] = [
  { id: 'south', from: [-0.12, -0.12], to: [10.32, -0.12], thickness: OUTER_M },
  { id: 'north', from: [-0.12, 8.72], to: [10.32, 8.72], thickness: OUTER_M },
  { id: 'west', from: [-0.12, -0.12], to: [-0.12, 8.72], thickness: OUTER_M },
  { id: 'east', from: [10.32, -0.12], to: [10.32, 8.72], thickness: OUTER_M },
  { id: 'spine', from: [5.26, -0.12], to: [5.26, 8.72], thickness: INNER_M },
  { id: 'hall-south', from: [5.26, 3.94], to: [10.32, 3.94], thickness: INNER_M },
  { id: 'hall-north', from: [5.26, 5.36], to: [10.32, 5.36], thickness: INNER_M },
  { id: 'bathroom-east', from: [7.68, 5.36], to: [7.68, 8.72], thickness: INNER_M },
];

const door = { kind: 'door', width: 0.82, sill: 0, height: 2.05, finish: satin(F.chalk) } as const;
/** Glass after dark. */
const window = { kind: 'window', sill: 0.95, height: 1.35, finish: GLASS_FINISH } as const;

export const openings: Opening[] = [
  {
    ...door,
    id: 'front-door',
    wall: 'east',
    offset: 4.31,
    width: 0.92,
    finish: F.walnut,
    hinge: 'from',
    swing: 'left',
  },
  { ...door, id: 'bedroom-door', wall: 'hall-south', offset: 0.4, hinge: 'from', swing: 'right' },
  { ...door, id: 'bathroom-door', wall: 'hall-north', offset: 0.3, hinge: 'from', swing: 'left' },
  { ...door, id: 'study-door', wall: 'hall-north', offset: 2.66, hinge: 'from', swing: 'left' },
  { id: 'hall-passage', kind: 'passage', wall: 'spine', offset: 4.24, width: 1.06, sill: 0, height: 2.25 },
  { ...window, id: 'living-window', wall: 'south', offset: 1.52, width: 2.4, sill: 0.5, height: 1.8 },
  { ...window, id: 'bedroom-window', wall: 'south', offset: 7.07, width: 1.8 },
  { ...window, id: 'dining-window', wall: 'west', offset: 4.22, width: 1.4 },
  { ...window, id: 'kitchen-window', wall: 'west', offset: 6.22, width: 1.2 },
  { ...window, id: 'study-window', wall: 'north', offset: 8.27, width: 1.2, sill: 1.05, height: 1.25 },
];
