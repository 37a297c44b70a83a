import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadPlan } from '../../../src/cli/load-plan.ts';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { interiorPoint } from '../../../src/plan/polygon.ts';
import { add3, along3, distance3, sub3 } from '../../../src/plan/vector.ts';
import { luxwalk, scratchFolder } from '../../support/cli.ts';
import { seeded } from '../../unit/solver/homes.ts';

/** Copies of a plan side by side, each with its own circuits and meters. */
export function sideBySide(plan, count, pitchM) {
  const copyOf = (record, copy) => {
    const shifted = ([x, ...rest]) => [x + copy * pitchM, ...rest];
    const changed = { ...record, tag: undefined, outline: record.outline?.map(shifted) };
    for (const key of ['id', 'wall', 'circuit']) changed[key] &&= `${record[key]}-${copy}`;
    for (const key of ['position', 'from', 'to']) changed[key] &&= shifted(record[key]);
    return changed;
  };
  const lists = ['rooms', 'walls', 'openings', 'furniture', 'circuits', 'fixtures', 'meters'].map((list) => [
    list,
    Array.from({ length: count }, (_, copy) => plan[list].map((record) => copyOf(record, copy))).flat(),
  ]);
  return { ...plan, ...Object.fromEntries(lists) };
}

function halved([a, b, c], longestM) {
  const sides = [distance3(a, b), distance3(b, c), distance3(c, a)];
  if (Math.max(...sides) <= longestM) return [[a, b, c]];
  if (sides[0] < Math.max(...sides)) return halved([b, c, a], longestM);
  const middle = along3(a, sub3(b, a), 0.5);
  return [...halved([a, middle, c], longestM), ...halved([middle, b, c], longestM)];
}

/** A crumpled ball of 4,096 triangles, which falls into many tiny surfaces as a plant or a cushion does. */
function ornament(centre, random) {
  const points = Array.from({ length: 33 }, (_, ring) =>
    Array.from({ length: 64 }, (_, step) => {
      const [down, round] = [(Math.PI * (ring + 0.5)) / 33, (Math.PI * step) / 32];
      const way = [Math.sin(down) * Math.cos(round), Math.sin(down) * Math.sin(round), Math.cos(down)];
      return along3(centre, way, 0.25 + 0.02 * random());
    }),
  );
  return points.slice(1).flatMap((lower, ring) =>
    lower.flatMap((point, step) => [
      [points[ring][step], point, lower[(step + 1) % 64]],
      [points[ring][step], lower[(step + 1) % 64], points[ring][(step + 1) % 64]],
    ]),
  );
}

/** A plan's home as an imported model of at least `triangles`: finely cut surfaces, and ornaments for the rest. */
export async function asDenseModel(plan, triangles) {
  const { surfaces, bounds } = buildGeometry(plan);
  const soup = surfaces
    .filter(({ decorative }) => !decorative)
    .flatMap(({ positions, indices }) =>
      Array.from({ length: indices.length / 3 }, (_, i) =>
        [0, 1, 2].map((k) => [...positions.subarray(3 * indices[3 * i + k]).subarray(0, 3)]),
      ).flatMap((triangle) => halved(triangle, 0.3)),
    );
  const random = seeded(2);
  for (let i = 0; soup.length < triangles; i++) {
    const [x, y] = interiorPoint(plan.rooms[i % 3].outline);
    soup.push(...ornament([x + 3 * (random() - 0.5), y + 2 * (random() - 0.5), 0.3 + 0.3 * random()], random));
  }

  const [model, imported] = ['home.obj', 'home.json'].map((name) => join(scratchFolder(), name));
  const face = (corners) => `${corners.map((corner) => `v ${corner.map((m) => m.toFixed(4)).join(' ')}\n`).join('')}`;
  writeFileSync(model, soup.map((corners, i) => `${face(corners)}f ${3 * i + 1} ${3 * i + 2} ${3 * i + 3}\n`).join(''));
  const { status, stderr } = luxwalk('import', model, '-o', imported, '--unit', 'm', '--up', 'z');
  if (status !== 0) throw new Error(stderr);

  const home = await loadPlan(imported);
  const shift = [...sub3(buildGeometry(home).bounds.min, bounds.min).slice(0, 2), 0];
  const carried = (records) => records.map((record) => ({ ...record, position: add3(record.position, shift) }));
  const { luminaires, circuits, files, fixtures, meters } = plan;
  return {
    ...home,
    luminaires,
    circuits,
    files: [...home.files, ...files],
    fixtures: carried(fixtures),
    meters: carried(meters),
  };
}
