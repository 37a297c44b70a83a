import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { radianceScene } from '../../src/report/radiance.ts';
import { scratchFolder } from './cli.ts';

export const hasRadiance = !spawnSync('rtrace', ['-version']).error;
if (!hasRadiance) console.warn('Skipping what compares with Radiance, as rtrace is not on the PATH.');

/** Exports a plan, and returns the lux that `rtrace` finds at its meters and the time that it took. */
export function runRadiance(plan, settings) {
  const cwd = scratchFolder();
  const scene = radianceScene(plan);
  writeFileSync(join(cwd, 'plan.rad'), scene);
  writeFileSync(join(cwd, 'plan.oct'), execFileSync('oconv', ['plan.rad'], { cwd, maxBuffer: 1 << 30 }));
  const input = `${scene.match(/(?<=^#meter ).*/gm).join('\n')}\n`;
  const start = performance.now();
  const output = execFileSync('rtrace', ['-h', '-I', ...settings.split(' '), 'plan.oct'], { cwd, input });
  const ms = performance.now() - start;
  const lux = String(output)
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .map(([red, green, blue]) => 179 * (0.265 * red + 0.67 * green + 0.065 * blue));
  return { lux, ms };
}
