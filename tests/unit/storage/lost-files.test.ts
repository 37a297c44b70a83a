import { expect, test } from 'vitest';
import { beamAngleDeg } from '../../../src/photometry/beam.ts';
import { addCatalogueLuminaire, PRODUCT_KEYS } from '../../../src/photometry/catalogue/catalogue.ts';
import { resolveLuminaire } from '../../../src/photometry/luminaire.ts';
import { addBoxLight } from '../../../src/photometry/own-light.ts';
import { edited } from '../../../src/plan/editor.ts';
import { findRecord } from '../../../src/plan/lookup.ts';
import { checkPlan } from '../../../src/plan/parse.ts';
import { lostFileIds, NewerPlanError, withoutFiles } from '../../../src/storage/library/lost-files.ts';
import { withSoundFiles } from '../../../src/storage/usable-plan.ts';
import { everyKindOfRecord } from '../../support/full-plan.ts';
import { smallPlan } from '../../support/plans.ts';

const home = edited(everyKindOfRecord('Home'), (draft) => {
  draft.rooms[0].model = 'm1';
  Object.assign(draft.furniture[0], { kind: 'model', mesh: 'shelf.mesh' });
  Object.assign(draft.luminaires[0], { body: 'model', mesh: 'shelf.mesh' });
  addCatalogueLuminaire(draft, PRODUCT_KEYS[0]);
});

const withContent = (id: string, base64: string | null) => ({
  ...home,
  files: home.files.flatMap((file) => (file.id !== id ? file : base64 === null ? [] : { id, base64 })),
});

function salvaged(id: string, base64: string | null) {
  const damaged = withContent(id, base64);
  const { plan, losses } = withoutFiles(damaged, lostFileIds(damaged));
  withSoundFiles(checkPlan(plan, 'salvaged'));
  const changed = Object.keys(home).filter((key) => JSON.stringify(plan[key]) !== JSON.stringify(home[key]));
  return { plan, losses, changed: changed.sort() };
}

const DAMAGE = [null, '', '???', btoa('something else')];

test('a sound plan loses nothing', () => {
  expect(withoutFiles(home, lostFileIds(home))).toEqual({ plan: home, losses: [] });
});

test.each(DAMAGE)('without its photometry (%j) a luminaire goes dark, and its fixtures stay', (content) => {
  const { plan, losses, changed } = salvaged('downlight.ies', content);
  expect(changed).toEqual(['files', 'luminaires']);
  expect(plan.luminaires[0]).toMatchObject({ name: 'Downlight (file lost)', lumens: 0, cct: 2700, body: 'model' });
  expect(losses).toEqual([expect.stringMatching(/“Downlight”.*add downlight\.ies again/)]);
});

test.each(DAMAGE)('a catalogue luminaire gets its file (%j) back', (content) => {
  expect(salvaged(home.luminaires[1].photometry, content).plan).toEqual(home);
});

test.each(DAMAGE)('without a mesh (%j), rooms, furniture and lights stay', (content) => {
  const { plan, losses, changed } = salvaged('shelf.mesh', content);
  expect(changed).toEqual(['files', 'furniture', 'luminaires', 'models', 'rooms']);
  expect(plan.rooms).toEqual([{ ...home.rooms[0], model: undefined }, ...home.rooms.slice(1)]);
  expect(plan.furniture).toEqual([{ ...home.furniture[0], kind: 'box', mesh: undefined }]);
  expect(plan.luminaires[0].photometry).toBe('downlight.ies');
  expect(losses).toHaveLength(3);
});

test('without its picture, only the drawing goes', () => {
  expect(salvaged('drawing.png', null).changed).toEqual(['files', 'underlays']);
});

test('a mesh of a newer release is not damage', () => {
  expect(() => lostFileIds(withContent('shelf.mesh', btoa('LXM\x63........')))).toThrow(NewerPlanError);
});

test('a light from a box is estimated again when its file is lost', () => {
  const whole = smallPlan();
  const id = addBoxLight(whole, { box: { holder: 'spot', lumens: 345, beam: 24 } });
  const { plan } = withoutFiles(whole, new Set([findRecord(whole, 'luminaires', id).photometry]));
  const { fluxLm, distribution } = resolveLuminaire(plan, findRecord(plan, 'luminaires', id));
  expect([fluxLm, beamAngleDeg(distribution)]).toEqual([345, 24]);
});
