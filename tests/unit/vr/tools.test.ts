import { beforeEach, expect, it } from 'vitest';
import { sub3, unit3 } from '../../../src/plan/vector.ts';
import { colourPage } from '../../../src/scene/panels/pages/colour.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { inVr, viewpoint } from '../../../src/workspace/view/view.ts';
import { aimTool, cancelPointing, moveTool, startPointing } from '../../../src/workspace/tools/vr-tools.ts';
import { twoRooms } from '../../support/two-rooms.ts';

const hand = [2, 2.5, 1.2];
const towards = (point) => ({ origin: hand, direction: unit3(sub3(point, hand)) });
const lamp = () => plan.get().fixtures[0];

beforeEach(() => {
  editor.open(twoRooms());
  inVr.set(true);
  viewpoint.set({ eye: [2, 2.5, 1.6], target: [3, 2.5, 1.6] });
});

it('aims a light at where the hand points, as one step to undo', () => {
  const tool = aimTool(lamp());
  tool.follow(towards([4, 2, 0]));
  // 1.5 m north of the lamp and 1.5 m below it.
  tool.follow(towards([3, 4, 1]));
  tool.finish(null);
  expect(lamp()).toMatchObject({ tilt: 45, rotation: 90 });
  editor.undo();
  expect(lamp()).toMatchObject({ tilt: 0, rotation: 0 });
});

it('does not drag a light through a wall onto the next room’s ceiling', () => {
  const tool = moveTool(lamp());
  tool.follow(towards([4.5, 1, 2.5]));
  tool.follow(towards([7, 1, 2.5]));
  expect(lamp().position).toEqual([4.5, 1, 2.5]);
});

it('puts a light back when its move is cancelled', () => {
  const tool = moveTool(lamp());
  startPointing(tool);
  tool.follow(towards([4, 1, 2.5]));
  cancelPointing();
  expect([lamp().position, editor.history.get().undo]).toEqual([[3, 2.5, 2.5], undefined]);
});

it('changes the colour temperature of the wearer’s room, or of the whole home', () => {
  const choose = (label) =>
    colourPage()
      .columns.flat()
      .flatMap(({ rows }) => rows)
      .find((row) => row.label === label)
      .set(true);
  const kelvins = () => plan.get().circuits.map(({ cct }) => cct);
  choose('2700 K, warm');
  expect(kelvins()).toEqual([2700, undefined]);
  choose('The whole home');
  choose('4000 K, neutral');
  expect(kelvins()).toEqual([4000, 4000]);
  choose('Each lamp’s own');
  expect(kelvins()).toEqual([undefined, undefined]);
});
