import { chromium } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { leastBy } from '../../src/plan/group.ts';
import { findRecord, roomAt } from '../../src/plan/lookup.ts';
import { containsPoint, distanceToSegment, edgesOf } from '../../src/plan/polygon.ts';
import { along2, rotate2, scale2, sub2, unit2 } from '../../src/plan/vector.ts';
import { launchOptions } from '../support/chromium.ts';
import { scratchFolder, serve } from '../support/cli.ts';
import { referencePlan, withoutShared } from '../support/shared.ts';
import { Headset } from '../support/xr.ts';

/** From a corner of the living room, across it and into the kitchen, which is open to it. */
const POSES = {
  Walk: { mode: 'walk', eye: [0.6, 0.6, 1.6], target: [4, 6, 1.5] },
  '3D': { mode: 'orbit', eye: [2, -6, 9], target: [5, 4, 0] },
  Plan: { mode: 'plan' },
};
const VR_SIZE = { width: 1400, height: 700 };
const FRAMES = 10;
const ROUNDS = 3;
/** Far enough for a copy to stand clear of its original, in the same room. */
const SPREAD_M = 0.9;

/** Ten of each fixture, each on a circuit of its own: about it in its room, or along its wall. */
function tenfold(plan) {
  const copyOf = (fixture, n) => {
    const { position } = fixture;
    const { outline } = roomAt(plan.rooms, position, 0.1);
    const edge = leastBy(edgesOf(outline), ([from, to]) => distanceToSegment(from, to, position));
    const isOnWall = distanceToSegment(...edge, position) < 0.2;
    // A sunflower's spiral spreads them evenly.
    const offset = isOnWall
      ? scale2(unit2(sub2(...edge)), SPREAD_M * (-1) ** n * (n / 9))
      : rotate2([SPREAD_M * Math.sqrt(n / 9), 0], 137.5 * n);
    const place = [1, -1, 0.5, -0.5]
      .map((share) => along2(position, offset, share))
      .find((at) => containsPoint(outline, at));
    const id = `${fixture.id}-${n}`;
    return { ...fixture, id, tag: id, circuit: id, position: [...(place ?? position.slice(0, 2)), position[2]] };
  };
  const copies = plan.fixtures.flatMap((fixture) =>
    Array.from({ length: 10 }, (_, n) => ({
      copy: copyOf(fixture, n),
      circuit: findRecord(plan, 'circuits', fixture.circuit),
    })),
  );
  return {
    ...plan,
    fixtures: copies.map(({ copy }) => copy),
    circuits: copies.map(({ copy, circuit }) => ({ ...circuit, id: copy.id })),
  };
}

let browser;
let session;
beforeAll(async () => {
  browser = await chromium.launch(launchOptions());
  session = await browser.newBrowserCDPSession();
});
afterAll(() => browser.close());

/** Processor time of the whole browser, software renderer included, which other programs disturb less than the clock. */
const cpuMs = async () =>
  (await session.send('SystemInfo.getProcessInfo')).processInfo.reduce((sum, { cpuTime }) => sum + 1000 * cpuTime, 0);

const untilStatus = (page, pattern) =>
  page.waitForFunction((pattern) => pattern.test(document.documentElement.dataset.luxwalk), pattern, {
    timeout: 0,
    polling: 50,
  });

/** Runs in the page. Whole frames, with the page's own painting, while the view moves at a walking pace. */
async function moveOnDesktop({ pose, frames }) {
  const { stage, viewpoint, cameraRequest } = window.luxwalk;
  const gl = stage.canvas.getContext('webgl2');
  const { eye, target } = pose.eye ? pose : viewpoint.get();
  for (let i = frames - 1; i >= 0; i--) {
    const aside = ([x, y, z]) => [x + 0.02 * i, y, z];
    cameraRequest.set({ kind: 'pose', eye: aside(eye), target: aside(target) });
    await new Promise(requestAnimationFrame);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  }
}

/** Runs in the page. */
async function moveInVr(frames) {
  const gl = window.luxwalk.stage.canvas.getContext('webgl2');
  const { position } = window.headset.device;
  const { x } = position;
  for (let i = frames - 1; i >= 0; i--) {
    position.x = x + 0.02 * i;
    await window.headset.frames(1);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
  }
}

/** Runs in the page. */
function drawPeer() {
  const { scene, engine } = window.luxwalk.stage;
  const gl = engine.getRenderingCanvas().getContext('webgl2');
  scene.render();
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
}

/** The least of several rounds, for each frame. */
async function frameMs(draw, frames = FRAMES, rounds = ROUNDS) {
  let least = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = await cpuMs();
    await draw(frames);
    least = Math.min(least, ((await cpuMs()) - start) / frames);
  }
  return least;
}

async function framesOf({ page, headset }) {
  const ms = {};
  for (const view of ['Plan', '3D', 'Walk']) {
    const pose = POSES[view];
    await page.evaluate((mode) => window.luxwalk.viewMode.set(mode), pose.mode);
    await page.evaluate(moveOnDesktop, { pose, frames: 2 });
    await page.evaluate(() => window.luxwalk.picture.whenDrawn(true));
    ms[view] = await frameMs((frames) => page.evaluate(moveOnDesktop, { pose, frames }));
  }
  await headset.enter(VR_SIZE);
  await headset.lookAt(POSES.Walk.target);
  await headset.pointAt(POSES.Walk.target);
  await untilStatus(page, /ready/);
  ms.VR = await frameMs((frames) => page.evaluate(moveInVr, frames));
  await headset.leave();
  return ms;
}

/** Runs in the page. Every texture is counted at four channels, which is the most that a driver stores. */
function textureMegabytes() {
  const bytesByType = { 0: 4, 1: 16, 2: 8 };
  const sizes = window.luxwalk.stage.engine
    .getLoadedTexturesCache()
    .map(({ width, height, depth, isCube, type }) => width * height * (isCube ? 6 : depth || 1) * bytesByType[type]);
  return sizes.reduce((sum, bytes) => sum + bytes, 0) / 2 ** 20;
}

async function open(plan) {
  const path = join(scratchFolder(), 'plan.json');
  writeFileSync(path, JSON.stringify(plan ?? {}));
  const server = await serve(...(plan ? [path] : []));
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, serviceWorkers: 'block' });
  page.setDefaultTimeout(0);
  const headset = await Headset.install(page);
  const [startMs, startCpuMs] = [performance.now(), await cpuMs()];
  const seconds = async () =>
    `${((performance.now() - startMs) / 1000).toFixed(1)} (${(((await cpuMs()) - startCpuMs) / 1000).toFixed(1)})`;
  await page.goto(`${server.url}?inspect`);
  await untilStatus(page, /refining|ready/);
  const row = { 'first picture, s (CPU)': await seconds() };
  await untilStatus(page, /ready/);
  row['baked, s (CPU)'] = await seconds();
  row['textures, MB'] = Math.round(await page.evaluate(textureMegabytes));
  return { page, headset, row, close: () => page.close().then(server.stop) };
}

async function clusteredFrameMs(plan, like) {
  const lib = { entry: resolve(import.meta.dirname, '../support/clustered-page.ts'), formats: ['iife'], name: 'page' };
  const [{ output }] = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'silent',
    build: { lib, write: false },
  });
  const view = await like.evaluate(() => {
    const { scene, canvas } = window.luxwalk.stage;
    return { fov: scene.activeCamera.fov, width: canvas.width, height: canvas.height };
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: output[0].code });
  expect(await page.evaluate((scene) => window.drawClustered(scene), { plan, ...POSES.Walk, ...view })).toBe(
    plan.fixtures.length,
  );
  // One of its frames takes seconds, and its first also compiles.
  return frameMs(() => page.evaluate(drawPeer), 1, 2);
}

test('the sample flat is lit, and baked, within the texture budget', async () => {
  const { close, row } = await open(undefined);
  await close();
  console.table({ 'sample flat': row });
  expect(row['textures, MB']).toBeLessThanOrEqual(256);
});

test.skipIf(withoutShared)(
  'a settled frame costs about the same with 600 fixtures as with 60, in every view',
  async () => {
    const flat = await referencePlan('flat');
    const crowded = tenfold(flat);
    const few = await open(flat);
    const fewMs = await framesOf(few);
    await few.close();
    const many = await open(crowded);
    const manyMs = await framesOf(many);
    const peerMs = await clusteredFrameMs(crowded, many.page);
    await many.close();

    console.table({ '60 fixtures, 13 circuits': few.row, '600 fixtures, 600 circuits': many.row });
    const rowOf = (ms, baseMs) => ({
      '60, CPU ms': Math.round(baseMs),
      '600, CPU ms': Math.round(ms),
      ratio: Number((ms / baseMs).toFixed(2)),
    });
    console.table({
      ...Object.fromEntries(Object.keys(fewMs).map((view) => [view, rowOf(manyMs[view], fewMs[view])])),
      'Walk, clustered lighting': rowOf(peerMs, fewMs.Walk),
    });

    for (const view of Object.keys(fewMs)) expect.soft(manyMs[view] / fewMs[view], view).toBeLessThanOrEqual(1.3);
    expect(peerMs / manyMs.Walk).toBeGreaterThanOrEqual(5);
    expect(many.row['textures, MB']).toBeLessThanOrEqual(256);
  },
);
