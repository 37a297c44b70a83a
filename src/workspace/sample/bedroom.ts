import { FINISHES as F } from '../../geometry/furniture/palette.ts';
import { BACK_TO, box, CEILING_M, dimmer, FACING, light, piece, strip, type SampleRoom } from './parts.ts';

export const bedroom: SampleRoom = {
  rooms: [
    {
      id: 'bedroom',
      name: 'Bedroom',
      kind: 'bedroom',
      outline: box(5.32, 0, 10.2, 3.88),
      height: CEILING_M,
      floor: F.oak,
      walls: F.greige,
      ceiling: F.white,
    },
  ],
  furniture: [
    piece('Panelling', 'box', [10.14, 1.94, 0], [3.88, 0.12, 1.25], BACK_TO.east, F.walnut),
    piece('Rug', 'rug', [8.5, 1.94, 0], [2.7, 2, 0.012], BACK_TO.east, F.greyWool, F.linen),
    piece('Bed', 'bed', [9.02, 1.94, 0], [1.7, 2.12, 1], BACK_TO.east, F.cotton, F.blueWool),
    ...[0.75, 3.13].map((y) =>
      piece('Bedside table', 'base-unit', [9.88, y, 0], [0.48, 0.4, 0.48], BACK_TO.east, F.oak, F.oak),
    ),
    piece('Wardrobe', 'wardrobe', [5.62, 1.3, 0], [2.4, 0.6, 2.3], BACK_TO.west, F.chalk),
    piece('Picture', 'picture', [10.185, 1.94, 1.5], [1.2, 0.03, 0.7], BACK_TO.east, F.sage, F.oak),
    piece('Left curtain', 'curtain', [8.95, 0.08, 0.02], [0.6, 0.1, 2.62], BACK_TO.south, F.cotton),
    piece('Right curtain', 'curtain', [6.75, 0.08, 0.02], [0.6, 0.1, 2.62], BACK_TO.south, F.cotton),
  ],
  circuits: [
    { id: 'bedroom-ceiling', name: 'Bedroom ceiling', level: 0.7 },
    { id: 'bedside', name: 'Bedside', level: 0.8, driverWatts: 30 },
  ],
  lights: [
    light('ceiling-round', 'bedroom-ceiling', [7.8, 1.94, 2.61]),
    ...[0.7, 1.9].map((y) => light('wall-washer', 'bedroom-ceiling', [6.7, y, CEILING_M], { rotation: FACING.west })),
    ...[1.5, 2.38].map((y) => light('downlight-36', 'bedroom-ceiling', [9.3, y, CEILING_M])),
    ...[0.75, 3.13].map((y) => light('globe-small', 'bedside', [9.85, y, 1.3])),
    strip('strip-accent', 'bedside', [10.13, 0.05, 1.26], [0, 3.78], 180),
  ],
  switches: [
    dimmer('Bedroom door', [6.7, 3.88], FACING.south, ['bedroom-ceiling', 'bedside']),
    dimmer('Bedside', [9.5, 3.88], FACING.south, ['bedroom-ceiling', 'bedside'], 0.75),
  ],
  taskAreas: [
    {
      id: 'bed',
      name: 'Reading in bed',
      use: 'reading',
      outline: box(9.05, 1.35, 9.45, 2.53),
      height: 0.8,
      targetLux: 300,
    },
  ],
  views: [{ id: 'bedroom', name: 'Bedroom', view: 'walk', eye: [6.5, 2.9, 1.25], target: [10, 1.7, 1.25] }],
};
