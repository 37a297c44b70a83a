import type { Page } from '@playwright/test';
import PDFDocument from 'pdfkit';
import { buffer } from 'node:stream/consumers';
import { button, canvasPoint } from '../support/actions.ts';
import { twoRoomsDxf } from '../support/drawings.ts';
import { ball, box, glbOf, gltfDocument, L_LIGHT, lRoom, moved, mtlText, objText, part } from '../support/models.ts';
import { expect, test, untilReady } from '../support/page.ts';
import { planOf, smallPlan } from '../support/plans.ts';

test.use({ picture: 'none' });

async function choose(page: Page, files: Record<string, Uint8Array | string>) {
  await page.getByRole('tab', { name: 'Home' }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Import or trace a file').click(),
  ]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
  );
}

/** Clicks the underlay at fractions of its width and height, from its top left. */
async function clickDrawing(page: Page, across: number, down: number) {
  // Waits for the view to come to rest.
  await canvasPoint(page, [0, 0]);
  const { x, y, width, height } = (await page.locator('.underlay image').boundingBox())!;
  await page.mouse.click(x + across * width, y + down * height);
}

const roomLabel = (page: Page) => page.getByRole('img', { name: 'Dimensions and symbols' }).getByText('m²');

test('a drawing is scaled by a known length and traced', async ({ page, openApp }) => {
  await openApp(planOf());
  // On its second page, walls whose centre lines are 4.12 × 3.09 m.
  const pdf = new PDFDocument({ size: [800, 600] });
  pdf.text('Notes').addPage().lineWidth(6).rect(80, 60, 400, 300).stroke().end();
  await choose(page, { 'flat.PDF': await buffer(pdf) });
  await page.getByLabel('Page, of 2').fill('2');
  await page.getByLabel('Page, of 2').press('Enter');
  await button(page, 'Trace it').click();

  await expect(page.getByText('Set the scale: click both ends')).toBeVisible();
  await clickDrawing(page, 0.1, 0.6);
  await clickDrawing(page, 0.6, 0.6);
  await page.getByLabel('Real length').fill('412 cm');
  await page.keyboard.press('Enter');
  await expect.poll(async () => parseFloat(await page.getByLabel('Whole width').inputValue())).toBeCloseTo(8.24, 0);

  await button(page, 'Draw walls over it').first().click();
  for (const [across, down] of [
    [0.1, 0.6],
    [0.6, 0.6],
    [0.6, 0.1],
    [0.1, 0.1],
    [0.1, 0.6],
  ])
    await clickDrawing(page, across, down);
  // The drawn walls are 0.06 m thick, which leaves 4.06 × 3.03 m, and a click is right to a pixel or two.
  expect(Math.abs(parseFloat((await roomLabel(page).textContent())!) / 12.3 - 1)).toBeLessThan(0.03);

  await choose(page, {
    'photo.jpg': await page.screenshot({ type: 'jpeg', clip: { x: 0, y: 0, width: 200, height: 100 } }),
  });
  await page.getByLabel('Put it').selectOption({ index: 1 });
  await button(page, 'Trace it').click();
  await expect(page.locator('.underlay image')).toHaveCount(2);
  await expect(page.locator('.underlay image').last()).toHaveAttribute('width', '200');
});

test("a DXF's layers are hidden, and its lines become walls", async ({ page, openApp }) => {
  await openApp(planOf());
  await choose(page, { 'flat.dxf': twoRoomsDxf() });
  await expect(page.getByRole('dialog')).toContainText('7.40 m by 3.40 m');
  await button(page, 'Trace it').click();
  await expect(page.locator('.underlay path')).toHaveCount(2);
  await page.getByRole('switch', { name: 'Möbel' }).uncheck();
  await expect(page.locator('.underlay path')).toHaveCount(1);
  await button(page, 'Turn the shown lines into walls').click();
  await expect.poll(async () => (await roomLabel(page).allTextContents()).map(parseFloat).sort()).toEqual([12, 8.7]);
});

test.describe(() => {
  test.use({ picture: 'undrawn' });

  test('a model is previewed, mended and lit; a bad file or Cancel leaves the plan alone', async ({
    page,
    openApp,
  }) => {
    await openApp(smallPlan());
    const undo = page.getByRole('button', { name: /^Undo/ });
    const dialog = page.getByRole('dialog');
    const fifth = (point) => point.map((metres) => metres / 5);
    const roofless = moved(
      lRoom().filter(({ name }) => name !== 'Ceiling'),
      fifth,
    );
    const glb = await glbOf(gltfDocument(roofless, [fifth(L_LIGHT)]), 'draco');

    await choose(page, { 'home.glb': glb.slice(0, 300) });
    await expect(page.getByText('home.glb: the file is cut off')).toBeVisible();
    await choose(page, { 'home.dwg': 'AC1032' });
    await expect(page.getByText('Save it as DXF')).toBeVisible();

    // The worker is held before it can answer, so the dialog is sure to be busy when it is cancelled.
    await page.route('**/import-worker-*.js', () => undefined, { times: 1 });
    await choose(page, { 'home.glb': glb });
    await expect(dialog.getByRole('progressbar')).toBeVisible();
    await button(page, 'Cancel').click();
    await expect(dialog).toBeHidden();
    await expect(undo).toBeDisabled();

    const table = [part('Oak', 0.3, box([0, 0, 0], [120, 75, 80]))];
    await choose(page, { 'table.obj': objText(table), 'home.mtl': mtlText(table) });
    await expect(dialog).toContainText('1.20 m by 0.80 m, 0.75 m high');
    await button(page, 'Import').click();
    await expect(undo).toHaveAttribute('title', /Add table/);

    await choose(page, {
      'lamp.glb': await glbOf(gltfDocument([part('Glass', 0.8, ball([0, 0, -0.3], 0.2))]), 'meshopt'),
    });
    await expect(dialog.getByLabel('Mounting')).toBeVisible();
    await button(page, 'Import').click();
    await expect(undo).toHaveAttribute('title', /Add lamp/);

    await choose(page, { 'home.glb': glb });
    await expect(dialog.getByRole('img', { name: /beside a person/ })).toBeVisible();
    await expect(dialog).toContainText('implausible');
    await button(page, 'Make it 2.50 m high').click();
    await expect(dialog).toContainText('5.00 m by 4.00 m, 2.50 m high');
    await expect(dialog.getByRole('switch', { name: 'Add the missing ceiling' })).toBeChecked();
    await button(page, 'Check the rooms').click();
    await button(page, 'Use these rooms').click();
    await expect(page.getByText('pick the real one')).toBeVisible();
    await untilReady(page);
    await page.getByRole('tab', { name: 'Rooms' }).click();
    await expect(page.getByRole('tabpanel')).toContainText(/Room 1.*[1-9]\d+\slx/);
  });
});
