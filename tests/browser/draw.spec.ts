import { polygonArea } from '../../src/plan/polygon.ts';
import { button, canvasPoint, downloadedPlan, fill, luxAt, placeFixture } from '../support/actions.ts';
import { expect, test, untilReady } from '../support/page.ts';
import { planOf, smallPlan } from '../support/plans.ts';

test.use({ picture: 'none' });

test('an L-shaped room is drawn with typed lengths, given a door and lit', async ({ page, openApp }) => {
  await openApp(planOf());
  await button(page, 'Start drawing').click();
  const legs = [
    ['2,4 m', 'Right'],
    ['150cm', 'Up'],
    ['1000 mm', 'Left'],
    [`5' 0"`, 'Up'],
    ['1.4', 'Left'],
  ];
  for (const [length, arrow] of legs) {
    await page.getByLabel('Next length').fill(length);
    await page.keyboard.press(`Arrow${arrow}`);
  }
  await page.keyboard.press('Enter');
  // 2.4 x 1.5 and 1.4 x 1.524.
  await expect(page.getByRole('region', { name: 'Properties' })).toContainText('5.7 m²');

  await button(page, 'Door').click();
  await page.keyboard.press('f');
  await page.mouse.click(...(await canvasPoint(page, [0.8, -0.06])));
  await fill(page, 'Width', '80 cm');
  await fill(page, 'Width', '70 cm');
  // The field still has the focus.
  await page.keyboard.press('Control+z');
  await placeFixture(page, /Downlight, wide/, [0.7, 0.8]);
  await untilReady(page);
  expect(await luxAt(page, [0.7, 0.4])).toBeGreaterThan(30);

  const plan = await downloadedPlan(page);
  expect(polygonArea(plan.rooms[0].outline)).toBeCloseTo(2.4 * 1.5 + 1.4 * 1.524, 4);
  expect(plan.walls).toHaveLength(6);
  expect(plan.openings).toMatchObject([{ kind: 'door', width: 0.8 }]);
});

test('fixtures and walls are dragged, typed, aimed, repeated and deleted', async ({ page, openApp }) => {
  await openApp(smallPlan());
  await button(page, 'Plan').click();
  async function drag(from, to) {
    await page.mouse.move(...(await canvasPoint(page, from)));
    await page.mouse.down();
    await page.mouse.move(...(await canvasPoint(page, to)), { steps: 3 });
    await page.mouse.up();
  }

  await drag([2, 1.5], [1, 1]);
  await expect(page.getByLabel('From West wall')).toHaveValue(/^(0\.99|1\.0[01]) m$/);
  await fill(page, 'From West wall', '50 cm');
  await fill(page, 'From South wall', 'near');
  await expect(page.getByRole('alert')).toContainText('Type a length');
  await fill(page, 'From South wall', '1');
  await button(page, 'Point at…').click();
  await page.mouse.click(...(await canvasPoint(page, [0.5, 2.5])));
  await page.getByText('Repeat in a row or grid').click();
  await button(page, 'Add 2 copies').click();
  await page.mouse.click(...(await canvasPoint(page, [1.5, 1])));
  await page.keyboard.press('Delete');
  await drag([-0.05, 2], [-0.45, 2.2]);

  const plan = await downloadedPlan(page);
  // Aimed at the floor 1.5 m north of it, from 2.5 m up.
  const aimed = { tilt: expect.closeTo(31, -0.5), rotation: expect.closeTo(90, -0.5) };
  expect(plan.fixtures).toMatchObject([
    { tag: 'L1', position: [expect.closeTo(0.5, 6), expect.closeTo(1, 6), 2.5], ...aimed },
    { tag: 'L3', position: [expect.closeTo(2.5, 6), expect.closeTo(1, 6), 2.5], ...aimed },
  ]);
  expect(polygonArea(plan.rooms[0].outline)).toBeCloseTo(4.4 * 3, 1);
});

test('a room is taped in its properties, which leave the zoom as it is', async ({ page, openApp }) => {
  const home = smallPlan();
  await openApp({ ...home, rooms: [{ ...home.rooms[0], dimensionsFrom: 'scan' }] });
  await button(page, 'Plan').click();
  const widthPx = async () => (await canvasPoint(page, [4, 0]))[0] - (await canvasPoint(page, [0, 0]))[0];
  const before = await widthPx();
  await page.mouse.click(...(await canvasPoint(page, [1, 0.8])));
  await expect(page.getByText('come from a scan')).toBeVisible();
  expect(await widthPx()).toBeCloseTo(before, 1);

  await page.getByLabel('South side').fill('4.10');
  await page.getByLabel('East side').fill('295 cm');
  await page.getByLabel('North side').fill('4.12');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toContainText('the north side comes to 0.02 m more than the south side');
  await button(page, 'Share out the 0.02 m').click();
  await expect(page.getByText('Checked with a tape')).toBeVisible();
  await button(page, '3D').click();
  await button(page, 'Plan').click();
  expect(await widthPx()).toBeCloseTo(before, 1);
  expect(polygonArea((await downloadedPlan(page)).rooms[0].outline)).toBeCloseTo(4.11 * 2.95, 3);
});
