import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { beamAngleDeg, beamOf } from '../../../src/photometry/beam.ts';
import { efficacyDoubt, readBoxWords } from '../../../src/photometry/box/box-words.ts';
import { estimateLight } from '../../../src/photometry/box/estimate.ts';
import { bulbsOf } from '../../../src/photometry/box/holders.ts';
import { candelaAt, maxCandela } from '../../../src/photometry/distribution.ts';
import { resolveLuminaire } from '../../../src/photometry/luminaire.ts';
import { addBoxLight, type BoxReading } from '../../../src/photometry/own-light.ts';
import { provenanceOf } from '../../../src/photometry/provenance.ts';
import { readPhotometry } from '../../../src/photometry/read.ts';
import { findRecord } from '../../../src/plan/lookup.ts';
import { parsePlan, serializePlan } from '../../../src/plan/parse.ts';
import { FACTS } from '../../../src/plan/records/luminaire.ts';
import { planOf } from '../../support/plans.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';

function fromBox(reading: BoxReading) {
  const plan = planOf();
  const id = addBoxLight(plan, reading);
  const stored = parsePlan(serializePlan(plan), 'stored.json');
  const luminaire = findRecord(stored, 'luminaires', id);
  const resolved = resolveLuminaire(stored, luminaire);
  return {
    luminaire,
    ...resolved,
    peakCd: maxCandela(resolved.distribution) * resolved.scale,
    from: (fact) => provenanceOf(luminaire, resolved, fact),
  };
}

const GU10 = { holder: 'downlight', lumens: 345, beam: 36 } as const;

test.each([8, 24, 36, 60, 90, 120, 220])(
  'a beam of %d degrees is at half its peak there, and keeps its lumens',
  (beam) => {
    const { distribution, fluxLm, scale } = fromBox({ box: { holder: 'bare', lumens: 345, beam } });
    expect(candelaAt(distribution, 0, beam / 2) / maxCandela(distribution)).toBeCloseTo(0.5, 1.7);
    expect([fluxLm, scale]).toEqual([345, expect.closeTo(1, 2)]);
  },
);

test('a beam of 120 degrees is Lambertian, so a 90 degree cone holds half of it', () => {
  expect(fromBox({ box: { ...GU10, beam: 120 } }).peakCd).toBeCloseTo(345 / Math.PI, 0);
  expect(fromBox({ box: { ...GU10, beam: 120, cone: 90 } }).fluxLm).toBeCloseTo(690, 0);
  expect(fromBox({ box: { ...GU10, beam: 120, cone: 120 } }).fluxLm).toBeCloseTo(460, 0);
});

test('a stated peak is met with the same lumens and beam, and an impossible one is doubted', () => {
  for (const peakCandela of [600, 950]) {
    const { peakCd, fluxLm, distribution } = fromBox({ box: { ...GU10, peakCandela } });
    expect([peakCd / peakCandela, fluxLm, beamAngleDeg(distribution)]).toEqual([expect.closeTo(1, 1.7), 345, 36]);
    expect(estimateLight({ ...GU10, peakCandela }).doubt).toBeUndefined();
  }
  expect(estimateLight({ ...GU10, peakCandela: 9000 }).doubt).toMatch(/do not go with a peak of 9000 cd/);
});

test('a shade takes its share of every bulb, and none of the watts', () => {
  expect(fromBox({ box: { holder: 'bare', lumens: 800 } }).fluxLm).toBe(800);
  expect(fromBox({ box: { holder: 'shade', lumens: 800 } }).fluxLm).toBe(560);
  expect(fromBox({ box: { holder: 'shade', lumens: 800, watts: 7, bulbs: 3, loss: 0.5 } })).toMatchObject({
    fluxLm: 1200,
    watts: 21,
  });
  expect(fromBox({ box: { ...GU10, holder: 'globe' } }).fluxLm).toBeCloseTo(345 * 0.75, 0);
});

test('what the box does not say is unknown or typical', () => {
  const { from, luminaire, photometry } = fromBox({ cap: 'GU10', box: { holder: 'downlight', lumens: 345 } });
  const having = (provenance) => FACTS.filter((fact) => from(fact) === provenance);
  expect([photometry.maker, photometry.catalogueNumber]).toEqual(['', '']);
  expect(having('given')).toEqual(['lumens', 'cap']);
  expect(having('typical')).toEqual(['cct', 'beam', 'peakCandela', 'size']);
  expect(bulbsOf(luminaire)).toEqual({ cap: 'GU10', count: 1, holder: 'Recessed downlight', lumens: 345, beamDeg: 36 });
});

test.each([
  [
    'GU10 4.5W (50W) 345lm 2700K 36° dimmable',
    { cap: 'GU10', watts: 4.5, lumens: 345, cct: 2700, beam: 36, dimmable: true },
  ],
  [
    'LED E27 8,5 W ersetzt 75 W, 1.055 Lumen, 827, nicht dimmbar',
    { cap: 'E27', watts: 8.5, lumens: 1055, cct: 2700, dimmable: false },
  ],
  ['A19 60W equivalent, 800 lumens, 5000K, E26, non-dimmable', { cap: 'E26', lumens: 800, cct: 5000, dimmable: false }],
  [
    'MR16 12V 400 lm (90°) 24D 1,400 cd 5 kWh/1000h',
    { cap: 'GU5.3', lumens: 400, cone: 90, beam: 24, peakCandela: 1400 },
  ],
  ['b22d 110 lm/W 830 lm 40°C', { cap: 'B22', lumens: 830 }],
  ['kitchen', {}],
])('"%s" is read', (text, values) => expect(readBoxWords(text)).toEqual(values));

test("the old bulb's watts are doubted", () => {
  expect(efficacyDoubt({ lumens: 345, watts: 50 })).toMatch(/smaller/);
  expect(efficacyDoubt({ lumens: 345, watts: 4.5 })).toBeUndefined();
});

// The model was fitted on five other files. These figures are those of docs/photometry.md.
describe.skipIf(withoutShared)('against real beams that it was not fitted on', () => {
  test.each([
    ['photometry/halo-1991-r30-downlight.ies', 1.57],
    ['glare/sample_08.ldt', 0.96],
    ['photometry/bega-wall-multiplier.ies', 3.6],
    ['photometry/erco-1986-downlight-ctrlz.ies', 1.0],
    ['photometry/erco-downlight-bom.ldt', 1.03],
  ])('the estimated peak of %s is %d times the real one', (path, ratio) => {
    const { distribution } = readPhotometry(readFileSync(sharedPath(path)), path);
    const { peakCd } = fromBox({
      box: { holder: 'downlight', lumens: Math.round(distribution.fluxLm), beam: beamOf(distribution).angleDeg },
    });
    expect(peakCd / maxCandela(distribution)).toBeCloseTo(ratio, 1);
  });
});
