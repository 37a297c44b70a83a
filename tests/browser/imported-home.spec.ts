import { polygonArea } from '../../src/plan/polygon.ts';
import { button, canvasPoint, downloadedPlan, dropFile, placeFixture } from '../support/actions.ts';
import { dxfLoop, dxfText } from '../support/drawings.ts';
import { lRoom, stlText } from '../support/models.ts';
import { expect, test } from '../support/page.ts';
import { planOf, rectangle } from '../support/plans.ts';
import { Headset } from '../support/xr.ts';

test.use({ picture: 'none' });

const near = (point) => point.map((metres) => expect.closeTo(metres, 1));

test('a dropped model carries a fixture, and can be teleported through but not out of', async ({ page, openApp }) => {
  const headset = await Headset.install(page);
  await openApp(planOf());
  await dropFile(page, 'home.stl', stlText(lRoom()));
  await button(page, 'Check the rooms').click();
  // The middle of an L-shaped room is a wall.
  await button(page, 'Room 1').press('Enter');
  await page.getByLabel('Name', { exact: true }).fill('Lounge');
  await page.keyboard.press('Enter');
  await button(page, 'Use these rooms').click();
  await expect(page.getByLabel('Project name')).toHaveValue('home');
  expect((await downloadedPlan(page)).rooms.map(({ name }) => name)).toEqual(['Lounge']);
  await button(page, 'Plan').click();
  await placeFixture(page, /Downlight, wide/, [1, 1]);
  await expect(page.getByLabel('From West wall')).toHaveValue(/^(0\.9|1\.0)\d+ m$/);
  await expect(page.getByLabel('Height above the floor')).toHaveValue('2.50 m');

  await headset.enter({ width: 240, height: 120 });
  await headset.teleport([1, 1.2]);
  expect(await headset.eye()).toEqual(near([1, 1.2, 1.6]));
  await headset.teleport([-1, 1.2]);
  expect(await headset.eye()).toEqual(near([1, 1.2, 1.6]));
});

test('drawing snaps to the lines of a DXF, and a PNG goes under the plan', async ({ page, openApp }) => {
  await openApp(planOf());
  await dropFile(page, 'room.dxf', dxfText(dxfLoop('Walls', rectangle(4123, 3057))));
  await button(page, 'Trace it').click();
  await expect(page.locator('.underlay path')).toHaveCount(1);
  await page.keyboard.press('Escape');
  await page.getByRole('tab', { name: 'Home' }).click();
  await button(page, 'Room').click();
  for (const corner of [
    [0.03, 0.03],
    [4.1, 3.03],
  ])
    await page.mouse.click(...(await canvasPoint(page, corner)));
  await page.keyboard.press('Enter');
  expect(polygonArea((await downloadedPlan(page)).rooms[0].outline)).toBeCloseTo(4.123 * 3.057, 3);

  await dropFile(page, 'photo.png', await page.screenshot({ clip: { x: 0, y: 0, width: 200, height: 100 } }));
  await button(page, 'Trace it').click();
  await expect(page.locator('.underlay image')).toHaveAttribute('width', '200');
});
