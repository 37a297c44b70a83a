import { AxeBuilder } from '@axe-core/playwright';
import { button, canvasPoint, downloadedPlan, fill } from '../support/actions.ts';
import { expect, test } from '../support/page.ts';
import { rectangle, smallPlan, walledRoom } from '../support/plans.ts';

test.use({ picture: 'none' });

test('an attic is added, measured, divided and reached by stairs', async ({ page, openApp }) => {
  await openApp(smallPlan(walledRoom(rectangle(6, 5))));
  const click = async (...places) => {
    for (const place of places) await page.mouse.click(...(await canvasPoint(page, place)));
  };
  await button(page, 'Plan').click();
  await page.getByRole('tab', { name: 'Home' }).click();
  await expect(page.getByLabel('Storey', { exact: true })).toBeHidden();
  await page.getByText('Storeys', { exact: true }).click();
  await button(page, 'Add on top').click();
  await fill(page, 'Floor level', '2');
  await expect(page.getByRole('alert')).toContainText('0.50 m below the ceiling');
  await page.keyboard.press('Escape');

  await button(page, 'Slope').click();
  await expect(page.getByTestId('ghost-storey')).toBeVisible();
  await click([3, 0.3]);
  await fill(page, 'Wall height', '0.6');
  await fill(page, 'Wall to top', '2');
  await expect(page.getByLabel('Pitch')).toHaveValue('45');

  await button(page, 'Divide room').click();
  await click([4, 0], [4, 5]);
  await expect(page.getByLabel('Name', { exact: true })).toBeFocused();
  await page.keyboard.type('Study\n');
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await button(page, 'Storey below').click();
  await button(page, 'Stairs').click();
  await click([0, 0.5], [0, 4]);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Properties' })).toContainText('15 steps up to First floor');
  await page.keyboard.press('PageUp');
  await expect(page.getByText('Down', { exact: true })).toBeVisible();

  const { rooms, voids } = await downloadedPlan(page);
  expect(rooms.at(-1)).toMatchObject({ name: 'Study', slopes: [{ height: 0.6 }] });
  expect(voids).toHaveLength(1);
});
