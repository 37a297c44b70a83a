import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { kitchen } from '../support/task-plans.ts';

function run(plan, task, luminaire, ...flags) {
  const folder = scratchFolder();
  const [input, output] = [join(folder, 'in.json'), join(folder, 'out.json')];
  writeFileSync(input, JSON.stringify(plan));
  const result = luxwalk('suggest', input, '--task', task, '--luminaire', luminaire, '-o', output, ...flags);
  return { ...result, output, written: existsSync(output) ? JSON.parse(readFileSync(output, 'utf8')) : undefined };
}

test('adds what the task area lacks, keeps the rest, and calc agrees', () => {
  const { status, stdout, output, written } = run({ ...kitchen(), theirs: 'kept' }, 'counter', 'strip', '--json');
  const answer = JSON.parse(stdout);
  expect([status, answer.added, answer.met, written.theirs]).toEqual([0, 2, true, 'kept']);
  expect(written.fixtures.map(({ id }) => id)).toEqual(['d1', 'd3', ...answer.fixtures]);
  const [counter] = JSON.parse(luxwalk('calc', output, '--json').stdout).taskAreas;
  expect([counter.met, counter.mean / answer.mean]).toEqual([true, expect.closeTo(1, 1.7)]);
});

test('lights a room from the catalogue', () => {
  const { stdout, written } = run(kitchen({ fixtures: [] }), 'room', 'generic-downlight-60');
  expect(stdout).toMatch(/Downlight, wide .* on the ceiling.*Added \d fixtures/s);
  expect(written.files).toHaveLength(1);
});

test('says why a target cannot be met, and adds nothing', () => {
  const { status, stdout, stderr, written } = run(kitchen(), 'counter', 'generic-floor-lamp', '--json');
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { added: 0, met: false }]);
  expect(stderr).toContain('Floor lamp stands free');
  expect([written.fixtures.length, written.luminaires.length]).toEqual([2, 2]);
});

test.each([
  ['island', 'strip', /in\.json: --task: .*"island".*counter, room/],
  ['counter', 'neon', /in\.json: --luminaire: .*"neon".*down, strip/],
])('refuses --task %s --luminaire %s, and lists what there is', (task, luminaire, message) => {
  const { status, stdout, stderr, written } = run(kitchen(), task, luminaire, '--json');
  expect([status, stdout, written]).toEqual([1, '', undefined]);
  expect(stderr).toMatch(message);
});
