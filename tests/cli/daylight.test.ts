import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { luxwalk } from '../support/cli.ts';
import { BERLIN, epwText, windowIn } from '../support/daylit.ts';
import { smallPlan } from '../support/plans.ts';
import { scratchFolder } from '../support/scratch.ts';

function fileOf(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

const meters = [{ id: 'm', position: [2, 2.5, 0.8] }];
const lit = smallPlan({ openings: [windowIn('room-w1', 1, 2)], meters });

test('calc adds the daylight to each meter, and tells where the sun is', () => {
  const daylight = { sky: 'clear', time: '2026-03-21T12:14+01:00' };
  const [night, day] = [lit, { ...lit, site: BERLIN, daylight }].map((plan) =>
    JSON.parse(luxwalk('calc', fileOf('plan.json', plan), '--json').stdout),
  );
  expect(day.meters[0].lux - day.meters[0].daylight).toBeCloseTo(night.meters[0].lux, 2);
  expect(day.meters[0].daylight).toBeGreaterThan(100);
  // Solar noon, a day after the equinox.
  expect(day.sun).toEqual({ altitude: expect.closeTo(90 - 52.52 + 0.3, 0.5), azimuth: expect.closeTo(180, 0) });
  expect([night.sun, night.meters[0].daylight, day.rooms[0].mean]).toEqual([undefined, undefined, night.rooms[0].mean]);
});

test('daylight gives a year, at the weather’s place if the plan has none', () => {
  const { status, stdout, stderr } = luxwalk(
    'daylight',
    fileOf('plan.json', lit),
    '--weather',
    fileOf('town.epw', epwText({ light: () => [0, 100] })),
    '--json',
  );
  const {
    meters: [meter],
    rooms,
  } = JSON.parse(stdout);
  expect([status, stderr]).toEqual([0, expect.stringContaining('no site')]);
  expect(Object.keys(meter)).toEqual(['id', 'factor', 'autonomy', 'medianLux']);
  // Every hour is overcast at 11,000 lx, so the two methods must roughly agree.
  expect(Math.abs(Math.log(meter.medianLux / (11_000 * meter.factor)))).toBeLessThan(0.5);
  expect(rooms[0]).toMatchObject({ id: 'room', met: expect.any(Boolean) });
});

test.each([
  [['--weather', 'cut.epw'], /cut\.epw: line \d+: .*cut off/],
  [[], /plan\.json: site: it is missing/],
])('daylight %j exits 1 with the file, the place and the cause', ([flag, name], message) => {
  const { status, stdout, stderr } = luxwalk(
    'daylight',
    fileOf('plan.json', lit),
    ...(flag ? [flag, fileOf(name, epwText().slice(0, 90_000))] : []),
  );
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(message)]);
});
