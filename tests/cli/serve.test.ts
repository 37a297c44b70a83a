import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { luxwalk, scratchFolder, serve } from '../support/cli.ts';
import { smallPlan } from '../support/plans.ts';

function planFile(plan: object, besides: Record<string, string> = {}) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries({ 'plan.json': JSON.stringify(plan), ...besides }))
    writeFileSync(join(folder, name), text);
  return join(folder, 'plan.json');
}

const withPhotometry = { ...smallPlan(), luminaires: [{ id: 'l1', photometry: 'lamp.ies' }] };

test('serves the app, and the plan as it is on disk at each request', async () => {
  const path = planFile(smallPlan());
  const { url, stop } = await serve(path);
  onTestFinished(stop);
  const served = async () => (await fetch(`${url}api/plan`)).json();
  expect(await (await fetch(url)).text()).toContain('<meta name="luxwalk-server" content="plan" />');
  expect((await served()).plan).toEqual(smallPlan());
  writeFileSync(path, JSON.stringify(smallPlan({ name: 'Changed' })));
  expect((await served()).plan.name).toBe('Changed');
  writeFileSync(path, JSON.stringify({ ...smallPlan(), maintenanceFactor: 80 }));
  expect((await served()).error).toMatch(/plan\.json.*80 is above 1/);

  const second = luxwalk('--no-open', '--port', new URL(url).port);
  expect([second.status, second.stderr]).toEqual([1, expect.stringMatching(/port \d+: it is in use/)]);
});

test.each([
  ['a missing plan', () => ['nowhere.json'], /nowhere\.json: there is no such file/],
  ['a wrong plan', () => [planFile({ ...smallPlan(), maintenanceFactor: 80 })], /plan\.json: .*80 is above 1/],
  ['missing photometry', () => [planFile(withPhotometry)], /plan\.json: .*lamp\.ies.*no such file/],
  [
    'broken photometry',
    () => [planFile(withPhotometry, { 'lamp.ies': 'IESNA:LM-63-2002\nTILT=NONE\n1' })],
    /lamp\.ies: /,
  ],
  ['a wrong port', () => ['--port', '80a'], /whole number from 0 to 65535/],
])('exits 1 for %s', (_, args, message) => {
  const { status, stdout, stderr } = luxwalk('--no-open', '--port', '0', ...args());
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
