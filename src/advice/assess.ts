import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { luxAt } from '../solver/lux.ts';
import type { SolveOptions, SolverPool } from '../solver/pool.ts';
import { joinProbes, packProbes, splitValues, type Probes } from '../solver/probes.ts';
import { roomGrid, roomStatistics } from '../solver/room-grid.ts';
import { allAreas } from './areas.ts';
import { areaGrid } from './samples.ts';
import { judgeArea, judgeRoom, type RoomVerdict, type Verdict } from './verdict.ts';

/** The samples of every task area, one area after another. */
export const areaProbes = (plan: Plan): Probes =>
  packProbes(allAreas(plan).flatMap((area) => areaGrid(plan, area).samples));

/** From the lux at `areaProbes(plan)`. */
export function judgeAreas(plan: Plan, lux: Float32Array): Verdict[] {
  let end = 0;
  return allAreas(plan).map((area) => {
    const start = end;
    end += areaGrid(plan, area).samples.length;
    return judgeArea(plan, area, lux.subarray(start, end));
  });
}

export interface Assessment {
  areas: Verdict[];
  rooms: (RoomVerdict & { room: Room })[];
}

/** The verdict on every task area and room of a plan, as it is dimmed. */
export async function assess(pool: SolverPool, plan: Plan, options?: SolveOptions): Promise<Assessment> {
  const sets = [...plan.rooms.map((room) => roomGrid(plan, room)), areaProbes(plan)];
  const { lux } = await luxAt(pool, plan, joinProbes(sets), options);
  const values = splitValues(lux, sets);
  return {
    rooms: plan.rooms.map((room, i) => ({ room, ...judgeRoom(room, roomStatistics(room, values[i]).mean) })),
    areas: judgeAreas(plan, values[plan.rooms.length]),
  };
}
