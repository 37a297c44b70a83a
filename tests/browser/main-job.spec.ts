import { button, downloaded, downloadedPlan, dropFile, luxAt, placeFixture } from '../support/actions.ts';
import { serve } from '../support/cli.ts';
import { expect, test, untilUsable } from '../support/page.ts';
import { iesText } from '../support/photometry.ts';
import { smallPlan } from '../support/plans.ts';
import { Headset } from '../support/xr.ts';
import { readCsv } from '../unit/report/readers.ts';

test.use({ picture: 'none' });

test.describe(() => {
  test.use({ picture: 'undrawn' });

  test('plan a light, walk through in VR, and export the report', async ({ page, openApp }) => {
    const headset = await Headset.install(page);
    await openApp(smallPlan());
    await button(page, 'Plan').click();
    const spot = [0.8, 1.2];
    const before = await luxAt(page, spot);

    await test.step('a new fixture raises the lux, and undo and redo follow', async () => {
      await placeFixture(page, /Downlight, wide/, [0.8, 0.8]);
      const lit = await luxAt(page, spot);
      // 650 lm in a 60° beam is about 600 cd, which gives some 90 lx from 2.5 m.
      expect(lit - before).toBeGreaterThan(60);
      await button(page, 'Undo').click();
      await expect.poll(() => luxAt(page, spot)).toBeLessThan(before * 1.1);
      await button(page, 'Redo').click();
      await expect.poll(() => luxAt(page, spot)).toBeGreaterThan(lit * 0.9);
    });

    await page.reload();
    await untilUsable(page);
    const added = (await downloadedPlan(page)).fixtures[1];
    expect(added).toMatchObject({ tag: 'L2', position: [expect.closeTo(0.8, 1), expect.closeTo(0.8, 1), 2.5] });

    await test.step('in VR: teleport, select by gaze, switch a circuit', async () => {
      await headset.enter({ width: 240, height: 120 });
      await headset.teleport([2.2, 1.6]);
      expect(await headset.eye()).toEqual([2.2, 1.6, 1.6].map((metres) => expect.closeTo(metres, 1)));
      await headset.openMenu();
      await headset.useControl('Ceiling');
      await headset.press('x-button', 'left');
      await headset.gazeAt(added.position);
      expect((await headset.panel('label')).texts).toContain('L2');
      await headset.leave();
      await expect(page.getByRole('switch', { name: 'Ceiling', exact: true })).not.toBeChecked();
    });

    await button(page, 'Export').click();
    await page.getByRole('radio', { name: 'CSV' }).check();
    const rows = readCsv(await downloaded(page, () => button(page, 'Download CSV').click()));
    expect(rows).toHaveLength(2);
    expect(rows[1]).toMatchObject({
      id: added.id,
      tag: 'L2',
      x_mm: String(Math.round(added.position[0] * 1000)),
      z_mm: '2500',
    });
  });
});

test('a dropped file adds a luminaire; a broken one is named, and the plan is untouched', async ({ page, openApp }) => {
  await openApp(smallPlan());
  const before = await downloadedPlan(page);

  await dropFile(page, 'cut.ies', iesText({}).slice(0, -12));
  await expect(page.getByRole('alert').filter({ hasText: 'cut.ies' })).toContainText(/line \d+/);
  await dropFile(page, 'tall.json', JSON.stringify({ ...before, rooms: [{ ...before.rooms[0], height: 2600 }] }));
  await expect(page.getByRole('alert').filter({ hasText: 'tall.json' })).toContainText('millimetres?');
  expect(await downloadedPlan(page)).toEqual(before);

  await dropFile(page, 'SPOT.IES', iesText({}));
  await button(page, 'Place it').click();
  await page.keyboard.press('Enter');
  const { luminaires, fixtures, files } = await downloadedPlan(page);
  expect([luminaires[1].photometry, files[0].id, fixtures[1].luminaire]).toEqual([
    'SPOT.IES',
    'SPOT.IES',
    luminaires[1].id,
  ]);
});

test('without WebGL2 the page says so, and the plan can be downloaded', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  const server = await serve();
  try {
    await page.goto(server.url);
    await expect(page.locator('html')).toHaveAttribute('data-luxwalk', 'error');
    await expect(page.getByRole('alert')).toContainText('WebGL2');
    const plan = JSON.parse(String(await downloaded(page, () => button(page, 'Download the file').click())));
    expect(plan.fixtures.length).toBeGreaterThanOrEqual(40);
  } finally {
    server.stop();
  }
});
