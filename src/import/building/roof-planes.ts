import { intersectionOf } from '../../geometry/clipping.ts';
import { type CeilingPlane, heightOn } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import type { FindNear } from '../../plan/near.ts';
import { clipToHalfPlane, containsPoint, polygonArea, polygonBounds, rectangleBetween } from '../../plan/polygon.ts';
import type { Slope } from '../../plan/records/room.ts';
import { roundToMm } from '../../plan/units.ts';
import {
  along2,
  cross3,
  degrees,
  distance2,
  dot2,
  left2,
  scale2,
  sub2,
  sub3,
  unit2,
  type Vec2,
} from '../../plan/vector.ts';
import type { Triangle } from '../meshes/soup.ts';
import { outlinesOf } from '../outlines.ts';

// The planes here are in building space until `slopeOf` puts them on a storey.

/** Walls lower than this hold up no ceiling. */
export const LOWEST_ROOM_M = 1.8;
/** A roof flatter than 3° is a level ceiling, and one steeper than 76° a wall. */
export const LEAST_GRADIENT = 0.05;
export const MOST_GRADIENT = 4;
const SAMPLES_A_SIDE = 16;
/** A face over less of a room than this is a rafter, a gutter or a chimney. */
export const LEAST_SHARE = 0.05;
export interface RoofFace {
  outline: Vec2[];
  plane: CeilingPlane;
}

export const steepness = ({ gradient }: CeilingPlane): number => Math.hypot(...gradient);

export const roofFaces = (triangles: Triangle[]): RoofFace[] =>
  triangles.flatMap(([a, b, c]) => {
    const [x, y, z] = cross3(sub3(b, a), sub3(c, a));
    const gradient: Vec2 = [-x / z, -y / z];
    const plane = { level: a[2] - dot2(gradient, a), gradient };
    return steepness(plane) < MOST_GRADIENT ? { outline: [a, b, c].map(([x, y]): Vec2 => [x, y]), plane } : [];
  });

export function samplesIn(outline: Vec2[]): Vec2[] {
  const { min, max } = polygonBounds(outline);
  const share = (step: number): number => (step + 0.5) / SAMPLES_A_SIDE;
  return Array.from({ length: SAMPLES_A_SIDE ** 2 }, (_, i): Vec2 => [
    min[0] + (max[0] - min[0]) * share(i % SAMPLES_A_SIDE),
    min[1] + (max[1] - min[1]) * share(Math.floor(i / SAMPLES_A_SIDE)),
  ]).filter((point) => containsPoint(outline, point));
}

/**
 * The slopes of the roof's underside over a room. A ceiling is the lowest of its planes, so one that would cut under
 * the roof elsewhere in the room, as at a valley, is left out; `isRough` says that the ceiling then departs from the roof.
 */
export function planesUnderRoof(
  outline: Vec2[],
  floorM: number,
  facesNear: FindNear<RoofFace>,
): { planes: CeilingPlane[]; isRough: boolean } {
  if (!facesNear(outline, 0).length) return { planes: [], isRough: false };
  const samples = samplesIn(outline);
  const hits = samples.flatMap((point) => {
    // A roof modelled as a solid has a level underside at the floor of the room that is in it.
    const over = facesNear([point], 0)
      .filter((face) => containsPoint(face.outline, point))
      .map(({ plane }) => ({ point, plane, z: heightOn(plane, point) }))
      .filter(({ plane, z }) => z > floorM + (steepness(plane) < LEAST_GRADIENT ? LOWEST_ROOM_M : 0));
    return over.length ? [leastBy(over, ({ z }) => z)] : [];
  });
  const groups: (typeof hits)[] = [];
  for (const hit of hits.filter(({ plane }) => steepness(plane) >= LEAST_GRADIENT)) {
    const group = groups.find(
      ([{ plane }]) =>
        distance2(plane.gradient, hit.plane.gradient) < 0.03 && Math.abs(heightOn(plane, hit.point) - hit.z) < 0.03,
    );
    if (group) group.push(hit);
    else groups.push([hit]);
  }
  const planes = groups
    .filter((group) => group.length >= LEAST_SHARE * samples.length)
    .map(([{ plane }]) => plane)
    .filter((plane) => hits.filter(({ point, z }) => heightOn(plane, point) < z - 0.1).length < 0.2 * hits.length);
  const missed = groups.flat().filter(({ point, z }) => Math.abs(lowestOf(planes, point) - z) > 0.3);
  return { planes, isRough: missed.length > LEAST_SHARE * samples.length };
}

export const lowestOf = (planes: CeilingPlane[], point: Vec2): number =>
  Math.min(...planes.map((plane) => heightOn(plane, point)));

/** The highest point under some planes, rounded up so that no level strip is left at a ridge. */
export function ridgeOf(planes: CeilingPlane[], outline: Vec2[]): number {
  const peaks = planes.flatMap((plane) => {
    const own = planes.reduce((part, other) => {
      const towards = sub2(other.gradient, plane.gradient);
      const squared = dot2(towards, towards);
      return squared < 1e-9
        ? part
        : clipToHalfPlane(part, scale2(towards, (plane.level - other.level) / squared), towards);
    }, outline);
    return own.map((corner) => lowestOf(planes, corner));
  });
  return Math.ceil(Math.max(...peaks) * 1000 - 1e-6) / 1000;
}

/** As an owner measures it: along the room's lowest side. */
export function slopeOf(plane: CeilingPlane, outline: Vec2[], floorM: number): Slope {
  const lowest = leastBy(outline, (corner) => heightOn(plane, corner));
  const along = scale2(left2(unit2(plane.gradient)), -1);
  const reach = outline.map((corner) => dot2(sub2(corner, lowest), along));
  const [from, to] = [Math.min(...reach), Math.max(...reach)].map(
    (outM) => along2(lowest, along, outM).map(roundToMm) as Vec2,
  );
  return {
    from,
    to,
    height: Math.max(0, roundToMm(heightOn(plane, lowest) - floorM)),
    pitch: Math.round(degrees(Math.atan(steepness(plane))) * 100) / 100,
  };
}

/** The part of a room that its slopes leave above the floor. */
export function underPlanes(outline: Vec2[], planes: CeilingPlane[], floorM: number): Vec2[] | undefined {
  const below = planes.filter((plane) => outline.some((corner) => heightOn(plane, corner) < floorM + 0.02));
  if (!below.length) return outline;
  const { min, max } = polygonBounds(outline);
  const above = below.reduce(
    (part, { level, gradient }) =>
      clipToHalfPlane(part, scale2(gradient, (floorM + 0.02 - level) / dot2(gradient, gradient)), gradient),
    rectangleBetween(min, max),
  );
  return outlinesOf(intersectionOf([outline], [above]))
    .sort((a, b) => polygonArea(b) - polygonArea(a))
    .at(0);
}
