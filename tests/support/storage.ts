import type { Page } from '@playwright/test';
import { button, downloaded } from './actions.ts';
import { expect, test as base } from './page.ts';
import { planOf } from './plans.ts';

/** Saving does not depend on what a plan shows, and an empty picture starts fastest. */
export const barePlan = (parts = {}) => planOf({ circuits: [{ id: 'c1', name: 'Ceiling' }], ...parts });

/** In a small window and without a picture, for the same reason. */
export const test = base.extend({ viewport: { width: 900, height: 480 }, picture: 'none' });

export const nameField = (page: Page) => page.getByLabel('Project name');
export const dimmers = (page: Page) => page.getByRole('list', { name: 'Circuits' }).getByRole('slider');
export const untilSaved = (page: Page) => expect(button(page, 'Saved')).toBeVisible();

export async function rename(page: Page, name: string) {
  await nameField(page).fill(name);
  await nameField(page).press('Enter');
}

export async function fileMenu(page: Page, item: string) {
  await button(page, 'File').click();
  await page.getByRole('dialog', { name: 'File' }).getByRole('button', { name: item }).click();
}

export const downloadedText = async (page: Page, start: () => Promise<unknown>) =>
  String(await downloaded(page, start));

export async function openFiles(page: Page, files: Record<string, string>) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), fileMenu(page, 'Open a file')]);
  await chooser.setFiles(
    Object.entries(files).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })),
  );
}

/** Puts `changes` into the page's database, and returns all that it then holds. Uses none of the app's code. */
export const database = (page: Page, changes: Record<string, unknown> = {}) =>
  page.evaluate(async (changes) => {
    const result = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const opening = indexedDB.open('luxwalk');
    opening.onupgradeneeded = () => opening.result.createObjectStore('plans');
    const transaction = (await result(opening)).transaction('plans', 'readwrite');
    const records = transaction.objectStore('plans');
    for (const [key, value] of Object.entries(changes)) records.put(value, key);
    const [keys, values] = await Promise.all([result(records.getAllKeys()), result(records.getAll())]);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    opening.result.close();
    return Object.fromEntries(keys.map((key, i) => [key, values[i]]));
  }, changes);
