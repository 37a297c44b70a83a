import type { Plan } from '../plan/schema.ts';
import { daylightAt, luxAt } from './lux.ts';
import { type SolveOptions, SolverPool } from './pool.ts';
import { joinProbes, meterProbes, type Probes, splitValues } from './probes.ts';
import { roomGrid, roomStatistics, type Statistics } from './room-grid.ts';

export interface Calculation {
  /** Of the lamps, as is all else but `daylight`. */
  meters: { id: string; lux: number; direct: number }[];
  rooms: ({ id: string } & Statistics)[];
  /** The lux on each room's `roomGrid`. */
  roomGrids: Float32Array[];
  /** The lux on each of the `extra` sets. */
  extra: Float32Array[];
  /** In the order of the plan's meters and rooms. Absent at night. */
  daylight?: { meters: Float32Array; rooms: Statistics[] };
}

/** A plan's meters and rooms, and any further probes, in one solve of the lamps and one of the daylight. */
export async function calculate(
  pool: SolverPool,
  plan: Plan,
  { extra = [], onProgress, ...options }: SolveOptions & { extra?: Probes[] } = {},
): Promise<Calculation> {
  const own = [meterProbes(plan), ...plan.rooms.map((room) => roomGrid(plan, room))];
  const sets = [...own, ...extra];
  const solves = plan.daylight ? 2 : 1;
  const nth = (done: number): SolveOptions => ({
    ...options,
    onProgress: (share) => onProgress?.((done + share) / solves),
  });
  const { lux, direct } = await luxAt(pool, plan, joinProbes(sets), nth(0));
  const grids = splitValues(lux, sets).slice(1);
  const byDay = plan.daylight && splitValues((await daylightAt(pool, plan, joinProbes(own), nth(1))).lux, own);
  return {
    meters: plan.meters.map(({ id }, i) => ({ id, lux: lux[i], direct: direct[i] })),
    rooms: plan.rooms.map((room, i) => ({ id: room.id, ...roomStatistics(room, grids[i]) })),
    roomGrids: grids.slice(0, plan.rooms.length),
    extra: grids.slice(plan.rooms.length),
    ...(byDay && {
      daylight: { meters: byDay[0], rooms: plan.rooms.map((room, i) => roomStatistics(room, byDay[i + 1])) },
    }),
  };
}
