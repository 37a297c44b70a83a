import { computed } from 'nanostores';
import { type Ray, raycast } from '../../geometry/raycast.ts';
import { doorLeaf, isOpenDoor, WIDE_OPEN_DEG } from '../../plan/door-leaf.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { byId } from '../../plan/lookup.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { storeyOf } from '../../plan/storeys.ts';
import {
  along2,
  along3,
  atHeight,
  clamp,
  degrees,
  distance2,
  distance3,
  dot2,
  dot3,
  sub2,
  sub3,
  unit2,
  unit3,
  type Vec3,
} from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import { editor, shownPlan } from '../document.ts';
import { building } from '../home.ts';
import { fromActiveStorey } from '../storey.ts';
import type { Pointer } from '../tools/tool.ts';
import { inVr, viewMode, viewpoint } from '../view/view.ts';

const HANDLE_HEIGHT_M = 1.05;
const HANDLE_INSET_M = 0.07;
/** Pointing this near a handle works the door. Elsewhere on a shut door it leads through. */
const HANDLE_REACH_M = 0.22;
/** A door is ahead of someone who looks this nearly at it, from no further than this. */
const [AHEAD_DEG, AHEAD_M] = [40, 4];
/** A handle is in sight though its own leaf or jamb lies this far before it. */
const JAMB_M = 0.15;

export interface DoorHandle {
  door: Opening;
  /** In building space. */
  position: Vec3;
  /** The middle of the doorway, at the same height. */
  doorway: Vec3;
}

function handlesOf(current: Plan): DoorHandle[] {
  const walls = byId(current.walls);
  return current.openings.flatMap((door) => {
    const wall = walls.get(door.wall);
    if (door.kind !== 'door' || !wall) return [];
    const { hinge, edge } = doorLeaf(door, wall);
    const middle = pointOnWall(wall, door.offset + door.width / 2).point;
    // A sliding door that is wide open has gone into the wall, and is pulled out at its jamb.
    const inward = unit2(sub2(distance2(hinge, edge) > HANDLE_INSET_M ? hinge : middle, edge));
    const z = storeyOf(current, wall).elevation + door.sill + Math.min(HANDLE_HEIGHT_M, door.height / 2);
    return { door, position: atHeight(along2(edge, inward, HANDLE_INSET_M), z), doorway: atHeight(middle, z) };
  });
}

const handles = computed(shownPlan, handlesOf);

const isInSight = (eye: Vec3, point: Vec3): boolean =>
  !raycast(
    building.get().surfaces,
    { origin: eye, direction: unit3(sub3(point, eye)) },
    { maxDistance: distance3(eye, point) - JAMB_M, accept: ({ decorative }) => !decorative },
  );

/** The door whose handle a ray of building space points at. */
export function handleAlong({ origin, direction }: Ray): DoorHandle | undefined {
  return handles.get().find(({ position }) => {
    const distanceM = dot3(sub3(position, origin), direction);
    const missM = distance3(position, along3(origin, direction, distanceM));
    return distanceM > 0 && missM < HANDLE_REACH_M && isInSight(origin, position);
  });
}

/** The door that a record is, if it is one that can open. */
export const doorOf = (ref: RecordRef | null | undefined): Opening | undefined =>
  ref?.list === 'openings' ? handles.get().find(({ door }) => door.id === ref.id)?.door : undefined;

/** The door that the walker faces, which a key or a button opens and closes. */
export const doorAhead = computed([handles, viewpoint, viewMode, inVr], (all, { eye, target }, view, immersed) => {
  if (view !== 'walk' || immersed) return undefined;
  const facing = unit2(sub2(target, eye));
  const offDeg = (point: Vec3): number => degrees(Math.acos(clamp(dot2(facing, unit2(sub2(point, eye))), -1, 1)));
  return all
    .flatMap((handle) => [handle.doorway, handle.position].map((point) => ({ handle, point, off: offDeg(point) })))
    .filter(({ point, off }) => off < AHEAD_DEG && distance3(point, eye) < AHEAD_M)
    .sort((a, b) => a.off - b.off)
    .find(({ point }) => isInSight(eye, point))?.handle;
});

export const doorAction = (door: Opening): string => (isOpenDoor(door) ? 'Close the door' : 'Open the door');

export function toggleDoor(door: Opening): void {
  const open = isOpenDoor(door) ? undefined : WIDE_OPEN_DEG;
  editor.edit(doorAction(door), (draft) => updateRecord(draft, 'openings', door.id, { open }));
}

export function toggleDoorAhead(): void {
  const handle = doorAhead.get();
  if (handle) toggleDoor(handle.door);
}

/** The door that a click in Walk works: by its handle, or anywhere on its leaf while that is open. */
function doorUnder({ ray, target }: Pointer): Opening | undefined {
  const door = doorOf(target);
  if (door && isOpenDoor(door)) return door;
  return handleAlong({ ...ray, origin: fromActiveStorey(ray.origin) })?.door;
}

/** Returns whether the click was on a door. */
export function clickDoor(pointer: Pointer): boolean {
  const door = doorUnder(pointer);
  if (door) toggleDoor(door);
  return door !== undefined;
}
