import { HOURS_IN_YEAR } from '../../daylight/epw.ts';
import { skyOfHour, type Weather, type WeatherHour } from '../../daylight/weather.ts';
import type { Room, RoomKind } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { atHeight, distance3, radians, rotate2 } from '../../plan/vector.ts';
import { type SolveOptions, SolverPool } from '../../solver/pool.ts';
import { joinProbes, meterProbes, PROBE_LENGTH, probeCount, type Probes } from '../../solver/probes.ts';
import { roomGrid } from '../../solver/room-grid.ts';
import { luxUnderSkies } from '../../solver/series.ts';
import { planLoads } from '../loads.ts';
import type { Site } from '../../plan/records/site.ts';
import { roomKind } from '../room-kind.ts';
import { roomTargetLux } from '../targets.ts';
import { DARK_END, type DaylightVerdict, judgeDaylight, quantile } from './guidance.ts';

/** EN 17037's daytime: the half of the year with the most diffuse light. */
const DAYTIME_HOURS = HOURS_IN_YEAR / 2;
export const AUTONOMY_LUX = 300;
/** A batch's lux for a year take about 20 kB a probe. */
const PROBES_PER_BATCH = 2500;
const AWAKE = { from: 7, to: 23 };
/** The share of the waking hours in which someone is in a room. Our own rough figures, for a household that is out by day. */
const USED_SHARE: Record<RoomKind, number> = {
  living: 0.5,
  kitchen: 0.3,
  dining: 0.2,
  study: 0.3,
  bedroom: 0.15,
  bath: 0.12,
  hall: 0.2,
  stairs: 0.15,
  store: 0.02,
  other: 0.2,
};
/** A weather file from further away than this is of another climate. */
const FAR_KM = 300;

export interface PointYear {
  /** The share of the daytime at or above 300 lx. */
  autonomy: number;
  medianLux: number;
}

export interface RoomYear extends PointYear {
  id: string;
  /** The autonomy at each point of the room's grid. The room's own is their mean, and its `medianLux` their median. */
  autonomies: Float32Array;
  /** For each of the year's 8,760 hours, the lux that half of the room gets. */
  hourlyLux: Float32Array;
  verdict: DaylightVerdict;
  /** The waking hours of a year in which that is under its lamps' target. */
  lampHours: number;
  kwh: number;
  /** If it had no daylight at all. */
  kwhWithout: number;
}

export interface DaylightYear {
  meters: PointYear[];
  rooms: RoomYear[];
  kwh: number;
  kwhWithout: number;
  notes: string[];
}

function distanceKm(a: Pick<Site, 'latitude' | 'longitude'>, b: Pick<Site, 'latitude' | 'longitude'>): number {
  const [from, to] = [a, b].map(({ latitude, longitude }) =>
    atHeight(rotate2([Math.cos(radians(latitude)), 0], longitude), Math.sin(radians(latitude))),
  );
  return 2 * 6371 * Math.asin(Math.min(1, distance3(from, to) / 2));
}

/** `lux` holds a probe's hours side by side, the daytime's first. Hours of the daytime that have no light count as dark. */
function pointYears(lux: Float32Array, hourCount: number): PointYear[] {
  const daytime = new Float32Array(DAYTIME_HOURS);
  return Array.from({ length: lux.length / hourCount }, (_, probe) => {
    daytime.fill(0).set(lux.subarray(probe * hourCount, probe * hourCount + Math.min(hourCount, DAYTIME_HOURS)));
    let bright = 0;
    for (const value of daytime) if (value >= AUTONOMY_LUX) bright++;
    return { autonomy: bright / DAYTIME_HOURS, medianLux: quantile(daytime, 0.5) };
  });
}

function roomYear(plan: Plan, room: Room, lux: Float32Array, hours: WeatherHour[], watts: number): RoomYear {
  const points = pointYears(lux, hours.length);
  const hourlyLux = new Float32Array(HOURS_IN_YEAR);
  const [halves, darkEnds] = [new Float32Array(DAYTIME_HOURS), new Float32Array(DAYTIME_HOURS)];
  const grid = new Float32Array(points.length);
  hours.forEach(({ day, hour }, i) => {
    for (let probe = 0; probe < grid.length; probe++) grid[probe] = lux[probe * hours.length + i];
    hourlyLux[24 * day + hour] = quantile(grid, 0.5);
    if (i < DAYTIME_HOURS)
      [halves[i], darkEnds[i]] = [hourlyLux[24 * day + hour], grid[Math.floor(DARK_END.share * grid.length)]];
  });
  const targetLux = roomTargetLux(plan, room);
  const lampHours = hourlyLux.filter(
    (value, i) => i % 24 >= AWAKE.from && i % 24 < AWAKE.to && value < targetLux,
  ).length;
  const kilowattsInUse = (watts * USED_SHARE[roomKind(plan, room)]) / 1000;
  return {
    id: room.id,
    autonomies: Float32Array.from(points, ({ autonomy }) => autonomy),
    autonomy: points.reduce((sum, { autonomy }) => sum + autonomy, 0) / points.length,
    medianLux: quantile(
      Float32Array.from(points, ({ medianLux }) => medianLux),
      0.5,
    ),
    hourlyLux,
    verdict: judgeDaylight(plan, room, { halfLux: quantile(halves, 0.5), darkEndLux: quantile(darkEnds, 0.5) }),
    lampHours,
    kwh: kilowattsInUse * lampHours,
    kwhWithout: kilowattsInUse * 365 * (AWAKE.to - AWAKE.from),
  };
}

/** Whole sets of probes, side by side, up to the size of a batch. */
function inBatches(sets: Probes[]): Probes[][] {
  const batches: Probes[][] = [];
  let count = Infinity;
  for (const set of sets) {
    if (count + probeCount(set) > PROBES_PER_BATCH) {
      batches.push([]);
      count = 0;
    }
    batches[batches.length - 1].push(set);
    count += probeCount(set);
  }
  return batches;
}

/** A year of weather on a whole plan. The place and the clock are the weather's; north and the ground are the site's. */
export async function daylightYear(
  pool: SolverPool,
  plan: Plan,
  site: Site,
  weather: Weather,
  { signal, onProgress }: Pick<SolveOptions, 'signal' | 'onProgress'> = {},
): Promise<DaylightYear> {
  const hours = weather.hours.toSorted((a, b) => b.skyLux - a.skyLux);
  const skies = hours.map((hour) => skyOfHour(hour, site));
  const meterLength = PROBES_PER_BATCH * PROBE_LENGTH;
  const allMeters = meterProbes(plan);
  const meterSets = Array.from({ length: Math.ceil(allMeters.length / meterLength) }, (_, i) =>
    allMeters.subarray(i * meterLength, (i + 1) * meterLength),
  );
  const batches = inBatches([...plan.rooms.map((room) => roomGrid(plan, room)), ...meterSets]);
  const loads = planLoads(plan).rooms;
  const [rooms, meters]: [RoomYear[], PointYear[]] = [[], []];
  for (const [done, batch] of batches.entries()) {
    const options = { signal, onProgress: (share: number) => onProgress?.((done + share) / batches.length) };
    const lux = await luxUnderSkies(pool, plan, joinProbes(batch), skies, options);
    let end = 0;
    for (const set of batch) {
      const own = lux.subarray(end, (end += probeCount(set) * hours.length));
      const room = plan.rooms.at(rooms.length);
      if (room) rooms.push(roomYear(plan, room, own, hours, loads[rooms.length].watts));
      else meters.push(...pointYears(own, hours.length));
      // Lets the page draw between rooms.
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
  const km = Math.round(distanceKm(site, weather));
  const far =
    km > FAR_KM
      ? [`The weather file is for a place ${km} km from the home. The year is for that place's sun and clouds.`]
      : [];
  const total = (key: 'kwh' | 'kwhWithout'): number => rooms.reduce((sum, room) => sum + room[key], 0);
  return {
    meters,
    rooms,
    kwh: total('kwh'),
    kwhWithout: total('kwhWithout'),
    notes: [...far, ...weather.warnings],
  };
}
