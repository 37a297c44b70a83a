import { updateRecord } from '../../plan/edits/records.ts';
import { InputError } from '../../plan/input-error.ts';
import { freeName } from '../../plan/names.ts';
import type { Storey } from '../../plan/records/storey.ts';
import { overlapOf, overlaps } from '../clipping.ts';
import { type Faces, wallsOnFaces } from './faces.ts';
import { withFixedThings } from './fixed.ts';
import { removeRecords } from '../../plan/edits/remove.ts';
import { groupBy } from '../../plan/group.ts';
import { nameOf, newId, roomAt } from '../../plan/lookup.ts';
import { anticlockwise, interiorPoint, polygonArea } from '../../plan/polygon.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { onStorey, type StoreyView, wholePlan } from '../../plan/storey-view.ts';
import { storeyOfRef } from '../../plan/storeys.ts';
import { distance2, type Vec2 } from '../../plan/vector.ts';
import { addRoomRecord, SMALLEST_ROOM_M2, withRoomsFitted } from './fit-rooms.ts';
import { withHeads } from './tracks.ts';

export type NewWall = Omit<Wall, 'id'>;

export const DEFAULT_THICKNESS_M = 0.12;
const SHORTEST_M = 0.01;

/** Adds walls by their centre lines and returns their ids. Rooms appear where they close. */
export function addWalls(plan: Plan, walls: readonly NewWall[]): string[] {
  const added = walls
    .filter(({ from, to }) => distance2(from, to) >= SHORTEST_M)
    .map((wall) => ({ id: newId('wall'), ...wall }));
  withRoomsFitted(plan, () => added.forEach((wall) => plan.walls.push(wall)));
  return added.map(({ id }) => id);
}

/** Adds a room by its finished inner faces, with walls outside it wherever there are none yet. Returns its id. */
export function addRoom(
  plan: StoreyView,
  drawn: Vec2[],
  thickness = DEFAULT_THICKNESS_M,
  { height, bandAlong }: Pick<Wall, 'height'> & Pick<Faces, 'bandAlong'> = {},
): string {
  const corners = anticlockwise(drawn);
  // A copy of the list, since its footprints are remembered and a draft goes on changing.
  const walls = wallsOnFaces(
    { ...plan, walls: [...plan.walls] },
    { points: [...corners, corners[0]], thickness, bandAlong },
  );
  addWalls(
    plan,
    walls.map((wall) => ({ ...wall, ...(height && { height }) })),
  );
  return roomAt(plan.rooms, interiorPoint(drawn))?.id ?? addRoomRecord(plan, drawn);
}

export const USUAL_HALF_WALL_M = 1.1;

function makeBalcony(view: Plan, id: string): void {
  updateRecord(view, 'rooms', id, {
    name: freeName('Balcony', wholePlan(view).rooms),
    roofless: true,
    floor: { reflectance: 0.3, color: '#a09a90', material: 'tile' },
  });
}

/** Adds a room with no ceiling, and a parapet wherever it has no wall yet. Returns its id. */
export function addBalcony(view: StoreyView, drawn: Vec2[], thickness = DEFAULT_THICKNESS_M): string {
  const indoors = view.rooms.find(({ outline }) =>
    overlapOf(outline, drawn).some((part) => polygonArea(part) > SMALLEST_ROOM_M2),
  );
  if (indoors)
    throw new InputError(
      'No balcony was added',
      `it would lie in ${nameOf(indoors)}. Draw it outside, or switch off that room's ceiling.`,
    );
  const id = addRoom(view, drawn, thickness, { height: USUAL_HALF_WALL_M });
  makeBalcony(view, id);
  return id;
}

/** Adds half walls, and returns their ids. A space that they close out of doors is a balcony. */
export function addHalfWalls(view: StoreyView, walls: readonly NewWall[]): string[] {
  const before = view.rooms.map(({ id, outline }) => ({ id, outline }));
  const ids = addWalls(
    view,
    walls.map((wall) => ({ ...wall, height: USUAL_HALF_WALL_M })),
  );
  for (const { id, outline } of view.rooms)
    if (!before.some((old) => old.id === id || overlaps(old.outline, outline))) makeBalcony(view, id);
  return ids;
}

/** Makes a wall a half wall, or with no height a full one, which may divide its room. */
export function setWallHeight(view: StoreyView, id: string, height: number | undefined): void {
  withFixedThings(view, () => withRoomsFitted(view, () => updateRecord(view, 'walls', id, { height })));
}

/** Removes records from a whole plan. Rooms that a removed wall divided stay, as open plan, and take over its floor. */
export function removeFromHome(plan: Plan, refs: readonly RecordRef[]): void {
  for (const [storey, own] of groupBy(refs, (ref) => (ref.list === 'storeys' ? undefined : storeyOfRef(plan, ref)))) {
    if (!storey) removeRecords(plan, own);
    else removeFromStorey(plan, storey, own);
  }
}

function removeFromStorey(plan: Plan, storey: Storey, refs: readonly RecordRef[]): void {
  onStorey(plan, storey.id, (view) => {
    const remove = (): void =>
      withFixedThings(view, () => {
        // A stairwell is on the storey above, out of the view.
        const wells = plan.voids.filter(({ stairs }) =>
          refs.some(({ list, id }) => list === 'stairs' && id === stairs),
        );
        for (const well of wells) plan.voids.splice(plan.voids.indexOf(well), 1);
        removeRecords(view, withHeads(view, refs));
      });
    if (refs.some((ref) => ref.list === 'walls')) withRoomsFitted(view, remove);
    else remove();
  });
}
