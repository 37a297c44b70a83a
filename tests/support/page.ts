import { test as base, expect, type Page } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, serve } from './cli.ts';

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

export const test = base.extend<{ problems: string[]; openApp: (plan?: object | string) => Promise<string> }>({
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

  /** Serves the production build with a plan, a plan file or the sample flat, and waits until the page is usable. */
  openApp: async ({ page }, use) => {
    const servers = [];
    await use(async (plan) => {
      const server = await serve(...(plan ? [planFile(plan)] : []));
      servers.push(server);
      await page.goto(server.url);
      await untilUsable(page);
      return server.url;
    });
    // A page that outlived its server would log the chunks that it could no longer load.
    await Promise.all(
      page
        .context()
        .pages()
        .map((open) => open.close()),
    );
    for (const server of servers) server.stop();
  },
});
