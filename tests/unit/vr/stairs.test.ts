import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { raycast } from '../../../src/geometry/raycast.ts';
import { EasedHeight } from '../../../src/geometry/walking/eased-height.ts';
import { routeBetween } from '../../../src/geometry/walking/route.ts';
import { landingAt } from '../../../src/geometry/walking/standpoints.ts';
import { teleportArc } from '../../../src/geometry/walking/teleport-arc.ts';
import { WalkableFloor } from '../../../src/geometry/walking/walking.ts';
import { containsPoint } from '../../../src/plan/polygon.ts';
import { rotate2, sub3, unit3 } from '../../../src/plan/vector.ts';
import { FLIGHT, galleryHouse } from '../../support/gallery-house.ts';
import { rectangle } from '../../support/plans.ts';
import { twoRooms } from '../../support/two-rooms.ts';

function homeOf(plan) {
  const geometry = buildGeometry(plan);
  return { surfaces: geometry.surfaces, floor: new WalkableFloor(geometry, plan.openings) };
}
const floorOf = (...args) => homeOf(galleryHouse(...args)).floor;
const near = (point) => point.map((part) => expect.closeTo(part, 2));
const { floor, surfaces } = homeOf(galleryHouse());

describe('a walker', () => {
  it.each([0, -3, 60])('climbs a flight that starts at %i m, and comes down again', (elevation) => {
    const raisedFloor = floorOf({}, elevation);
    const top = raisedFloor.slide([0.5, 0.5, elevation], [0, 4.7]);
    expect(top).toEqual(near([0.5, 5.2, elevation + 2.8]));
    expect(raisedFloor.slide(top, [0, -4.7])).toEqual(near([0.5, 0.5, elevation]));
  });

  it('stands on tread k at k risers', () => {
    for (let k = 1; k <= 14; k++) expect(floor.slide([0.5, 0.5, 0], [0, 0.375 + k * 0.25])[2]).toBeCloseTo(0.2 * k);
  });

  it('climbs a loft stair with risers of 0.28 m and goings of 0.15 m', () => {
    const steep = floorOf({ stairs: [{ ...FLIGHT, from: [0.5, 3], steps: 10, width: 0.7, rail: 'both' }] });
    expect(steep.slide([0.5, 2, 0], [0, 3.2])).toEqual(near([0.5, 5.2, 2.8]));
  });

  it('neither steps off the side of a flight nor walks into it', () => {
    expect(floor.slide([0.5, 3.1, 1.8], [2, 0])).toEqual([expect.closeTo(0.94, 1), 3.1, expect.closeTo(1.8)]);
    for (const y of [1.4, 1.6, 2.1, 4]) expect(floor.slide([2, y, 0], [-2, 0])[0]).toBeGreaterThanOrEqual(0.95);
  });

  it('goes under an open flight only where it clears the head', () => {
    const open = floorOf({ stairs: [{ ...FLIGHT, underside: 'open' }] });
    expect([4.2, 2.5].map((y) => open.canStand([0.5, y, 0]))).toEqual([true, false]);
    expect(floor.canStand([0.5, 4.2, 0])).toBe(false);
  });

  it('is stopped by the ceiling on stairs that have no void', () => {
    // The head, 1.7 m above the tread, meets the ceiling at 2.5 m.
    expect(floorOf({ voids: [] }).slide([0.5, 0.5, 0], [0, 5])[2]).toBeLessThanOrEqual(0.81);
  });

  it('stops at the edge of a void, and a body away from its rail', () => {
    expect(floor.slide([5, 3, 2.8], [-4, 0])).toEqual([expect.closeTo(3.01, 1), 3, 2.8]);
    const railed = floorOf({ voids: galleryHouse().voids.map((hole) => ({ ...hole, rail: true })) });
    expect(railed.slide([5, 3, 2.8], [-4, 0])[0]).toBeGreaterThan(3.2);
    expect(railed.slide([0.5, 0.5, 0], [0, 4.7])[2]).toBe(2.8);
  });

  it('is stopped by a half wall or a column of its own storey alone', () => {
    for (const kind of [{ height: 0.9 }, { kind: 'column' }]) {
      const walled = floorOf({
        walls: [{ id: 'w', storey: 'upper', from: [5, 2.8], to: [5, 3.2], thickness: 0.4, ...kind }],
      });
      expect(walled.slide([5, 1, 2.8], [0, 4])[1]).toBeCloseTo(2.6);
      expect(walled.slide([5, 1, 0], [0, 4])[1]).toBeCloseTo(5);
    }
  });

  it('stops a body away from where a slope comes down to the head', () => {
    const attic = floorOf({ upperRoom: { slopes: [{ from: [6, 0], to: [6, 6], height: 0.7, pitch: 45 }] } });
    expect(attic.slide([3.5, 3, 2.8], [3, 0])[0]).toBeCloseTo(6 - (1.7 - 0.7) - 0.2);
  });

  it('is stopped by an open leaf, and passes a door that is only ajar', () => {
    const withDoor = (open) => homeOf(twoRooms({ openings: [{ ...twoRooms().openings[0], open }] })).floor;
    // The leaf stands along y = 2.5, into the lounge.
    expect(withDoor(90).slide([4.6, 1.5, 0], [0, 2])[1]).toBeCloseTo(2.3);
    for (const open of [15, 40, 60, 90, 170]) expect(routeBetween(withDoor(open), [4, 1, 0], [7, 1, 0])).toBeDefined();
  });

  it('is always on a floor or a tread, and never drops more than a riser', () => {
    const steps = fc.array(fc.integer({ min: 0, max: 359 }), { minLength: 10, maxLength: 30 });
    const starts = fc.constantFrom([0.5, 0.7, 0], [0.5, 3.1, 1.8], [0.5, 4.8, 2.8], [3.2, 3, 2.8]);
    const property = fc.property(starts, steps, (start, headings) => {
      let spot = start;
      for (const heading of headings.flatMap((each) => Array(20).fill(each))) {
        const next = floor.slide(spot, rotate2([0.025, 0], heading));
        const [x, y, z] = next;
        const onTread = x <= 0.951 && y >= 0.999 && y <= 4.501 && Math.abs(z - 0.1 - 0.8 * (y - 1)) <= 0.101;
        const upstairs = Math.abs(z - 2.8) < 1e-6 && !containsPoint(rectangle(2.99, 3.48, 0, 1.01), next);
        const downstairs = z === 0 && !containsPoint(rectangle(0.94, 3.48, 0, 1.01), next);
        if (!(onTread || upstairs || downstairs) || Math.abs(z - spot[2]) > 0.21) return false;
        spot = next;
      }
      return true;
    });
    fc.assert(property, { seed: 13, numRuns: 80 });
  });
});

describe('a route', () => {
  const quarter = { from: [2.8, 1.5], turns: [[0.5, 1.5]] };
  const half = {
    from: [1.6, 4.4],
    turns: [
      [1.6, 1.9],
      [0.55, 1.9],
    ],
  };
  it.each([
    ['straight', {}],
    ['quarter-turn', quarter],
    ['winding', { ...quarter, winders: true, rail: 'both' }],
    ['half-turn, open', { ...half, underside: 'open', rail: 'right' }],
    ['half-turn, winding', { ...half, winders: true }],
  ])('leads over %s stairs to the spot straight overhead and back, a riser at a time', (_, shape) => {
    const turning = floorOf({ stairs: [{ ...FLIGHT, ...shape }] });
    const ends = [
      [5, 3, 0],
      [5, 3, 2.8],
    ];
    for (const [from, to] of [ends, ends.toReversed()]) {
      const route = [from, ...routeBetween(turning, from, to)];
      expect(route.at(-1)).toEqual(to);
      const rises = route.slice(1).map((spot, i) => Math.abs(spot[2] - route[i][2]));
      expect(Math.max(...rises)).toBeCloseTo(0.2);
    }
  });

  it('does not exist to a storey without stairs', () => {
    expect(routeBetween(floorOf({ stairs: [] }), [5, 3, 0], [5, 3, 2.8])).toBeUndefined();
  });
});

describe('a teleport', () => {
  const pointed = (origin, target) =>
    landingAt(floor, raycast(surfaces, { origin, direction: unit3(sub3(target, origin)) }));

  it('lands on the tread that is pointed at, or on the one above a riser', () => {
    expect(pointed([0.5, 0.3, 1.6], [0.5, 1.6, 0.6])).toEqual(near([0.5, 1.6, 0.6]));
    expect(pointed([0.5, 0.3, 1.6], [0.5, 4, 2.5])).toEqual(near([0.5, 4.1, 2.6]));
  });

  it('through a hatch high in a wall is refused, and leaves nobody in the air', () => {
    const hatch = homeOf(twoRooms({ openings: [{ ...twoRooms().openings[0], sill: 1.2, height: 0.8 }] }));
    const hit = raycast(hatch.surfaces, { origin: [4, 2.9, 1.6], direction: [1, 0, 0] });
    expect([hit.surface.role, landingAt(hatch.floor, hit)]).toEqual(['panel', undefined]);
  });

  it('is refused on the tall side of a flight', () => {
    expect(pointed([2.5, 3, 1.6], [0.95, 3.1, 1])).toBeUndefined();
  });

  it('falls down a void as a thrown ball does, to the floor below', () => {
    const direction = unit3([0, -1, -2]);
    const { landing } = teleportArc(surfaces, floor, [2, 4.8, 4.4], { origin: [2, 4.5, 4], direction });
    const [ahead, down] = [6.5 / Math.sqrt(5), 13 / Math.sqrt(5)];
    const seconds = (Math.sqrt(down ** 2 + 2 * 9.81 * 4) - down) / 9.81;
    expect(landing).toEqual(near([2, 4.5 - ahead * seconds, 0]));
  });
});

it('the eye takes a flight at walking pace as a ramp, and comes to rest at the top', () => {
  const eye = new EasedHeight();
  const heights = Array.from({ length: 240 }, (_, frame) => {
    eye.advance(1 / 60);
    eye.easeTo(0.2 * Math.min(14, Math.ceil((1.4 * frame) / 60 / 0.25)));
    return eye.value;
  });
  const speeds = heights.slice(1).map((height, i) => 60 * (height - heights[i]));
  const rampMps = 1.4 * (0.2 / 0.25);
  for (const speed of speeds.slice(30, 140)) expect(Math.abs(speed / rampMps - 1)).toBeLessThan(0.45);
  expect(Math.min(...speeds)).toBeGreaterThanOrEqual(0);
  expect([eye.value, eye.atRest]).toEqual([expect.closeTo(2.8, 9), true]);
});
