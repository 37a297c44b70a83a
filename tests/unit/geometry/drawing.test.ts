import { describe, expect, it } from 'vitest';
import { alignRecords, distributeRecords, moveRecords } from '../../../src/geometry/edits/arrange.ts';
import { copyRecords, gridShifts } from '../../../src/geometry/edits/copy.ts';
import { lengthenWall, moveCorner, moveWalls, restyleWall } from '../../../src/geometry/edits/reshape-walls.ts';
import { addRoom, addWalls, removeFromHome } from '../../../src/geometry/edits/walls.ts';
import { edited } from '../../../src/plan/editor.ts';
import { checkPlan } from '../../../src/plan/parse.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { emptyPlan } from '../../../src/plan/schema.ts';
import { pointOnWall } from '../../../src/plan/wall-path.ts';
import { planFromTemplate, TEMPLATES } from '../../../src/workspace/plans/templates.ts';
import { rectangle, smallPlan } from '../../support/plans.ts';

const change = (plan, edit) => checkPlan(edited(plan, edit), 'edited');
const areas = (plan) => plan.rooms.map(({ outline }) => Number(polygonArea(outline).toFixed(3)));
const near = (values) => values.map((value) => expect.closeTo(value, 6));
const divide = (draft) => addWalls(draft, [{ from: [3, -0.05], to: [3, 3.05], thickness: 0.1 }]);

describe('rooms appear where walls close', () => {
  it('and not before', () => {
    const corners = rectangle(4, 3);
    const walls = corners.map((from, i) => ({ from, to: corners[(i + 1) % 4], thickness: 0.2 }));
    const open = change(emptyPlan(), (draft) => addWalls(draft, walls.slice(0, 3)));
    expect(open.rooms).toEqual([]);
    expect(areas(change(open, (draft) => addWalls(draft, walls.slice(3))))).toEqual([10.64]);
  });

  it('a drawn room keeps its inside measurements, clockwise or slanted', () => {
    expect(
      areas(
        change(emptyPlan(), (draft) =>
          addRoom(draft, [
            [0, 0],
            [0, 4],
            [2, 4],
            [2, 2],
            [5, 2],
            [5, 0],
          ]),
        ),
      ),
    ).toEqual([14]);
    expect(
      areas(
        change(emptyPlan(), (draft) =>
          addRoom(draft, [
            [0, 0],
            [5, 0],
            [1, 3],
          ]),
        ),
      ),
    ).toEqual([7.5]);
  });

  it('a room drawn against another shares its wall', () => {
    const plan = change(smallPlan(), (draft) => addRoom(draft, rectangle(2, 2, 4.1, 0), 0.1));
    expect([areas(plan), plan.walls.length]).toEqual([[12, 4], 7]);
  });

  it('a divided room keeps its larger part, and both stay when the wall goes', () => {
    const divided = change(smallPlan(), divide);
    expect([divided.rooms[0].id, areas(divided)]).toEqual(['room', [8.85, 2.85]]);
    expect(
      areas(change(divided, (draft) => removeFromHome(draft, [{ list: 'walls', id: draft.walls[4].id }]))),
    ).toEqual([9.15, 2.85]);
  });

  it('a curved wall adds its segment of a circle', () => {
    const plan = change(smallPlan(), (draft) => restyleWall(draft, 'room-w2', { arc: 180 }));
    expect(areas(plan)).toHaveLength(1);
    expect(areas(plan)[0] / (4.05 * 3 + (Math.PI * 1.5 ** 2) / 2)).toBeCloseTo(1, 2);
  });

  it.each(TEMPLATES)('the template $name has the rooms it lists', (template) => {
    const plan = checkPlan(planFromTemplate(template), 'template');
    expect(areas(plan)).toEqual(areas(template));
    expect(plan.openings).toHaveLength(template.openings.length);
  });
});

describe('a moved wall takes along', () => {
  const home = smallPlan({
    openings: [
      { id: 'east', wall: 'room-w2', kind: 'door', offset: 1, width: 0.8, height: 2 },
      { id: 'north', wall: 'room-w3', kind: 'window', offset: 1, width: 1, height: 1 },
    ],
    fixtures: [
      { id: 'sconce', luminaire: 'l1', position: [3.9, 2.5, 1.8], rotation: 180 },
      { id: 'down', luminaire: 'l1', position: [3.9, 1, 2.5] },
      { id: 'north-sconce', luminaire: 'l1', position: [1, 2.9, 1.8], rotation: 270 },
    ],
  });
  const edgeOf = (plan, i) =>
    pointOnWall(
      plan.walls.find(({ id }) => id === plan.openings[i].wall),
      plan.openings[i].offset,
    ).point;

  it('its room, openings and lights, and nothing else', () => {
    const plan = change(home, (draft) => moveWalls(draft, ['room-w2'], [1, 0.3]));
    expect(areas(plan)).toEqual([15]);
    expect([edgeOf(plan, 0), edgeOf(plan, 1)]).toEqual([near([5.05, 0.95]), near([3.05, 3.05])]);
    expect(plan.fixtures.map(({ position }) => position)).toEqual([
      near([4.9, 2.5, 1.8]),
      [3.9, 1, 2.5],
      near([1, 2.9, 1.8]),
    ]);
  });

  it('both rooms beside it, and walls that end on it', () => {
    const divided = change(smallPlan(), divide);
    expect(areas(change(divided, (draft) => moveWalls(draft, [draft.walls[4].id], [-2, 0])))).toEqual([2.85, 8.85]);
    expect(areas(change(divided, (draft) => moveWalls(draft, ['room-w3'], [0, 1])))).toEqual([11.8, 3.8]);
  });

  it('everything, when all walls move', () => {
    const plan = change(home, (draft) =>
      moveRecords(
        draft,
        [...draft.walls.map(({ id }) => ({ list: 'walls', id })), { list: 'fixtures', id: 'sconce' }],
        [10, 5],
      ),
    );
    expect([plan.rooms[0].id, areas(plan)]).toEqual(['room', [12]]);
    expect([edgeOf(plan, 0), plan.fixtures[0].position]).toEqual([near([14.05, 5.95]), near([13.9, 7.5, 1.8])]);
  });

  it('the room, when a length is typed, a corner dragged or the wall thickened', () => {
    expect(areas(change(home, (draft) => lengthenWall(draft, 'room-w1', 0.5)))).toEqual([13.5]);
    expect(areas(change(home, (draft) => restyleWall(draft, 'room-w2', { thickness: 0.3 })))).toEqual([11.7]);
    // The east face then leans at 45°, 0.05 m from the line x = y + 4.1.
    expect(areas(change(home, (draft) => moveCorner(draft, [4.05, 3.05], [7.15, 3.05])))[0]).toBeCloseTo(
      3 * (5.6 - 0.05 * Math.SQRT2),
      2,
    );
  });
});

describe('arranging', () => {
  const lamps = smallPlan({
    fixtures: [
      [0.5, 1],
      [3.5, 2],
      [1, 1.2],
    ].map((place, i) => ({ id: `f${i}`, luminaire: 'l1', position: [...place, 2.5] })),
  });
  const refs = lamps.fixtures.map(({ id }) => ({ list: 'fixtures', id }));
  const places = (plan) => plan.fixtures.map(({ position }) => position.slice(0, 2));

  it('aligns and spaces evenly', () => {
    const plan = change(lamps, (draft) => [alignRecords(draft, refs, 1, 'centre'), distributeRecords(draft, refs, 0)]);
    expect(places(plan)).toEqual([
      [0.5, 1.5],
      [3.5, 1.5],
      [2, 1.5],
    ]);
  });

  it('repeats in a grid, with new tags', () => {
    const plan = edited(lamps, (draft) => copyRecords(draft, [refs[0]], gridShifts([2, 2], [1, -0.5])));
    expect(places(plan).slice(3)).toEqual([
      [1.5, 1],
      [0.5, 0.5],
      [1.5, 0.5],
    ]);
    expect(plan.fixtures.map(({ tag }) => tag)).toEqual(['L1', 'L2', 'L3', 'L4', 'L5', 'L6']);
  });
});
