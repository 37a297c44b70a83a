import { leastBy } from '../../src/plan/group.ts';
import { add2, distance2, rotate2 } from '../../src/plan/vector.ts';
import { expect, test, untilReady } from '../support/page.ts';
import { referencePlan, sharedPath, withoutShared } from '../support/shared.ts';
import { centresOf, inspect } from '../support/picture.ts';
import { smallPlan } from '../support/plans.ts';
import { costOf, costOfFrames, costsSoFar, watchCosts } from '../support/xr-costs.ts';
import { installLayers } from '../support/xr-layers.ts';
import { Headset } from '../support/xr.ts';

const between = (from, to, share) => from.map((start, axis) => start + share * (to[axis] - start));
const isMarkerPink = (red, green, blue) => red > 2 * green && blue > 1.3 * green && red > 80;
const isAccent = (red, green, blue) => Math.hypot(red - 0xf5, green - 0xb9, blue - 0x4d) < 12;
const meanDifference = (a, b) =>
  a.pixels.reduce((sum, byte, i) => sum + (i % 4 < 3 ? Math.abs(byte - b.pixels[i]) : 0), 0) / a.pixels.length;

test('both eyes see the room at true scale, drawn one by one or in one multiview pass', async ({
  page,
  openApp,
}, info) => {
  const headset = await Headset.install(page);
  await page.addInitScript(installLayers);
  await watchCosts(page);
  const marker = [2, 2.4, 1.6];
  await openApp(smallPlan({ markers: [{ id: 'm', position: marker }] }));
  await untilReady(page);

  const visit = async () => {
    await headset.enter();
    await headset.teleport([2, 1.5]);
    await headset.lookAt(marker);
    await page.setViewportSize({ width: 512, height: 256 });
    await headset.frames();
    const room = await headset.picture();
    const cost = await costOf(page, async () => {
      await headset.openMenu();
      await headset.useControl('Help');
    });
    expect.soft(cost).toMatchObject({ targetsMade: 0, interruptions: 0, depthClears: 0 });
    if (!(await headset.control('Both eyes in one pass')).value) await headset.useControl('Both eyes in one pass');
    await headset.pointAt((await headset.control('Gaze alone')).right);
    const { corners } = await headset.panel('menu');
    await headset.lookAt(between(corners[0], corners[3], 0.5));
    return { room, menu: await headset.picture() };
  };

  const apart = await visit();
  expect(await page.evaluate(() => window.headset.layer), 'one pass is only by choice').toBeUndefined();
  // With a 90 degree view, a point 0.9 m ahead shifts by half the eyes' 63 mm, times 128 pixels, over 0.9 m.
  const shift = (0.0315 * 128) / 0.9;
  const expected = [shift, -shift].map((x) => [expect.closeTo(x, 0), expect.closeTo(0, 0)]);
  expect(centresOf(apart.room, isMarkerPink)).toEqual(expected);
  // The chosen tab is filled with the accent: at first the top one, and then Help, which only a part's upload shows.
  expect(centresOf(apart.menu, isAccent)[0][1]).toBeLessThan(-15);
  await page.setViewportSize({ width: 1400, height: 700 });
  await headset.frames();
  await info.attach('both eyes', { body: await page.screenshot(), contentType: 'image/png' });
  await headset.leave();

  const together = await visit();
  const layer = await page.evaluate(() => [window.headset.layer.textureType, window.headset.layer.fixedFoveation]);
  expect(layer).toEqual(['texture-array', 0.5]);
  expect(centresOf(together.room, isMarkerPink)).toEqual(expected);
  expect(meanDifference(apart.room, together.room)).toBeLessThan(1);
  expect(meanDifference(apart.menu, together.menu)).toBeLessThan(2);
  expect(meanDifference(together.room, together.menu)).toBeGreaterThan(5);
  await headset.leave();

  await page.evaluate(() => Object.assign(window.headset, { refusesLayers: true, layer: undefined }) && 0);
  await headset.enter({ width: 512, height: 256 });
  await headset.lookAt(marker);
  expect(centresOf(await headset.picture(), isMarkerPink)).toEqual(expected);
});

test.describe(() => {
  test.use({ picture: 'undrawn' });

  test('the reference flat takes at most 40 draw calls, and once settled no shader and no render target', async ({
    page,
    openApp,
  }) => {
    test.skip(withoutShared);
    const headset = await Headset.install(page);
    await watchCosts(page);
    await inspect(page);
    await openApp(sharedPath('reference', 'flat.json'));
    await untilReady(page);

    await test.step('while the browser asks for consent, the desktop stays as it is', async () => {
      await page.evaluate(() => (window.headset.consent = () => new Promise((_, refuse) => (window.refuse = refuse))));
      await page.getByRole('button', { name: 'Enter VR' }).click();
      await page.waitForFunction(() => window.refuse);
      await expect(page.getByRole('button', { name: 'Enter VR' })).toBeVisible();
      await page.evaluate(() => window.refuse(new DOMException('A session is active.', 'InvalidStateError')));
      await expect(page.getByText('Another page is using the headset')).toBeVisible();
    });

    await test.step('a lost graphics context is not blamed on another page', async () => {
      await page.evaluate(() => {
        const { XRWebGLLayer } = window;
        window.headset.consent = undefined;
        window.XRWebGLLayer = function () {
          Object.assign(window, { XRWebGLLayer });
          throw new DOMException('The context is lost.', 'InvalidStateError');
        };
      });
      await page.getByRole('button', { name: 'Enter VR' }).click();
      await expect(page.getByText('The picture could not be handed to the headset')).toBeVisible();
    });

    await headset.enter({ width: 160, height: 80 });
    await untilReady(page);
    await headset.frames(3);

    const draws = [];
    const expectRest = async () => {
      for (const frame of await costOfFrames(page, 2)) {
        expect(frame.offscreenDraws).toBe(0);
        draws.push(frame.draws);
      }
    };
    const stay = await costOf(page, async () => {
      const [x, y, z] = await headset.eye();
      for (const headingDeg of [0, 90, 180, 270]) {
        await headset.lookAt([...add2([x, y], rotate2([1, 0], headingDeg)), z]);
        await expectRest();
      }
      const { position } = leastBy((await referencePlan('flat')).fixtures, (each) => distance2(each.position, [x, y]));
      await headset.select(position);
      expect(await headset.panel('label')).toBeDefined();
      await untilReady(page);
      await expectRest();
      await headset.lookAt([10, 5, z]);
      await headset.press('a-button');
      await headset.useControl('Living ceiling dimmer');
      await headset.hold('trigger', true);
      const { left, right } = await headset.control('Living ceiling dimmer');
      const step = await costOf(page, () => headset.pointAt(between(left, right, 0.3)).then(() => headset.frames()));
      expect(step.largestPanelUpload).toBeGreaterThan(0);
      expect(step.largestPanelUpload).toBeLessThan(160_000);
      await headset.hold('trigger', false);
      for (const label of ['Help', 'Show the frame rate', 'View', 'False colour']) await headset.useControl(label);
      await untilReady(page);
      await expectRest();
      await headset.dwell(1.1);
      expect((await headset.panel('frame rate')).texts[0]).toMatch(/^\d+ of \d+ frames a second/);
      await headset.useControl('Close');
      await headset.teleport([x + 1, y]);
      await headset.select([x, y, 0], 'pinch');
    });

    console.log(`Draw calls a frame, both eyes: ${Math.min(...draws)} to ${Math.max(...draws)}`);
    expect(stay.offscreenDraws, 'the selected fixture has a shadow map').toBeGreaterThan(0);
    expect.soft(stay).toMatchObject({ compiles: 0, targetsMade: 0, interruptions: 0, depthClears: 0 });
    expect.soft((await costsSoFar(page)).narrowInts).toBe(0);
    expect(Math.min(...draws)).toBeGreaterThan(2);
    expect.soft(Math.max(...draws)).toBeLessThanOrEqual(40);

    const unbaked = await costOf(page, () =>
      page.evaluate(() => {
        window.luxwalk.editor.edit('Move all', ({ fixtures }) =>
          fixtures.forEach(({ position }) => (position[1] += 0.01)),
        );
        return window.headset.frames(2);
      }),
    );
    expect(unbaked.mostLiveLights, 'of the living room’s many').toBe(8);
  });
});
