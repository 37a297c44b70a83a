import { UP } from '../../src/geometry/raycast.ts';
import { sub3, unit3 } from '../../src/plan/vector.ts';
import { expect, test, untilReady } from '../support/page.ts';
import { centresOf, change, counts, inspect } from '../support/picture.ts';
import { rectangle, smallPlan, walledRoom } from '../support/plans.ts';
import { installLayers } from '../support/xr-layers.ts';
import { Headset } from '../support/xr.ts';

test.use({ viewport: { width: 480, height: 320 } });
test.beforeEach(({ page }) => inspect(page));

test('a polished counter mirrors a strip and the room, follows the dimmer, and pays for it from its matt share', async ({
  page,
  openApp,
}) => {
  const counter = (id, x, sheen) => ({
    id,
    position: [x, 1.5, 0],
    size: [0.2, 1, 0.9],
    finish: { reflectance: 0.2, sheen },
  });
  await openApp(
    smallPlan({
      ...walledRoom(rectangle(4, 3), { reflectance: 0.8 }),
      furniture: [counter('polished', 1.8, 'polished'), counter('matt', 2.2, 'matt')],
      luminaires: [{ id: 'strip', photometry: 'lambertian', lumens: 1000, size: [2, 0.01] }],
      circuits: [
        { id: 'down', level: 1 },
        { id: 'up', level: 0 },
      ],
      fixtures: [
        { id: 'down', luminaire: 'strip', circuit: 'down', position: [2, 1.9, 1.5] },
        { id: 'up', luminaire: 'strip', circuit: 'up', position: [2, 0.3, 2], tilt: 180 },
      ],
    }),
  );
  await untilReady(page);
  const seen = (x, directions) =>
    page.evaluate(
      (points) => window.luxwalk.luminanceAt(points),
      directions.map((from) => ({ position: [x, 1.5, 0.9], normal: [0, 0, 1], from })),
    );
  const dim = (down, up) =>
    change(
      page,
      (levels) =>
        window.luxwalk.editor.edit('Dim', (draft) => levels.forEach((level, i) => (draft.circuits[i].level = level))),
      [down, up],
    );

  // The strip is 0.4 m north of the place and 0.6 m above it, so it is mirrored to the south at that slant.
  const views = [unit3([0, -0.4, 0.6]), unit3([0, -0.8, 0.6])];
  const [[mirrored, beside], [matt]] = [await seen(1.8, views), await seen(2.2, views)];
  expect(mirrored).toBeGreaterThan(3 * matt);
  expect(beside).toBeLessThan(matt);
  await dim(0.25, 0);
  expect((await seen(1.8, views))[0] / mirrored).toBeCloseTo(0.25, 1.7);

  // Head on it mirrors 4 % of the ceiling, and that comes out of its matt share of 20 %.
  await dim(0, 1);
  const [[headOn, aslant], [plain]] = [await seen(1.8, [UP, unit3([0, 1, 0.2])]), await seen(2.2, [UP])];
  const [ceiling] = await page.evaluate(() =>
    window.luxwalk.luminanceAt([{ position: [1.8, 1.5, 2.5], normal: [0, 0, -1] }]),
  );
  expect(Math.abs(headOn / (0.8 * plain + 0.04 * ceiling) - 1)).toBeLessThan(0.04);
  // At this slant it mirrors 31 % of a wall that reflects 80 % of at least half as much light, and keeps 58 % of its matt.
  expect(aslant).toBeGreaterThan(1.2 * plain);
});

test('a mirror shows each eye what is behind it, at the distance of its image', async ({ page, openApp }) => {
  const headset = await Headset.install(page);
  await page.addInitScript(installLayers);
  const red = { reflectance: 0.2, color: '#ff0000' };
  await openApp(
    smallPlan({
      furniture: [
        { id: 'mirror', position: [2, 2.1, 1.2], size: [0.8, 0.2, 0.8], finish: { reflectance: 0.9, mirror: true } },
        { id: 'behind the wearer', position: [2.2, 0.99, 1.55], size: [0.1, 0.02, 0.1], finish: red },
        { id: 'behind the mirror', position: [1.9, 2.4, 1.55], size: [0.1, 0.1, 0.1], finish: red },
      ],
    }),
  );
  const isRed = (r, g, b) => r > 2 * g && r > 2 * b && r > 60;
  // The glass is at y = 2, so the face at y = 1 has its image at y = 3. The view is 90 degrees across 256 pixels.
  const [across, depth] = sub3([2.2, 3, 1.6], [2, 1.5, 1.6]);
  const expected = [0.0315, -0.0315].map((shift) => [
    expect.closeTo(((across + shift) * 128) / depth, 0),
    expect.closeTo(0, 0),
  ]);
  const drawsAFrame = async () => {
    const before = await counts(page);
    const draws = await page.evaluate(async () => {
      await window.headset.frames(1);
      const start = window.counts.draws;
      await window.headset.frames(1);
      return window.counts.draws - start;
    });
    expect((await counts(page)).links).toBe(before.links);
    return draws;
  };

  for (const inOnePass of [false, true]) {
    await headset.enter();
    await headset.teleport([2, 1.5]);
    await headset.lookAt([2, 3, 1.6]);
    await page.setViewportSize({ width: 512, height: 256 });
    await untilReady(page);
    await headset.frames();
    expect(centresOf(await headset.picture(), isRed)).toEqual(expected);
    expect(await drawsAFrame()).toBeLessThanOrEqual(40);
    expect(await page.evaluate(() => Boolean(window.headset.layer))).toBe(inOnePass);
    if (inOnePass) break;
    await headset.lookAt([4, 1.5, 1.6]);
    await headset.openMenu();
    for (const label of ['Help', 'Both eyes in one pass']) await headset.useControl(label);
    await headset.leave();
  }
});
