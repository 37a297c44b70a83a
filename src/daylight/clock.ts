import type { Moment } from '../plan/records/daylight.ts';
import type { Plan } from '../plan/schema.ts';

/** A day, such as "2026-03-21", and the minutes since its midnight, by the clocks of the place. */
export interface LocalTime {
  date: string;
  minutes: number;
}

export const MINUTES_IN_DAY = 1440;

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export const clockText = (minutes: number): string =>
  `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(Math.round(minutes % 60))}`;

export const dayText = (date: string): string =>
  new Date(`${date}T12:00Z`).toLocaleDateString('en-GB', { day: 'numeric', month: 'long', timeZone: 'UTC' });

/** Of a valid `daylight.time`. */
export const localTimeOf = (time: string): LocalTime => ({
  date: time.slice(0, 10),
  minutes: Math.min(60 * Number(time.slice(11, 13)) + Number(time.slice(14, 16)), MINUTES_IN_DAY - 1),
});

function offsetOn({ site, daylight }: Pick<Plan, 'site' | 'daylight'>, date: string): string {
  if (site?.timeZone) {
    const named = new Intl.DateTimeFormat('en', { timeZone: site.timeZone, timeZoneName: 'longOffset' });
    const noon = Date.parse(`${date}T12:00Z`) - (site.longitude / 15) * 3_600_000;
    return /[+-]\d\d:\d\d/.exec(named.format(noon))?.[0] ?? '+00:00';
  }
  const kept = daylight && /(Z|[+-]\d\d:?\d\d)$/.exec(daylight.time)?.[0];
  const hours = Math.round((site?.longitude ?? 0) / 15);
  return kept ?? `${hours < 0 ? '-' : '+'}${twoDigits(Math.abs(hours))}:00`;
}

/** Writes the times of a day in ISO 8601. The offset is the time zone's; else that of the plan's own time; else the longitude's. */
export function clockOn(plan: Pick<Plan, 'site' | 'daylight'>, date: string): (minutes: number) => string {
  const offset = offsetOn(plan, date);
  return (minutes) => `${date}T${clockText(minutes)}${offset}`;
}

/** The shortest day, an equinox and the longest day, in the hemisphere of a latitude. */
export function seasonDays(latitude: number, year: string): Record<'winter' | 'equinox' | 'summer', string> {
  const [december, june] = [`${year}-12-21`, `${year}-06-21`];
  return { winter: latitude < 0 ? june : december, equinox: `${year}-03-21`, summer: latitude < 0 ? december : june };
}

export const momentText = ({ time, sky }: Moment): string => {
  const { date, minutes } = localTimeOf(time);
  return `${dayText(date)} at ${clockText(minutes)}, ${sky}`;
};
