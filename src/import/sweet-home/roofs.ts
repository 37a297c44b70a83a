import type { XmlElement } from '@rgrove/parse-xml';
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
  lerp2,
  scale2,
  sub2,
  sub3,
  unit2,
  type Vec2,
} from '../../plan/vector.ts';
import type { Triangle } from '../meshes/soup.ts';
import { outlinesOf } from '../outlines.ts';
import { numberOf, sizeOf, wordsOf } from './elements.ts';
import { BESIDE_M, type HomeWall, isSloping, isTall, LOWEST_ROOM_M, type Side } from './walls.ts';

// The planes here are in building space until `slopeOf` puts them on a storey.

const ROOF = /\broof(?! ?(window|light))|\btoit|dach\b|\btetto|tejado|telhado|\bdak\b|крыша|屋顶/;
/** A roof flatter than 3° is a level ceiling, and one steeper than 76° a wall. */
const [LEAST_GRADIENT, MOST_GRADIENT] = [0.05, 4];
const SAMPLES_A_SIDE = 16;
/** A face over less of a room than this is a rafter, a gutter or a chimney. */
const LEAST_SHARE = 0.05;
/** Walls are drawn to the roof by eye. */
export const MEETS_ROOF_M = 0.45;

/** By its name, or as a large tilted slab, of which people build their own. */
export function isRoof(piece: XmlElement): boolean {
  const [width, depth] = sizeOf(piece);
  const isTilted = ['pitch', 'roll'].some((angle) => Math.abs(Math.sin(2 * numberOf(piece, angle))) > 0.1);
  return ROOF.test(wordsOf(piece)) || (isTilted && Math.min(width, depth) > 1.2 && width * depth > 5);
}

export interface RoofFace {
  outline: Vec2[];
  plane: CeilingPlane;
}

const steepness = ({ gradient }: CeilingPlane): number => Math.hypot(...gradient);

export const roofFaces = (triangles: Triangle[]): RoofFace[] =>
  triangles.flatMap(([a, b, c]) => {
    const [x, y, z] = cross3(sub3(b, a), sub3(c, a));
    const gradient: Vec2 = [-x / z, -y / z];
    const plane = { level: a[2] - dot2(gradient, a), gradient };
    return steepness(plane) < MOST_GRADIENT ? { outline: [a, b, c].map(([x, y]): Vec2 => [x, y]), plane } : [];
  });

function samplesIn(outline: Vec2[]): Vec2[] {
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

const topAt = ({ baseM, endsM }: HomeWall, share: number): number => baseM + endsM[0] + (endsM[1] - endsM[0]) * share;

/** Each gable carries a plane through its top edge, level across it. It covers a room whose outer walls stay under it. */
export function planesOnGables(outline: Vec2[], gables: HomeWall[], outerSides: Side[]): CeilingPlane[] {
  const planes: CeilingPlane[] = [];
  for (const gable of gables) {
    const { from, to } = gable.wall;
    const along = unit2(sub2(to, from));
    const gradient = scale2(along, (gable.endsM[1] - gable.endsM[0]) / distance2(from, to));
    const plane = { level: topAt(gable, 0) - dot2(gradient, from), gradient };
    const swept = clipToHalfPlane(clipToHalfPlane(outline, from, along), to, scale2(along, -1));
    if (
      steepness(plane) < LEAST_GRADIENT ||
      steepness(plane) > MOST_GRADIENT ||
      polygonArea(swept) < LEAST_SHARE * polygonArea(outline)
    )
      continue;
    const eaves = gable.endsM[0] < gable.endsM[1] ? from : to;
    if (outline.some((corner) => dot2(sub2(eaves, corner), unit2(gradient)) > MEETS_ROOF_M)) continue;
    const gaps = outerSides.flatMap((side) =>
      side.shares.map((share) => ({
        lengthM: side.lengthM / side.shares.length,
        gapM: heightOn(plane, lerp2(side.wall.from, side.wall.to, share)) - topAt(side, share),
      })),
    );
    const lengthWhere = (holds: (gapM: number) => boolean): number =>
      gaps.reduce((sum, { lengthM, gapM }) => sum + (holds(gapM) ? lengthM : 0), 0);
    const cutsWalls =
      lengthWhere((gapM) => gapM < -MEETS_ROOF_M) > lengthWhere((gapM) => Math.abs(gapM) <= MEETS_ROOF_M) / 2;
    const isKnown = planes.some((other) =>
      outline.every((corner) => Math.abs(heightOn(other, corner) - heightOn(plane, corner)) < 0.1),
    );
    if (!cutsWalls && !isKnown) planes.push(plane);
  }
  return planes;
}

/** With nothing else to go by, the roof rises at 45° from a low wall that is a whole side of the room. */
export const planesOnKneeWalls = (outline: Vec2[], outerSides: Side[]): CeilingPlane[] =>
  outerSides.flatMap((knee) => {
    const { from, to, thickness, arc } = knee.wall;
    const along = unit2(sub2(to, from));
    const gradient = scale2(left2(along), knee.side);
    const reach = outline.map((corner) => dot2(corner, along));
    const isWholeSide =
      knee.lengthM > 0.75 * (Math.max(...reach) - Math.min(...reach)) &&
      outline.every((corner) => dot2(sub2(corner, from), gradient) > -BESIDE_M);
    if (arc || isTall(knee) || isSloping(knee) || !isWholeSide) return [];
    return { level: topAt(knee, 0) - thickness / 2 - dot2(gradient, from), gradient };
  });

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
