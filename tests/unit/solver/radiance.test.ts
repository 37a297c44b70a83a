import { expect, test } from 'vitest';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { radianceScene } from '../../../src/report/radiance.ts';
import { smallPlan } from '../../support/plans.ts';
import { hasRadiance, runRadiance } from '../../support/radiance.ts';
import { randomHome } from './homes.ts';
import { errorsOf, meterLux } from './measure.ts';

/** Reads a scene as Radiance does: modifier, type, name, then three counted lists. */
function primitivesOf(scene) {
  const words = scene.replace(/^#.*$/gm, '').trim().split(/\s+/);
  const list = () => words.splice(0, Number(words.shift()));
  const primitives = [];
  while (words.length) {
    const [modifier, type, name] = words.splice(0, 3);
    const [, , reals] = [list(), list(), list()];
    primitives.push({ modifier, type, name, reals: reals.map(Number) });
  }
  return primitives;
}

test('the scene holds the room and the dimmed lamp, each after its material', () => {
  const plan = smallPlan({ maintenanceFactor: 0.8, circuits: [{ id: 'c1', level: 0.5 }] });
  const primitives = primitivesOf(radianceScene(plan));
  const defined = new Set(['void']);
  for (const { modifier, name } of primitives) {
    expect(defined).toContain(modifier);
    defined.add(name);
  }

  const floor = primitives.filter(({ name }) => name.startsWith('floor'));
  const outlineOf = ({ reals }) => reals.flatMap((x, i) => (i % 3 ? [] : [[x, reals[i + 1]]]));
  expect(floor.reduce((sum, polygon) => sum + polygonArea(outlineOf(polygon)), 0)).toBeCloseTo(12);

  const [pattern, light, sphere] = ['brightfunc', 'light', 'sphere'].map(
    (wanted) => primitives.find(({ type }) => type === wanted).reals,
  );
  const radiance = 0.265 * light[0] + 0.67 * light[1] + 0.065 * light[2];
  expect(179 * radiance * pattern[0] * Math.PI * sphere[3] ** 2).toBeCloseTo((0.8 * 0.5 * 1000) / Math.PI, 0);
});

test('a name cannot become a command', () => {
  const fixtures = [{ id: 'f\r!echo', luminaire: 'l1', position: [1, 1, 2] }];
  const scene = radianceScene(smallPlan({ name: 'Flat\n!echo', fixtures }));
  expect(scene.split(/[\r\n]/).filter((line) => line.includes('!') && !line.startsWith('#'))).toEqual([]);
});

test.runIf(hasRadiance)('Radiance finds our direct light in it', async () => {
  const plan = randomHome(4, 60);
  const { lux } = runRadiance(plan, '-dt 0 -dc 1 -dj 0 -ds 0 -dr 0 -ab 0');
  expect(errorsOf(lux, (await meterLux(plan, { onePass: true })).direct).rms).toBeLessThan(0.01);
});
