import { expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { aimOf, lightSources } from '../../../src/geometry/light-sources.ts';
import { levelSurface, makeSurface, prism, uprightSurface } from '../../../src/geometry/make-surface.ts';
import { along3 } from '../../../src/plan/vector.ts';
import { packScene } from '../../../src/solver/packed-scene.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { EFFORT } from '../../../src/solver/quality.ts';
import { Tracer, WHITE } from '../../../src/solver/tracer.ts';
import { rectangle, smallPlan } from '../../support/plans.ts';
import { meanOf, meterLux, worstRatio } from './measure.ts';

const UP = [0, 0, 1];
const plan = smallPlan();
const [lamp] = lightSources(plan);
const inner = buildGeometry(plan).surfaces.filter(
  ({ role, decorative }) => !decorative && ['floor', 'ceiling', 'wall'].includes(role),
);
const info = { role: 'furniture', owner: { list: 'furniture', id: 'b' }, finish: { reflectance: 0.5 } };
const grid = packProbes(
  [0.5, 1.5, 2.5, 3.5].flatMap((x) => [0.5, 1.5, 2.5].map((y) => ({ position: [x, y, 0.8], normal: UP }))),
);
const below = packProbes([{ position: [2, 1.5, 0], normal: UP }]);
const BELOW_LUX = 1000 / Math.PI / 2.5 ** 2;

const tracerOf = (surfaces) => new Tracer(packScene(surfaces));
function reflectedIn(surfaces, source = lamp, probes = grid) {
  const tracer = tracerOf(surfaces);
  const photons = tracer.tracePhotons(source, EFFORT.default.photonRays);
  return meanOf(tracer.gather([[{ source, photons, weight: WHITE }]], probes, 'default')[0].reflected);
}
const lampAt = (position) => ({ ...lamp, emitters: [{ ...lamp.emitters[0], position }] });

const insideOut = (surface) =>
  makeSurface(
    { ...info, twoSided: true },
    surface.positions,
    surface.indices.toReversed(),
    surface.chart.normal.map((part) => -part),
    surface.chart.u,
  );

/** The surface as many tiny ones. */
function shattered({ chart: { origin, u, v, normal, width, height } }) {
  const [columns, rows] = [width, height].map((side) => Math.round(side / 0.06));
  const at = (column, row) => along3(along3(origin, u, (column * width) / columns), v, (row * height) / rows);
  return Array.from({ length: columns * rows }, (_, i) => {
    const corners = rectangle(1, 1, i % columns, Math.floor(i / columns)).flatMap((corner) => at(...corner));
    return makeSurface({ ...info, twoSided: true }, corners, [0, 1, 2, 0, 2, 3], normal, u);
  });
}

test.each([
  ['wound inside out', () => inner.map(insideOut)],
  ['with every face twice', () => [...inner, ...inner.map((surface) => ({ ...surface })), ...inner.map(insideOut)]],
  ['made of tiny surfaces', () => inner.flatMap(shattered)],
  ['on a huge ground', () => [...inner, levelSurface(info, rectangle(400, 400, -200, -200), -0.1, 'up')]],
])('a room %s is lit as the plain one is', (_name, surfacesOf) => {
  const surfaces = surfacesOf();
  expect(worstRatio([reflectedIn(surfaces)], [reflectedIn(inner)])).toBeLessThan(0.015);
  expect(worstRatio(tracerOf(surfaces).direct(lamp, below), [BELOW_LUX])).toBeLessThan(0.005);
});

test('a thin wall on one floor lets no light under it', () => {
  const partition = uprightSurface({ ...info, twoSided: true }, [2.7, -0.1], [3.1, 3.1], 0, 2.5);
  const behind = packProbes([UP, [0, 0, -1]].map((normal) => ({ position: [3.05, 1.5, 0.1], normal })));
  const leak = reflectedIn([...inner, partition], lamp, behind) / reflectedIn(inner, lamp, behind);
  expect(leak).toBeLessThan(0.005);
});

test('a decorative surface casts no shadow, and a solid one does', () => {
  const slab = (decorative) => prism({ ...info, decorative }, rectangle(1, 1, 1.5, 1), 1, 1.1);
  expect(worstRatio(tracerOf([...inner, ...slab(true)]).direct(lamp, below), [BELOW_LUX])).toBeLessThan(0.005);
  expect([...tracerOf([...inner, ...slab(false)]).direct(lamp, below)]).toEqual([0]);
});

test('a point inside furniture is buried, and one on it is not', () => {
  const tracer = tracerOf([...inner, ...prism(info, rectangle(1, 1, 1, 1), 0, 1)]);
  const probes = packProbes([0, 0.5, 1].map((z) => ({ position: [1.5, 1.5, z], normal: UP })));
  expect([...tracer.buried(probes)]).toEqual([1, 1, 0]);
});

test('a blocker shades only what is behind it', () => {
  const tracer = tracerOf(inner);
  const aside = lampAt([0.5, 1.5, 2.5]);
  const open = tracer.direct(aside, below)[0];
  const luxBehind = (topM) => {
    tracer.setBlockers([{ centre: [1.25, 1.5], radiusM: 0.15, bottomM: 0, topM }]);
    return tracer.direct(aside, below)[0];
  };
  expect([luxBehind(1.7), luxBehind(0.9)]).toEqual([0, open]);
});

test('an edge that hides half of a panel takes half of its light', () => {
  const panel = { ...lamp, emitters: [{ ...lamp.emitters[0], sizeM: [0.2, 0.2] }] };
  const shelf = levelSurface(info, rectangle(1, 2, 2, 0.5), 1.5, 'up');
  expect(worstRatio(tracerOf([...inner, shelf]).direct(panel, below), [BELOW_LUX / 2])).toBeLessThan(0.04);
});

test('an aimed downlight flush with the ceiling loses no light to it', () => {
  const aimed = { ...lamp.emitters[0], ...aimOf({ spin: 0, tilt: 30, rotation: 0 }), sizeM: [0.06, 0.06] };
  const lux = tracerOf(inner).direct({ ...lamp, emitters: [aimed] }, below);
  expect(worstRatio(lux, [BELOW_LUX * Math.cos(Math.PI / 6)])).toBeLessThan(0.02);
});

test('a meter exactly in a corner reads as one just beside it', async () => {
  const meters = [0, 0.004].map((gap) => ({ id: `${gap}`, position: [gap, gap, 0], normal: UP }));
  const { lux } = await meterLux(smallPlan({ meters }), { quality: 'fine', onePass: true });
  expect(worstRatio([lux[0]], [lux[1]])).toBeLessThan(0.1);
});

test('with no surfaces there is direct light only', () => {
  expect(worstRatio(tracerOf([]).direct(lamp, below), [BELOW_LUX])).toBeLessThan(0.005);
  expect(reflectedIn([])).toBe(0);
});

test('a room that reflects everything still gives a number', async () => {
  const white = { reflectance: 1 };
  const rooms = [{ ...plan.rooms[0], floor: white, walls: white, ceiling: white }];
  const { lux } = await meterLux(smallPlan({ rooms, meters: [{ id: 'm', position: [1, 1, 1] }] }), {
    quality: 'draft',
  });
  // The cap of 99.5 % gives 1000 lm × 199 on 59 m².
  expect(worstRatio(lux, [(1000 * 199) / 59])).toBeLessThan(0.1);
});

test('many vast floors share about a million cells', () => {
  const floors = Array.from({ length: 200 }, (_, i) => levelSurface(info, rectangle(500, 500), i / 10, 'up'));
  expect(packScene(floors).cellCount).toBeLessThan(1.6e6);
});
