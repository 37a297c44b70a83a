import { gapToOutline } from '../geometry/solids.ts';
import { groupBy, leastBy } from '../plan/group.ts';
import { findRecord, nameOf, roomAt } from '../plan/lookup.ts';
import { containsPoint, interiorPoint } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import type { Switch } from '../plan/records/switch.ts';
import type { TaskArea } from '../plan/records/task-area.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, wholePlan } from '../plan/storey-view.ts';
import { storeyOf } from '../plan/storeys.ts';
import { distance2, type Vec2, type Xy } from '../plan/vector.ts';
import { distanceToPiece } from './furniture-space.ts';
import { alongCounter, besideBed, Plates, type Station, stationsAt, withGang } from './plates.ts';
import { farEndOf, isAtWayIn } from './room-ends.ts';
import { roomKind } from './room-kind.ts';

import { allAreas, areaRoom, isUpright } from './areas.ts';
import { groupFixtures, type Installed, installedFixtures } from './installed.ts';
import { endsOf, type StairsEnd } from './stairs/flight.ts';
import { stairsOfCircuit } from './stairs/stairs-lights.ts';
import { switchesOf } from './switch-names.ts';
import { placeNear, type SwitchPlace } from './switch-spot.ts';
import { useFromName } from './targets.ts';
import { byStairs, entrancesOf } from './ways-in.ts';

export type { SwitchPlace };

/** A switch further than this from the end of stairs is not at it. */
const AT_END_M = 2.5;

/** Where people come into a room. Undefined when nothing leads into it, or no wall is free there. */
export const placeByEntrance = (plan: Plan, room: Room, lights: Xy): SwitchPlace | undefined =>
  placeNear(storeyView(plan, room.storey), room, lights);

export const hasWayIn = (plan: Plan, room: Room): boolean => entrancesOf(plan, room).length > 0;

/** Why `placeByEntrance` has no place. */
export function whyNoPlace(plan: Plan, room: Room): string {
  return hasWayIn(plan, room)
    ? `There is no free wall within reach of the way into ${nameOf(room)}.`
    : `The plan shows no door or stairs into ${nameOf(room)}.`;
}

export const placeAtEnd = ({ view, room, point }: StairsEnd): SwitchPlace | undefined =>
  room && placeNear(view, room, point, [[byStairs(point)]]);

/** The ends of stairs at which a circuit cannot be switched yet. */
export function unswitchedEnds(plan: Plan, stairs: Stairs, circuitId: string): StairsEnd[] {
  const ends = endsOf(plan, stairs);
  const served = switchesOf(plan, circuitId).flatMap((control) => {
    const onItsStorey = ends.filter(({ view }) => view.storey.id === storeyOf(wholePlan(plan), control).id);
    const awayM = ({ point }: StairsEnd): number => distance2(point, control.position);
    const end = onItsStorey.length ? leastBy(onItsStorey, awayM) : undefined;
    // In a wide hall, the nearest wall may be further off.
    return end && (awayM(end) < AT_END_M || roomAt(end.view.rooms, control.position) === end.room) ? end : [];
  });
  return ends.filter((end) => end.room && !served.includes(end));
}

/**
 * Where a circuit's next switch belongs: at an end of its stairs that has none, or else by the entrance of a room
 * that it lights, on a storey with no switch for it if there is one. In words, why there is no place; undefined for a circuit with no light in a room.
 */
export function placeForCircuit(plan: Plan, circuitId: string): SwitchPlace | string | undefined {
  const whole = wholePlan(plan);
  const stairs = stairsOfCircuit(whole, circuitId);
  const end = stairs && unswitchedEnds(whole, stairs, circuitId).at(0);
  if (end) return placeAtEnd(end) ?? `There is no free wall within reach of the ${end.name} of the stairs.`;
  const switched = new Set(switchesOf(whole, circuitId).map((control) => storeyOf(whole, control).id));
  const lights = installedFixtures(whole).filter(({ fixture, room }) => fixture.circuit === circuitId && room);
  const light = lights.find(({ storey }) => !switched.has(storey.id)) ?? lights.at(0);
  return light?.room && (placeByEntrance(whole, light.room, light.fixture.position) ?? whyNoPlace(whole, light.room));
}

/** A circuit of a design, and what it lights. */
export interface CircuitToSwitch {
  id: string;
  roomId: string;
  /** The room's `main` light is two-way where the room has two ends. Any `other` is switched beside it at the way in. */
  purpose: 'main' | 'counter' | 'stairs' | 'bedside' | 'other';
  stairsId?: string;
  /** Its luminaires can be dimmed, and are not too many for one dimmer. A second end gets a plain switch. */
  isDimmed: boolean;
}

function switchRoom(plates: Plates, plan: Plan, room: Room, circuits: CircuitToSwitch[], lights: Installed[]): void {
  const view = storeyView(plan, room.storey);
  const middle = interiorPoint(room.outline);
  const entrances = entrancesOf(plan, room);
  const wayIn = entrances.at(0)?.ways[0].point ?? middle;
  const stations = entrances.flatMap((entrance) => stationsAt(room, entrance));
  const anywhere = (own: Room, point: Vec2): Station => ({ room: own, ways: [{ point, reachM: Infinity }] });

  function atWayIn(id: string, kind: Switch['kind']): Switch | undefined {
    // Where bathrooms are switched from outside, the plate is there already.
    const isItsOwn = (plate: Switch): boolean =>
      Boolean(plate.existing) && plate.circuits.every((other) => circuits.some((own) => own.id === other));
    const isOutside = roomKind(plan, room) === 'bath' && stations.length > 1 && !plates.plateAt(stations[0], id);
    const old = isOutside ? plates.plateAt(stations[1], id, isItsOwn) : undefined;
    return old
      ? plates.put(withGang(old, id, kind))
      : plates.add([...stations, anywhere(room, wayIn)], id, kind, middle);
  }

  function nearest<Item>(items: Item[], circuitId: string, awayM: (item: Item, point: Xy) => number): Item[] {
    const own = lights.filter(({ fixture }) => fixture.circuit === circuitId);
    return items.length
      ? [...new Set(own.map(({ fixture }) => leastBy(items, (item) => awayM(item, fixture.position))))]
      : [];
  }

  const counters = allAreas(view).filter(
    (area): area is TaskArea =>
      !isUpright(area) && (area.use ?? useFromName(area.name)) === 'counter' && areaRoom(view, area) === room,
  );
  const beds = view.furniture.filter(({ kind, position }) => kind === 'bed' && containsPoint(room.outline, position));

  for (const { id, purpose, stairsId, isDimmed } of circuits.toSorted(
    (a, b) => Number(b.purpose === 'main') - Number(a.purpose === 'main'),
  )) {
    const kind = isDimmed ? 'dimmer' : 'switch';
    const stairs = findRecord(plan, 'stairs', stairsId);
    if (stairs) {
      for (const { room: own, point } of endsOf(plan, stairs))
        if (own) plates.add([{ room: own, ways: [byStairs(point)] }, anywhere(own, point)], id, 'switch', point);
      continue;
    }
    const lit =
      purpose === 'counter' ? nearest(counters, id, ({ outline }, point) => gapToOutline(outline, point)) : [];
    const atCounter = lit.length ? plates.add([{ room, ways: lit.flatMap(alongCounter) }], id, kind, wayIn) : undefined;
    const first = atCounter ?? atWayIn(id, kind);
    const farEnd = first && purpose === 'main' ? farEndOf(plan, room, first.position) : undefined;
    if (farEnd) plates.add(stationsAt(room, farEnd), id, 'switch', middle);
    if (purpose === 'bedside')
      for (const bed of nearest(beds, id, distanceToPiece))
        plates.add([{ room, ways: besideBed(bed) }], id, 'switch', wayIn);
  }

  // A room with nothing but its counter's lights must still not be entered in the dark.
  const own = circuits.find(({ stairsId }) => stairsId === undefined);
  const working = lights.flatMap(({ fixture }) => switchesOf(plates.plan, fixture.circuit ?? ''));
  if (own && entrances.length && !isAtWayIn(plan, room, working)) atWayIn(own.id, 'switch');
}

/**
 * The plates for some circuits of a plan that holds their fixtures: at the handle side of the way in from the front door,
 * two-way where a room or stairs have two ends, a counter's at the counter and a bed's at the bed too. A plate that is there
 * gains gangs before a new one is added, and keeps its id. In a room for which `hasWayIn` is false, the place is a guess.
 */
export function switchesFor(plan: Plan, circuits: CircuitToSwitch[]): Switch[] {
  const whole = wholePlan(plan);
  const plates = new Plates(whole);
  const lightsIn = groupFixtures(whole, ({ room }) => room?.id);
  for (const [roomId, own] of groupBy(circuits, (circuit) => circuit.roomId)) {
    const room = findRecord(whole, 'rooms', roomId);
    if (room) switchRoom(plates, whole, room, own, lightsIn(roomId));
  }
  return [...plates.changed.values()];
}
