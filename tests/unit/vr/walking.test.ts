import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { raycast } from '../../../src/geometry/raycast.ts';
import { routeBetween } from '../../../src/geometry/walking/route.ts';
import { bestViewOf, firstStandpoint, landingAt, standpointFacing } from '../../../src/geometry/walking/standpoints.ts';
import { teleportArc } from '../../../src/geometry/walking/teleport-arc.ts';
import { BODY_RADIUS_M, WalkableFloor } from '../../../src/geometry/walking/walking.ts';
import { containsPoint } from '../../../src/plan/polygon.ts';
import { distance2, rotate2, sub3, unit3 } from '../../../src/plan/vector.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';
import { twoRooms } from '../../support/two-rooms.ts';

function homeOf(plan) {
  const geometry = buildGeometry(plan);
  return { plan, geometry, floor: new WalkableFloor(geometry, plan.openings) };
}

const { plan, geometry, floor } = homeOf(twoRooms());
const near = (point) => point.map((part) => expect.closeTo(part, 2));
const seeded = { seed: 6, numRuns: 60 };
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('a step', () => {
  it('stops a body’s radius from a wall, however long it is', () => {
    expect(floor.slide([4, 1, 0], [50, 0])).toEqual(near([5 - BODY_RADIUS_M, 1, 0]));
  });

  it('slides along a wall by the part of it that runs that way', () => {
    expect(floor.slide([4.8, 0.5, 0], [1, 1])).toEqual(near([4.8, 1.5, 0]));
  });

  it('stops at furniture, and crosses a rug', () => {
    expect(floor.slide([1, 1, 0], [3, 0])).toEqual(near([2 - BODY_RADIUS_M, 1, 0]));
    expect(floor.slide([1.4, 2.8, 0], [2.5, 0])).toEqual(near([3.9, 2.8, 0]));
  });

  it('passes a door between rooms, but not one that leads out of the home', () => {
    expect(floor.slide([4, 2.9, 0], [2, 0])).toEqual(near([6, 2.9, 0]));
    expect(floor.slide([4, 1, 0], [0, -3])[1]).toBeGreaterThan(0);
  });

  it('passes a passage, and stops at a window that reaches the floor', () => {
    const reached = (kind) =>
      homeOf(twoRooms({ openings: [{ ...plan.openings[0], kind }] })).floor.slide([4, 2.9, 0], [2, 0])[0];
    expect(reached('passage')).toBeCloseTo(6);
    expect(reached('window')).toBeLessThan(5);
  });

  it('stops at the edge of a floor with no wall, and goes anywhere in an empty plan', () => {
    const { rooms } = walledRoom(rectangle(4, 3));
    expect(homeOf(planOf({ rooms })).floor.slide([2, 1, 0], [9, 0])[0]).toBeLessThan(4.2);
    expect(homeOf(planOf()).floor.slide([2, 1, 0], [9, 0])).toEqual(near([11, 1, 0]));
  });

  it('goes under what hangs above the head', () => {
    const shelf = (z) => twoRooms({ furniture: [{ id: 'shelf', position: [2.5, 1, z], size: [1, 1, 0.3] }] });
    expect(homeOf(shelf(1.9)).floor.canStand([2.5, 1, 0])).toBe(true);
    expect(homeOf(shelf(1.3)).floor.canStand([2.5, 1, 0])).toBe(false);
  });

  it('never leaves a closed room of any shape', () => {
    const outline = [
      [0, 0],
      [5, 0.6],
      [4.2, 2],
      [2, 1.6],
      [2.4, 4],
      [-0.4, 3],
    ];
    const closed = homeOf(planOf(walledRoom(outline, { thickness: 0.02 }))).floor;
    const steps = fc.array(fc.tuple(between(-4, 4), between(-4, 4)), { maxLength: 6 });
    const staysIn = (all) =>
      containsPoint(
        outline,
        all.reduce((spot, step) => closed.slide(spot, step), [1, 1, 0]),
      );
    fc.assert(fc.property(steps, staysIn), seeded);
  });

  it('is stopped by the triangles of an imported model as by walls', () => {
    const surfaces = geometry.surfaces.map((surface) => ({
      ...surface,
      owner: { list: 'models', id: 'm' },
      twoSided: true,
    }));
    const imported = new WalkableFloor({ ...geometry, surfaces, wallFootprints: [] }, []);
    expect(imported.slide([4, 1, 0], [5, 0])).toEqual(near([4.8, 1, 0]));
    expect(imported.slide([1, 1, 0], [3, 0])).toEqual(near([1.8, 1, 0]));
    expect(imported.slide([4, 2.9, 0], [2, 0])).toEqual(near([6, 2.9, 0]));
  });
});

describe('a place to stand', () => {
  it('is not inside a wardrobe taller than a person', () => {
    expect(floor.canStand([0.5, 3.5, 0])).toBe(false);
  });

  it('starts in the largest room, looking into it', () => {
    const { spot, headingDeg } = firstStandpoint(plan.rooms, geometry, floor);
    expect(floor.canStand(spot)).toBe(true);
    const [east, north] = rotate2([2.5, 0], headingDeg);
    for (const point of [spot, [spot[0] + east, spot[1] + north]])
      expect(containsPoint(plan.rooms[0].outline, point)).toBe(true);
  });

  it('is found in a room hardly wider than a person', () => {
    const store = homeOf(planOf(walledRoom(rectangle(0.6, 0.6))));
    expect(store.floor.canStand(bestViewOf(store.plan.rooms[0], store.geometry, store.floor).spot)).toBe(true);
  });

  it('faces a point on a wall squarely, from the same side', () => {
    expect(standpointFacing([5.2, 2, 1.8], geometry, floor).spot).toEqual(near([7, 2, 0]));
  });
});

describe('a route', () => {
  it('goes round the table and through the door, and is little longer than the string pulled tight', () => {
    const corners = [[1, 1, 0], ...routeBetween(floor, [1, 1, 0], [7, 1, 0])];
    const legs = corners.slice(1).map((to, i) => [corners[i], to]);
    expect(legs.every(([from, to]) => floor.straightWay(from, to))).toBe(true);
    const tightM = distance2([1, 1], [5.05, 2.7]) + distance2([5.05, 2.7], [7, 1]);
    expect(legs.reduce((sum, [from, to]) => sum + distance2(from, to), 0)).toBeLessThan(1.1 * tightM);
  });

  it('leads from the first standpoint to every room of the sample flat', () => {
    const flat = homeOf(sampleFlat());
    const start = firstStandpoint(flat.plan.rooms, flat.geometry, flat.floor).spot;
    for (const room of flat.plan.rooms)
      expect(
        routeBetween(flat.floor, start, bestViewOf(room, flat.geometry, flat.floor).spot),
        room.name,
      ).toBeDefined();
  });

  it('does not exist into a room without a door', () => {
    expect(routeBetween(homeOf(twoRooms({ openings: [] })).floor, [1, 1, 0], [7, 1, 0])).toBeUndefined();
  });
});

describe('a teleport', () => {
  const thrown = (origin, direction, eye = [origin[0], origin[1], 1.6]) =>
    teleportArc(geometry.surfaces, floor, eye, { origin, direction: unit3(direction) });
  const pointed = (origin, target) =>
    landingAt(floor, raycast(geometry.surfaces, { origin, direction: unit3(sub3(target, origin)) }));

  it('lands where a ball thrown level would: v times the root of 2h/g away', () => {
    expect(thrown([1, 2, 1.2], [1, 0, 0]).landing).toEqual(near([1 + 6.5 * Math.sqrt(2.4 / 9.81), 2, 0]));
  });

  it('is refused on a wall, on a table and at the front door', () => {
    expect(thrown([4, 1, 1.2], [1, 0, 0]).landing).toBeUndefined();
    expect(pointed([1, 1, 1.6], [2.5, 1, 0.75])).toBeUndefined();
    expect(thrown([4, 1, 1.2], [0, -1, 0]).landing).toBeUndefined();
  });

  it('is refused from a hand pushed through a wall', () => {
    expect(thrown([5.3, 1, 1.2], [1, 0, -1], [4.8, 1, 1.6]).landing).toBeUndefined();
  });

  it('steps through an inner door, and keeps a body’s width from a wall', () => {
    expect(thrown([4, 2.9, 1.2], [1, 0, 0]).landing).toEqual(near([5.75, 2.9, 0]));
    expect(pointed([4, 1, 1.6], [4.97, 1, 0])[0]).toBeLessThanOrEqual(4.801);
  });

  it('never ends in a wall, in furniture or in a closed room, wherever it is thrown', () => {
    const closed = homeOf(twoRooms({ openings: [] }));
    const property = fc.property(between(0, 360), between(-2, 2), (heading, slope) => {
      const direction = unit3([...rotate2([1, 0], heading), slope]);
      const { landing } = teleportArc(closed.geometry.surfaces, closed.floor, [4, 2, 1.6], {
        origin: [4, 2, 1.2],
        direction,
      });
      if (!landing) return true;
      const inTable = containsPoint(rectangle(1.2, 1, 1.9, 0.5), landing);
      return containsPoint(rectangle(4.62, 3.62, 0.19, 0.19), landing) && !inTable;
    });
    fc.assert(property, { ...seeded, numRuns: 300 });
  });
});
