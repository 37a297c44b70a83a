import type { Geometry, WallFace } from '../geometry/geometry.ts';
import { raycast } from '../geometry/raycast.ts';
import type { Room } from '../plan/records/room.ts';
import type { Plan } from '../plan/schema.ts';
import { along2, atHeight, left2, scale2, type Vec2, type Vec3 } from '../plan/vector.ts';
import { bottomOf, distanceToPiece, topOf } from './furniture-space.ts';

export const facesOf = (geometry: Geometry, room: Room): WallFace[] =>
  geometry.wallFaces.filter((face) => face.roomId === room.id);

/** Whether a spot on a wall's face has `clearM` of plain wall round it: no opening, corner or furniture. */
export function isBareWall(plan: Plan, geometry: Geometry, point: Vec3, normal: Vec2, clearM: number): boolean {
  const covered = plan.furniture.some(
    (piece) =>
      point[2] > bottomOf(piece) - clearM &&
      point[2] < topOf(piece) + clearM &&
      distanceToPiece(piece, along2(point, normal, 0.02)) < clearM,
  );
  const isWallAt = (sideways: number): boolean => {
    const origin = atHeight(along2(along2(point, left2(normal), sideways), normal, 0.01), point[2]);
    const ray = { origin, direction: atHeight(scale2(normal, -1), 0) };
    return (
      raycast(geometry.surfaces, ray, { maxDistance: 0.03, frontOnly: true, accept: ({ role }) => role === 'wall' }) !==
      null
    );
  };
  return !covered && [0, -clearM, clearM].every(isWallAt);
}
