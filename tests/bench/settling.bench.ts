import { chromium } from '@playwright/test';
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchOptions } from '../support/chromium.ts';
import { scratchFolder, serve } from '../support/cli.ts';
import { referencePlan, withoutShared } from '../support/shared.ts';
import { staticHost } from '../support/static-host.ts';
import { manyCircuits, untilReady, watchPage } from './picture/settling.ts';
import { asDenseModel } from './solver/large-homes.ts';

const ROOT = resolve(import.meta.dirname, '../..');
const RELEASE_1 = '3e58496';
const ROUNDS = 3;
const STEPS = 40;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const rounded = (value) => Number(value.toPrecision(3));

let browser;
let session;
beforeAll(async () => {
  browser = await chromium.launch(launchOptions());
  session = await browser.newBrowserCDPSession();
});
afterAll(() => browser.close());

/** Processor time is that of the whole browser, software renderer included. */
async function timed(work) {
  const cpuS = async () => (await session.send('SystemInfo.getProcessInfo')).processInfo;
  const [before, startMs] = [await cpuS(), performance.now()];
  await work();
  const s = (performance.now() - startMs) / 1000;
  const spent = (await cpuS()).map(({ id, cpuTime }) => cpuTime - (before.find((own) => own.id === id)?.cpuTime ?? 0));
  return { s, cpuS: spent.reduce((sum, own) => sum + own) };
}

const newPage = () => browser.newPage({ viewport: { width: 1100, height: 700 }, serviceWorkers: 'block' });

function buildRelease1() {
  const folder = scratchFolder();
  execFileSync('tar', ['-x', '-C', folder], {
    input: execFileSync('git', ['archive', RELEASE_1], { cwd: ROOT, maxBuffer: 2 ** 28 }),
  });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const env = { ...process.env, NODE_ENV: 'production' };
  execFileSync(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error'], {
    cwd: folder,
    env,
  });
  return join(folder, 'dist/app');
}

/** Each runs in the page, on the sample flat of either release. */
const MOVES = {
  'a fixture': () =>
    window.luxwalk.editor.edit('Move', (draft) => {
      draft.fixtures.find(({ circuit }) => circuit === 'living-down').position[0] += 0.3;
    }),
  'a sofa': () =>
    window.luxwalk.editor.edit('Move', (draft) => {
      draft.furniture.find(({ kind }) => kind === 'sofa').position[1] += 0.2;
    }),
  'a wall': () =>
    window.luxwalk.editor.edit('Move', (draft) => {
      const { from, to } = draft.walls.find(({ id }) => id === 'bathroom-east');
      const corners = draft.rooms
        .flatMap(({ outline }) => outline)
        .filter(([x, y]) => Math.abs(x - from[0]) < 0.1 && y > from[1]);
      for (const point of [from, to, ...corners]) point[0] += 0.2;
    }),
};

/** In a browser that has never seen the page. */
async function visit(url, comesBack) {
  const page = await newPage();
  const open = () => timed(() => page.goto(`${url}?inspect`).then(() => untilReady(page)));
  const times = { 'first visit': await open() };
  for (const [name, move] of Object.entries(MOVES))
    times[`moving ${name}`] = await timed(() => page.evaluate(move).then(() => untilReady(page)));
  if (comesBack) {
    await page.evaluate(() => window.luxwalk.lightCache().flush());
    await page.goto('about:blank');
    times['second visit'] = await open();
  }
  await page.close();
  return times;
}

const hasRelease1 = spawnSync('git', ['cat-file', '-e', RELEASE_1], { cwd: ROOT }).status === 0;

test.skipIf(!hasRelease1)(
  "the sample settles in half of release 1's time, and in a third of its own when it was open before",
  async () => {
    const hosts = [await staticHost(buildRelease1()), await staticHost()];
    const [earlier, present] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      earlier.push(await visit(hosts[0].url, false));
      present.push(await visit(hosts[1].url, true));
    }
    for (const host of hosts) host.stop();

    const rows = Object.keys(present[0]).map((name) => {
      const [others, otherName, limit] =
        name === 'second visit' ? [present, 'first visit', 1 / 3] : [earlier, name, 1 / 2];
      const [s, cpuS, otherS, otherCpuS] = [
        ...['s', 'cpuS'].map((unit) => median(present.map((times) => times[name][unit]))),
        ...['s', 'cpuS'].map((unit) => median(others.map((times) => times[otherName][unit]))),
      ];
      const figures = { s, 'against, s': otherS, ratio: s / otherS, 'in processor time': cpuS / otherCpuS, limit };
      return { name, ...Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, rounded(value)])) };
    });
    console.table(rows);
    for (const { name, ratio, limit } of rows) expect.soft(ratio, name).toBeLessThanOrEqual(limit);
  },
);

async function openWatched(plan) {
  const path = join(scratchFolder(), 'plan.json');
  writeFileSync(path, JSON.stringify(plan ?? {}));
  const server = await serve(...(plan ? [path] : []));
  const page = await newPage();
  await page.addInitScript(watchPage);
  await page.goto(`${server.url}?inspect`);
  await untilReady(page);
  return { page, stop: () => page.close().then(server.stop) };
}

/** Runs in the page. A step of the picture is all that it does for a frame, other than drawing the scene. */
async function stepThrough({ steps, isFade }) {
  const { editor, picture } = window.luxwalk;
  const costs = [];
  for (let step = 0; step < steps; step++) {
    const [bytes, startMs] = [window.watched.uploadedBytes, performance.now()];
    editor.drag('Dim', ({ circuits }) => {
      for (const circuit of isFade ? circuits : circuits.slice(0, 1)) circuit.level = 0.2 + step / (2 * steps);
    });
    const editedMs = performance.now();
    picture.prepare();
    costs.push({
      editMs: editedMs - startMs,
      pictureMs: performance.now() - editedMs,
      kB: (window.watched.uploadedBytes - bytes) / 1000,
    });
    await new Promise(requestAnimationFrame);
  }
  editor.endGesture();
  return costs;
}

test("a dimmer's step, and a fade's, takes the picture at most 2 ms and 256 kB", async () => {
  const rows = [];
  for (const [home, plan] of [
    ['sample flat', undefined],
    ['600 circuits', manyCircuits()],
  ]) {
    const { page, stop } = await openWatched(plan);
    for (const isFade of [false, true]) {
      const costs = await page.evaluate(stepThrough, { steps: STEPS, isFade });
      const [pictureMs, editMs, kB] = ['pictureMs', 'editMs', 'kB'].map((key) =>
        rounded(median(costs.map((cost) => cost[key]))),
      );
      const texturesMB = rounded(await page.evaluate(() => window.watched.textureBytes() / 2 ** 20));
      rows.push({ home, step: isFade ? 'every circuit' : 'one circuit', pictureMs, editMs, kB, texturesMB });
    }
    await stop();
  }
  console.table(rows);
  for (const { home, pictureMs, kB, texturesMB } of rows) {
    expect.soft(pictureMs, home).toBeLessThanOrEqual(2);
    expect.soft(kB, home).toBeLessThanOrEqual(256);
    expect.soft(texturesMB, home).toBeLessThanOrEqual(256);
  }
});

test.skipIf(withoutShared)('a home of 200,000 triangles stalls input for at most 0.2 s', async () => {
  const plan = await asDenseModel(await referencePlan('flat'), 200_000);
  const stalls = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { page, stop } = await openWatched(plan);
    stalls.push(await page.evaluate(() => Math.max(0, ...window.watched.longTasksMs)));
    await stop();
  }
  console.table({ 'longest task until it is baked, ms': { median: median(stalls), worst: Math.max(...stalls) } });
  expect(median(stalls)).toBeLessThanOrEqual(200);
});
