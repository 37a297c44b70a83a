import { AxeBuilder } from '@axe-core/playwright';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { button, downloadedPlan } from '../support/actions.ts';
import { scratchFolder } from '../support/cli.ts';
import { TINY_IES } from '../support/full-plan.ts';
import { expect } from '../support/page.ts';
import { smallPlan } from '../support/plans.ts';
import {
  barePlan,
  database,
  dimmers,
  fileMenu,
  nameField,
  openFiles,
  rename,
  test,
  untilSaved,
} from '../support/storage.ts';

test('a served plan keeps its edits over a reload, and gives way to a changed file', async ({ page, openApp }) => {
  const path = join(scratchFolder(), 'home.json');
  writeFileSync(path, JSON.stringify(barePlan({ name: 'On disk' })));
  await openApp(path);
  await rename(page, 'My edit');
  await untilSaved(page);
  await page.reload();
  await expect(nameField(page)).toHaveValue('My edit');

  writeFileSync(path, JSON.stringify(barePlan({ name: 'Changed on disk' })));
  await page.reload();
  await expect(nameField(page)).toHaveValue('Changed on disk');
  await button(page, 'Go back to my edits').click();
  await expect(nameField(page)).toHaveValue('My edit');
});

test('a plan opens with its photometry and downloads as one file; a broken one changes nothing', async ({
  page,
  openApp,
}) => {
  await openApp(barePlan());
  const plan = JSON.stringify(barePlan({ name: 'Opened', luminaires: [{ id: 'l1', photometry: 'lamps/Spot.ies' }] }));
  const badMesh = { models: [{ id: 'm', mesh: 'home.mesh' }], files: [{ id: 'home.mesh', base64: 'AAAA' }] };
  const refusals: [Record<string, string>, RegExp][] = [
    [{ 'model.json': JSON.stringify(barePlan(badMesh)) }, /^home\.mesh: /],
    [{ 'cut.json': plan.slice(0, 100) }, /^cut\.json: .*(cut off|ends)/],
    [{ 'alone.json': plan }, /^alone\.json: .*"lamps\/Spot\.ies": it did not come with the plan/],
    [{ 'home.json': plan, 'spot.ies': TINY_IES.slice(0, -8) }, /^lamps\/Spot\.ies: /],
  ];
  for (const [files, message] of refusals) {
    await openFiles(page, files);
    await expect(page.getByText(message)).toBeVisible();
  }
  expect(await downloadedPlan(page)).toEqual(barePlan());

  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
      return transfer;
    },
    { 'SPOT.IES': TINY_IES, 'HOME.JSON': plan },
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(nameField(page)).toHaveValue('Opened');
  await untilSaved(page);
  await page.reload();
  await expect(nameField(page)).toHaveValue('Opened');
  await rename(page, 'Saved again');
  await untilSaved(page);
  expect(Object.keys(await database(page)).filter((key) => key.startsWith('file/'))).toHaveLength(1);
  expect((await downloadedPlan(page)).files).toEqual([{ id: 'lamps/Spot.ies', base64: btoa(TINY_IES) }]);
});

test.describe(() => {
  test.use({ picture: 'full' });

  test('plans have thumbnails, and can be duplicated, opened, deleted and restored', async ({ page, openApp }) => {
    await openApp(smallPlan({ name: '<b>Flat</b>' }));
    await fileMenu(page, 'My homes');
    const cards = page.getByRole('list', { name: 'Saved in this browser' }).getByRole('listitem');
    await expect(cards.locator('img')).toHaveJSProperty('naturalWidth', 400);
    const brightest = await cards.locator('img').evaluate((image: HTMLImageElement) => {
      const context = new OffscreenCanvas(400, 250).getContext('2d')!;
      context.drawImage(image, 0, 0);
      return context
        .getImageData(0, 0, 400, 250)
        .data.reduce((most, value, i) => (i % 4 === 1 ? Math.max(most, value) : most), 0);
    });
    expect(brightest).toBeGreaterThan(80);
    await button(page, 'Duplicate <b>Flat</b>').click();
    await expect(cards.locator('img')).toHaveCount(2);
    await button(page, 'Open <b>Flat</b> (copy)').click();
    await expect(nameField(page)).toHaveValue('<b>Flat</b> (copy)');
    await rename(page, 'Copy');
    await untilSaved(page);
    await button(page, 'Add a circuit').click();

    await fileMenu(page, 'My homes');
    await button(page, 'Delete Copy').click();
    await expect(cards).toHaveCount(1);
    await expect(nameField(page)).toHaveValue('<b>Flat</b>');
    await expect(page.getByRole('list', { name: 'Deleted' })).toContainText('Copy');
    expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);
    await button(page, 'Restore Copy').click();
    await button(page, 'Open Copy').click();
    await expect(dimmers(page)).toHaveCount(2);

    await fileMenu(page, 'Earlier versions');
    await button(page, /^Restore /)
      .first()
      .click();
    await expect(dimmers(page)).toHaveCount(1);
    await button(page, 'Undo').click();
    await expect(dimmers(page)).toHaveCount(2);

    await fileMenu(page, 'My homes');
    await button(page, 'Delete <b>Flat</b>').click();
    await button(page, /^Erase/).click();
    await button(page, /^Yes, erase/).click();
    await expect(page.getByText('Erased “<b>Flat</b>”')).toBeVisible();
    expect(Object.keys(await database(page)).filter((key) => key.includes('/file-'))).toEqual([]);
  });
});

test('a share link carries the plan in its fragment, or says that it is too large', async ({
  page,
  context,
  openApp,
}) => {
  const url = await openApp(barePlan());
  await rename(page, 'Küche');
  await fileMenu(page, 'Share as a link');
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  await page.keyboard.press('Escape');
  const noise = createHash('shake256', { outputLength: 60_000 }).digest('base64');
  await openFiles(page, {
    'large.json': JSON.stringify(barePlan({ name: 'Large', files: [{ id: 'x', base64: noise }] })),
  });
  await expect(nameField(page)).toHaveValue('Large');
  await fileMenu(page, 'Share as a link');
  await expect(page.getByText('too large for a link')).toBeVisible();

  const friend = await context.newPage();
  await friend.goto(link);
  await expect(friend).toHaveURL(url);
  expect(await downloadedPlan(friend)).toEqual(barePlan({ name: 'Küche' }));
  await friend.goto(link.slice(0, -20));
  await expect(friend.getByText('The shared link: it is cut off or damaged')).toBeVisible();
  await expect(nameField(friend)).toHaveValue('Küche');
});
