import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parsePlan } from '../../src/plan/parse.ts';
import { PLAN_VERSION } from '../../src/plan/schema.ts';
import { button, downloadedPlan } from '../support/actions.ts';
import { everyKindOfRecord } from '../support/full-plan.ts';
import { expect } from '../support/page.ts';
import { database, downloadedText, fileMenu, nameField, rename, test, untilSaved } from '../support/storage.ts';

const folderOf = (version: number) => resolve(import.meta.dirname, `../fixtures/releases/${version}`);

if (process.env.KEEP_RELEASE && !existsSync(folderOf(PLAN_VERSION))) {
  test("writes this release's fixtures", async ({ page, openApp }) => {
    await openApp(everyKindOfRecord('First version'));
    await untilSaved(page);
    await fileMenu(page, 'My homes');
    await button(page, 'Duplicate First version').click();
    await button(page, 'Delete First version (copy)').click();
    await expect(button(page, 'Restore First version (copy)')).toBeVisible();
    await page.keyboard.press('Escape');
    await rename(page, 'Latest version');
    await untilSaved(page);
    const plan = await downloadedText(page, () => fileMenu(page, 'Download as a file'));
    const records = await database(page);
    const folder = folderOf(PLAN_VERSION);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'plan.json'), plan);
    writeFileSync(join(folder, 'database.json'), `${JSON.stringify(records, null, 1)}\n`);
  });
}

for (let version = 1; version <= PLAN_VERSION; version++) {
  test(`a database of version ${version} opens with its earlier versions and deleted plans`, async ({
    page,
    serveApp,
  }) => {
    const read = (name: string) => readFileSync(join(folderOf(version), name), 'utf8');
    const url = await serveApp();
    await page.goto(`${url}icon.svg`);
    await database(page, JSON.parse(read('database.json')));
    await page.goto(url);
    await expect(nameField(page)).toHaveValue('Latest version');
    expect(await downloadedPlan(page)).toEqual(parsePlan(read('plan.json'), 'plan.json'));

    await fileMenu(page, 'Earlier versions');
    await button(page, /^Restore /).click();
    await expect(nameField(page)).toHaveValue('First version');
    await fileMenu(page, 'My homes');
    await button(page, 'Restore First version (copy)').click();
    await button(page, 'Open First version (copy)').click();
    await expect(nameField(page)).toHaveValue('First version (copy)');
  });
}
