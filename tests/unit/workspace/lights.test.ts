import { beforeEach, describe, expect, test } from 'vitest';
import { installedFixtures } from '../../../src/advice/installed.ts';
import { changeType } from '../../../src/geometry/edits/retype.ts';
import { addLuminaireFromFile } from '../../../src/photometry/add-luminaire.ts';
import { beamAngleDeg } from '../../../src/photometry/beam.ts';
import { addCatalogueLuminaire } from '../../../src/photometry/catalogue/catalogue.ts';
import { addBoxLight, changeLight, type LightChange, looseLight } from '../../../src/photometry/own-light.ts';
import { provenanceOf } from '../../../src/photometry/provenance.ts';
import { addFixture } from '../../../src/plan/edits/fixtures.ts';
import { updateRecord } from '../../../src/plan/edits/records.ts';
import { offerGroups } from '../../../src/workspace/catalogue.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { canReplace, installedIn, replaceAll, setRoomWhite } from '../../../src/workspace/lights/retype.ts';
import { iesText } from '../../support/photometry.ts';
import { planOf } from '../../support/plans.ts';

const WIDE = 'generic-downlight-60';
const square = (x: number) => [
  [x, 0],
  [x + 3, 0],
  [x + 3, 3],
  [x, 3],
];

/** Two rooms below and one above, each with two downlights. One circuit serves both rooms below. */
function home() {
  const rooms = [
    ['a', 0, 'low'],
    ['b', 3, 'low'],
    ['c', 0, 'high'],
  ] as const;
  const made = planOf({
    version: 2,
    storeys: [
      { id: 'low', elevation: 0 },
      { id: 'high', elevation: 3 },
    ],
    rooms: rooms.map(([id, x, storey]) => ({
      id,
      name: id,
      storey,
      outline: square(x),
      height: storey === 'low' ? 2.5 : 2.2,
    })),
    circuits: [{ id: 'low' }, { id: 'high', name: 'c: Downlight, wide' }],
  });
  addCatalogueLuminaire(made, 'downlight-60');
  for (const [id, x, storey] of rooms)
    for (const y of [1, 2])
      addFixture(made, { luminaire: WIDE, storey, circuit: storey, position: [x + 1.5, y, id === 'c' ? 2.2 : 2.5] });
  return made;
}

const offers = (search = '', own = []) => offerGroups(plan.get(), search, own).flatMap((group) => group.offers);
const offer = (id: string) => offers().find(({ luminaire }) => luminaire.id === id);
const kelvins = () => installedFixtures(plan.get()).map(({ cctK }) => cctK);
const from = (id: string, fact) => provenanceOf(offer(id).luminaire, offer(id).resolved, fact);
const change = (id: string, fields: LightChange) => editor.edit('Change', (draft) => changeLight(draft, id, fields));

beforeEach(() => editor.open(home()));

test.each([
  ['GU10', 'GU10 downlight, 230 lm'],
  ['gu10 345lm 36 deg warm white', 'GU10 downlight, 345 lm'],
  ['E27 bulb 60W', 'E27 drum pendant, 806 lm'],
  ['bayonet', 'B22 drum pendant, 806 lm'],
  ['MR16', 'GU5.3 downlight, 345 lm'],
  ['Acme LED GU10 5W 550 lm 4000K 60° 6-pack', 'GU10 downlight, 575 lm'],
  ['sofa cushion', undefined],
])('"%s" finds %s first', (search, name) => expect(offers(search).at(0)?.luminaire.name).toBe(name));

describe('editing a generic light', () => {
  test("makes it the user's own, and leaves the catalogue's and the other values as they were", () => {
    const id = change(WIDE, { lumens: 500 });
    expect(offer(id)).toMatchObject({
      placed: 6,
      luminaire: { name: 'My downlight, wide' },
      resolved: { fluxLm: 500 },
    });
    expect(offer(WIDE)).toMatchObject({ placed: 0, resolved: { fluxLm: 650 } });
    expect([from(id, 'lumens'), from(id, 'cutOut'), from(id, 'volts')]).toEqual(['given', 'typical', 'unknown']);
    expect(change(id, { cutOut: 0.068 })).toBe(id);
    expect([from(id, 'lumens'), from(id, 'cutOut')]).toEqual(['given', 'given']);
  });

  test('takes a beam angle, and keeps one file', () => {
    const { resolved } = offer(change(change(WIDE, { beam: 45 }), { beam: 38 }));
    expect([beamAngleDeg(resolved.distribution), resolved.fluxLm, plan.get().files.length]).toEqual([38, 650, 1]);
  });

  test('for its price alone does not', () => expect(change(WIDE, { price: 9 })).toBe(WIDE));

  test('that is a bulb follows its box', () => {
    const bulb = editor.edit('Add', (draft) => addCatalogueLuminaire(draft, 'bulb-e27-806'));
    const id = change(change(bulb, { box: { lumens: 1000 } }), { box: { holder: 'bare' } });
    expect(offer(id)).toMatchObject({
      luminaire: { name: 'My E27 bare bulb, 1000 lm', body: 'globe' },
      resolved: { fluxLm: 1000 },
    });
    expect([from(id, 'lumens'), from(id, 'watts')]).toEqual(['given', 'typical']);
  });

  test('that gets another holder hangs as that does, and its circuit is named after it', () => {
    replaceAll(plan.get().fixtures, offer('generic-bulb-gu10-345'));
    const before = plan.get();
    editor.edit('Change', (draft) => changeType(draft, before, before.luminaires[1], { box: { holder: 'shade' } }));
    expect(plan.get().fixtures.at(-1).position[2]).toBeCloseTo(2.2 - 0.42, 6);
    expect(plan.get().circuits[1].name).toBe('c: My GU10 drum pendant, 345 lm');
  });

  test('in release 1 shows as given', () => {
    editor.edit('Old', (draft) => updateRecord(draft, 'luminaires', WIDE, { watts: 9 }));
    expect([from(WIDE, 'watts'), from(WIDE, 'lumens')]).toEqual(['given', 'typical']);
  });
});

test("an own light keeps its light in a plan where another has its file's name", () => {
  const add = (beam: number) =>
    editor.edit('Add', (draft) => addBoxLight(draft, { box: { holder: 'spot', lumens: 300, beam } }));
  const id = add(24);
  const own = [looseLight(plan.get(), offer(id).luminaire)];
  editor.open(home());
  const other = add(60);
  editor.edit('Place', offers('', own).find(({ luminaire }) => luminaire.id === id).provide);
  expect([id, other].map((each) => beamAngleDeg(offer(each).resolved.distribution))).toEqual([24, 60]);
});

describe('replacing a type', () => {
  const pendant = 'generic-pendant-dome';

  test('everywhere hangs each from its own ceiling, and is one step to undo', () => {
    const before = plan.get();
    replaceAll(before.fixtures, offer(pendant));
    expect(plan.get().fixtures.map(({ luminaire, position }) => [luminaire, position[2]])).toEqual(
      [1.55, 1.55, 1.55, 1.55, 1.25, 1.25].map((z) => [pendant, expect.closeTo(z, 6)]),
    );
    expect(plan.get().circuits[1].name).toBe('c: Dome pendant');
    editor.undo();
    expect(plan.get()).toEqual(before);
  });

  test('in a room leaves the room above it alone', () => {
    replaceAll(
      installedIn(plan.get(), 'a').map(({ fixture }) => fixture),
      offer(pendant),
    );
    expect(plan.get().fixtures.map(({ luminaire }) => luminaire)).toEqual([pendant, pendant, WIDE, WIDE, WIDE, WIDE]);
  });

  test('offers only what can go in its place', () => {
    const fits = (key: string) => canReplace(plan.get(), offer(WIDE).luminaire, offer(`generic-${key}`));
    expect(['bulb-gu10-345', 'pendant-dome', 'floor-lamp', 'wall-opal', 'strip-cabinet'].map(fits)).toEqual([
      true,
      true,
      false,
      false,
      false,
    ]);
  });
});

describe("a room's colour", () => {
  test('changes in that room alone, and back without a trace', () => {
    const before = plan.get();
    setRoomWhite(before.rooms[0], 2200);
    setRoomWhite(before.rooms[0], 2700);
    expect(kelvins()).toEqual([2700, 2700, 3000, 3000, 3000, 3000]);
    expect(plan.get().luminaires.map(({ name }) => name)).toEqual(['Downlight, wide', 'Downlight, wide, 2700 K']);
    const { id } = plan.get().luminaires[1];
    expect([from(id, 'cct'), from(id, 'lumens')]).toEqual(['given', 'typical']);
    setRoomWhite(before.rooms[0], 3000);
    expect(plan.get()).toEqual(before);
  });

  test("counts before its circuit's, which the other rooms keep", () => {
    editor.edit('Tune', (draft) => updateRecord(draft, 'circuits', 'low', { cct: 4000 }));
    setRoomWhite(plan.get().rooms[1], 2700);
    expect(kelvins()).toEqual([4000, 4000, 2700, 2700, 3000, 3000]);
  });

  test("does not order a maker's light by the number of another colour", () => {
    const { id } = editor.edit('Add', (draft) =>
      addLuminaireFromFile(draft, 'a.ies', Buffer.from(iesText().replace('[LAMP]', '[LUMCAT] K-7\n[LAMP]'))),
    );
    replaceAll(plan.get().fixtures, offer(id));
    setRoomWhite(plan.get().rooms[2], 4000);
    expect(plan.get().luminaires.at(-1)).toMatchObject({ cct: 4000, catalogueNumber: 'like K-7, but 4000 K' });
  });
});
