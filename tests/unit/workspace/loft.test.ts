import { beforeEach, describe, expect, it, vi } from 'vitest';
import { divideRoom } from '../../../src/geometry/edits/dividing.ts';
import { cornerBefore, slidTo } from '../../../src/geometry/edits/opening-corner.ts';
import { lengthenWall, moveCorner } from '../../../src/geometry/edits/reshape-walls.ts';
import { addSlope, measuresOf, remeasureSlope, roomsAlong } from '../../../src/geometry/edits/slopes.ts';
import { addWalls } from '../../../src/geometry/edits/walls.ts';
import { shaftsOf } from '../../../src/geometry/voids.ts';
import { ceilingAt } from '../../../src/plan/ceiling.ts';
import { polygonBounds } from '../../../src/plan/polygon.ts';
import { bareVoids, crossOf, measuredEdges, slopeArrows, voidText } from '../../../src/ui/plan-view/annotations.ts';
import { placeLabels } from '../../../src/ui/plan-view/label-layout.ts';
import {
  deleteStorey,
  duplicateStorey,
  editCeiling,
  newStorey,
  setDoubleHeight,
} from '../../../src/workspace/building.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { geometry } from '../../../src/workspace/home.ts';
import { notices, notifyError } from '../../../src/workspace/notices.ts';
import { importFiles, importRequest } from '../../../src/workspace/plans/importing.ts';
import { openFiles } from '../../../src/workspace/plans/open-files.ts';
import { findingCounts } from '../../../src/workspace/problems.ts';
import { activeStorey, editStorey, showStorey } from '../../../src/workspace/storey.ts';
import { rectangle, smallPlan, walledRoom } from '../../support/plans.ts';

// It needs a page, and only plan files go there.
vi.mock('../../../src/workspace/plans/persistence.ts', () => ({ openPlanFiles: vi.fn() }));

const near = (numbers) => numbers.map((number) => expect.closeTo(number, 3));
const room = (index = 0) => activeStorey.get().rooms[index];
const wall = (id) => plan.get().walls.find((other) => other.id === id);
const extentOf = ({ outline }) => Object.values(polygonBounds(outline)).flat();
const pairs = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
const addGable = (lengthM) =>
  editCeiling('Gable', 'room', (view, draft) => addSlope(view, draft, pairs(0, lengthM, 0, 0), true));

/** 4 x 7 m inside. The west wall has a joint at y = 5, and the north wall, whose pieces run towards it, one at x = 2. */
function openPieced(parts = {}) {
  const piece = (id, ...ends) => ({ id, from: ends.slice(0, 2), to: ends.slice(2), thickness: 0.2 });
  const walls = [
    piece('west', -0.1, -0.1, -0.1, 5),
    piece('west2', -0.1, 5, -0.1, 7.1),
    piece('north', -0.1, 7.1, 2, 7.1),
    piece('north2', 4.1, 7.1, 2, 7.1),
    piece('east', 4.1, 7.1, 4.1, -0.1),
    piece('south', 4.1, -0.1, -0.1, -0.1),
  ];
  editor.open(smallPlan({ ...walledRoom(rectangle(4, 7)), walls, ...parts }));
}

beforeEach(() => {
  editor.open(smallPlan());
  notices.set([]);
});

describe('the second side of a gable', () => {
  it('starts from the long wall, not from an alcove, and so does its arrow', () => {
    editor.open(smallPlan(walledRoom(pairs(0, 0, 5, 0, 5, 4, 5.4, 4, 5.4, 5, 5, 5, 5, 7, 0, 7))));
    addGable(7);
    expect(ceilingAt(activeStorey.get(), [2.5, 2]).height).toBeCloseTo(2.5);
    for (const slope of room().slopes)
      editCeiling('Measure', 'room', (view, draft) => remeasureSlope(view, draft, slope, { kneeM: 1.1, runM: 1.4 }));
    expect([0.001, 4.999].map((x) => ceilingAt(activeStorey.get(), [x, 2]).height)).toEqual(near([1.101, 1.101]));
    const { wall: from, foot, top } = slopeArrows(room())[1];
    expect([...from.flat(), foot[0], top[0]]).toEqual(near([5, 0, 5, 4, 5, 3.6]));
  });

  it('starts from the end of a wing whose floor it would otherwise cut', () => {
    editor.open(smallPlan(walledRoom(pairs(0, 0, 3, 0, 3, 5, 7, 5, 7, 7, 0, 7))));
    addGable(7);
    expect(measuresOf(room(), room().slopes[1]).wall.flat()).toEqual(near([7, 5, 7, 7]));
  });
});

describe('a straight wall in pieces', () => {
  it.each([-0.2, 0.3])('moves its corner and the whole wall across it by %f m', (byM) => {
    openPieced();
    editStorey('Length', (draft) => lengthenWall(draft, 'west', byM));
    expect(extentOf(room())).toEqual(near([0, 0, 4, 7 + byM]));
    expect([wall('west').to[1], wall('north2').from[1], wall('north2').to[1]]).toEqual(
      near([5 + byM, 7.1 + byM, 7.1 + byM]),
    );
  });

  it('takes a partition on the next piece for its corner', () => {
    openPieced();
    const [id] = editStorey('Wall', (draft) => addWalls(draft, [{ from: [-0.1, 6], to: [4.1, 6], thickness: 0.1 }]));
    editStorey('Length', (draft) => lengthenWall(draft, 'west', -0.2));
    expect([wall('west').to[1], wall(id).to[1], wall('north').to[1]]).toEqual(near([4.8, 5.8, 7.1]));
  });

  it('keeps one slope over both rooms, and stays under it, when a piece turns', () => {
    openPieced();
    addGable(7);
    editStorey('Divide', (draft) => divideRoom(draft, pairs(0, 6, 4, 6)));
    editStorey('Corner', (draft) => moveCorner(draft, [-0.1, 7.1], [-0.12, 7.1]));
    expect(room().slopes.map((slope) => roomsAlong(activeStorey.get(), room(), slope)[0].isUnder)).toEqual([
      true,
      true,
    ]);
    expect(geometry.get().wallFootprints.find(({ wallId }) => wallId === 'west2').height).toBeLessThan(1.2);
  });

  it('has its doors measured from the corner, and lets them pass a joint', () => {
    const door = { id: 'door', kind: 'door', wall: 'west2', offset: 0, width: 0.8, sill: 0, height: 2 };
    openPieced({ openings: [door] });
    expect(cornerBefore(door, wall('west2'), geometry.get().wallFaces)).toBeCloseTo(-5);
    expect(slidTo(plan.get().walls, wall('west2'), door, -4)).toEqual({ wall: 'west', offset: expect.closeTo(1.1) });
    expect(slidTo(plan.get().walls, wall('north'), door, 3)).toEqual({
      wall: 'north2',
      offset: expect.closeTo(0.4),
      hinge: 'to',
      swing: 'right',
    });
  });
});

it('counts problems once a drag has ended', () => {
  vi.useFakeTimers();
  const stop = findingCounts.listen(() => undefined);
  const countLater = () => (vi.advanceTimersByTime(1000), findingCounts.get()?.problems);
  expect(countLater()).toBe(0);
  editor.drag('Move', (draft) => (draft.fixtures[0].position = [20, 20, 2.5]));
  expect(countLater()).toBe(0);
  editor.endGesture();
  expect(countLater()).toBe(1);
  editor.undo();
  expect(countLater()).toBe(0);
  stop();
  vi.useRealTimers();
});

it.each([openFiles, importFiles])('imports a home, and drops the error of the file before: %#', async (open) => {
  notifyError(new Error('first.json: not a Luxwalk plan'));
  await open([new File(['PK\u0003\u0004'], 'flat.sh3d')]);
  expect(importRequest.get().file.name).toBe('flat.sh3d');
  expect(notices.get()).toEqual([]);
  importRequest.set(null);
});

it('deletes with a storey the circuits that lit only it', () => {
  editor.edit('Spare', (draft) => draft.circuits.push({ id: 'spare', name: 'Spare', level: 1 }));
  duplicateStorey();
  expect(plan.get().circuits).toHaveLength(3);
  deleteStorey();
  expect(plan.get().circuits.map(({ id }) => id)).toEqual(['c1', 'spare']);
});

describe('Plan', () => {
  it('names the room under a void, and crosses a void of any shape', () => {
    editor.edit('Name', (draft) => (draft.rooms[0].name = 'Kitchen'));
    newStorey('above', true);
    const upstairs = activeStorey.get().storey.id;
    showStorey('ground');
    setDoubleHeight(room(), true);
    showStorey(upstairs);
    expect(bareVoids(activeStorey.get())).toHaveLength(1);
    expect(shaftsOf(plan.get()).map(voidText)).toEqual(['Open to Kitchen']);
    const lengths = crossOf(pairs(0, 0, 4, 0, 4, 3, 3, 3, 3, 4, 0, 4)).map((line) =>
      Math.abs(line[0][0] - line.at(-1)[0]),
    );
    expect(lengths.sort()).toEqual(near([3, 4]));
  });

  it('does not give a threshold as the width of its door', () => {
    openPieced({
      openings: [{ id: 'door', kind: 'door', wall: 'west', offset: 1.07, width: 0.86, sill: 0, height: 2 }],
    });
    const outline = pairs(0, 0, 4, 0, 4, 7, 0, 7, 0, 1.8, -0.1, 1.8, -0.1, 1, 0, 1);
    const edges = measuredEdges({ ...room(), outline }, plan.get().walls, plan.get().openings);
    expect(edges.map(([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]))).toEqual(near([4, 7, 5.2, 1]));
  });

  it('moves a label off an earlier one, or leaves it out', () => {
    const wishes = [
      { text: 'Studio', spots: pairs(0, 0) },
      { text: '4.67 m', spots: pairs(20, 5, 100, 5) },
      { text: '0.86 m', spots: pairs(0, 20), turnDeg: 90 },
    ];
    const placed = placeLabels(wishes);
    expect(wishes.map((wish) => placed.get(wish))).toEqual([[0, 0], [100, 5], undefined]);
  });
});
