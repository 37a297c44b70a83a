import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildGeometry } from '../../src/geometry/build.ts';
import { edited } from '../../src/plan/editor.ts';
import { inProcess } from '../../src/solver/thread.ts';
import { luxByCircuit } from '../../src/solver/lux.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { joinProbes, packProbes } from '../../src/solver/probes.ts';
import { roomGrid } from '../../src/solver/room-grid.ts';
import { cliPath, scratchFolder } from '../support/cli.ts';
import { hasRadiance, runRadiance } from '../support/radiance.ts';
import { referencePlan, sharedPath, withoutShared } from '../support/shared.ts';
import { errorsAgainst, meanOf } from '../unit/solver/measure.ts';
import { asDenseModel, sideBySide } from './solver/large-homes.ts';

/** The fastest settings found that reach 2 % RMS on flat.json, and their time on two cores. */
const RADIANCE_SETTINGS = '-n 2 -dt 0 -dc 1 -dr 0 -ds 0 -aa 0 -ab 12 -lr -12 -ad 100 -as 0 -lw 0.01';
const RADIANCE_BASELINE_MS = 13_000;

const rounded = (value) => Number(value.toPrecision(3));

function fileOf(content, name = 'plan.json') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

const medianOf = (runs) => runs.toSorted((a, b) => a.ms - b.ms)[runs.length >> 1];

/** The median of some runs of the whole process, on two threads. */
function calc(path, runs) {
  const reportPeak = `if (require('node:worker_threads').isMainThread)
    process.on('exit', () => console.error(process.resourceUsage().maxRSS / 1024));`;
  const command = ['--require', fileOf(reportPeak, 'peak.cjs'), cliPath, 'calc', path, '--json', '--threads', '2'];
  return medianOf(
    Array.from({ length: runs }, () => {
      const start = performance.now();
      const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 1 << 28 });
      return { ms: performance.now() - start, megabytes: Number(stderr), meters: JSON.parse(stdout).meters };
    }),
  );
}

describe.skipIf(withoutShared)('flat.json', () => {
  const path = sharedPath('reference', 'flat.json');

  test('calc is at least 50 times as fast as Radiance, under 1 % RMS, in at most 400 MB', async () => {
    const expected = JSON.parse(readFileSync(sharedPath('reference', 'flat.expected.json'), 'utf8'));
    const rmsOf = (meters) => rounded(100 * errorsAgainst(expected, meters).rms);
    const ours = calc(path, 7);
    let theirs = { program: 'Radiance, stated baseline', ms: RADIANCE_BASELINE_MS, 'RMS %': 2 };
    if (hasRadiance) {
      const plan = await referencePlan('flat');
      const { lux, ms } = medianOf([1, 2, 3].map(() => runRadiance(plan, RADIANCE_SETTINGS)));
      const meters = plan.meters.map(({ id }, i) => ({ id, lux: lux[i] }));
      theirs = { program: 'Radiance, run now', ms: rounded(ms), 'RMS %': rmsOf(meters) };
    } else console.log('rtrace is not on the PATH, so this compares with a stated baseline from another machine.');
    const ratio = rounded(theirs.ms / ours.ms);
    const figures = { ms: rounded(ours.ms), 'RMS %': rmsOf(ours.meters), MB: rounded(ours.megabytes) };
    console.table([theirs, { program: 'luxwalk calc', ...figures, 'times as fast': ratio }]);
    expect(figures['RMS %']).toBeLessThan(1);
    expect(ours.megabytes).toBeLessThan(400);
    expect(ratio).toBeGreaterThan(50);
  });

  test('ten flats take at most 12 times one, and 200,000 triangles at most 10 times', async () => {
    const flat = await referencePlan('flat');
    const homes = [
      ['one flat', flat, 1],
      ['ten flats', sideBySide(flat, 10, 10.5), 12],
      ['imported model', await asDenseModel(flat, 200_000), 10],
    ];
    const runs = homes.map(([, plan]) => calc(fileOf(plan), 3));
    const rows = homes.map(([home, plan, limit], i) => ({
      home,
      triangles: buildGeometry(plan).surfaces.reduce((sum, { indices }) => sum + indices.length / 3, 0),
      surfaces: buildGeometry(plan).surfaces.length,
      'mean lux': rounded(meanOf(runs[i].meters.map(({ lux }) => lux))),
      ms: rounded(runs[i].ms),
      MB: rounded(runs[i].megabytes),
      ratio: rounded(runs[i].ms / runs[0].ms),
      limit,
    }));
    console.table(rows);
    for (const { ratio, limit } of rows) expect(ratio).toBeLessThanOrEqual(limit);
  });

  test('moving a fixture costs at most a tenth of a solve, and dimming traces no rays', async () => {
    const flat = await referencePlan('flat');
    const probes = joinProbes([packProbes(flat.meters), ...flat.rooms.map((room) => roomGrid(flat, room))]);
    let pool;
    const timed = async (plan) => {
      const start = performance.now();
      await luxByCircuit(pool, plan, probes);
      return performance.now() - start;
    };
    let fullMs = Infinity;
    for (let run = 0; run < 4; run++) {
      pool = new SolverPool(inProcess);
      fullMs = Math.min(fullMs, await timed(flat));
    }
    const moves = [];
    for (let i = 0; i < flat.fixtures.length; i++) {
      let least = Infinity;
      for (const stepM of [0.01, 0.02, 0.03])
        least = Math.min(least, await timed(edited(flat, (draft) => (draft.fixtures[i].position[2] -= stepM))));
      moves.push(least);
    }
    await timed(flat);
    const before = { ...pool.done };
    const dimMs = await timed(edited(flat, (draft) => (draft.circuits[0].level = 0.3)));
    const times = { 'full solve': fullMs, 'mean move': meanOf(moves), 'slowest move': Math.max(...moves), dim: dimMs };
    console.table(Object.entries(times).map(([edit, ms]) => ({ edit, ms: rounded(ms), share: rounded(ms / fullMs) })));
    expect(Math.max(...moves) / fullMs).toBeLessThan(0.1);
    expect(pool.done).toEqual(before);
  });
});
