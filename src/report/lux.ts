import { allAreas, type Area } from '../advice/areas.ts';
import { judgeAll, judgedProbes } from '../advice/assess.ts';
import { homeDaylight, type HomeDaylight } from '../advice/daylight/rooms.ts';
import { daylightYear, type DaylightYear } from '../advice/daylight/year.ts';
import { frameOf, fromFrame } from '../advice/frame.ts';
import { seatGlare, type SeatGlare } from '../advice/glare/glare.ts';
import { judgeRoom, type RoomVerdict } from '../advice/room-verdict.ts';
import { areaGrid, raisedSamples, type Sample } from '../advice/samples.ts';
import type { StairsVerdict } from '../advice/stairs/stairs-verdict.ts';
import type { Verdict } from '../advice/verdict.ts';
import { weatherOf } from '../daylight/weather.ts';
import { partsLowerThan } from '../geometry/ceiling-facets.ts';
import { overlapOf } from '../geometry/clipping.ts';
import { wallFootprints } from '../geometry/shell/footprints.ts';
import { ceilingPlanes, levelPlane } from '../plan/ceiling.ts';
import { containsPoint, distanceToOutline, interiorPoint } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Site } from '../plan/records/site.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, type StoreyView } from '../plan/storey-view.ts';
import { storeyOf } from '../plan/storeys.ts';
import { atHeight, type Vec2, type Vec3 } from '../plan/vector.ts';
import { calculate } from '../solver/calculate.ts';
import type { SolveOptions, SolverPool } from '../solver/pool.ts';
import { packProbes } from '../solver/probes.ts';
import { LEAST_CLEARANCE_M, outlinesThrough, type Statistics, WORKING_PLANE_M } from '../solver/room-grid.ts';
import { stepsOf } from './steps.ts';

interface Measured {
  positions: Vec3[];
  lux: ArrayLike<number>;
}

/** The light of one version of a plan. Positions are in the space of their own storey. */
export interface ReportLux {
  plan: Plan;
  /**
   * The figures are those of `luxwalk calc`; the points are a map's, which also cover the border along the walls.
   * `blanks` are the outlines of what is not measured: what rises through the plane, voids, and where a slope is low.
   */
  rooms: (Measured & Statistics & { room: Room; verdict: RoomVerdict; blanks: Vec2[][] })[];
  areas: (Measured & { area: Area; verdict: Verdict })[];
  stairs: { flight: Stairs; verdict: StairsVerdict }[];
  glare: SeatGlare[];
}

const MAP_SPACING_M = 0.2;
const MOST_ACROSS = 45;

/** The dark gap behind a cupboard is of no interest, and would blot the map. */
const FURNITURE_CLEAR_M = 0.06;

/** What `roomGrid` leaves out. */
function blanksIn({ furniture, walls, stairs, voids }: StoreyView, room: Room, heightM: number): Vec2[][] {
  const standing = walls.filter((wall) => wall.kind === 'column' || (wall.height ?? 0) > heightM);
  const clear = [levelPlane(heightM + LEAST_CLEARANCE_M)];
  const built = [
    ...[...wallFootprints(standing), ...stairs.flatMap(stepsOf), ...voids].flatMap(({ outline }) =>
      overlapOf(room.outline, outline),
    ),
    ...ceilingPlanes(room)
      .slice(1)
      .flatMap((slope) => partsLowerThan(room.outline, slope, clear)),
  ];
  return [
    ...outlinesThrough(furniture, heightM).filter((outline) => overlapOf(room.outline, outline).length),
    ...built,
  ];
}

function mapOf(plan: StoreyView, room: Room): { samples: Sample[]; blanks: Vec2[][] } {
  const frame = frameOf(room.outline);
  const spacingM = Math.max(MAP_SPACING_M, frame.length / MOST_ACROSS);
  const [columns, rows] = [frame.length, frame.depth].map((side) => Math.ceil(side / spacingM));
  const heightM = Math.min(WORKING_PLANE_M, room.height / 2);
  const blanks = blanksIn(plan, room, heightM);
  const isFree = (place: Vec2): boolean =>
    blanks.every((outline) => !containsPoint(outline, place) && distanceToOutline(outline, place) > FURNITURE_CLEAR_M);
  const places = Array.from({ length: columns * rows }, (_, i) =>
    fromFrame(
      frame,
      (((i % columns) + 0.5) / columns - 0.5) * frame.length,
      ((Math.floor(i / columns) + 0.5) / rows - 0.5) * frame.depth,
    ),
  ).filter((place) => containsPoint(room.outline, place) && isFree(place));
  const points = places.length ? places : [interiorPoint(room.outline)];
  return { blanks, samples: points.map((place) => ({ position: atHeight(place, heightM), normal: [0, 0, 1] })) };
}

/** A model's own furniture is not in the plan. As in the room's figures, points that get no light are taken to be inside it. */
function withoutShutAway(room: Room, { positions, lux }: Measured): Measured {
  const lit = [...positions.keys()].filter((i) => lux[i] > 0);
  if ((room.model === undefined && !room.furnishedByModel) || !lit.length) return { positions, lux };
  return { positions: lit.map((i) => positions[i]), lux: lit.map((i) => lux[i]) };
}

/** Solves for exactly this plan, so that a report can never hold light from before an edit. */
export async function measureLux(pool: SolverPool, plan: Plan, options: SolveOptions = {}): Promise<ReportLux> {
  const areas = allAreas(plan);
  const maps = plan.rooms.map((room) => mapOf(storeyView(plan, room.storey), room));
  const judged = judgedProbes(plan);
  const mapped = maps.map(({ samples }, i) =>
    packProbes(raisedSamples(samples, storeyOf(plan, plan.rooms[i]).elevation)),
  );
  const { rooms, roomGrids, extra } = await calculate(
    pool,
    { ...plan, meters: [], daylight: undefined },
    { ...options, extra: [...judged, ...mapped] },
  );
  const verdicts = judgeAll(plan, extra);
  const measured = (samples: Sample[], set: number): Measured => ({
    positions: samples.map(({ position }) => position),
    lux: extra[set],
  });
  return {
    plan,
    rooms: plan.rooms.map((room, i) => ({
      room,
      verdict: judgeRoom(plan, room, roomGrids[i]),
      blanks: maps[i].blanks,
      ...rooms[i],
      ...withoutShutAway(room, measured(maps[i].samples, judged.length + i)),
    })),
    areas: areas.map((area, i) => ({
      area,
      verdict: verdicts.areas[i],
      ...measured(areaGrid(storeyView(plan, area.storey), area).samples, i),
    })),
    glare: await seatGlare(pool, plan, { quality: options.quality, signal: options.signal }),
    stairs: plan.stairs.map((flight, i) => ({ flight, verdict: verdicts.stairs[i] })),
  };
}

export interface ReportDaylight {
  site: Site;
  home: HomeDaylight;
  /** If the plan has a weather file. */
  year: DaylightYear | undefined;
}

export async function measureDaylight(
  pool: SolverPool,
  plan: Plan,
  site: Site,
  options: SolveOptions,
): Promise<ReportDaylight> {
  const [rooms, weather] = [{ ...plan, meters: [] }, weatherOf(plan)];
  const home = await homeDaylight(pool, rooms, site, weather ? { ...options, onProgress: undefined } : options);
  return { site, home, year: weather && (await daylightYear(pool, rooms, site, weather, options)) };
}
