import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { expect, untilReady } from './page.ts';

export const button = (page: Page, name) => page.getByRole('button', { name, exact: true });

export async function fill(page: Page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

/** Where the Plan view shows a place, once the view has come to rest. */
export function canvasPoint(page: Page, [x, y]): Promise<[number, number]> {
  return page.getByTestId('metres').evaluate(
    async (group: SVGGElement, point) => {
      for (let before, now; ; before = now) {
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        now = new DOMPoint(point.x, point.y).matrixTransform(group.getScreenCTM());
        if (now.x === before?.x && now.y === before.y) return [now.x, now.y];
      }
    },
    { x, y },
  );
}

/** Places a catalogue luminaire in the Plan view. */
export async function placeFixture(page: Page, name: RegExp, place) {
  await page.keyboard.press('Escape');
  await page.getByRole('tab', { name: 'Lights' }).click();
  await page.getByRole('tabpanel').getByRole('button', { name }).first().click();
  await page.mouse.click(...(await canvasPoint(page, place)));
  await expect(page.getByRole('region', { name: 'Properties' }).getByRole('heading').first()).toHaveText(name);
}

/** The lux that the page shows under the cursor at a place in the Plan view. */
export async function luxAt(page: Page, place) {
  const readout = page.getByTestId('lux-readout');
  await page.mouse.move(0, 0);
  await expect(readout).toBeHidden();
  await untilReady(page);
  await page.mouse.move(...(await canvasPoint(page, place)));
  await expect(readout).toContainText('lx here');
  return Number(/(\d+) lx here/.exec(await readout.innerText().then((text) => text.replace(/\s+/g, ' ')))[1]);
}

export async function downloaded(page: Page, start: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return readFileSync(await download.path());
}

export async function downloadedPlan(page: Page) {
  await button(page, 'File').click();
  return JSON.parse(String(await downloaded(page, () => button(page, 'Download as a file').click())));
}

/** Drops a file on the window. */
export async function dropFile(page: Page, name, content: string | Uint8Array) {
  await page.evaluate(
    (file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(file.bytes)], file.name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, bytes: [...Buffer.from(content)] },
  );
}
