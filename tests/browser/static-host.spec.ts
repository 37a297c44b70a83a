import type { Page } from '@playwright/test';
import { shareLink } from '../../src/storage/share-link.ts';
import { button } from '../support/actions.ts';
import { expect, untilReady, untilUsable } from '../support/page.ts';
import { smallPlan } from '../support/plans.ts';
import { laterRelease, staticHost } from '../support/static-host.ts';
import { fileMenu, nameField, test } from '../support/storage.ts';

test.use({ serviceWorkers: 'allow' });

const scriptOf = (page: Page) => page.locator('script[type="module"]').getAttribute('src');
const cacheCount = (page: Page) => page.evaluate(async () => (await caches.keys()).length);

async function untilKeptOffline(page: Page) {
  await untilUsable(page);
  await button(page, 'Saved').click();
  await expect(page.getByText('opens here without a network')).toBeVisible();
  await page.keyboard.press('Escape');
}

async function expectPartToLoadOnDemand(page: Page) {
  await fileMenu(page, 'New');
  await expect(page.getByRole('dialog', { name: 'Start a new home' })).toBeVisible();
}

test('runs from a sub-path of a static host, takes up a new release, and works offline', async ({
  page: oldTab,
  context,
  problems,
}) => {
  const host = await staticHost();
  const newTab = await context.newPage();
  const devtools = await context.newCDPSession(oldTab);

  await test.step('the first visit keeps the app, and can install it', async () => {
    await oldTab.goto((await shareLink(smallPlan({ name: 'Small' }), host.url))!);
    await untilKeptOffline(oldTab);
    await expect(nameField(oldTab)).toHaveValue('Small');
    const { installabilityErrors } = await devtools.send('Page.getInstallabilityErrors');
    expect(installabilityErrors.map(({ errorId }) => errorId).filter((id) => id !== 'in-incognito')).toEqual([]);
  });

  await test.step('the next visit gets the new release', async () => {
    host.publish(await laterRelease('next-'));
    await newTab.goto(host.url);
    expect(await scriptOf(newTab)).toContain('next-');
    await untilKeptOffline(newTab);
    expect([host.missed, problems]).toEqual([[], []]);
  });

  await test.step('without the host, a tab of each release still loads its own parts', async () => {
    host.stop();
    // Otherwise the browser's own cache would stand in for the service worker's.
    await devtools.send('Network.clearBrowserCache');
    for (const tab of [newTab, oldTab]) await expectPartToLoadOnDemand(tab);
    expect(await cacheCount(newTab)).toBe(2);
    await button(newTab, 'Close').click();
    await button(newTab, /^Help/).click();
    const manual = await context.newPage();
    await manual.goto(await newTab.getByRole('link', { name: 'user guide' }).evaluate((link) => link.href));
    await expect(manual.getByRole('heading', { level: 1 })).toHaveText('User guide');
    await manual.close();
  });

  await test.step('offline the new release opens, and the old one goes once its tab is closed', async () => {
    await oldTab.close();
    await newTab.reload();
    expect(await scriptOf(newTab)).toContain('next-');
    await untilReady(newTab);
    await expect(nameField(newTab)).toHaveValue('Small');
    await expect.poll(() => cacheCount(newTab)).toBe(1);
    expect(problems).toEqual([]);
  });

  await test.step('a part that cannot be had is reported', async () => {
    await newTab.evaluate(async () => caches.delete((await caches.keys())[0]));
    await fileMenu(newTab, 'New');
    await expect(newTab.getByText('A part of Luxwalk could not be loaded')).toBeVisible();
    await expect(button(newTab, 'Reload')).toBeVisible();
  });

  await test.step('the policy stops an inline script', async () => {
    await newTab.evaluate(() =>
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' })),
    );
    await expect.poll(() => problems).toContainEqual(expect.stringContaining('Content Security Policy'));
    expect(await newTab.evaluate('window.ran')).toBeUndefined();
    problems.length = 0;
  });
});
