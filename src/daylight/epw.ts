import { quoted } from '../plan/faults.ts';
import { InputError } from '../plan/input-error.ts';
import { MOST_DAYLIGHT_LUX } from '../plan/records/daylight.ts';
import { counted, decodeText, numberedLines, overSizeLimit } from '../plan/text.ts';

export const EPW_LIMITS = { fileBytes: 8 * 2 ** 20 } as const;

/** A line of a weather file. Values that it marks as missing are NaN. */
export interface EpwRow {
  line: number;
  /** From 0, in a year of 365 days. */
  day: number;
  /** From 0: the hour at which the interval starts, in the file's standard time. */
  hour: number;
  dewPointC: number;
  /** W/m²: on level ground, facing the sun, and from the sky alone. */
  global: number;
  direct: number;
  diffuse: number;
  sunLux: number;
  skyLux: number;
}

export interface Epw {
  place: string;
  latitude: number;
  longitude: number;
  utcOffsetHours: number;
  /** 8,760, in order. */
  rows: EpwRow[];
}

export const HOURS_IN_YEAR = 8760;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
export const FIRST_DAY_OF_MONTH = DAYS_IN_MONTH.map((_, month) =>
  DAYS_IN_MONTH.slice(0, month).reduce((sum, days) => sum + days, 0),
);
/** Up to the last column that is read. */
const LEAST_COLUMNS = 19;
/** Clouds beside the sun can lift an hour a little above the solar constant. */
const MOST_W_M2 = 1600;
/** A night's reading may dip under zero by this much. */
const SENSOR_DRIFT = 20;

const numberIn = (field: string | undefined): number => (field?.trim() ? Number(field) : NaN);

function readLocation(line: string, file: string): Omit<Epw, 'rows'> {
  const fields = line.split(',');
  if (fields[0].trim().toUpperCase() !== 'LOCATION')
    throw new InputError(file, 'it does not start with LOCATION, so it is no EPW weather file', 'line 1');
  while (fields.length > 10 && !fields.at(-1)?.trim()) fields.pop();
  // Counted from the end, since a place's name may hold commas.
  const [latitude, longitude, utcOffsetHours] = (
    [
      ['latitude', 90],
      ['longitude', 180],
      ['offset from UTC', 14],
    ] as const
  ).map(([name, most], i) => {
    const field = fields.at(Math.max(6, fields.length - 4) + i);
    if (Math.abs(numberIn(field)) <= most) return numberIn(field);
    throw new InputError(
      file,
      `its ${name} is ${field?.trim() ? quoted(field.trim()) : 'missing'}, and must lie between -${most} and ${most}`,
      'line 1',
    );
  });
  const place = fields[1].replaceAll('"', '').trim().slice(0, 80);
  return { place: /^(unknown|-|)$/i.test(place) ? '' : place, latitude, longitude, utcOffsetHours };
}

/** Undefined for an hour of 29 February, which is left out. */
function readRow(text: string, line: number, file: string): EpwRow | undefined {
  const fields = text.split(',');
  const refuse = (reason: string): never => {
    throw new InputError(file, reason, `line ${line}`);
  };
  if (fields.length < LEAST_COLUMNS)
    refuse(`it has ${counted(fields.length, 'column')}, and needs ${LEAST_COLUMNS}. Is the file cut off?`);
  const [month, day, hour] = fields.slice(1, 4).map(numberIn);
  if (month === 2 && day === 29) return undefined;
  if (
    ![month, day, hour].every(Number.isInteger) ||
    !(day >= 1 && day <= DAYS_IN_MONTH[month - 1] && hour >= 1 && hour <= 24)
  )
    refuse(`${quoted(fields.slice(1, 4).join(','))} is no month, day and hour`);
  const light = (column: number, name: string, missingFrom: number, most: number, unit: string): number => {
    const value = numberIn(fields[column - 1]);
    if (value >= missingFrom || !fields[column - 1].trim()) return NaN;
    if (Number.isNaN(value)) refuse(`its ${name}, ${quoted(fields[column - 1])}, is no number`);
    if (value > most || value < -SENSOR_DRIFT) refuse(`its ${name} is ${value} ${unit}, which no sky gives`);
    return Math.max(0, value);
  };
  const dewPointC = numberIn(fields[7]);
  return {
    line,
    day: FIRST_DAY_OF_MONTH[month - 1] + day - 1,
    hour: hour - 1,
    dewPointC: Math.abs(dewPointC) <= 70 ? dewPointC : NaN,
    global: light(14, 'global radiation', 9999, MOST_W_M2, 'Wh/m²'),
    direct: light(15, 'direct radiation', 9999, MOST_W_M2, 'Wh/m²'),
    diffuse: light(16, 'diffuse radiation', 9999, MOST_W_M2, 'Wh/m²'),
    sunLux: light(18, 'direct illuminance', 999_900, MOST_DAYLIGHT_LUX, 'lx'),
    skyLux: light(19, 'diffuse illuminance', 999_900, MOST_DAYLIGHT_LUX, 'lx'),
  };
}

/** Reads an EnergyPlus weather file of a whole year, hour by hour. The year may start in any month. */
export function readEpw(bytes: Uint8Array, file: string): Epw {
  if (bytes.length > EPW_LIMITS.fileBytes)
    throw new InputError(file, overSizeLimit(bytes.length, EPW_LIMITS.fileBytes));
  if (bytes[0] === 0x50 && bytes[1] === 0x4b)
    throw new InputError(file, 'it is a zip. Unpack it, and use the .epw file inside');
  let location: Omit<Epw, 'rows'> | undefined;
  const rows: EpwRow[] = [];
  let [count, lastLine] = [0, 1];
  for (const [text, line] of numberedLines(decodeText(bytes))) {
    // Spreadsheets and old editors end a file with empty cells or Ctrl+Z.
    if (/^[,\p{Cc}]*$/u.test(text)) continue;
    lastLine = line;
    if (!location) location = readLocation(text, file);
    else if (count || /^\d+,/.test(text)) {
      const row = readRow(text, line, file);
      if (!row) continue;
      const earlier = rows[24 * row.day + row.hour];
      if (earlier)
        throw new InputError(
          file,
          `it is the same hour as line ${earlier.line}. Only one year, hour by hour, can be read`,
          `line ${line}`,
        );
      rows[24 * row.day + row.hour] = row;
      count++;
    }
  }
  if (!location) throw new InputError(file, 'it is empty');
  if (count < HOURS_IN_YEAR)
    throw new InputError(
      file,
      `it ends with ${count} of a year's ${HOURS_IN_YEAR} hours. Is it cut off?`,
      `line ${lastLine}`,
    );
  return { ...location, rows };
}
