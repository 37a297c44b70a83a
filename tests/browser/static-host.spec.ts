import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, resolve } from 'node:path';
import { shareLink } from '../../src/storage/share-link.ts';
import { button } from '../support/actions.ts';
import { expect, untilReady, untilUsable } from '../support/page.ts';
import { smallPlan } from '../support/plans.ts';
import { fileMenu, nameField, test } from '../support/storage.ts';

const APP = resolve(import.meta.dirname, '../../dist/app');
const SUB_PATH = '/my%20tools/luxwalk/';
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** Gives out files and nothing more: no policy, no caching, no plan. */
async function staticHost() {
  const missed: string[] = [];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url!, 'http://localhost').pathname.replace(/\/$/, '/index.html');
    const body =
      path.startsWith(SUB_PATH) && (await readFile(join(APP, path.slice(SUB_PATH.length))).catch(() => null));
    if (!body) missed.push(path);
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(body ? 200 : 404, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body || '');
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://localhost:${(server.address() as AddressInfo).port}${SUB_PATH}`;
  return { url, missed, stop: () => server.close().closeAllConnections() };
}

test.use({ serviceWorkers: 'allow' });

test('runs from a sub-path of a static host, under its policy, and then offline', async ({
  page,
  context,
  problems,
}) => {
  const host = await staticHost();
  await page.goto((await shareLink(smallPlan({ name: 'Small' }), host.url))!);
  await untilUsable(page);
  await expect(nameField(page)).toHaveValue('Small');
  await button(page, 'Saved').click();
  await expect(page.getByText('opens here without a network')).toBeVisible();

  const devtools = await context.newCDPSession(page);
  const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
  expect(installabilityErrors.map(({ errorId }) => errorId).filter((id) => id !== 'in-incognito')).toEqual([]);
  expect([host.missed, problems]).toEqual([[], []]);

  host.stop();
  await page.reload();
  await untilReady(page);
  await expect(nameField(page)).toHaveValue('Small');
  // A part that loads on demand, and was not used online.
  await fileMenu(page, 'New');
  await expect(page.getByRole('dialog', { name: 'Start a new home' })).toBeVisible();
  expect(problems).toEqual([]);

  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' })),
  );
  await expect.poll(() => problems).toEqual([expect.stringContaining('Content Security Policy')]);
  expect(await page.evaluate('window.ran')).toBeUndefined();
  problems.length = 0;
});
