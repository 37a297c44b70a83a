import { distanceToSegment, nearestOnSegment } from './polygon.ts';
import type { Wall } from './records/wall.ts';
import { add2, along2, distance2, left2, lerp2, radians, rotate2, sub2, unit2, type Vec2, type Xy } from './vector.ts';

/** A straight leg of a wall's centre line. */
export interface WallLeg {
  from: Vec2;
  to: Vec2;
  direction: Vec2;
  length: number;
  /** How far along the wall it starts. */
  offset: number;
}

const FACET_DEG = 6;

/** The centre line: two points, or the corners of a curved wall's facets. */
export function wallPoints({ from, to, arc = 0 }: Wall): Vec2[] {
  if (Math.abs(arc) < 0.5) return [from, to];
  const centre = along2(lerp2(from, to, 0.5), left2(sub2(to, from)), 0.5 / Math.tan(radians(arc) / 2));
  const facets = Math.ceil(Math.abs(arc) / FACET_DEG);
  const between = Array.from({ length: facets - 1 }, (_, i) =>
    add2(centre, rotate2(sub2(from, centre), (arc * (i + 1)) / facets)),
  );
  return [from, ...between, to];
}

export function wallLegs(wall: Wall): WallLeg[] {
  const points = wallPoints(wall);
  const length = distance2(points[0], points[1]);
  return points
    .slice(1)
    .map((to, i) => ({ from: points[i], to, direction: unit2(sub2(to, points[i])), length, offset: i * length }));
}

export const wallLength = (wall: Wall): number => wallLegs(wall).reduce((sum, leg) => sum + leg.length, 0);

/** The point of the centre line at a distance from `from`, and the way the wall runs there. */
export function pointOnWall(wall: Wall, offset: number): { point: Vec2; direction: Vec2 } {
  const legs = wallLegs(wall);
  const leg = legs.findLast((candidate) => candidate.offset <= offset) ?? legs[0];
  return { point: along2(leg.from, leg.direction, offset - leg.offset), direction: leg.direction };
}

/** How far along the wall a point lies, and how far it is from the centre line. */
export function projectOnWall(wall: Wall, point: Xy): { offset: number; distance: number } {
  const away = (leg: WallLeg): number => distanceToSegment(leg.from, leg.to, point);
  const leg = wallLegs(wall).reduce((best, other) => (away(other) < away(best) ? other : best));
  return { offset: leg.offset + distance2(leg.from, nearestOnSegment(leg.from, leg.to, point)), distance: away(leg) };
}
