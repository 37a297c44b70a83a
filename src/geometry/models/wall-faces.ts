import { along2, dot2, left2, scale2, unit2, type Vec2 } from '../../plan/vector.ts';
import type { WallFace } from '../geometry.ts';
import type { Surface } from '../surface.ts';

const SHORTEST_M = 0.15;
const LOWEST_M = 0.25;
/** Pieces of one wall in different materials, or either side of a doorway, make one face. */
const SAME_PLANE_M = 0.003;
const WIDEST_GAP_M = 0.02;

interface Plane {
  surface: Surface;
  normal: Vec2;
  depth: number;
  runs: { start: number; end: number; height: number }[];
}

function planesOf(surfaces: Surface[]): Plane[] {
  const planes: Plane[] = [];
  for (const surface of surfaces) {
    const { chart, bounds, role, flat, roomId } = surface;
    if (role !== 'wall' || !flat || Math.abs(chart.normal[2]) > 0.02 || chart.height < LOWEST_M) continue;
    const normal = unit2(chart.normal);
    let plane = planes.find(
      (other) =>
        other.surface.roomId === roomId &&
        dot2(other.normal, normal) > 0.99999 &&
        Math.abs(dot2(other.normal, chart.origin) - other.depth) < SAME_PLANE_M,
    );
    if (!plane) planes.push((plane = { surface, normal, depth: dot2(normal, chart.origin), runs: [] }));
    // The chart's u runs against the face, which has its room on the left.
    const end = -dot2(left2(plane.normal), chart.origin);
    plane.runs.push({ start: end - chart.width, end, height: bounds.max[2] });
  }
  return planes;
}

export const wallFacesOf = (surfaces: Surface[]): WallFace[] =>
  planesOf(surfaces).flatMap(({ surface, normal, depth, runs }) => {
    const joined: Plane['runs'] = [];
    for (const run of runs.sort((a, b) => a.start - b.start)) {
      const last = joined.at(-1);
      if (!last || run.start > last.end + WIDEST_GAP_M) joined.push(run);
      else Object.assign(last, { end: Math.max(last.end, run.end), height: Math.max(last.height, run.height) });
    }
    const at = (distance: number): Vec2 => along2(scale2(normal, depth), left2(normal), -distance);
    return joined
      .filter(({ start, end }) => end - start >= SHORTEST_M)
      .map(({ start, end, height }) => ({
        wallId: surface.owner.id,
        roomId: surface.roomId,
        from: at(start),
        to: at(end),
        normal,
        elevation: 0,
        height,
        curved: false,
      }));
  });
