import { describe, expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { WalkableFloor } from '../../../src/geometry/walking/walking.ts';
import { containsPoint, polygonArea } from '../../../src/plan/polygon.ts';
import { storeyOf } from '../../../src/plan/storeys.ts';
import { stairPath, treadsOf } from '../../../src/plan/treads.ts';
import { along2, atHeight, distance2, scale2, sub2, unit2 } from '../../../src/plan/vector.ts';
import { sweetRoom } from '../../support/drawings.ts';
import { box, importedHome, level, piece, stairModel, wall } from './sweet-homes.ts';

const storey = (id, elevation) => level(id, elevation) + sweetRoom(id, 800, 800, { level: id });
const house = storey('Down', 0) + storey('Up', 270);
const count = (length, make) => Array.from({ length }, (_, i) => make(i));

function withStairs(treads, more = {}, rise = 270 / treads.length) {
  const { obj, place } = stairModel(treads, rise);
  return importedHome(house + piece('Steps', { level: 'Down', ...place, ...more }), { m: obj });
}

/** The height at which a person ends up who follows the flight from half a metre before it to half a metre beyond. */
function climb(plan, stairs) {
  const floor = new WalkableFloor(buildGeometry(plan), plan.openings);
  const path = stairPath(stairs);
  const beyond = (end, inner) => along2(end, unit2(sub2(end, inner)), 0.45);
  let at = atHeight(beyond(path[0], path[1]), storeyOf(plan, stairs).elevation);
  for (const goal of [...path, beyond(path.at(-1), path.at(-2))])
    for (let step = 0; step < 200 && distance2(at, goal) > 0.04; step++)
      at = floor.slide(at, scale2(unit2(sub2(goal, at)), 0.05));
  return at[2];
}

const near = (point) => point.map((value) => expect.closeTo(value, 2));
/** Up the screen from y = 600. */
const straight = (steps) => count(steps, (i) => box(300, 575 - 25 * i, 390, 600 - 25 * i));
const quarterTurn = [
  ...straight(7),
  box(300, 335, 390, 425),
  ...count(7, (i) => box(390 + 25 * i, 335, 415 + 25 * i, 425)),
];
const winders = [
  [
    [390, 425],
    [300, 425],
    [300, 373],
  ],
  [
    [390, 425],
    [300, 373],
    [300, 335],
    [338, 335],
  ],
  [
    [390, 425],
    [338, 335],
    [390, 335],
  ],
];
const halfTurn = [
  ...straight(7),
  box(300, 335, 490, 425),
  ...count(6, (i) => box(400, 425 + 25 * i, 490, 450 + 25 * i)),
];
/** From the east, anticlockwise as seen from above, 22° a step. */
const spiral = count(14, (i) =>
  [
    [10, i],
    [100, i],
    [100, i + 0.5],
    [100, i + 1],
    [10, i + 1],
  ].map(([radius, step]) => [
    400 + radius * Math.cos((step * 22 * Math.PI) / 180),
    400 - radius * Math.sin((step * 22 * Math.PI) / 180),
  ]),
);

describe('a staircase is read from its model', () => {
  test('a straight flight, with its void', () => {
    const { plan, warnings } = withStairs(straight(15));
    expect(plan.stairs).toMatchObject([
      {
        from: near([3.45, -6]),
        to: near([3.45, -2.25]),
        width: expect.closeTo(0.9),
        steps: 15,
        height: 2.7,
        rail: 'both',
      },
    ]);
    expect(plan.voids).toMatchObject([{ storey: plan.storeys[1].id, stairs: plan.stairs[0].id }]);
    expect(polygonArea(plan.voids[0].outline)).toBeCloseTo(0.9 * 3.75, 1);
    expect([plan.furniture, warnings]).toEqual([[], []]);
  });

  test('turned a quarter clockwise, it climbs to the east', () => {
    const [{ from, to }] = withStairs(straight(15), { angle: Math.PI / 2 }).plan.stairs;
    expect([from, to]).toEqual([near([1.575, -4.125]), near([5.325, -4.125])]);
  });

  test('a landing, and its mirror image', () => {
    const [stairs] = withStairs(quarterTurn).plan.stairs;
    expect(stairPath(stairs)).toEqual(
      [
        [3.45, -6],
        [3.45, -3.8],
        [5.65, -3.8],
      ].map(near),
    );
    expect(stairs.winders).toBeUndefined();
    const [mirrored] = withStairs(quarterTurn, { modelMirrored: true }).plan.stairs;
    expect(stairPath(mirrored)).toEqual(
      [
        [5.2, -6],
        [5.2, -3.8],
        [3, -3.8],
      ].map(near),
    );
  });

  test('winders', () => {
    expect(withStairs(quarterTurn.toSpliced(7, 1, ...winders)).plan.stairs).toMatchObject([
      { winders: true, steps: 17, turns: [near([3.45, -3.8])] },
    ]);
  });

  test('a half turn whose second flight is shorter', () => {
    expect(stairPath(withStairs(halfTurn).plan.stairs[0])).toEqual(
      [
        [3.45, -6],
        [3.45, -3.8],
        [4.45, -3.8],
        [4.45, -5.75],
      ].map(near),
    );
  });

  test('a spiral has each tread where the model has it', () => {
    const treads = treadsOf(withStairs(spiral).plan.stairs[0]);
    for (let step = 0; step < 14; step++) {
      const angle = ((step + 0.5) * 22 * Math.PI) / 180;
      const tread = treads.find(({ outline }) =>
        containsPoint(outline, [4 + 0.7 * Math.cos(angle), -4 + 0.7 * Math.sin(angle)]),
      );
      expect(tread?.height).toBeCloseTo((2.7 * (step + 1)) / 14);
    }
  });

  test('a model that ends a riser short gets a last tread level with the floor', () => {
    expect(withStairs(straight(14), {}, 18).plan.stairs).toMatchObject([
      { steps: 15, height: 2.7, to: near([3.45, -2.25]) },
    ]);
  });

  test('two flights set end to end are one staircase', () => {
    const [lower, upper] = [quarterTurn.slice(0, 8), quarterTurn.slice(8)].map((treads) => stairModel(treads, 18));
    const pieces =
      piece('A', { level: 'Down', ...lower.place }) +
      piece('B', { level: 'Down', ...upper.place, model: 'n', elevation: 144 });
    expect(importedHome(house + pieces, { m: lower.obj, n: upper.obj }).plan.stairs).toMatchObject([
      { steps: 15, turns: [near([3.45, -3.8])] },
    ]);
  });

  test.each(Object.entries({ straight: straight(15), quarterTurn, halfTurn, spiral }))(
    'a person walks up: %s',
    (_, treads) => {
      const { plan } = withStairs(treads);
      expect(climb(plan, plan.stairs[0])).toBeCloseTo(2.7);
    },
  );

  test("the rail round one spiral's well leaves the way onto the next one open", () => {
    const { obj, place } = stairModel(spiral.slice(0, 12), 22.5);
    const flights = ['Down', 'Up'].map((id) => piece('Spiral', { level: id, ...place })).join('');
    const { plan } = importedHome(house + storey('Top', 540) + flights, { m: obj });
    expect(plan.stairs.map((stairs) => climb(plan, stairs))).toEqual([expect.closeTo(2.7), expect.closeTo(5.4)]);
  });
});

test.each([{}, { m: '<COLLADA/>' }, { m: 'v 0 0 0\nf 1 2 9\n' }])(
  'with no readable model the flight is guessed, and says so: %#',
  (models) => {
    const stairs = piece('Escalier', { level: 'Down', x: 300, y: 400, width: 80, depth: 360, height: 360, model: 'm' });
    const { plan, warnings } = importedHome(house + stairs, models);
    expect(plan.stairs).toMatchObject([{ from: [3, -5.8], to: [3, -2.2], height: 2.7 }]);
    expect(warnings).toEqual([expect.stringContaining('"Stairs to Up" could not be read')]);
  },
);

test('the wall of a cupboard under the stairs does not bar them', () => {
  const { obj, place } = stairModel(straight(15), 18);
  const { plan } = importedHome(
    house + wall(295, 337, 395, 337, { level: 'Down' }) + piece('Steps', { level: 'Down', ...place }),
    { m: obj },
  );
  expect(climb(plan, plan.stairs[0])).toBeCloseTo(2.7);
});

test('steps that reach no floor are left out, and the storey is named as cut off', () => {
  const { plan, warnings } = withStairs(straight(4), {}, 18);
  expect([plan.stairs, plan.voids]).toEqual([[], []]);
  expect(warnings).toEqual(['No stairs lead to "Up".', expect.stringContaining('on "Down": Left out "Steps"')]);
});
