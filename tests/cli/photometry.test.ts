import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { fixedEmitter, gldfOf, productXml, variant } from '../support/gldf.ts';
import { iesText } from '../support/photometry.ts';
import { smallPlan } from '../support/plans.ts';

function fileOf(text) {
  const path = join(scratchFolder(), 'lamp.ies');
  writeFileSync(path, text);
  return path;
}

test('photometry --json gives the figures of a file, and candela in each direction asked', () => {
  const { stdout, status } = luxwalk('photometry', fileOf(iesText()), '--at', '0,30', '--at', '-90,120', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    lumens: expect.closeTo(200 * Math.PI, 3),
    watts: 20,
    maxCandela: 100,
    downwardFraction: 1,
    size: [0.2, 0.1],
    candela: [100, 0],
    warnings: [],
  });
});

test('without --json it prints a table, and warnings go to standard error', () => {
  const { stdout, stderr } = luxwalk('photometry', fileOf(iesText({ watts: 1 })));
  expect(stdout).toMatch(/Light output +628 lm, 100 % downward/);
  expect(stderr).toMatch(/warning: .*lamp\.ies: line 7: .*lm\/W/);
});

test('a cut-off file and a wrong direction exit 1 with the cause', () => {
  expect(luxwalk('photometry', fileOf(iesText().slice(0, -6)), '--json')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^luxwalk: .*lamp\.ies: line 10: the file is cut off.*\n$/),
  });
  expect(luxwalk('photometry', fileOf(iesText()), '--at', '30')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('two angles'),
  });
});

test('a GLDF file gives its first variant or a named one, and serves as a plan’s photometry', () => {
  const folder = scratchFolder();
  const [file, planFile] = [join(folder, 'lamp.gldf'), join(folder, 'plan.json')];
  const variants = ['e1', 'e2'].map((id) => variant(id, `<EmitterReference emitterId="${id}"/>`)).join('');
  writeFileSync(file, gldfOf(productXml({ emitters: { e1: fixedEmitter(2200), e2: fixedEmitter(1800) }, variants })));
  const facts = (...flags) => JSON.parse(luxwalk('photometry', file, '--at', '0,0', '--json', ...flags).stdout);
  expect(facts()).toMatchObject({ watts: 18, cct: 2700, candela: [expect.closeTo(220, 2)], variants: ['e1', 'e2'] });
  expect(facts('--variant', 'e2').candela[0]).toBeCloseTo(180, 2);

  const plan = smallPlan({ meters: [{ id: 'm', position: [2, 1.5, 0.5], normal: [0, 0, 1] }] });
  const luminaires = [{ id: 'l1', photometry: 'lamp.gldf', variant: 'e2', size: [0, 0] }];
  writeFileSync(planFile, JSON.stringify({ ...plan, luminaires }));
  expect(JSON.parse(luxwalk('calc', planFile, '--json').stdout).meters[0].direct).toBeCloseTo(180 / 2 ** 2, 0);
});
