import { beforeEach, describe, expect, it } from 'vitest';
import { overlaps } from '../../../src/geometry/clipping.ts';
import { cutawayFor } from '../../../src/geometry/cutaway.ts';
import { moveRecords, placeOf } from '../../../src/geometry/edits/arrange.ts';
import { joinRooms } from '../../../src/geometry/edits/dividing.ts';
import { setElevation } from '../../../src/geometry/edits/elevations.ts';
import {
  extendSlope,
  measuresOf,
  remeasureSlope,
  roomsAlong,
  setRoomHeight,
} from '../../../src/geometry/edits/slopes.ts';
import { changeStairs, goingOf, headroomOf } from '../../../src/geometry/edits/stairs.ts';
import { removeFromHome, setWallHeight } from '../../../src/geometry/edits/walls.ts';
import { ceilingAt } from '../../../src/plan/ceiling.ts';
import { isOpenDoor } from '../../../src/plan/door-leaf.ts';
import { checkPlan } from '../../../src/plan/parse.ts';
import { edgesOf, interiorPoint, polygonArea, polygonBounds } from '../../../src/plan/polygon.ts';
import { isHalfWall } from '../../../src/plan/records/wall.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { positionInBuilding, storeysOf } from '../../../src/plan/storeys.ts';
import { stairPath, treadsOf } from '../../../src/plan/treads.ts';
import { structureOf } from '../../../src/scene/home/structure.ts';
import {
  deleteStorey,
  duplicateStorey,
  editCeiling,
  newStorey,
  setDoubleHeight,
} from '../../../src/workspace/building.ts';
import {
  copySelection,
  deleteSelection,
  duplicate,
  nudgeSelection,
  paste,
  toggleSelectedDoors,
  turnSelection,
} from '../../../src/workspace/commands.ts';
import { titleOf } from '../../../src/workspace/describe.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { geometry } from '../../../src/workspace/home.ts';
import { notices } from '../../../src/workspace/notices.ts';
import { select, selection } from '../../../src/workspace/selection.ts';
import { activeStorey, editStorey, showStorey, stepStorey, storeyId } from '../../../src/workspace/storey.ts';
import {
  startAddingColumn,
  startAddingSlope,
  startDividing,
  startDrawingBalcony,
  startDrawingBeam,
  startDrawingStairs,
  startDrawingVoid,
} from '../../../src/workspace/tools/building-tools.ts';
import { startDrawingHalfWalls, startDrawingWalls } from '../../../src/workspace/tools/wall-tools.ts';
import { clickToSelect, grabToMove } from '../../../src/workspace/tools/select-tool.ts';
import { activeTool } from '../../../src/workspace/tools/tool.ts';
import { planViewport, viewMode } from '../../../src/workspace/view/view.ts';
import { click, draw, pointer } from '../../support/headless-tools.ts';
import { rectangle, smallPlan, walledRoom } from '../../support/plans.ts';

function drag(from, to) {
  const gesture = grabToMove(pointer(...from));
  gesture.move(pointer(...to));
  gesture.end();
}
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 3));
const extentOf = (outline) => Object.values(polygonBounds(outline)).flat();
const room = (index = 0) => activeStorey.get().rooms[index];
const areas = () => activeStorey.get().rooms.map(({ outline }) => polygonArea(outline));
const elevations = () => storeysOf(plan.get()).map(({ elevation }) => elevation);
const ceilingM = (x, y) => ceilingAt(activeStorey.get(), [x, y])?.height;
const lastNotice = () => notices.get().at(-1)?.text;

/** The plan is valid after the action, and one undo takes all of it back. */
function inOneStep(act) {
  const before = plan.get();
  act();
  const after = plan.get();
  expect(after).not.toEqual(before);
  checkPlan(JSON.parse(JSON.stringify(after)), 'test.json');
  const [shown, selected] = [storeyId.get(), selection.get()];
  editor.undo();
  expect(plan.get()).toEqual(before);
  editor.redo();
  expect(plan.get()).toEqual(after);
  showStorey(shown);
  select(...selected);
}

// A 6 x 5 m room, 2.5 m high, with a lamp in its ceiling at (2, 1.5).
beforeEach(() => {
  editor.open(smallPlan(walledRoom(rectangle(6, 5))));
  viewMode.set('plan');
  planViewport.set({ centre: [0, 0], pixelsPerMetre: 100 });
  notices.set([]);
});

function addUpstairs() {
  newStorey('above', true);
  showStorey('ground');
}

describe('storeys', () => {
  it('adds one within the outer walls only, over the ceiling and a floor', () => {
    draw(startDrawingWalls, [3, -0.05], [3, 5.05]);
    inOneStep(() => newStorey('above', true));
    expect(elevations()).toEqual([0, 2.75]);
    expect(activeStorey.get().walls).toHaveLength(4);
    expect(areas()).toEqual(near([30]));
  });

  it('leaves everything where it was when a basement is added and the ground floor is all that stays', () => {
    inOneStep(() => newStorey('below', false));
    expect(elevations()).toEqual([-2.85, 0]);
    expect(activeStorey.get().rooms).toEqual([]);
    inOneStep(deleteStorey);
    expect(positionInBuilding(plan.get(), plan.get().fixtures[0])).toEqual([2, 1.5, 2.5]);
    expect(areas()).toEqual([30]);
  });

  it('copies one with its doors, and lights on circuits and switches of their own', () => {
    editor.open(
      smallPlan({
        openings: [{ id: 'door', wall: 'room-w1', kind: 'door', offset: 1, width: 0.8, height: 2 }],
        switches: [{ id: 's', position: [0, 1, 1], circuits: ['c1'] }],
        scenes: [{ id: 'dim', circuits: [{ id: 'c1', level: 0.3 }] }],
      }),
    );
    inOneStep(duplicateStorey);
    const { fixtures, switches, openings, scenes } = activeStorey.get();
    expect(openings).toHaveLength(1);
    expect(fixtures.map(({ tag }) => tag)).toEqual(['L2']);
    expect(fixtures[0].circuit).not.toBe('c1');
    expect(switches[0].circuits).toEqual([fixtures[0].circuit]);
    expect(scenes[0].circuits).toContainEqual({ id: fixtures[0].circuit, level: 0.3 });
    expect(storeyView(plan.get(), 'ground').switches[0].circuits).toEqual(['c1']);
  });

  it('snaps to the walls of the storey below', () => {
    newStorey('above', false);
    draw(startDrawingWalls, [-0.09, -0.08], [6.09, -0.12], [6.12, 5.08], [-0.08, 5.13], [-0.1, -0.1]);
    expect(activeStorey.get().walls[0]).toMatchObject({ from: near([-0.05, -0.05]), to: near([6.05, -0.05]) });
    expect(areas()).toEqual(near([30]));
  });

  it('lifts the storeys above a ceiling that would run into them, and the stairs keep up', () => {
    addUpstairs();
    addUpstairs();
    draw(startDrawingStairs, [0.45, 0.5], [0.45, 4.3]);
    inOneStep(() => editCeiling('Raise', 'room', (view, draft) => setRoomHeight(view, draft, 3.2)));
    expect(elevations()).toEqual([0, 3.45, 6.3]);
    expect(plan.get().stairs[0]).toMatchObject({ height: 3.45, steps: 19 });
    expect(plan.get().voids).toHaveLength(1);
    expect(plan.get().fixtures[0].position[2]).toBeCloseTo(3.2);
  });

  it('refuses a floor that would cut the room under it', () => {
    newStorey('above', true);
    expect(() => editor.edit('Move', (draft) => setElevation(draft, storeyId.get(), 2.2, true))).toThrow(
      'The floor of First floor would be 0.30 m below the ceiling of room.',
    );
    expect(elevations()).toEqual([0, 2.75]);
  });

  it('brings the upper storeys down onto the stairs when one between is deleted', () => {
    addUpstairs();
    addUpstairs();
    draw(startDrawingStairs, [0.45, 0.5], [0.45, 4.3]);
    stepStorey(1);
    inOneStep(deleteStorey);
    expect(elevations()).toEqual([0, 2.75]);
    expect(plan.get().voids.map(({ storey }) => storey)).toEqual([plan.get().storeys[1].id]);
  });

  it('pastes a light onto the ceiling of another storey', () => {
    addUpstairs();
    select({ list: 'fixtures', id: 'f1' });
    copySelection();
    stepStorey(1);
    inOneStep(paste);
    expect(activeStorey.get().fixtures.map(({ position }) => position)).toEqual([near([2, 1.5, 2.6])]);
  });
});

describe('stairs', () => {
  beforeEach(addUpstairs);
  const flight = () => plan.get().stairs[0];
  const well = () => extentOf(plan.get().voids[0].outline);

  it('stand against the wall that they were drawn along, with a rail on the open side and a void', () => {
    inOneStep(() => draw(startDrawingStairs, [0, 0.5], [0, 4.25]));
    expect(flight()).toMatchObject({ from: [0.45, 0.5], to: [0.45, 4.25], height: 2.75, steps: 15, rail: 'right' });
    expect(goingOf(flight())).toBeCloseTo(3.75 / 15);
    // 2 m over the line of the nosings passes the 2.5 m ceiling within the second tread, of 0.25 m each.
    expect(well()).toEqual(near([0, 0.75, 0.9, 4.25]));
    expect(plan.get().voids[0]).toMatchObject({ storey: plan.get().storeys[1].id, rail: true });
  });

  it.each([
    ['a landing', undefined],
    ['winders', true],
  ])('turn a corner on %s with 2 m of headroom over every tread', (_, winders) => {
    draw(startDrawingStairs, [0, 2], [0, 5], [2.7, 5]);
    editStorey('Winders', (view) => changeStairs(view, flight().id, { winders }));
    expect(flight().turns).toEqual([[0.45, 4.55]]);
    for (const { outline, height } of treadsOf(flight()))
      expect(ceilingM(...interiorPoint(outline)) - height).toBeGreaterThanOrEqual(2);
  });

  it('take their void along when dragged, stretched, turned, copied and deleted', () => {
    draw(startDrawingStairs, [3.5, 0.5], [3.5, 4.25]);
    inOneStep(() => drag([3.5, 2], [4.5, 2]));
    expect(well()).toEqual(near([4.05, 0.75, 4.95, 4.25]));
    inOneStep(() => drag([4.5, 4.25], [4.5, 3.5]));
    expect(well()).toEqual(near([4.05, 0.7, 4.95, 3.5]));
    inOneStep(() => turnSelection(90));
    expect(well()).toEqual(near([3, 1.55, 5.8, 2.45]));
    inOneStep(() => duplicate());
    expect(plan.get().voids.map(({ stairs }) => stairs)).toEqual(plan.get().stairs.map(({ id }) => id));
    inOneStep(deleteSelection);
    expect(plan.get().voids.map(({ stairs }) => stairs)).toEqual([flight().id]);
  });

  it('are typed, and are refused a turn that cannot be built', () => {
    startDrawingStairs();
    click([3, 1]);
    activeTool.get().typeLength(2, 90);
    activeTool.get().typeLength(1.5, 280);
    activeTool.get().finish();
    expect(lastNotice()).toContain('too sharp');
    activeTool.get().stepBack();
    activeTool.get().typeLength(2, 0);
    activeTool.get().finish();
    expect(stairPath(flight())).toEqual([
      [3, 1],
      [3, 3],
      [5, 3],
    ]);
  });

  it('cut no second void where one was drawn, nor one that was taken away', () => {
    stepStorey(1);
    draw(startDrawingVoid, [3, 0.2], [5, 4.8]);
    stepStorey(-1);
    draw(startDrawingStairs, [4, 0.5], [4, 4.25]);
    expect(plan.get().voids).toHaveLength(1);
    editor.edit('Close', (draft) => removeFromHome(draft, [{ list: 'voids', id: draft.voids[0].id }]));
    nudgeSelection([0.1, 0]);
    expect(plan.get().voids).toEqual([]);
  });

  it('say how little headroom a slope over them leaves', () => {
    draw(startDrawingStairs, [4, 4.5], [4, 0.75]);
    stepStorey(1);
    draw(startAddingSlope, [2, 0.2]);
    editCeiling('Measure', room().id, (view, draft) =>
      remeasureSlope(view, draft, room().slopes[0], { kneeM: 0.6, runM: 2 }),
    );
    stepStorey(-1);
    // The top tread's middle is 0.875 m from the knee wall, under a slope of 45 degrees.
    expect(headroomOf(activeStorey.get(), flight())).toBeCloseTo(0.6 + 0.875);
  });

  it('reach a storey that is added after them', () => {
    stepStorey(1);
    draw(startDrawingStairs, [4, 0.5], [4, 4.25]);
    expect(plan.get().voids).toEqual([]);
    inOneStep(() => newStorey('above', true));
    expect(activeStorey.get().voids).toHaveLength(1);
  });
});

describe('voids', () => {
  it.each([true, false])('make a room double height, and its lamp goes up (outer walls above: %s)', (walls) => {
    newStorey('above', walls);
    stepStorey(-1);
    inOneStep(() => setDoubleHeight(room(), true));
    expect(ceilingM(5, 4)).toBeCloseTo(2.75 + 2.6);
    expect(plan.get().fixtures[0].position[2]).toBeCloseTo(2.75 + 2.6);
    inOneStep(() => setDoubleHeight(room(), false));
    expect(plan.get().fixtures[0].position[2]).toBeCloseTo(2.5);
  });

  it('are refused over nothing, and are picked inside', () => {
    newStorey('above', true);
    draw(startDrawingVoid, [8, 1], [9, 2]);
    expect(lastNotice()).toContain('no room lies under First floor');
    draw(startDrawingVoid, [3, 1], [5, 3]);
    expect(pointer(4, 2).target).toEqual({ list: 'voids', id: plan.get().voids[0].id });
  });
});

describe('slopes', () => {
  const measure = (index, measures) =>
    editCeiling('Measure', room().id, (view, draft) => remeasureSlope(view, draft, room().slopes[index], measures));

  it('rise from the clicked wall as measured, and take the lamp down', () => {
    inOneStep(() => draw(startAddingSlope, [3, 0.3]));
    inOneStep(() => measure(0, { kneeM: 0.5, runM: 2 }));
    expect(room().slopes[0].pitch).toBeCloseTo(45);
    expect([0.001, 1, 2, 4].map((y) => ceilingM(3, y))).toEqual(near([0.501, 1.5, 2.5, 2.5]));
    expect(plan.get().fixtures[0].position[2]).toBeCloseTo(2, 1);
  });

  it('meet at a ridge, which stays in place when it is raised', () => {
    draw(startAddingSlope, [3, 0.3, { shift: true }]);
    inOneStep(() => editCeiling('Raise', 'room', (view, draft) => setRoomHeight(view, draft, 3.5)));
    expect([0.5, 2.5, 4].map((y) => ceilingM(3, y))).toEqual(near([1.5, 3.5, 2]));
  });

  it('keep their ridge when it is raised from a room that lies under only one of them', () => {
    draw(startAddingSlope, [3, 0.3, { shift: true }]);
    draw(startDividing, [0, 4], [6, 4]);
    editCeiling('Raise', room(1).id, (view, draft) => setRoomHeight(view, draft, 3.5));
    expect([0.5, 2.5, 4.5].map((y) => ceilingM(3, y))).toEqual(near([1.5, 3.5, 1.5]));
  });

  it('run on over the next room, and then change in both', () => {
    draw(startDrawingWalls, [4, -0.05], [4, 5.05]);
    draw(startAddingSlope, [2, 0.3]);
    const [slope] = room().slopes;
    expect(roomsAlong(activeStorey.get(), room(), slope)).toEqual([{ room: room(1), isUnder: false }]);
    editCeiling('Continue', room(1).id, (view, draft) => extendSlope(view, draft, slope));
    measure(0, { kneeM: 1.5, runM: 2 });
    expect([ceilingM(2, 1), ceilingM(5, 1)]).toEqual(near([2, 2]));
  });

  it('are refused when they go through the floor, or do not rise', () => {
    editor.open(
      smallPlan(
        walledRoom([
          [0, 0],
          [3, 0],
          [3, 3],
          [6, 3],
          [6, 6],
          [0, 6],
        ]),
      ),
    );
    draw(startAddingSlope, [5, 3.2]);
    expect(lastNotice()).toMatch(/1\.50 m through the floor of room, which reaches behind that wall/);
    expect(room().slopes).toBeUndefined();
    draw(startAddingSlope, [1.5, 0.2]);
    expect(() => measure(0, { kneeM: 2.6 })).toThrow('A slope must rise');
  });

  it('are measured at the wall when their line lies elsewhere and they fall', () => {
    const slope = { from: [6, 2], to: [0, 2], height: 2.5, pitch: -45 };
    expect(measuresOf(room(), slope)).toMatchObject({ kneeM: expect.closeTo(0.5), runM: expect.closeTo(2) });
  });
});

describe('half walls, columns, beams and balconies', () => {
  it('leaves a room whole across a half wall, and divides it when that is built up', () => {
    inOneStep(() => draw(startDrawingHalfWalls, [4, -0.05], [4, 5.05]));
    expect(areas()).toEqual(near([30]));
    inOneStep(() => editStorey('Full', (view) => setWallHeight(view, view.walls[4].id, undefined)));
    expect(areas()).toEqual(near([4 * 5, 1.88 * 5]));
  });

  it('drags a column from a wall in any direction, and the wall stays', () => {
    const { walls } = plan.get();
    inOneStep(() => draw(startAddingColumn, [0.2, 3]));
    expect(extentOf(placeOf(plan.get(), pointer(0.2, 3).target))).toEqual(near([0, 2.85, 0.3, 3.15]));
    inOneStep(() => drag([0.2, 3], [3.2, 4]));
    expect(plan.get().walls).toEqual([...walls, expect.objectContaining({ from: near([3, 4]), to: near([3.3, 4]) })]);
  });

  it('hangs a beam between two clicks', () => {
    inOneStep(() => draw(startDrawingBeam, [4, 0], [4, 5]));
    expect([ceilingM(4.05, 2), ceilingM(4.15, 2)]).toEqual([2.25, 2.5]);
    expect(titleOf(plan.get(), pointer(4, 2).target)).toBe('Beam');
  });

  it.each([
    ['its floor', () => draw(startDrawingBalcony, [1, -0.1], [4, -1.6]), 3 * 1.5],
    ['its parapets', () => draw(startDrawingHalfWalls, [1, -0.05], [1, -1.66], [4, -1.66], [4, -0.05]), 3 * 1.56],
  ])('makes a balcony from %s', (_, act, area) => {
    inOneStep(act);
    expect(areas()).toEqual(near([30, area]));
    expect(ceilingM(2, -1)).toBeUndefined();
    expect(plan.get().walls.filter(isHalfWall)).toHaveLength(3);
  });
});

describe('the cut-away', () => {
  it('leaves half walls standing, and nothing sticking out of a slope', () => {
    draw(startDrawingHalfWalls, [1, 1], [4, 1]);
    draw(startAddingSlope, [3, 0.3]);
    const cut = cutawayFor(activeStorey.get(), geometry.get(), 'orbit', { eye: [3, -9, 9], target: [3, 2.5, 0] });
    expect([...cut.cutWalls]).toEqual(['room-w1']);
    const atKneeWall = structureOf(activeStorey.get(), geometry.get(), cut, false).filter(
      ({ surface }) => surface.bounds.max[1] < 0.001,
    );
    expect(Math.max(...atKneeWall.map(({ surface }) => surface.bounds.max[2]))).toBeCloseTo(1, 2);
  });
});

describe('a door', () => {
  it('opens, swings by its edge and closes', () => {
    editor.open(
      smallPlan({ openings: [{ id: 'door', wall: 'room-w1', kind: 'door', offset: 0.55, width: 0.8, height: 2 }] }),
    );
    clickToSelect(pointer(0.9, -0.05));
    inOneStep(toggleSelectedDoors);
    expect(pointer(0.5, 0.5).target).toEqual({ list: 'openings', id: 'door' });
    inOneStep(() => drag([0.5, 0.75], [1, 0.45]));
    expect(plan.get().openings[0].open).toBe(45);
    toggleSelectedDoors();
    expect(isOpenDoor(plan.get().openings[0])).toBe(false);
  });
});

describe('dividing a room', () => {
  const ELL = [
    [0, 0],
    [7, 0],
    [7, 3],
    [4, 3],
    [4, 6],
    [0, 6],
  ];

  it.each([
    [
      'from wall to wall',
      [
        [4, 0],
        [4, 5],
      ],
      [20, 10],
    ],
    [
      'by a short line, which runs on',
      [
        [1, 2],
        [2, 2],
      ],
      [18, 12],
    ],
    [
      'round a corner',
      [
        [4, 0],
        [4, 2],
        [6, 2],
      ],
      [26, 4],
    ],
  ])('%s', (_, points, expected) => {
    inOneStep(() => draw(startDividing, ...points));
    expect(areas()).toEqual(near(expected));
    expect(plan.get().walls).toHaveLength(4);
    inOneStep(() => editStorey('Join', (view) => joinRooms(view, 'room', room(1).id)));
    expect(areas()).toEqual(near([30]));
  });

  it('is refused along a wall', () => {
    draw(startDividing, [1, 0], [5, 0]);
    expect(lastNotice()).toContain('cuts no room in two');
  });

  it('is moved by its end, in both rooms', () => {
    draw(startDividing, [4, 0], [4, 5]);
    drag([4, 0], [3, 0.3]);
    expect(areas()).toEqual(near([17.5, 12.5]));
  });

  it.each(ELL.flatMap((_, i) => [-0.4, 0.4].map((byM) => [i, byM])))(
    'survives wall %i of an L moving by %f m',
    (index, byM) => {
      editor.open(smallPlan(walledRoom(ELL)));
      draw(startDividing, [4, 3], [4, 0]);
      editStorey('Move', (view) =>
        moveRecords(view, [{ list: 'walls', id: view.walls[index].id }], index % 2 ? [byM, 0] : [0, byM]),
      );

      const axis = 1 - (index % 2);
      const space = ELL.map((corner, i) =>
        i === index || i === (index + 1) % 6 ? corner.with(axis, corner[axis] + byM) : corner,
      );
      expect(areas()).toHaveLength(2);
      expect(areas()[0] + areas()[1]).toBeCloseTo(polygonArea(space), 2);
      expect(overlaps(room(0).outline, room(1).outline)).toBe(false);
      for (const [from, to] of activeStorey.get().rooms.flatMap(({ outline }) => edgesOf(outline)))
        expect(Math.min(Math.abs(from[0] - to[0]), Math.abs(from[1] - to[1]))).toBeLessThan(1e-3);
    },
  );

  it('gives the floor of a removed wall to the room that lay along all of it', () => {
    draw(startDrawingWalls, [5, -0.05], [5, 5.05]);
    draw(startDividing, [0, 2], [2, 2]);
    select({ list: 'walls', id: plan.get().walls[4].id });
    deleteSelection();
    expect(areas()).toEqual(near([5 * 3, 1 * 5, 5 * 2]));
  });
});
