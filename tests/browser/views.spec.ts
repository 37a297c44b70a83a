import { expect, test, untilUsable } from '../support/page.ts';
import { inspect } from '../support/picture.ts';
import { twoRooms } from '../support/two-rooms.ts';

test.use({ picture: 'none', viewport: { width: 900, height: 520 } });

test('Walk goes through a door by a click, stops at a wall, and obeys the settings', async ({ page, openApp }) => {
  await inspect(page);
  await openApp(twoRooms());
  await page.waitForFunction(() => window.luxwalk);
  const eye = () => page.evaluate(() => window.luxwalk.viewpoint.get().eye);
  const near = (point) => point.map((part) => expect.closeTo(part, 1));
  const show = (name) => page.getByRole('button', { name, exact: true }).click();

  const orbitEye = await eye();
  await show('Walk');
  await page.evaluate(() =>
    window.luxwalk.cameraRequest.set({ kind: 'pose', eye: [4, 2.9, 1.6], target: [5, 2.9, 1.6] }),
  );
  await page.locator('canvas').first().click();
  await expect.poll(eye).toEqual(near([5.75, 2.9, 1.6]));
  await page.keyboard.down('w');
  await expect.poll(eye).toEqual(near([7.9, 2.9, 1.6]));
  await page.keyboard.up('w');

  await show('Camera controls');
  await page.getByLabel('Eye height').fill('120 cm');
  await page.getByLabel('Eye height').press('Enter');
  await page.getByLabel('Keys to move').click();
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('Eye height')).toBeHidden();
  await page.keyboard.press('s', { delay: 200 });
  expect(await eye()).toEqual(near([7.9, 2.9, 1.2]));

  await show('3D');
  expect(await eye()).toEqual(near(orbitEye));
  await page.reload();
  await untilUsable(page);
  await show('Walk');
  await expect.poll(async () => (await eye())[2]).toBe(1.2);
});
