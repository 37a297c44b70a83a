import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addFound } from '../../../src/import/recognise/add-found.ts';
import { doubtsAbout } from '../../../src/import/recognise/doubts.ts';
import { withoutCornerPiers } from '../../../src/import/recognise/joints.ts';
import { Masonry } from '../../../src/import/recognise/masonry.ts';
import { withoutWallAt, withRoomAt } from '../../../src/import/recognise/mend.ts';
import { choosePlan } from '../../../src/import/recognise/plans.ts';
import { recognise } from '../../../src/import/recognise/recognise.ts';
import { directionOf, lengthOf } from '../../../src/import/recognise/segments.ts';
import { edgesOf, polygonArea, rectangleBetween } from '../../../src/plan/polygon.ts';
import { emptyPlan } from '../../../src/plan/schema.ts';
import { add2, headingDeg, rotate2 } from '../../../src/plan/vector.ts';

const box = (x0, y0, x1, y1) => rectangleBetween([x0, y0], [x1, y1]);
/** Seen from inside, as a scan or a headset sees them. */
const innerFaces = (outline) => edgesOf(outline).map(([to, from]) => ({ from, to, backed: true, confidence: 1 }));
const wall = (from, to, thickness = 0.2) => ({ from, to, thickness, confidence: 1 });
const find = (evidence) => recognise('test', { toleranceM: 0.005, ...evidence });
const areas = ({ rooms }) => rooms.map(({ outline }) => Number(polygonArea(outline).toFixed(2))).sort((a, b) => b - a);
const openings = (found) => found.openings.map((opening) => [opening.kind, Number(lengthOf(opening).toFixed(2))]);
const text = (words, at, height = 0.2) => ({ text: words, at, height, confidence: 1 });

/** Round a floor of 8.1 × 4 m, but for the north wall. */
const THREE_SIDES = [wall([-0.1, 4.1], [-0.1, -0.1]), wall([-0.1, -0.1], [8.2, -0.1]), wall([8.2, -0.1], [8.2, 4.1])];
const SHELL = [...THREE_SIDES, wall([-0.1, 4.1], [8.2, 4.1])];
const PARTITION = wall([4.05, -0.1], [4.05, 4.1], 0.1);

describe('walls', () => {
  test('faces seen from two rooms give the wall between them, at any heading', () => {
    fc.assert(
      fc.property(fc.double({ min: 0, max: 360, noNaN: true }), fc.integer({ min: 6, max: 50 }), (turnDeg, cm) => {
        const rooms = [box(0, 0, 4, 3), box(4 + cm / 100, 0, 7 + cm / 100, 3)];
        const found = find({
          faces: rooms.flatMap((room) => innerFaces(room.map((point) => rotate2(point, turnDeg)))),
        });
        expect(areas(found)).toEqual([12, 9]);
        expect(found.walls.filter(({ guessed }) => !guessed).map(({ thickness }) => thickness)).toEqual([
          expect.closeTo(cm / 100, 3),
        ]);
      }),
      { seed: 14, numRuns: 25 },
    );
  });

  test('a corner that was read as a pier keeps its square outside', () => {
    const walls = [wall([0, 4], [0, 0], 0.4), wall([0.06, 4], [3, 4], 0.4), wall([0.06, 4], [0.06, 4.2], 0.52)];
    expect([walls, withoutCornerPiers(walls, 0.005)].map((each) => new Masonry(each).covers([-0.15, 4.15]))).toEqual([
      false,
      true,
    ]);
  });

  test('a pier between two windows stays whole', () => {
    const outerFaces = (outline) => innerFaces(outline.toReversed());
    const { walls } = find({ faces: outerFaces(box(0, 0, 0.4, 0.33)) });
    expect(walls.map((each) => lengthOf(each) * each.thickness)).toEqual([expect.closeTo(0.132, 3)]);
  });

  test('what is nearly square is squared, and a true slant is kept', () => {
    const turnsOf = (outline) =>
      find({ faces: innerFaces(outline), toleranceM: 0.03 })
        .walls.map((each) => Math.round(10 * (headingDeg(directionOf(each)) + 360)) % 900)
        .sort();
    expect(
      turnsOf([
        [0, 0],
        [5, 0],
        [5.04, 4],
        [0.02, 3.97],
      ]),
    ).toEqual([0, 0, 0, 0]);
    expect(
      turnsOf([
        [0, 0],
        [5, 0],
        [9, 4],
        [0, 4],
      ]),
    ).toEqual([0, 0, 0, 450]);
  });
});

describe('gaps', () => {
  const partition = (...ends) => [wall([4.05, 0], [4.05, ends[0]], 0.1), wall([4.05, ends[1]], [4.05, 4], 0.1)];

  test('a wide gap indoors stays open, unless a sign fills it', () => {
    const walls = [...SHELL, ...partition(1, 3)];
    expect(areas(find({ walls }))).toEqual([32.2]);
    const found = find({
      walls,
      signs: [{ kind: 'door', from: [4.05, 1], to: [4.05, 3], height: 2.3, confidence: 1 }],
    });
    expect([areas(found), openings(found), doubtsAbout(found)]).toEqual([[16, 16], [['door', 2]], []]);
    const plan = emptyPlan();
    addFound(plan, found);
    expect(plan.openings).toMatchObject([{ kind: 'door', width: 2, height: 2.3 }]);
  });

  test('two jambs make a doorway, which is questioned by its place', () => {
    const found = find({
      walls: [...SHELL, ...partition(1, 1.9)],
      texts: [text('KITCHEN', [1, 1]), text('Hall', [6, 1])],
    });
    expect(openings(found)).toEqual([['door', 0.9]]);
    expect(doubtsAbout(found)).toEqual([
      {
        kind: 'opening',
        opening: found.openings[0],
        at: [expect.closeTo(4.05), expect.closeTo(1.45)],
        text: expect.stringMatching(/0\.90 m gap between (Kitchen and Hall|Hall and Kitchen)/),
      },
    ]);
  });

  test('the outer wall goes on across a gap with no sign, and says so', () => {
    const found = find({ walls: [...THREE_SIDES, wall([-0.1, 4.1], [2, 4.1]), wall([6, 4.1], [8.2, 4.1])] });
    expect([areas(found), openings(found)]).toEqual([[32.4], [['window', 4]]]);
    expect(doubtsAbout(found)[0].text).toContain('It was made a window');
  });

  test('a footprint closes a bay, and leaves a terrace open', () => {
    const walls = [...THREE_SIDES, wall([-0.1, 4.1], [2, 4.1]), wall([6, 4.1], [8.2, 4.1])];
    const outline = [
      [-0.2, -3],
      [8.3, -3],
      [8.3, 4.2],
      [6, 4.2],
      [5, 5.2],
      [3, 5.2],
      [2, 4.2],
      [-0.2, 4.2],
    ];
    const found = find({ walls, footprint: [outline] });
    // The bay is a trapezium of 3 m², with a reveal of 0.8 m², less half of the added walls.
    expect(areas(found)).toEqual([expect.closeTo(32.4 + 3.8 - 0.24, 0)]);
    expect(doubtsAbout(found).map(({ kind }) => kind)).toEqual(['no-room', 'wall', 'wall', 'wall']);
  });
});

describe('names and scale', () => {
  test.each([
    [[text('BEDROOM 2\n3.20 x 4.10', [1, 1]), text('D1', [2, 2], 0.4)], 'Bedroom 2'],
    [[text('MASTER', [2, 2.3]), text('BEDROOM', [2, 2])], 'Master bedroom'],
    [[text('Кухня 16,0 м²', [1, 1])], 'Кухня'],
    [[text('Snug', [1, 1])], 'Snug'],
    [[text('4000', [1, 1]), text('All sizes to be checked on site', [2, 2])], undefined],
  ])('name %#', (texts, name) => expect(find({ walls: SHELL, texts }).rooms[0].name).toBe(name));

  test('a balcony has no ceiling, and a parapet', () => {
    const rail = [wall([2, -0.1], [2, -1.5], 0.05), wall([2, -1.5], [5, -1.5], 0.05), wall([5, -1.5], [5, -0.1], 0.05)];
    for (const texts of [[text('Balkong', [3, -1])], []]) {
      const [plan, found] = [emptyPlan(), find({ walls: [...SHELL, ...rail], texts })];
      addFound(plan, found);
      expect(plan.rooms.map(({ roofless }) => roofless).sort()).toEqual([true, undefined]);
      expect(plan.walls.filter(({ height }) => height === 1.1).map(({ thickness }) => thickness)).toEqual([
        0.05, 0.05, 0.05,
      ]);
      expect(doubtsAbout(found).map(({ kind }) => kind)).toEqual(texts.length ? [] : ['balcony']);
    }
  });

  test('printed areas question the scale', () => {
    const doubts = (area) =>
      doubtsAbout(find({ walls: [...SHELL, PARTITION], texts: [text(area, [1, 1]), text(area, [6, 1])] }));
    expect(doubts('16,2 m²')).toEqual([]);
    expect(doubts('25 m2')).toEqual([{ kind: 'scale', text: expect.stringContaining('25 % longer') }]);
  });
});

describe('a sheet of several plans', () => {
  const beside = SHELL.map((each) => ({ ...each, from: add2(each.from, [11, 0]), to: add2(each.to, [11, 0]) }));
  const sheet = find({ walls: [...SHELL, PARTITION, ...beside], texts: [text('Living', [14, 2])] });

  test('the one with names is taken, and the others can be asked for', () => {
    const { plan, doubts } = choosePlan('a', sheet);
    expect([areas(plan), plan.walls.length]).toEqual([[32.4], 4]);
    expect(doubts[0].text).toContain('1: 2 rooms, 32 m²; 2: 1 room, 32 m² (Living)');
    expect(areas(choosePlan('a', sheet, '1').plan)).toEqual([16, 16]);
    expect(() => choosePlan('a', sheet, '3')).toThrow('there is no plan "3"');
  });
});

describe('mending', () => {
  const found = find({ walls: [...SHELL, PARTITION], texts: [text('Kitchen', [6, 1])] });
  const wallAt = (within, point) => new Masonry(within.walls).wallsAt(point)[0];

  test('without a false wall, two rooms are one and keep their name', () => {
    const mended = withoutWallAt(found, wallAt(found, [4.05, 2]), [4.05, 2]);
    expect([areas(mended), mended.rooms[0].name]).toEqual([[32.4], 'Kitchen']);
  });

  test('only the stretch up to the next wall goes, and one click makes the lost room again', () => {
    const opened = withoutWallAt(found, wallAt(found, [6, 4.1]), [6, 4.1]);
    expect(areas(opened)).toEqual([16]);
    expect(doubtsAbout(opened)[0].text).toContain('"Kitchen" is written where the walls close no room');
    const mended = withRoomAt(opened, [6, 2])!;
    expect(areas(mended)).toEqual([16, expect.closeTo(15.8, 1)]);
    expect(mended.rooms[1].name).toBe('Kitchen');
    expect(withRoomAt(opened, [20, 2])).toBeUndefined();
  });
});
