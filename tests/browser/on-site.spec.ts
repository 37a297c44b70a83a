import { button, canvasPoint, downloadedPlan, fill } from '../support/actions.ts';
import { lKitchen } from '../support/l-kitchen.ts';
import { expect, test } from '../support/page.ts';

test.use({ picture: 'none' });

test('an outlet is marked and feeds a track, whose length and heads are typed', async ({ page, openApp }) => {
  await openApp(lKitchen({ outlets: [] }));
  await button(page, 'Plan').click();
  await page.getByRole('tab', { name: 'Home' }).click();
  await page.getByText('Wiring and joists that are there').click();
  await button(page, 'Ceiling outlet').click();
  await page.mouse.click(...(await canvasPoint(page, [1.5, 2])));
  await fill(page, 'From West wall', '1.6');
  await fill(page, 'From South wall', '1.9');
  await expect(page.getByText('0 kept, 0 new, 1 blanked')).toBeVisible();

  await page.getByRole('tab', { name: 'Lights' }).click();
  await page.getByText('Draw a track or a strip').click();
  await page.getByRole('tabpanel').getByRole('button', { name: 'Track', exact: true }).click();
  await page.mouse.click(...(await canvasPoint(page, [1.65, 1.95])));
  await page.keyboard.type('1.3');
  await page.keyboard.press('ArrowRight');
  await fill(page, 'Length', '2.4');
  await button(page, 'Add a head').click();
  await button(page, 'Space evenly').click();
  await page.getByRole('button', { name: /^L1 0.40 m from the west end/ }).click();
  await fill(page, 'Along Track TR1, from its west end', '25 cm');

  const { outlets, tracks, fixtures } = await downloadedPlan(page);
  expect(tracks).toMatchObject([{ from: [1.6, 1.9, 2.6], to: [4, 1.9, 2.6], outlet: outlets[0].id }]);
  expect(fixtures.map(({ position, track }) => [position[0], track])).toEqual(
    [1.85, 2.8, 3.6].map((x) => [x, tracks[0].id]),
  );
});
