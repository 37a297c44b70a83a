import { expect, test } from 'vitest';
import { angleSteps } from '../../src/photometry/distribution.ts';
import { readPhotometry } from '../../src/photometry/read.ts';
import { iesText } from '../support/photometry.ts';

function cpuMs(planeStepDeg) {
  const [verticals, horizontals] = [angleSteps(0, 180, 0.5), angleSteps(0, 360, planeStepDeg)];
  const bytes = Buffer.from(iesText({ verticals, horizontals, candela: (c, gamma) => c + gamma }));
  const runs = Array.from({ length: 5 }, () => {
    const start = process.cpuUsage();
    expect(readPhotometry(bytes, 'large.ies').distribution.cDeg).toHaveLength(horizontals.length);
    return process.cpuUsage(start).user / 1000;
  });
  return { values: verticals.length * horizontals.length, ms: Math.min(...runs) };
}

test('reading ten times the candela values', () => {
  const [large, small] = [cpuMs(0.5), cpuMs(5)];
  console.table(
    [small, large].map(({ values, ms }) => ({ values, 'CPU ms': Math.round(ms), ratio: (ms / small.ms).toFixed(1) })),
  );
});
