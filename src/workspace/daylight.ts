import { atom } from 'nanostores';
import { clockOn } from '../daylight/clock.ts';
import { coversOf, isCurtain, openCurtains } from '../daylight/covered.ts';
import { setMoment, setSite, setWeather } from '../daylight/edits.ts';
import { switchCircuit } from '../plan/edits/circuits.ts';
import { InputError } from '../plan/input-error.ts';
import type { Moment } from '../plan/records/daylight.ts';
import type { Site } from '../plan/records/site.ts';
import type { Plan } from '../plan/schema.ts';
import { overSizeLimit } from '../plan/text.ts';
import { editor, plan } from './document.ts';

export type DaylightTab = 'rooms' | 'year' | 'place';

/** The page of the daylight dialog that is open. */
export const daylightTab = atom<DaylightTab | null>(null);

/** Mid-morning, when most windows that ever get sun have some. */
const FIRST_MINUTES = 10 * 60 + 30;

/** What the day was when it was last put out. */
let lastDay: { site: Site; moment: Moment } | undefined;

/** An edit. Brings back the last day, or else starts today. */
export function startDay(draft: Plan): void {
  if (draft.daylight) return;
  const today = new Date().toLocaleDateString('sv');
  const isSamePlace = lastDay?.site.longitude === draft.site?.longitude;
  draft.daylight =
    lastDay && isSamePlace ? lastDay.moment : { sky: 'clear', time: clockOn(draft, today)(FIRST_MINUTES) };
}

/** Day or night. A plan that has no place yet is asked for one first. */
export function showDaylight(isDay: boolean): void {
  const { site, daylight } = plan.get();
  if (!site) return daylightTab.set('place');
  if (isDay) return editor.edit('Show the daylight', startDay);
  lastDay = daylight && { site, moment: daylight };
  editor.edit('Show the night', (draft) => delete draft.daylight);
}

/** One moment of the hour's slider; end it with `editor.endGesture`. */
export const dragHour = (minutes: number): void =>
  editor.drag('Change the hour', (draft) => setMoment(draft, { minutes }));

export const changeMoment = (changes: Parameters<typeof setMoment>[1]): void =>
  editor.edit('Change the daylight', (draft) => setMoment(draft, changes));

export const changeSite = (fields: Partial<Site>): void =>
  editor.edit('Change the site', (draft) => setSite(draft, fields));

export function switchLamps(on: boolean): void {
  editor.edit(on ? 'Switch the lamps on' : 'Switch the lamps off', (draft) => {
    for (const { id } of draft.circuits) switchCircuit(draft, id, on);
  });
}

export function drawCurtainsBack(): void {
  const curtains = coversOf(plan.get()).filter(isCurtain);
  editor.edit('Draw the curtains back', (draft) => openCurtains(draft, curtains));
}

export function closeBlinds(closed: boolean): void {
  editor.edit(closed ? 'Close the curtains' : 'Open the curtains', (draft) => {
    for (const { blind } of [...draft.openings, ...draft.rooflights]) if (blind) blind.closed = closed;
  });
}

/** A file that cannot be read throws, and changes nothing. A plan with no place takes the file's. */
export async function addWeather(file: File): Promise<void> {
  const [{ EPW_LIMITS }, { readWeather }] = await Promise.all([
    import('../daylight/epw.ts'),
    import('../daylight/weather.ts'),
  ]);
  if (file.size > EPW_LIMITS.fileBytes) throw new InputError(file.name, overSizeLimit(file.size, EPW_LIMITS.fileBytes));
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { place, latitude, longitude } = readWeather(bytes, file.name);
  const hadSite = Boolean(plan.get().site);
  editor.edit(`Add ${file.name}`, (draft) => {
    if (!hadSite) setSite(draft, { latitude, longitude, town: place || undefined });
    setWeather(draft, { name: file.name, bytes });
  });
  // North is still to be asked.
  daylightTab.set(hadSite ? 'year' : 'place');
}
