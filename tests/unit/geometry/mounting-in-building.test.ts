import { expect, it } from 'vitest';
import { fixtureBodies } from '../../../src/geometry/bodies/bodies.ts';
import { partOutline } from '../../../src/geometry/bodies/outline.ts';
import { railsOf } from '../../../src/geometry/bodies/rails.ts';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { furnitureAt } from '../../../src/geometry/edits/furniture.ts';
import { swapLuminaire } from '../../../src/geometry/edits/swap-luminaire.ts';
import { aimOf } from '../../../src/geometry/light-sources.ts';
import { mountAt, mountOf, remount } from '../../../src/geometry/mounting.ts';
import { raycast } from '../../../src/geometry/raycast.ts';
import { edited } from '../../../src/plan/editor.ts';
import { storeyView, storeyViews } from '../../../src/plan/storey-view.ts';
import { ATTIC, house, light, LUMINAIRES } from '../../support/attic-house.ts';
import { rectangle } from '../../support/plans.ts';

const near = (values) => values.map((value) => expect.closeTo(value, 5));
const luminaire = (id) => LUMINAIRES.find((other) => other.id === id);
const INTO_ROOM = [0, Math.SQRT1_2, -Math.SQRT1_2];
const parts = {
  walls: [{ id: 'half', from: [3, 1], to: [3, 3], thickness: 0.2, height: 1.3 }],
  droppedCeilings: [{ id: 'beam', kind: 'beam', outline: rectangle(0.2, 5, 4, 0), height: 2.3 }],
};
const [ground, attic] = storeyViews(house(parts)).map(buildGeometry);
const fromAbove = (geometry, x, y) =>
  raycast(
    geometry.surfaces,
    { origin: [x, y, 9], direction: [0, 0, -1] },
    { frontOnly: true, accept: ({ role }) => ['floor', 'stair', 'reveal'].includes(role) },
  );
const placed = (geometry, id, x, y) => ({
  tilt: 0,
  spin: 0,
  ...mountAt(geometry, luminaire(id), fromAbove(geometry, x, y)),
});
const dragged = (geometry, id, fixture, place) => ({
  ...fixture,
  ...remount(geometry, fixture, mountOf(geometry, fixture, luminaire(id)), place),
});

it('lays a recessed or a surface fixture in a slope, and hangs a pendant plumb', () => {
  const [down, can, pendant] = ['down', 'can', 'pendant'].map((id) => placed(attic, id, 3, 1));
  expect([down, can, pendant].map(({ position }) => position)).toEqual([
    near([3, 1, 2]),
    near([3, 1, 2 - 0.1 * Math.SQRT2]),
    near([3, 1, 1.5]),
  ]);
  expect([down, can, pendant].map((fixture) => aimOf(fixture).nadir)).toEqual([
    near(INTO_ROOM),
    near(INTO_ROOM),
    near([0, 0, -1]),
  ]);
  expect(mountOf(attic, can, luminaire('can'))).toMatchObject({
    normal: near(INTO_ROOM),
    standoffM: expect.closeTo(0.1, 6),
  });
  expect(mountOf(attic, pendant, luminaire('pendant'))).toMatchObject({ normal: [0, 0, -1], point: near([3, 1, 2]) });
});

it('tilts a fixture as it is dragged across a kink and back, unless it was aimed', () => {
  const start = { position: [3, 3, 2.4], rotation: 180, tilt: 0, spin: 0 };
  const onSlope = dragged(attic, 'can', start, [3, 0.5]);
  expect(onSlope.position).toEqual(near([3, 0.5, 1.5 - 0.1 * Math.SQRT2]));
  expect(aimOf(onSlope)).toMatchObject({ nadir: near(INTO_ROOM), c0: near([-1, 0, 0]) });
  const back = dragged(attic, 'can', onSlope, [3, 3]);
  expect([back.position, aimOf(back).c0, back.tilt]).toEqual([near(start.position), near([-1, 0, 0]), 0]);
  expect(dragged(attic, 'can', { ...start, tilt: 20 }, [3, 0.5])).toMatchObject({ tilt: 20, rotation: 180 });
});

it('swaps between lying in a slope and hanging from it', () => {
  const swapped = (plan, id) => edited(plan, (draft) => swapLuminaire(draft, attic, 'down', id));
  const hanging = swapped(
    house({ fixtures: [light('down', [3, 1, 2], { ...ATTIC, tilt: 45, rotation: 90 })] }),
    'pendant',
  );
  expect(hanging.fixtures[0]).toMatchObject({ position: near([3, 1, 1.5]), tilt: 0 });
  const [again] = swapped(hanging, 'down').fixtures;
  expect([again.position, aimOf(again).nadir]).toEqual([near([3, 1, 2]), near(INTO_ROOM)]);
});

it('hangs a pendant from a beam and through a void, and keeps its height as it is dragged', () => {
  expect(placed(ground, 'pendant', 4.1, 2).position).toEqual(near([4.1, 2, 1.8]));
  expect(placed(ground, 'pendant', 0.45, 2).position).toEqual(near([0.45, 2, 4.8]));
  expect(dragged(ground, 'pendant', placed(ground, 'pendant', 2, 0.7), [0.45, 0.7]).position).toEqual(
    near([0.45, 0.7, 2]),
  );
});

it('keeps a wall light under a sloping top and on a half wall, and takes it up a stairwell', () => {
  expect(placed(attic, 'sconce', 5.9, 0.5).position).toEqual(near([5.94, 0.5, 1.4]));
  expect(dragged(attic, 'sconce', placed(attic, 'sconce', 5.9, 3), [5.9, 0.5]).position).toEqual(
    near([5.94, 0.5, 1.4]),
  );
  expect(placed(ground, 'sconce', 3.2, 2).position).toEqual(near([3.16, 2, 1.25]));
  // The seventh tread is at 1.4 m.
  expect(placed(ground, 'sconce', 0.1, 2.1).position).toEqual(near([0.06, 2.1, 3.2]));
});

it('stands lamps and plants on treads and ledges', () => {
  const lamp = placed(ground, 'lamp', 2, 2);
  expect(dragged(ground, 'lamp', lamp, [0.45, 2.1]).position).toEqual(near([0.45, 2.1, 1.7]));
  expect(dragged(ground, 'lamp', lamp, [3.02, 2]).position).toEqual(near([3.02, 2, 1.6]));
  expect(furnitureAt(ground, 'plant', [0.45, 2.1]).position).toEqual(near([0.45, 2.1, 1.4]));
});

it('draws no part of a body above the slope that it is on', () => {
  const long = { ...luminaire('pendant'), id: 'long', size: [1.2, 0.04] };
  const spot = { ...luminaire('can'), id: 'spot', body: 'track', standoff: 0.16 };
  const fixtures = [
    ...['down', 'can', 'pendant'].map((id) => light(id, [], { ...ATTIC, ...placed(attic, id, 3, 1) })),
    light('long', [3, 0.8, 1.1], { ...ATTIC, rotation: 90 }),
    ...[0.5, 1].map((y) => light('spot', [4, y, y + 0.84], { ...ATTIC, id: `spot${y}` })),
  ];
  const view = storeyView(house({ fixtures, luminaires: [long, spot] }), 'attic');
  const bodies = fixtureBodies(view, attic);
  const rails = railsOf(view).map(({ part }) => part);
  for (const own of [...bodies.map((body) => body.parts), rails]) {
    const highest = Math.max(
      ...own
        .flatMap(partOutline)
        .flat()
        .map(([, y, z]) => z - 1 - y),
    );
    // Each reaches the slope; only the end of a cord or a stem may go into it.
    expect(Math.abs(highest)).toBeLessThan(0.01);
  }
});
