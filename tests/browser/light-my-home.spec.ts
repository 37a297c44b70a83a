import AxeBuilder from '@axe-core/playwright';
import { button, canvasPoint, downloaded } from '../support/actions.ts';
import { lKitchen } from '../support/l-kitchen.ts';
import { expect, test } from '../support/page.ts';
import { flatPng } from '../support/plan-pictures.ts';

test.use({ picture: 'none' });

const MOST_ACTIONS = 45;

/** Where each piece goes in the flat of `flatPng`, whose living room has the kitchen along its west wall. */
const FURNITURE = [
  ['Kitchen counter', [2.3, 5.9]],
  ['Wall cabinet', [2.2, 5.9]],
  ['Table', [4.4, 5.6]],
  ['Sofa', [5.2, 2.4]],
  ['Bed', [9.6, 5.6]],
  ['Bath', [9.7, 3]],
  ['Basin', [8.3, 3.8]],
  ['Mirror', [8.3, 3.9]],
] as const;

test(`from a picture of a plan to a lit home and its PDF, in at most ${MOST_ACTIONS} actions`, async ({
  page,
  openApp,
}) => {
  // The page counts them itself: every click, every key, and every field or file chooser that is filled.
  await page.addInitScript(() => {
    globalThis.actions = 0;
    const count = () => void globalThis.actions++;
    for (const type of ['pointerdown', 'keydown']) addEventListener(type, count, true);
    addEventListener(
      'input',
      ({ target }) => (target as Element).matches('[type=radio], [type=checkbox]') || count(),
      true,
    );
  });
  await openApp();
  const dialog = page.getByRole('dialog');
  const guide = page.getByRole('region', { name: 'First steps' });

  await test.step('bring in the picture, and give its scale', async () => {
    await page.getByRole('tab', { name: 'Home' }).click();
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      button(page, 'Import or trace a file').click(),
    ]);
    await chooser.setFiles({ name: 'flat.png', mimeType: 'image/png', buffer: Buffer.from(flatPng()) });
    await button(page, 'Find the rooms').click();
    await expect(dialog).toContainText('The scale is a guess', { timeout: 60_000 });
    const { x, y, width, height } = (await dialog.locator('image').boundingBox())!;
    await page.mouse.click(x + (width * 4) / 12, y + (height * 3) / 9);
    await dialog.getByLabel('Width', { exact: true }).fill('4.5');
    await page.keyboard.press('Enter');
    await button(page, 'Use these rooms').click();
    await expect(guide).toContainText('Next: the lights');
  });

  await test.step('furnish it', async () => {
    for (const [name, place] of FURNITURE) {
      await button(page.getByRole('tabpanel'), name).first().click();
      await page.mouse.click(...(await canvasPoint(page, place)));
      await expect(page.getByRole('region', { name: 'Properties' }).getByRole('heading').first()).toHaveText(name);
      // The first piece's properties take the right of the plan's place.
      if (name === FURNITURE[0][0]) await button(page, 'Show the whole home').click();
    }
  });

  await test.step('light it, as one edit', async () => {
    await button(guide, 'Light my home').click();
    const balanced = dialog.getByRole('region', { name: 'Balanced' });
    await expect(balanced).toContainText('All 6 places are well lit', { timeout: 120_000 });
    await button(balanced, 'Use Balanced').click();
    await expect(button(page, 'Undo')).toHaveAttribute('title', 'Undo Light my home');
    const verdicts = page.getByRole('list', { name: 'Rooms and their task areas' });
    for (const name of ['Counter', 'Table', 'Face at the mirror'])
      await expect(verdicts).toContainText(`${name}: well lit`, { timeout: 60_000 });
    await expect(guide).toContainText('hand it over', { timeout: 60_000 });
  });

  await button(page, 'Export').click();
  const pdf = await downloaded(page, () => button(page, 'Download PDF').click());
  expect(pdf.subarray(0, 5).toString()).toBe('%PDF-');

  const actions = await page.evaluate(() => globalThis.actions);
  console.log(`From the picture to the PDF took ${actions} actions.`);
  expect(actions).toBeGreaterThan(2 * FURNITURE.length);
  expect(actions).toBeLessThanOrEqual(MOST_ACTIONS);
});

test('a design is cancelled, previewed without changing the plan, and undone in one step', async ({
  page,
  openApp,
}) => {
  await openApp(lKitchen());
  const dialog = page.getByRole('dialog', { name: 'Light my home' });
  await button(page, 'Light my home').click();
  await button(dialog, 'Cancel').click();
  await expect(dialog).toBeHidden();

  await button(page, 'Light my home').click();
  await button(dialog, 'Preview Balanced').click({ timeout: 120_000 });
  const preview = page.getByRole('region', { name: 'Preview of a design' });
  await expect(preview).toContainText('under the wall cabinets');
  await expect(button(page, 'Undo')).toBeDisabled();
  await page.keyboard.press('Escape');
  await expect(dialog.getByRole('region', { name: 'Least work' })).toContainText('Existing outlets only');
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);

  await button(dialog, 'Use Balanced').click();
  await expect(page.getByRole('list', { name: 'Rooms and their task areas' })).toContainText('Counter: well lit');
  await button(page, 'Undo').click();
  await expect(button(page, 'Undo')).toBeDisabled();
  await expect(page.getByRole('region', { name: 'First steps' })).toContainText('Next: the lights');
});
