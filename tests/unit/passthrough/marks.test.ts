import { beforeEach, describe, expect, it, vi } from 'vitest';
import { toPlan } from '../../../src/geometry/alignment/fit.ts';
import { realRoomOf } from '../../../src/geometry/alignment/real-room.ts';
import { distance3, sub3, unit3 } from '../../../src/plan/vector.ts';
import { fixtureTable } from '../../../src/report/schedule/data-tables.ts';
import { siteMarks } from '../../../src/report/site-marks.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { cardOf, markLines, MOST_BUTTONS } from '../../../src/workspace/passthrough/cards.ts';
import { LiningUp } from '../../../src/workspace/passthrough/lining-up.ts';
import { isMarkInSight, markAlong, marks } from '../../../src/workspace/passthrough/marks.ts';
import { moveMarkTool } from '../../../src/workspace/passthrough/move-mark.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { ATTIC, house, light } from '../../support/attic-house.ts';
import { rectangle, smallPlan } from '../../support/plans.ts';
import { moved, planesOfRoom } from '../../support/room-captures.ts';

const lit = () =>
  house({
    fixtures: [
      light('pendant', [4, 1.5, 1.8]),
      light('sconce', [5.94, 1, 1.8], { rotation: 180 }),
      light('lamp', [2, 4, 0.3]),
      light('down', [4.5, 1, 2], ATTIC),
    ],
    outlets: [{ id: 'old', position: [3, 3, 2.5] }],
    tracks: [{ id: 'rail', from: [2, 4.2, 2.5], to: [4, 4.2, 2.5] }],
  });
const markOf = (id) => marks.get().find(({ ref }) => ref.id === id);
const near = (point) => point.map((part) => expect.closeTo(part, 3));
const rayTo = (point, origin = [3, 2.5, 1.2]) => ({ origin, direction: unit3(sub3(point, origin)) });

describe('the marks', () => {
  beforeEach(() => editor.open(lit()));

  it('give the figures of the schedule, on tapes of that length', () => {
    const flat = sampleFlat();
    const { header, rows } = fixtureTable(flat);
    expect(rows.length).toBeGreaterThan(10);
    for (const row of rows) {
      const cell = (name) => row[header.indexOf(name)];
      const { tag, tapes } = siteMarks(flat).find(({ ref }) => ref.id === cell('id'));
      expect(tag).toBe(cell('tag'));
      ['a', 'b'].forEach((letter, i) => {
        const mm = cell(`distance_${letter}_mm`);
        expect(tapes[i].figure).toBe(mm ? `${mm} mm` : 'On');
        expect(tapes[i].words).toContain(cell(`wall_${letter}_name`));
        expect(Math.abs(1000 * distance3(tapes[i].from, tapes[i].to) - mm)).toBeLessThan(0.51);
      });
    }
  });

  it('lie where a light is fixed, and say what else it takes', () => {
    expect(markOf('pendant').point).toEqual(near([4, 1.5, 2.5]));
    expect(markLines(markOf('pendant'))).toEqual([
      '1500 mm from South wall',
      '2000 mm from East wall',
      'Hangs 700 mm below',
    ]);
    expect(markOf('sconce').point).toEqual(near([6, 1, 1.8]));
    expect(markLines(markOf('sconce'))).toContain('1800 mm above the floor');
    expect(['pendant', 'lamp', 'old'].map((id) => markOf(id).isDrilled)).toEqual([true, false, false]);
  });

  it('lie on an upper storey’s slope, with the tape no higher than the knee wall', () => {
    const { point, tapes, notes } = markOf('down');
    expect(point).toEqual(near([4.5, 1, 4.8]));
    expect(tapes[0]).toMatchObject({
      from: near([4.5, 0, 3.8]),
      to: near([4.5, 1, 3.8]),
      words: 'from South wall, then plumb up',
    });
    expect(notes).toEqual(['1414 up the 45° slope from South wall']);
  });

  it('show only where no wall or floor hides them, and answer to a ray at the cross or at the light', () => {
    expect(['pendant', 'down'].map((id) => isMarkInSight(markOf(id), [3, 2.5, 1.6]))).toEqual([true, false]);
    for (const z of [2.5, 1.8]) expect(markAlong(rayTo([4, 1.5, z]), marks.get()).ref.id).toBe('pendant');
    expect(markAlong(rayTo([1, 1, 2.5]), marks.get())).toBeUndefined();
  });

  it.each([
    ['a pendant, at its height', 'fixtures', 'pendant', [4.4, 1, 2.5], [4.4, 1, 1.8]],
    ['a wall light, round a corner', 'fixtures', 'sconce', [5, 0, 1.5], [5, 0.06, 1.5]],
    ['a switch', 'switches', 'main', [3.5, 5, 1.2], [3.5, 5, 1.2]],
    ['an outlet', 'outlets', 'old', [3.2, 2, 2.5], [3.2, 2, 2.5]],
    ['a light, off a slope', 'fixtures', 'down', [4, 3, 5.3], [4, 3, 2.5], [3, 2.5, 4]],
  ])('move %s in one step', (_, list, id, pointed, position, hand) => {
    const before = plan.get();
    const tool = moveMarkTool(markOf(id));
    tool.follow(rayTo(pointed, hand));
    const onTheMove = markOf(id);
    tool.finish(null);
    expect(plan.get()[list].find((record) => record.id === id).position).toEqual(near(position));
    expect(markOf(id).point).toEqual(near(pointed));
    expect(onTheMove.tapes).toEqual(markOf(id).tapes);
    editor.undo();
    expect(plan.get()).toEqual(before);
  });

  it('move a track by an end, and nothing through a wall', () => {
    const tool = moveMarkTool(markOf('rail'));
    tool.follow(rayTo([2.5, 4, 2.5]));
    tool.follow(rayTo([2.5, 9, 2.5]));
    tool.finish(null);
    expect(plan.get().tracks[0]).toMatchObject({ from: near([2.5, 4, 2.5]), to: near([4.5, 4, 2.5]) });
  });
});

describe('lining up', () => {
  const MOVE = { turnDeg: 40, shift: [1, 2, 0] };
  const AWAITED = { anchor: true, walls: true };
  const TRUE_MATCH = { fit: { turnDeg: 0, shift: [0, 0, 0] }, storeyId: '' };
  let lining, accepted;

  const card = () =>
    cardOf(lining, { isPhone: false, leave() {}, differences: lining.match && lining.differencesWith(lining.match) });
  const press = (label) =>
    card()
      .buttons.find((button) => button.label === label)
      .press();
  const scan = (outline, move = MOVE) =>
    (lining.scan = realRoomOf(planesOfRoom(outline, { move }), (lining.eye = moved(move, [1, 1, 1.6]))));

  beforeEach(() => {
    editor.open(smallPlan());
    TRUE_MATCH.storeyId = marks.get()[0].storeyId;
    lining = new LiningUp((accepted = vi.fn()));
  });

  it('says that a bare rectangle fits in two ways, and shows no mark until one is accepted', () => {
    scan(rectangle(4, 3));
    lining.look(0, undefined, { anchor: false, walls: true });
    expect(card().warning).toBe('The plan fits in 2 ways, and this is number 1.');
    const places = [toPlan(lining.match.fit, lining.eye)];
    press('Try the next');
    places.push(toPlan(lining.match.fit, lining.eye));
    expect(places.sort((a, b) => a[0] - b[0])).toEqual([near([1, 1, 1.6]), near([3, 2, 1.6])]);
    expect(accepted).not.toHaveBeenCalled();
    press('Yes');
    expect(accepted).toHaveBeenCalledWith(lining.match);
    expect(card().lines.join(' ')).toMatch(/within 0 mm.*the tape has the last word/);
  });

  it('warns of a plan that is well out', () => {
    scan(rectangle(4.14, 3));
    lining.useWalls();
    expect(card().warning).toContain('within 70 mm of the plan’s. Tape the room');
  });

  it('waits for an anchor, and takes one that comes late unless the wearer has chosen', () => {
    scan(rectangle(4, 3), TRUE_MATCH.fit);
    lining.look(1, undefined, AWAITED);
    expect(lining.step.kind).toBe('looking');
    lining.look(5, undefined, AWAITED);
    expect(lining.step.kind).toBe('check');
    lining.look(6, TRUE_MATCH, AWAITED);
    expect(card().title).toBe('Lined up as last time');
    press('Line up again');
    lining.look(7, TRUE_MATCH, AWAITED);
    expect(lining.step.kind).toBe('check');
  });

  it('does not trust an anchor that lays the walls elsewhere', () => {
    scan(rectangle(4, 3));
    lining.look(0, TRUE_MATCH, AWAITED);
    expect(lining.step.kind).toBe('check');
  });

  it('falls back on two corners, and says what is wrong with a pair', () => {
    scan(rectangle(7, 6));
    lining.look(5, undefined, AWAITED);
    expect(card().warning).toContain('fit no room of this plan');
    press('room');
    const touch = (point, isOnFloor = false) => lining.touch(moved(MOVE, point), isOnFloor);
    for (const x of [0, 0.5]) touch([x, 0, 1]);
    expect(card().warning).toContain('only 0.50 m from the first');
    touch([2, 0, 1]);
    expect(card().warning).toContain('No two corners of room are 2.00 m apart');
    for (const point of [
      [0, 0, 0],
      [4, 0, 0.7],
    ])
      touch(point, true);
    expect(card().warning).toContain('not on the floor');
    for (const point of [
      [0, 0, 1.2],
      [4.02, 0, 0.7],
    ])
      touch(point);
    expect(card().lines[0]).toBe('The corners are 20 mm further apart than in the plan.');
    expect(toPlan(lining.match.fit, lining.eye)[2]).toBeCloseTo(1.6, 6);
  });

  it('reaches every room of a flat', () => {
    editor.open(sampleFlat());
    lining.chooseRoom();
    const labels = new Set();
    for (let page = 0; page < 3; page++) {
      expect(card().buttons.length).toBeLessThanOrEqual(MOST_BUTTONS);
      for (const { label } of card().buttons) labels.add(label);
      if (labels.has('More rooms')) press('More rooms');
    }
    expect([...labels]).toEqual(expect.arrayContaining(plan.get().rooms.map(({ name }) => name)));
  });
});
