import { atom } from 'nanostores';
import { mountAt, type Pose } from '../../geometry/mounting.ts';
import { DOWN, raycast, type SurfaceHit } from '../../geometry/raycast.ts';
import { edited, type Edit } from '../../plan/editor.ts';
import { addFixture } from '../../plan/edits/fixtures.ts';
import { findRecord, nameOf, roomAt } from '../../plan/lookup.ts';
import { interiorPoint } from '../../plan/polygon.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Room } from '../../plan/records/room.ts';
import { roundToMm } from '../../plan/units.ts';
import { atHeight, lerp2, sub2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { editor, plan } from '../document.ts';
import { geometry } from '../home.ts';
import { notify } from '../notices.ts';
import { select, selection } from '../selection.ts';
import { viewpoint } from '../view.ts';
import { outlineTool } from './outline-tool.ts';
import { startTool, stopTool, type Pointer } from './tool.ts';

/** Where the next click would put a fixture, and the spot pointed at. */
export const placementPreview = atom<{ position: Vec3; pointedAt: Vec3 } | null>(null);

const WHERE = {
  ceiling: 'under its place on the ceiling',
  wall: 'a wall',
  underside: 'a wall cabinet or shelf',
  standing: 'the floor or a table',
};

/** Gives the id of the luminaire to place, adding it to the plan first if it comes from the catalogue. */
export type ProvideLuminaire = Edit<string>;

function luminaireOf(provide: ProvideLuminaire): Luminaire | undefined {
  let id = '';
  return findRecord(
    edited(plan.get(), (draft) => (id = provide(draft))),
    'luminaires',
    id,
  );
}

function place(
  luminaire: Luminaire,
  provide: ProvideLuminaire,
  pose: Pose | null,
  more: { path?: Vec2[]; tilt?: number } = {},
): boolean {
  if (!pose) {
    notify({
      tone: 'info',
      text: `Nothing there can hold it. Point at ${WHERE[luminaire.mounting ?? 'ceiling']}, inside a room.`,
    });
    return false;
  }
  const position = pose.position.map(roundToMm) as Vec3;
  // Rounding must not lift a flush fixture through its ceiling.
  position[2] = pose.position[2];
  const id = editor.edit(`Add ${nameOf(luminaire)}`, (draft) =>
    addFixture(draft, { ...pose, ...more, position, luminaire: provide(draft) }),
  );
  select({ list: 'fixtures', id });
  return true;
}

const floorAt = (point: Vec2): SurfaceHit | null =>
  raycast(
    geometry.get().surfaces,
    { origin: atHeight(point, 1.3), direction: DOWN },
    { frontOnly: true, accept: (surface) => !surface.decorative },
  );

/** Where the keyboard puts things: in the selected room, or in the one in view. */
export function roomInFocus(): Room | undefined {
  const { rooms } = plan.get();
  const selected = selection.get().find((ref) => ref.list === 'rooms');
  return findRecord(plan.get(), 'rooms', selected?.id) ?? roomAt(rooms, viewpoint.get().target) ?? rooms.at(0);
}

function defaultPose(luminaire: Luminaire): Pose | null {
  const room = roomInFocus();
  if (!room) return null;
  const hit = floorAt(interiorPoint(room.outline));
  const face = geometry.get().wallFaces.find((candidate) => candidate.roomId === room.id);
  const point = luminaire.mounting === 'wall' && face ? atHeight(lerp2(face.from, face.to, 0.5), 0) : hit?.point;
  return hit && point ? mountAt(geometry.get(), luminaire, { ...hit, point }) : null;
}

/** Starts placing fixtures of a luminaire. Shift-click places several. */
export function startPlacing(provide: ProvideLuminaire): void {
  const luminaire = luminaireOf(provide);
  if (!luminaire) return;
  const poseAt = (pointer: Pointer | null): Pose | null =>
    pointer?.hit ? mountAt(geometry.get(), luminaire, pointer.hit) : null;
  startTool({
    name: `place:${nameOf(luminaire)}`,
    hint: `${nameOf(luminaire)}: click ${WHERE[luminaire.mounting ?? 'ceiling']}. Hold Shift to place several; Enter puts it mid-room.`,
    hover(pointer) {
      const pose = poseAt(pointer);
      placementPreview.set(pose && pointer?.hit ? { position: pose.position, pointedAt: pointer.hit.point } : null);
    },
    click(pointer) {
      if (place(luminaire, provide, poseAt(pointer)) && !pointer.shift) stopTool();
    },
    finish() {
      if (place(luminaire, provide, defaultPose(luminaire))) stopTool();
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
    place(luminaire, provide, pose && { position: pose.position, rotation: 0 }, { path });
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
