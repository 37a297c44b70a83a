import { atom } from 'nanostores';
import { mountAt } from '../../geometry/mounting.ts';
import { DOWN, raycast, type SurfaceHit } from '../../geometry/raycast.ts';
import { isWallCabinet } from '../../geometry/under-cabinet.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { findRecord, nameOf, roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Room } from '../../plan/records/room.ts';
import { roundToMm } from '../../plan/units.ts';
import { atHeight, lerp2, sub2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { selection } from '../selection.ts';
import { activeStorey } from '../storey.ts';
import { viewpoint } from '../view/view.ts';
import { reachTo } from '../walking/other-storeys.ts';
import { luminaireOf, placeFixture, placementAt, type Placement, type ProvideLuminaire } from './new-fixture.ts';
import { outlineTool } from './outline-tool.ts';
import { startTool, stopTool, type Pointer } from './tool.ts';

/** Where the next click would put a fixture, and the spot pointed at. */
export const placementPreview = atom<{ position: Vec3; pointedAt: Vec3 } | null>(null);

const WHERE = {
  ceiling: 'below where it goes on the ceiling',
  wall: 'on a wall',
  underside: 'on a wall cabinet or shelf',
  standing: 'on the floor or a table',
};
const whereFor = ({ mounting = 'ceiling' }: Luminaire): string => WHERE[mounting];

function place(luminaire: Luminaire, provide: ProvideLuminaire, placement: Placement | null): boolean {
  if (placement) placeFixture(luminaire, provide, placement);
  else notify({ tone: 'info', text: `Nothing there can hold it. Point ${whereFor(luminaire)}, inside a room.` });
  return placement !== null;
}

const floorAt = (point: Vec2): SurfaceHit | null =>
  raycast(
    geometry.get().surfaces,
    { origin: atHeight(point, 1.3), direction: DOWN },
    { frontOnly: true, accept: (surface) => !surface.decorative },
  );

/** Where the keyboard puts things: in the selected room, or in the one in view. */
export function roomInFocus(): Room | undefined {
  const { rooms } = activeStorey.get();
  const selected = selection.get().find((ref) => ref.list === 'rooms');
  return findRecord(activeStorey.get(), 'rooms', selected?.id) ?? roomAt(rooms, viewpoint.get().target) ?? rooms.at(0);
}

/** For what cannot hang mid-room: the room's first wall, or the front of its first wall cabinet. */
function usualPointIn(room: Room, { mounting }: Luminaire): Vec3 | undefined {
  const { furniture, rooms } = activeStorey.get();
  if (mounting === 'wall') {
    const face = geometry.get().wallFaces.find(({ roomId }) => roomId === room.id);
    return face && atHeight(lerp2(face.from, face.to, 0.5), 0);
  }
  const cabinet = furniture.find((piece) => isWallCabinet(piece) && roomAt(rooms, piece.position) === room);
  if (mounting !== 'underside' || !cabinet) return undefined;
  const [frontLeft, frontRight] = furnitureOutline(cabinet);
  return atHeight(lerp2(frontLeft, frontRight, 0.5), 1);
}

function usualPlacement(luminaire: Luminaire): Placement | null {
  const room = roomInFocus();
  const hit = room && floorAt(interiorPoint(room.outline));
  return hit ? placementAt(luminaire, { ...hit, point: usualPointIn(room, luminaire) ?? hit.point }) : null;
}

/** Starts placing fixtures of a luminaire. Shift-click places several. */
export function startPlacing(provide: ProvideLuminaire): void {
  const luminaire = luminaireOf(provide);
  if (!luminaire) return;
  const poseAt = (pointer: Pointer | null): Placement | null =>
    pointer?.hit ? placementAt(luminaire, pointer.hit) : null;
  startTool({
    name: `place:${nameOf(luminaire)}`,
    hint: `${nameOf(luminaire)}: click ${whereFor(luminaire)}. Hold Shift to place several, or press Enter for a usual place.`,
    hover(pointer) {
      const pose = poseAt(pointer);
      placementPreview.set(pose && pointer?.hit ? { position: pose.position, pointedAt: pointer.hit.point } : null);
    },
    click(pointer) {
      const placement = pointer.hit && placementAt(luminaire, reachTo(pointer.hit));
      if (place(luminaire, provide, placement) && !pointer.shift) stopTool();
    },
    finish() {
      if (place(luminaire, provide, usualPlacement(luminaire))) stopTool();
    },
    stop: () => placementPreview.set(null),
  });
}

/** Starts drawing the run of a strip or cove in the Plan view. */
export function startDrawingStrip(provide: ProvideLuminaire): void {
  const luminaire = luminaireOf(provide);
  if (!luminaire) return;
  const onDone = (points: Vec2[]): void => {
    const start = lerp2(points[0], points[1], 0.5);
    const hit = floorAt(start);
    // A run holds its height from what is above its first leg, even that of a cove along a wall.
    const mounting = luminaire.mounting === 'underside' ? 'underside' : 'ceiling';
    const pose = hit && mountAt(geometry.get(), { ...luminaire, mounting }, hit);
    const path = points.map((point) => sub2(point, start.map(roundToMm) as Vec2));
    place(luminaire, provide, pose && { position: pose.position, rotation: 0, path });
  };
  startTool(
    outlineTool({
      name: `place:${nameOf(luminaire)}`,
      hint: `${nameOf(luminaire)}: click along its run, then press Enter.`,
      closed: false,
      onDone,
    }),
  );
}
