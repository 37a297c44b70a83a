import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from '../support/page.ts';

test.use({ picture: 'undrawn' });

test('the first visit shows the sample flat, on at most 900 KB of gzipped script', async ({
  page,
  context,
  openApp,
}) => {
  const scripts = new Set<string>();
  context.on('request', (request) => /\.m?js$/.test(request.url()) && scripts.add(new URL(request.url()).pathname));
  await openApp();
  const sizes = [...scripts].map((path) => gzipSync(readFileSync(`dist/app${path}`)).length);
  const kilobytes = Math.round(sizes.reduce((sum, size) => sum + size, 0) / 1000);
  console.log(`The first picture took ${kilobytes} KB of gzipped script.`);
  // Babylon alone is more than this, so a count below it has missed something.
  expect(kilobytes).toBeGreaterThan(200);
  expect(kilobytes).toBeLessThanOrEqual(900);
  await expect(page.getByLabel('Project name')).toHaveValue('Sample flat');
});
