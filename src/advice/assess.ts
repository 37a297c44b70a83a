import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { luxAt } from '../solver/lux.ts';
import { type SolveOptions, SolverPool } from '../solver/pool.ts';
import { joinProbes, packProbes, type Probes, splitValues } from '../solver/probes.ts';
import { roomGrid } from '../solver/room-grid.ts';
import { allAreas } from './areas.ts';
import { judgeRoom, type RoomVerdict } from './room-verdict.ts';
import { areaGrid } from './samples.ts';
import { judgeStairs, type StairsVerdict } from './stairs/stairs-verdict.ts';
import { treadGrid } from './stairs/tread-grid.ts';
import { judgeArea, type Verdict } from './verdict.ts';

/** The samples of each task area, and then of each flight of stairs. */
export const judgedProbes = (plan: Plan): Probes[] => [
  ...allAreas(plan).map((area) => packProbes(areaGrid(plan, area).samples)),
  ...plan.stairs.map((stairs) => packProbes(treadGrid(plan, stairs).samples)),
];

export interface Verdicts {
  areas: Verdict[];
  stairs: StairsVerdict[];
}

/** From the lux at each set of `judgedProbes(plan)`. */
export function judgeAll(plan: Plan, lux: Float32Array[]): Verdicts {
  const areas = allAreas(plan).map((area, i) => judgeArea(plan, area, lux[i]));
  return { areas, stairs: plan.stairs.map((stairs, i) => judgeStairs(plan, stairs, lux[areas.length + i])) };
}

export interface Assessment extends Verdicts {
  rooms: (RoomVerdict & { room: Room })[];
}

/** The verdict on every task area, flight of stairs and room of a plan, as it is dimmed. */
export async function assess(pool: SolverPool, plan: Plan, options?: SolveOptions): Promise<Assessment> {
  const sets = [...plan.rooms.map((room) => roomGrid(plan, room)), ...judgedProbes(plan)];
  const { lux } = await luxAt(pool, plan, joinProbes(sets), options);
  const values = splitValues(lux, sets);
  return {
    rooms: plan.rooms.map((room, i) => ({ room, ...judgeRoom(plan, room, values[i]) })),
    ...judgeAll(plan, values.slice(plan.rooms.length)),
  };
}
