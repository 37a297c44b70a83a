import { buildGeometry } from '../geometry/build.ts';
import { envelopeOf } from '../geometry/rooms/envelope.ts';
import { isSheltered } from '../geometry/shell/glazing.ts';
import { addFile } from '../plan/files.ts';
import { leastBy } from '../plan/group.ts';
import { findRecord, newId, roomAt } from '../plan/lookup.ts';
import { numberedName } from '../plan/names.ts';
import { polygonBounds, rectangleBetween } from '../plan/polygon.ts';
import { type Moment, USUAL_TRANSMITTANCE } from '../plan/records/daylight.ts';
import type { Opening } from '../plan/records/opening.ts';
import { type Obstacle, type Rooflight, type Site, siteSchema } from '../plan/records/site.ts';
import type { Plan } from '../plan/schema.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { roundToMm } from '../plan/units.ts';
import { along2, dot2, left2, rotate2, scale2, type Vec2 } from '../plan/vector.ts';
import { pointOnWall } from '../plan/wall-path.ts';
import { clockOn, type LocalTime, localTimeOf } from './clock.ts';

/** What the glass, its frames and a town's dirt pass together, head on. */
export const GLAZINGS = [
  { label: 'Single glazing', transmittance: 0.68 },
  { label: 'Double glazing', transmittance: USUAL_TRANSMITTANCE },
  { label: 'Triple glazing', transmittance: 0.52 },
  { label: 'Tinted or frosted', transmittance: 0.35 },
];

export const BLINDS = [
  { label: 'Sheer curtain', transmittance: 0.4 },
  { label: 'Curtain or blind', transmittance: 0.1 },
  { label: 'Blackout', transmittance: 0 },
];

/** A door of which the upper half is glass. */
export const GLAZED_DOOR_TRANSMITTANCE = 0.3;

export const panesOf = (plan: Plan): (Opening | Rooflight)[] => [
  ...plan.openings.filter(({ kind }) => kind === 'window'),
  ...plan.rooflights,
];

/** Moves the moment. Lux that were stated for another hour or sky no longer hold, and go. */
export function setMoment(plan: Plan, changes: Partial<LocalTime & Pick<Moment, 'sky'>>): void {
  if (!plan.daylight) return;
  const { date, minutes, sky } = { ...localTimeOf(plan.daylight.time), sky: plan.daylight.sky, ...changes };
  plan.daylight = { sky, time: clockOn(plan, date)(minutes) };
}

/** Changes the site, or makes one. The hour on the clock stays. Neighbours stay on the street when the floor rises over it. */
export function setSite(plan: Plan, fields: Partial<Site>): void {
  const riseM = 'aboveStreet' in fields ? (fields.aboveStreet ?? 0) - (plan.site?.aboveStreet ?? 0) : 0;
  for (const obstacle of plan.obstacles.filter((one) => standsOnStreet(plan, one))) {
    obstacle.bottom -= riseM;
    obstacle.top -= riseM;
  }
  const local = plan.daylight && localTimeOf(plan.daylight.time);
  const given = Object.entries({ ...plan.site, ...fields }).filter(([, value]) => value !== undefined);
  plan.site = siteSchema.parse(Object.fromEntries(given));
  if (plan.daylight && local && ('longitude' in fields || 'timeZone' in fields))
    plan.daylight.time = clockOn({ site: plan.site }, local.date)(local.minutes);
}

/** On the scale of the storeys' `elevation`. */
export const streetLevel = (plan: Plan): number => -(plan.site?.aboveStreet ?? 0);

export const standsOnStreet = (plan: Plan, { bottom }: Obstacle): boolean => bottom <= streetLevel(plan) + 1e-3;

export function addNeighbour(plan: Plan, outline: Vec2[], heightM: number): string {
  const [id, bottom] = [newId('obstacle'), streetLevel(plan)];
  plan.obstacles.push({
    id,
    name: numberedName('Neighbour', plan.obstacles, 1),
    outline,
    bottom,
    top: bottom + heightM,
    finish: { reflectance: 0.3 },
  });
  return id;
}

const TERRACE = { depthM: 10, beyondM: 25 };

/** A row of houses across the street, on the side of the plan that this heading points to. */
export function terraceOutline(plan: Plan, headingDeg: number, gapM: number): Vec2[] {
  const { min, max } = polygonBounds(
    buildGeometry(plan)
      .wallFootprints.flatMap(({ outline }) => outline)
      .concat(plan.rooms.flatMap(({ outline }) => outline))
      .map((corner) => rotate2(corner, -headingDeg)),
  );
  return rectangleBetween(
    [max[0] + gapM, min[1] - TERRACE.beyondM],
    [max[0] + gapM + TERRACE.depthM, max[1] + TERRACE.beyondM],
  ).map((corner) => rotate2(corner, headingDeg).map(roundToMm) as Vec2);
}

const BALCONY = { depthM: 1.5, beyondM: 0.5, slabM: 0.2, finish: { reflectance: 0.5 } };

/** The balcony of the flat above, over a window or a door in an outer wall. Undefined for one that does not lead outdoors. */
export function balconyOver(view: StoreyView, opening: Opening): Omit<Obstacle, 'id'> | undefined {
  const wall = findRecord(view, 'walls', opening.wall);
  if (!wall) return undefined;
  const { point, direction } = pointOnWall(wall, opening.offset + opening.width / 2);
  const [left, right] = [1, -1].map((side) =>
    roomAt(view.rooms, along2(point, left2(direction), side * (wall.thickness / 2 + 0.05))),
  );
  const room = isSheltered(left) ? left : right;
  if (!room || isSheltered(left) === isSheltered(right)) return undefined;
  const outward = scale2(left2(direction), room === left ? -1 : 1);
  const halfM = opening.width / 2 + BALCONY.beyondM;
  const outline = rectangleBetween([-halfM, wall.thickness / 2], [halfM, wall.thickness / 2 + BALCONY.depthM]).map(
    ([along, out]) => along2(along2(point, direction, along), outward, out).map(roundToMm) as Vec2,
  );
  const bottom = view.storey.elevation + room.height;
  return { name: 'Balcony overhead', outline, bottom, top: bottom + BALCONY.slabM, finish: BALCONY.finish };
}

/** Gives the plan a weather file in place of the one it had; with none, it takes that away. */
export function setWeather(plan: Plan, file?: { name: string; bytes: Uint8Array }): void {
  const old = plan.site?.weather;
  plan.files = plan.files.filter(({ id }) => id !== old);
  setSite(plan, { weather: file && addFile(plan, file.name, file.bytes) });
}

/** The heading, square to the plan, that most of the glass faces. */
export function windowSide(plan: Plan): number {
  const facingM2 = (headingDeg: number): number =>
    envelopeOf(plan).apertures.reduce(
      (sum, { inward, areaM2 }) => sum + areaM2 * Math.max(0, -dot2(inward, rotate2([1, 0], headingDeg))),
      0,
    );
  return leastBy([270, 0, 90, 180], (headingDeg) => -facingM2(headingDeg));
}
