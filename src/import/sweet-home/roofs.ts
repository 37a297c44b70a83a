import type { XmlElement } from '@rgrove/parse-xml';
import { type CeilingPlane, heightOn } from '../../plan/ceiling.ts';
import { clipToHalfPlane, polygonArea } from '../../plan/polygon.ts';
import { distance2, dot2, left2, lerp2, scale2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { LEAST_GRADIENT, LEAST_SHARE, MOST_GRADIENT, steepness } from '../building/roof-planes.ts';
import { numberOf, sizeOf, wordsOf } from './elements.ts';
import { BESIDE_M, type HomeWall, isSloping, isTall, type Side } from './walls.ts';

// The planes here are in building space until `slopeOf` puts them on a storey.

const ROOF = /\broof(?! ?(window|light))|\btoit|dach\b|\btetto|tejado|telhado|\bdak\b|крыша|屋顶/;
/** Walls are drawn to the roof by eye. */
export const MEETS_ROOF_M = 0.45;

/** By its name, or as a large tilted slab, of which people build their own. */
export function isRoof(piece: XmlElement): boolean {
  const [width, depth] = sizeOf(piece);
  const isTilted = ['pitch', 'roll'].some((angle) => Math.abs(Math.sin(2 * numberOf(piece, angle))) > 0.1);
  return ROOF.test(wordsOf(piece)) || (isTilted && Math.min(width, depth) > 1.2 && width * depth > 5);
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
