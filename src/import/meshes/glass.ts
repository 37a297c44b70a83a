// The glass of a drawn model: in its doors, in place of a wall, and in its roof.

import { offsetOf, unionOf } from '../../geometry/clipping.ts';
import { UP } from '../../geometry/raycast.ts';
import { leastBy } from '../../plan/group.ts';
import { anticlockwise, interiorPoint, polygonArea } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Rooflight } from '../../plan/records/site.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { raised } from '../../plan/storeys.ts';
import { along3, atHeight, distance2, left2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { rooflightUnder, transmittanceOfGlass } from '../building/glazing.ts';
import { samplesIn } from '../building/roof-planes.ts';
import { outlinesOf } from '../outlines.ts';
import type { Segment } from '../recognise/evidence.ts';
import type { FoundOpening } from '../recognise/found.ts';
import {
  directionOf,
  joinSpans,
  partOf,
  placeBeside,
  pointBeside,
  spansWhere,
  spanTotal,
} from '../recognise/segments.ts';
import { centreOf, triangleAt } from './soup.ts';
import { headroomM, Survey } from './survey.ts';

/** A pane lies no further than this from the wall that it stands for. */
const REACH_M = 0.3;
/** Panes that a bar of up to this parts are one. */
const BAR_M = 0.15;
const SMALLEST = { widthM: 0.3, areaM2: 0.1 };
/** A smaller share of a door is a spyhole or a handle. */
const LEAST_DOOR_SHARE = 0.05;
const GRID = Array.from({ length: 10 }, (_, i) => (i + 0.5) / 10);

/** Whether a ray meets glass, and nothing but glass. */
function isSeenThrough(survey: Survey, origin: Vec3, direction: Vec3, reachM: number): boolean {
  const hit = survey.cast(origin, direction, reachM);
  if (!hit || !survey.materialOf(hit.triangle).glass) return false;
  const [beyond, restM] = [along3(hit.point, direction, 0.002), reachM - hit.distance - 0.002];
  return !survey.cast(beyond, direction, restM) || isSeenThrough(survey, beyond, direction, restM);
}

const isGlassAt = (survey: Survey, line: Segment, along: number, heightM: number, reachM: number): boolean =>
  isSeenThrough(
    survey,
    atHeight(pointBeside(line, along, -reachM), heightM),
    atHeight(left2(directionOf(line)), 0),
    2 * reachM,
  );

/** Undefined for a door with no glass in it. */
export function transmittanceOfDoor(
  { offset, width, sill, height }: Opening,
  wall: Wall,
  survey: Survey,
): number | undefined {
  const clear = GRID.flatMap((across) =>
    GRID.filter((up) => isGlassAt(survey, wall, offset + across * width, sill + up * height, wall.thickness / 2 + 0.1)),
  );
  const share = clear.length / GRID.length ** 2;
  return share < LEAST_DOOR_SHARE ? undefined : transmittanceOfGlass(share);
}

/** Glass is never taken for a wall, so a side that is all glass is closed by an assumed one. These are its windows. */
export function windowsAlong(wall: Segment, survey: Survey): FoundOpening[] {
  const panes = spansWhere(wall, 0.04, (point) =>
    isGlassAt(survey, wall, placeBeside(wall, point)[0], survey.storeyM / 2, REACH_M),
  );
  return joinSpans(panes, BAR_M).flatMap((span) =>
    spanTotal([span]) < SMALLEST.widthM
      ? []
      : { ...partOf(wall, span), kind: 'window' as const, sill: 0, height: survey.storeyM },
  );
}

/** The glass overhead that has nothing over it. A lamp's diffuser has the ceiling. */
export function rooflightsOver(rooms: Room[], survey: Survey): Pick<Rooflight, 'outline' | 'depth'>[] {
  const { soup, facets, storeyM } = survey;
  const overhead = [...facets.areas.keys()].filter(
    (i) =>
      survey.materialOf(i).glass &&
      Math.abs(facets.normals[3 * i + 2]) > 0.2 &&
      centreOf(soup, i)[2] > headroomM(storeyM) / 2,
  );
  const shadows = overhead.map((i) => anticlockwise(triangleAt(soup, i).map(([x, y]): Vec2 => [x, y])));
  return outlinesOf(offsetOf(offsetOf(unionOf(shadows), BAR_M / 2), -BAR_M / 2)).flatMap((pane) => {
    if (polygonArea(pane) < SMALLEST.areaM2) return [];
    const clear = samplesIn(pane).flatMap((place) => {
      const glass = survey.ceilingOver(place);
      return glass && isSeenThrough(survey, raised(glass.point, -0.01), UP, Infinity) ? [glass.point] : [];
    });
    if (2 * clear.length <= samplesIn(pane).length) return [];
    const middle = interiorPoint(pane);
    return rooflightUnder(pane, leastBy(clear, (point) => distance2(point, middle))[2], rooms) ?? [];
  });
}
