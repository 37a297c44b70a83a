import type { WallFace } from '../../geometry/geometry.ts';
import type { ChartGrid } from '../../geometry/lightmap/layout.ts';
import { distanceToSegment } from '../../plan/polygon.ts';
import { along3, clamp, dot2 } from '../../plan/vector.ts';

/** A point of an edge this near a wall's face lies against it. */
const AGAINST_M = 0.03;

/** Whether a lattice node lies on an edge of its chart where the surface runs on into the next room: across u, and across v. */
export type OpenEdges = (i: number, j: number) => [boolean, boolean];

/**
 * Open-plan rooms share a floor, a ceiling and often a wall, but no lightmap. Each gathers its light right on the edge
 * between them and smooths it only along that edge, so that the two agree there and show no seam.
 */
export function openPlanEdges({ surface, cells }: ChartGrid, faces: readonly WallFace[]): OpenEdges {
  const { role, owner, roomId, bounds, chart } = surface;
  const isWall = role === 'wall' && owner.list === 'walls';
  if (!isWall && owner.list !== 'rooms') return () => [false, false];
  const near = faces.filter(
    ({ from, to, elevation, height }) =>
      elevation < bounds.max[2] + AGAINST_M &&
      elevation + height > bounds.min[2] - AGAINST_M &&
      [0, 1].every(
        (axis) =>
          Math.min(from[axis], to[axis]) < bounds.max[axis] + AGAINST_M &&
          Math.max(from[axis], to[axis]) > bounds.min[axis] - AGAINST_M,
      ),
  );
  const onward = near.filter(
    (face) => face.roomId !== roomId && face.roomId !== undefined && dot2(face.normal, chart.normal) > 0.999,
  );

  return (i, j) => {
    const [endsU, endsV] = [i === 0 || i === cells[0], j === 0 || j === cells[1]];
    if (!endsU && !endsV) return [false, false];
    // A corner is judged by the node beside it, since it also touches the wall that the edge runs up to.
    const isAgainst = (some: WallFace[], atI: number, atJ: number): boolean => {
      const point = along3(
        along3(chart.origin, chart.u, (chart.width * atI) / cells[0]),
        chart.v,
        (chart.height * atJ) / cells[1],
      );
      return some.some(({ from, to }) => distanceToSegment(from, to, point) < AGAINST_M);
    };
    if (isWall) return [endsU && isAgainst(onward, i, j), false];
    const inside = (node: number, count: number): number =>
      clamp(node, Math.min(4, count / 2), Math.max(count - 4, count / 2));
    return [endsU && !isAgainst(near, i, inside(j, cells[1])), endsV && !isAgainst(near, inside(i, cells[0]), j)];
  };
}
