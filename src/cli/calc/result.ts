import { allAreas, areaRef, type AreaRef, areaRoom, isFound, piecesOf } from '../../advice/areas.ts';
import { type Assessment, judgeAll, judgedProbes } from '../../advice/assess.ts';
import { seatGlare, type SeatGlare } from '../../advice/glare/glare.ts';
import type { GlareBand } from '../../advice/glare/ugr.ts';
import type { Posture } from '../../advice/glare/viewers.ts';
import { roomKind } from '../../advice/room-kind.ts';
import { judgeRoom } from '../../advice/room-verdict.ts';
import type { Verdict } from '../../advice/verdict.ts';
import { sunAt, type SunPlace } from '../../daylight/sun.ts';
import type { RoomKind } from '../../plan/records/room.ts';
import type { TaskUse } from '../../plan/records/task-area.ts';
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

interface RoomResult {
  /** As stated, or as its name or its furniture suggests. */
  kind: RoomKind;
  targetLux: number;
  met: boolean;
  summary: string;
}

/** What `luxwalk calc --json` prints. Light is maintained lux, with the circuits at their levels. */
export interface LightResult {
  /** `lux` includes `direct`, which is the lamps' alone, and by day `daylight`. */
  meters: { id: string; lux: number; direct: number; daylight?: number }[];
  /** By day. */
  sun?: SunPlace;
  /** The lamps' light on each room's working plane, and by day the daylight's. */
  rooms: ({ id: string; daylight?: Statistics } & Statistics & RoomResult)[];
  /** These two are the areas that the plan marks. */
  taskAreas: AreaResult[];
  verticalAreas: AreaResult[];
  /** The counters, desks, tables and basins that are judged with no marking, each with the ids of its furniture. */
  foundAreas: (AreaResult & { name: string; use: TaskUse; room: string; furniture: string[] })[];
  /** On their treads. `treads` is the mean on each from the foot up, or null for one that is built over. */
  stairs: (AreaResult & { treads: (number | null)[] })[];
  /** On each sofa, bed and chair; a bed has one for each posture. `ugr` is null with no lamp in sight. */
  glare: { id: string; posture: Posture; ugr: number | null; band: GlareBand; fixtures: string[]; summary: string }[];
}

export interface JudgedCalculation {
  sun?: SunPlace;
  plan: Plan;
  calculation: Calculation;
  verdicts: Assessment;
  glare: SeatGlare[];
}

export async function calculateAll(
  pool: SolverPool,
  plan: Plan,
  options: SolveOptions = {},
): Promise<JudgedCalculation> {
  const calculation = await calculate(pool, plan, { ...options, extra: judgedProbes(plan) });
  const sun = plan.site && plan.daylight && sunAt(plan.site, new Date(plan.daylight.time));
  const rooms = plan.rooms.map((room, i) => ({ room, ...judgeRoom(plan, room, calculation.roomGrids[i]) }));
  const glare = await seatGlare(pool, plan, { quality: options.quality, signal: options.signal });
  return { plan, calculation, sun, glare, verdicts: { rooms, ...judgeAll(plan, calculation.extra) } };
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

const roomResult = (plan: Plan, { room, targetLux, met, summary }: Assessment['rooms'][number]): RoomResult => ({
  kind: roomKind(plan, room),
  targetLux,
  met,
  summary,
});

const trimmedAll = ({ mean, min, max }: Statistics): Statistics => ({
  mean: trimmed(mean),
  min: trimmed(min),
  max: trimmed(max),
});

export function resultOf({
  plan,
  calculation: { meters, rooms, daylight },
  sun,
  verdicts,
  glare,
}: JudgedCalculation): LightResult {
  const judged = allAreas(plan).map((area, i) => ({ area, result: areaResult(verdicts.areas[i]) }));
  const areas = (list: AreaRef['list']): AreaResult[] =>
    judged.filter(({ area }) => !isFound(area) && areaRef(area).list === list).map(({ result }) => result);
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
      ...roomResult(plan, verdicts.rooms[i]),
      ...(daylight && { daylight: trimmedAll(daylight.rooms[i]) }),
    })),
    taskAreas: areas('taskAreas'),
    verticalAreas: areas('verticalAreas'),
    foundAreas: judged
      .filter(({ area }) => isFound(area))
      .map(({ area, result }) => ({
        ...result,
        name: area.name,
        use: area.use ?? 'other',
        room: areaRoom(plan, area)?.id ?? '',
        furniture: piecesOf(area).map(({ id }) => id),
      })),
    stairs: verdicts.stairs.map((verdict) => ({
      ...areaResult(verdict),
      treads: verdict.treads.map(({ lux }) => (lux === undefined ? null : trimmed(lux))),
    })),
    glare: glare.map(({ piece, posture, ugr, band, lamps, text }) => ({
      id: piece.id,
      posture,
      ugr: Number.isFinite(ugr) ? Number(ugr.toFixed(1)) : null,
      band,
      fixtures: lamps.map(({ fixtureId }) => fixtureId),
      summary: text,
    })),
  };
}
