import { atom } from 'nanostores';
import { freeOutlets, suitsOutlet } from '../../geometry/outlets.ts';
import { DOWN, raycast, type SurfaceHit } from '../../geometry/raycast.ts';
import { isWallCabinet } from '../../geometry/under-cabinet.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { findRecord, nameOf, roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Room } from '../../plan/records/room.ts';
import { atHeight, lerp2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { selection } from '../selection.ts';
import { activeStorey } from '../storey.ts';
import { viewpoint } from '../view/view.ts';
import { reachTo } from '../walking/other-storeys.ts';
import { luminaireOf, placeFixture, placementAt, type Placement, type ProvideLuminaire } from './new-fixture.ts';
import { covePointedAt, placeStrips, shapesOf } from './strip-tool.ts';
import { type Pointer, sketch, startTool, stopTool } from './tool.ts';

/** Where the next click would put a fixture, and the spot pointed at. */
export const placementPreview = atom<{ position: Vec3; pointedAt: Vec3 } | null>(null);

const WHERE = {
  ceiling: 'below where it goes on the ceiling',
  wall: 'on a wall',
  underside: 'on a wall cabinet or shelf',
  standing: 'on the floor or a table',
};
const whereFor = ({ mounting = 'ceiling', body }: Luminaire): string =>
  body === 'cove' ? 'beside a ledge, a tall cabinet, or a wall, which then gets a ledge' : WHERE[mounting];

/** Adds the fixture that pointing at a surface means, on the desktop or in VR. Says why if nothing there can hold it. */
export function placeAtHit(luminaire: Luminaire, provide: ProvideLuminaire, hit: SurfaceHit | null): boolean {
  const cove = hit && covePointedAt(luminaire, hit);
  if (cove) return placeStrips(luminaire, provide, cove);
  const placement = hit && placementAt(luminaire, hit);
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

/** A free outlet; or, for what cannot hang mid-room, the room's first wall or the front of its first wall cabinet. */
function usualPointIn(room: Room, luminaire: Luminaire): Vec3 | undefined {
  const { mounting } = luminaire;
  const { furniture, rooms } = activeStorey.get();
  const outlet = freeOutlets(activeStorey.get()).find(
    (other) => suitsOutlet(other, luminaire) && roomAt(rooms, other.position) === room,
  );
  if (outlet && luminaire.body !== 'recessed') return atHeight(outlet.position, 0);
  if (mounting === 'wall') {
    const face = geometry.get().wallFaces.find(({ roomId }) => roomId === room.id);
    return face && atHeight(lerp2(face.from, face.to, 0.5), 0);
  }
  const cabinet = furniture.find((piece) => isWallCabinet(piece) && roomAt(rooms, piece.position) === room);
  if (mounting !== 'underside' || !cabinet) return undefined;
  const [frontLeft, frontRight] = furnitureOutline(cabinet);
  return atHeight(lerp2(frontLeft, frontRight, 0.5), 1);
}

function usualHit(luminaire: Luminaire): SurfaceHit | null {
  const room = roomInFocus();
  const hit = room && floorAt(interiorPoint(room.outline));
  return hit ? { ...hit, point: usualPointIn(room, luminaire) ?? hit.point } : null;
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
      const cove = pointer?.hit && covePointedAt(luminaire, pointer.hit);
      const pose = cove ? cove.strips.at(0) : poseAt(pointer);
      const shapes = cove
        ? shapesOf(cove)
        : pose?.path && shapesOf({ strips: [{ ...pose, rotation: pose.rotation ?? 0 }] });
      sketch.set(shapes ? { points: [], shapes } : null);
      placementPreview.set(pose && pointer?.hit ? { position: pose.position, pointedAt: pointer.hit.point } : null);
    },
    click(pointer) {
      if (placeAtHit(luminaire, provide, pointer.hit && reachTo(pointer.hit)) && !pointer.shift) stopTool();
    },
    finish() {
      if (placeAtHit(luminaire, provide, usualHit(luminaire))) stopTool();
    },
    stop: () => placementPreview.set(null),
  });
}
