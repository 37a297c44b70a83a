import { expect, test } from 'vitest';
import { editor, plan } from '../../../src/workspace/document.ts';
import { notices } from '../../../src/workspace/notices.ts';
import { storeyId } from '../../../src/workspace/storey.ts';
import { addSwitchByDoor } from '../../../src/workspace/tools/switch-tool.ts';
import { stairHouse } from '../../support/stair-house.ts';

/** One circuit, with a lamp at each place. The house opens on its ground floor. */
function open(...lamps) {
  const fixtures = lamps.map(([storey, x, y], i) => ({
    id: `f${i}`,
    storey,
    luminaire: 'lamp',
    circuit: 'c',
    position: [x, y, 2.5],
  }));
  editor.open(stairHouse({ circuits: [{ id: 'c' }], fixtures }));
  notices.set([]);
}

const placed = () => plan.get().switches.map(({ storey, position: [x, y], circuits }) => ({ storey, x, y, circuits }));

test('a light over the stairs gets a switch at their foot, and then one is offered at their head', () => {
  open(['upper', 0.5, 3]);
  addSwitchByDoor('switch', 'c');
  const [offer] = notices.get();
  expect(offer.text).toContain('head, on Upper floor');
  notices.set([]);
  offer.action.run();
  // On the west wall, within a step of each end and not over the treads, which run from y = 1 to 4.5.
  const [foot, head] = placed();
  expect([foot, head]).toMatchObject(['ground', 'upper'].map((storey) => ({ storey, x: 0, circuits: ['c'] })));
  expect([foot.y > 0.4 && foot.y < 1, head.y > 4.5 && head.y < 5.1]).toEqual([true, true]);
  expect([storeyId.get(), notices.get()]).toEqual(['upper', []]);
});

test('a circuit upstairs gets its switch there, where the stairs arrive, whichever storey is shown', () => {
  open(['upper', 3.5, 0.5]);
  expect(storeyId.get()).toBe('ground');
  addSwitchByDoor('dimmer', 'c');
  expect(placed()).toMatchObject([{ storey: 'upper', x: 0, y: expect.closeTo(4.8, 0) }]);
  expect(notices.get()).toEqual([]);
});

test('a circuit on two storeys gets its second switch on the one that has none', () => {
  open(['ground', 3.5, 3], ['upper', 3.5, 3]);
  addSwitchByDoor('switch', 'c');
  addSwitchByDoor('switch', 'c');
  expect(placed().map(({ storey }) => storey)).toEqual(['ground', 'upper']);
});
