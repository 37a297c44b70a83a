import { expect, it } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { mountAt, mountOf, remount } from '../../../src/geometry/mounting.ts';
import { raycast } from '../../../src/geometry/raycast.ts';
import { smallPlan } from '../../support/plans.ts';

const geometry = buildGeometry(
  smallPlan({
    furniture: [
      { id: 'counter', position: [2, 2.7, 0], size: [2, 0.6, 0.9] },
      { id: 'cabinet', position: [2, 2.8, 1.45], size: [2, 0.4, 0.7] },
    ],
    droppedCeilings: [
      {
        id: 'low',
        outline: [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
        ],
        height: 2.2,
      },
    ],
  }),
);
const near = (values) => values.map((value) => expect.closeTo(value, 6));
const pointing = (origin, direction) => raycast(geometry.surfaces, { origin, direction }, { frontOnly: true });
const fromAbove = (x, y) => pointing([x, y, 2.19], [0, 0, -1]);

it.each([
  ['a downlight on the ceiling above the floor', { mounting: 'ceiling' }, fromAbove(2, 1), [2, 1, 2.5], 0],
  [
    'a pendant under a dropped ceiling',
    { mounting: 'ceiling', standoff: 0.5 },
    fromAbove(0.5, 0.5),
    [0.5, 0.5, 1.7],
    0,
  ],
  ['a strip under a cabinet seen from above', { mounting: 'underside' }, fromAbove(2, 2.8), [2, 2.8, 1.45], 0],
  [
    'a strip over the counter pointed at',
    { mounting: 'underside' },
    pointing([2, 2.8, 1.2], [0, 0, -1]),
    [2, 2.8, 1.45],
    0,
  ],
  [
    'a wall light facing the room',
    { mounting: 'wall', standoff: 0.1 },
    pointing([2, 1, 1.6], [0, -1, 0]),
    [2, 0.1, 1.6],
    90,
  ],
  [
    'a wall light on the wall beside the click',
    { mounting: 'wall', standoff: 0.1 },
    fromAbove(0.3, 2),
    [0.1, 2, 1.8],
    0,
  ],
  ['a lamp on the counter', { mounting: 'standing', standoff: 0.4 }, fromAbove(2, 2.5), [2, 2.5, 1.3], 0],
])('mounts %s', (_name, luminaire, hit, position, rotation) => {
  expect(mountAt(geometry, luminaire, hit)).toEqual({
    position: near(position),
    rotation: expect.closeTo(rotation, 6),
  });
});

it('finds no wall for a wall light in the middle of the room', () => {
  expect(mountAt(geometry, { mounting: 'wall' }, fromAbove(2, 1.5))).toBeNull();
});

it('keeps a dragged fixture on its kind of surface', () => {
  const dragged = (position, rotation, place) =>
    remount(geometry, { position, rotation }, mountOf(geometry, { position }, undefined), place);
  expect(dragged([2, 1, 2.5], 0, [0.5, 0.5]).position).toEqual(near([0.5, 0.5, 2.2]));
  expect(dragged([2, 1, 2.5], 0, [9, 9])).toBeNull();
  expect(dragged([2, 2.7, 1.45], 0, [2, 1])).toBeNull();
  expect(dragged([2, 0.1, 1.6], 90, [3.7, 1.5])).toEqual({
    position: near([3.9, 1.5, 1.6]),
    rotation: expect.closeTo(180, 6),
  });
});
