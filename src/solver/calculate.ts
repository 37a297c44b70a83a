import type { Plan } from '../plan/schema.ts';
import { luxAt } from './lux.ts';
import type { SolveOptions, SolverPool } from './pool.ts';
import { joinProbes, meterProbes, type Probes, splitValues } from './probes.ts';
import { roomGrid, roomStatistics, type Statistics } from './room-grid.ts';

export interface Calculation {
  meters: { id: string; lux: number; direct: number }[];
  rooms: ({ id: string } & Statistics)[];
  /** The lux on each of the `extra` sets. */
  extra: Float32Array[];
}

/** A plan's meters and rooms, and any further probes, in one solve. */
export async function calculate(
  pool: SolverPool,
  plan: Plan,
  { extra = [], ...options }: SolveOptions & { extra?: Probes[] } = {},
): Promise<Calculation> {
  const sets = [meterProbes(plan), ...plan.rooms.map((room) => roomGrid(plan, room)), ...extra];
  const { lux, direct } = await luxAt(pool, plan, joinProbes(sets), options);
  const grids = splitValues(lux, sets).slice(1);
  return {
    meters: plan.meters.map(({ id }, i) => ({ id, lux: lux[i], direct: direct[i] })),
    rooms: plan.rooms.map((room, i) => ({ id: room.id, ...roomStatistics(room, grids[i]) })),
    extra: grids.slice(plan.rooms.length),
  };
}
