import { isTimeZone, type StatedSite } from '../../plan/records/site.ts';

const rounded = (value: number): number => Math.round(value * 1000) / 1000 + 0;

/** Keeps what can be true of what a file says. Angles are degrees, north anticlockwise from +y. */
export function statedSiteOf(
  latitude: number,
  longitude: number,
  north: number,
  timeZone = '',
): StatedSite | undefined {
  const hasPlace = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && (latitude !== 0 || longitude !== 0);
  if (!hasPlace && !north) return undefined;
  return {
    north: Number.isFinite(north) ? ((Math.round(north) % 360) + 360) % 360 : 0,
    ...(hasPlace && { latitude: rounded(latitude), longitude: rounded(longitude) }),
    ...(hasPlace && timeZone && isTimeZone(timeZone) && { timeZone }),
  };
}
