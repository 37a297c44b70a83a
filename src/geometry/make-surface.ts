import earcut from 'earcut';
import { type CeilingPlane, heightOn, levelPlane, normalUnder } from '../plan/ceiling.ts';
import { anticlockwise, edgesOf, longestEdge, signedArea } from '../plan/polygon.ts';
import {
  atHeight,
  add3,
  along3,
  cross3,
  distance2,
  left2,
  scale3,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
} from '../plan/vector.ts';
import { boundsOf } from './bounds.ts';
import type { Region } from './clipping.ts';
import type { Surface } from './surface.ts';

/** What a surface is, apart from its shape. */
export type SurfaceInfo = Pick<
  Surface,
  'role' | 'owner' | 'roomId' | 'finish' | 'twoSided' | 'decorative' | 'swings' | 'glazing' | 'pattern'
>;

const FLAT_M = 1e-6;

export function rangeAlong(positions: ArrayLike<number>, [x, y, z]: Vec3): Vec2 {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < positions.length; i += 3) {
    const along = positions[i] * x + positions[i + 1] * y + positions[i + 2] * z;
    low = Math.min(low, along);
    high = Math.max(high, along);
  }
  return [low, high];
}

/** A surface whose chart faces `normal` and runs along `u`; both are unit vectors, square to each other. */
export function makeSurface(
  info: SurfaceInfo,
  positions: ArrayLike<number>,
  indices: ArrayLike<number>,
  normal: Vec3,
  u: Vec3,
): Surface {
  const v = cross3(normal, u);
  const [s, t, depth] = [u, v, normal].map((axis) => rangeAlong(positions, axis));
  return {
    ...info,
    positions: new Float64Array(positions),
    indices: new Uint32Array(indices),
    chart: {
      origin: along3(add3(scale3(u, s[0]), scale3(v, t[0])), normal, depth[1]),
      u,
      v,
      normal,
      width: s[1] - s[0],
      height: t[1] - t[0],
    },
    bounds: boundsOf(positions),
    flat: depth[1] - depth[0] < FLAT_M,
  };
}

/** A region laid on a level or sloping plane. Its chart follows the longest edge, so that it turns with the plan. */
export function planeSurface(info: SurfaceInfo, region: Region, plane: CeilingPlane, facing: 'up' | 'down'): Surface {
  const corners = region.flat();
  const holeStarts = region.slice(1).map((_, i) => region.slice(0, i + 1).flat().length);
  const indices = earcut(corners.flat(), holeStarts);
  for (let i = 0; i < indices.length; i += 3) {
    const facesUp = signedArea(indices.slice(i, i + 3).map((index) => corners[index])) > 0;
    if (facesUp !== (facing === 'up')) [indices[i], indices[i + 1]] = [indices[i + 1], indices[i]];
  }
  const positions = corners.flatMap((corner) => atHeight(corner, heightOn(plane, corner)));
  const side = facing === 'up' ? 1 : -1;
  if (plane.gradient.some((rise) => rise !== 0))
    return makeSurface(
      info,
      positions,
      indices,
      scale3(normalUnder(plane), -side),
      atHeight(unit2(left2(plane.gradient)), 0),
    );
  const [from, to] = longestEdge(region[0]);
  return makeSurface(info, positions, indices, [0, 0, side], atHeight(unit2(sub2(to, from)), 0));
}

export const levelSurface = (info: SurfaceInfo, outline: Vec2[], z: number, facing: 'up' | 'down'): Surface =>
  planeSurface(info, [outline], levelPlane(z), facing);

/** A hole in an upright surface: distances from its `from`, and heights. */
export interface Hole {
  start: number;
  end: number;
  bottom: number;
  top: number;
}

function cutsBetween(low: number, high: number, cuts: number[]): number[] {
  const inside = cuts.filter((cut) => cut > low + FLAT_M && cut < high - FLAT_M).sort((a, b) => a - b);
  return [low, ...inside.filter((cut, i) => i === 0 || cut - inside[i - 1] > FLAT_M), high];
}

/**
 * An upright rectangle that faces left, looking from `from` to `to`, with its chart's v pointing up.
 * Holes cut it into a whole grid, which leaves no T-junctions to crack.
 */
export function uprightSurface(
  info: SurfaceInfo,
  from: Vec2,
  to: Vec2,
  bottom: number,
  top: number,
  holes: Hole[] = [],
): Surface {
  const direction = unit2(sub2(to, from));
  const columns = cutsBetween(
    0,
    distance2(from, to),
    holes.flatMap((hole) => [hole.start, hole.end]),
  );
  const rows = cutsBetween(
    bottom,
    top,
    holes.flatMap((hole) => [hole.bottom, hole.top]),
  );
  const positions = rows.flatMap((z) =>
    columns.flatMap((s) => [from[0] + direction[0] * s, from[1] + direction[1] * s, z]),
  );
  const indices: number[] = [];
  for (let row = 0; row + 1 < rows.length; row++) {
    const z = (rows[row] + rows[row + 1]) / 2;
    const inRow = holes.filter((hole) => z > hole.bottom && z < hole.top);
    for (let column = 0; column + 1 < columns.length; column++) {
      const s = (columns[column] + columns[column + 1]) / 2;
      if (inRow.some((hole) => s > hole.start && s < hole.end)) continue;
      const low = row * columns.length + column;
      const high = low + columns.length;
      indices.push(low, high, low + 1, low + 1, high, high + 1);
    }
  }
  return makeSurface(info, positions, indices, atHeight(left2(direction), 0), [-direction[0], -direction[1], 0]);
}

/** The outward-facing sides of an upright prism. */
export const prismSides = (info: SurfaceInfo, outline: Vec2[], bottom: number, top: number): Surface[] =>
  edgesOf(anticlockwise(outline))
    .filter((edge) => distance2(...edge) > FLAT_M)
    .map(([a, b]) => uprightSurface(info, b, a, bottom, top));

export const prism = (info: SurfaceInfo, outline: Vec2[], bottom: number, top: number): Surface[] => [
  levelSurface(info, outline, top, 'up'),
  levelSurface(info, outline, bottom, 'down'),
  ...prismSides(info, outline, bottom, top),
];
