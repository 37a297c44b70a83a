import { button } from '../support/actions.ts';
import { ATTIC, house } from '../support/attic-house.ts';
import { expect, test } from '../support/page.ts';

test.use({ picture: 'none' });

test('a finding on another storey is mended by its button, and undone in one step', async ({ page, openApp }) => {
  await openApp(house({ switches: [{ id: 'lost', name: 'Landing', ...ATTIC, position: [6.05, 3, 1.1] }] }));
  await page.getByRole('tab', { name: 'Checks' }).click();
  const finding = page.getByRole('button', { name: /Attic: Landing is inside the wall/ });
  await expect(finding).toBeVisible();
  await button(page, 'Put it on the wall').click();
  await expect(finding).toBeHidden();
  await page.keyboard.press('ControlOrMeta+z');
  await expect(finding).toBeVisible();
});
