import { resolve } from 'node:path';
import { build } from 'vite';
import { expect, test as base } from '../support/page.ts';

let script: string;

base.beforeAll(async () => {
  const lib = { entry: resolve(import.meta.dirname, '../support/camera-page.ts'), formats: ['iife'], name: 'page' };
  const [{ output }] = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'silent',
    build: { lib, write: false },
  });
  script = output[0].code;
});

const HTML =
  '<body style="margin:0"><canvas style="width:800px;height:600px;touch-action:none;display:block"></canvas><input>';

/** Each test ends by removing its input, which must leave the page's listeners as they were and no frame held. */
const test = base.extend({
  cdp: async ({ page, context }, use) => use(await context.newCDPSession(page)),
  attach: async ({ page, cdp }, use) => {
    await page.route('http://localhost/', (route) => route.fulfill({ contentType: 'text/html', body: HTML }));
    await page.goto('http://localhost/');
    await page.addScriptTag({ content: script });
    await page.locator('input').hover();
    const listeners = async () => {
      const found = [];
      for (const expression of ['window', 'document', 'document.querySelector("canvas")']) {
        const { objectId } = (await cdp.send('Runtime.evaluate', { expression })).result;
        const { listeners } = await cdp.send('DOMDebugger.getEventListeners', { objectId });
        found.push(...listeners.map(({ type }) => `${expression} ${type}`));
      }
      return found.sort();
    };
    const before = await listeners();
    await use((input, camera) => page.evaluate((names) => window.rig.attach(...names), [input, camera]));
    expect((await listeners()).length).toBeGreaterThan(before.length);
    await page.evaluate(() => window.rig.camera.inputs.remove(window.rig.input));
    expect(await listeners()).toEqual(before);
    expect(await page.evaluate(() => window.rig.holds)).toBe(0);
  },
});

const run = (page, seconds, rate?) => page.evaluate((args) => window.rig.run(...args), [seconds, rate]);
const read = (page, field) => page.evaluate((field) => window.rig.camera[field], field);
const screenOf = (page, point) => page.evaluate((point) => window.rig.screenOf(point), point);
const near = (point, digits = 2) => point.map((part) => expect.closeTo(part, digits));

async function drag(page, from, to, button = 'left') {
  await page.mouse.move(...from);
  await page.mouse.down({ button });
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up({ button });
}

async function touch(cdp, type, ...points) {
  await cdp.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  // Moves are delivered with the next frame.
  await cdp.send('Runtime.evaluate', { expression: 'new Promise(requestAnimationFrame)', awaitPromise: true });
}

test('keys walk by their position on any layout, and the same way at any frame rate', async ({ page, cdp, attach }) => {
  await attach('KeyboardWalkInput', 'WalkCamera');
  await cdp.send('Input.dispatchKeyEvent', { type: 'keyDown', code: 'KeyW', key: 'z' });
  await run(page, 1);
  expect(await read(page, 'spot')).toEqual(near([0, 1.4]));

  // Turning at 100 degrees a second while walking at 1.4 m/s is a circle: half of it takes 1.8 s.
  await page.keyboard.down('ArrowLeft');
  for (const rate of [5, 30, 140]) {
    await page.evaluate(() => window.rig.camera.standAt([0, 0], 90));
    await run(page, 1.8, rate);
    expect(await read(page, 'spot')).toEqual(near([(-2 * 1.4 * 1.8) / Math.PI, 0]));
  }
});

test('typing never walks, and no key stays held once the focus is lost', async ({ page, attach }) => {
  await attach('KeyboardWalkInput', 'WalkCamera');
  await page.keyboard.down('d');
  await page.locator('input').focus();
  await page.keyboard.down('w');
  await run(page, 1);
  await expect(page.locator('input')).toHaveValue('w');

  await page.locator('input').blur();
  await page.keyboard.down('s');
  await page.evaluate(() => window.dispatchEvent(new Event('blur')));
  await run(page, 1);
  await page.keyboard.down('Control');
  await page.keyboard.down('a');
  await run(page, 1);
  expect(await read(page, 'spot')).toEqual([0, 0]);
});

test('a mouse drag keeps hold of the room, unless inverted or claimed', async ({ page, attach }) => {
  await attach('MouseLookInput', 'WalkCamera');
  await drag(page, [400, 300], [460, 340]);
  expect(await screenOf(page, [0, 5, 1.6])).toEqual(near([460, 340], -0.5));
  await page.evaluate(() => Object.assign(window.rig.look, { invertX: true, invertY: true, lookSpeed: 2 }));
  await drag(page, [400, 300], [430, 320]);
  await page.evaluate(() => (window.rig.claimed = true));
  await drag(page, [400, 300], [600, 300]);
  expect([await read(page, 'headingDeg'), await read(page, 'pitchDeg')]).toEqual(near([90, 0]));
});

test('a click walks to the floor there; a drag, or a click that a tool used, does not', async ({ page, attach }) => {
  await attach('ClickToGoInput', 'WalkCamera');
  const [x, y] = await screenOf(page, [1, 4, 0]);
  await drag(page, [x - 50, y], [x, y]);
  await page.evaluate(() =>
    addEventListener('pointerup', (event) => event.preventDefault(), { capture: true, once: true }),
  );
  await page.mouse.click(x, y);
  await run(page, 3);
  expect(await read(page, 'spot')).toEqual([0, 0]);
  await page.mouse.click(x, y);
  await run(page, 3);
  expect(await read(page, 'spot')).toEqual(near([1, 4], 1));
});

test('the left thumb walks while the right one looks', async ({ page, cdp, attach }) => {
  await attach('TouchJoystickInput', 'WalkCamera');
  await touch(cdp, 'touchStart', [100, 400], [600, 300]);
  await touch(cdp, 'touchMove', [100, 376], [600, 300]);
  await run(page, 1);
  expect(await read(page, 'spot')).toEqual(near([0, 0.7]));
  await touch(cdp, 'touchMove', [100, 376], [700, 300]);
  expect(await read(page, 'headingDeg')).toBeGreaterThan(100);
  await touch(cdp, 'touchEnd');
  await run(page, 1);
  expect(await read(page, 'spot')).toEqual(near([0, 0.7]));
});

test('a gamepad walks and looks, rests in its dead zone, and stops when unplugged', async ({ page, attach }) => {
  await attach('GamepadInput', 'WalkCamera');
  // Chromium cannot emulate a gamepad, so the test supplies what it would report.
  const plug = (axes) =>
    page.evaluate((axes) => {
      navigator.getGamepads = () => [
        null,
        axes && { mapping: 'standard', axes, buttons: Array(16).fill({ value: 0 }) },
      ];
      window.dispatchEvent(new Event('gamepadconnected'));
    }, axes);
  await plug([0.1, -0.1, 0.1, 0]);
  expect(await page.evaluate(() => window.rig.holds)).toBe(0);
  await plug([0, -1, 0, 0]);
  await run(page, 1);
  await plug([0, 0, 1, 0]);
  await run(page, 0.9);
  await page.evaluate(() => ((navigator.getGamepads = () => []), new Promise(requestAnimationFrame)));
  await run(page, 1);
  expect([...(await read(page, 'spot')), await read(page, 'headingDeg')]).toEqual(near([0, 1.4, 0]));
});

test('turning and tipping the device turns and tips the view, in landscape too', async ({ page, cdp, attach }) => {
  await attach('DeviceOrientationInput', 'WalkCamera');
  const held = async (alpha, beta, gamma, view) => {
    await cdp.send('DeviceOrientation.setDeviceOrientationOverride', { alpha, beta, gamma });
    await expect
      .poll(async () => [await read(page, 'headingDeg'), await read(page, 'pitchDeg')])
      .toEqual(near(view, 0));
  };
  await held(10, 80, 0, [90, -10]);
  await held(40, 110, 0, [120, 20]);
  // On its side, with its back facing the same way and tipped 30 degrees down.
  await held(130, 0, -60, [120, -30]);
});

test('orbit zooms to the cursor, turns about its focus and pans level', async ({ page, attach }) => {
  await attach('OrbitInput', 'OrbitCamera');
  const [focus, distanceM] = [await read(page, 'focus'), await read(page, 'distanceM')];
  await drag(page, [400, 300], [500, 900]);
  expect([await read(page, 'focus'), await read(page, 'pitchDeg')]).toEqual([focus, -89]);
  await drag(page, [400, 300], [400, 180]);

  const point = [6, 4, focus[2]];
  const cursor = (await screenOf(page, point)).map(Math.round);
  await page.mouse.move(...cursor);
  await page.mouse.wheel(0, -400);
  await expect.poll(() => read(page, 'distanceM')).toBeLessThan(0.6 * distanceM);
  expect(await screenOf(page, point)).toEqual(near(cursor, -0.5));

  const middle = await read(page, 'focus');
  await drag(page, [400, 300], [480, 300], 'right');
  expect(await screenOf(page, middle)).toEqual(near([480, 300], 0));
});

test('the plan follows a drag, and zooms to the cursor or between two fingers', async ({ page, cdp, attach }) => {
  await attach('PanZoomInput', 'PlanCamera');
  const scale = await read(page, 'pixelsPerMetre');
  expect(await screenOf(page, [5, 4, 2])).toEqual(near([400 + scale, 300 - scale], 1));
  expect((await page.evaluate(() => window.rig.rayAt(400, 300))).direction).toEqual(near([0, 0, -1], 5));
  await drag(page, [400, 300], [300, 350]);
  await page.mouse.wheel(0, -300);
  await expect.poll(() => read(page, 'pixelsPerMetre')).toBeGreaterThan(1.5 * scale);
  expect(await screenOf(page, [4, 3, 0])).toEqual(near([300, 350], 1));

  const zoomed = await read(page, 'pixelsPerMetre');
  await touch(cdp, 'touchStart', [250, 350], [350, 350]);
  await touch(cdp, 'touchMove', [200, 350], [400, 350]);
  await touch(cdp, 'touchEnd');
  expect(await read(page, 'pixelsPerMetre')).toBeCloseTo(2 * zoomed);
  expect(await screenOf(page, [4, 3, 0])).toEqual(near([300, 350], 1));
});

test('the arrows pan the plan and + zooms it', async ({ page, attach }) => {
  await attach('KeyboardViewInput', 'PlanCamera');
  const scale = await read(page, 'pixelsPerMetre');
  await page.keyboard.down('ArrowRight');
  await run(page, 0.2);
  await page.keyboard.up('ArrowRight');
  expect(await screenOf(page, [4, 3, 0])).toEqual(near([300, 300], 1));
  await page.keyboard.down('+');
  await run(page, 1);
  expect(await read(page, 'pixelsPerMetre')).toBeCloseTo(3 * scale);
});
