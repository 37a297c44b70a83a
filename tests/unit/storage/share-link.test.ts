import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readShareFragment, shareLink } from '../../../src/storage/share-link.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { smallPlan } from '../../support/plans.ts';

const PAGE = 'https://localhost/tools/luxwalk/';
const fragmentOf = (text: string) => `#plan=${deflateSync(text).toString('base64url')}`;

test.each([
  ['a plan with any letters in it', smallPlan({ name: 'Küche 厨房 <b>' })],
  ['the sample flat', sampleFlat()],
])('%s comes back whole from its link', async (_, plan) => {
  const url = new URL((await shareLink(plan, `${PAGE}#old`))!);
  expect(url.href.split('#')[0]).toBe(PAGE);
  expect(await readShareFragment(url.hash)).toEqual(plan);
});

test('a plan too large for a link gets none', async () => {
  const noise = createHash('shake256', { outputLength: 60_000 }).digest('base64');
  expect(await shareLink(smallPlan({ files: [{ id: 'model', base64: noise }] }), PAGE)).toBeNull();
});

test.each([
  ['cut off', fragmentOf(JSON.stringify(smallPlan())).slice(0, -40), /cut off or damaged/],
  ['not base64', '#plan=%%%', /cut off or damaged/],
  ['empty', '#plan=', /cut off or damaged/],
  ['a zip bomb', fragmentOf(' '.repeat(20 * 2 ** 20)), /unpacks to over 16 MB/],
  ['a wrong plan', fragmentOf(JSON.stringify({ ...smallPlan(), maintenanceFactor: 80 })), /80 is above 1/],
])('a link that is %s is refused with the cause', async (_, fragment, cause) => {
  await expect(readShareFragment(fragment)).rejects.toThrow(cause);
});

test('a link made by the first release opens as its file does', async () => {
  const file = readFileSync(new URL('../../fixtures/releases/1/plan.json', import.meta.url));
  const plan = await readShareFragment(fragmentOf(file.toString()));
  expect([plan.version, plan.storeys]).toEqual([2, []]);
  expect(plan.fixtures).toEqual(JSON.parse(file.toString()).fixtures);
});
