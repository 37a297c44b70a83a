import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import { allFindings } from '../../../src/advice/checks/site-checks.ts';
import { scaleUnderlay } from '../../../src/import/drawings/scale.ts';
import { edgesOf, polygonArea, polygonBounds } from '../../../src/plan/polygon.ts';
import { parseLength } from '../../../src/plan/units.ts';
import { distance2, rotate2 } from '../../../src/plan/vector.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { geometry } from '../../../src/workspace/home.ts';
import { notices } from '../../../src/workspace/notices.ts';
import { select } from '../../../src/workspace/selection.ts';
import { startAddingOpening } from '../../../src/workspace/tools/opening-tool.ts';
import { pictureInks } from '../../../src/workspace/tools/picture-ink.ts';
import { grabToMove } from '../../../src/workspace/tools/select-tool.ts';
import { activeTool, sketch, stopTool } from '../../../src/workspace/tools/tool.ts';
import { knownLength, startScaling } from '../../../src/workspace/tools/underlay-tools.ts';
import { newWallThicknessM, startDrawingRoom, startDrawingWalls } from '../../../src/workspace/tools/wall-tools.ts';
import { planViewport, viewMode } from '../../../src/workspace/view/view.ts';
import { click, draw, pointer } from '../../support/headless-tools.ts';
import { planOf, smallPlan } from '../../support/plans.ts';

const [EAST, NORTH, WEST, SOUTH] = [0, 90, 180, 270];
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const sizeOf = (points) => [0, 1].map((axis) => polygonBounds(points).max[axis] - polygonBounds(points).min[axis]);
const sizes = () => plan.get().rooms.map(({ outline }) => sizeOf(outline));
const lengthsOf = (outline) => edgesOf(outline).map((edge) => distance2(...edge));
const sorted = (values) => values.toSorted((a, b) => a - b);
const isSquare = ({ from, to }) => Math.min(Math.abs(from[0] - to[0]), Math.abs(from[1] - to[1])) < 1e-5;

function type(start, ...legs) {
  if (start) click(start);
  for (const [lengthM, deg] of legs) activeTool.get().typeLength(lengthM, deg);
  if (sketch.get()?.points.length) activeTool.get().finish();
}

function open(home) {
  editor.open(home);
  viewMode.set('plan');
  notices.set([]);
}

beforeEach(() => {
  open(planOf());
  newWallThicknessM.set(0.12);
  planViewport.set({ centre: [0, 0], pixelsPerMetre: 60 });
});

describe('typed lengths', () => {
  const metric = fc.integer({ min: 700, max: 4000 }).map((mm) => [`${mm} mm`, mm / 1000]);
  const imperial = fc
    .tuple(fc.integer({ min: 2, max: 14 }), fc.integer({ min: 0, max: 11 }), fc.integer({ min: 0, max: 15 }))
    .map(([feet, inches, parts]) => [`${feet}' ${inches} ${parts}/16"`, (12 * feet + inches + parts / 16) * 0.0254]);
  const steps = fc.oneof(
    ...[metric, imperial].map((length) => fc.array(fc.tuple(length, length), { minLength: 1, maxLength: 4 })),
  );

  it('are the sides of the room, whichever way round and from whichever corner', () => {
    const ways = fc.record({
      backwards: fc.boolean(),
      first: fc.nat(),
      turnDeg: fc.constantFrom(0, 90, 180, 270, 30),
      thickness: fc.constantFrom(0.07, 0.12, 0.4),
      tool: fc.constantFrom(startDrawingWalls, startDrawingRoom),
    });
    fc.assert(
      fc.property(steps, ways, (stair, { backwards, first, turnDeg, thickness, tool }) => {
        // A room like a flight of steps: each step has an inside corner and an outside one.
        const total = (k, read) => stair.reduce((sum, step) => sum + read(step[k]), 0);
        const legsBy = (read) => [
          [total(0, read), EAST],
          ...stair.flatMap(([run, rise]) => [
            [read(rise), NORTH],
            [read(run), WEST],
          ]),
          [total(1, read), SOUTH],
        ];
        const legs = legsBy(([text]) => parseLength(text, 'metric')).map(([lengthM, deg]) => [
          lengthM,
          deg + turnDeg + (backwards ? 180 : 0),
        ]);
        if (backwards) legs.reverse();
        open(planOf());
        newWallThicknessM.set(thickness);
        tool();
        type([1, 1], ...legs.slice(first % legs.length), ...legs.slice(0, first % legs.length));

        const { rooms, walls } = plan.get();
        expect(rooms).toHaveLength(1);
        expect(walls).toHaveLength(legs.length);
        expect(sorted(lengthsOf(rooms[0].outline))).toEqual(
          near(sorted(legsBy(([, metres]) => metres).map(([metres]) => metres))),
        );
        expect(rooms[0].taped).toHaveLength(legs.length);
      }),
      { seed: 14, numRuns: 40 },
    );
  });

  it(`make 14' 6" by 12' a room of that size, and leave centre lines in the file`, () => {
    startDrawingWalls();
    type([0, 0], [4.4196, NORTH], [3.6576, EAST], [4.4196, SOUTH], [3.6576, WEST]);
    expect(sizes()).toEqual([near([3.6576, 4.4196])]);
    expect(plan.get().walls[0]).toMatchObject({ from: near([-0.06, -0.06]), to: near([-0.06, 4.4796]) });
  });

  it.each([
    [
      'anticlockwise',
      [
        [0, 0],
        [4, 0],
        [4, 3],
        [0, 3],
      ],
      [EAST, NORTH, WEST, SOUTH],
    ],
    [
      'clockwise',
      [
        [0, 0],
        [4, 0],
        [4, -3.12],
        [0, -3.12],
      ],
      [EAST, SOUTH, WEST, NORTH],
    ],
  ])('hold when each wall is a run of its own, %s', (_, starts, ways) => {
    startDrawingWalls();
    ways.forEach((deg, i) => type(starts[i], [i % 2 ? 3 : 4, deg]));
    expect(sizes()).toEqual([near([4, 3])]);
  });

  // The room that is there is 4 x 3 m, with walls of 0.10 m.
  it.each([
    ['its inside corner', [4, 0], [EAST, NORTH, WEST]],
    ['its outside corner', [4.1, -0.1], [EAST, NORTH, WEST]],
    ['its other inside corner', [4, 3], [EAST, SOUTH, WEST]],
    ['the middle of its wall', [4.1, 1.5], [EAST, NORTH, WEST]],
  ])('add a room to one that is there, from %s', (from, start, [out, across, back]) => {
    open(smallPlan());
    startDrawingWalls();
    const depthM = from.includes('middle') ? 1.2 : 3;
    type(start, [2.75, out], [depthM, across], [2.75, back]);
    expect(sizes()).toEqual([near([4, 3]), near([2.75, depthM])]);
    expect(polygonBounds(plan.get().rooms[1].outline).min).toEqual(near([4.1, depthM === 3 ? 0 : 1.5]));
    expect(plan.get().walls).toHaveLength(7);
  });

  it.each([
    ['west', [0, 0], EAST, NORTH],
    ['east', [4, 0], WEST, NORTH],
    ['north-east', [4, 3], WEST, SOUTH],
  ])('place a partition by its distance from the %s corner', (_, corner, along, across) => {
    open(smallPlan());
    startDrawingWalls();
    type(corner, [2.6, along], [3, across]);
    expect(sorted(sizes().map(([width]) => width))).toEqual(near([4 - 2.6 - 0.12, 2.6]));
    expect(plan.get().walls).toHaveLength(5);
  });

  it('are refused when they miss the start by a little', () => {
    startDrawingWalls();
    click([0, 0]);
    for (const leg of [
      [4, EAST],
      [3, NORTH],
      [3.98, WEST],
      [3, SOUTH],
    ])
      activeTool.get().typeLength(...leg);
    expect(notices.get()[0].text).toContain('0.02 m from the start');
    expect(sketch.get().points).toHaveLength(4);
  });

  it('say when a wall that was there gave another length, and can move it', () => {
    open(smallPlan());
    startDrawingWalls();
    type([0, 0], [2, EAST], [3.04, NORTH]);
    expect(notices.get()[0].text).toContain('came out 3.00 m, not 3.04 m');
    notices.get()[0].action.run();
    expect(sizes()).toContainEqual(near([2, 3.04]));
  });

  it('go square when the pointer is roughly that way', () => {
    startDrawingWalls();
    click([0, 0]);
    activeTool.get().hover(pointer(2, 0.35));
    activeTool.get().typeLength(4);
    expect(sketch.get().points[1]).toEqual([4, 0]);
  });
});

describe('clicked walls', () => {
  it('keep the distance that is shown from the nearer corner, unless they are flipped', () => {
    open(smallPlan());
    startDrawingWalls();
    activeTool.get().hover(pointer(2.803, 0.05));
    expect(sketch.get().measures.map((ends) => distance2(...ends))).toEqual(near([1.2]));
    click([2.803, 0.05], [2.83, 2.96]);
    activeTool.get().finish();
    expect(sizes()).toContainEqual(near([1.2, 3]));
    editor.undo();
    click([2.803, 0.05], [2.83, 2.96]);
    activeTool.get().flip();
    activeTool.get().finish();
    expect(sizes()).toContainEqual(near([2.8, 3]));
  });

  it('stay level when a corner is 1° off their line', () => {
    open(smallPlan());
    draw(startDrawingWalls, [8.1, 3.17], [4.1, 3.1]);
    expect(plan.get().walls.every(isSquare)).toBe(true);
  });

  it('come out square from an unsteady hand, at any zoom', () => {
    const slips = fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 14, maxLength: 14 });
    fc.assert(
      fc.property(
        slips,
        fc.constantFrom(40, 70),
        fc.constantFrom(startDrawingWalls, startDrawingRoom),
        (mm, pixelsPerMetre, tool) => {
          open(planOf());
          planViewport.set({ centre: [0, 0], pixelsPerMetre });
          tool();
          click(
            ...[
              [0, 0],
              [7, 0],
              [7, 3],
              [4, 3],
              [4, 6],
              [0, 6],
              [0, 0],
            ].map((corner, i) => corner.map((part, k) => part + mm[2 * i + k] / 1000)),
          );
          expect(plan.get().rooms).toHaveLength(1);
          expect(plan.get().walls.filter(isSquare)).toHaveLength(6);
        },
      ),
      { seed: 14, numRuns: 25 },
    );
  });

  it('keep square to a home that is turned', () => {
    const turn = (point) => rotate2(point, 20);
    startDrawingRoom();
    type([0, 0], [4, 20], [3, 110], [4, 200]);
    draw(startDrawingWalls, turn([1.5, 0.02]), turn([1.6, 2.97]));
    expect(sorted(plan.get().rooms.map(({ outline }) => polygonArea(outline)))).toEqual(
      [1.5 * 3, 2.38 * 3].map((area) => expect.closeTo(area, 3)),
    );
    expect(allFindings(plan.get())).toEqual([]);
  });
});

describe('tracing a picture', () => {
  // At 2 cm a pixel: 11.90 x 5 m outside, in walls of 0.40 m, with a window and a partition of 0.10 m, 4 m from the west wall.
  const [WIDE, HIGH] = [700, 400];
  const isWall = (x, y) => {
    const isIn = (left, right, bottom, top) => x >= left && x < right && y >= bottom && y < top;
    return (isIn(50, 645, 50, 300) && !isIn(70, 625, 70, 280) && !isIn(300, 500, 50, 70)) || isIn(270, 275, 70, 280);
  };
  const at = (x, y) => [0.02 * x + origin()[0], 0.02 * y + origin()[1]];
  const origin = () => plan.get().underlays[0].position;

  beforeEach(() => {
    const underlay = { id: 'scan', file: 'png', size: [WIDE, HIGH], metresPerUnit: 0.015, unscaled: true };
    open(planOf({ files: [{ id: 'png', name: 'scan.png', base64: 'AAAA' }], underlays: [underlay] }));
    const dark = Uint8Array.from({ length: WIDE * HIGH }, (_, i) =>
      Number(isWall(i % WIDE, HIGH - 1 - Math.floor(i / WIDE))),
    );
    pictureInks.set({ png: { size: [WIDE, HIGH], dark } });
    startScaling('scan');
    click([0.015 * 53, 0.015 * 150], [0.015 * 643, 0.015 * 154]);
    const { from, to } = knownLength.get();
    editor.edit('Scale', (draft) => scaleUnderlay(draft, 'scan', from, to, 11.9));
  });
  const within = (values) => values.map((value) => expect.closeTo(value, 2));
  const overall = () => sizeOf(geometry.get().wallFootprints.flatMap(({ outline }) => outline));

  it.each([
    [
      'outer',
      [
        [48, 53],
        [647, 48],
        [643, 302],
        [52, 298],
        [49, 52],
      ],
    ],
    [
      'inner',
      [
        [72, 68],
        [73, 282],
        [623, 278],
        [627, 72],
        [71, 71],
      ],
    ],
  ])('keeps the 11.90 m of its scale, along the %s faces', (_, corners) => {
    startDrawingWalls();
    click(...corners.map((corner) => at(...corner)));
    click(at(268, 72), at(269, 278));
    activeTool.get().finish();
    expect(overall()).toEqual(within([11.9, 5]));
    expect(sizes()).toEqual([within([7, 4.2]), within([4, 4.2])]);
    expect(plan.get().rooms.map(({ dimensionsFrom }) => dimensionsFrom)).toEqual(['picture', 'picture']);
  });

  it('gives rooms that are traced one by one a single wall between them', () => {
    draw(startDrawingRoom, at(72, 72), at(268, 278));
    draw(startDrawingRoom, at(277, 72), at(623, 278));
    expect(sizes()).toEqual([within([4, 4.2]), within([7, 4.2])]);
    expect(overall()).toEqual(within([11.9, 5]));
    expect(plan.get().walls).toHaveLength(7);
  });
});

describe('openings', () => {
  beforeEach(() => open(smallPlan()));
  const spans = () => plan.get().openings.map(({ offset, width }) => [offset - 0.05, offset + width - 0.05]);
  function drag(grab, from, to) {
    const held = grab(pointer(...from));
    held.move(pointer(...to));
    held.end();
  }

  it('are added one after another, by a click or a drag from edge to edge', () => {
    startAddingOpening('window');
    click([0.8, -0.05], [0.9, -0.05]);
    drag(activeTool.get().grab, [3.5, -0.04], [1.75, 0.1]);
    expect(spans()).toEqual([near([0.2, 1.4]), near([1.75, 3.5])]);
    editor.undo();
    expect(spans()).toHaveLength(1);
  });

  it('are dragged to width by either edge, and along the wall by the middle', () => {
    startAddingOpening('door');
    click([1.425, -0.05]);
    stopTool();
    select({ list: 'openings', id: plan.get().openings[0].id });
    const [[start]] = spans();
    drag(grabToMove, [start + 0.85, -0.05], [start + 1.2, 0.3]);
    drag(grabToMove, [start, -0.05], [start + 0.5, -0.05]);
    expect(spans()).toEqual([near([start + 0.5, start + 1.2])]);
    drag(grabToMove, [start + 0.85, -0.05], [start + 1.85, -0.05]);
    expect(spans()).toEqual([near([start + 1.5, start + 2.2])]);
  });
});
