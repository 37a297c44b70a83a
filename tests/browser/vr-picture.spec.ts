import { expect, test, untilReady } from '../support/page.ts';
import { referencePlan, sharedPath, withoutShared } from '../support/shared.ts';
import { smallPlan } from '../support/plans.ts';
import { installLayers } from '../support/xr-layers.ts';
import { Headset } from '../support/xr.ts';

/** The middle of the pixels that pass a test, in each eye, from the eye's centre. */
function centresOf({ width, height, pixels }, passes) {
  return [0, 1].map((eye) => {
    const found = [];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width / 2; x++) {
        const at = 4 * (y * width + x + (eye * width) / 2);
        if (passes(...pixels.subarray(at, at + 3))) found.push([x + 0.5 - width / 4, y + 0.5 - height / 2]);
      }
    }
    return [0, 1].map((axis) => found.reduce((sum, point) => sum + point[axis], 0) / found.length);
  });
}

const isMarkerPink = (red, green, blue) => red > 2 * green && blue > 1.3 * green && red > 80;
const meanDifference = (a, b) =>
  a.pixels.reduce((sum, byte, i) => sum + (i % 4 < 3 ? Math.abs(byte - b.pixels[i]) : 0), 0) / a.pixels.length;

test('both eyes see the room at true scale, drawn one by one or in one multiview pass', async ({
  page,
  openApp,
}, info) => {
  const headset = await Headset.install(page);
  await page.addInitScript(installLayers);
  const marker = [2, 2.4, 1.6];
  await openApp(smallPlan({ markers: [{ id: 'm', position: marker }] }));
  await untilReady(page);

  const visit = async (refusesLayers) => {
    await page.evaluate((refusesLayers) => Object.assign(window.headset, { refusesLayers }) && 0, refusesLayers);
    await headset.enter();
    await headset.teleport([2, 1.5]);
    await headset.lookAt(marker);
    await page.setViewportSize({ width: 512, height: 256 });
    await headset.frames();
    const room = await headset.picture();
    await headset.openMenu();
    const { corners } = await headset.panel('menu');
    await headset.lookAt(corners[0].map((part, axis) => (part + corners[3][axis]) / 2));
    return { room, menu: await headset.picture() };
  };

  const apart = await visit(true);
  // With a 90 degree view, a point 0.9 m ahead shifts by half the eyes' 63 mm, times 128 pixels, over 0.9 m.
  const shift = (0.0315 * 128) / 0.9;
  const expected = [shift, -shift].map((x) => [expect.closeTo(x, 0), expect.closeTo(0, 0)]);
  expect(centresOf(apart.room, isMarkerPink)).toEqual(expected);
  await page.setViewportSize({ width: 1400, height: 700 });
  await headset.frames();
  await info.attach('both eyes', { body: await page.screenshot(), contentType: 'image/png' });
  await headset.leave();

  const together = await visit(false);
  const layer = await page.evaluate(() => [window.headset.layer.textureType, window.headset.layer.fixedFoveation]);
  expect(layer).toEqual(['texture-array', 0.5]);
  expect(centresOf(together.room, isMarkerPink)).toEqual(expected);
  expect(meanDifference(apart.room, together.room)).toBeLessThan(1);
  expect(meanDifference(apart.menu, together.menu)).toBeLessThan(2);
  expect(meanDifference(together.room, together.menu)).toBeGreaterThan(5);
  await headset.leave();
});

/** Runs in the page, under Babylon. iwer draws to the canvas, so a draw into any framebuffer is a shadow map or the like. */
function countWebGlCalls() {
  const gl = WebGL2RenderingContext.prototype;
  const counts = (window.glCounts = { draws: 0, offscreenDraws: 0, compiles: 0 });
  const count = (name, note) => {
    const original = gl[name];
    gl[name] = function (...args) {
      note(this);
      return original.apply(this, args);
    };
  };
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'])
    count(
      name,
      (context) => counts[context.getParameter(context.DRAW_FRAMEBUFFER_BINDING) ? 'offscreenDraws' : 'draws']++,
    );
  for (const name of ['compileShader', 'linkProgram']) count(name, () => counts.compiles++);
}

/** What each of the next frames costs. */
const countFrames = (page, frames) =>
  page.evaluate(async (frames) => {
    const counted = [];
    await window.headset.frames(1);
    while (counted.length < frames) {
      Object.assign(window.glCounts, { draws: 0, offscreenDraws: 0, compiles: 0 });
      await window.headset.frames(1);
      counted.push({ ...window.glCounts });
    }
    return counted;
  }, frames);

test.describe(() => {
  test.use({ picture: 'undrawn' });

  test('a frame of the reference flat takes at most 100 draw calls, and at rest no shadow map or shader', async ({
    page,
    openApp,
  }) => {
    test.skip(withoutShared);
    const headset = await Headset.install(page);
    await page.addInitScript(countWebGlCalls);
    await openApp(sharedPath('reference', 'flat.json'));
    await headset.enter({ width: 160, height: 80 });
    await untilReady(page);
    expect(await page.evaluate(() => window.glCounts.compiles)).toBeGreaterThan(0);

    const draws = [];
    const untilSettled = () =>
      expect
        .poll(() => countFrames(page, 3), { intervals: [0] })
        .toMatchObject(Array(3).fill({ offscreenDraws: 0, compiles: 0 }));
    const expectRest = async () => {
      for (const frame of await countFrames(page, 3)) {
        expect(frame).toMatchObject({ offscreenDraws: 0, compiles: 0 });
        draws.push(frame.draws);
      }
    };
    await untilSettled();
    const [x, y, z] = await headset.eye();
    for (const [east, north] of [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ]) {
      await headset.lookAt([x + east, y + north, z]);
      await expectRest();
    }
    const { position } = (await referencePlan('flat')).fixtures.toSorted(
      (a, b) => Math.hypot(a.position[0] - x, a.position[1] - y) - Math.hypot(b.position[0] - x, b.position[1] - y),
    )[0];
    await headset.select(position);
    expect(await headset.panel('label')).toBeDefined();
    await untilReady(page);
    await untilSettled();
    await expectRest();
    await headset.openMenu();
    for (const label of ['View', 'False colour']) await headset.useControl(label);
    await untilSettled();
    await expectRest();

    console.log(`Draw calls a frame, both eyes: ${Math.min(...draws)} to ${Math.max(...draws)}`);
    expect(Math.min(...draws)).toBeGreaterThan(2);
    expect(Math.max(...draws)).toBeLessThanOrEqual(100);
  });
});
