import { describe, expect, it } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { locate } from '../../../src/report/locate.ts';
import { namedFaces } from '../../../src/report/wall-names.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { lShape, roundPlan } from './plans.ts';

const measuresAt = (plan, point) =>
  locate(plan, buildGeometry(plan), point).measures.map(({ name, distanceM }) => [
    name,
    Math.round(distanceM * 1000) + 0,
  ]);

describe('locate', () => {
  it('measures from the finished faces of the two nearest walls that are not parallel', () => {
    expect(measuresAt(smallPlan(), [3.5, 1.4])).toEqual([
      ['East wall', 500],
      ['South wall', 1400],
    ]);
  });

  it('passes over the opposite wall of a corridor, though it is the second nearest', () => {
    const corridor = planOf(walledRoom(rectangle(8, 1)));
    expect(measuresAt(corridor, [3, 0.6])).toEqual([
      ['North wall', 400],
      ['West wall', 3000],
    ]);
  });

  it('takes only faces that a tape meets squarely, in an L', () => {
    const plan = planOf(walledRoom(lShape(6, 6, 3, 3)));
    // The planes of the two inner faces pass 0.2 m from the point, but the faces themselves do not.
    expect(measuresAt(plan, [2.8, 2.8]).map(([, distance]) => distance)).toEqual([2800, 2800]);
    expect(measuresAt(plan, [2.8, 4])).toEqual([
      ['East wall 1', 200],
      ['North wall 1', 2000],
    ]);
  });

  it('does not measure through a wall', () => {
    const room = walledRoom(rectangle(6, 4));
    const screen = { id: 'screen', from: [1, 1], to: [1.6, 3], thickness: 0.1, arc: 40 };
    const plan = planOf({ ...room, walls: [...room.walls, screen] });
    expect(measuresAt(plan, [2, 1.9])).toEqual([
      ['South wall', 1900],
      ['East wall', 4000],
    ]);
  });

  it('measures across open plan, and names the other room', () => {
    const { walls } = walledRoom(rectangle(6, 8));
    const rooms = [
      { id: 'living', name: 'Living', outline: rectangle(6, 5), height: 2.5 },
      { id: 'kitchen', name: 'Kitchen', outline: rectangle(6, 3, 0, 5), height: 2.5 },
    ];
    expect(measuresAt(planOf({ walls, rooms }), [1, 4.5])).toEqual([
      ['West wall', 1000],
      ['North wall of Kitchen', 3500],
    ]);
  });

  it('gives 0 on a face, and a negative distance just inside a wall', () => {
    expect(measuresAt(smallPlan(), [0, 1])).toEqual([
      ['West wall', 0],
      ['South wall', 1000],
    ]);
    expect(measuresAt(smallPlan(), [-0.02, 1])).toEqual([
      ['West wall', -20],
      ['South wall', 1000],
    ]);
  });

  it('sets out from a datum at the door of a round room', () => {
    const plan = roundPlan();
    const { datum, measures } = locate(plan, buildGeometry(plan), [0.4, 1]);
    expect(datum!.from[1]).toBeLessThan(-2.4);
    expect(Math.hypot(datum!.from[0] - datum!.to[0], datum!.from[1] - datum!.to[1])).toBeGreaterThan(4.9);
    const [along, across] = measures;
    const rebuilt = datum!.from.map(
      (part, axis) => part + along.distanceM * along.normal[axis] + across.distanceM * across.normal[axis],
    );
    expect(rebuilt).toEqual([expect.closeTo(0.4, 9), expect.closeTo(1, 9)]);
  });

  it('uses a datum where there are no walls, or only parallel ones', () => {
    const { rooms, walls } = walledRoom(rectangle(4, 3));
    for (const plan of [planOf({ rooms }), planOf({ rooms, walls: [walls[0], walls[2]] }), planOf()])
      expect(locate(plan, buildGeometry(plan), [1, 1]).datum).toBeDefined();
  });
});

describe('wall names', () => {
  const namesIn = (plan, roomId = 'room') =>
    namedFaces(plan.walls, buildGeometry(plan).wallFaces)
      .filter((face) => face.roomId === roomId)
      .map(({ code }) => code)
      .sort();

  it('numbers the faces that look the same way, so that none reads as a compass point', () => {
    expect(namesIn(planOf(walledRoom(lShape(6, 6, 3, 3))))).toEqual(['E(1)', 'E(2)', 'N(1)', 'N(2)', 'S', 'W']);
  });

  it('does not depend on the order or direction of the walls', () => {
    const { rooms, walls } = walledRoom(lShape(6, 6, 3, 3));
    const turned = planOf({
      rooms,
      walls: walls.toReversed().map((wall) => ({ ...wall, from: wall.to, to: wall.from })),
    });
    expect(measuresAt(turned, [2.8, 4])).toEqual([
      ['East wall 1', 200],
      ['North wall 1', 2000],
    ]);
  });

  it("uses the user's name for a wall", () => {
    const { rooms, walls } = walledRoom(rectangle(4, 3));
    const plan = planOf({ rooms, walls: walls.with(0, { ...walls[0], name: 'Street side' }) });
    expect(measuresAt(plan, [1, 0.5])[0]).toEqual(['Street side', 500]);
  });
});

it('what is over a half wall between two rooms is measured from a wall that it is in front of', () => {
  const { rooms, walls } = walledRoom(rectangle(6, 3));
  const view = storeyView(
    planOf({
      rooms: [
        { ...rooms[0], outline: rectangle(2.9, 3) },
        { ...rooms[0], id: 'east', outline: rectangle(2.9, 3, 3.1) },
      ],
      walls: [...walls, { id: 'half', from: [3, -0.05], to: [3, 3.05], thickness: 0.2, height: 1 }],
    }),
  );
  const distancesAt = (z) => locate(view, buildGeometry(view), [2.98, 1, z]).measures.map(({ distanceM }) => distanceM);
  expect(distancesAt(2.5)).toEqual([expect.closeTo(1), expect.closeTo(2.98)]);
  expect(distancesAt(0.5)[0]).toBeCloseTo(-0.08);
});

it.each([-0.0005, 0, 0.0005])('a switch %f m off its wall is on it, and measured from its own corner', (offM) => {
  const { rooms, walls } = walledRoom(rectangle(6, 6));
  const plan = planOf({
    rooms: [
      { ...rooms[0], outline: rectangle(2.95, 3.95, 0, 2.05) },
      { ...rooms[0], id: 'east', outline: rectangle(2.95, 3.95, 3.05, 2.05) },
      { ...rooms[0], id: 'hall', outline: rectangle(6, 1.95) },
    ],
    walls: [
      ...walls,
      { id: 'across', from: [-0.05, 2], to: [6.05, 2], thickness: 0.1 },
      { id: 'between', from: [3, 2], to: [3, 6.05], thickness: 0.1 },
    ],
  });
  expect(measuresAt(plan, [2.95 - offM, 2.2])).toEqual([
    ['East wall', 0],
    ['South wall', 150],
  ]);
});

it('a wall light is measured from its own wall where a column stands against that', () => {
  const { rooms, walls } = walledRoom(rectangle(4, 3));
  const column = { id: 'post', kind: 'column', from: [1.5, 0.15], to: [1.8, 0.15], thickness: 0.3 };
  expect(measuresAt(planOf({ rooms, walls: [...walls, column] }), [1.7, 0.06])).toEqual([
    ['South wall', 60],
    ['West wall', 1700],
  ]);
});
