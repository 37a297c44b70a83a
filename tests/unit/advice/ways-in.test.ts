import { describe, expect, test } from 'vitest';
import { applyMend } from '../../../src/advice/checks/mend.ts';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { placeByEntrance, placeForCircuit } from '../../../src/advice/switch-places.ts';
import { spiralFlight } from '../../../src/import/building/stair-shape.ts';
import { edited } from '../../../src/plan/editor.ts';
import { goingsOf, treadsOf } from '../../../src/plan/treads.ts';
import { ATTIC, house, piece } from '../../support/attic-house.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';

const kinds = (plan) => siteChecks(plan).map(({ kind }) => kind);
const found = (plan, kind) => siteChecks(plan).find((other) => other.kind === kind);
const mended = (plan, kind) => edited(plan, (draft) => applyMend(draft, found(plan, kind).mend));
const withFlight = (fields) => house({}, ({ stairs }) => void Object.assign(stairs[0], fields));

describe('even treads', () => {
  test.each([300, -300, 360])('a steep spiral of %i° is mended with steps that share its arc', (sweepDeg) => {
    const { from, to, turns, width } = spiralFlight([3, 2.5], 0.15, 1.25, 0, sweepDeg, 12);
    const plan = mended(withFlight({ from, to, turns, width, winders: true, steps: 12 }), 'stairs-steep');
    const treads = treadsOf(plan.stairs[0]);
    const goings = goingsOf(treads);
    expect(goings).toHaveLength(13);
    // The first and the last share a scrap at the post unequally.
    for (const goingM of goings)
      expect(Math.abs(goingM - (0.7 * Math.abs(sweepDeg) * Math.PI) / 180 / 13)).toBeLessThan(0.05);
    const [right, left] = treads.at(-1).back;
    expect([0, 1].map((axis) => (right[axis] + left[axis]) / 2)).toEqual(to.map((part) => expect.closeTo(part, 2)));
  });

  // Two landings, with runs of 5 cm before, between and after them.
  const cramped = {
    from: [1, 2],
    turns: [
      [1, 2.5],
      [1.95, 2.5],
    ],
    to: [1.95, 2],
  };
  test('a sliver of a tread is a finding', () => {
    expect(found(withFlight({ ...cramped, steps: 3, height: 0.6 }), 'stairs-uneven').text).toContain(
      'step 1 is 0.05 m deep',
    );
  });
  test('more steps are not offered where they would be slivers', () => {
    const steep = found(withFlight({ ...cramped, steps: 2, height: 0.6 }), 'stairs-steep');
    expect([steep.mend, steep.text]).toEqual([undefined, expect.stringContaining('Lengthen them')]);
  });
});

describe('the way up', () => {
  const chest = (position, more = {}) => house({ furniture: [piece('Chest', 'box', position, [0.8, 0.4, 0.8], more)] });
  test.each([
    ['the foot of the stairs', chest([0.45, 0.22, 0])],
    ['the head of the stairs', chest([0.45, 4.3, 0], ATTIC)],
    ['the head of the stairs', house({ furniture: [piece('Sofa', 'sofa', [1.1, 4.25, 0], [2.2, 0.9, 0.8], ATTIC)] })],
  ])('furniture at %s is found, and moved clear', (where, plan) => {
    expect(siteChecks(plan).map(({ text }) => text)).toEqual([expect.stringContaining(`blocks ${where}`)]);
    expect(kinds(mended(plan, 'stairs-blocked'))).toEqual([]);
  });
  test('so is a box on a tread', () => {
    const plan = house({ furniture: [piece('Box', 'box', [0.45, 1.125, 0.6], [0.6, 0.2, 0.5])] });
    expect(found(plan, 'stairs-blocked').text).toContain('blocks the stairs');
  });
  test('a rug, a piece beside the way and one on the other storey are not', () => {
    const rug = house({ furniture: [piece('Rug', 'box', [0.5, 4.5, 0], [0.9, 0.9, 0.01], ATTIC)] });
    for (const plan of [rug, chest([1.2, 4.3, 0], ATTIC), chest([0.45, 4.3, 0])]) expect(kinds(plan)).toEqual([]);
  });
  test('a piece that overhangs the void by 20 cm is found, and moved back', () => {
    const plan = chest([1.1, 2, 0], ATTIC);
    expect(found(plan, 'afloat').text).toContain('overhangs a void');
    expect(kinds(mended(plan, 'afloat'))).toEqual([]);
  });
  test('a storey that no stairs reach is a note, unless the plan has neither stairs nor voids', () => {
    const { rooms } = walledRoom(rectangle(6, 5), { id: 'cellar' });
    const cellar = { storeys: [{ id: 'c', elevation: -2.8 }], rooms: [{ ...rooms[0], storey: 'c' }] };
    expect(siteChecks(house(cellar))).toMatchObject([{ id: 'stairs-missing:c', severity: 'note' }]);
    expect(kinds(house(cellar, (parts) => void Object.assign(parts, { stairs: [], voids: [] })))).toEqual([]);
  });
});

describe('a switch by the way in', () => {
  const placeIn = (plan, i = 0) => placeByEntrance(plan, plan.rooms[i], [2, 2])?.position;
  // From x = 3 to 3.85 in the south wall, hinged by the east wall, and opening inward.
  const door = { id: 'd', wall: 'room-w1', kind: 'door', offset: 3.05, width: 0.85, height: 2, hinge: 'to' };
  const wardrobe = (toX) => piece('Wardrobe', 'wardrobe', [toX / 2, 0.3, 0], [toX, 0.6, 2]);

  test('squeezes in at the handle side, and is never behind the door', () => {
    const [x, y] = placeIn(smallPlan({ openings: [door], furniture: [wardrobe(2.85)] }));
    expect([x > 2.89 && x < 2.96, y]).toEqual([true, 0]);
    expect(placeForCircuit(smallPlan({ openings: [door], furniture: [wardrobe(3)] }), 'c1')).toContain('no free wall');
  });
  test('has no place in a room with no way in', () => {
    expect(placeForCircuit(smallPlan(), 'c1')).toBe('The plan shows no door or stairs into room.');
  });
  test('is at the front door, though stairs come up from a cellar; in the cellar it is at their foot', () => {
    const plan = house({ openings: [{ ...door, wall: 'upper-w3' }] }, ({ storeys }) => {
      for (const storey of storeys) storey.elevation -= 2.8;
    });
    expect(placeIn(plan, 1)).toEqual([3.15, 5, 1.1]);
    expect(Math.hypot(placeIn(plan)[0] - 0.45, placeIn(plan)[1] - 0.2)).toBeLessThan(0.6);
  });
  test('is where one can stand upright', () => {
    const plan = house({}, ({ stairs, voids }) => {
      Object.assign(stairs[0], { from: [0.45, 4.2], to: [0.45, 0.9] });
      voids[0].outline = rectangle(0.9, 3.3, 0, 0.9);
    });
    // The slope is 1 + y high, so the only walls near the head are too low.
    expect(placeIn(plan, 1)).toBeUndefined();
  });
  test('in open plan, is where the rooms meet', () => {
    const rooms = [0, 4].map((x) => ({ id: `r${x}`, outline: rectangle(4, 3, x), height: 2.5 }));
    expect(placeIn(planOf({ walls: walledRoom(rectangle(8, 3)).walls, rooms }))[0]).toBeGreaterThan(3.7);
  });
});
