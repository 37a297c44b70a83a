import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, edgesOf, lineCrossing, containsPoint } from '../../plan/polygon.ts';
import { atHeight, distance2, dot2, left2, scale3, sub2, unit2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { clipConvex, SoupBuilder, triangleAt, type Soup } from './soup.ts';

/** A triangle smaller than this may as well belong to one room. */
const SMALL_M = 0.3;
const TOUCH_M = 0.04;

function touches(polygon: Vec3[], [from, to]: [Vec2, Vec2]): boolean {
  const flat = polygon.map(([x, y]): Vec2 => [x, y]);
  return (
    containsPoint(flat, from) ||
    edgesOf(flat).some(
      ([a, b]) =>
        lineCrossing(a, b, from, to)?.every((share) => share >= 0 && share <= 1) ||
        distanceToSegment(a, b, from) < TOUCH_M ||
        distanceToSegment(a, b, to) < TOUCH_M,
    )
  );
}

function splitAlong(polygon: Vec3[], edge: [Vec2, Vec2]): Vec3[][] {
  const normal = atHeight(left2(unit2(sub2(edge[1], edge[0]))), 0);
  const depth = dot2(normal, edge[0]);
  const sides = polygon.map((corner) => dot2(normal, corner) - depth);
  if (Math.min(...sides) > -0.005 || Math.max(...sides) < 0.005 || !touches(polygon, edge)) return [polygon];
  return [clipConvex(polygon, normal, depth), clipConvex(polygon, scale3(normal, -1), -depth)];
}

/** Cuts the triangles that run out of a room, as one floor for a whole flat does. */
export function splitByRooms(soup: Soup, rooms: Vec2[][]): Soup {
  const longEdges = rooms.flatMap(edgesOf).filter((edge) => distance2(...edge) > 0.1);
  const edgesNear = indexByPlace(
    longEdges.sort((a, b) => distance2(...b) - distance2(...a)),
    (edge) => edge,
  );
  const split = new SoupBuilder();
  soup.material.forEach((material, i) => {
    const triangle = triangleAt(soup, i);
    const large = distance2(triangle[0], triangle[1]) > SMALL_M || distance2(triangle[0], triangle[2]) > SMALL_M;
    if (!large) return split.add(triangle, material, soup.origin?.[i]);
    let parts: Vec3[][] = [triangle];
    for (const edge of edgesNear(triangle, TOUCH_M)) parts = parts.flatMap((part) => splitAlong(part, edge));
    for (const part of parts) split.addConvex(part, material, soup.origin?.[i]);
  });
  return split.finish();
}
