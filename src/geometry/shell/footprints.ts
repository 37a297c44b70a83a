import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, lineCrossing } from '../../plan/polygon.ts';
import { isHalfWall, type Wall } from '../../plan/records/wall.ts';
import { add2, along2, distance2, headingDeg, left2, scale2, type Vec2 } from '../../plan/vector.ts';
import { wallLegs, type WallLeg } from '../../plan/wall-path.ts';

/** A leg of a wall, with the floor that it covers once joined to its neighbours. */
export interface Footprint extends WallLeg {
  wall: Wall;
  /** Anticlockwise. */
  outline: Vec2[];
}

/** One end of a leg, looking along the leg. */
interface End {
  leg: Footprint;
  point: Vec2;
  inward: Vec2;
  halfM: number;
}

/** Ends this close are one corner. */
const JOIN_M = 0.005;
/** In thicknesses. A longer mitre, as where two nearly straight walls differ in thickness, is cut square. */
const MITRE_LIMIT = 10;

const LEFT = 1;
const RIGHT = -1;

const squareCorner = (end: End, side: number): Vec2 => along2(end.point, left2(end.inward), side * end.halfM);

/** Where a side of the leg meets the facing side of the next wall round the corner. */
function mitreCorner(end: End, side: number, neighbour: End): Vec2 {
  const [own, other] = [squareCorner(end, side), squareCorner(neighbour, -side)];
  const crossing = lineCrossing(own, add2(own, end.inward), other, add2(other, neighbour.inward));
  const limit = MITRE_LIMIT * 2 * Math.max(end.halfM, neighbour.halfM);
  // Sides that cross ahead of one wall and behind the other belong to a step in thickness, not to a corner.
  const isStep = crossing && crossing[0] * crossing[1] < 0 && Math.max(...crossing.map(Math.abs)) > limit / 5;
  if (
    !crossing ||
    isStep ||
    Math.min(...crossing) < -limit ||
    crossing[0] > end.leg.length ||
    crossing[1] > neighbour.leg.length
  )
    return own;
  return along2(own, end.inward, crossing[0]);
}

/** An end that touches the side of another wall is carried on to that wall's centre line, which closes a slanted joint. */
function buttCorner(end: End, side: number, host: Footprint | undefined): Vec2 {
  const own = squareCorner(end, side);
  const crossing = host && lineCrossing(own, add2(own, end.inward), host.from, host.to);
  if (!host || !crossing || Math.abs(crossing[0]) > Math.min(end.leg.length / 2, MITRE_LIMIT * host.wall.thickness))
    return own;
  return along2(own, end.inward, crossing[0]);
}

export function wallFootprints(walls: readonly Wall[]): Footprint[] {
  const legs = walls
    .flatMap((wall) => wallLegs(wall).map((leg): Footprint => ({ ...leg, wall, outline: [] })))
    .filter((leg) => leg.length > 1e-4);
  const endsOf = (leg: Footprint): End[] => [
    { leg, point: leg.from, inward: leg.direction, halfM: leg.wall.thickness / 2 },
    { leg, point: leg.to, inward: scale2(leg.direction, -1), halfM: leg.wall.thickness / 2 },
  ];
  const legsNear = indexByPlace(legs, (leg) => [leg.from, leg.to]);
  const thickest = walls.reduce((most, wall) => Math.max(most, wall.thickness), 0);

  /** The end's corners, from its left to its right. */
  function cornersOf(end: End): Vec2[] {
    // A half wall butts against a full one, whose mitre would otherwise show above it.
    const others = legsNear([end.point], thickest / 2 + JOIN_M).filter(
      (leg) => leg !== end.leg && (isHalfWall(end.leg.wall) || !isHalfWall(leg.wall)),
    );
    const turnTo = (other: End): number => (headingDeg(other.inward) - headingDeg(end.inward) + 360) % 360;
    const joined = others
      .filter((leg) => isHalfWall(leg.wall) === isHalfWall(end.leg.wall))
      .flatMap(endsOf)
      .filter((other) => distance2(other.point, end.point) < JOIN_M)
      .sort((a, b) => turnTo(a) - turnTo(b));
    if (joined.length)
      return [mitreCorner(end, LEFT, joined[0]), end.point, mitreCorner(end, RIGHT, joined[joined.length - 1])];
    const host = others.find(
      (leg) =>
        leg.wall !== end.leg.wall && distanceToSegment(leg.from, leg.to, end.point) <= leg.wall.thickness / 2 + JOIN_M,
    );
    return [buttCorner(end, LEFT, host), buttCorner(end, RIGHT, host)];
  }

  for (const leg of legs) {
    const corners = endsOf(leg).flatMap(cornersOf);
    const isCorner = (point: Vec2, i: number): boolean =>
      distanceToSegment(corners[(i || corners.length) - 1], corners[(i + 1) % corners.length], point) > 1e-7;
    leg.outline = corners.filter(isCorner);
  }
  return legs.filter((leg) => leg.outline.length >= 3);
}
