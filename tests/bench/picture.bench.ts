import { chromium } from '@playwright/test';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { addCatalogueLuminaire } from '../../src/photometry/catalogue/catalogue.ts';
import { edited } from '../../src/plan/editor.ts';
import { launchOptions } from '../support/chromium.ts';
import { scratchFolder, serve } from '../support/cli.ts';
import { planOf, rectangle, walledRoom } from '../support/plans.ts';

const POSE = { eye: [0.4, 0.4, 1.6], target: [5, 4, 1] };
const FRAMES = 10;
const ROUNDS = 4;

/** Six furnished rooms, each with a grid of recessed downlights. */
function flat(across, deep, circuitsPerRoom) {
  const parts = { rooms: [], walls: [], furniture: [], circuits: [], fixtures: [] };
  for (let room = 0; room < 6; room++) {
    const [id, x, y] = [`r${room}`, (room % 3) * 5.2, Math.floor(room / 3) * 4.2];
    const { rooms, walls } = walledRoom(rectangle(5, 4, x, y), { id });
    parts.rooms.push(...rooms);
    parts.walls.push(...walls);
    parts.furniture.push({ id, kind: 'table', position: [x + 2.5, y + 2, 0], size: [1.6, 0.9, 0.75] });
    for (let n = 0; n < circuitsPerRoom; n++) parts.circuits.push({ id: `${id}-${n}` });
    for (let n = 0; n < across * deep; n++) {
      const position = [x + (5 * ((n % across) + 0.5)) / across, y + (4 * (Math.floor(n / across) + 0.5)) / deep, 2.5];
      parts.fixtures.push({ id: `${id}-${n}`, luminaire: 'l', circuit: `${id}-${n % circuitsPerRoom}`, position });
    }
  }
  return edited(planOf({ ...parts, luminaires: [{ id: 'l', photometry: 'lambertian', lumens: 1 }] }), (draft) => {
    const luminaire = addCatalogueLuminaire(draft, 'downlight-60');
    for (const fixture of draft.fixtures) fixture.luminaire = luminaire;
  });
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

async function frameMs(page, frames) {
  const start = await cpuMs();
  await page.evaluate((frames) => {
    const { scene, engine } = window.luxwalk.stage;
    const gl = engine.getRenderingCanvas().getContext('webgl2');
    for (let i = 0; i < frames; i++) {
      scene.render();
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    }
  }, frames);
  return ((await cpuMs()) - start) / frames;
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
  const [startMs, startCpuMs] = [performance.now(), await cpuMs()];
  const seconds = async () =>
    `${((performance.now() - startMs) / 1000).toFixed(1)} (${(((await cpuMs()) - startCpuMs) / 1000).toFixed(1)})`;
  await page.goto(`${server.url}?inspect`);
  await untilStatus(page, /refining|ready/);
  const row = { 'first picture, s (CPU)': await seconds() };
  await untilStatus(page, /ready/);
  row['baked, s (CPU)'] = await seconds();
  row['textures, MB'] = Math.round(await page.evaluate(textureMegabytes));
  await page.evaluate((pose) => {
    window.luxwalk.viewMode.set('walk');
    window.luxwalk.cameraRequest.set({ kind: 'pose', ...pose });
    return window.luxwalk.picture.whenDrawn(true);
  }, POSE);
  server.stop();
  return { page, row };
}

async function openClustered(plan, like) {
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
  expect(await page.evaluate((scene) => window.drawClustered(scene), { plan, ...POSE, ...view })).toBe(
    plan.fixtures.length,
  );
  return { page, row: {} };
}

test('the sample flat is lit, and baked, within the texture budget', async () => {
  const { page, row } = await open(undefined);
  await page.close();
  console.table({ 'sample flat': row });
  expect(row['textures, MB']).toBeLessThanOrEqual(256);
});

test('a settled frame costs the same with 600 fixtures as with 60', async () => {
  const many = flat(10, 10, 100);
  const cases = {
    '60 fixtures, 12 circuits': await open(flat(5, 2, 2)),
    '600 fixtures, 600 circuits': await open(many),
  };
  cases['600, clustered lighting'] = await openClustered(many, cases['60 fixtures, 12 circuits'].page);

  const pages = Object.values(cases).map(({ page }) => page);
  const least = pages.map(() => Infinity);
  const measure = async (i, frames) => (least[i] = Math.min(least[i], await frameMs(pages[i], frames)));
  for (let round = 0; round < ROUNDS; round++) for (const i of [0, 1]) await measure(i, FRAMES);
  // One of the peer's frames takes seconds, and its first also compiles.
  for (let round = 0; round < 2; round++) await measure(2, 1);
  const rows = Object.entries(cases).map(([name, { row }], i) => [
    name,
    { ...row, 'frame, CPU ms': Math.round(least[i]), 'frame, relative': Number((least[i] / least[0]).toFixed(2)) },
  ]);
  console.table(Object.fromEntries(rows));

  expect(least[1] / least[0]).toBeLessThanOrEqual(1.3);
  expect(least[2] / least[1]).toBeGreaterThanOrEqual(5);
  expect(cases['600 fixtures, 600 circuits'].row['textures, MB']).toBeLessThanOrEqual(256);
});
