import type { AreaRef } from '../../advice/areas.ts';
import { judgeAll, judgedProbes, type Verdicts } from '../../advice/assess.ts';
import type { Verdict } from '../../advice/verdict.ts';
import { sunAt, type SunPlace } from '../../daylight/sun.ts';
import type { Plan } from '../../plan/schema.ts';
import { calculate, type Calculation } from '../../solver/calculate.ts';
import type { SolveOptions, SolverPool } from '../../solver/pool.ts';
import type { Statistics } from '../../solver/room-grid.ts';

export interface AreaResult {
  id: string;
  mean: number;
  min: number;
  /** Minimum over mean. */
  uniformity: number;
  /** The fraction of the area at or above `targetLux`. */
  coverage: number;
  met: boolean;
  targetLux: number;
  /** The verdict in plain words. */
  summary: string;
}

/** What `luxwalk calc --json` prints. Light is maintained lux, with the circuits at their levels. */
export interface LightResult {
  /** `lux` includes `direct`, which is the lamps' alone, and by day `daylight`. */
  meters: { id: string; lux: number; direct: number; daylight?: number }[];
  /** By day. */
  sun?: SunPlace;
  /** The lamps' light on each room's working plane, and by day the daylight's. */
  rooms: ({ id: string; daylight?: Statistics } & Statistics)[];
  taskAreas: AreaResult[];
  verticalAreas: AreaResult[];
  /** On their treads. `treads` is the mean on each from the foot up, or null for one that is built over. */
  stairs: (AreaResult & { treads: (number | null)[] })[];
}

export interface JudgedCalculation {
  sun?: SunPlace;
  calculation: Calculation;
  verdicts: Verdicts;
}

export async function calculateAll(
  pool: SolverPool,
  plan: Plan,
  options: SolveOptions = {},
): Promise<JudgedCalculation> {
  const calculation = await calculate(pool, plan, { ...options, extra: judgedProbes(plan) });
  const sun = plan.site && plan.daylight && sunAt(plan.site, new Date(plan.daylight.time));
  return { calculation, sun, verdicts: judgeAll(plan, calculation.extra) };
}

/** Single precision holds no more. */
const trimmed = (value: number): number => Number(value.toPrecision(7));

const areaResult = ({ ref, mean, min, uniformity, coverage, met, targetLux, summary }: Verdict): AreaResult => ({
  id: ref.id,
  mean: trimmed(mean),
  min: trimmed(min),
  uniformity: trimmed(uniformity),
  coverage: trimmed(coverage),
  met,
  targetLux,
  summary,
});

const trimmedAll = ({ mean, min, max }: Statistics): Statistics => ({
  mean: trimmed(mean),
  min: trimmed(min),
  max: trimmed(max),
});

export function resultOf({ calculation: { meters, rooms, daylight }, sun, verdicts }: JudgedCalculation): LightResult {
  const areas = (list: AreaRef['list']): AreaResult[] =>
    verdicts.areas.filter(({ ref }) => ref.list === list).map(areaResult);
  return {
    meters: meters.map(({ id, lux, direct }, i) => ({
      id,
      lux: trimmed(lux + (daylight?.meters[i] ?? 0)),
      direct: trimmed(direct),
      ...(daylight && { daylight: trimmed(daylight.meters[i]) }),
    })),
    ...(sun && { sun: { altitude: trimmed(sun.altitude), azimuth: trimmed(sun.azimuth) } }),
    rooms: rooms.map((room, i) => ({
      id: room.id,
      ...trimmedAll(room),
      ...(daylight && { daylight: trimmedAll(daylight.rooms[i]) }),
    })),
    taskAreas: areas('taskAreas'),
    verticalAreas: areas('verticalAreas'),
    stairs: verdicts.stairs.map((verdict) => ({
      ...areaResult(verdict),
      treads: verdict.treads.map(({ lux }) => (lux === undefined ? null : trimmed(lux))),
    })),
  };
}
