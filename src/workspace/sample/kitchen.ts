import { satin } from '../../geometry/furniture/joinery.ts';
import { FINISHES as F } from '../../geometry/furniture/palette.ts';
import { BACK_TO, box, CEILING_M, dimmer, FACING, light, piece, strip, type SampleRoom } from './parts.ts';

export const kitchen: SampleRoom = {
  rooms: [
    {
      id: 'kitchen',
      name: 'Kitchen',
      kind: 'kitchen',
      outline: box(0, 4, 5.2, 8.6),
      height: CEILING_M,
      floor: F.oak,
      walls: F.chalk,
      ceiling: F.white,
    },
  ],
  furniture: [
    piece('Larder and fridge', 'tall-unit', [0.6, 8.29, 0], [1.2, 0.62, 2.25], BACK_TO.north, F.oak),
    piece('Counter', 'base-unit', [3.2, 8.29, 0], [4, 0.62, 0.9], BACK_TO.north, satin(F.forest), F.marble),
    piece('Splashback', 'box', [3.2, 8.595, 0.9], [4, 0.01, 0.6], BACK_TO.north, F.sandTile),
    piece('Wall cabinets', 'wall-unit', [3.2, 8.425, 1.5], [4, 0.35, 0.75], BACK_TO.north, satin(F.greige)),
    piece('Sink', 'sink', [2.2, 8.3, 0.9], [0.56, 0.46, 0.3], BACK_TO.north, F.steel),
    piece('Hob', 'hob', [4.05, 8.28, 0.9], [0.6, 0.5, 0.006], BACK_TO.north, F.charcoal),
    piece('Island', 'base-unit', [2.75, 6.6, 0], [2.1, 0.8, 0.9], BACK_TO.south, satin(F.forest), F.marble),
    ...[2.1, 2.75, 3.4].map((x) => piece('Stool', 'stool', [x, 5.95, 0], [0.36, 0.36, 0.65], 0, F.oak, F.charcoal)),
    piece('Dining table', 'table', [1.45, 4.8, 0], [1.7, 0.9, 0.75], 0, F.oak),
    ...[1.05, 1.85].flatMap((x) => [
      piece('Chair', 'chair', [x, 5.3, 0], [0.46, 0.5, 0.82], BACK_TO.north, F.walnut, F.linen),
      piece('Chair', 'chair', [x, 4.3, 0], [0.46, 0.5, 0.82], BACK_TO.south, F.walnut, F.linen),
    ]),
    piece('Print', 'picture', [5.185, 6.6, 1.1], [1.1, 0.03, 0.8], BACK_TO.east, F.navy, F.charcoal),
    piece('Aloe', 'plant', [1.5, 8.38, 0.9], [0.26, 0.26, 0.36], 0, F.leaf, F.clay),
  ],
  circuits: [
    { id: 'kitchen-down', name: 'Kitchen ceiling', level: 0.7 },
    { id: 'kitchen-counter', name: 'Counter', level: 0.8, driverWatts: 60 },
    { id: 'kitchen-island', name: 'Island', level: 0.9 },
    { id: 'dining', name: 'Dining', level: 1 },
  ],
  lights: [
    ...[0.7, 2, 3.3, 4.6].map((x) => light('downlight-60', 'kitchen-down', [x, 7.55, CEILING_M])),
    light('downlight-60', 'kitchen-down', [4.2, 4.8, CEILING_M]),
    light('wall-washer', 'kitchen-down', [4.4, 6.6, CEILING_M], { rotation: FACING.east }),
    strip('strip-cabinet', 'kitchen-counter', [1.24, 8.3, 1.49], [3.92, 0]),
    strip('strip-accent', 'kitchen-counter', [1.24, 8.42, 2.26], [3.92, 0], 180),
    ...[2.05, 2.75, 3.45].map((x) => light('pendant-small', 'kitchen-island', [x, 6.6, 1.75])),
    ...[1.05, 1.85].map((x) => light('globe-large', 'dining', [x, 4.8, 1.75])),
  ],
  switches: [
    dimmer('Kitchen', [5.2, 5.4], FACING.west, ['kitchen-down', 'kitchen-counter', 'kitchen-island', 'dining']),
  ],
  taskAreas: [
    { id: 'counter', name: 'Counter', use: 'counter', outline: box(1.7, 8.05, 5, 8.55), height: 0.9, targetLux: 500 },
    { id: 'island', name: 'Island', use: 'counter', outline: box(1.8, 6.25, 3.7, 6.95), height: 0.9, targetLux: 500 },
    {
      id: 'dining-table',
      name: 'Dining table',
      use: 'dining',
      outline: box(0.65, 4.4, 2.25, 5.2),
      height: 0.75,
      targetLux: 150,
    },
  ],
  views: [{ id: 'kitchen', name: 'Kitchen', view: 'walk', eye: [4.45, 3.55, 1.4], target: [2.2, 7, 1.4] }],
};
