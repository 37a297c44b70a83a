import { polished } from '../../geometry/furniture/joinery.ts';
import { FINISHES as F } from '../../geometry/furniture/palette.ts';
import { BACK_TO, box, CEILING_M, dimmer, FACING, light, piece, strip, type SampleRoom } from './parts.ts';

export const hall: SampleRoom = {
  rooms: [
    {
      id: 'hall',
      name: 'Hall',
      kind: 'hall',
      outline: box(5.32, 4, 10.2, 5.3),
      height: CEILING_M,
      floor: polished(F.limestone),
      walls: F.sage,
      ceiling: F.white,
    },
  ],
  furniture: [
    piece('Runner', 'rug', [7.6, 4.65, 0], [3, 0.7, 0.01], 0, F.rust, F.linen),
    piece('Picture', 'picture', [7.15, 5.285, 1.2], [0.6, 0.03, 0.8], BACK_TO.north, F.navy, F.oak),
  ],
  circuits: [{ id: 'hall', name: 'Hall', level: 0.8 }],
  lights: [
    ...[6, 7.6, 9.2].map((x) => light('downlight-surface', 'hall', [x, 4.65, 2.59])),
    ...[7.2, 8.1, 9].map((x) => light('wall-up-down', 'hall', [x, 4.06, 1.7], { rotation: FACING.north })),
  ],
  switches: [
    dimmer('Front door', [9.9, 5.3], FACING.south, ['hall']),
    dimmer('Hall', [5.46, 4], FACING.north, ['hall']),
  ],
  views: [{ id: 'hall', name: 'Hall', view: 'walk', eye: [9.95, 4.9, 1.4], target: [5.3, 3.9, 1.4] }],
};

export const bathroom: SampleRoom = {
  rooms: [
    {
      id: 'bathroom',
      name: 'Bathroom',
      kind: 'bath',
      outline: box(5.32, 5.42, 7.62, 8.6),
      height: CEILING_M,
      floor: F.slateTile,
      walls: F.sandTile,
      ceiling: F.white,
    },
  ],
  furniture: [
    piece('Tiled wall', 'box', [6.47, 8.59, 0], [2.3, 0.02, CEILING_M], BACK_TO.north, F.greenTile),
    piece('Bath', 'bath', [6.72, 8.19, 0], [1.8, 0.78, 0.62], BACK_TO.north, F.white),
    piece('Basin', 'basin', [5.56, 7.05, 0], [0.9, 0.48, 0.95], BACK_TO.west, F.white, F.oak),
    piece(
      'Mirror',
      'mirror',
      [5.335, 7.05, 1.15],
      [0.6, 0.03, 0.85],
      BACK_TO.west,
      { reflectance: 0.9, mirror: true },
      F.charcoal,
    ),
    piece('Toilet', 'toilet', [7.3, 6.35, 0], [0.38, 0.64, 0.8], BACK_TO.east, F.white),
    piece('Snake plant', 'plant', [5.58, 8.3, 0], [0.48, 0.48, 0.95], 0, F.leaf, F.white),
  ],
  circuits: [{ id: 'bathroom', name: 'Bathroom', level: 1, driverWatts: 15 }],
  lights: [
    ...[6.1, 7.05].map((x) => light('downlight-bath', 'bathroom', [x, 8.3, CEILING_M])),
    light('downlight-bath', 'bathroom', [7.2, 6.35, CEILING_M]),
    light('downlight-bath', 'bathroom', [6.3, 6.9, CEILING_M]),
    ...[6.58, 7.52].map((y) => light('wall-opal', 'bathroom', [5.42, y, 1.68], { rotation: FACING.east })),
    strip('strip-accent', 'bathroom', [5.66, 6.65, 0.33], [0, 0.8]),
  ],
  switches: [dimmer('Bathroom', [6.62, 5.3], FACING.south, ['bathroom'])],
  verticalAreas: [
    {
      id: 'face',
      name: 'Face at the mirror',
      use: 'mirror',
      from: [5.85, 6.85],
      to: [5.85, 7.25],
      bottom: 1.4,
      top: 1.8,
      targetLux: 300,
    },
  ],
  views: [{ id: 'bathroom', name: 'Bathroom', view: 'walk', eye: [6.8, 5.66, 1.35], target: [6.05, 8, 1.3] }],
};

export const study: SampleRoom = {
  rooms: [
    {
      id: 'study',
      name: 'Study',
      kind: 'study',
      outline: box(7.74, 5.42, 10.2, 8.6),
      height: CEILING_M,
      floor: F.oak,
      walls: F.mist,
      ceiling: F.white,
    },
  ],
  furniture: [
    piece('Desk', 'desk', [8.75, 8.22, 0], [1.5, 0.7, 0.74], BACK_TO.north, F.ash, F.white),
    piece('Desk chair', 'chair', [8.55, 7.7, 0], [0.48, 0.52, 0.84], 168, F.charcoal, F.ochre),
    piece('Bookcase', 'shelves', [10.04, 6.9, 0], [1.7, 0.32, 2.05], BACK_TO.east, F.walnut),
    piece('Print', 'picture', [7.755, 7.3, 1.2], [0.55, 0.03, 0.7], BACK_TO.west, F.clay, F.white),
    piece('Snake plant', 'plant', [9.86, 8.25, 0], [0.58, 0.58, 1.25], 40, F.leaf, F.clay),
  ],
  circuits: [{ id: 'study', name: 'Study', level: 1 }],
  lights: [
    light('pendant-linear', 'study', [8.75, 8.2, 1.75]),
    ...[6.5, 7.3].map((y) => light('track-50', 'study', [9, y, 2.54], { tilt: 32, rotation: FACING.east })),
  ],
  switches: [dimmer('Study', [8.95, 5.42], FACING.north, ['study'])],
  taskAreas: [
    { id: 'desk', name: 'Desk', use: 'desk', outline: box(8.1, 7.92, 9.4, 8.5), height: 0.74, targetLux: 500 },
  ],
  views: [{ id: 'study', name: 'Study', view: 'walk', eye: [8.45, 5.7, 1.35], target: [9.15, 8.2, 1.35] }],
};
