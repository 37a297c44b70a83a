import { polygonBounds } from '../../src/plan/polygon.ts';
import { button, downloadedPlan } from '../support/actions.ts';
import { expect, test } from '../support/page.ts';
import { FLAT_LABELS, flatPng } from '../support/plan-pictures.ts';
import { planOf } from '../support/plans.ts';

test.use({ picture: 'none' });

test('a picture becomes a home with named rooms, doors and windows, at the typed size', async ({ page, openApp }) => {
  await openApp(planOf());
  const dialog = page.getByRole('dialog');
  const field = (label: string) => dialog.getByLabel(label, { exact: true });
  async function type(label: string, text: string) {
    await field(label).fill(text);
    await field(label).press('Enter');
  }

  await page.getByRole('tab', { name: 'Home' }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Import or trace a file').click(),
  ]);
  await chooser.setFiles({
    name: 'flat.png',
    mimeType: 'image/png',
    buffer: Buffer.from(flatPng({ labels: FLAT_LABELS })),
  });
  await button(page, 'Find the rooms').click();

  await expect(dialog).toContainText('The scale comes from the sizes written', { timeout: 60_000 });
  await expect(dialog.getByRole('button', { name: /^Change this door/ })).toHaveCount(3);
  await expect(dialog.getByRole('button', { name: /^Change this window/ })).toHaveCount(2);
  // The living room, which is 4.5 × 5 m.
  const { x, y, width, height } = (await dialog.locator('image').boundingBox())!;
  await page.mouse.click(x + (width * 4) / 12, y + (height * 3) / 9);
  await type('Width', '450 cm');
  await expect(dialog).not.toContainText('The scale comes from');
  await expect(field('Width')).toHaveValue('4.50 m');
  await type('Name', 'Lounge');
  await button(page, 'Use these rooms').click();

  const labels = page.getByRole('img', { name: 'Dimensions and symbols' });
  await expect(labels.getByText('Lounge')).toBeVisible();
  const areas = (await labels.getByText('m²').allTextContents()).map(parseFloat).sort((a, b) => b - a);
  expect(areas).toEqual([22.5, 9.86, 6.8].map((area) => expect.closeTo(area, 0)));
  await expect(page.getByText('check them on site').first()).toBeVisible();
  const { rooms, openings } = await downloadedPlan(page);
  expect(rooms.map(({ name }) => name).sort()).toEqual(['Bathroom', 'Kök', 'Lounge']);
  expect(
    openings
      .map(({ kind }) => kind)
      .sort()
      .join(' '),
  ).toBe('door door door window window');
  const { min, max } = polygonBounds(rooms.find(({ name }) => name === 'Lounge').outline);
  expect(Math.abs(max[0] - min[0] - 4.5)).toBeLessThan(0.01);
});
