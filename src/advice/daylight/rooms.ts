import { clockOn, MINUTES_IN_DAY, seasonDays } from '../../daylight/clock.ts';
import { coversOf } from '../../daylight/covered.ts';
import { type Sky, usualLux } from '../../daylight/sky.ts';
import { sunAt, type SunPlace, towardsSun } from '../../daylight/sun.ts';
import { UP } from '../../geometry/raycast.ts';
import { type Aperture, centreOfAperture, envelopeOf } from '../../geometry/rooms/envelope.ts';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import { isGlazed } from '../../geometry/shell/glazing.ts';
import { groupBy, leastBy } from '../../plan/group.ts';
import { findRecord, nameOf, referredIn, sameRef } from '../../plan/lookup.ts';
import { containsPoint, interiorPoint } from '../../plan/polygon.ts';
import { USUAL_TRANSMITTANCE } from '../../plan/records/daylight.ts';
import type { Plan } from '../../plan/schema.ts';
import { raised, storeyOf } from '../../plan/storeys.ts';
import { counted } from '../../plan/text.ts';
import { along3, atHeight, scale3, type Vec3 } from '../../plan/vector.ts';
import { daylightAt } from '../../solver/lux.ts';
import { type SolveOptions, SolverPool } from '../../solver/pool.ts';
import { joinProbes, meterProbes, packProbes, type Probes, splitValues } from '../../solver/probes.ts';
import { roomGrid, WORKING_PLANE_M } from '../../solver/room-grid.ts';
import { sunlightAt } from '../../solver/series.ts';
import type { Rooflight, Site } from '../../plan/records/site.ts';
import { roomTargetLux } from '../targets.ts';
import {
  DARK_END,
  type DaylightVerdict,
  judgeDaylight,
  quantile,
  USUAL_SUN_HOURS,
  usualDaylightLux,
  usualMedianSkyLux,
} from './guidance.ts';
import { hoursText, shareText } from './words.ts';

/** From and to, in minutes by the place's clocks. */
export type Period = [number, number];

export interface RoomDaylight {
  id: string;
  /** Where it is measured, in building space, and the daylight factor there. */
  probes: Probes;
  factors: Float32Array;
  /** The median: a fraction of the light outdoors under an overcast sky. */
  factor: number;
  /** From the factors and the latitude. A year of weather gives a better one. */
  verdict: DaylightVerdict;
  /** With no cloud, at the inner face of any of its windows. */
  sunHours: Record<Season, number>;
  /** On an overcast day, from when until when half of it reaches its lamps' target by daylight alone. */
  lampsOff: Record<'winter' | 'summer', Period | undefined>;
}

export interface HomeDaylight {
  rooms: RoomDaylight[];
  /** The daylight factor at each of the plan's meters. */
  meterFactors: Float32Array;
  sun: { hours: number; targetHours: number; met: boolean; summary: string };
  /** What the figures assume. */
  notes: string[];
}

type Season = keyof ReturnType<typeof seasonDays>;

const STEP_MINUTES = 5;
const OVERCAST_LUX = 10_000;
/** Any year will do for the days of the seasons. */
const YEAR = '2026';
/** A probe's way out of a wall or a ceiling. */
const CLEAR_M = 0.005;

function sunsOn(plan: Plan, site: Site, date: string): SunPlace[] {
  const timeAt = clockOn({ site, daylight: plan.daylight }, date);
  return Array.from({ length: MINUTES_IN_DAY / STEP_MINUTES }, (_, step) =>
    sunAt(site, new Date(timeAt(step * STEP_MINUTES))),
  );
}

/** Where the standard judges sunshine: in the middle of the opening, on the inner face of the wall. */
function sunProbeOf(plan: Plan, aperture: Aperture): { position: Vec3; normal: Vec3 } {
  const { owner, inward } = aperture;
  const wall = findRecord(plan, 'walls', referredIn(plan, 'openings', owner).at(0)?.wall);
  const shaftM = referredIn(plan, 'rooflights', owner).at(0)?.depth ?? 0;
  const position = along3(centreOfAperture(aperture), inward, (wall?.thickness ?? 0) / 2 + CLEAR_M);
  return { position: raised(position, -shaftM), normal: scale3(inward, -1) };
}

/** By room id. A balcony is judged at its middle. */
async function sunHoursOf(
  pool: SolverPool,
  plan: Plan,
  site: Site,
  places: SunPlace[],
  signal?: AbortSignal,
): Promise<Map<RoomId, number>> {
  const points = [
    ...envelopeOf(plan).apertures.map((aperture) => ({ roomId: aperture.roomId, ...sunProbeOf(plan, aperture) })),
    ...plan.rooms.flatMap((room) =>
      room.roofless
        ? {
            roomId: room.id,
            position: atHeight(interiorPoint(room.outline), storeyOf(plan, room).elevation + WORKING_PLANE_M),
            normal: UP,
          }
        : [],
    ),
  ];
  const suns = places
    .filter(({ altitude }) => altitude > 0)
    .map((place) => ({ sun: towardsSun(place, site.north), sunLux: 1 }));
  const beams = await sunlightAt(pool, plan, packProbes(points), suns, signal);
  return new Map(
    [...groupBy(points.keys(), (i) => points[i].roomId)].map(([roomId, own]) => {
      const sunny = suns.filter((_, step) => own.some((i) => beams[i * suns.length + step] > 0));
      return [roomId, Math.round((100 * sunny.length * STEP_MINUTES) / 60) / 100];
    }),
  );
}

function periodAbove(places: SunPlace[], skyLux: number): Period | undefined {
  const isBright = ({ altitude }: SunPlace): boolean => usualLux('overcast', altitude).skyLux >= skyLux;
  const first = places.findIndex(isBright);
  return first < 0 ? undefined : [first * STEP_MINUTES, places.findLastIndex(isBright) * STEP_MINUTES];
}

function notesOn(plan: Plan): string[] {
  const panes = [...plan.openings.filter(isGlazed), ...plan.rooflights];
  const unstated = panes.filter(({ transmittance }) => transmittance === undefined).length;
  const isShut = (rooflight: Rooflight): boolean => {
    const { elevation } = storeyOf(plan, rooflight);
    const place = interiorPoint(rooflight.outline);
    const isBuiltOver = plan.rooms.some(
      (room) => !room.roofless && storeyOf(plan, room).elevation > elevation && containsPoint(room.outline, place),
    );
    return (
      isBuiltOver ||
      !envelopeOf(plan).apertures.some(({ owner }) => sameRef(owner, { list: 'rooflights', id: rooflight.id }))
    );
  };
  const closed = panes.filter(({ blind }) => blind?.closed).length;
  const doorways = new Set(
    envelopeOf(plan).apertures.flatMap(({ glazing, owner }) => (!glazing && owner.list === 'openings' ? owner.id : [])),
  ).size;
  return [
    !envelopeOf(plan).apertures.length && 'The home has no window, rooflight or opening to the outside.',
    ...coversOf(plan).map(
      ({ piece, share }) =>
        `“${nameOf(piece)}” stands before a window, of which ${shareText(share)} is covered. It is counted as opaque.`,
    ),
    doorways > 0 &&
      `${counted(doorways, 'open doorway leads', 'open doorways lead')} to no drawn room with a ceiling, which counts as outdoors.`,
    unstated > 0 &&
      `The glass of ${counted(unstated, 'window')} is not given, and is taken to pass ${100 * USUAL_TRANSMITTANCE} %.`,
    closed > 0 && `The curtains or blinds of ${counted(closed, 'window')} are closed, and are counted so.`,
    ...plan.rooflights
      .filter(isShut)
      .map(
        (rooflight) =>
          `The rooflight “${nameOf(rooflight)}” is not in the roof of a drawn room, so it lets in no light.`,
      ),
    !plan.obstacles.length && 'No neighbour, tree or balcony is drawn, so nothing outside shades the windows.',
  ].filter((note) => note !== false);
}

/** What can be said of a whole plan's daylight without a weather file. */
export async function homeDaylight(
  pool: SolverPool,
  plan: Plan,
  site: Site,
  options: SolveOptions = {},
): Promise<HomeDaylight> {
  const sets = [meterProbes(plan), ...plan.rooms.map((room) => roomGrid(plan, room))];
  const overcast: Sky = { sun: UP, sunLux: 0, skyLux: OVERCAST_LUX, groundReflectance: site.groundReflectance };
  const { lux } = await daylightAt(pool, plan, joinProbes(sets), options, overcast);
  const [meterFactors, ...grids] = splitValues(
    lux.map((value) => value / OVERCAST_LUX),
    sets,
  );
  const days = seasonDays(site.latitude, YEAR);
  const paths = [days.winter, days.equinox, days.summer].map((date) => sunsOn(plan, site, date));
  const hours = await Promise.all(paths.map((path) => sunHoursOf(pool, plan, site, path, options.signal)));
  const medianSkyLux = usualMedianSkyLux(site.latitude);
  const rooms = plan.rooms.map((room, i): RoomDaylight => {
    const [factor, darkEnd] = [0.5, DARK_END.share].map((share) => quantile(grids[i].slice(), share));
    const [winter, equinox, summer] = hours.map((byRoom) => byRoom.get(room.id) ?? 0);
    const neededLux = roomTargetLux(plan, room) / factor;
    return {
      id: room.id,
      probes: sets[i + 1],
      factors: grids[i],
      factor,
      verdict: judgeDaylight(plan, room, { halfLux: factor * medianSkyLux, darkEndLux: darkEnd * medianSkyLux }),
      sunHours: { winter, equinox, summer },
      lampsOff: { winter: periodAbove(paths[0], neededLux), summer: periodAbove(paths[2], neededLux) },
    };
  });
  const lived = plan.rooms.filter((room) => usualDaylightLux(plan, room) > 0);
  const sunniest = lived.length ? leastBy(lived, ({ id }) => -(hours[1].get(id) ?? 0)) : undefined;
  const [most, targetHours] = [hours[1].get(sunniest?.id) ?? 0, site.sunHours ?? USUAL_SUN_HOURS];
  const gets =
    sunniest && most
      ? `${nameOf(sunniest)} gets ${hoursText(most)} of sun on 21 March`
      : 'No room that is lived in gets sun on 21 March';
  const met = most >= targetHours;
  const sun = {
    hours: most,
    targetHours,
    met,
    summary: met ? `${gets}.` : `${gets}; the guidance is ${hoursText(targetHours)} in one room.`,
  };
  return { rooms, meterFactors, sun, notes: notesOn(plan) };
}
