import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { planOf, smallPlan } from '../support/plans.ts';

function run(plan, ...flags) {
  const folder = scratchFolder();
  const [input, output] = [join(folder, 'in.json'), join(folder, 'out.json')];
  writeFileSync(input, JSON.stringify(plan));
  const result = luxwalk('design', input, '-o', output, ...flags);
  return { ...result, output, written: existsSync(output) ? JSON.parse(readFileSync(output, 'utf8')) : undefined };
}

const unlit = () => smallPlan({ fixtures: [], circuits: [] });

test('lights a home with its own lamps, keeps the rest of the plan, and calc agrees', () => {
  const { status, stdout, output, written } = run({ ...unlit(), theirs: 'kept' }, '--own', '--room', 'ROOM', '--json');
  const { added, watts, unmet } = JSON.parse(stdout);
  expect([status, added, watts, unmet, written.theirs]).toEqual([0, written.fixtures.length, 10 * added, [], 'kept']);
  expect(JSON.parse(luxwalk('calc', output, '--json').stdout).rooms[0].mean).toBeGreaterThanOrEqual(100);
});

test('says what cannot be met, and still writes the plan', () => {
  const plan = unlit();
  const { status, stdout, stderr } = run(
    { ...plan, rooms: [{ ...plan.rooms[0], height: 1.2 }] },
    '--style',
    'least-work',
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('Added 0 fixtures')]);
  expect(stderr).toMatch(/not met.*too low/);
});

test.each([
  [unlit(), ['--room', 'attic'], /in\.json: --room: .*"attic".*room/],
  [unlit(), ['--luminaire', 'neon'], /in\.json: --luminaire: .*"neon".*l1/],
  [unlit(), ['--style', 'grand'], /least-work, balanced, layered/],
  [planOf(), [], /in\.json: .*no rooms/],
])('refuses bad input %#, and names the cause', (plan, flags, message) => {
  const { status, stdout, stderr, written } = run(plan, ...flags, '--json');
  expect([status, stdout, written]).toEqual([1, '', undefined]);
  expect(stderr).toMatch(message);
});
