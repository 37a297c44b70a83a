import type { Page } from '@playwright/test';
import { SAVE_DELAY_MS } from '../../src/storage/plan-saver.ts';
import { button, downloadedPlan } from '../support/actions.ts';
import { TINY_IES } from '../support/full-plan.ts';
import { expect, untilReady, untilUsable } from '../support/page.ts';
import {
  barePlan,
  database,
  dimmers,
  downloadedText,
  fileMenu,
  nameField,
  openFiles,
  rename,
  test,
  untilSaved,
} from '../support/storage.ts';

/** From now on the page's writes to IndexedDB throw this, or work again for null. */
const failWrites = (page: Page, errorName: string | null) =>
  page.evaluate((name) => {
    const prototype = IDBObjectStore.prototype as IDBObjectStore & { realPut?: IDBObjectStore['put'] };
    prototype.realPut ??= prototype.put;
    const fail = () => {
      throw new DOMException('Refused by the test', name!);
    };
    prototype.put = name ? fail : prototype.realPut;
  }, errorName);

/** Takes away the page's timer for saving, so that it stays in the moment after an edit however long the test takes. */
const holdSaves = (page: Page) =>
  page.evaluate((saveDelayMs) => {
    const realTimeout = window.setTimeout;
    Object.assign(window, {
      setTimeout: (run: () => void, ms: number) => (ms === saveDelayMs ? 0 : realTimeout(run, ms)),
    });
  }, SAVE_DELAY_MS);

/** Runs in the page. Reading this record fails until it is deleted, as in Chromium once the record's file is gone. */
function loseRecord(lostKey: string) {
  const { get, delete: remove } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.get = function (key) {
    if (key !== lostKey) return get.call(this, key);
    const request = { error: new DOMException('Data lost due to missing file', 'NotReadableError') } as IDBRequest;
    queueMicrotask(() => request.onerror(new Event('error')));
    return request;
  };
  IDBObjectStore.prototype.delete = function (key) {
    if (key === lostKey) lostKey = '';
    return remove.call(this, key);
  };
}

async function newestVersion(page: Page) {
  const records = await database(page);
  const entry = records[Object.keys(records).find((key) => key.startsWith('entry/'))!];
  const key = `version/${entry.id}/${entry.versions[0].revision}`;
  return { id: entry.id, key, record: records[key] };
}

test('an edit survives a reload or a closed tab that comes before its save', async ({ page, context, openApp }) => {
  const url = await openApp(barePlan());
  await untilSaved(page);
  await holdSaves(page);
  await rename(page, 'Before the reload');
  expect(JSON.stringify(await database(page))).not.toContain('Before the reload');
  await page.reload();
  await expect(nameField(page)).toHaveValue('Before the reload');

  await holdSaves(page);
  await button(page, 'Add a circuit').click();
  await page.close();
  const next = await context.newPage();
  await next.goto(url);
  await expect(dimmers(next)).toHaveCount(2);
  await expect(nameField(next)).toHaveValue('Before the reload');
  expect(await next.evaluate(() => Object.keys(localStorage).filter((key) => key.includes('journal')))).toEqual([]);
});

test('two tabs share their edits, and say so when both change one thing', async ({ page, context, openApp }) => {
  const url = await openApp(barePlan());
  await untilSaved(page);
  const other = await context.newPage();
  await other.goto(url);
  await untilUsable(other);

  await button(page, 'Add a circuit').click();
  await expect(other.getByText('open in another tab too')).toBeVisible();
  await expect(dimmers(other)).toHaveCount(2);

  await holdSaves(other);
  await rename(other, 'Second tab');
  await button(other, 'Add a circuit').click();
  await rename(page, 'First tab');
  await expect(other.getByText('Another tab changed the same thing')).toBeVisible();
  for (const tab of [page, other]) {
    await expect(nameField(tab)).toHaveValue('Second tab');
    await expect(dimmers(tab)).toHaveCount(3);
  }
  await fileMenu(page, 'Earlier versions');
  await page.getByRole('listitem').filter({ hasText: 'As another tab had it' }).getByText('Restore').click();
  await expect(nameField(other)).toHaveValue('First tab');
});

test('full storage shows a lasting warning with the download, until a save succeeds', async ({ page, openApp }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => Reflect.set(window, 'askedToPersist', true)));
  await openApp(barePlan());
  await untilSaved(page);
  await failWrites(page, 'QuotaExceededError');
  await rename(page, 'Not stored');
  const banner = page.getByRole('alert').filter({ hasText: 'storage is full' });
  await expect(banner).toBeVisible();
  expect(await page.evaluate('window.askedToPersist')).toBe(true);
  await button(page, 'Add a circuit').click();
  await expect(button(page, 'Not saved')).toBeVisible();
  const copy = JSON.parse(await downloadedText(page, () => banner.getByRole('button').click()));
  expect([copy.name, copy.circuits.length]).toEqual(['Not stored', 2]);

  await failWrites(page, null);
  await rename(page, 'Stored');
  await button(page, 'Saved').click();
  await expect(page.getByText('has promised to keep it')).toBeVisible();
  await expect(banner).toBeHidden();
  expect(JSON.parse((await newestVersion(page)).record.json).circuits).toHaveLength(2);
});

test.describe(() => {
  test.use({ picture: 'undrawn' });

  test('forbidden storage leaves the app usable, and no edit is dropped unannounced', async ({ page, openApp }) => {
    await page.addInitScript(() => {
      const deny = () => {
        throw new DOMException('Access is denied', 'SecurityError');
      };
      IDBFactory.prototype.open = deny;
      for (const area of ['localStorage', 'sessionStorage']) Object.defineProperty(window, area, { get: deny });
    });
    await openApp(barePlan());
    await expect(page.getByRole('alert').filter({ hasText: 'does not let Luxwalk store' })).toBeVisible();
    await rename(page, 'In memory');
    await openFiles(page, { 'next.json': JSON.stringify(barePlan({ name: 'Next' })) });
    await expect(nameField(page)).toHaveValue('Next');
    expect(JSON.parse(await downloadedText(page, () => button(page, 'Download it').click())).name).toBe('In memory');

    await rename(page, 'Unsaved');
    const [question] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
    expect(question.type()).toBe('beforeunload');
    await question.accept();
  });
});

test('damaged records are kept aside, and the last good version opens', async ({ page, openApp }) => {
  await openApp(barePlan());
  for (const name of ['Good', 'Damaged']) {
    await rename(page, name);
    await untilSaved(page);
  }
  const { id, key, record } = await newestVersion(page);
  const cutOff = { ...record, json: record.json.slice(0, 80) };
  await database(page, { [key]: cutOff, [`entry/${id}`]: 'garbage' });
  await page.reload();
  await expect(nameField(page)).toHaveValue('Good');
  await expect(page.getByText('“Damaged” is damaged, and has been kept aside')).toBeVisible();
  expect(await downloadedText(page, () => button(page, 'Download the damaged copy').click())).toBe(cutOff.json);

  await rename(page, 'Carried on');
  await untilSaved(page);
  const aside = Object.entries(await database(page)).filter(([key]) => key.startsWith('damaged/'));
  expect(aside.map(([, value]) => value)).toEqual([cutOff, 'garbage']);
});

test('a damaged embedded file costs no version, and comes back from a duplicate', async ({ page, openApp }) => {
  const lamp = (id: string) => ({ id, name: id, photometry: `${id}.ies` });
  const files = ['spot', 'globe'].map((id) => ({ id: `${id}.ies`, base64: btoa(TINY_IES) }));
  const fixtures = [{ id: 'f1', luminaire: 'spot', position: [1, 1, 2] }];
  const plan = barePlan({ name: 'First', luminaires: [lamp('spot'), lamp('globe')], fixtures, files });
  await openApp(plan);
  await untilSaved(page);
  await fileMenu(page, 'My homes');
  await button(page, 'Duplicate First').click();
  await expect(button(page, 'Open First (copy)')).toBeVisible();
  await page.keyboard.press('Escape');
  await rename(page, 'Second');
  await untilSaved(page);

  // The spot's file is damaged in both plans, and the globe's is lost in the served one alone.
  const stored = Object.entries(await database(page));
  const spots = stored.filter(([, { id }]) => id === 'spot.ies');
  await database(page, Object.fromEntries(spots.map(([key, file]) => [key, { ...file, base64: 'AAAA' }])));
  const [globeKey] = stored.find(([key, { id }]) => id === 'globe.ies' && key.startsWith('file/file-'))!;
  await page.addInitScript(loseRecord, globeKey);
  await page.reload();
  await expect(page.getByText('The fixtures of “spot” are in place, but give no light')).toBeVisible();
  await untilReady(page);
  const dark = { id: 'spot', name: 'spot (file lost)', photometry: 'lambertian', lumens: 0 };
  const salvaged = { ...plan, luminaires: [dark, lamp('globe')], files: [files[1]] };
  expect(await downloadedPlan(page)).toEqual({ ...salvaged, name: 'Second' });
  expect(await database(page)).toMatchObject(Object.fromEntries(stored.filter(([key]) => key.startsWith('version/'))));

  await fileMenu(page, 'Earlier versions');
  await button(page, /^Restore /).click();
  await expect(nameField(page)).toHaveValue('First');
  expect(await downloadedPlan(page)).toEqual(salvaged);
});

test('a plan from a newer release is refused and left unchanged; unknown fields survive', async ({ page, openApp }) => {
  const unknown = {
    architect: { firm: ['A', 'B'] },
    circuits: [{ id: 'c1', name: 'Ceiling', level: 1, breaker: 'B10' }],
  };
  await openApp(barePlan(unknown));
  await rename(page, 'Edited');
  await untilSaved(page);
  await page.reload();
  await untilUsable(page);
  expect(await downloadedPlan(page)).toEqual(barePlan({ ...unknown, name: 'Edited' }));

  await openFiles(page, { 'future.json': JSON.stringify({ ...barePlan(), version: 99 }) });
  await expect(page.getByText(/future\.json.*version 99, from a newer Luxwalk/)).toBeVisible();
  await expect(nameField(page)).toHaveValue('Edited');

  const { key, record } = await newestVersion(page);
  const before = await database(page, {
    [key]: { ...record, json: record.json.replace(/"version":\d+/, '"version":99') },
  });
  await page.reload();
  await expect(page.getByText(/Edited.*version 99, from a newer Luxwalk/)).toBeVisible();
  await rename(page, 'Another');
  await untilSaved(page);
  expect(await database(page)).toMatchObject(before);
});
