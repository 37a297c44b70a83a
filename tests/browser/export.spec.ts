import AxeBuilder from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { luxwalk, scratchFolder } from '../support/cli.ts';
import { expect, test } from '../support/page.ts';
import { smallPlan } from '../support/plans.ts';
import { pdfPages, pdfRaster, poppler, readCsv, withoutPoppler } from '../unit/report/readers.ts';

test.use({ viewport: { width: 960, height: 640 } });
test.skip(withoutPoppler, 'These read PDF files with poppler-utils.');

const fixtures = [{ id: 'f1', tag: 'L7', luminaire: 'l1', circuit: 'c1', position: [1, 1.2, 2.5] }];
const plan = smallPlan({ name: 'Κουζίνα <b>', fixtures });

const openExport = (page: Page) => page.getByRole('button', { name: 'Export', exact: true }).click();

async function download(page: Page, ending: string) {
  await page.getByRole('radio', { name: `(${ending})` }).check();
  const [file] = await Promise.all([
    page.waitForEvent('download', { timeout: 200_000 }),
    page.getByRole('button', { name: `Download ${ending}` }).click(),
  ]);
  return file.path();
}

test.describe(() => {
  test.use({ picture: 'none' });

  test('the page exports what the command line does', async ({ page, openApp }) => {
    await openApp(plan);
    await openExport(page);
    const preview = page.getByRole('img', { name: 'Summary' });
    await expect
      .poll(() => preview.evaluate((image: HTMLImageElement) => image.naturalWidth))
      .toBe(Math.round((297 * 96) / 25.4));
    expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([]);

    await page.getByLabel('Paper').selectOption('A3');
    await page.getByRole('switch', { name: 'Ceiling of the whole home' }).uncheck();
    await page.getByRole('button', { name: 'Next sheet' }).click();
    await expect(page.getByRole('img', { name: 'Ceiling plan: room' })).toBeVisible();

    const folder = scratchFolder();
    const saved = join(folder, 'plan.json');
    writeFileSync(saved, readFileSync(await download(page, 'JSON')));
    // The two may be made on either side of midnight.
    const undated = (text: unknown) => String(text).replace(/\d{4}-\d\d-\d\d/g, '');
    for (const [ending, read] of Object.entries({ PDF: pdfPages, CSV: readFileSync, SVG: readFileSync })) {
      const fromCommandLine = join(folder, `out.${ending}`);
      luxwalk('report', saved, '-o', fromCommandLine);
      expect(undated(read(await download(page, ending)))).toBe(undated(read(fromCommandLine)));
    }
    expect(pdfPages(join(folder, 'out.PDF'))[1]).toMatch(/L7[^]*Κουζίνα <b>.* on A3/);
    for (const [ending, start] of Object.entries({ XLSX: 'PK', DXF: '0\nSECTION', GLB: 'glTF' }))
      expect(readFileSync(await download(page, ending), 'latin1').slice(0, start.length)).toBe(start);
  });
});

test('a saved view is printed, a picture is exported, and renumbering can be undone', async ({ page, openApp }) => {
  await openApp({ ...plan, report: { paper: 'A3', sheets: ['views'] } });
  await openExport(page);
  await expect(page.getByText('There is nothing on the chosen sheets')).toBeVisible();
  await page.getByRole('button', { name: 'Save the current view' }).click();
  await expect(page.getByRole('img', { name: 'Views' })).toBeVisible();
  const pdf = await download(page, 'PDF');
  expect(pdfPages(pdf)).toEqual([expect.stringContaining('Overview')]);
  expect(String(poppler('pdfimages', '-list', pdf))).toMatch(/image +1440 +900/);
  // The lit room is in the middle of the picture, and the dark surroundings are at its side.
  const { grey } = pdfRaster(pdf, 1, 1);
  expect(grey(210, 160)).toBeGreaterThan(grey(30, 160) + 20);

  const png = readFileSync(await download(page, 'PNG'));
  expect([png.toString('latin1', 1, 4), Math.max(png.readUInt32BE(16), png.readUInt32BE(20))]).toEqual(['PNG', 1920]);

  await page.getByRole('radio', { name: '(CSV)' }).check();
  await page.getByRole('button', { name: 'Renumber the tags' }).click();
  expect(readCsv(readFileSync(await download(page, 'CSV')))).toMatchObject([{ id: 'f1', tag: 'L1' }]);
  await page.getByRole('button', { name: 'Close', exact: true }).click();
  await page.getByRole('button', { name: /^Undo/ }).click();
  await openExport(page);
  await page.getByRole('radio', { name: '(CSV)' }).check();
  await expect(page.getByRole('cell', { name: 'L7' })).toBeVisible();
});
