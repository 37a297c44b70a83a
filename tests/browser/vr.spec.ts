import type { Page } from '@playwright/test';
import { FADE_MS } from '../../src/workspace/scenes.ts';
import { expect, test as base, untilReady } from '../support/page.ts';
import { whilePainting } from '../support/sparing.ts';
import { twoRooms } from '../support/two-rooms.ts';
import { Headset } from '../support/xr.ts';

const spares = Array.from({ length: 6 }, (_, i) => ({ id: `spare${i + 1}`, name: `Spare ${i + 1}`, level: 1 }));
const home = twoRooms({
  circuits: [...twoRooms().circuits, ...spares],
  scenes: [{ id: 'dusk', name: 'Dusk', circuits: [{ id: 'lounge', level: 0.04, cct: 2200 }] }],
  switches: [
    { id: 's1', position: [5, 2, 1.1], rotation: 180, circuits: ['lounge'] },
    { id: 's2', kind: 'dimmer', position: [5, 1.5, 1.1], rotation: 180, circuits: ['lounge'] },
  ],
});
const LAMP = [3, 2.5, 2.5];

const test = base.extend<{ headset: Headset }>({
  headset: async ({ page, openApp }, use) => {
    const headset = await Headset.install(page);
    await openApp(home);
    await headset.enter({ width: 240, height: 120 });
    await use(headset);
  },
});

test.use({ picture: 'none' });

const near = (point) => point.map((part) => expect.closeTo(part, 1));
const textsOf = async (headset, name) => (await headset.panel(name))?.texts;
const valueOf = async (headset, label) => (await headset.control(label)).value;

test('controllers teleport onto floors only, turn, grab a light and use the menu', async ({ headset, page }) => {
  await test.step('teleport, and its refusal at a wall and on a table', async () => {
    await headset.teleport([3.5, 2.9]);
    expect(await headset.eye()).toEqual(near([3.5, 2.9, 1.6]));
    await headset.teleport([6.5, 0.8]);
    await headset.teleport([2, 0.3]);
    expect(await headset.eye()).toEqual(near([3.5, 2.9, 1.6]));
  });

  await test.step('snap turn', async () => {
    const before = await headset.facingDeg();
    await headset.stick(1, 0);
    await headset.stick(0, 0);
    expect((before - (await headset.facingDeg()) + 360) % 360).toBeCloseTo(30);
    expect(await headset.eye()).toEqual(near([3.5, 2.9, 1.6]));
  });

  await test.step('a step in the real room is as long in the plan, and recentring moves nobody', async () => {
    await page.evaluate(() => (window.headset.device.position.x += 0.3));
    const stepped = await headset.frames().then(() => headset.eye());
    expect(Math.hypot(stepped[0] - 3.5, stepped[1] - 2.9)).toBeCloseTo(0.3, 1);
    await page.evaluate(() => window.headset.device.recenter());
    expect(await headset.frames().then(() => headset.eye())).toEqual(near(stepped));
    await headset.teleport([3.5, 2.9]);
  });

  await test.step('select a light by ray, drag it along the ceiling, and undo', async () => {
    await headset.select(LAMP);
    const atFirst = ['L1', 'Plain lamp', 'North wall: 1.50 m', 'East wall: 2.00 m', 'Height: 2.50 m'];
    expect(await textsOf(headset, 'label')).toEqual(expect.arrayContaining(atFirst));
    await headset.hold('trigger', true);
    await headset.pointAt([4, 3.2, 2.5]);
    await headset.hold('trigger', false);
    await headset.frames(1);
    const moved = ['North wall: 0.80 m', 'East wall: 1.00 m', 'Height: 2.50 m'];
    expect(await textsOf(headset, 'label')).toEqual(expect.arrayContaining(moved));
    await headset.lookDown();
    await headset.useControl('Undo');
    expect(await textsOf(headset, 'label')).toEqual(expect.arrayContaining(atFirst));
    await headset.useControl('Done');
  });

  await test.step('read the lux under the light', async () => {
    await headset.lookAt([5, 2, 1.6]);
    await headset.pointAt([3, 2.4, 0]);
    // Straight under a Lambertian lamp the direct light is flux / (pi h^2); grey walls add less than as much again.
    const directLux = 1500 / (Math.PI * 2.5 ** 2);
    const lux = async () => parseInt((await textsOf(headset, 'lux'))?.[0]);
    await expect.poll(lux).toBeGreaterThan(directLux);
    expect(await lux()).toBeLessThan(2 * directLux);
  });

  await test.step('a wall switch, then a checkbox, a slider and a radio button', async () => {
    await headset.select([5, 2, 1.1]);
    await headset.press('x-button', 'left');
    await headset.frames();
    expect(await valueOf(headset, 'Lounge light')).toBe(false);
    await headset.useControl('Lounge light');
    expect(await valueOf(headset, 'Lounge light dimmer')).toBe(1);
    await headset.useControl('Lounge light dimmer', 'ray', 0.5);
    expect(await textsOf(headset, 'menu')).toContain('50 %');
    expect(await headset.control('Spare 6')).toBeUndefined();
    await headset.useControl('More');
    await headset.useControl('Spare 6');
    await headset.useControl('Rooms');
    await headset.useControl('Study');
    expect((await headset.eye())[0]).toBeGreaterThan(5.3);
  });

  await test.step('losing the session keeps the edits, and entering again returns to the same place', async () => {
    const eye = await headset.eye();
    await headset.leave();
    await expect(page.getByRole('button', { name: '3D', exact: true })).toHaveAttribute('aria-pressed', 'true');
    await expect(page.getByRole('slider', { name: /Lounge light/ })).toHaveValue('0.5');
    await expect(page.getByRole('slider', { name: /Spare 6/ })).toHaveValue('0');
    await headset.enter({ width: 240, height: 120 });
    expect(await headset.eye()).toEqual(near(eye));
    await headset.openMenu();
    await headset.useControl('Leave VR');
    await headset.untilOnDesktop();
  });
});

/** The mean red, green and blue of what the headset shows. */
async function meanColour(headset: Headset) {
  const { pixels } = await headset.picture();
  return [0, 1, 2].map(
    (part) => (4 * pixels.reduce((sum, byte, i) => sum + (i % 4 === part ? byte : 0), 0)) / pixels.length,
  );
}

/** Stops the page's clock, and its short timers as a browser may behind a headset. Returns what sets the clock. */
async function takeClock(page: Page) {
  await page.evaluate(() => {
    const [startMs, realTimeout] = [performance.now(), window.setTimeout];
    performance.now = () => startMs + window.sinceStopMs;
    Object.assign(window, { sinceStopMs: 0, setTimeout: (run, ms) => (ms > 0 && ms < 50 ? 0 : realTimeout(run, ms)) });
  });
  return (sinceStopMs: number) => page.evaluate((clock) => void Object.assign(window, clock), { sinceStopMs });
}

async function expectSceneToFade(headset: Headset) {
  await headset.openMenu('pinch');
  await headset.useControl('Scenes', 'pinch');
  const setClock = await takeClock(headset.page);
  for (const label of ['Dusk', 'Close']) await headset.useControl(label, 'pinch');
  await headset.lookAt([5, 2, 0.5]);
  const colours = [];
  for (const share of [0, 0.35, 0.65, 1]) {
    await setClock(share * (FADE_MS + 1));
    await headset.frames();
    colours.push(await meanColour(headset));
  }
  const [brightness, blueness] = [colours.map(([, green]) => green), colours.map(([red, , blue]) => blue / red)];
  for (let i = 1; i < colours.length; i++) {
    expect(brightness[i]).toBeLessThan(0.9 * brightness[i - 1]);
    expect(blueness[i]).toBeLessThan(blueness[i - 1]);
  }
}

test.describe(() => {
  test.use({ picture: 'undrawn' });

  test('bare hands teleport, add, delete, pin a marker, sit down, dim and fade', async ({ headset, page }) => {
    await headset.select([3.5, 2.9, 0], 'pinch');
    expect(await headset.eye()).toEqual(near([3.5, 2.9, 1.6]));

    await headset.openMenu('pinch');
    for (const label of ['Edit', 'Plain lamp']) await headset.useControl(label, 'pinch');
    await headset.select([4.4, 1, 2.5], 'pinch');
    expect(await textsOf(headset, 'label')).toEqual(
      expect.arrayContaining(['L3', 'South wall: 1.00 m', 'East wall: 0.60 m']),
    );
    await headset.useControl('Delete', 'pinch');
    await headset.select([4.4, 1, 2.5], 'pinch');
    expect(await headset.panel('label')).toBeUndefined();

    await headset.openMenu('pinch');
    await headset.useControl('Pin a marker', 'pinch');
    await headset.select([5, 1, 1.5], 'pinch');

    await headset.openMenu('pinch');
    await headset.useControl('Comfort', 'pinch');
    await page.evaluate(() => (window.headset.device.position.y = 1.15));
    await headset.useControl('Seated', 'pinch');
    expect((await headset.eye())[2]).toBeCloseTo(1.6);
    await headset.useControl('Standing', 'pinch');
    expect((await headset.eye())[2]).toBeCloseTo(1.15);

    await headset.useControl('Close', 'pinch');
    await headset.select([5, 1.5, 1.1], 'pinch');
    await expect(page.getByRole('slider', { name: /Lounge light/, includeHidden: true })).toHaveValue('0.5');
    await untilReady(page);
    await test.step('a scene fades in frame by frame, dimmer and warmer', () =>
      whilePainting(page, () => expectSceneToFade(headset)));

    await headset.leave();
    await page.getByRole('button', { name: 'Markers' }).click();
    await expect(page.getByRole('textbox', { name: 'Marker name' })).toHaveValue('Lounge marker 1');
  });
});

test('the whole walk-through works by gaze alone, and a dwell fires once', async ({ headset }) => {
  await headset.gazeAt([3.5, 2.9, 0]);
  expect(await headset.eye()).toEqual(near([3.5, 2.9, 1.6]));
  await headset.gazeAt([5.05, 2.9, 1.2]);
  expect(await headset.eye()).toEqual(near([5.75, 2.9, 1.6]));

  await headset.gazeAt([6.6, 2, 2.5]);
  await headset.useControl('Move', 'gaze');
  await headset.gazeAt([7.1, 1.2, 2.5]);
  expect(await textsOf(headset, 'label')).toEqual(
    expect.arrayContaining(['L2', 'South wall: 1.20 m', 'East wall: 1.00 m']),
  );

  await headset.openMenu('gaze');
  await headset.useControl('Study light', 'gaze');
  for (let dwells = 0; dwells < 2; dwells++) {
    expect(await valueOf(headset, 'Study light')).toBe(false);
    await headset.dwell(0.6);
  }
  await headset.useControl('Study light dimmer', 'gaze', 0.5);
  expect(await valueOf(headset, 'Study light dimmer')).toBe(0.5);
  for (const label of ['Scenes', 'Dusk']) await headset.useControl(label, 'gaze');
  expect(await valueOf(headset, 'Dusk')).toBe(true);
  for (const label of ['View', 'False colour']) await headset.useControl(label, 'gaze');
  expect(await textsOf(headset, 'legend')).toContain('500');
});

base('without a headset, the button says why and what to do', async ({ page, openApp }) => {
  await page.addInitScript(() => delete Navigator.prototype.xr);
  await openApp(twoRooms());
  await page.getByRole('button', { name: 'Enter VR' }).click();
  await expect(page.getByRole('dialog')).toContainText(/has no WebXR.*luxwalk serve --lan/s);
});
