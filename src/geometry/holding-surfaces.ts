import { atHeight, type Vec3, type Xy } from '../plan/vector.ts';
import { isLevel } from './flush.ts';
import { faceHeightAt, type Geometry, type WallFace } from './geometry.ts';
import { DOWN, raycast, type SurfaceHit, UP } from './raycast.ts';
import type { Surface } from './surface.ts';

/** Starts a ray clear of the surface that a point lies in. */
export const LIFT_M = 0.002;
/** From a wall light's centre to the top of its wall. Under a slope its body needs more. */
const UNDER_TOP_M = { level: 0.05, sloping: 0.1 };

export const isSolid = (surface: Surface): boolean => !surface.decorative;
export const isCeiling = (surface: Surface): boolean => surface.role === 'ceiling';
export const isUpright = (hit: SurfaceHit): boolean => Math.abs(hit.normal[2]) < 0.5;
export const isWall = (hit: SurfaceHit): boolean => isUpright(hit) && hit.surface.role === 'wall';
/** However steep a roof is, it is a ceiling. */
export const facesDown = (hit: SurfaceHit): boolean => hit.normal[2] < (isCeiling(hit.surface) ? -0.01 : -0.5);
export const facesUp = (hit: SurfaceHit): boolean => hit.normal[2] > 0.5;

export const surfaceAbove = ({ surfaces }: Geometry, from: Vec3, accept = isSolid): SurfaceHit | null =>
  raycast(surfaces, { origin: from, direction: UP }, { accept, frontOnly: true });

export const surfaceBelow = ({ surfaces }: Geometry, from: Vec3, accept = isSolid): SurfaceHit | null =>
  raycast(surfaces, { origin: from, direction: DOWN }, { accept, frontOnly: true });

/** A slope, a beam, a dropped ceiling, or through a void the ceiling of the storey above. */
export const ceilingOver = (geometry: Geometry, place: Xy): SurfaceHit | null =>
  surfaceAbove(geometry, atHeight(place, LIFT_M), isCeiling);

const isTreadOrLedge = ({ role, decorative }: Surface): boolean =>
  !decorative && (role === 'stair' || role === 'reveal');

/** The tread, or the top of a half wall, at a place. Undefined where there is room to stand under it. */
export function treadOrLedgeAt(geometry: Geometry, place: Xy, neededM: number): SurfaceHit | undefined {
  const top = surfaceBelow(geometry, atHeight(place, geometry.bounds.max[2] + LIFT_M), isTreadOrLedge);
  const underside = surfaceAbove(geometry, atHeight(place, LIFT_M), isTreadOrLedge);
  const isPassable = top && underside && underside.point[2] < top.point[2] && underside.point[2] > neededM;
  return top && !isPassable ? top : undefined;
}

/** The highest that a light's centre can be on a wall, where it stands out over `place`. */
export function highestOnWall(geometry: Geometry, face: WallFace, place: Xy): number {
  const wallM = faceHeightAt(face, place);
  const hit = surfaceAbove(
    geometry,
    atHeight(place, LIFT_M),
    (surface) => isCeiling(surface) && surface.owner.list === 'rooms',
  );
  if (!hit) return wallM - UNDER_TOP_M.level;
  const ownCeilingM = geometry.surfaces.find(
    (surface) => isCeiling(surface) && surface.owner.list === 'rooms' && surface.roomId === face.roomId,
  )?.bounds.max[2];
  // A full wall carries on up through a void, as in a stairwell.
  const carriesOn = hit.surface.storeyId !== undefined && wallM >= (ownCeilingM ?? wallM) - LIFT_M;
  const underCeiling = hit.point[2] - (isLevel(hit.normal) ? UNDER_TOP_M.level : UNDER_TOP_M.sloping);
  return carriesOn ? underCeiling : Math.min(underCeiling, wallM - UNDER_TOP_M.level);
}
