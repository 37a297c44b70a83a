import { beforeEach, describe, expect, it } from 'vitest';
import { resized } from '../../../src/geometry/edits/resize-furniture.ts';
import { pathCorners } from '../../../src/geometry/light-sources.ts';
import { addCatalogueLuminaire } from '../../../src/photometry/catalogue/catalogue.ts';
import { furnitureOutline } from '../../../src/plan/furniture-outline.ts';
import { polygonBounds } from '../../../src/plan/polygon.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { geometry } from '../../../src/workspace/home.ts';
import { pointerAlong } from '../../../src/workspace/tools/picking.ts';
import { select } from '../../../src/workspace/selection.ts';
import { startAddingOpening } from '../../../src/workspace/tools/opening-tool.ts';
import { startDrawingRoom } from '../../../src/workspace/tools/wall-tools.ts';
import { startPlacing } from '../../../src/workspace/tools/place-tool.ts';
import { grabToMove } from '../../../src/workspace/tools/select-tool.ts';
import { activeTool, sketch } from '../../../src/workspace/tools/tool.ts';
import { viewMode } from '../../../src/workspace/view/view.ts';
import { smallPlan } from '../../support/plans.ts';

const above = (x, y) => pointerAlong({ origin: [x, y, 10], direction: [0, 0, -1] });
const near = (point) => point.map((metres) => expect.closeTo(metres, 6));
const extentOf = (piece) => Object.values(polygonBounds(furnitureOutline(piece))).flat();
const counter = () => plan.get().furniture[0];

// In the 4 x 3 m room, along its west wall from the south-west corner.
beforeEach(() => {
  const furniture = [
    { id: 'counter', kind: 'base-unit', position: [0.3, 1, 0], size: [2, 0.6, 0.9], rotation: 90 },
    { id: 'cabinet', kind: 'wall-unit', position: [0.2, 1, 1.5], size: [2, 0.4, 0.7], rotation: 90 },
  ];
  editor.open(smallPlan({ furniture, fixtures: [] }));
  viewMode.set('plan');
});

describe('an under-cabinet strip', () => {
  beforeEach(() => startPlacing((draft) => addCatalogueLuminaire(draft, 'strip-cabinet')));

  it.each([
    ['the cabinet is clicked', (tool) => tool.click(above(0.25, 0.5)), 0.25],
    ['the counter below it is clicked', (tool) => tool.click(above(0.55, 1.7)), 0.34],
    ['Enter is pressed', (tool) => tool.finish(), 0.34],
  ])('runs under the whole cabinet when %s', (_, act, x) => {
    act(activeTool.get());
    const [strip] = plan.get().fixtures;
    expect(pathCorners(strip)).toEqual([near([x, 0.02]), near([x, 1.98])]);
    expect(strip.position[2]).toBeCloseTo(1.49);
  });

  it('goes on the ceiling when the click is far from a cabinet', () => {
    activeTool.get().click(above(2, 1));
    expect(plan.get().fixtures[0].position).toEqual(near([2, 1, 2.49]));
  });
});

describe('a counter', () => {
  const extentAt = (piece, size) => extentOf({ ...piece, ...resized(geometry.get(), piece, size) });

  it('stays in its corner when it is given another width or depth', () => {
    expect(extentAt(counter(), [2.6, 0.6, 0.9])).toEqual(near([0, 0, 0.6, 2.6]));
    expect(extentAt(counter(), [1, 0.8, 0.9])).toEqual(near([0, 0, 0.8, 1]));
  });

  it('grows both ways when its ends are free, until one meets a wall', () => {
    const free = { ...counter(), position: [0.3, 1.8, 0] };
    expect(extentAt(free, [2.2, 0.6, 0.9])).toEqual(near([0, 0.7, 0.6, 2.9]));
    expect(extentAt(free, [2.8, 0.6, 0.9])).toEqual(near([0, 0.2, 0.6, 3]));
  });

  it('is stretched by its end, which snaps to the wall', () => {
    select({ list: 'furniture', id: 'counter' });
    const drag = grabToMove(above(0.3, 2));
    drag.move(above(0.35, 2.93));
    drag.end();
    expect(extentOf(counter())).toEqual(near([0, 0, 0.6, 3]));
  });
});

it('shows where a door would go, without adding it', () => {
  startAddingOpening('door');
  activeTool.get().hover(above(2.005, -0.04));
  expect(sketch.get().points).toEqual([near([1.58, -0.05]), near([2.43, -0.05])]);
  expect(plan.get().openings).toEqual([]);
});

it('goes on drawing after a double click on the first corner', () => {
  startDrawingRoom();
  const tool = activeTool.get();
  for (const act of [tool.click, tool.click, tool.finish]) act(above(6, 0));
  expect(activeTool.get()).toBe(tool);
});
