import { describe, expect, it } from 'vitest';
import { allFindings } from '../../../src/advice/checks/site-checks.ts';
import { checkPlan } from '../../../src/plan/parse.ts';
import { litLKitchen } from '../../support/l-kitchen.ts';
import { rectangle } from '../../support/plans.ts';
import { applyMend } from '../../../src/advice/checks/mend.ts';
import { edited } from '../../../src/plan/editor.ts';

const kitchen = litLKitchen();
const withFields = (list: string, id: string, fields: object, from = kitchen) => ({
  [list]: from[list].map((record) => (record.id === id ? { ...record, ...fields } : record)),
});
const light = (id: string, fields: object) => withFields('fixtures', id, fields);
const track = (fields: object) => withFields('tracks', 'track', fields);
const onCeiling = (position: number[], path: number[][]) =>
  light('right-strip', { position: [...position, 2.59], path });
const solid = withFields('rooms', 'kitchen', { joists: undefined, solidCeiling: true });
/** Over the three downlights, which are then in it. */
const lowCeiling = (height: number) => ({
  droppedCeilings: [...kitchen.droppedCeilings, { id: 'low', outline: rectangle(3, 0.4, 1, 3.2), height }],
  fixtures: kitchen.fixtures.map((fixture) =>
    fixture.circuit === 'downlights' ? { ...fixture, position: fixture.position.with(2, height) } : fixture,
  ),
});
const zone = (...outline: [number, number, number, number]) => ({
  keepOuts: [{ id: 'duct', outline: rectangle(...outline) }],
});
const noJoists = withFields('rooms', 'kitchen', { joists: undefined });
const BENT = [
  [0, 0],
  [0, 1],
  [0.7, 1],
];

// A joist is 47 mm wide about x = 2.7, and a downlight's hole 68 mm, so the two touch at x = 2.6425.
const CASES: [kind: string, what: string, trips: object, misses: object, mend: string | undefined][] = [
  [
    'joist',
    'a downlight',
    light('down2', { position: [2.645, 3.4, 2.6] }),
    light('down2', { position: [2.64, 3.4, 2.6] }),
    'Move clear',
  ],
  [
    'joist',
    'the short leg of a bent strip',
    onCeiling(
      [3.5, 2],
      [
        [0, 0],
        [0, 1],
        [0.4, 1],
      ],
    ),
    onCeiling(
      [3.5, 2],
      [
        [0, 0],
        [0, 1],
        [0.3, 1],
      ],
    ),
    'Move clear',
  ],
  [
    'joist',
    'a leg that is longer than the gap',
    onCeiling([3.5, 2], BENT),
    { ...onCeiling([3.5, 2], BENT), ...noJoists },
    undefined,
  ],
  [
    'keep-out',
    'a thin zone across a last leg',
    { ...noJoists, ...onCeiling([3.5, 2], BENT), ...zone(0.005, 0.4, 4.05, 2.8) },
    { ...noJoists, ...onCeiling([3.5, 2], BENT), ...zone(0.005, 0.4, 4.23, 2.8) },
    'Move clear',
  ],
  ['keep-out', 'a track between its heads', zone(0.3, 0.1, 0.92, 1.5), zone(0.3, 0.1, 0.88, 1.5), 'Move clear'],
  ['solid-ceiling', 'downlights', solid, { ...solid, ...lowCeiling(2.54) }, 'Use a surface light'],
  [
    'solid-ceiling',
    'a low ceiling shallower than they are',
    { ...solid, ...lowCeiling(2.55) },
    { ...solid, ...lowCeiling(2.54) },
    'Use a surface light',
  ],
  [
    'afloat',
    'a strip that passes the window',
    light('left-strip', {
      path: [
        [-0.83, 0],
        [3.3, 0],
      ],
    }),
    light('left-strip', {
      path: [
        [-0.83, 0],
        [0.95, 0],
      ],
    }),
    'Fit it under the cabinets',
  ],
  [
    'strip-astray',
    'a strip that jumped to the ceiling',
    { ...noJoists, ...light('left-strip', { position: [0.85, 3.93, 2.59] }) },
    {
      ...noJoists,
      ...light('left-strip', {
        position: [0.85, 3.7, 2.59],
        path: [
          [-0.4, 0],
          [0.8, 0],
        ],
      }),
    },
    'Fit it under the cabinets',
  ],
  [
    'strip-astray',
    'a cove on the floor',
    {
      droppedCeilings: [],
      ...light('cove', {
        position: [3, 0.3, 0.02],
        path: [
          [-1, 0],
          [1, 0],
        ],
        tilt: 0,
      }),
    },
    {},
    'Build it a ledge',
  ],
  [
    'strip-astray',
    'a cove that faces its ledge',
    light('cove', { tilt: 0 }),
    light('cove', { tilt: 100 }),
    'Turn it up',
  ],
  ['track-ceiling', 'through a wall', track({ to: [1.2, 4.23, 2.6] }), track({ to: [1.2, 4.2, 2.6] }), 'Cut it to fit'],
  [
    'track-ceiling',
    'under its ceiling',
    track({ from: [1.2, 0.9, 2.57], to: [1.2, 2.9, 2.57] }),
    track({ from: [1.2, 0.9, 2.59], to: [1.2, 2.9, 2.59] }),
    'Put it on the ceiling',
  ],
  [
    'track-ceiling',
    'over a ledge',
    track({ from: [1.2, 0.1, 2.6] }),
    track({ from: [1.2, 0.16, 2.6] }),
    'Cut it to fit',
  ],
  [
    'off-track',
    'a head',
    light('head2', { position: [1.8, 1.9, 2.44] }),
    light('head2', { position: [1.22, 1.9, 2.44] }),
    'Put it back',
  ],
  [
    'track-crowded',
    'two heads',
    light('head2', { position: [1.2, 1.27, 2.44] }),
    light('head2', { position: [1.2, 1.29, 2.44] }),
    'Space them evenly',
  ],
  [
    'track-circuits',
    'a head',
    light('head2', { circuit: 'table' }),
    light('pendant', { circuit: 'track' }),
    'Use one circuit',
  ],
  [
    'off-outlet',
    'a pendant',
    light('pendant', { position: [3.26, 1.4, 1.6] }),
    light('pendant', { position: [3.24, 1.4, 1.6] }),
    'Move it onto the outlet',
  ],
  [
    'off-outlet',
    'a track',
    track({ outlet: 'mid-room' }),
    { ...track({ outlet: 'mid-room' }), ...withFields('outlets', 'mid-room', { position: [1.2, 0.86, 2.6] }) },
    'Give it a new point',
  ],
  [
    'outlet-covered',
    'a downlight',
    light('down2', { position: [2.44, 2.1, 2.6] }),
    light('down2', { position: [2.46, 2.1, 2.6] }),
    'Take it over',
  ],
  [
    'afloat',
    'a ceiling outlet',
    withFields('outlets', 'mid-room', { position: [2.4, 2.1, 2.55] }),
    withFields('outlets', 'mid-room', { position: [2.4, 2.1, 2.59] }),
    'Put it on the ceiling',
  ],
  [
    'afloat',
    'a wall outlet',
    withFields('outlets', 'mid-room', { kind: 'wall', position: [2.4, 0.1, 1.8], rotation: 90 }),
    withFields('outlets', 'mid-room', { kind: 'wall', position: [2.4, 0.02, 1.8], rotation: 90 }),
    'Put it on the wall',
  ],
  [
    'dimmer-load',
    'one gang',
    withFields('switches', 'by-hall-door', { maxWatts: 39 }),
    withFields('switches', 'by-hall-door', { maxWatts: 39.2 }),
    undefined,
  ],
  [
    'not-dimmable',
    'one gang',
    withFields('luminaires', 'generic-track-30', { dimmable: false }),
    withFields('luminaires', 'generic-downlight-60', { dimmable: false }),
    'Make it a switch',
  ],
];

const kindsIn = (plan) => [...new Set(allFindings(plan).map(({ kind }) => kind))];

function mended(plan) {
  const mends = allFindings(plan).flatMap(({ mend }) => mend ?? []);
  return edited(plan, (draft) => mends.forEach((mend) => applyMend(draft, mend)));
}

describe.each(CASES)('%s: %s', (kind, _, trips, misses, mend) => {
  it('trips, and a near miss does not', () => {
    expect(kindsIn(litLKitchen(trips))).toEqual([kind]);
    expect(kindsIn(litLKitchen(misses))).toEqual([]);
  });

  it(mend ? `is mended by “${mend}”` : 'has no mend', () => {
    const plan = litLKitchen(trips);
    expect(allFindings(plan)[0].mend?.label).toBe(mend);
    expect(kindsIn(checkPlan(mended(plan), 'mended'))).toEqual(mend ? [] : [kind]);
  });
});

it('moves a downlight off a joist by the shorter way, with 2 cm to spare', () => {
  const { fixtures } = mended(litLKitchen(light('down2', { position: [2.71, 3.4, 2.6] })));
  expect(fixtures[1].position).toEqual([expect.closeTo(2.7 + 0.0235 + 0.034 + 0.02, 4), 3.4, 2.6]);
});

it('offers an existing plate to a circuit with no switch, only while it has a gang to spare', () => {
  const withGangs = (gangs: number) =>
    litLKitchen({ switches: [kitchen.switches[0], { ...kitchen.switches[2], existing: { gangs } }] });
  expect(allFindings(withGangs(1))).toMatchObject([{ kind: 'no-switch', mend: undefined }]);
  expect(mended(withGangs(2)).switches[1].circuits).toEqual(['downlights', 'counter']);
});

it('lets a pendant and a track be screwed to a joist', () => {
  const plan = litLKitchen(
    withFields('rooms', 'kitchen', { joists: { direction: 0, width: 0.047, spacing: 0.6, offset: 1.4 } }),
  );
  expect(kindsIn(plan)).toEqual([]);
});
