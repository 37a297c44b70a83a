import { test as base, expect, type Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, serve } from './cli.ts';
import { type PictureNeed, sparePicture } from './sparing.ts';

export { expect };

export const untilUsable = (page: Page) =>
  expect(page.locator('html')).toHaveAttribute('data-luxwalk', /refining|ready/);
export const untilReady = (page: Page) =>
  expect(page.locator('html')).toHaveAttribute('data-luxwalk', 'ready', { timeout: 200_000 });

function planFile(plan) {
  if (typeof plan === 'string') return plan;
  const path = join(scratchFolder(), 'plan.json');
  writeFileSync(path, JSON.stringify(plan));
  return path;
}

/** Takes a plan, a plan file or nothing for the sample flat, and flags for `luxwalk serve`. Gives the app's address. */
type Start = (plan?: object | string, ...flags: string[]) => Promise<string>;

export const test = base.extend<{ picture: PictureNeed; problems: string[]; serveApp: Start; openApp: Start }>({
  /** A test that reads no pixel of the picture is much quicker with `test.use({ picture: 'none' })`. */
  picture: ['full', { option: true }],

  context: async ({ context, picture }, use) => {
    await sparePicture(context, picture);
    await use(context);
  },

  /** Console errors and requests to other hosts. Any that a test leaves in the list fails it. */
  problems: [
    async ({ context }, use) => {
      const problems: string[] = [];
      context.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      context.on('weberror', (error) => problems.push(String(error.error().stack)));
      await context.route(
        (url) => /^https?:$/.test(url.protocol) && !['localhost', '127.0.0.1'].includes(url.hostname),
        (route) => {
          problems.push(`Request to another host: ${route.request().url()}`);
          return route.abort();
        },
      );
      await use(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],

  /** Serves the production build until the test ends. */
  serveApp: async ({ context }, use) => {
    const servers = [];
    await use(async (plan, ...flags) => {
      const server = await serve(...(plan ? [planFile(plan)] : []), ...flags);
      servers.push(server);
      return server.url;
    });
    // A page that outlived its server would log the chunks that it could no longer load.
    await Promise.all(context.pages().map((open) => open.close()));
    for (const server of servers) server.stop();
  },

  /** Also opens the page, and waits until it is usable. */
  openApp: async ({ page, serveApp }, use) => {
    await use(async (...args) => {
      const url = await serveApp(...args);
      await page.goto(url);
      await untilUsable(page);
      return url;
    });
  },
});
