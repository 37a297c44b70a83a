import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aimOf, lightSources, sourceWeightRgb } from '../../../src/geometry/light-sources.ts';
import { addLuminaireFromFile } from '../../../src/photometry/add-luminaire.ts';
import { cctToRgb, luminance, reflectanceRgb } from '../../../src/photometry/color.ts';
import { candelaAt } from '../../../src/photometry/distribution.ts';
import { edited } from '../../../src/plan/editor.ts';
import { iesText, ldtText } from '../../support/photometry.ts';
import { smallPlan } from '../../support/plans.ts';

const near = (vector) => vector.map((part) => expect.closeTo(part, 9));
const fixture = (fields = {}) => ({ id: 'f1', luminaire: 'l1', circuit: 'c1', position: [2, 1.5, 2.5], ...fields });
const sourceWith = (luminaire, fields = {}, text = '') =>
  lightSources(
    smallPlan({
      luminaires: [{ id: 'l1', ...luminaire }],
      fixtures: [fixture(fields)],
      files: [{ id: 'file', base64: Buffer.from(text).toString('base64') }],
    }),
  )[0];

test.each([
  [{}, [1, 0, 0], [0, 1, 0], [0, 0, -1]],
  [{ tilt: 90 }, [0, 0, 1], [0, 1, 0], [1, 0, 0]],
  [{ tilt: 180 }, [-1, 0, 0], [0, 1, 0], [0, 0, 1]],
  [{ tilt: 90, rotation: 90 }, [0, 0, 1], [-1, 0, 0], [0, 1, 0]],
  [{ spin: 90, tilt: 90 }, [0, 1, 0], [0, 0, -1], [1, 0, 0]],
])('the aim %j turns C0, C90 and gamma 0', (angles, c0, c90, nadir) => {
  expect(aimOf({ spin: 0, tilt: 0, rotation: 0, ...angles })).toEqual({
    c0: near(c0),
    c90: near(c90),
    nadir: near(nadir),
  });
});

test.each([
  ['isotropic', 600 / (4 * Math.PI)],
  ['lambertian', 300 / Math.PI],
])('600 lm %s gives its closed form at 60°', (photometry, candela) => {
  const { distribution, emitters } = sourceWith({ photometry, lumens: 600 });
  expect((candelaAt(distribution, 10, 60) * emitters[0].scale) / candela).toBeCloseTo(1, 3);
});

test('a strip has an emitter on each leg, and its flux and watts follow its length', () => {
  const path = [
    [0, 0],
    [1, 0],
    [1, 0],
    [1, 0.5],
  ];
  const { emitters, fluxLm, watts, distribution } = sourceWith(
    { photometry: 'lambertian', lumens: 500, watts: 5, size: [0.5, 0.01] },
    { path, rotation: 90, tilt: 90 },
  );
  expect([fluxLm, watts]).toEqual(near([1500, 15]));
  expect(emitters).toMatchObject([
    { position: near([2, 2, 2.5]), c0: near([0, 1, 0]), nadir: near([-1, 0, 0]), sizeM: near([1, 0.01]) },
    { position: near([1.75, 2.5, 2.5]), c0: near([-1, 0, 0]), nadir: near([0, -1, 0]), sizeM: near([0.5, 0.01]) },
  ]);
  expect(emitters.map(({ scale }) => scale * distribution.fluxLm)).toEqual(near([1000, 500]));
});

test('a TILT table scales a tilted fixture, unless its lumens are stated', () => {
  const text = iesText({ tilt: 'INCLUDE\n1\n2\n0 90\n1 0.8' });
  expect(sourceWith({ photometry: 'file' }, { tilt: -45 }, text).fluxLm).toBeCloseTo(0.9 * 200 * Math.PI, 3);
  expect(sourceWith({ photometry: 'file', lumens: 500 }, { tilt: 45 }, text).fluxLm).toBe(500);
});

test('a chosen lamp set gives its flux and watts, and a missing one is refused', () => {
  const text = ldtText({
    lampSets: [
      [1, 1000, 10],
      [1, 2000, 22],
    ],
  });
  expect(sourceWith({ photometry: 'file', lampSet: 1 }, {}, text)).toMatchObject({
    fluxLm: expect.closeTo(400 * Math.PI, 3),
    watts: 22,
    cctK: 4000,
  });
  expect(() => sourceWith({ photometry: 'file', lampSet: 2 }, {}, text)).toThrow(/lampSet is 2/);
});

test('only a changed fixture gets a new source, and dimming changes only the weight', () => {
  const plan = smallPlan({ maintenanceFactor: 0.8, fixtures: [fixture(), fixture({ id: 'f2' })] });
  const before = lightSources(plan);
  const dimmed = edited(plan, (draft) => void Object.assign(draft.circuits[0], { level: 0.5, cct: 2200 }));
  expect(lightSources(dimmed)).toBe(before);
  expect(luminance(sourceWeightRgb(dimmed, before[0]))).toBeCloseTo(0.4, 12);
  const after = lightSources(edited(plan, (draft) => void (draft.fixtures[1].tilt = 10)));
  expect([after[0] === before[0], after[1] === before[1]]).toEqual([true, false]);
});

test('the same file adds one luminaire, another of that name a second, and a bad one nothing', () => {
  const plan = smallPlan({ luminaires: [], fixtures: [] });
  for (const text of [iesText(), iesText(), iesText({ watts: 9 })])
    addLuminaireFromFile(plan, 'lamp.ies', Buffer.from(text));
  expect(() => addLuminaireFromFile(plan, 'bad.ies', Buffer.from('TILT=NONE'))).toThrow(/^bad\.ies: line 1/);
  expect(plan.luminaires.map(({ photometry }) => photometry)).toEqual(['lamp.ies', 'lamp-2.ies']);
  expect(plan.files).toHaveLength(2);
});

test('a lamp at 2856 K has the chromaticity of CIE illuminant A', () => {
  const [r, g, b] = cctToRgb(2856);
  const [x, y, z] = [0.4124 * r + 0.3576 * g + 0.1805 * b, luminance([r, g, b]), 0.0193 * r + 0.1192 * g + 0.9505 * b];
  expect(y).toBeCloseTo(1, 12);
  expect([x / (x + y + z), y / (x + y + z)]).toEqual([expect.closeTo(0.4476, 3), expect.closeTo(0.4074, 3)]);
});

test('any colour keeps the reflectance that the user sees, with no channel beyond 0 to 1', () => {
  fc.assert(
    fc.property(fc.nat(100), fc.nat(0xffffff), (percent, hex) => {
      const rgb = reflectanceRgb({ reflectance: percent / 100, color: `#${hex.toString(16).padStart(6, '0')}` });
      expect(luminance(rgb)).toBeCloseTo(percent / 100, 12);
      expect(rgb.every((channel) => channel >= 0 && channel <= 1)).toBe(true);
    }),
    { seed: 1 },
  );
});
