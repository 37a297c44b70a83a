import { buildGeometry } from '../geometry/build.ts';
import { leastBy } from '../plan/group.ts';
import { findRecord, nameOf, newId, roomAt } from '../plan/lookup.ts';
import { interiorPoint } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import type { Switch } from '../plan/records/switch.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, type StoreyView, wholePlan } from '../plan/storey-view.ts';
import { storeyOf } from '../plan/storeys.ts';
import { distance2, type Xy } from '../plan/vector.ts';
import { installedFixtures } from './installed.ts';
import { endsOf, type StairsEnd } from './stairs/flight.ts';
import { stairsOfCircuit } from './stairs/stairs-lights.ts';
import { storeyField } from './storey-names.ts';
import { switchesOf } from './switch-names.ts';
import { facesOf, placeForSwitch } from './walls.ts';
import { byStairs, type WayIn, waysInto } from './ways-in.ts';

/** In its storey's space. It names the storey in a plan that has several. */
export type SwitchPlace = Pick<Switch, 'position' | 'rotation' | 'storey'>;

/** A switch further than this from the end of stairs is not at it. */
const AT_END_M = 2.5;

function placeNear(view: StoreyView, room: Room, lights: Xy, waysIn?: WayIn[][]): SwitchPlace | undefined {
  const place = placeForSwitch(view, buildGeometry(view), room, lights, waysIn);
  return place && { ...place, ...storeyField(view) };
}

/** Where people come into a room. Undefined when nothing leads into it, or no wall is free there. */
export const placeByEntrance = (plan: Plan, room: Room, lights: Xy): SwitchPlace | undefined =>
  placeNear(storeyView(plan, room.storey), room, lights);

export const hasWayIn = (plan: Plan, room: Room): boolean =>
  waysInto(plan, room, facesOf(buildGeometry(storeyView(plan, room.storey)), room)).length > 0;

/** For a room with no way in: a guess, which whoever offers it has to own to. */
export const placeByLights = (plan: Plan, room: Room, [x, y]: Xy): SwitchPlace | undefined =>
  placeNear(storeyView(plan, room.storey), room, [x, y], [[{ point: [x, y], reachM: Infinity }]]);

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
  /** Its luminaires can be dimmed, and are not too many for one dimmer. */
  isDimmed: boolean;
}

/** The plates for some circuits of a plan that holds their fixtures. One with the id of a plate that is there replaces it. */
export function switchesFor(plan: Plan, circuits: CircuitToSwitch[]): Switch[] {
  const plates = new Map<string, Switch>();
  for (const { id, roomId, stairsId, isDimmed } of circuits) {
    const [room, stairs] = [findRecord(plan, 'rooms', roomId), findRecord(plan, 'stairs', stairsId)];
    const centre = room && interiorPoint(room.outline);
    const places = stairs
      ? endsOf(plan, stairs).map(placeAtEnd)
      : [room && centre && (placeByEntrance(plan, room, centre) ?? placeByLights(plan, room, centre))];
    for (const place of places.filter((found) => found !== undefined)) {
      const key = `${place.storey} ${place.position.join()}`;
      const plate = plates.get(key) ?? { id: newId('switch'), name: '', kind: 'dimmer', circuits: [], ...place };
      plates.set(key, { ...plate, kind: isDimmed ? plate.kind : 'switch', circuits: [...plate.circuits, id] });
    }
  }
  return [...plates.values()];
}
