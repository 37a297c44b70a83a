import { leastBy } from '../plan/group.ts';
import { roomAt } from '../plan/lookup.ts';
import { distanceToSegment } from '../plan/polygon.ts';
import type { Room, RoomKind } from '../plan/records/room.ts';
import type { Switch } from '../plan/records/switch.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, type StoreyView, wholePlan } from '../plan/storey-view.ts';
import { storeyOf } from '../plan/storeys.ts';
import { along2, distance2, rotate2, type Xy } from '../plan/vector.ts';
import { roomKind } from './room-kind.ts';
import { PLATE_M } from './switch-plate.ts';
import { type Entrance, entrancesOf } from './ways-in.ts';

/** A switch that is already there may be this much further from a way in than a new one would be put. */
const LEEWAY_M = 0.5;
/** Entrances whose walks from the front door differ by less than this are used alike. */
const ALIKE_M = 1.5;
/** Nobody minds walking back this far in the dark. */
const TWO_ENDS_M = 3;

/** Whether a plate is within reach of an entrance of a room, on either side of it. */
export function isAtEntrance(plan: Plan, room: Room, { kind, ways, beyond }: Entrance, plate: Switch): boolean {
  const view = storeyView(plan, room.storey);
  if (storeyOf(wholePlan(plan), plate).id !== view.storey.id) return false;
  const isNear = ways.some(
    ({ point, hinge = point, reachM }) => distanceToSegment(point, hinge, plate.position) <= reachM + LEEWAY_M,
  );
  if (!isNear) return false;
  const own = roomOfPlate(view, plate)?.id;
  return own === room.id || (kind !== 'stairs' && own === beyond?.id);
}

export const roomOfPlate = (view: StoreyView, { position, rotation }: Switch): Room | undefined =>
  roomAt(view.rooms, along2(position, rotate2([1, 0], rotation), PLATE_M), PLATE_M);

/** The way in from the front door, with any that are as short. All of them, where the front door is not known. */
export function mainEntrances(plan: Plan, room: Room): Entrance[] {
  const entrances = entrancesOf(plan, room);
  return entrances.filter(({ walkM }) => walkM <= entrances[0].walkM + ALIKE_M);
}

/** Whether one of the plates is at the way into a room, or into the open plan that it is a part of. */
export function isAtWayIn(plan: Plan, room: Room, plates: Switch[], passed: Room[] = []): boolean {
  return mainEntrances(plan, room).some((entrance) => {
    const { kind, beyond } = entrance;
    if (plates.some((plate) => isAtEntrance(plan, room, entrance, plate))) return true;
    return (
      kind === 'open-plan' &&
      beyond !== undefined &&
      !passed.includes(beyond) &&
      isAtWayIn(plan, beyond, plates, [...passed, room])
    );
  });
}

const PASSED_THROUGH: RoomKind[] = ['hall', 'stairs', 'living', 'kitchen', 'dining', 'other'];

/** The entrance that people leave by when they go through a room, if that is far from a place where they came in. */
export function farEndOf(plan: Plan, room: Room, from: Xy): Entrance | undefined {
  const kind = roomKind(plan, room);
  const [wayIn, ...others] = entrancesOf(plan, room);
  const leadsOn = ({ beyond, kind: how }: Entrance): boolean => {
    if (kind === 'hall' || kind === 'stairs') return true;
    if (!beyond || beyond.roofless) return false;
    const next = roomKind(plan, beyond);
    if (!PASSED_THROUGH.includes(kind)) return how === 'door' && next === 'hall';
    // From one half of an open plan, the switches of the other are in sight.
    return how === 'open-plan' ? next === 'hall' && wayIn.kind !== how : next !== 'store' && next !== 'bath';
  };
  const awayM = ({ ways }: Entrance): number => Math.min(...ways.map(({ point }) => distance2(point, from)));
  const far = others.filter((entrance) => leadsOn(entrance) && awayM(entrance) >= TWO_ENDS_M);
  return far.length && !room.roofless ? leastBy(far, (entrance) => -awayM(entrance)) : undefined;
}
