import { expect, test } from 'vitest';
import { beamOf } from '../../../src/photometry/beam.ts';
import { addCatalogueLuminaire, catalogueEntry, PRODUCT_KEYS } from '../../../src/photometry/catalogue/catalogue.ts';
import { candelaAt, downwardFraction } from '../../../src/photometry/distribution.ts';
import { resolveLuminaire } from '../../../src/photometry/luminaire.ts';
import { parsePlan, serializePlan } from '../../../src/plan/parse.ts';
import { planOf } from '../../support/plans.ts';

const resolved = (key) => resolveLuminaire(catalogueEntry(key), catalogueEntry(key).luminaire);

test.each(PRODUCT_KEYS)('the file of %s agrees with its label, and reads without a warning', (key) => {
  const { luminaire, files } = catalogueEntry(key);
  const { photometry, scale } = resolved(key);
  expect(scale).toBeCloseTo(1, 2);
  expect(photometry.lampSets[0]).toMatchObject({ watts: luminaire.watts, cctK: luminaire.cct });
  expect(photometry.sizeM).toEqual(luminaire.size);
  expect(photometry.warnings).toEqual([]);
  expect(files[0].base64.length).toBeLessThan(8000);
});

test.each([
  ['downlight-24', 24],
  ['downlight-36', 36],
  ['downlight-60', 60],
  ['track-15', 15],
  ['panel-square', 120],
])('%s has a beam of %d degrees', (key, angleDeg) =>
  expect(Math.abs(beamOf(resolved(key).distribution).angleDeg - angleDeg)).toBeLessThan(1),
);

test('the light goes where the name says', () => {
  const washer = resolved('wall-washer').distribution;
  expect(candelaAt(washer, 0, 35)).toBeGreaterThan(10 * candelaAt(washer, 180, 35));
  expect(downwardFraction(resolved('wall-up-down').distribution)).toBeCloseTo(0.5, 2);
  expect(downwardFraction(resolved('wall-up').distribution)).toBeLessThan(0.03);
  expect(beamOf(resolved('globe-large').distribution).diffuse).toBe(true);
});

test('a plan holds its own copy of a catalogue luminaire, once', () => {
  const plan = planOf();
  for (const key of [...PRODUCT_KEYS, ...PRODUCT_KEYS]) addCatalogueLuminaire(plan, key);
  const stored = parsePlan(serializePlan(plan), 'stored.json');
  expect(stored).toEqual(plan);
  expect(stored.luminaires.length).toBeGreaterThanOrEqual(20);
  expect(stored.files).toHaveLength(PRODUCT_KEYS.length);
  for (const luminaire of stored.luminaires) expect(resolveLuminaire(stored, luminaire).scale).toBeCloseTo(1, 2);
});
