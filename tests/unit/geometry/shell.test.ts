import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { raycast } from '../../../src/geometry/raycast.ts';
import { edited } from '../../../src/plan/editor.ts';
import { cross3, length3, rotate2, sub3, unit3 } from '../../../src/plan/vector.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';

const solid = (plan) => buildGeometry(plan).surfaces.filter((surface) => !surface.decorative);

function areaOf({ positions, indices }) {
  const corner = (i) => [...positions.subarray(indices[i] * 3, indices[i] * 3 + 3)];
  let area = 0;
  for (let i = 0; i < indices.length; i += 3)
    area += length3(cross3(sub3(corner(i + 1), corner(i)), sub3(corner(i + 2), corner(i)))) / 2;
  return area;
}

const total = (plan, role, roomId) =>
  solid(plan)
    .filter((s) => s.role === role && s.roomId === roomId)
    .reduce((sum, s) => sum + areaOf(s), 0);

/** The rooms whose surfaces' fronts are seen from a point. A gap, or the back of a surface, gives `undefined`. */
function roomsSeenFrom(plan, origin, rays = 400) {
  const surfaces = solid(plan);
  const seen = Array.from({ length: rays }, (_, i) => {
    const z = 1 - (2 * i + 1) / rays;
    const direction = unit3([...rotate2([Math.sqrt(1 - z * z), 0], i * 137.508), z]);
    const hit = raycast(surfaces, { origin, direction });
    return hit && hit.normal.every((part, axis) => Math.abs(part - hit.surface.chart.normal[axis]) < 1e-6)
      ? hit.surface.roomId
      : undefined;
  });
  return [...new Set(seen)].sort();
}

const room = (id, outline, height, reflectance) => walledRoom(outline, { id, height, reflectance }).rooms[0];

function twoRooms({ divider = true, openings = [], eastHeight = 2.5 } = {}) {
  const gap = divider ? 0.1 : 0;
  return planOf({
    rooms: [
      room('west', rectangle(3 - gap, 3), 2.5, 0.3),
      room('east', rectangle(3 - gap, 3, 3 + gap), eastHeight, 0.8),
    ],
    walls: [
      ...walledRoom(rectangle(6, 3)).walls,
      ...(divider ? [{ id: 'mid', from: [3, -0.05], to: [3, 3.05], thickness: 0.2 }] : []),
    ],
    openings,
  });
}

const doorway = (kind) => [
  { id: 'o', wall: 'mid', kind, offset: 1, width: 1, height: 2, finish: { reflectance: 0.4 } },
];

describe('the shell', () => {
  it('closes any star-shaped room, with walls of perimeter times height', () => {
    const radii = fc.array(fc.double({ min: 1.5, max: 4, noNaN: true }), { minLength: 4, maxLength: 9 });
    const property = fc.property(radii, fc.integer({ min: 0, max: 359 }), (reach, turn) => {
      const outline = reach.map((radius, i) => rotate2([radius, 0], turn + (360 * i) / reach.length));
      const plan = planOf(walledRoom(outline));
      const perimeter = outline.reduce(
        (sum, a, i) => sum + Math.hypot(a[0] - outline.at(i - 1)[0], a[1] - outline.at(i - 1)[1]),
        0,
      );
      expect(total(plan, 'wall', 'room')).toBeCloseTo(perimeter * 2.5, 3);
      expect(roomsSeenFrom(plan, [0.1, 0.2, 1.2], 150)).toEqual(['room']);
    });
    fc.assert(property, { seed: 4, numRuns: 40 });
  });

  it('gives each half of a reveal the finish of its room', () => {
    const plan = twoRooms({ openings: doorway('passage') });
    for (const [id, reflectance] of [
      ['west', 0.3],
      ['east', 0.8],
    ]) {
      expect(total(plan, 'wall', id)).toBeCloseTo(2 * (2.9 + 3) * 2.5 - 2, 6);
      expect(total(plan, 'reveal', id)).toBeCloseTo((2 + 2 + 1) * 0.1, 6);
      expect(total(plan, 'floor', id)).toBeCloseTo(2.9 * 3 + 0.1, 6);
      expect(
        solid(plan)
          .filter((s) => s.roomId === id)
          .every((s) => s.finish.reflectance === reflectance),
      ).toBe(true);
    }
    expect(roomsSeenFrom(plan, [2.5, 1.4, 1])).toEqual(['east', 'west']);
  });

  it('shuts a door', () => {
    const plan = twoRooms({ openings: doorway('door') });
    expect(total(plan, 'panel', 'west')).toBeCloseTo(2, 6);
    expect(roomsSeenFrom(plan, [2.7, 1.4, 1])).toEqual(['west']);
  });

  it('closes the step between open-plan rooms of different heights', () => {
    const plan = twoRooms({ divider: false, eastHeight: 3.2 });
    expect(total(plan, 'ceiling', 'east')).toBeCloseTo(9 + 3 * 0.7, 6);
    expect(roomsSeenFrom(plan, [3.6, 1.5, 2.8])).toEqual(['east', 'west']);
  });

  it('leaves no wedge where a slanted wall ends on the face of another', () => {
    const plan = planOf({
      rooms: [
        room(
          'west',
          [
            [0, 0],
            [1.9293, 0],
            [4.9293, 3],
            [0, 3],
          ],
          2.5,
          0.5,
        ),
        room(
          'east',
          [
            [2.0707, 0],
            [6, 0],
            [6, 3],
            [5.0707, 3],
          ],
          2.5,
          0.5,
        ),
      ],
      walls: [...walledRoom(rectangle(6, 3)).walls, { id: 'slant', from: [2, 0], to: [5, 3], thickness: 0.1 }],
    });
    expect(roomsSeenFrom(plan, [1.85, 0.05, 1], 1500)).toEqual(['west']);
    expect(roomsSeenFrom(plan, [2.3, 0.05, 1], 1500)).toEqual(['east']);
  });

  it('makes no second face where walls overlap', () => {
    const { rooms, walls } = walledRoom(rectangle(4, 3));
    expect(
      total(
        planOf({ rooms, walls: [...walls, { id: 'again', from: [1, -0.05], to: [3, -0.05], thickness: 0.1 }] }),
        'wall',
        'room',
      ),
    ).toBeCloseTo(35, 6);
  });

  it('is kept while only names and lights change', () => {
    const plan = smallPlan();
    const before = buildGeometry(plan);
    expect(buildGeometry(edited(plan, (draft) => [(draft.rooms[0].name = 'Den'), draft.fixtures.pop()]))).toBe(before);
    expect(buildGeometry(edited(plan, (draft) => (draft.rooms[0].height = 3)))).not.toBe(before);
  });
});
