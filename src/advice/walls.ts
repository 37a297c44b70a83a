import type { Geometry, WallFace } from '../geometry/geometry.ts';
import { raycast } from '../geometry/raycast.ts';
import { distanceToSegment } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Switch } from '../plan/records/switch.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, type StoreyView } from '../plan/storey-view.ts';
import { roundToMm } from '../plan/units.ts';
import {
  along2,
  atHeight,
  distance2,
  distance3,
  headingDeg,
  left2,
  lerp2,
  scale2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../plan/vector.ts';
import { pointOnWall } from '../plan/wall-path.ts';
import { findRecord } from '../plan/lookup.ts';
import { doorSwings, isInSwing } from './checks/door-swing.ts';
import { wetPieces } from './checks/bath-zones.ts';
import { bottomOf, distanceToPiece, topOf } from './furniture-space.ts';
import { rulesOf } from './rules.ts';
import { hasRoomToStand } from './stance.ts';
import { PLATE_M, SWITCH_HEIGHT_M } from './switch-plate.ts';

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

/** Where people reach for a switch: the latch side of each door, and both sides of a passage. */
function entrances(plan: Plan, faces: WallFace[]): Vec2[] {
  return plan.openings.flatMap(({ wall: wallId, kind, offset, width, hinge }) => {
    const wall = findRecord(plan, 'walls', wallId);
    if (!wall || kind === 'window') return [];
    const jambs = kind === 'passage' ? [offset, offset + width] : [hinge === 'to' ? offset : offset + width];
    return jambs
      .map((along) => pointOnWall(wall, along).point)
      .filter((point) =>
        faces.some((face) => face.wallId === wallId && distanceToSegment(face.from, face.to, point) < wall.thickness),
      );
  });
}

/** A free place for a switch: beside the room's entrance that is nearest to its lights, or else near them. */
export function placeForSwitch(
  plan: StoreyView,
  geometry: Geometry,
  room: Room,
  lights: Xy,
  anchors = entrances(plan, facesOf(geometry, room)),
): Pick<Switch, 'position' | 'rotation'> | undefined {
  const faces = facesOf(geometry, room);

  const cost = (point: Vec2): number =>
    anchors.length
      ? Math.min(...anchors.map((anchor) => distance2(anchor, point) + 0.05 * distance2(anchor, lights)))
      : distance2(point, lights);
  const spots = faces
    .flatMap(({ from, to, normal }) => {
      const steps = Math.max(2, Math.round(distance2(from, to) / 0.05));
      return Array.from({ length: steps - 1 }, (_, i) => lerp2(from, to, (i + 1) / steps)).map((point) => ({
        position: atHeight(point, SWITCH_HEIGHT_M),
        normal,
        cost: cost(point),
      }));
    })
    .sort((a, b) => a.cost - b.cost);
  const [swings, wet] = [doorSwings(plan.openings, plan.walls), wetPieces(plan)];
  const spot = spots.find(
    ({ position, normal }) =>
      plan.switches.every((other) => distance3(other.position, position) > PLATE_M * 1.1) &&
      wet.every((piece) => distanceToPiece(piece, position) > rulesOf(plan).bathZoneReach) &&
      !swings.some((swing) => isInSwing(swing, position, 0)) &&
      hasRoomToStand(storeyView(plan), along2(position, normal, 0.3)) &&
      isBareWall(plan, geometry, position, normal, 0.14),
  );
  return spot && { position: spot.position.map(roundToMm) as Vec3, rotation: headingDeg(spot.normal) };
}
