import { FINISHES as F } from '../../geometry/furniture/palette.ts';
import { BACK_TO, box, CEILING_M, dimmer, FACING, light, piece, strip, type SampleRoom } from './parts.ts';

export const livingRoom: SampleRoom = {
  rooms: [
    {
      id: 'living',
      name: 'Living room',
      kind: 'living',
      outline: box(0, 0, 5.2, 4),
      height: CEILING_M,
      floor: F.oak,
      walls: F.chalk,
      ceiling: F.white,
    },
  ],
  droppedCeilings: [
    {
      id: 'living-ledge',
      name: 'Cove ledge',
      outline: box(4.9, 0, 5.2, 3.9),
      height: 2.3,
      thickness: 0.06,
      finish: F.white,
    },
  ],
  furniture: [
    piece('Rug', 'rug', [1.95, 2, 0], [2.9, 2.3, 0.012], BACK_TO.west, F.linen, F.greyWool),
    piece('Sofa', 'sofa', [0.52, 2, 0], [2.3, 0.94, 0.8], BACK_TO.west, F.blueWool, F.ochre),
    piece('Armchair', 'sofa', [2.85, 0.85, 0], [0.86, 0.84, 0.78], 212, F.rust, F.linen),
    piece('Coffee table', 'table', [1.85, 2.1, 0.012], [1.1, 0.58, 0.36], BACK_TO.west, F.walnut),
    piece('Side table', 'table', [0.3, 3.5, 0], [0.42, 0.42, 0.5], BACK_TO.west, F.walnut),
    piece('Left picture', 'picture', [0.015, 1.52, 1.15], [0.72, 0.03, 0.92], BACK_TO.west, F.clay, F.oak),
    piece('Right picture', 'picture', [0.015, 2.48, 1.15], [0.72, 0.03, 0.92], BACK_TO.west, F.forest, F.oak),
    piece('Sideboard', 'base-unit', [4.99, 1.5, 0], [1.9, 0.42, 0.5], BACK_TO.east, F.walnut, F.walnut),
    piece('Television', 'television', [5.175, 1.5, 0.85], [1.24, 0.05, 0.71], BACK_TO.east, F.charcoal),
    piece('Bookcase', 'shelves', [5.04, 3.25, 0], [1.1, 0.32, 1.95], BACK_TO.east, F.oak),
    piece('Left curtain', 'curtain', [4.05, 0.08, 0.02], [0.7, 0.1, 2.62], BACK_TO.south, F.linen),
    piece('Right curtain', 'curtain', [1.15, 0.08, 0.02], [0.7, 0.1, 2.62], BACK_TO.south, F.linen),
    piece('Succulent', 'plant', [1.85, 2.35, 0.372], [0.24, 0.24, 0.26], 0, F.leaf, F.white),
    piece('Snake plant', 'plant', [4.3, 0.55, 0], [0.7, 0.7, 1.45], 0, F.leaf, F.paleConcrete),
  ],
  circuits: [
    { id: 'living-down', name: 'Living ceiling', level: 0.55 },
    { id: 'living-spots', name: 'Living spots', level: 0.8 },
    { id: 'living-cove', name: 'Living cove', level: 0.4, driverWatts: 60 },
    { id: 'living-lamps', name: 'Living lamps', level: 1 },
  ],
  lights: [
    light('downlight-36', 'living-down', [1.15, 0.32, CEILING_M]),
    light('downlight-36', 'living-down', [4.05, 0.32, CEILING_M]),
    light('downlight-60', 'living-down', [2.7, 1, CEILING_M]),
    light('downlight-60', 'living-down', [2.7, 3, CEILING_M]),
    light('downlight-60', 'living-down', [4.05, 3, CEILING_M]),
    light('track-30', 'living-spots', [1.05, 1.52, 2.54], { tilt: 45, rotation: FACING.west }),
    light('track-30', 'living-spots', [1.05, 2, 2.54], { tilt: 20, rotation: FACING.east }),
    light('track-30', 'living-spots', [1.05, 2.48, 2.54], { tilt: 45, rotation: FACING.west }),
    strip('strip-cove', 'living-cove', [5.03, 0.1, 2.38], [0, 3.7], 180),
    light('floor-lamp', 'living-lamps', [0.4, 0.48, 1.45]),
    light('table-lamp', 'living-lamps', [0.3, 3.5, 0.84]),
  ],
  switches: [
    dimmer('Living room', [5.2, 3.92], FACING.west, ['living-down', 'living-spots', 'living-cove', 'living-lamps']),
  ],
  verticalAreas: [
    {
      id: 'picture',
      name: 'Picture over the sofa',
      use: 'picture',
      from: [0.04, 2.78],
      to: [0.04, 2.18],
      bottom: 1.3,
      top: 1.95,
      targetLux: 150,
      minUniformity: 0.4,
    },
  ],
  views: [{ id: 'living', name: 'Living room', view: 'walk', eye: [4.05, 2.75, 1.3], target: [0, 1.7, 1.3] }],
};
