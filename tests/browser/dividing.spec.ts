import { button, canvasPoint } from '../support/actions.ts';
import { expect, test } from '../support/page.ts';
import { rectangle, smallPlan, walledRoom } from '../support/plans.ts';

test('a name typed before Enter finishes the dividing line and names the room', async ({ page, openApp }) => {
  await openApp(smallPlan(walledRoom(rectangle(6, 5))));
  await button(page, 'Plan').click();
  await page.getByRole('tab', { name: 'Home' }).click();
  await button(page, 'Divide room').click();
  for (const y of [1, 4]) await page.mouse.click(...(await canvasPoint(page, [4, y])));
  await page.keyboard.type('Office\n');
  await expect(page.getByRole('img', { name: 'Dimensions and symbols' }).getByText('Office')).toBeVisible();
});
