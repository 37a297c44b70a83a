import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exteriorOf, lightsUnder } from '../../../src/daylight/lights.ts';
import { skyWith } from '../../../src/daylight/sky.ts';
import { WHITE } from '../../../src/solver/tracer.ts';
import { tracedSurfaces } from '../../../src/geometry/obstacles.ts';
import { packScene } from '../../../src/solver/packed-scene.ts';
import { packProbes } from '../../../src/solver/probes.ts';
import { Tracer } from '../../../src/solver/tracer.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';

const THIN_M = 0.002;
const BLACK = { reflectance: 0 };
const CIE_TYPES = { overcast: '16', hazy: '8', clear: '12' };
const NORMALS = { wall: [0, -1, 0], floor: [0, 0, 1], ceiling: [0, 0, -1] };

const roof = (sideM) => rectangle(sideM, sideM, 2 - sideM / 2, 2 - sideM / 2);
const hole = (sideM) => ({
  storeys: [
    { id: 'room', elevation: 0 },
    { id: 'roof', elevation: 3 },
  ],
  voids: [{ id: 'hole', storey: 'roof', outline: roof(sideM) }],
});
const rooflight = (sideM) => ({ rooflights: [{ id: 'pane', outline: roof(sideM), depth: 0, transmittance: 0.88 }] });
const inFacade = (kind, width, height) => ({
  openings: [
    {
      id: 'o',
      wall: 'room-w1',
      kind,
      offset: 2 + THIN_M / 2 - width / 2,
      width,
      height,
      sill: height < 3 ? 1 : 0,
      transmittance: 0.88,
    },
  ],
});
const behind = (outline, bottom, top) => ({
  ...inFacade('passage', 2, 1),
  obstacles: [{ id: 'x', outline, bottom, top, finish: BLACK }],
});

const CASES = {
  '5.9 1x1': hole(1),
  '5.9 4x4': hole(4),
  '5.10 1x1': rooflight(1),
  '5.10 4x4': rooflight(4),
  '5.11 2x1': inFacade('passage', 2, 1),
  '5.11 4x3': inFacade('passage', 4, 3),
  '5.12 2x1': inFacade('window', 2, 1),
  '5.12 4x3': inFacade('window', 4, 3),
  ...Object.fromEntries([0.5, 1, 2].map((m) => [`5.13 ${m} m black`, behind(rectangle(1000, m, -500, -m), 3, 3.001)])),
  ...Object.fromEntries(
    [3, 6, 9].map((m) => [`5.14 ${m} m black`, behind(rectangle(1000, 0.001, -500, -6.001), 0, m)]),
  ),
};

describe.skipIf(withoutShared)('CIE 171, within 1 %', () => {
  test.each(Object.keys(CASES))('%s', (name) => {
    const { points, cases } = JSON.parse(readFileSync(sharedPath('daylight', 'cie171.json'), 'utf8'));
    const site = { latitude: 0, longitude: 0, groundReflectance: 0.3, facade: BLACK };
    const plan = planOf({
      ...walledRoom(rectangle(4, 4 - THIN_M / 2, 0, THIN_M / 2), { height: 3, reflectance: 0, thickness: THIN_M }),
      site,
      ...CASES[name],
    });
    const tracer = new Tracer(packScene(tracedSurfaces(plan)));
    for (const [kind, type] of Object.entries(CIE_TYPES)) {
      const sky = skyWith(plan.site, { altitude: 60, azimuth: 180 }, { sky: kind, skyLux: 100, sunLux: 0 });
      const wanted = Object.entries(cases[name][type]).flatMap(([surface, values]) =>
        values.map((percent, i) => ({ position: points[surface][i], normal: NORMALS[surface], percent })),
      );
      const [source] = lightsUnder(sky, exteriorOf(plan));
      // Black rooms reflect nothing, so few photons serve; the light from outdoors is that of `fine`.
      const lights = [{ source, photons: tracer.tracePhotons(source, 2 ** 14), weight: WHITE }];
      const lux = tracer.gather([lights], packProbes(wanted), 'fine')[0].reflected.filter((_, i) => i % 3 === 1);
      // The table has three decimals.
      const misses = wanted.flatMap(({ position, percent }, i) =>
        Math.abs(lux[i] - percent) > 0.01 * percent + 0.001 ? `${kind} ${position}: ${lux[i]} for ${percent}` : [],
      );
      expect(misses).toEqual([]);
    }
  });
});
