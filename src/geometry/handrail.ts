import type { RecordRef } from '../plan/schema.ts';
import { raised } from '../plan/storeys.ts';
import { along3, atHeight, cross3, distance2, scale3, sub3, unit3, type Vec3 } from '../plan/vector.ts';
import { detail } from './furniture/joinery.ts';
import { FINISHES } from './furniture/palette.ts';
import { makeSurface, type SurfaceInfo } from './make-surface.ts';
import { UP } from './raycast.ts';
import type { Surface } from './surface.ts';

/** Above the floor, or above the nosings. */
export const RAIL_HEIGHT_M = 0.9;
/** From the edge that it guards. */
export const RAIL_INSET_M = 0.03;
const HANDRAIL_M = 0.04;
const POST_M = 0.018;
const POST_SPACING_M = 0.25;

/** A square bar without its ends. */
function bar(info: SurfaceInfo, from: Vec3, to: Vec3, widthM: number): Surface[] {
  const along = unit3(sub3(to, from));
  const level = Math.abs(along[2]) > 0.999 ? ([1, 0, 0] as Vec3) : unit3(cross3(UP, along));
  const normals = [level, cross3(along, level), scale3(level, -1), cross3(level, along)];
  return normals.map((normal, i) => {
    const corner = (end: Vec3, side: number): Vec3 =>
      along3(along3(end, normal, widthM / 2), normals[(i + 1) % 4], (side * widthM) / 2);
    return makeSurface(
      info,
      [corner(from, -1), corner(from, 1), corner(to, 1), corner(to, -1)].flat(),
      [0, 1, 2, 0, 2, 3],
      normal,
      along,
    );
  });
}

/** A handrail on posts, over a line at foot level. It is decorative: so open a rail takes next to no light. */
export function railOver(owner: RecordRef, roomId: string | undefined, from: Vec3, to: Vec3): Surface[] {
  const info: SurfaceInfo = { role: 'frame', owner, roomId, ...detail(FINISHES.white) };
  const posts = Math.min(Math.round(distance2(from, to) / POST_SPACING_M), 100) || 1;
  const feet = Array.from({ length: posts }, (_, i) => along3(from, sub3(to, from), (i + 0.5) / posts));
  return [
    ...bar({ ...info, finish: FINISHES.oak }, raised(from, RAIL_HEIGHT_M), raised(to, RAIL_HEIGHT_M), HANDRAIL_M),
    ...feet.flatMap((foot) => bar(info, atHeight(foot, Math.min(from[2], to[2])), raised(foot, RAIL_HEIGHT_M), POST_M)),
  ];
}
