import { describe, expect, test } from 'vitest';
import { applyMend } from '../../../src/advice/checks/mend.ts';
import { notCalculated } from '../../../src/advice/checks/not-calculated.ts';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { edited } from '../../../src/plan/editor.ts';
import { findRecord } from '../../../src/plan/lookup.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { storeyOfRef } from '../../../src/plan/storeys.ts';
import { planFromTemplate, TEMPLATES } from '../../../src/workspace/plans/templates.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { ATTIC, house, light, piece } from '../../support/attic-house.ts';
import { rectangle, walledRoom } from '../../support/plans.ts';

const kinds = (plan) => siteChecks(plan).map(({ kind }) => kind);
const lit = (fixture, parts = {}) => house({ fixtures: [fixture], ...parts });
const furnished = (item, parts = {}) => house({ furniture: [item], ...parts });
const switched = (position, more = {}, parts = {}) => house({ switches: [{ id: 's', position, ...more }], ...parts });
const altered = (change) => house({}, change);
const withStairs = (fields, outline = rectangle(5, 3.5, 0, 0.5)) =>
  altered((parts) => {
    Object.assign(parts.stairs[0], fields);
    parts.voids[0].outline = outline;
    delete parts.rooms[1].slopes;
  });

const column = { walls: [{ id: 'post', kind: 'column', from: [2.85, 2], to: [3.15, 2], thickness: 0.3 }] };
const halfWall = { walls: [{ id: 'half', from: [3, 1], to: [3, 3], thickness: 0.2, height: 1 }] };
const beam = { droppedCeilings: [{ id: 'beam', kind: 'beam', outline: rectangle(0.2, 5, 4, 0), height: 2.2 }] };
// Both begin 1 m along their wall's face.
const door = { openings: [{ id: 'door', wall: 'lower-w2', kind: 'passage', offset: 1.05, width: 1, height: 2 }] };
const gable = (height) =>
  house({ openings: [{ id: 'o', wall: 'upper-w2', kind: 'window', offset: 1.05, width: 1, sill: 1, height }] });
const annex = (x, elevation) => {
  const { rooms } = walledRoom(rectangle(3, 3, x, 0), { id: 'annex' });
  return house(
    {
      storeys: [{ id: 'half', name: 'Half', elevation }],
      rooms: [{ ...rooms[0], storey: 'half', height: 0.5 }],
    },
    (parts) => void (parts.guidance = { accepted: ['stairs-missing:half'] }),
  );
};
const eastSlope = (x) =>
  altered(({ rooms }) => rooms[1].slopes.push({ from: [x, 0], to: [x, 5], height: 0, pitch: 45 }));
const sofa = (x, more = {}) => piece('Sofa', 'sofa', [x, 2.5, 0], [2, 0.9, 0.8], { rotation: -90, ...more });
const turning = (x, steps = 14) => withStairs({ turns: [[0.45, 3.55]], to: [x, 3.55], steps });

/** The kind, what the text says, whether a button mends it, the plan that trips the check, and a near miss. */
const CASES = [
  ['buried', 'Switch S2 is inside the wall in lower', true, switched([6.05, 2, 1.1]), switched([6, 2, 1.1])],
  ['buried', 'is inside the wall', true, switched([6.002, -0.002, 1.1]), switched([5.9, 0, 1.1])],
  [
    'buried',
    'is inside the sloping ceiling of upper',
    true,
    switched([6, 0.2, 1.3], ATTIC),
    switched([6, 0.2, 1.1], ATTIC),
  ],
  ['buried', 'is inside the stairs', true, switched([0.1, 3, 1.1]), switched([0, 1, 1.1])],
  [
    'buried',
    'L1 (Downlight) is inside the wall',
    true,
    lit(light('down', [6.01, 2, 2.5])),
    lit(light('down', [5.9, 2, 2.5])),
  ],
  [
    'outside',
    'L1 (Sconce) is inside the wall',
    true,
    lit(light('sconce', [6.05, 2, 1.8])),
    lit(light('sconce', [5.94, 2, 1.8])),
  ],
  [
    'buried',
    'is inside the column',
    true,
    lit(light('down', [3, 2, 2.5]), column),
    lit(light('down', [3.3, 2, 2.5]), column),
  ],
  [
    'buried',
    'is inside the beam',
    true,
    lit(light('down', [4.1, 2, 2.5]), beam),
    lit(light('down', [4.1, 2, 2.2]), beam),
  ],
  [
    'buried',
    'is inside the sloping ceiling',
    true,
    lit(light('down', [3, 1, 2.02], ATTIC)),
    lit(light('down', [3, 1, 2], ATTIC)),
  ],
  ['buried', 'Attic', true, lit(light('down', [3, 3, 2.52], ATTIC)), lit(light('down', [0.45, 3, 5.3]))],
  [
    'buried',
    'is inside the wall',
    true,
    lit(light('lamp', [3, 2, 0.3]), halfWall),
    lit(light('lamp', [3, 2, 1.3]), halfWall),
  ],
  ['buried', 'Sofa in lower goes into the wall', true, furnished(sofa(5.75)), furnished(sofa(5.56))],
  ['buried', 'goes into the column', true, furnished(sofa(3.2), column), furnished(sofa(3.6), column)],
  ['buried', 'goes into the stairs', true, furnished(sofa(1.2)), furnished(sofa(1.35))],
  [
    'buried',
    'goes into the beam',
    true,
    furnished(piece('w', 'wardrobe', [4.3, 2, 0], [1, 0.6, 2.3]), beam),
    furnished(piece('w', 'wardrobe', [4.3, 2, 0], [1, 0.6, 2.2]), beam),
  ],
  [
    'buried',
    'goes into the sloping ceiling',
    true,
    furnished(piece('bed', 'bed', [3, 1.05, 0], [1.6, 2.1, 1.2], { ...ATTIC, rotation: 180 })),
    furnished(piece('bed', 'bed', [3, 1.05, 0], [1.6, 2.1, 1.2], ATTIC)),
  ],
  [
    'buried',
    'goes into the wall',
    true,
    furnished(piece('rug', 'rug', [5.7, 3.5, 0], [1, 0.8, 0.01]), door),
    furnished(piece('rug', 'rug', [5.7, 1.5, 0], [1, 0.8, 0.01]), door),
  ],
  [
    'buried',
    'The stairs in lower go into the wall',
    false,
    withStairs({ from: [0.25, 0.5], to: [0.25, 4] }),
    withStairs({}),
  ],
  ['afloat', 'is not on a wall', true, switched([5.8, 2, 1.1]), switched([5.99, 2, 1.1])],
  ['afloat', 'is in front of a passage', true, switched([6, 1.5, 1.1], {}, door), switched([6, 0.9, 1.1], {}, door)],
  [
    'afloat',
    'is above the top of its half wall',
    true,
    switched([3.1, 2, 1.1], {}, halfWall),
    switched([3.1, 2, 0.9], {}, halfWall),
  ],
  ['afloat', 'is not on a wall', true, lit(light('sconce', [5.7, 2, 1.8])), lit(light('sconce', [0.06, 2, 3.5]))],
  ['afloat', 'is 0.10 m below its ceiling', true, lit(light('down', [3, 2, 2.4])), lit(light('can', [3, 2, 2.4]))],
  [
    'afloat',
    'stands over a void',
    true,
    lit(light('lamp', [0.7, 2, 0.3], ATTIC)),
    lit(light('lamp', [1.2, 2, 0.3], ATTIC)),
  ],
  ['afloat', 'stands in the air', true, lit(light('lamp', [3, 2, 1])), lit(light('lamp', [0.45, 2.1, 1.7]))],
  [
    'afloat',
    'has no cabinet',
    false,
    lit(light('strip', [3, 4.7, 1.49])),
    lit(light('strip', [3, 4.7, 1.49]), { furniture: [piece('c', 'wall-unit', [3, 4.8, 1.5], [2, 0.4, 0.6])] }),
  ],
  [
    'afloat',
    'hangs on no wall',
    true,
    furnished(piece('c', 'wall-unit', [4, 4.5, 1.5], [1, 0.4, 0.6])),
    furnished(piece('c', 'wall-unit', [4, 4.8, 1.5], [1, 0.4, 0.6])),
  ],
  [
    'afloat',
    'stands over a void',
    true,
    furnished(piece('p', 'plant', [0.7, 2, 0], [0.3, 0.3, 1], ATTIC)),
    furnished(piece('p', 'plant', [1.1, 2, 0], [0.3, 0.3, 1], ATTIC)),
  ],
  // The seventh tread is 1.4 m up, and so 1.4 m below the attic's floor.
  [
    'headroom',
    'hangs 2.00 m above the stairs',
    true,
    lit(light('pendant', [0.45, 2.1, 3.4])),
    lit(light('pendant', [0.45, 2.1, 3.55])),
  ],
  [
    'headroom',
    'hangs 2.00 m above the stairs',
    true,
    lit(light('pendant', [0.45, 2.1, 0.6], ATTIC)),
    lit(light('pendant', [0.45, 2.1, 0.75], ATTIC)),
  ],
  [
    'storeys-overlap',
    'lower rises through the floor of upper on Attic',
    true,
    altered(({ rooms }) => (rooms[0].height = 2.9)),
    altered(({ rooms }) => (rooms[0].height = 2.8)),
  ],
  ['storeys-overlap', 'only 1.40 m higher', false, annex(5, 1.4), annex(6.1, 1.4)],
  ['slope-through-floor', 'goes 0.50 m below the floor at x 6.00 m, y 0.00 m', true, eastSlope(5.5), eastSlope(6)],
  [
    'slope-through-floor',
    'It falls where it should rise',
    true,
    altered(({ rooms }) => rooms[1].slopes.push({ from: [0, 0], to: [0, 5], height: 2.5, pitch: 30 })),
    altered(({ rooms }) => rooms[1].slopes.push({ from: [0, 5], to: [0, 0], height: 2.5, pitch: 30 })),
  ],
  [
    'void-over-nothing',
    'The void at x 3.50 m, y 2.50 m has no room under it',
    true,
    house({ voids: [{ id: 'v', outline: rectangle(1, 1, 3, 2) }] }),
    house({ voids: [{ id: 'v', ...ATTIC, outline: rectangle(1, 1, 3, 2) }] }),
  ],
  [
    'void-uncovered',
    'Part of the void',
    false,
    house(
      { voids: [{ id: 'v', ...ATTIC, outline: rectangle(1, 1, 4.5, 2) }] },
      ({ rooms }) => (rooms[1].outline = rectangle(5, 5)),
    ),
    house({}, ({ rooms }) => (rooms[1].outline = rectangle(5, 5))),
  ],
  ['stairs-headroom', 'run into the ceiling', true, altered(({ voids }) => voids.pop()), house()],
  [
    'stairs-headroom',
    'pass only 1.70 m under the ceiling',
    true,
    withStairs({}, rectangle(0.9, 2.5, 0, 1.5)),
    withStairs({}, rectangle(0.9, 2.75, 0, 1.25)),
  ],
  [
    'stairs-nowhere',
    'rise 2.40 m, but the floor of Attic is 2.80 m up',
    true,
    withStairs({ height: 2.4 }),
    withStairs({ height: 2.6, steps: 13 }),
  ],
  [
    'stairs-nowhere',
    'no floor to step onto',
    false,
    withStairs({}, rectangle(2, 4.5, 0, 0.5)),
    withStairs({}, rectangle(0.9, 4.5, 0, 0.5)),
  ],
  ['stairs-steep', 'have steps 0.23 m high', true, withStairs({ steps: 12 }), withStairs({ steps: 13 })],
  ['stairs-steep', 'climb at 48°', false, withStairs({ from: [0.45, 1.5] }), withStairs({ from: [0.45, 1.2] })],
  ['stairs-short', 'have a leg of 0.25 m, where the turn needs 0.45 m', false, turning(0.7), turning(1.9)],
  ['opening-cut', 'is 2.20 m high at its top, but the slope comes down to 2.00 m', true, gable(1.2), gable(1)],
];

describe.each(CASES)('%s: %s', (kind, words, isMendable, tripping, nearMiss) => {
  test('trips, and leads to a place', () => {
    expect(kinds(tripping)).toEqual([kind]);
    const [{ text, refs, positions, storeyId }] = siteChecks(tripping);
    expect(text).toContain(words);
    expect([refs.every(({ list, id }) => findRecord(tripping, list, id)), positions.length]).toEqual([true, 1]);
    expect(storeyId).toBe(storeyOfRef(tripping, refs[0]).id);
  });
  test(isMendable ? 'is mended by its button' : 'has no button', () => {
    const [{ mend }] = siteChecks(tripping);
    expect(mend && kinds(edited(tripping, (draft) => applyMend(draft, mend)))).toEqual(isMendable ? [] : undefined);
  });
  test('passes a near miss', () => expect(siteChecks(nearMiss).map(({ text }) => text)).toEqual([]));
});

test('says what a plan holds that is not calculated', () => {
  const finish = { reflectance: 0.9, mirror: true };
  const plan = house({ furniture: [piece('Chrome bath', 'bath', [3, 2, 0], [1.7, 0.75, 0.6], { finish })] });
  expect(siteChecks(plan).map(({ id }) => id)).toEqual(['not-calculated:mirror']);
  expect(notCalculated(plan)).toEqual([expect.stringContaining('Chrome bath')]);
  expect(notCalculated(house({ furniture: [piece('Flat', 'box', [5.99, 2, 1], [0.02, 1, 1], { finish })] }))).toEqual(
    [],
  );
});

test('keeps the id of a finding that may have been accepted, on any storey', () => {
  const plan = house({ fixtures: [light('sconce', [6.05, 3, 1.8], ATTIC), light('pendant', [3, 3, 1.8], ATTIC)] });
  expect(siteChecks(plan).map(({ id }) => id)).toEqual(['outside:sconce', 'headroom:pendant']);
  expect(siteChecks(storeyView(plan, 'ground'))).toEqual(siteChecks(plan));
});

test('finds nothing wrong with the sample flat or a template', () => {
  for (const plan of [sampleFlat(), ...TEMPLATES.map(planFromTemplate)])
    expect(siteChecks(plan).map(({ text }) => text)).toEqual([]);
});
