import { leastBy } from '../plan/group.ts';
import { newId } from '../plan/lookup.ts';
import { distanceToSegment, edgesOf } from '../plan/polygon.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { Room } from '../plan/records/room.ts';
import type { Switch } from '../plan/records/switch.ts';
import type { TaskArea } from '../plan/records/task-area.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView } from '../plan/storey-view.ts';
import { distance2, lerp2, type Xy } from '../plan/vector.ts';
import { fromFrame } from './frame.ts';
import { footprintOf } from './furniture-space.ts';
import { gangsOf } from './gangs.ts';
import { roomOfPlate } from './room-ends.ts';
import { placeNear } from './switch-spot.ts';
import type { Entrance, WayIn } from './ways-in.ts';

/** Wider plates are rare, and nobody remembers which rocker is which. */
const MOST_GANGS = 4;

/** Somewhere to be switched from: in a room, within reach of any of some points. */
export interface Station {
  room: Room;
  ways: WayIn[];
}

export function withGang(plate: Switch, id: string, kind: Switch['kind']): Switch {
  if (plate.circuits.includes(id)) return plate;
  if (!plate.circuits.length) return { ...plate, kind, circuits: [id] };
  const gangs = kind === plate.kind ? {} : { gangs: [...(plate.gangs ?? []), { circuits: [id], kind }] };
  return { ...plate, circuits: [...plate.circuits, id], ...gangs };
}

/** The plates of a plan, as circuits are added to them. */
export class Plates {
  readonly changed = new Map<string, Switch>();

  constructor(public plan: Plan) {}

  /** At the first station that has a plate with a gang to spare, or a free wall. `towards` settles ties. */
  add(stations: Station[], id: string, kind: Switch['kind'], towards: Xy): Switch | undefined {
    for (const station of stations) {
      const plate = this.plateAt(station, id) ?? this.newPlate(station, towards);
      if (plate) return this.put(withGang(plate, id, kind));
    }
    return undefined;
  }

  plateAt(
    { room, ways }: Station,
    circuitId: string,
    isWanted: (plate: Switch) => boolean = () => true,
  ): Switch | undefined {
    const view = storeyView(this.plan, room.storey);
    const awayM = ({ position }: Switch): number =>
      Math.min(...ways.map(({ point, hinge = point, reachM }) => distanceToSegment(point, hinge, position) - reachM));
    const near = view.switches.filter(
      (plate) =>
        awayM(plate) <= 0 &&
        isWanted(plate) &&
        roomOfPlate(view, plate)?.id === room.id &&
        (plate.circuits.includes(circuitId) || gangsOf(view, plate).length < MOST_GANGS),
    );
    return near.length ? leastBy(near, awayM) : undefined;
  }

  put(plate: Switch): Switch {
    this.changed.set(plate.id, plate);
    const { switches } = this.plan;
    const index = switches.findIndex(({ id }) => id === plate.id);
    this.plan = { ...this.plan, switches: index < 0 ? [...switches, plate] : switches.with(index, plate) };
    return plate;
  }

  private newPlate({ room, ways }: Station, towards: Xy): Switch | undefined {
    const place = placeNear(storeyView(this.plan, room.storey), room, towards, [ways]);
    return place && { id: newId('switch'), name: '', kind: 'switch', circuits: [], ...place };
  }
}

/** From a counter's edge or a bed's head to its switch. */
const AT_HAND_M = 0.8;
const ALONG_COUNTER_M = 0.2;

/** A bathroom's or a balcony's switch may be on the dry side of its door; so may any, where the room has no wall for it. */
export function stationsAt(room: Room, { kind, ways, beyond }: Entrance): Station[] {
  const sides = beyond && kind !== 'stairs' ? [room, beyond] : [room];
  return (room.roofless ? sides.toReversed() : sides).map((side) => ({ room: side, ways }));
}

export function alongCounter({ outline }: TaskArea): WayIn[] {
  return edgesOf(outline).flatMap(([from, to]) => {
    const count = Math.ceil(distance2(from, to) / ALONG_COUNTER_M);
    return Array.from({ length: count }, (_, i) => ({ point: lerp2(from, to, i / count), reachM: AT_HAND_M }));
  });
}

export function besideBed(bed: Furniture): WayIn[] {
  const frame = footprintOf(bed);
  return [-1, 1].map((side) => ({
    point: fromFrame(frame, side * (frame.length / 2 + 0.2), frame.depth / 2),
    reachM: AT_HAND_M,
  }));
}
