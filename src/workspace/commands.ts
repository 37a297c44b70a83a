import { computed } from 'nanostores';
import { placeOf, turnRecords } from '../geometry/edits/arrange.ts';
import { copyRecords, isCopyable, pasteFrom } from '../geometry/edits/copy.ts';
import { freePlaceOn, withHeads } from '../geometry/edits/tracks.ts';
import { removeFromHome } from '../geometry/edits/walls.ts';
import { mountOf, remount } from '../geometry/mounting.ts';
import { pointOnTrack } from '../geometry/tracks.ts';
import { isOpenDoor, WIDE_OPEN_DEG } from '../plan/door-leaf.ts';
import { updateRecord } from '../plan/edits/records.ts';
import { PLAN_LIMITS } from '../plan/limits.ts';
import { findRecord, referredIn, roomAt, sameRef } from '../plan/lookup.ts';
import { polygonBounds } from '../plan/polygon.ts';
import type { RecordRef } from '../plan/schema.ts';
import { storeyView } from '../plan/storey-view.ts';
import { raised, storeyOfRef } from '../plan/storeys.ts';
import { add2, along3, left2, lerp2, rotate2, scale2, sub2, sub3, unit2, type Vec2 } from '../plan/vector.ts';
import { pointOnWall } from '../plan/wall-path.ts';
import { editor, plan } from './document.ts';
import { geometry } from './home.ts';
import { activeStorey, editStorey, storeyId } from './storey.ts';
import { moveByHand } from './tools/move.ts';
import { select, selection } from './selection.ts';
import { showPlace } from './view/show-place.ts';
import { cameraRequest, viewMode, viewpoint } from './view/view.ts';

export function deleteSelection(): void {
  editor.edit('Delete', (draft) => removeFromHome(draft, selection.get()));
}

export function selectAllFixtures(): void {
  selection.set(activeStorey.get().fixtures.map(({ id }) => ({ list: 'fixtures', id })));
}

/** The ways in which a copy can lie beside its original: along the wall for what is on one, and for a track side by side. */
function besideDirections({ list, id }: RecordRef): Vec2[] {
  const current = activeStorey.get();
  const fixture = list === 'fixtures' ? findRecord(current, list, id) : undefined;
  const mount = fixture && mountOf(geometry.get(), fixture, findRecord(current, 'luminaires', fixture.luminaire));
  const wall = findRecord(current, 'walls', list === 'openings' ? findRecord(current, list, id)?.wall : undefined);
  const track = list === 'tracks' ? findRecord(current, list, id) : undefined;
  const plate = list === 'switches' || list === 'outlets' ? findRecord(current, list, id) : undefined;
  const facing =
    plate && plate.kind !== 'ceiling'
      ? rotate2([1, 0], plate.rotation)
      : mount?.kind === 'wall'
        ? mount.normal
        : undefined;
  const along = track
    ? left2(unit2(sub2(track.to, track.from)))
    : facing
      ? left2(facing)
      : wall && pointOnWall(wall, 0).direction;
  return along
    ? [along, scale2(along, -1)]
    : [
        [1, 0],
        [-1, 0],
        [0, -1],
        [0, 1],
      ];
}

/** A selected track stands for its heads. */
function withoutHeads(refs: RecordRef[]): RecordRef[] {
  const tracks = refs.filter(({ list }) => list === 'tracks');
  const heads = withHeads(activeStorey.get(), tracks).slice(tracks.length);
  return refs.filter((ref) => !heads.some((head) => sameRef(head, ref)));
}

/** Copies records to a free place beside them, in the same room if there is one, and selects the copies. */
export function duplicate(refs: readonly RecordRef[] = selection.get()): void {
  const current = activeStorey.get();
  const copyable = refs.filter((ref) => isCopyable(current, ref));
  if (!copyable.length) return;
  const head = copyable.length === 1 ? referredIn(current, 'fixtures', copyable[0]).at(0) : undefined;
  const track = findRecord(current, 'tracks', head?.track);
  if (head && track) {
    const shift = sub2(pointOnTrack(track, freePlaceOn(current, track)), head.position);
    return select(...editStorey('Duplicate', (draft) => copyRecords(draft, copyable, [shift])));
  }
  const { min, max } = polygonBounds(copyable.flatMap((ref) => placeOf(current, ref)));
  const centre = lerp2(min, max, 0.5);
  const gapM = ['fixtures', 'tracks', 'outlets'].includes(copyable[0].list) ? 0.5 : 0.1;
  const shifts = besideDirections(copyable[0]).map((way) =>
    scale2(way, Math.abs(way[0]) * (max[0] - min[0]) + Math.abs(way[1]) * (max[1] - min[1]) + gapM),
  );
  const shift =
    shifts.find((candidate) => roomAt(current.rooms, add2(centre, candidate)) === roomAt(current.rooms, centre)) ??
    shifts[0];
  select(...withoutHeads(editStorey('Duplicate', (draft) => copyRecords(draft, copyable, [shift]))));
}
let copied: readonly RecordRef[] = [];

export function copySelection(): void {
  copied = selection.get();
}

/** Each paste lands beside the one before. On another storey, the first lands where the originals are on theirs. */
export function paste(): void {
  const before = selection.get();
  const source = copied.map((ref) => storeyOfRef(plan.get(), ref)).find(Boolean);
  if (!source || source.id === storeyId.get()) duplicate(copied);
  else
    select(
      ...withoutHeads(editStorey('Paste', (draft) => pasteFrom(draft, storeyView(plan.get(), source.id), copied))),
    );
  if (selection.get() !== before) copySelection();
}

/** Moves the selection by a step. A lone fixture stays on the surface that holds it. */
export function nudgeSelection(shift: Vec2): void {
  const refs = selection.get();
  const fixture =
    refs.length === 1 && refs[0].list === 'fixtures'
      ? findRecord(activeStorey.get(), 'fixtures', refs[0].id)
      : undefined;
  if (!fixture) return editStorey('Move', (draft) => moveByHand(draft, refs, shift));
  const mount = mountOf(geometry.get(), fixture, findRecord(activeStorey.get(), 'luminaires', fixture.luminaire));
  const pose = remount(geometry.get(), fixture, mount, add2(fixture.position, shift));
  if (pose) editStorey('Move', (draft) => updateRecord(draft, 'fixtures', fixture.id, pose));
}

export function turnSelection(byDeg: number): void {
  editStorey('Turn', (draft) => turnRecords(draft, selection.get(), byDeg));
}

export const selectedDoors = computed([activeStorey, selection], (view, refs) =>
  refs.flatMap((ref) => referredIn(view, 'openings', ref)).filter(({ kind }) => kind === 'door'),
);

/** Opens the selected doors, or closes them if one is open. */
export function toggleSelectedDoors(): void {
  const doors = selectedDoors.get();
  const open = doors.some(isOpenDoor) ? undefined : WIDE_OPEN_DEG;
  editStorey(open ? 'Open a door' : 'Close a door', (draft) =>
    doors.forEach(({ id }) => updateRecord(draft, 'openings', id, { open })),
  );
}

/** Brings the selection into view, or the whole home when nothing is selected. */
export function showSelection(): void {
  const points = selection.get().flatMap((ref) => placeOf(activeStorey.get(), ref));
  if (points.length) showPlace(points);
  else cameraRequest.set({ kind: 'show' });
}

/** Enlarges the Plan or 3D view about its middle. */
export function zoomView(factor: number): void {
  const { eye, target } = viewpoint.get();
  // The Plan view keeps its zoom in how far the eye is above the tallest room.
  const pivot = viewMode.get() === 'plan' ? raised(target, PLAN_LIMITS.heightM) : target;
  cameraRequest.set({ kind: 'pose', eye: along3(pivot, sub3(eye, pivot), 1 / factor), target });
}
