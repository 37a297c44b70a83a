import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildGeometry } from '../../src/geometry/build.ts';
import { glossOf } from '../../src/geometry/gloss.ts';
import { raycast } from '../../src/geometry/raycast.ts';
import { along3, scale3 } from '../../src/plan/vector.ts';
import { luxwalk, scratchFolder } from './cli.ts';

/** The flat's meters all float at working height, so some are cast on to the surfaces below, above and beside them. */
export function withMetersOnSurfaces(plan) {
  const { surfaces } = buildGeometry(plan);
  const directions = [
    [0, 0, -1],
    [1, 0, 0],
    [0, 0, 1],
    [0, -1, 0],
  ];
  const hits = plan.meters
    .filter((_, i) => i % 11 === 0)
    .map(({ position }, i) =>
      raycast(surfaces, { origin: position, direction: directions[i % 4] }, { frontOnly: true }),
    );
  return {
    ...plan,
    meters: hits.filter(Boolean).map(({ point, normal }, i) => ({ id: `m${i}`, position: point, normal })),
  };
}

/** The meters that lie on matt surfaces, each with the lux that `luxwalk calc` gives it. */
export function mattMeters(plan) {
  const { surfaces } = buildGeometry(plan);
  const path = join(scratchFolder(), 'plan.json');
  writeFileSync(path, JSON.stringify(plan));
  const solved = JSON.parse(luxwalk('calc', path, '--json').stdout).meters;
  return plan.meters.flatMap(({ position, normal }, i) => {
    const ray = { origin: along3(position, normal, 0.004), direction: scale3(normal, -1) };
    const surface = raycast(surfaces, ray, { maxDistance: 0.005, frontOnly: true })?.surface;
    return surface && !glossOf(surface)
      ? [{ position, normal, reflectance: surface.finish.reflectance, lux: solved[i].lux }]
      : [];
  });
}

/** The error that nine meters in ten are within, and the mean and the largest of the other tenth. */
export function agreement(meters, shownLux) {
  // The thousandth of a lux is for the store that must stay dark.
  const errors = meters.map(({ lux }, i) => Math.abs(shownLux[i] - lux) / Math.max(lux, 0.001)).sort((a, b) => a - b);
  const within = Math.ceil(0.9 * errors.length);
  const [ninthDecile, tenth] = [errors[within - 1], errors.slice(within)];
  const [worstTenth, worst] = [tenth.reduce((sum, error) => sum + error, 0) / tenth.length, errors.at(-1)];
  const [nine, mean, most] = [ninthDecile, worstTenth, worst].map((error) => (100 * error).toFixed(1));
  const text = `${errors.length} meters, nine in ten within ${nine} %, the worst tenth ${mean} % on average and ${most} % at most`;
  return { ninthDecile, worstTenth, text };
}
