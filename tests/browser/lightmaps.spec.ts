import { button } from '../support/actions.ts';
import { expect, test, untilReady } from '../support/page.ts';
import { change, allCounts, inspect, shownLux } from '../support/picture.ts';
import { sparePicture, whilePainting } from '../support/sparing.ts';
import { rename, untilSaved } from '../support/storage.ts';
import { twoRooms } from '../support/two-rooms.ts';

test.use({ viewport: { width: 900, height: 480 }, picture: 'undrawn' });

/** Across a table's shadow, up a wall, and in the study. */
const POINTS = [
  ...Array.from({ length: 12 }, (_, i) => ({ position: [1.5 + 0.013 * i * i, 0.17 + 0.02 * i, 0], normal: [0, 0, 1] })),
  { position: [5, 1, 1.9], normal: [-1, 0, 0] },
  { position: [2.4, 1.1, 0.75], normal: [0, 0, 1] },
  { position: [6, 3, 0], normal: [0, 0, 1] },
].map((point) => ({ ...point, reflectance: 1 }));
const seen = (page) => whilePainting(page, () => shownLux(page, POINTS));
const expectAlike = (values, others) => values.forEach((value, i) => expect(value / others[i]).toBeCloseTo(1, 2));
const databases = (page) => page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name).sort());

test('the card sums lightmaps as main memory does, a second visit bakes nothing, and a plan takes the room of the cache', async ({
  page,
  openApp,
}) => {
  await inspect(page);
  const url = await openApp(twoRooms());
  await untilReady(page);
  const dim = (level) =>
    window.luxwalk.editor.edit('Dim', (draft) => void Object.assign(draft.circuits[0], { level, cct: 2400 }));
  const before = await allCounts(page);
  await change(page, dim, 0.4);
  const after = await allCounts(page);
  expect(after.uploadedBytes - before.uploadedBytes).toBeLessThan(256_000);
  expect(after).toMatchObject({ framebuffers: before.framebuffers, links: before.links });
  const onTheCard = await seen(page);
  await untilSaved(page);
  await page.evaluate(() => window.luxwalk.lightCache().flush());

  // As on a device that cannot draw to half floats. Measuring needs the extension, so it is only kept from Babylon.
  await page.addInitScript(() => {
    const { getExtension } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getExtension = function (name) {
      const extension = getExtension.call(this, name);
      return name.startsWith('EXT_color_buffer') ? null : extension;
    };
  });
  await page.goto(url);
  await untilReady(page);
  expect(await allCounts(page)).toMatchObject({ bakeMessages: 0, photonMessages: 0, layerSums: 0 });
  expect(before.bakeMessages * before.photonMessages * before.layerSums).toBeGreaterThan(0);
  expectAlike(await seen(page), onTheCard);

  expect(await databases(page)).toContain('luxwalk-light');
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    const { deleteDatabase } = IDBFactory.prototype;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
    IDBFactory.prototype.deleteDatabase = function (name) {
      IDBObjectStore.prototype.put = put;
      return deleteDatabase.call(this, name);
    };
  });
  await rename(page, 'Saved all the same');
  await expect.poll(() => databases(page)).not.toContain('luxwalk-light');
  await untilSaved(page);
});

test('a paired device takes its lightmaps from the desktop, and bakes when that is gone', async ({
  page: desktop,
  browser,
  openApp,
}) => {
  // The desktop bakes nothing for itself, as if its tab were hidden.
  await desktop.addInitScript(() => localStorage.setItem('luxwalk.preset', '"live"'));
  await openApp(twoRooms(), '--lan');
  await button(desktop, 'Headset link').click();
  const code = (await desktop.locator('[data-pairing-code]').innerText()).replace(/\D/g, '');
  const port = /adb reverse tcp:(\d+)/.exec(await desktop.getByText('adb reverse').textContent())[1];
  const context = await browser.newContext({ ignoreHTTPSErrors: true, viewport: { width: 900, height: 480 } });
  await sparePicture(context, 'undrawn');
  const headset = await context.newPage();
  await inspect(headset);
  await headset.goto(`https://localhost:${port}/#code=${code}`);
  await headset.waitForFunction(() => window.luxwalk?.editor.plan.get().rooms[0]?.id === 'lounge');
  await untilReady(headset);

  const move = (x) => window.luxwalk.editor.edit('Move', (draft) => void (draft.fixtures[1].position[0] = x));
  await change(headset, move, 6);
  expect((await allCounts(headset)).bakeMessages).toBe(0);
  expect(await headset.evaluate(() => window.luxwalk.fixtureWays.get().get('f2'))).toEqual(['baked']);
  const lent = await seen(headset);

  await desktop.close();
  await change(headset, move, 6.001);
  expect((await allCounts(headset)).bakeMessages).toBeGreaterThan(0);
  expectAlike(await seen(headset), lent);
  await context.close();
});
