import { notCalculated } from '../advice/checks/not-calculated.ts';
import { homeDaylight, type HomeDaylight } from '../advice/daylight/rooms.ts';
import {
  ENERGY_TEXT,
  ESTIMATE_TEXT,
  factorText,
  GUIDANCE_TEXT,
  lampsSentence,
  shareText,
  sunText,
} from '../advice/daylight/words.ts';
import { AUTONOMY_LUX, daylightYear, type DaylightYear, type PointYear } from '../advice/daylight/year.ts';
import { clockText } from '../daylight/clock.ts';
import { EPW_LIMITS } from '../daylight/epw.ts';
import { readWeather, type Weather, weatherOf } from '../daylight/weather.ts';
import { InputError } from '../plan/input-error.ts';
import { nameOf } from '../plan/lookup.ts';
import { siteSchema } from '../plan/records/site.ts';
import type { Plan } from '../plan/schema.ts';
import { counted } from '../plan/text.ts';
import { SolverPool } from '../solver/pool.ts';
import { readInput } from './files.ts';
import { loadPlan } from './load-plan.ts';
import { printJson, printLines, printWarning, withProgress } from './output.ts';
import type { Site } from '../plan/records/site.ts';

function siteFor(plan: Plan, weather: Weather | undefined, path: string): Site {
  if (plan.site) return plan.site;
  if (!weather)
    throw new InputError(
      path,
      "it is missing, and daylight needs the home's latitude and longitude. Add it, or give --weather",
      'site',
    );
  printWarning("The plan has no site, so it is put at the weather file's place, with north along +y.");
  return siteSchema.parse({ latitude: weather.latitude, longitude: weather.longitude });
}

const rounded = (value: number): number => Number(value.toPrecision(5));

const yearKeys = (point: PointYear | undefined): Partial<PointYear> | undefined =>
  point && { autonomy: rounded(point.autonomy), medianLux: rounded(point.medianLux) };

function asJson(plan: Plan, home: HomeDaylight, year: DaylightYear | undefined): object {
  return {
    meters: plan.meters.map(({ id }, i) => ({
      id,
      factor: rounded(home.meterFactors[i]),
      ...yearKeys(year?.meters[i]),
    })),
    rooms: home.rooms.map(({ id, factor, sunHours, lampsOff, verdict }, i) => {
      const ofYear = year?.rooms[i];
      const { met = null, targetLux, summary } = ofYear?.verdict ?? verdict;
      const [winter, summer] = [lampsOff.winter, lampsOff.summer].map((period) => period?.map(clockText) ?? null);
      return {
        id,
        factor: rounded(factor),
        ...yearKeys(ofYear),
        met,
        targetLux,
        summary,
        sunHours,
        lampsOff: { winter, summer },
        ...(ofYear && { lampHours: ofYear.lampHours, kwh: rounded(ofYear.kwh) }),
      };
    }),
    sunshine: home.sun,
    ...(year && { kwh: rounded(year.kwh) }),
  };
}

function asLines(plan: Plan, home: HomeDaylight, year: DaylightYear | undefined): string[] {
  const judged = (met: boolean | undefined, summary: string): string =>
    `${met === undefined ? '' : met ? 'met: ' : 'NOT MET: '}${summary}`;
  return [
    `${plan.name}: daylight`,
    ...home.rooms.flatMap((room, i) => {
      const ofYear = year?.rooms[i];
      const { met, summary } = (ofYear ?? room).verdict;
      const lines = [
        judged(met, summary),
        `Daylight factor ${factorText(room.factor)}. ${sunText(room)}`,
        lampsSentence(room),
        ...(ofYear
          ? [
              `At ${AUTONOMY_LUX} lx or more for ${shareText(ofYear.autonomy)} of the daytime. Its lamps use about ${ofYear.kwh.toFixed(0)} kWh a year.`,
            ]
          : []),
      ];
      return ['', nameOf(plan.rooms[i]), ...lines.map((line) => `  ${line}`)];
    }),
    '',
    judged(home.sun.met, home.sun.summary),
    GUIDANCE_TEXT,
    year ? ENERGY_TEXT : ESTIMATE_TEXT,
    ...(plan.meters.length ? [`${counted(plan.meters.length, 'meter')}: add --json to list them.`] : []),
  ];
}

export interface DaylightOptions {
  weather?: string;
  json?: boolean;
}

export async function describeDaylight(pool: SolverPool, path: string, options: DaylightOptions): Promise<void> {
  const plan = await loadPlan(path);
  const weather = options.weather
    ? readWeather(await readInput(options.weather, EPW_LIMITS.fileBytes), options.weather)
    : weatherOf(plan);
  const site = siteFor(plan, weather, path);
  const home = await withProgress('Daylight factors', (onProgress) => homeDaylight(pool, plan, site, { onProgress }));
  const year =
    weather && (await withProgress('A year', (onProgress) => daylightYear(pool, plan, site, weather, { onProgress })));
  for (const note of [...notCalculated(plan), ...home.notes, ...(year?.notes ?? [])]) printWarning(note);
  if (options.json) printJson(asJson(plan, home, year));
  else printLines(...asLines(plan, home, year));
}
