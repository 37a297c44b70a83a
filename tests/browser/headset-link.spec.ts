import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { button, downloadedPlan } from '../support/actions.ts';
import { expect, untilUsable } from '../support/page.ts';
import { smallPlan } from '../support/plans.ts';
import { sparePicture } from '../support/sparing.ts';
import { barePlan, dimmers, nameField, openFiles, rename, test as base, untilSaved } from '../support/storage.ts';

const test = base.extend<{ headset: Page }>({
  /** A second browser, which has accepted the certificate. A cut link logs errors, so only uncaught ones count. */
  headset: async ({ browser, picture, problems }, use) => {
    const context = await browser.newContext({
      ignoreHTTPSErrors: true,
      hasTouch: true,
      viewport: { width: 360, height: 640 },
    });
    await sparePicture(context, picture);
    context.on('weberror', (error) => problems.push(String(error.error().stack)));
    await use(await context.newPage());
    await context.close();
  },
});

/** Stands for the Wi-Fi: passes bytes on to a port of this machine, until it is cut. */
async function cuttableWire(port: number) {
  const sockets = new Set<Socket>();
  let isCut = false;
  const server = createServer((near) => {
    if (isCut) return near.destroy();
    const far = connect(port, '127.0.0.1');
    for (const socket of [near, far]) sockets.add(socket.on('error', () => undefined));
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    url: `https://localhost:${(server.address() as AddressInfo).port}/`,
    cut() {
      isCut = true;
      for (const socket of sockets) socket.destroy();
    },
    mend: () => (isCut = false),
  };
}

const linkStatus = (page: Page, text: string) => page.getByRole('status').filter({ hasText: text });

async function typeCode(page: Page, code: string) {
  await page.getByLabel('Pairing code').fill(code);
  await button(page, 'Pair').click();
}

test('two browsers pair, edit, lose the link, and end with equal plans', async ({
  page: desktop,
  headset,
  openApp,
}) => {
  // Large enough to travel in several frames.
  const files = [{ id: 'drawing', base64: createHash('shake256', { outputLength: 600_000 }).digest('base64') }];
  await openApp(smallPlan({ name: 'Shared', files }), '--lan');
  await button(desktop, 'Plan').click();
  await button(desktop, 'Headset link').click();
  const code = await desktop.locator('[data-pairing-code]').innerText();
  const port = /adb reverse tcp:(\d+)/.exec((await desktop.getByText('adb reverse').textContent())!)![1];
  expect((await new AxeBuilder({ page: desktop }).include('dialog').analyze()).violations).toEqual([]);
  await desktop.keyboard.press('Escape');
  const wire = await cuttableWire(Number(port));

  await test.step('only the right code shows the plan, on a phone too', async () => {
    await headset.goto(wire.url);
    await typeCode(
      headset,
      code.replace(/\d$/, (digit) => String((Number(digit) + 1) % 10)),
    );
    await expect(headset.getByText('That is not the code')).toBeVisible();
    await expect(nameField(headset)).not.toHaveValue('Shared');
    await typeCode(headset, code);
    await expect(nameField(headset)).toHaveValue('Shared');
    await expect(linkStatus(desktop, 'Linked to 1 device')).toBeAttached();
    for (const name of ['Headset link', 'Enter VR']) await expect(button(headset, name)).toBeInViewport({ ratio: 1 });
    await headset.setViewportSize(desktop.viewportSize()!);
  });

  await test.step("edits flow both ways, and undo takes back one's own", async () => {
    await rename(desktop, 'From the desktop');
    await expect(nameField(headset)).toHaveValue('From the desktop');
    await button(headset, 'Add a circuit').click();
    await expect(dimmers(desktop)).toHaveCount(2);
    await button(desktop, 'Undo').click();
    await expect(nameField(headset)).toHaveValue('Shared');
    await expect(button(desktop, 'Undo')).toBeDisabled();
    await expect(dimmers(headset)).toHaveCount(2);
  });

  await test.step('the desktop shows where the wearer stands', async () => {
    await untilUsable(headset);
    await button(headset, 'Walk').click();
    // Inside the 4 x 3 m room.
    await expect(desktop.getByLabel(/^Headset, [0-3]\.\d m east and [0-2]\.\d m north/)).toBeAttached();
    await button(desktop, '3D').click();
    await expect(desktop.getByRole('img', { name: 'Headset', exact: true }).locator('polygon')).toBeInViewport();
    await button(desktop, 'Plan').click();
  });

  await test.step('both edit while the link is cut, are reloaded, and catch up', async () => {
    wire.cut();
    await expect(linkStatus(headset, 'Connecting')).toBeAttached();
    await expect(desktop.getByLabel(/^Headset, /)).toHaveCount(0);
    await rename(headset, 'From the headset');
    await button(headset, 'Add a circuit').click();
    await button(desktop, 'Add a circuit').click();
    wire.mend();
    for (const side of [desktop, headset]) await expect(dimmers(side)).toHaveCount(4);
    await expect(nameField(desktop)).toHaveValue('From the headset');

    wire.cut();
    await expect(linkStatus(headset, 'Connecting')).toBeAttached();
    await button(headset, 'Add a circuit').click();
    await headset.goto('about:blank');
    await rename(desktop, 'After the cut');
    await desktop.reload();
    wire.mend();
    await headset.goto(wire.url);
    await expect(dimmers(desktop)).toHaveCount(5);
    await expect(nameField(headset)).toHaveValue('After the cut');
    const plan = await downloadedPlan(desktop);
    expect(plan.files).toEqual(files);
    expect(await downloadedPlan(headset)).toEqual(plan);
  });

  await test.step('the headset follows to another plan, until it is unpaired', async () => {
    await openFiles(desktop, { 'other.json': JSON.stringify(barePlan({ name: 'Other' })) });
    await expect(nameField(headset)).toHaveValue('Other');
    await button(desktop, 'Headset link').click();
    await button(desktop, 'Unpair all and make a new code').click();
    await expect(headset.getByLabel('Pairing code')).toBeVisible();
    await desktop.keyboard.press('Escape');
    await rename(desktop, 'Private');
    await untilSaved(desktop);
    await expect(nameField(headset)).toHaveValue('Other');
  });
});
