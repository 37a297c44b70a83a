import { agreement, mattMeters, withMetersOnSurfaces } from '../support/agreement.ts';
import { expect, test, untilReady } from '../support/page.ts';
import { change, counts, inspect, shownLux } from '../support/picture.ts';
import { iesText } from '../support/photometry.ts';
import { smallPlan } from '../support/plans.ts';
import { referencePlan, sharedPath, withoutShared } from '../support/shared.ts';
import { whilePainting } from '../support/sparing.ts';
import { twoRooms } from '../support/two-rooms.ts';
import { Headset } from '../support/xr.ts';
import { addCatalogueLuminaire } from '../../src/photometry/catalogue/catalogue.ts';
import { edited } from '../../src/plan/editor.ts';

test.use({ viewport: { width: 640, height: 420 } });
test.beforeEach(({ page }) => inspect(page));

const onFloor = (x, y, reflectance = 0.2) => ({ position: [x, y, 0], normal: [0, 0, 1], reflectance });
const waysOf = (page, id) => page.evaluate((id) => window.luxwalk.fixtureWays.get().get(id), id);
const frames = (page, count) =>
  page.evaluate(async (count) => {
    for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
  }, count);

/** A little above the figures in `docs/lighting.md`: for nine meters in ten, and for the mean of the other tenth. */
const MOST_ERROR = { kitchen: [0.015, 0.035], gallery: [0.015, 0.025], flat: [0.04, 0.08] };

async function agreesWithSolver(page, name, plan) {
  const meters = mattMeters(plan);
  await untilReady(page);
  const { ninthDecile, worstTenth, text } = agreement(meters, await whilePainting(page, () => shownLux(page, meters)));
  console.log(`${name}: ${text}`);
  expect(meters.length).toBeGreaterThan(20);
  expect(ninthDecile).toBeLessThan(MOST_ERROR[name][0]);
  expect(worstTenth).toBeLessThan(MOST_ERROR[name][1]);
}

test.describe('on the reference plans', () => {
  test.skip(withoutShared, 'needs ../shared');
  test.use({ picture: 'undrawn' });

  for (const name of ['kitchen', 'gallery']) {
    test(`the pixels of ${name} agree with the solver`, async ({ page, openApp }) => {
      await openApp(sharedPath('reference', `${name}.json`));
      await agreesWithSolver(page, name, await referencePlan(name));
    });
  }

  test('the pixels of flat agree with the solver, and VR takes few draw calls and no new work', async ({
    page,
    openApp,
  }) => {
    const headset = await Headset.install(page);
    await openApp(sharedPath('reference', 'flat.json'));
    await agreesWithSolver(page, 'flat', withMetersOnSurfaces(await referencePlan('flat')));
    await page.evaluate(() => window.luxwalk.select({ list: 'fixtures', id: 'f1' }));
    await headset.enter();
    await headset.openMenu();
    await headset.lookAt([8, 4.3, 1.2]);
    await untilReady(page);
    await headset.frames(5);
    const before = await counts(page);
    const draws = await page.evaluate(async () => {
      await window.headset.frames(1);
      const start = window.counts.draws;
      await window.headset.frames(5);
      return (window.counts.draws - start) / 5;
    });
    console.log(`flat in VR: ${draws} draw calls a frame`);
    expect(draws).toBeGreaterThan(4);
    expect(draws).toBeLessThanOrEqual(100);
    expect(await counts(page)).toMatchObject({ links: before.links, shadowMaps: before.shadowMaps });
  });
});

test('real, fake and baked light agree, for a tilted asymmetric lamp, a strip and a panel', async ({
  page,
  openApp,
}) => {
  const black = { reflectance: 0.001 };
  const plan = edited(smallPlan(), (draft) => {
    Object.assign(draft.rooms[0], { floor: black, walls: black, ceiling: black });
    draft.luminaires.push(
      { id: 'strip', name: '', photometry: 'lambertian', lumens: 900, size: [1.8, 0] },
      { id: 'panel', name: '', photometry: 'lambertian', lumens: 900, size: [0.6, 0.6] },
    );
    Object.assign(draft.fixtures[0], { luminaire: addCatalogueLuminaire(draft, 'wall-washer'), tilt: 20, spin: 35 });
  });
  await openApp(plan);
  const points = [
    onFloor(2, 1.5, 0.001),
    onFloor(2.8, 1.9, 0.001),
    onFloor(2.5, 1, 0.001),
    { position: [4, 2, 0.8], normal: [-1, 0, 0], reflectance: 0.001 },
  ];
  const setUp = ({ luminaire, preset, lends }) => {
    const { editor, chosenPreset, PRESETS } = window.luxwalk;
    if (luminaire)
      editor.edit('Swap', (draft) => Object.assign(draft.fixtures[0], { luminaire, position: [2, 1.5, 0.9] }));
    PRESETS.live.lendsRealLights = lends;
    chosenPreset.set('basic');
    chosenPreset.set(preset);
  };
  for (const luminaire of [undefined, 'strip', 'panel']) {
    const lux = {};
    for (const way of ['baked', 'real', 'fake']) {
      await change(page, setUp, { luminaire, preset: way === 'baked' ? 'basic' : 'live', lends: way === 'real' });
      expect(await waysOf(page, 'f1')).toEqual([way]);
      lux[way] = await shownLux(page, luminaire ? points.slice(0, 3) : points);
    }
    for (const way of ['real', 'fake'])
      lux.baked.forEach((baked, i) =>
        expect(Math.abs(lux[way][i] / baked - 1), `${luminaire} ${way} ${i}`).toBeLessThan(0.05),
      );
  }
  const { samplers, uniformBlocks } = await counts(page);
  expect(samplers).toBeLessThanOrEqual(16);
  expect(uniformBlocks).toBeLessThanOrEqual(12);
});

test('editing, dimming and losing the context', async ({ page, openApp }) => {
  const table = { id: 'table', position: [2.5, 1, 0.7], size: [1, 0.8, 0.05] };
  await openApp(twoRooms({ furniture: [table] }));
  await untilReady(page);
  const [open, underTable, study] = [onFloor(3.5, 3), onFloor(2.5, 0.7), onFloor(5.4, 1)];

  await test.step('at rest nothing is drawn', async () => {
    await frames(page, 5);
    const before = await counts(page);
    await frames(page, 10);
    expect(await counts(page)).toEqual(before);
  });

  await test.step('dimming shows in the next frame, with no ray, shader or shadow map', async () => {
    const [before, work] = [await shownLux(page, [open, underTable]), await counts(page)];
    const dimmed = await page.evaluate(
      (points) => {
        window.luxwalk.editor.edit('Dim', (draft) => (draft.circuits[0].level = 0.3));
        return window.luxwalk.luminanceAt(points);
      },
      [open, underTable],
    );
    dimmed.forEach((luminance, i) => expect((luminance * Math.PI) / 0.2 / before[i]).toBeCloseTo(0.3, 2));
    await change(page, () =>
      window.luxwalk.editor.edit('Warm', (draft) => void Object.assign(draft.circuits[0], { level: 1, cct: 2200 })),
    );
    expect(await counts(page)).toEqual({ ...work, draws: expect.any(Number) });
  });

  await test.step('a dragged fixture brings its shadow, lights no other room, and settles without a jump', async () => {
    await change(page, () => window.luxwalk.editor.edit('Off', (draft) => (draft.circuits[1].level = 0)));
    await change(page, () => window.luxwalk.select({ list: 'fixtures', id: 'f1' }));
    const [shadedBefore] = await shownLux(page, [onFloor(1.8, 1)]);
    await change(page, () =>
      window.luxwalk.editor.drag('Move', (draft) => void (draft.fixtures[0].position = [4.5, 1, 2.5])),
    );
    expect(await waysOf(page, 'f1')).toEqual(['real']);
    const points = [open, onFloor(1.8, 1), onFloor(1.8, 2.2), study];
    const dragged = await shownLux(page, points);
    expect(dragged[1]).toBeLessThan(0.6 * dragged[2]);
    expect(dragged[1]).toBeLessThan(0.6 * shadedBefore);
    expect(dragged[3]).toBeLessThan(0.01);
    await change(page, () => (window.luxwalk.editor.endGesture(), window.luxwalk.select()));
    expect(await waysOf(page, 'f1')).toEqual(['baked']);
    (await shownLux(page, points.slice(0, 3))).forEach((lux, i) => expect(lux / dragged[i]).toBeCloseTo(1, 1));
  });

  await test.step('a lost context comes back with the same picture', async () => {
    await change(page, () => window.luxwalk.select({ list: 'fixtures', id: 'f1' }));
    const points = [open, onFloor(1.8, 1)];
    const before = await shownLux(page, points);
    await change(page, async () => {
      const { canvas, engine } = window.luxwalk.stage;
      const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      canvas.addEventListener('webglcontextlost', () => setTimeout(() => extension.restoreContext()), { once: true });
      extension.loseContext();
      await new Promise((resolve) => engine.onContextRestoredObservable.addOnce(resolve));
    });
    (await shownLux(page, points)).forEach((lux, i) => expect(lux / before[i]).toBeCloseTo(1, 2));
  });
});

test('false colour paints the working plane in the colour of its lux', async ({ page, openApp }) => {
  await openApp(smallPlan());
  await page.getByRole('button', { name: 'Lux view' }).click();
  await expect(page.getByRole('region', { name: 'Lux scale' })).toBeVisible();
  const colourUnderLamp = async () => {
    await untilReady(page);
    return page.evaluate(async () => {
      const view = { view: 'plan', eye: [2.1, 1.5, 31], target: [2.1, 1.5, 0], width: 16, height: 16 };
      const pixel = (await window.luxwalk.capturePixels(view)).data.slice(4 * (8 * 16 + 13)).slice(0, 3);
      const distances = window.luxwalk.LUX_COLOURS.map((hex) =>
        Math.hypot(...[...pixel].map((value, i) => value - parseInt(hex.substr(1 + 2 * i, 2), 16))),
      );
      return window.luxwalk.LUX_STEPS[distances.indexOf(Math.min(...distances)) - 1];
    });
  };
  // 318 cd gives about 48 lx on the floor and 98 lx on the plane, and the room reflects some 15 lx more.
  expect(await colourUnderLamp()).toBe(50);
  await page.getByLabel('At table height').click();
  expect(await colourUnderLamp()).toBe(100);
});

test('300 unbaked distributions fit the 256 texture layers that WebGL2 promises', async ({ page, openApp }) => {
  await page.addInitScript(() => {
    localStorage.setItem('luxwalk.preset', '"live"');
    const { texImage3D } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.texImage3D = function (...args) {
      if (args[5] > 256) throw new Error(`${args[5]} layers`);
      return texImage3D.apply(this, args);
    };
  });
  const ids = Array.from({ length: 300 }, (_, i) => `${i}.ies`);
  // Each has 100 cd straight down, and its own share of that at 45°.
  const fileOf = (i) => iesText({ size: '0 0 0', candela: (_, gamma) => (gamma ? (i % 2 ? 80 : 20) - i / 100 : 100) });
  const plan = edited(smallPlan({ fixtures: [] }), (draft) => {
    const black = { reflectance: 0.001 };
    Object.assign(draft.rooms[0], { floor: black, walls: black, ceiling: black });
    draft.circuits.push({ id: 'off', name: 'Off', level: 0 });
    draft.files = ids.map((id, i) => ({ id, base64: Buffer.from(fileOf(i)).toString('base64') }));
    draft.luminaires = ids.map((id) => ({ id, photometry: id }));
    draft.fixtures = ids.map((id, i) => ({
      id,
      luminaire: id,
      circuit: i < 299 ? 'off' : 'c1',
      position: [2, 1.5, 1],
    }));
  });
  await openApp(plan);
  const [below, aside] = await shownLux(page, [onFloor(2, 1.5, 0.001), onFloor(3, 1.5, 0.001)]);
  // E = I cos³ / h², from 1 m up.
  expect(below / 100).toBeCloseTo(1, 1);
  expect(aside / (77.01 * Math.SQRT1_2 ** 3)).toBeCloseTo(1, 1);
});
