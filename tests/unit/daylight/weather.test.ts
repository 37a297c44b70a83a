import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { daylightYear } from '../../../src/advice/daylight/year.ts';
import { readWeather, skyOfHour } from '../../../src/daylight/weather.ts';
import { degrees, radians } from '../../../src/plan/vector.ts';
import { seriesOf } from '../../../src/solver/coefficients.ts';
import { SolverPool } from '../../../src/solver/pool.ts';
import { inProcess } from '../../../src/solver/thread.ts';
import { epwText } from '../../support/daylit.ts';
import { rectangle, smallPlan, walledRoom } from '../../support/plans.ts';
import { referencePlan, sharedPath, withoutShared } from '../../support/shared.ts';
import { seeded } from '../solver/homes.ts';
import { meanOf } from '../solver/measure.ts';

const TEXT = epwText();
const read = (text) => readWeather(new TextEncoder().encode(text), 'town.epw');
const lines = TEXT.trimEnd().split('\n');
/** Noon on 1 January. */
const NOON = 8 + 11;
const withField = (line, column, value, from = lines) =>
  from.with(
    line,
    from[line]
      .split(',')
      .with(column - 1, value)
      .join(),
  );
const everyRow = (column, value) =>
  lines.map((line, i) =>
    i < 8
      ? line
      : line
          .split(',')
          .with(column - 1, value)
          .join(),
  );

test('takes the place and the lux as they are stated, and the sun at the middle of the hour', () => {
  const { place, latitude, hours, warnings } = read(TEXT);
  const noon = hours.find(({ day, hour }) => day === 171 && hour === 11);
  expect([place, latitude, warnings, noon.sunLux]).toEqual(['Testville', 48, [], 55_000]);
  // At 11:30 on the time zone's own meridian, the sun is half an hour from noon.
  const [place48, tilt] = [radians(48), radians(23.44)];
  const sine = Math.sin(place48) * Math.sin(tilt) + Math.cos(place48) * Math.cos(tilt) * Math.cos(radians(7.9));
  expect(noon.sun.altitude).toBeCloseTo(degrees(Math.asin(sine)), 0.7);
});

test.each([
  ['CR LF, a byte-order mark and Ctrl+Z', `\ufeff${TEXT.replaceAll('\n', '\r\n')}\x1a`],
  ['a comma in the name', TEXT.replace('Testville', 'Testville,Upper')],
  [
    'a year that starts in July',
    [...lines.slice(0, 8), ...lines.slice(8 + 4344), ...lines.slice(8, 8 + 4344)].join('\n'),
  ],
  [
    'a leap day',
    lines
      .toSpliced(8 + 59 * 24, 0, ...lines.slice(8, 32).map((line) => line.replace('2023,1,1,', '2024,2,29,')))
      .join('\n'),
  ],
])('reads the same year with %s', (_, text) => expect(read(text).hours).toEqual(read(TEXT).hours));

test('finds that a clock is off, and says so', () => {
  const { warnings, hours } = read(epwText({ lateHours: 1 }));
  expect(warnings).toEqual([expect.stringContaining('60 minutes later')]);
  const sunAtHour = (some, hour) => some.find((one) => one.day === 100 && one.hour === hour).sun.azimuth;
  expect(sunAtHour(hours, 10)).toBeCloseTo(sunAtHour(read(TEXT).hours, 11), 3);
});

test.each([
  ['none', epwText({ withLux: false })],
  ['only zeros', everyRow(19, 0).join('\n')],
])('estimates the lux where the file has %s, at daylight’s efficacy', (_, text) => {
  const { warnings, hours } = read(text);
  const { skyLux, sunLux, sun } = hours.find(({ day, hour }) => day === 171 && hour === 11);
  expect(warnings).toEqual([expect.stringContaining('estimated')]);
  for (const efficacy of [sunLux / 500, skyLux / (120 * Math.sin(radians(sun.altitude)) + 10)])
    expect(Math.abs(efficacy - 115)).toBeLessThan(30);
});

test('fills a missing hour from the day before, and says so', () => {
  const { warnings, hours } = read(withField(NOON + 24, 16, 9999).join('\n'));
  expect(warnings).toEqual([expect.stringContaining(`line ${NOON + 25}`)]);
  expect(hours.find(({ day, hour }) => day === 1 && hour === 11).sunLux).toBe(55_000);
});

test.each([
  ['cut between lines', lines.slice(0, 5000), /line 5000: it ends with 4992 of a year's 8760 hours/],
  ['cut within a line', [...lines.slice(0, 5000), '2023,7,28,1,0,?,10'], /line 5001: it has 7 columns/],
  ['another kind of file', ['{"format": "luxwalk-plan"}'], /line 1: it does not start with LOCATION/],
  ['empty', [], /it is empty/],
  ['at latitude 120', withField(0, 7, 120), /line 1: its latitude is "120"/],
  ['on the wrong side of the earth', withField(0, 8, -120), /hours with daylight while the sun is down/],
  ['brighter than the sun', withField(NOON, 15, 4000), /line 20: its direct radiation is 4000/],
  ['negative', withField(NOON, 16, -300), /line 20: its diffuse radiation is -300/],
  ['with a word for a number', withField(NOON, 16, 'cloudy'), /line 20: .*"cloudy", is no number/],
  ['with a thirteenth month', withField(NOON, 2, 13), /line 20: "13,1,12" is no month/],
  ['with an hour twice', [...lines, lines[NOON]], /line 8769: it is the same hour as line 20/],
  ['with no diffuse light', everyRow(16, 9999), /first of 8760 hours that have no/],
  ['dark', epwText({ light: () => [0, 0] }).split('\n'), /only 0 of its hours have any light/],
])('refuses a file that is %s', (_, text, message) => expect(() => read(text.join('\n'))).toThrow(message));

test('a mutated file is read to finite skies, or refused as bad input', () => {
  const random = seeded(7);
  const pick = (items) => items[Math.floor(random() * items.length)];
  for (let run = 0; run < 12; run++) {
    const text = withField(
      ...pick([
        [0, pick([7, 8, 9])],
        [pick([NOON, NOON + 2400]), pick([2, 4, 8, 15, 16, 18, 19])],
      ]),
      pick(['', '0', '-0.00', '1e9', 'NaN', '1500', ',']),
    );
    let weather;
    try {
      weather = read(text.join('\n'));
    } catch (error) {
      expect(error.name).toBe('InputError');
      continue;
    }
    const { luminances } = seriesOf(
      weather.hours
        .filter(({ day }) => day % 100 === 0)
        .map((hour) => skyOfHour(hour, { north: 0, groundReflectance: 0.2 })),
    );
    expect(luminances.every((value) => value >= 0 && value < Infinity)).toBe(true);
  }
});

test('a terrace’s year is the weather’s own, and a room with no window needs its lamps at every waking hour', async () => {
  const { rooms, walls } = walledRoom(rectangle(2, 2, 200, 0), { id: 'store' });
  const plan = smallPlan({
    rooms: [
      { id: 'terrace', outline: rectangle(1, 1), height: 2.5, roofless: true },
      { ...rooms[0], kind: 'living' },
    ],
    walls,
    fixtures: [{ id: 'f', luminaire: 'l1', position: [201, 1, 2.5] }],
    meters: [{ id: 'm', position: [0.5, 0.5, 1] }],
    site: { latitude: 48, longitude: 15 },
  });
  const weather = read(epwText({ light: () => [0, 100] }));
  const year = await daylightYear(new SolverPool(inProcess), plan, plan.site, weather);
  expect(year.meters[0].medianLux / 11_000).toBeCloseTo(1, 1.5);
  expect(year.meters[0].autonomy).toBeGreaterThan(0.99);
  expect(year.rooms[1]).toMatchObject({
    autonomy: 0,
    lampHours: 16 * 365,
    kwh: expect.closeTo(0.01 * 0.5 * 16 * 365),
    verdict: { met: false },
  });
});

describe.skipIf(withoutShared)('real weather', () => {
  const real = (name) => readWeather(readFileSync(sharedPath('daylight', name)), name);

  test('gives each file’s own facts', () => {
    const manifest = JSON.parse(readFileSync(sharedPath('daylight', 'manifest.json'), 'utf8'));
    const [chicago, pvgis] = Object.keys(manifest).map(real);
    const median = chicago.hours.map(({ skyLux }) => skyLux).sort((a, b) => b - a)[2190];
    expect([median, chicago.warnings]).toEqual([
      expect.closeTo(manifest['chicago-tmy3.epw'].facts.median_diffuse_lux_of_brightest_4380h, -2.5),
      [],
    ]);
    // Its light fits 0.18 h after the hour's end, which is 41 minutes after its middle.
    expect(pvgis.warnings).toEqual([
      expect.stringMatching(/(36|42) minutes later/),
      expect.stringContaining('no light at all on 2 days'),
      expect.stringContaining('estimated'),
    ]);
  });

  test('the street’s year is within 3 points of autonomy of Radiance’s', async () => {
    const plan = await referencePlan('street-clear');
    const { meters } = JSON.parse(readFileSync(sharedPath('reference', 'street.year.json'), 'utf8'));
    const year = await daylightYear(new SolverPool(inProcess), plan, plan.site, real('chicago-tmy3.epw'));
    const misses = meters.map(
      ({ id, autonomy }) => year.meters[plan.meters.findIndex((meter) => meter.id === id)].autonomy - autonomy,
    );
    expect(Math.sqrt(meanOf(misses.map((miss) => miss ** 2)))).toBeLessThan(0.02);
  });
});
