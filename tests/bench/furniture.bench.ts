import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildGeometry } from '../../src/geometry/build.ts';
import { importSweetHome } from '../../src/import/sweet-home/home.ts';
import { readSweetHome } from '../../src/import/sweet-home/read.ts';
import { calculate } from '../../src/solver/calculate.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { inProcess } from '../../src/solver/thread.ts';
import { sharedPath, withoutShared } from '../support/shared.ts';
import { fileOf } from '../unit/import/helpers.ts';

async function timed(work) {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return { result, ms: Math.round((user + system) / 1000) };
}

test.skipIf(withoutShared).each([
  ['homes', 'flat-userguide.sh3d'],
  ['buildings', 'house-6-levels.sh3d'],
])("%s/%s: what furniture's own shapes cost", async (folder, name) => {
  const imported = await timed(() =>
    importSweetHome(readSweetHome(fileOf(name, readFileSync(sharedPath(folder, name))))),
  );
  const { plan } = imported.result;
  const simple = { ...plan, furniture: plan.furniture.map((piece) => ({ ...piece, mesh: undefined })) };
  const rows = {};
  for (const [label, each] of Object.entries({
    'warming up': simple,
    'simple pieces': { ...simple },
    'own shapes': plan,
  })) {
    const { result, ms } = await timed(() => calculate(new SolverPool(inProcess), each));
    const triangles = buildGeometry(each).surfaces.reduce((sum, { indices }) => sum + indices.length / 3, 0);
    rows[label] = {
      triangles,
      'lux, ms': ms,
      'room means': result.rooms.map(({ mean }) => Math.round(mean)).join(' '),
    };
  }
  console.log(`${name}: imported in ${imported.ms} ms`);
  console.table(rows);
  expect(rows['own shapes']['lux, ms']).toBeLessThan(4 * rows['simple pieces']['lux, ms']);
});
