import { leastBy } from '../../plan/group.ts';
import { memoByName } from '../../plan/memo.ts';
import { isTimeZone, type Site } from '../../plan/records/site.ts';
import { radians } from '../../plan/vector.ts';

export interface Town extends Pick<Site, 'latitude' | 'longitude' | 'timeZone'> {
  town: string;
  /** Its province and country. */
  region: string;
}

/** As `.config/vite-plugin-towns.ts` leaves them. */
type Row = [town: string, province: string, country: string, latitude: number, longitude: number, timeZone: string];

const MOST_FOUND = 6;
/** A town this near is taken to keep the same clocks. */
const SAME_CLOCKS_DEG = 3;

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();

/** Asking the browser is slow, and a few hundred zones serve all the towns. */
const isKnownZone = memoByName(1000, isTimeZone);

async function allTowns(): Promise<Town[]> {
  const { default: rows } = await import('city-timezones/data/cityMap.json');
  return (rows as unknown as Row[]).map(([town, province, country, latitude, longitude, timeZone]) => ({
    town,
    region: [province !== town && province, country].filter(Boolean).join(', '),
    latitude,
    longitude,
    timeZone: isKnownZone(timeZone) ? timeZone : undefined,
  }));
}

let loaded: Promise<Town[]> | undefined;
const towns = (): Promise<Town[]> =>
  (loaded ??= allTowns().catch((error: unknown) => {
    loaded = undefined;
    throw error;
  }));

/** The largest towns whose name starts with the text. Words after a comma narrow it by province or country. */
export async function findTowns(text: string): Promise<Town[]> {
  const [name, within = ''] = plain(text).split(/\s*,\s*/);
  if (!name) return [];
  const found = (await towns()).filter(
    ({ town, region }) => plain(town).startsWith(name) && plain(region).includes(within),
  );
  return found.toSorted((a, b) => Number(plain(b.town) === name) - Number(plain(a.town) === name)).slice(0, MOST_FOUND);
}

/** That of the nearest town, if there is one near. */
export async function timeZoneAt(latitude: number, longitude: number): Promise<string | undefined> {
  const offDeg = (town: Town): number =>
    Math.hypot(town.latitude - latitude, (town.longitude - longitude) * Math.cos(radians(latitude)));
  const nearest = leastBy(await towns(), offDeg);
  return offDeg(nearest) < SAME_CLOCKS_DEG ? nearest.timeZone : undefined;
}
