import { type Area, differenceOf, intersectionOf, offsetOf, unionOf } from '../../geometry/clipping.ts';
import { DOWN, UP } from '../../geometry/raycast.ts';
import { type CeilingPlane, heightOn, levelPlane, roomHeightAt } from '../../plan/ceiling.ts';
import { groupBy, leastBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { anticlockwise, distanceToOutline, edgesOf, interiorPoint, polygonArea } from '../../plan/polygon.ts';
import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import type { Room } from '../../plan/records/room.ts';
import { roundToMm } from '../../plan/units.ts';
import {
  add3,
  atHeight,
  distance2,
  dot2,
  left2,
  lerp2,
  scale2,
  scale3,
  type Vec2,
  type Vec3,
} from '../../plan/vector.ts';
import { LEAST_GRADIENT, MOST_GRADIENT, ridgeOf, samplesIn, slopeOf, steepness } from '../building/roof-planes.ts';
import { outlinesOf, partsOf, withoutSlivers } from '../outlines.ts';
import { directionOf, lengthOf, medianOf, pointBeside } from '../recognise/segments.ts';
import { levelArea } from './sections.ts';
import { headroomM, type Met, Survey } from './survey.ts';

/** A plane over less of a room than this is a lamp, a hatch or a joist's side. */
const LEAST_SHARE = 0.06;
/** A slope may lie under this share of the ceiling, as at a dormer. */
const CUT_SHARE = 0.15;
const CANDIDATES = 40;
/** No wider than this, what hangs under a ceiling is a beam. */
const WIDEST_BEAM_M = 0.45;
const SMALLEST_DROP = { depthM: 0.03, areaM2: 0.1, widthM: 0.03 };
const MOST_DROPS = 60;

/** The plane z = level + gradient . (x, y) that is nearest to some points, by least squares. */
function planeThrough(points: Vec3[]): CeilingPlane {
  const centre = scale3(points.reduce(add3), 1 / points.length);
  const sum = (a: number, b: number): number =>
    points.reduce((total, point) => total + (point[a] - centre[a]) * (point[b] - centre[b]), 0);
  const [xx, xy, yy, xz, yz] = [sum(0, 0), sum(0, 1), sum(1, 1), sum(0, 2), sum(1, 2)];
  const determinant = xx * yy - xy * xy;
  const gradient: Vec2 =
    determinant > 1e-9 ? [(xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant] : [0, 0];
  return { level: centre[2] - dot2(gradient, centre), gradient };
}

/** The planes that most of the points lie in, the widest first. */
function planesAmong(hits: Met[], { isRough, toleranceM }: Survey): CeilingPlane[] {
  const planes: CeilingPlane[] = [];
  for (let rest = hits; rest.length > 2;) {
    const points = rest.map(({ point }) => point);
    const lyingIn = (plane: CeilingPlane): Vec3[] =>
      points.filter(
        (point) => Math.abs(heightOn(plane, point) - point[2]) <= toleranceM * Math.hypot(1, ...plane.gradient),
      );
    const seeds = rest.filter((_, i) => i % Math.ceil(rest.length / CANDIDATES) === 0);
    const candidates = seeds.flatMap(({ point, normal }) => {
      // A scanned triangle's own slope is mostly noise.
      if (isRough)
        return [
          levelPlane(point[2]),
          planeThrough(points.toSorted((a, b) => distance2(a, point) - distance2(b, point)).slice(0, 14)),
        ];
      const gradient = scale2(normal, -1 / normal[2]);
      return { level: point[2] - dot2(gradient, point), gradient };
    });
    const best = leastBy(candidates, (plane) => -lyingIn(plane).length);
    const plane = isRough && lyingIn(best).length > 2 ? planeThrough(lyingIn(best)) : best;
    const own = new Set([...lyingIn(best), ...lyingIn(plane)]);
    if (!own.size || own.size < LEAST_SHARE * hits.length) break;
    const isLevel = steepness(plane) < (isRough ? 2 : 0.2) * LEAST_GRADIENT;
    planes.push(isLevel ? levelPlane(medianOf([...own], ([, , z]) => z) ?? plane.level) : plane);
    rest = rest.filter(({ point }) => !own.has(point));
  }
  return planes;
}

/** A room's ceiling, which beams and lamps hang under. Undefined where the mesh has none. */
export function ceilingOf(outline: Vec2[], survey: Survey): Pick<Room, 'height' | 'slopes'> | undefined {
  const places = samplesIn(outline);
  const overhead = places.flatMap((place) => survey.ceilingOver(place) ?? []);
  // A rooflight lies over the ceiling, and a lamp's glass under it. Only a roof of glass is one.
  const solid = overhead.filter(({ triangle }) => !survey.materialOf(triangle).glass);
  const hits = 2 * solid.length > overhead.length ? solid : overhead;
  if (overhead.length < (survey.isRough ? 0.3 : 0.5) * places.length || !hits.length) return undefined;
  const planes = planesAmong(hits, survey);
  const over = (plane: CeilingPlane): Met[] => hits.filter(({ point }) => point[2] > heightOn(plane, point) + 0.1);
  const isCeiling = (plane: CeilingPlane): boolean => over(plane).length <= CUT_SHARE * hits.length;
  const slopes = planes
    .filter((plane) => steepness(plane) && steepness(plane) < MOST_GRADIENT && isCeiling(plane))
    .slice(0, PLAN_LIMITS.slopesPerRoom);
  const levels = planes.filter((plane) => !steepness(plane) && isCeiling(plane)).map(({ level }) => level);
  // A scanned ceiling sags into several levels, and the widest is the truest. A drawn one's highest is over all its joists.
  const levelM = levels.length ? (survey.isRough ? levels[0] : Math.max(...levels)) : undefined;
  if (!slopes.length) return { height: roundToMm(levelM ?? Math.max(...hits.map(({ point }) => point[2]))) };
  return {
    height: roundToMm(Math.min(levelM ?? Infinity, ridgeOf(slopes, outline))),
    slopes: slopes.map((plane) => slopeOf(plane, outline, 0)),
  };
}

type Drop = Pick<DroppedCeiling, 'outline' | 'height' | 'kind' | 'finish'>;

/** The beams, joists and bulkheads of a drawn model: level undersides, with sides that go up to the ceiling. */
export function dropsUnder(rooms: Room[], survey: Survey): Drop[] {
  const { soup, facets, storeyM, isRough } = survey;
  if (isRough) return [];
  const heightOf = (triangle: number): number => roundToMm(soup.corners[9 * triangle + 2]);
  const overhead = [...facets.areas.keys()].filter(
    (i) => Math.abs(facets.normals[3 * i + 2]) > 0.9999 && heightOf(i) >= headroomM(storeyM),
  );
  const drops: Drop[] = [];
  for (const [height, triangles] of [...groupBy(overhead, heightOf)].sort(([a], [b]) => a - b)) {
    const higher = rooms.filter((room) => room.height > height + SMALLEST_DROP.depthM);
    if (!higher.length || triangles.reduce((sum, i) => sum + facets.areas[i], 0) < SMALLEST_DROP.areaM2) continue;
    const area = differenceOf(
      levelArea(soup, triangles),
      drops.map(({ outline }) => outline),
    );
    for (const room of higher) {
      for (const part of partsOf(
        withoutSlivers(intersectionOf(area, [anticlockwise(room.outline)]), SMALLEST_DROP.widthM),
      )) {
        const outline = outlinesOf(part).at(0);
        if (!outline || part.length > 1 || polygonArea(outline) < SMALLEST_DROP.areaM2) continue;
        const inside = interiorPoint(outline);
        const nearCeiling = atHeight(inside, Math.max(height + 0.01, roomHeightAt(room, inside) - 0.02));
        const isBoxedIn = edgesOf(outline).every(([from, to]) => {
          const edge = { from, to };
          const probe = pointBeside(edge, lengthOf(edge) / 2, 0.01);
          if (
            distanceToOutline(room.outline, probe) < 0.03 ||
            drops.some((other) => distanceToOutline(other.outline, probe) < 0.03)
          )
            return true;
          return survey.cast(
            atHeight(probe, nearCeiling[2]),
            atHeight(left2(directionOf({ from: to, to: from })), 0),
            0.03,
          );
        });
        const underside = survey.cast(atHeight(inside, height - 0.005), UP, 0.01);
        const isInCupboard = survey.cast(atHeight(inside, height - 0.005), DOWN, 0.5);
        const isTop = !edgesOf(outline).some(
          ([from, to]) => distanceToOutline(room.outline, lerp2(from, to, 0.5)) > 0.03,
        );
        if (!isBoxedIn || !underside || isInCupboard || isTop) continue;
        const isBeam = !offsetOf([outline], -WIDEST_BEAM_M / 2).length && outline.length === 4;
        drops.push({
          outline,
          height,
          kind: isBeam ? 'beam' : 'ceiling',
          finish: survey.materialOf(underside.triangle).finish,
        });
      }
    }
  }
  return drops.length > MOST_DROPS ? [] : drops;
}

/** Where a drawn model has a floor. */
export const floorOf = ({ soup, facets }: Survey): Area =>
  levelArea(
    soup,
    [...facets.areas.keys()].filter(
      (i) => Math.abs(facets.normals[3 * i + 2]) > 0.999 && Math.abs(soup.corners[9 * i + 2]) < 0.06,
    ),
  );

/** The stairwells of a drawn model: where a storey that has a floor has none. */
export function holesInFloor(rooms: Room[], survey: Survey): Vec2[][] {
  if (survey.isRough || !survey.hasFloor) return [];
  const bare = differenceOf(unionOf(rooms.map(({ outline }) => anticlockwise(outline))), floorOf(survey));
  return outlinesOf(withoutSlivers(bare, 0.5)).filter((outline) => polygonArea(outline) > 0.8);
}
