import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { rectangle, smallPlan } from '../support/plans.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';
import { stairHouse } from '../support/stair-house.ts';
import { errorsAgainst } from '../unit/solver/measure.ts';

function fileOf(plan) {
  const path = join(scratchFolder(), 'plan.json');
  writeFileSync(path, JSON.stringify(plan));
  return path;
}

const desk = fileOf(
  smallPlan({
    meters: [{ id: 'below', position: [2, 1.5, 0] }],
    taskAreas: [
      { id: 'easy', name: 'Desk', outline: rectangle(1, 0.6, 1.5, 1.2), height: 0.75, targetLux: 50 },
      { id: 'hard', name: 'Bench\u001b[2J', outline: rectangle(1, 0.6), height: 0.75, targetLux: 500 },
    ],
  }),
);

test('--json gives meters, rooms and task areas, whatever the number of threads', () => {
  const { stdout, stderr } = luxwalk('calc', desk, '--json', '--threads', '1');
  const { meters, rooms, taskAreas } = JSON.parse(stdout);
  expect(stderr).toBe('');
  expect(meters[0].direct).toBeCloseTo(1000 / Math.PI / 2.5 ** 2, 0);
  expect(meters[0].lux).toBeGreaterThan(meters[0].direct);
  expect([rooms[0].id, rooms[0].min < rooms[0].mean, rooms[0].mean < rooms[0].max]).toEqual(['room', true, true]);
  expect(taskAreas).toMatchObject([
    { id: 'easy', coverage: 1, met: true },
    { id: 'hard', coverage: 0, met: false },
  ]);
  expect(luxwalk('calc', desk, '--json', '--threads', '3').stdout).toBe(stdout);
});

test('without --json it says what the numbers mean', () => {
  const { stdout } = luxwalk('calc', desk, '--quality', 'draft');
  expect(stdout).toMatch(/^Desk .* met: well lit/m);
  expect(stdout).toMatch(/^Bench .* NOT MET: none of it reaches 500 lx/m);
  expect(stdout).not.toContain('\u001b');
});

test('an empty plan has nothing to measure', () => {
  expect(luxwalk('calc', fileOf({ format: 'luxwalk-plan', version: 1 })).stdout).toContain('nothing to measure');
});

test('a bad plan or option is named, with no stack trace', () => {
  const lacking = fileOf({ ...smallPlan(), luminaires: [{ id: 'l1', photometry: 'gone.ies' }] });
  for (const [args, named] of [
    [[lacking], 'gone.ies'],
    [[desk, '--quality', 'best'], 'fine'],
    [[desk, '--threads', '0'], 'whole number'],
  ]) {
    const { status, stdout, stderr } = luxwalk('calc', ...args);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain(named);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
});

describe.skipIf(withoutShared).each(['kitchen', 'gallery', 'flat', 'maisonette', 'bathroom'])(
  'against Radiance on %s',
  (name) => {
    test.each([
      ['default', 0.009, 0.03],
      ['fine', 0.004, 0.02],
    ])('at %s quality', (quality, rms, worst) => {
      const expected = JSON.parse(readFileSync(sharedPath('reference', `${name}.expected.json`), 'utf8'));
      const { stdout } = luxwalk('calc', sharedPath('reference', `${name}.json`), '--json', '--quality', quality);
      const { meters } = JSON.parse(stdout);
      expect(errorsAgainst(expected, meters).rms).toBeLessThan(rms);
      expect(errorsAgainst(expected, meters).worst).toBeLessThan(worst);
      expect(errorsAgainst(expected, meters, 'direct').rms).toBeLessThan(0.01);
    });
  },
);

test('stairs are judged on their treads, and rooms are named with their storey', () => {
  const fixtures = [{ id: 'f', storey: 'ground', luminaire: 'lamp', position: [0.45, 0.9, 2.5] }];
  const house = fileOf(stairHouse({ fixtures }));
  const [stairs] = JSON.parse(luxwalk('calc', house, '--json', '--quality', 'draft').stdout).stairs;
  expect(stairs).toMatchObject({ id: 'stairs', targetLux: 100, met: false });
  expect(stairs.treads).toHaveLength(14);
  expect(stairs.summary).toMatch(/^the top \w+ steps are dark/);
  expect(luxwalk('calc', house, '--quality', 'draft').stdout).toMatch(
    /Upper floor: loft[^]*Stairs to Upper floor.*NOT MET/,
  );
});
