import { describe, expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { cutawayFor } from '../../../src/geometry/cutaway.ts';
import { diamondAngle, WALL_MAP_SECTORS, wallMap } from '../../../src/geometry/lightmap/wall-map.ts';
import { roomGraphOf } from '../../../src/geometry/rooms/room-graph.ts';
import { roomsInSight } from '../../../src/geometry/rooms/sight.ts';
import { planOf, walledRoom } from '../../support/plans.ts';
import { twoRooms } from '../../support/two-rooms.ts';

/** The test that `live-lights.glsl` makes. */
function reaches(plan, light, [x, y]) {
  const { sectors } = wallMap(light, buildGeometry(plan).wallFaces, () => 0.053);
  const offset = [x - light[0], y - light[1]];
  const at = 4 * Math.min(Math.floor((diamondAngle(offset) * WALL_MAP_SECTORS) / 4), WALL_MAP_SECTORS - 1);
  return [0, 2].every((k) => sectors[at + k] * offset[0] + sectors[at + k + 1] * offset[1] <= 1);
}

const grid = (x0, x1, y0, y1) =>
  Array.from({ length: 121 }, (_, i) => [x0 + ((x1 - x0) * (i % 11)) / 10, y0 + ((y1 - y0) * Math.floor(i / 11)) / 10]);

describe('a fake light', () => {
  const places = { 'in the room': [3, 2.5, 2.5], 'on the wall': [5, 1, 2], 'in a corner': [4.99, 0.01, 2.5] };
  test.each(Object.entries(places))('%s lights all of its room and none of the next', (_, light) => {
    const plan = twoRooms();
    expect(grid(0, 5, 0, 4).filter((point) => !reaches(plan, light, point))).toEqual([]);
    expect(grid(5.1, 8.1, 0, 4).filter((point) => reaches(plan, light, point))).toEqual([]);
  });

  test('does not go round the corner of an L-shaped room', () => {
    const plan = planOf(
      walledRoom([
        [0, 0],
        [6, 0],
        [6, 2],
        [2, 2],
        [2, 6],
        [0, 6],
      ]),
    );
    expect(reaches(plan, [5, 1, 2.5], [0.5, 1.5])).toBe(true);
    expect(reaches(plan, [5, 1, 2.5], [1, 5])).toBe(false);
  });
});

describe('portals', () => {
  const joined = (plan) =>
    roomGraphOf(plan)
      .waysOut('lounge')
      .some(({ to }) => to === 'study');
  const { walls, openings, rooms } = twoRooms();

  test('a closed door parts two rooms; a passage, or no wall, joins them', () => {
    expect(joined(twoRooms())).toBe(false);
    expect(joined(twoRooms({ openings: [{ ...openings[0], kind: 'passage' }] }))).toBe(true);
    const touching = [rooms[0], { ...rooms[1], outline: rooms[1].outline.map(([x, y]) => [x === 5.1 ? 5 : x, y]) }];
    expect(joined(twoRooms({ rooms: touching, walls: walls.slice(0, 4), openings: [] }))).toBe(true);
  });

  test('the room behind a closed door is drawn only from its doorway or from outside', () => {
    const seen = (eye) => roomsInSight(roomGraphOf(twoRooms()), eye)('study');
    expect([seen([1, 1, 1.6]), seen([4.8, 3, 1.6]), seen([-3, 1, 1.6]), seen([1, 1, 4])]).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });
});

describe('the cut-away', () => {
  const picture = (id, y) => ({ id, position: [1.5, y, 1.2], size: [0.8, 0.03, 0.6] });
  const plan = twoRooms({ furniture: [picture('near', 0.015), picture('far', 3.985)] });
  const geometry = buildGeometry(plan);
  const hidden = (mode, eye, target = [2.5, 2, 0]) => {
    const cutaway = cutawayFor(plan, geometry, mode, { eye, target });
    const gone = geometry.surfaces.filter((surface) => cutaway.hides(surface));
    return [...new Set(gone.map(({ role, owner }) => (role === 'ceiling' ? role : owner.id)))].sort();
  };

  test('in 3D takes the ceiling, the near walls and what hangs on them', () => {
    expect(hidden('orbit', [-4, -6, 8])).toEqual(['ceiling', 'front', 'near', 'south', 'west']);
  });

  test('takes an inner wall only when it stands before the target', () => {
    expect(hidden('orbit', [14, 2, 8])).toContain('between');
    expect(hidden('orbit', [14, 2, 8], [7, 2, 0])).not.toContain('between');
  });

  test('leaves everything in Walk, and the floors and furniture in Plan', () => {
    expect(hidden('walk', [1, 1, 1.6])).toEqual([]);
    expect(hidden('plan', [2.5, 2, 40])).toEqual([
      'between',
      'ceiling',
      'east',
      'front',
      'inner',
      'north',
      'south',
      'west',
    ]);
  });
});
