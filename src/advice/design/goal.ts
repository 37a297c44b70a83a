import { ceilingAt } from '../../plan/ceiling.ts';
import { findRecord, nameOf, roomAt } from '../../plan/lookup.ts';
import type { Room, RoomKind } from '../../plan/records/room.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { storeyView, type StoreyView, wholePlan } from '../../plan/storey-view.ts';
import { storeyOf, storeyOfRef } from '../../plan/storeys.ts';
import { treadsOf } from '../../plan/treads.ts';
import { left2, scale2, type Vec2 } from '../../plan/vector.ts';
import { packProbes, type Probes, raisedProbes } from '../../solver/probes.ts';
import { roomGrid } from '../../solver/room-grid.ts';
import { allAreas, type Area, areaCentre, areaRef, areaRoom, findArea, isUpright, uprightNormal } from '../areas.ts';
import { hasFloor } from '../floor-area.ts';
import { type Frame, frameAlong, frameOf, frameOutline, lengthwise } from '../frame.ts';
import { roomKind } from '../room-kind.ts';
import { judgeRoom } from '../room-verdict.ts';
import { areaGrid, type Sample } from '../samples.ts';
import { endsOf, flightLineOf, stairsName } from '../stairs/flight.ts';
import { judgeStairs, stairsUniformityLimit } from '../stairs/stairs-verdict.ts';
import { treadGrid } from '../stairs/tread-grid.ts';
import { roomTargetLux, stairsTargetLux } from '../targets.ts';
import { judgeArea, uniformityLimit } from '../verdict.ts';
import { halvesOf } from './halves.ts';
import { borderOf, NO_RIM, type Rim, rimOf } from './rim.ts';

export interface GoalRef extends RecordRef {
  list: 'taskAreas' | 'verticalAreas' | 'stairs' | 'rooms';
}

/** A task area, stairs or a room, as something to be lit. It is in the space of its storey. */
export interface Goal {
  ref: GoalRef;
  name: string;
  storey: Storey;
  area?: Area;
  stairs?: Stairs;
  /** An area or stairs, whose light must be even too. */
  isTask: boolean;
  upright: boolean;
  room: Room;
  /** Stated, or guessed from the room's name or furniture. */
  roomKind: RoomKind;
  /** More than `room` where an area lies across open plan, or stairs lead to other rooms. */
  rooms: Room[];
  outline: Vec2[];
  /** For an upright area, `across` is the way that it faces. */
  frame: Frame;
  heightM: number;
  samples: Sample[];
  rim: Rim;
  /** Of a room, whose mean alone would let one of them stay dark. Indices of `samples`. */
  halves: number[][];
  targetLux: number;
  minUniformity: number;
}

function roomGoal(plan: StoreyView, room: Room): Goal {
  const probes = roomGrid(plan, room);
  const samples = Array.from({ length: probes.length / 6 }, (_, i): Sample => ({
    position: [probes[6 * i], probes[6 * i + 1], probes[6 * i + 2]],
    normal: [0, 0, 1],
  }));
  const heightM = samples[0]?.position[2] ?? 0;
  const frame = frameOf(room.outline);
  return {
    ref: { list: 'rooms', id: room.id },
    name: nameOf(room),
    storey: plan.storey,
    isTask: false,
    upright: false,
    room,
    roomKind: roomKind(plan, room),
    rooms: [room],
    outline: room.outline,
    frame,
    heightM,
    samples,
    rim: borderOf(plan, room, heightM),
    halves: halvesOf(samples, frame),
    targetLux: hasFloor(plan, room) ? roomTargetLux(plan, room) : 0,
    minUniformity: 0,
  };
}

function areaGoal(plan: StoreyView, area: Area, room: Room): Goal {
  const { samples } = areaGrid(plan, area);
  const places = samples.map(({ position }) => position);
  const outline = isUpright(area) ? [area.from, area.to] : area.outline;
  return {
    ref: areaRef(area),
    name: nameOf(area),
    storey: plan.storey,
    area,
    isTask: true,
    upright: isUpright(area),
    room,
    roomKind: roomKind(plan, room),
    rooms: [...new Set([room, ...places.flatMap((point) => roomAt(plan.rooms, point, 0) ?? [])])],
    outline,
    frame: isUpright(area) ? frameAlong(outline, scale2(left2(uprightNormal(area)), -1)) : frameOf(outline),
    heightM: areaCentre(area)[2],
    samples,
    rim: isUpright(area) ? NO_RIM : rimOf(plan, area),
    halves: [],
    targetLux: area.targetLux,
    minUniformity: uniformityLimit(area),
  };
}

function stairsGoal(plan: StoreyView, stairs: Stairs): Goal | undefined {
  const { samples } = treadGrid(plan, stairs);
  const places = samples.map(({ position }) => position);
  const ends = endsOf(plan, stairs);
  const crossed = ends.flatMap(({ view }) => places.flatMap((point) => roomAt(view.rooms, point, 0) ?? []));
  const rooms = [...new Set([...crossed, ...ends.flatMap(({ room }) => room ?? [])])];
  if (!rooms.length || !samples.length) return undefined;
  const corners = treadsOf(stairs).flatMap(({ outline }) => outline);
  const frame = lengthwise(frameAlong(corners, flightLineOf(stairs).at(0, 0).heading));
  return {
    ref: { list: 'stairs', id: stairs.id },
    name: stairsName(plan, stairs),
    storey: plan.storey,
    stairs,
    isTask: true,
    upright: false,
    room: rooms[0],
    roomKind: roomKind(plan, rooms[0]),
    rooms,
    outline: frameOutline(frame),
    frame,
    heightM: stairs.height / 2,
    samples,
    rim: NO_RIM,
    halves: [],
    targetLux: stairsTargetLux(stairs),
    minUniformity: stairsUniformityLimit(stairs),
  };
}

/** Undefined when there is no such record, or it lies in no room. */
export function goalOf(plan: Plan, ref: GoalRef): Goal | undefined {
  const area = findArea(wholePlan(plan), ref);
  const view = storeyView(plan, area ? storeyOf(wholePlan(plan), area).id : storeyOfRef(wholePlan(plan), ref)?.id);
  const { list, id } = ref;
  if (list === 'rooms') {
    const room = findRecord(view, list, id);
    return room && roomGoal(view, room);
  }
  if (list === 'stairs') {
    const stairs = findRecord(view, list, id);
    return stairs && stairsGoal(view, stairs);
  }

  const room = area && areaRoom(view, area);
  return room && areaGoal(view, area, room);
}

/** On a balcony, with nothing overhead to fix a light to. */
export const isUnderSky = (view: StoreyView, { samples, rooms }: Goal): boolean =>
  rooms.every(({ roofless }) => roofless) && samples.every(({ position }) => !ceilingAt(view, position));

export function goalName(plan: Plan, { list, id }: GoalRef): string {
  const stairs = list === 'stairs' ? findRecord(plan, list, id) : undefined;
  return stairs
    ? stairsName(plan, stairs)
    : nameOf(findRecord(plan, list, id) ?? findArea(plan, { list, id }) ?? { id });
}

/** Its samples, and then those of its rim, in building space. Every array of a goal's lux is in this order. */
export const probesOf = ({ samples, rim, storey }: Goal): Probes =>
  raisedProbes(packProbes([...samples, ...rim.samples]), storey.elevation);

/** The part of a goal's lux that its verdict counts. */
export const withoutRim = ({ samples }: Goal, lux: Float32Array): Float32Array => lux.subarray(0, samples.length);

/** Everything with a target in some rooms: the rooms, their task areas, and the stairs that begin or end in them. */
export function goalsIn(plan: Plan, roomIds: ReadonlySet<string>): Goal[] {
  const refs: GoalRef[] = [
    ...allAreas(plan).map(areaRef),
    ...plan.stairs.map(({ id }) => ({ list: 'stairs', id }) as const),
    ...plan.rooms.filter(({ id }) => roomIds.has(id)).map(({ id }) => ({ list: 'rooms', id }) as const),
  ];
  return refs
    .flatMap((ref) => goalOf(plan, ref) ?? [])
    .filter(({ samples, targetLux }) => samples.length > 0 && targetLux > 0)
    .filter(({ stairs, room, rooms }) => (stairs ? rooms : [room]).some(({ id }) => roomIds.has(id)));
}

/** The verdict that the Rooms tab gives, from the lux at the goal's probes. */
export function judgeGoal(plan: Plan, goal: Goal, allLux: Float32Array): { met: boolean; summary: string } {
  const lux = withoutRim(goal, allLux);
  if (goal.stairs) return judgeStairs(plan, goal.stairs, lux);
  return goal.area ? judgeArea(plan, goal.area, lux) : judgeRoom(plan, goal.room, lux);
}
