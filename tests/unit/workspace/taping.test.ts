import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyMend } from '../../../src/advice/checks/mend.ts';
import { allFindings } from '../../../src/advice/checks/site-checks.ts';
import { closedSpaces } from '../../../src/geometry/edits/fit-rooms.ts';
import { closureOf } from '../../../src/geometry/edits/refit/closing.ts';
import { moveWalls } from '../../../src/geometry/edits/reshape-walls.ts';
import { addWalls } from '../../../src/geometry/edits/walls.ts';
import { sidesOfRoom, tapesOf, uncheckedSource } from '../../../src/geometry/rooms/sides.ts';
import { edited } from '../../../src/plan/editor.ts';
import { checkPlan } from '../../../src/plan/parse.ts';
import { containsPoint, edgesOf, polygonArea, polygonBounds } from '../../../src/plan/polygon.ts';
import { storeyViews } from '../../../src/plan/storey-view.ts';
import { distance2, rotate2 } from '../../../src/plan/vector.ts';
import { exportPlan } from '../../../src/report/export.ts';
import { layOutReport } from '../../../src/report/layout.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { notices } from '../../../src/workspace/notices.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { tapeRoom } from '../../../src/workspace/taping.ts';
import { roomOn, STOREYS } from '../../support/houses.ts';
import { planOf, rectangle, smallPlan, walledRoom } from '../../support/plans.ts';

const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));
const room = (id) => plan.get().rooms.find((each) => each.id === id);
const sizeOf = (id) =>
  [0, 1].map((axis) => polygonBounds(room(id).outline).max[axis] - polygonBounds(room(id).outline).min[axis]);
const lengthsOf = (id) => sidesOfRoom(room(id), plan.get().walls).map(({ lengthM }) => lengthM);
const skews = (home) => allFindings(home).filter(({ kind }) => kind === 'nearly-square');

/** The sides run anticlockwise from the south one. */
const tape = (id, ...lengths) =>
  tapeRoom(
    id,
    lengthsOf(id).map((_, i) => lengths[i]),
  );

function open(home) {
  editor.open(home);
  notices.set([]);
}

/** The rooms are still the spaces between the walls, and the plan is valid. */
function expectWhole() {
  checkPlan(JSON.parse(JSON.stringify(plan.get())), 'taped.json');
  for (const view of storeyViews(plan.get())) {
    const areas = (outlines) => outlines.map(polygonArea).sort((a, b) => a - b);
    expect(areas(closedSpaces(view))).toEqual(near(areas(view.rooms.map(({ outline }) => outline)), 2));
  }
}

/** From a picture: rooms a, b and c side by side, 3 m deep, over a hall that runs past them all. Partitions are 0.10 m. */
function flat(parts = {}, turnDeg = 0) {
  const turn = (point) => rotate2(point, turnDeg);
  const wall = (id, from, to) => ({ id, from: turn(from), to: turn(to), thickness: 0.1 });
  const outlines = {
    a: rectangle(3, 3, 0, 1.6),
    b: rectangle(2, 3, 3.1, 1.6),
    c: rectangle(4, 3, 5.2, 1.6),
    hall: rectangle(9.2, 1.5),
  };
  return planOf({
    rooms: Object.entries(outlines).map(([id, outline]) => ({
      id,
      name: id,
      outline: outline.map(turn),
      height: 2.5,
      dimensionsFrom: 'picture',
    })),
    walls: [
      wall('south', [-0.05, -0.05], [9.25, -0.05]),
      wall('east', [9.25, -0.05], [9.25, 4.65]),
      wall('north', [9.25, 4.65], [-0.05, 4.65]),
      wall('west', [-0.05, 4.65], [-0.05, -0.05]),
      wall('spine', [-0.05, 1.55], [9.25, 1.55]),
      wall('ab', [3.05, 1.55], [3.05, 4.65]),
      wall('bc', [5.15, 1.6], [5.15, 4.6]),
    ],
    openings: [
      { id: 'door', wall: 'spine', kind: 'door', offset: 3.25, width: 0.8, height: 2 },
      { id: 'window', wall: 'north', kind: 'window', offset: 4.65, width: 1, sill: 1, height: 1 },
    ],
    luminaires: [{ id: 'l', photometry: 'lambertian', lumens: 500 }],
    ...parts,
  });
}

describe('taping a room', () => {
  it('gives every room its typed lengths, in any order and however the home is turned', () => {
    const metres = (usualM) => fc.integer({ min: -250, max: 250 }).map((mm) => usualM + mm / 1000);
    const typed = fc.record({
      a: fc.tuple(metres(3), metres(3)),
      b: fc.tuple(metres(2), metres(3)),
      c: fc.tuple(metres(4), metres(3)),
      hall: fc.tuple(fc.constant(undefined), metres(1.5)),
    });
    fc.assert(
      fc.property(
        typed,
        fc.shuffledSubarray(['a', 'b', 'c', 'hall'], { minLength: 4 }),
        fc.constantFrom(0, 17),
        (lengths, order, turnDeg) => {
          open(flat({}, turnDeg));
          for (const id of order) tape(id, ...lengths[id]);
          for (const id of ['a', 'b', 'c']) expect(lengthsOf(id)).toEqual(near([...lengths[id], ...lengths[id]]));
          expect(lengthsOf('hall')[1]).toBeCloseTo(lengths.hall[1], 3);
          expect(plan.get().openings.map(({ width }) => width)).toEqual([0.8, 1]);
          expectWhole();
        },
      ),
      { seed: 14, numRuns: Number(process.env.LUXWALK_SEEDS ?? 15) },
    );
  });

  it('lets the largest room without a tape take up a small difference, as one step', () => {
    open(flat());
    const before = plan.get();
    tape('a', 3.1);
    expect(['a', 'b', 'c', 'hall'].map((id) => sizeOf(id)[0])).toEqual(near([3.1, 2, 3.9, 9.2]));
    expect(notices.get()[0].text).toContain('c (−0.10 m)');
    editor.undo();
    expect(plan.get()).toEqual(before);
  });

  it('pushes the outer wall for a large one', () => {
    open(flat());
    tape('b', 3.5);
    expect(['a', 'b', 'c', 'hall'].map((id) => sizeOf(id)[0])).toEqual(near([3, 3.5, 4, 10.7]));
  });

  it('finds the thickness of a partition from the lengths on both sides and along it', () => {
    open(flat());
    tape('a', 3);
    tape('c', 4);
    tape('hall', 9.2);
    tape('b', 1.97);
    expect(['a', 'b', 'c', 'hall'].map((id) => sizeOf(id)[0])).toEqual(near([3, 1.97, 4, 9.2]));
    expect(notices.get()[0].text).toContain('0.13 m thick');
    expectWhole();
  });

  it('refuses a length that the other tapes rule out, and changes nothing', () => {
    open(flat());
    tape('a', 3);
    tape('c', 4);
    tape('hall', 9.2);
    const before = plan.get();
    expect(() => tape('b', 2.6)).toThrow(/the lengths taped in .* leave no room/);
    expect(() => tape('b', 2, 3, 2.05, 3)).toThrow('miss closing by 0.05 m');
    expect(plan.get()).toBe(before);
  });

  it('refuses a side that its window would not fit in', () => {
    open(flat());
    expect(() => tape('b', 0.9)).toThrow('a window that is 1.00 m wide would not fit');
  });

  it('takes along openings, furniture and lights', () => {
    const box = (id, position, size) => ({ id, kind: 'box', position, size });
    open(
      flat({
        furniture: [
          box('corner', [3.35, 4.35, 0], [0.5, 0.5, 1]),
          box('table', [4.1, 3.1, 0], [0.6, 0.6, 0.7]),
          box('chair', [4.1, 2.55, 0], [0.4, 0.4, 0.4]),
        ],
        fixtures: [
          { id: 'middle', luminaire: 'l', position: [4.1, 3.1, 2.5] },
          { id: 'quarter', luminaire: 'l', position: [6.2, 3.1, 2.5] },
        ],
        switches: [{ id: 's', position: [4.15, 1.6, 1.1], rotation: 90, circuits: [] }],
      }),
    );
    tape('a', 3.2);
    // b is 0.20 m further east, and c, 3.80 m wide, starts at 5.40.
    const { furniture, fixtures, switches, openings } = plan.get();
    expect(furniture.map(({ position }) => position[0])).toEqual(near([3.55, 4.3, 4.3]));
    expect(fixtures.map(({ position }) => position[0])).toEqual(near([4.3, 5.4 + 3.8 / 4]));
    expect(switches[0].position).toEqual(near([4.35, 1.6, 1.1]));
    expect(openings.map(({ offset }) => offset)).toEqual(near([3.45, 4.45]));
  });

  it('takes along the storey above', () => {
    const [lower, upper] = STOREYS.slice(0, 2).map(({ id }) => roomOn(id, rectangle(4, 3)));
    open(
      planOf({
        storeys: STOREYS.slice(0, 2),
        rooms: [...lower.rooms, ...upper.rooms],
        walls: [...lower.walls, ...upper.walls],
      }),
    );
    tape(lower.rooms[0].id, 4.3, 2.9);
    expect(sizeOf(upper.rooms[0].id)).toEqual(near([4.3, 2.9]));
    expectWhole();
  });

  it.each([
    [
      'an L',
      [
        [0, 0],
        [5, 0],
        [5, 2],
        [3, 2],
        [3, 4],
        [0, 4],
      ],
      [5.1, 2.05, 1.9, 2.1, 3.2, 4.15],
    ],
    [
      'a room with a slanted wall',
      [
        [0, 0],
        [7.1, 0],
        [4, 3.9],
        [0, 3.9],
      ],
      [7, 5, 4, 4],
    ],
    [
      'a triangle',
      [
        [0, 0],
        [4.2, 0],
        [0, 2.9],
      ],
      [4, 5, 3],
    ],
  ])('fits %s, taped all round', (_, outline, lengths) => {
    open(planOf(walledRoom(outline)));
    tape('room', ...lengths);
    expect(lengthsOf('room')).toEqual(near(lengths));
    expectWhole();
  });

  it('fits a room with a curved wall', () => {
    const walls = walledRoom(rectangle(4, 3)).walls.map(({ id: _, ...wall }, i) => ({
      ...wall,
      ...(i === 1 && { arc: 70 }),
    }));
    open(edited(planOf(), (draft) => addWalls(draft, walls)));
    const { id } = plan.get().rooms[0];
    tape(id, 4.25, undefined, undefined, 3.2);
    expect(lengthsOf(id)).toEqual([...near([4.25]), expect.any(Number), ...near([4.25, 3.2])]);
    expectWhole();
  });

  it('shares out a small gap between the sides that disagree', () => {
    const { rooms, walls } = walledRoom(rectangle(4, 3));
    expect(closureOf(sidesOfRoom(rooms[0], walls), [4, 3, 4.02, 3], walls).tapes).toEqual(near([4.01, 3, 4.01, 3]));
  });

  it.each(sampleFlat().rooms.map(({ name, id }) => [name, id]))(
    'buries nothing in the furnished %s, nor takes it out of its room',
    (_, id) => {
      open(sampleFlat());
      const places = () =>
        [...plan.get().furniture, ...plan.get().fixtures].map(
          ({ position }) => plan.get().rooms.find(({ outline }) => containsPoint(outline, position))?.id,
        );
      const [before, [south, east]] = [places(), lengthsOf(id)];
      tape(id, south + 0.11, east + 0.07);
      expect(lengthsOf(id).slice(0, 2)).toEqual(near([south + 0.11, east + 0.07]));
      expect(allFindings(plan.get()).map(({ text }) => text)).toEqual([]);
      expect(places()).toEqual(before);
    },
  );
});

describe('dimensions from a picture', () => {
  const NOTE = 'Dimensions come from a picture: check on site';
  const lit = () =>
    flat({ fixtures: ['a', 'b'].map((id, i) => ({ id, luminaire: 'l', position: [1 + 3 * i, 3, 2.5] })) });

  it('must be checked until the tapes settle every side, and again when a wall is moved by hand', () => {
    open(flat());
    tape('a', 3);
    expect(uncheckedSource(plan.get(), room('a'))).toBe('picture');
    tape('a', 3, 3);
    expect(uncheckedSource(plan.get(), room('a'))).toBeUndefined();
    editor.edit('Move', (draft) => moveWalls(draft, ['ab'], [0.2, 0]));
    expect(tapesOf(room('a'), sidesOfRoom(room('a'), plan.get().walls))).toEqual([undefined, 3, undefined, undefined]);
    expect(uncheckedSource(plan.get(), room('a'))).toBe('picture');
  });

  it('are noted on the sheets and in the tables of the rooms that are not taped', async () => {
    open(lit());
    for (const format of ['svg', 'dxf']) expect((await exportPlan(plan.get(), format, {})).content).toContain(NOTE);
    tape('a', 3, 3);
    const { sheets, warnings } = layOutReport(plan.get(), undefined, { sheets: ['rooms'] });
    expect(sheets.map(({ shapes }) => shapes.some(({ text }) => text === NOTE))).toEqual([false, true, true, true]);
    expect(warnings).toContain('The dimensions of b, c, hall come from a picture and must be checked on site.');
    const rows = (await exportPlan(plan.get(), 'csv', {})).content.trim().split('\n').slice(1);
    expect(rows.map((row) => row.includes(NOTE))).toEqual([false, true]);
  });
});

describe('nearly square walls', () => {
  const leaning = (outline, parts = {}) => smallPlan({ ...walledRoom(outline), ...parts });

  it.each([
    ['a square home', flat()],
    ['a home that is turned by 1°', flat({}, 1)],
    ['a home that is turned by 31°', flat({}, 31)],
    [
      'a slanted wall',
      leaning([
        [0, 0],
        [4, 0],
        [4, 3.6],
        [0, 3],
      ]),
    ],
    [
      'two slanted walls',
      leaning([
        [0, 0],
        [6, 0],
        [8, 3],
        [2.1, 3],
      ]),
    ],
  ])('are not found in %s', (_, home) => expect(skews(home)).toEqual([]));

  it.each([0, 25])('are straightened with what is on them, in a home turned by %d°', (turnDeg) => {
    const turn = (point) => rotate2(point, turnDeg);
    open(
      leaning(
        [
          [0, 0],
          [4, 0],
          [4, 3.08],
          [0, 3],
        ].map(turn),
        {
          openings: [{ id: 'w', wall: 'room-w3', kind: 'window', offset: 1, width: 1, sill: 1, height: 1 }],
          switches: [{ id: 's', position: [...turn([0.5, 3.01]), 1.1], rotation: 271.146 + turnDeg, circuits: ['c1'] }],
          fixtures: [],
        },
      ),
    );
    const [found] = skews(plan.get());
    expect(found).toMatchObject({
      refs: [{ id: 'room-w3' }],
      text: expect.stringContaining('1.1° off square, 0.08 m'),
    });
    editor.edit('Straighten', (draft) => applyMend(draft, found.mend));
    expect(edgesOf(room('room').outline).map((edge) => distance2(...edge))).toEqual(near([4, 3.04, 4, 3.04]));
    expect(rotate2(plan.get().switches[0].position, -turnDeg)).toEqual(near([0.5, 3.04], 2));
    expect(plan.get().openings).toMatchObject([{ wall: 'room-w3', offset: expect.closeTo(1, 2), width: 1 }]);
    expect(allFindings(plan.get())).toEqual([]);
    expectWhole();
  });

  it('are all straightened at once in a flat that was drawn with Alt held', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -40, max: 40 }), { minLength: 18, maxLength: 18 }), (mm) => {
        const corner = (i, k) => [3.5 * i + mm[6 * i + 2 * k] / 1000, 3 * k + mm[6 * i + 2 * k + 1] / 1000];
        const walls = [0, 1, 2].flatMap((i) =>
          [0, 1].flatMap((k) => [
            [corner(i, k), corner(i, k + 1)],
            [corner(k, i), corner(k + 1, i)],
          ]),
        );
        open(
          edited(planOf(), (draft) =>
            addWalls(
              draft,
              walls.map(([from, to]) => ({ from, to, thickness: 0.1 })),
            ),
          ),
        );
        for (const { mend } of skews(plan.get())) editor.edit('Straighten', (draft) => applyMend(draft, mend));
        expect(skews(plan.get())).toEqual([]);
        for (const { outline } of plan.get().rooms)
          expect(Math.abs(polygonArea(outline) - 3.4 * 2.9)).toBeLessThan(0.6);
        expectWhole();
      }),
      { seed: 14, numRuns: Number(process.env.LUXWALK_SEEDS ?? 15) },
    );
  });
});
