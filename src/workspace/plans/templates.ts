import { buildGeometry } from '../../geometry/build.ts';
import { addFurniture, furnitureAt } from '../../geometry/edits/furniture.ts';
import { addRoom, DEFAULT_THICKNESS_M } from '../../geometry/edits/walls.ts';
import type { ParametricKind } from '../../geometry/furniture/kinds.ts';
import { edited } from '../../plan/editor.ts';
import { addOpening, wallNear } from '../../plan/edits/openings.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { rectangleBetween } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { RoomKind } from '../../plan/records/room.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { onStorey } from '../../plan/storey-view.ts';
import type { Vec2 } from '../../plan/vector.ts';

/** A furnished home with no lights yet. */
export interface Template {
  name: string;
  rooms: { name: string; kind?: RoomKind; outline: Vec2[]; height?: number }[];
  openings?: [Opening['kind'], Vec2][];
  furniture?: [ParametricKind, Vec2, widthM?: number][];
}

const WALL = DEFAULT_THICKNESS_M;

export const TEMPLATES: Template[] = [
  {
    name: 'Kitchen',
    rooms: [{ name: 'Kitchen', kind: 'kitchen', outline: rectangleBetween([0, 0], [4, 3.4]) }],
    openings: [
      ['door', [0.8, 0]],
      ['window', [4, 1.3]],
    ],
    furniture: [
      ['base-unit', [1.7, 3.3], 3.4],
      ['wall-unit', [1.7, 3.3], 3.4],
      ['tall-unit', [3.7, 3.35]],
      ['table', [2.6, 1.1]],
    ],
  },
  {
    name: 'L-shaped living room',
    rooms: [
      {
        name: 'Living room',
        kind: 'living',
        outline: [
          [0, 0],
          [6.4, 0],
          [6.4, 3.2],
          [3.8, 3.2],
          [3.8, 5.4],
          [0, 5.4],
        ],
      },
    ],
    openings: [
      ['door', [0.8, 0]],
      ['window', [1.9, 5.4]],
      ['window', [6.4, 1.6]],
    ],
    furniture: [
      ['sofa', [0.1, 3.6]],
      ['rug', [2.2, 3.6]],
      ['shelves', [3.7, 4.4]],
      ['table', [4.8, 1.6]],
    ],
  },
  {
    name: 'One-bedroom flat',
    rooms: [
      { name: 'Living room', kind: 'living', outline: rectangleBetween([0, 0], [4.6, 5.6]) },
      { name: 'Bedroom', kind: 'bedroom', outline: rectangleBetween([4.6 + WALL, 0], [8, 3.4]) },
      { name: 'Bathroom', kind: 'bath', outline: rectangleBetween([4.6 + WALL, 3.4 + WALL], [8, 5.6]) },
    ],
    openings: [
      ['door', [0, 3.6]],
      ['door', [4.6, 2.8]],
      ['door', [4.6, 4.1]],
      ['window', [2.3, 0]],
      ['window', [6.2, 0]],
    ],
    furniture: [
      ['base-unit', [1.5, 5.5], 3],
      ['wall-unit', [1.5, 5.5], 3],
      ['sofa', [0.1, 1.4]],
      ['table', [2.5, 3.4]],
      ['bed', [7.9, 1.4]],
      ['wardrobe', [4.8, 1.1]],
      ['bath', [7.9, 4.7]],
      ['basin', [5.5, 5.5]],
      ['mirror', [5.5, 5.55]],
      ['toilet', [6.6, 5.5]],
    ],
  },
];

export function planFromTemplate({ name, rooms, openings = [], furniture = [] }: Template): Plan {
  const shell = edited(emptyPlan(name), (draft) => {
    for (const { outline, ...fields } of rooms)
      updateRecord(
        draft,
        'rooms',
        onStorey(draft, undefined, (view) => addRoom(view, outline)),
        fields,
      );
    for (const [kind, point] of openings) {
      const wall = wallNear(draft, point, WALL);
      if (wall) addOpening(draft, kind, wall, point);
    }
  });
  const geometry = buildGeometry(shell);
  return edited(shell, (draft) => {
    for (const [kind, place, widthM] of furniture) {
      const piece = furnitureAt(geometry, kind, place);
      addFurniture(draft, widthM ? { ...piece, size: [widthM, piece.size[1], piece.size[2]] } : piece);
    }
  });
}
