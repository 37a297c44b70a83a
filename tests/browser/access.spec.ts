import { AxeBuilder } from '@axe-core/playwright';
import { button, downloadedPlan } from '../support/actions.ts';
import { expect, test } from '../support/page.ts';
import { smallPlan } from '../support/plans.ts';

test.use({ picture: 'none' });

const home = smallPlan({
  openings: [{ id: 'door', wall: 'room-w1', kind: 'door', offset: 1, width: 0.8, height: 2 }],
  furniture: [{ id: 'desk', name: '<b>Desk</b>', kind: 'desk', position: [2, 2.6, 0], size: [1.4, 0.7, 0.74] }],
  taskAreas: [
    {
      id: 'work',
      name: 'Work',
      outline: [
        [1.4, 2.3],
        [2.6, 2.3],
        [2.6, 2.9],
        [1.4, 2.9],
      ],
      height: 0.74,
      targetLux: 500,
    },
  ],
  scenes: [{ id: 'dusk', name: 'Dusk', circuits: [{ id: 'c1', level: 0.2 }] }],
});

test('axe finds no serious fault in any panel or dialog', async ({ page, openApp }) => {
  await openApp(home);
  const faults = [];
  async function inspect(where, within?) {
    // The builder would load axe into the page again, twice each time, which takes longer than its rules.
    const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
    const builder = new AxeBuilder({ page, axeSource }).options({ resultTypes: ['violations'] }).setLegacyMode();
    const { violations } = await (within ? builder.include(within) : builder).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    faults.push(...serious.map(({ id, nodes }) => `${where}: ${id}: ${nodes[0].html}`));
  }

  await inspect('at first');
  for (const tab of ['Rooms', 'Checks', 'Home']) {
    await page.getByRole('tab', { name: tab }).click();
    await inspect(tab, 'aside');
  }
  await page.getByText('List of everything').click();
  for (const [list, name] of [
    ['Fixtures', /^L1/],
    ['Rooms', /^room/],
    ['Walls and columns', /^Wall 1/],
    ['Doors and windows', /^Door,/],
    ['Furniture', /^<b>Desk<\/b>/],
  ]) {
    await page.getByLabel('Show', { exact: true }).selectOption({ label: list });
    await page.getByRole('tabpanel').getByRole('button', { name }).click();
    await inspect(list, 'main');
  }
  for (const name of await page
    .locator('header [aria-haspopup]')
    .evaluateAll((all) => all.map((one) => one.ariaLabel ?? one.textContent.trim()))) {
    await button(page, name).click();
    await expect(page.getByRole('dialog'), name).toBeVisible();
    await inspect(name, '[role=dialog], dialog');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
  }
  for (const path of [['Help and shortcuts'], ['Export'], ['File', 'New…'], ['File', 'My homes…']]) {
    for (const name of path) await button(page, name).click();
    await expect(page.locator('dialog')).toBeVisible();
    await inspect(path.at(-1), 'dialog');
    await page.keyboard.press('Escape');
  }
  expect(faults).toEqual([]);
});

test('a fixture is placed, moved and deleted by keyboard alone', async ({ page, openApp }) => {
  await openApp(smallPlan({ fixtures: [] }));
  const card = page.getByRole('button', { name: /Downlight, narrow/ }).first();
  for (let tabs = 0; tabs < 40 && !(await card.evaluate((element) => element === document.activeElement)); tabs++)
    await page.keyboard.press('Tab');
  for (const key of ['Enter', 'Enter', 'ArrowRight', 'ArrowRight', 'Shift+ArrowUp', 'Control+d', 'Delete'])
    await page.keyboard.press(key);
  expect((await downloadedPlan(page)).fixtures).toMatchObject([
    { position: [2.1, 1.51, 2.5].map((metres) => expect.closeTo(metres, 6)) },
  ]);
});

test('the layout fits a phone, a tablet and a wide monitor, and no panel covers the picture', async ({
  page,
  openApp,
}) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await openApp(home);
  for (const [width, height] of [
    [375, 667],
    [820, 600],
    [2200, 500],
  ]) {
    await page.setViewportSize({ width, height });
    for (const name of ['Plan', '3D', 'Walk', 'Export', 'Enter VR'])
      await expect(button(page, name)).toBeInViewport({ ratio: 1 });
    const canvas = await page.locator('main canvas').boundingBox();
    expect((canvas.width * canvas.height) / (width * height)).toBeGreaterThan(0.6);
  }

  await button(page, 'Plan').click();
  await page.keyboard.press('Control+a');
  await button(page, 'Side panel').click();
  await page.getByRole('tab', { name: 'Home' }).click();
  await button(page, 'Room').click();
  const parts = [
    page.locator('main canvas'),
    page.getByRole('region', { name: 'Properties' }),
    page.getByRole('group', { name: 'Current tool' }),
  ];
  for (const [width, height] of [
    [768, 1024],
    [1024, 768],
  ]) {
    await page.setViewportSize({ width, height });
    const [picture, ...panels] = await Promise.all(parts.map((part) => part.boundingBox()));
    expect(Math.min(picture.width, picture.height)).toBeGreaterThan(450);
    for (const { x, y } of panels) expect(x >= picture.x + picture.width || y >= picture.y + picture.height).toBe(true);
  }
});
