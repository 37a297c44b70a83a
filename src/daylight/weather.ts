import { fileBytes } from '../plan/files.ts';
import { leastBy } from '../plan/group.ts';
import { InputError } from '../plan/input-error.ts';
import { findRecord } from '../plan/lookup.ts';
import { memoByRecord } from '../plan/memo.ts';
import type { EmbeddedFile } from '../plan/records/embedded-file.ts';
import type { Site } from '../plan/records/site.ts';
import type { Plan } from '../plan/schema.ts';
import { counted } from '../plan/text.ts';
import { radians } from '../plan/vector.ts';
import { type Epw, type EpwRow, HOURS_IN_YEAR, readEpw } from './epw.ts';
import { perezLux, perezShape } from './perez.ts';
import type { Sky } from './sky.ts';
import { sunAt, type SunPlace, towardsSun } from './sun.ts';

/** An hour of the year with some daylight. */
export interface WeatherHour extends Pick<Sky, 'skyLux' | 'sunLux' | 'shape'> {
  /** From 0, in the place's standard time. */
  day: number;
  hour: number;
  sun: SunPlace;
}

export interface Weather extends Omit<Epw, 'rows'> {
  hours: WeatherHour[];
  /** What had to be guessed or mended. */
  warnings: string[];
}

/** Any year without a leap day serves: the sun's path differs by a quarter of a degree at most. */
const YEAR_START_MS = Date.UTC(2023, 0, 1);
const HOUR_MS = 3_600_000;
/** An hour's values are its mean, so the sun is taken at its middle. */
const USUAL_SHIFT_HOURS = 0.5;
/** The sun stands at least this high in an hour that has light, though it may rise or set within it. */
const LOWEST_SUN_DEG = 0.5;
const MOST_MISSING_SHARE = 0.05;
/** With the sun further down than this, a bright hour shows that the place or the clock is wrong. */
const NIGHT_DEG = -10;
const BRIGHT_W_M2 = 50;
const MOST_BRIGHT_NIGHTS = 50;
const USUAL_DEW_POINT_C = 11;
/** Daylight has 100 to 140 lm/W. Some files hold their lux in hundreds, or hold zeros. */
const PLAUSIBLE_LM_PER_W = { least: 70, most: 180 };

const sunIn = (epw: Epw, { day, hour }: EpwRow, shiftHours: number): SunPlace =>
  sunAt(epw, new Date(YEAR_START_MS + (24 * day + hour + shiftHours - epw.utcOffsetHours) * HOUR_MS));

/** The time within its hour that a row stands for: that at which its direct and diffuse light add up to its global. */
function shiftOf(epw: Epw): number {
  const sample = epw.rows.filter(
    ({ day, global, direct, diffuse }) => day % 15 === 0 && direct > 0 && global + diffuse > 0,
  );
  const misfit = (shiftHours: number): number => {
    const squares = sample.map(
      (row) =>
        (row.global -
          row.diffuse -
          row.direct * Math.max(0, Math.sin(radians(sunIn(epw, row, shiftHours).altitude)))) **
        2,
    );
    return Math.sqrt(squares.reduce((sum, square) => sum + square, 0) / (squares.length || 1));
  };
  const usual = misfit(USUAL_SHIFT_HOURS);
  if (usual < 10) return USUAL_SHIFT_HOURS;
  const best = leastBy(
    Array.from({ length: 41 }, (_, i) => USUAL_SHIFT_HOURS + (i - 20) / 10),
    misfit,
  );
  return misfit(best) < usual / 2 ? best : USUAL_SHIFT_HOURS;
}

/** An hour with no radiation takes that of the same hour on the nearest day before it. */
function withoutGaps({ rows }: Epw, file: string, warnings: string[]): EpwRow[] {
  const isMissing = ({ direct, diffuse }: EpwRow): boolean => Number.isNaN(direct + diffuse);
  const missing = rows.filter(isMissing);
  if (missing.length > MOST_MISSING_SHARE * rows.length)
    throw new InputError(
      file,
      `this is the first of ${missing.length} hours that have no direct or diffuse radiation, which daylight is worked out from`,
      `line ${missing[0].line}`,
    );
  if (missing.length)
    warnings.push(
      `In the weather file, the light of ${counted(missing.length, 'hour')} is missing, first on line ${missing[0].line}. That of the day before was used.`,
    );
  return rows.map((row, i) => {
    let stand = row;
    for (let back = 1; isMissing(stand) && back < 365; back++) stand = rows.at((i - 24 * back) % rows.length) ?? row;
    return isMissing(stand) ? { ...row, direct: 0, diffuse: 0 } : { ...stand, line: row.line, day: row.day };
  });
}

function hasOwnLux(rows: EpwRow[]): boolean {
  const stated = rows.filter(({ skyLux, sunLux }) => skyLux + sunLux >= 0);
  return (
    [
      ['skyLux', 'diffuse'],
      ['sunLux', 'direct'],
    ] as const
  ).every(([lux, watts]) => {
    const [lumens, power] = [lux, watts].map((key) => stated.reduce((sum, row) => sum + row[key], 0));
    return stated.length > 0 && lumens >= PLAUSIBLE_LM_PER_W.least * power && lumens <= PLAUSIBLE_LM_PER_W.most * power;
  });
}

/** A year of skies from an EPW file. */
export function readWeather(bytes: Uint8Array, file: string): Weather {
  const epw = readEpw(bytes, file);
  const warnings: string[] = [];
  const lit = withoutGaps(epw, file, warnings).filter(({ direct, diffuse }) => direct + diffuse > 0);
  if (lit.length < HOURS_IN_YEAR / 4)
    throw new InputError(
      file,
      `only ${lit.length} of its hours have any light, and everywhere on earth half of them do`,
      'columns 15 and 16',
    );
  const shiftHours = shiftOf(epw);
  if (shiftHours !== USUAL_SHIFT_HOURS) {
    const minutes = Math.round(60 * (shiftHours - USUAL_SHIFT_HOURS));
    warnings.push(
      `The weather file's light fits the sun only when its hours are taken as ${Math.abs(minutes)} minutes ${minutes > 0 ? 'later' : 'earlier'} than it says, so they were.`,
    );
  }
  const suns = lit.map((row) => sunIn(epw, row, shiftHours));
  const brightNights = lit.filter(
    ({ direct, diffuse }, i) => suns[i].altitude < NIGHT_DEG && direct + diffuse > BRIGHT_W_M2,
  );
  if (brightNights.length > MOST_BRIGHT_NIGHTS)
    throw new InputError(
      file,
      `this is the first of ${brightNights.length} hours with daylight while the sun is down. The latitude, the longitude or the offset from UTC on line 1 must be wrong`,
      `line ${brightNights[0].line}`,
    );
  const daysLit = new Set(lit.map(({ day }) => day));
  const darkDays = new Set(
    epw.rows
      .filter((row) => !daysLit.has(row.day) && sunIn(epw, row, shiftHours).altitude > -NIGHT_DEG)
      .map(({ day }) => day),
  );
  if (darkDays.size)
    warnings.push(
      `The weather file has no light at all on ${counted(darkDays.size, 'day')} with the sun up. That is counted as it stands.`,
    );
  const isStated = hasOwnLux(lit);
  if (!isStated) warnings.push('The weather file has no usable lux, so they were estimated from its radiation.');
  const hours = lit.map((row, i): WeatherHour => {
    const sun = { ...suns[i], altitude: Math.max(suns[i].altitude, LOWEST_SUN_DEG) };
    const irradiance = { diffuse: row.diffuse, direct: row.direct, altitudeDeg: sun.altitude, dayOfYear: row.day };
    const { skyLux, sunLux } =
      isStated && row.skyLux + row.sunLux >= 0
        ? row
        : perezLux(irradiance, Number.isNaN(row.dewPointC) ? USUAL_DEW_POINT_C : row.dewPointC);
    return { day: row.day, hour: row.hour, sun, skyLux, sunLux, shape: perezShape(irradiance) };
  });
  const { rows: _rows, ...place } = epw;
  return { ...place, hours, warnings };
}

const readEmbedded = memoByRecord((file: EmbeddedFile) => readWeather(fileBytes(file), file.id));

/** The plan's own weather, if it has one. */
export function weatherOf(plan: Plan): Weather | undefined {
  const file = findRecord(plan, 'files', plan.site?.weather);
  return file && readEmbedded(file);
}

export const skyOfHour = (
  { sun, skyLux, sunLux, shape }: WeatherHour,
  { north, groundReflectance }: Pick<Site, 'north' | 'groundReflectance'>,
): Sky => ({
  sun: towardsSun(sun, north),
  skyLux,
  sunLux,
  shape,
  groundReflectance,
});
