import { getPosition } from 'suncalc';
import type { Site } from '../plan/records/site.ts';
import { atHeight, radians, rotate2, type Vec3 } from '../plan/vector.ts';

/** In degrees. The azimuth runs clockwise from true north. */
export interface SunPlace {
  altitude: number;
  azimuth: number;
}

/** Meeus's formula 16.4, by which the library lifts the sun. */
const refractionDeg = (altitudeDeg: number): number => {
  const altitude = Math.max(altitudeDeg, 0);
  return 1.02 / 60 / Math.tan(radians(altitude + 10.26 / (altitude + 5.1)));
};

/** Where the sun truly is, without refraction, as daylight standards and Radiance take it. */
export function sunAt({ latitude, longitude }: Pick<Site, 'latitude' | 'longitude'>, time: Date): SunPlace {
  const { altitude: apparent, azimuth } = getPosition(time, latitude, longitude);
  let altitude = apparent;
  for (let step = 0; step < 3; step++) altitude = apparent - refractionDeg(altitude);
  return { altitude, azimuth };
}

/** The unit vector towards the sun, in plan space. */
export const towardsSun = ({ altitude, azimuth }: SunPlace, northDeg: number): Vec3 =>
  atHeight(rotate2([0, Math.cos(radians(altitude))], northDeg - azimuth), Math.sin(radians(altitude)));
