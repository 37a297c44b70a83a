import { describe, expect, it } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { faceHeightAt } from '../../../src/geometry/geometry.ts';
import { lightSources } from '../../../src/geometry/light-sources.ts';
import { vertexAt } from '../../../src/geometry/models/chart-surface.ts';
import { DOWN, raycast, UP } from '../../../src/geometry/raycast.ts';
import { ceilingAt } from '../../../src/plan/ceiling.ts';
import { edited } from '../../../src/plan/editor.ts';
import { inChunks } from '../../../src/plan/group.ts';
import { signedArea } from '../../../src/plan/polygon.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { positionInBuilding } from '../../../src/plan/storeys.ts';
import { treadsOf } from '../../../src/plan/treads.ts';
import { add3, cross3, distance2, distance3, dot3, length3, rotate2, scale3, sub3 } from '../../../src/plan/vector.ts';
import { randomHouse, twoStoreys } from '../../support/houses.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';
import { twoRooms } from '../../support/two-rooms.ts';

const solid = (plan) => buildGeometry(plan).surfaces.filter((surface) => !surface.decorative);

function areaOf({ positions, indices }) {
  const corner = (i) => vertexAt(positions, indices[i]);
  let area = 0;
  for (let i = 0; i < indices.length; i += 3)
    area += length3(cross3(sub3(corner(i + 1), corner(i)), sub3(corner(i + 2), corner(i)))) / 2;
  return area;
}

const areaWhere = (plan, matches) =>
  solid(plan)
    .filter(matches)
    .reduce((sum, surface) => sum + areaOf(surface), 0);
const hit = (plan, origin, direction) => raycast(solid(plan), { origin, direction });

/** Rays from a point that escape, or that meet the back of a surface or one that takes no light. */
function leaksFrom(plan, origin, rays = 250) {
  const surfaces = solid(plan);
  return Array.from({ length: rays }, (_, i) => {
    const z = 1 - (2 * i + 1) / rays;
    return [...rotate2([Math.sqrt(1 - z * z), 0], i * 137.508), z];
  }).filter((direction) => {
    const surface = raycast(surfaces, { origin, direction })?.surface;
    return surface?.roomId === undefined || (!surface.twoSided && dot3(surface.chart.normal, direction) > 0);
  });
}

describe('a sloping ceiling', () => {
  // From knee walls of 1 m at 45 degrees, it reaches 2.5 m at 1.5 m from each.
  const slopes = [
    { from: [0, 0], to: [5, 0], height: 1, pitch: 45 },
    { from: [5, 4], to: [0, 4], height: 1, pitch: 45 },
  ];
  const attic = (height, parts = {}) => {
    const { rooms, walls } = walledRoom(rectangle(5, 4), { height });
    return planOf({ rooms: [{ ...rooms[0], slopes }], walls, ...parts });
  };

  it('has the areas of its planes, and cuts the walls to them', () => {
    expect(areaWhere(attic(2.5), ({ role }) => role === 'ceiling')).toBeCloseTo(5 * (1 + 2 * 1.5 * Math.SQRT2), 6);
    const gable = 4 * 2.5 - 1.5 * 1.5;
    expect(areaWhere(attic(2.5), ({ role }) => role === 'wall')).toBeCloseTo(2 * 5 * 1 + 2 * gable, 6);
  });

  it('meets at a ridge under a higher `height`', () => {
    expect(areaWhere(attic(6), ({ role }) => role === 'ceiling')).toBeCloseTo(20 * Math.SQRT2, 6);
    expect(buildGeometry(attic(6)).bounds.max[2]).toBeCloseTo(3, 6);
    const gable = buildGeometry(attic(6)).wallFaces.find(({ normal, roomId }) => roomId && normal[0] > 0.9);
    expect([0.5, 2, 3].map((y) => faceHeightAt(gable, [0, y]))).toEqual([1.5, 3, 2].map((z) => expect.closeTo(z, 6)));
  });

  it('is where `ceilingAt` says, in height and in normal, as is a beam under it', () => {
    const plan = attic(2.5, {
      droppedCeilings: [{ id: 'beam', kind: 'beam', outline: rectangle(0.4, 4, 1), height: 2 }],
    });
    for (const x of [0.5, 1.2, 4]) {
      for (const y of [0.2, 0.9, 1.3, 2, 3.7]) {
        const [{ height, normal }, above] = [ceilingAt(storeyView(plan), [x, y]), hit(plan, [x, y, 0.1], UP)];
        expect(height).toBeCloseTo(Math.min(x === 1.2 ? 2 : 2.5, 1 + y, 5 - y), 9);
        expect([above.point[2], ...above.normal]).toEqual([height, ...normal].map((value) => expect.closeTo(value, 6)));
      }
    }
  });
});

describe('a void', () => {
  const plan = twoStoreys({ voids: [{ id: 'v', storey: 'up', outline: rectangle(2, 1, 1, 1) }] });

  it('goes through the floor and the ceiling under it, and its edge has the finish of the room above', () => {
    expect(areaWhere(plan, ({ role, roomId }) => role === 'floor' && roomId === 'up')).toBeCloseTo(18);
    expect(areaWhere(plan, ({ role, roomId }) => role === 'ceiling' && roomId === 'down')).toBeCloseTo(18);
    expect(areaWhere(plan, ({ owner, finish }) => owner.id === 'v' && finish === plan.rooms[1].walls)).toBeCloseTo(
      6 * 0.3,
    );
    expect(hit(plan, [2, 1.5, 1], UP).point[2]).toBeCloseTo(5.3);
  });

  it('shows the storey below the ceiling above', () => {
    const down = storeyView(plan, 'down');
    expect(
      [
        [2, 1.5],
        [4, 3],
      ].map((point) => ceilingAt(down, point).height),
    ).toEqual([expect.closeTo(5.3), 2.5]);
    expect(hit(down, [2, 1.5, 1], UP).point[2]).toBeCloseTo(5.3);
  });

  it('leaves the walls closed when it is drawn over them', () => {
    const wide = twoStoreys({ voids: [{ id: 'v', storey: 'up', outline: rectangle(2.05, 4.1, -0.05, -0.05) }] });
    expect(leaksFrom(wide, [1, 2, 2.65])).toEqual([]);
  });
});

describe('a half wall', () => {
  const { rooms, walls } = walledRoom(rectangle(6, 3));
  const half = { id: 'half', from: [3, -0.05], to: [3, 2], thickness: 0.2, height: 1 };

  it('has two faces, an end and a top, and hides only as much of the wall that it meets', () => {
    const plan = planOf({ rooms, walls: [...walls, half] });
    expect(areaWhere(plan, ({ owner, roomId }) => owner.id === 'half' && roomId)).toBeCloseTo(2 * 2 + 0.2 + 2.05 * 0.2);
    expect(areaWhere(plan, ({ owner, role }) => owner.id === 'room-w1' && role === 'wall')).toBeCloseTo(6 * 2.5 - 0.2);
  });

  it('has ceiling over it between two rooms that stop at its faces', () => {
    const sides = [
      { ...rooms[0], outline: rectangle(2.9, 3) },
      { ...rooms[0], id: 'east', outline: rectangle(2.9, 3, 3.1), height: 2.3 },
    ];
    const plan = planOf({ rooms: sides, walls: [...walls, { ...half, to: [3, 3.05] }] });
    expect(areaWhere(plan, ({ role, chart }) => role === 'ceiling' && chart.normal[2] < -0.9)).toBeCloseTo(18);
    expect(leaksFrom(plan, [2.98, 0.2, 2.1])).toEqual([]);
  });
});

it('a balcony has a floor and no ceiling', () => {
  const plan = planOf({ rooms: [{ id: 'b', outline: rectangle(3, 1.5), height: 2.5, roofless: true }] });
  expect(solid(plan).map(({ role }) => role)).toEqual(['floor']);
  expect(ceilingAt(storeyView(plan), [1, 1])).toBeUndefined();
});

describe('a door', () => {
  // The wall runs north along x = 5.05, so its left is the lounge. The jambs are at y = 2.5 and 3.3.
  const opened = (fields) => twoRooms({ openings: [{ ...twoRooms().openings[0], ...fields }] });
  const leaves = (plan) => solid(plan).filter(({ role }) => role === 'panel');

  it.each([
    ['from', 'left', [4.25, 2.5], [5.05, 2.5], 'lounge'],
    ['from', 'right', [5.05, 2.5], [5.85, 2.5], 'study'],
    ['to', 'left', [4.25, 3.3], [5.05, 3.3], 'lounge'],
    ['to', 'right', [5.05, 3.3], [5.85, 3.3], 'study'],
  ])('hinged at %s, swinging %s, stands square to its jamb', (hinge, swing, min, max, roomId) => {
    const near = (point) => point.map((part) => expect.closeTo(part, 9));
    expect(leaves(opened({ hinge, swing, open: 90 }))).toMatchObject([
      { roomId, twoSided: true, bounds: { min: near([...min, 0]), max: near([...max, 2]) } },
    ]);
  });

  it('that slides leaves the share of its doorway that is not open', () => {
    expect(leaves(opened({ swing: 'sliding', open: 45 })).map(areaOf)).toEqual([expect.closeTo(0.8)]);
    expect(leaves(opened({ swing: 'sliding', open: 90 }))).toEqual([]);
  });
});

describe('stairs', () => {
  const stairsOf = (fields) =>
    planOf({ stairs: [{ id: 's', from: [0, 0], to: [0, 3], width: 1, steps: 12, height: 2.4, ...fields }] });

  it.each([true, false])('have an unbroken handrail on each side of a turn, with winders %s', (winders) => {
    const plan = stairsOf({ turns: [[0, 2.5]], to: [2, 2.5], winders, rail: 'both' });
    const bars = inChunks(
      buildGeometry(plan).surfaces.filter(({ decorative, finish }) => decorative && finish.material === 'wood'),
      4,
    );
    const endOf = (faces, corners) =>
      scale3(faces.flatMap(({ positions }) => corners.map((i) => vertexAt(positions, i))).reduce(add3), 1 / 8);
    const breaks = bars.slice(1).filter((bar, i) => distance3(endOf(bars[i], [2, 3]), endOf(bar, [0, 1])) > 1e-6);
    // The only one is from the top of one side to the foot of the other.
    expect(breaks.map((bar) => endOf(bar, [0, 1])[2])).toEqual([expect.closeTo(0.2 + 0.9)]);
  });

  it('have tread k of n at k/n of their height, and are solid to the floor', () => {
    const plan = stairsOf({});
    for (let k = 1; k <= 12; k++) expect(hit(plan, [0.2, (k - 0.5) / 4, 5], DOWN).point[2]).toBeCloseTo(k / 5);
    expect(hit(plan, [2, 2.9, 0.05], [-1, 0, 0]).point[0]).toBeCloseTo(0.5);
    expect(hit(plan, [0, 5, 0.05], [0, -1, 0]).point[1]).toBeCloseTo(3);
  });

  it.each([
    ['a landing to the right', [[0, 2.5]], [2, 2.5], false],
    ['winders to the left', [[0, 2.5]], [-2, 2.5], true],
    [
      'a half turn',
      [
        [0, 2],
        [1.05, 2],
      ],
      [1.05, 0],
      true,
    ],
    ['a slight bend', [[0, 2]], [1, 4], false],
  ])('with %s cover the band along their line, in equal rises', (_, turns, to, winders) => {
    const [stairs] = stairsOf({ turns, to, winders }).stairs;
    const treads = treadsOf(stairs);
    const line = [stairs.from, ...turns, to];
    const lengthM = line.slice(1).reduce((sum, point, i) => sum + distance2(point, line[i]), 0);
    expect(treads.reduce((sum, { outline }) => sum + signedArea(outline), 0)).toBeCloseTo(lengthM * stairs.width, 6);
    expect([...new Set(treads.map(({ height }) => Math.round(height * 1000)))]).toEqual(
      Array.from({ length: 12 }, (_, k) => 200 * (k + 1)),
    );
  });
});

it.each([1, 2, 3, 4, 5, 6, 7, 8])('house %i is closed, and every face that can be seen in it takes light', (seed) => {
  const plan = randomHouse(seed);
  const origins = [...plan.meters, ...plan.fixtures].map((record) => positionInBuilding(plan, record));
  expect(origins.flatMap((origin) => leaksFrom(plan, origin, 150).map((direction) => ({ origin, direction })))).toEqual(
    [],
  );
});

it('an edit on one storey leaves the surfaces and the sources of the other as they were', () => {
  const plan = randomHouse(1);
  const changed = edited(plan, (draft) => (draft.walls.find(({ id }) => id === 'column').thickness = 0.2));
  const upstairs = (of) => buildGeometry(of).surfaces.filter(({ storeyId }) => storeyId === 'up');
  const before = upstairs(plan);
  expect(upstairs(changed).filter((surface, i) => surface !== before[i])).toEqual([]);
  expect(lightSources(changed)).toBe(lightSources(plan));
});
