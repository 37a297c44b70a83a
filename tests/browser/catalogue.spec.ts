import { expect, test } from '../support/page.ts';
import { ldtText } from '../support/photometry.ts';
import { smallPlan } from '../support/plans.ts';

test.use({ picture: 'none', viewport: { width: 1000, height: 600 } });

test("a catalogue light is found and placed, and a maker's file is added and edited", async ({ page, openApp }) => {
  await openApp(smallPlan());

  await page.getByRole('searchbox', { name: 'Find a light' }).fill('bath ip65');
  const offer = page.getByRole('button', { name: /^Bathroom downlight/ });
  await expect(offer).toContainText(/650 lm · 7.5 W · 3000 K\s+70° beam · generic/);
  await offer.press('Enter');
  await expect(offer).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('Enter');
  await expect(offer).toHaveAccessibleName(/1\s*placed/);

  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: "Add a maker's IES, LDT or GLDF" }).click();
  const text = ldtText({
    lampSets: [
      [1, 1000, 10],
      [1, 2000, 1],
    ],
  });
  await (await chooser).setFiles({ name: 'maker.LDT', mimeType: 'text/plain', buffer: Buffer.from(text) });
  const own = page.getByRole('button', { name: /^Test light/ });
  await expect(own).toContainText('628 lm · 10 W · 4000 K');
  await expect(page.getByText(/In its file, line 38: .* lm\/W/)).toBeVisible();
  await page.getByRole('combobox', { name: 'Lamps' }).selectOption({ index: 1 });
  await expect(own).toContainText('1257 lm · 1 W');

  await page.getByText('For the installer').click();
  const rating = page.getByRole('textbox', { name: 'IP rating' });
  await rating.fill('wet');
  await rating.press('Enter');
  await expect(page.getByText('Write it like IP44.')).toBeVisible();
  await rating.fill('44');
  await rating.press('Enter');
  await expect(rating).toHaveValue('IP44');
});
