import { ceilingAt, ceilingPlanes } from '../../plan/ceiling.ts';
import { findRecord, nameOf, roomAt } from '../../plan/lookup.ts';
import { clipToHalfPlane, edgesOf } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { storeyView, type StoreyView, wholePlan } from '../../plan/storey-view.ts';
import { storeyOfRef } from '../../plan/storeys.ts';
import { treadsOf } from '../../plan/treads.ts';
import { atHeight, dot2, left2, lerp2, scale2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { packProbes, type Probes, raisedProbes } from '../../solver/probes.ts';
import { roomGrid } from '../../solver/room-grid.ts';
import { areaCentre, areaRoom, isUpright, uprightNormal, type Area } from '../areas.ts';
import { hasFloor } from '../floor-area.ts';
import { type Frame, frameAlong, frameOf, frameOutline, lengthwise } from '../frame.ts';
import { areaGrid, type Sample } from '../samples.ts';
import { endsOf, flightLineOf, stairsName } from '../stairs/flight.ts';
import { stairsUniformityLimit } from '../stairs/stairs-verdict.ts';
import { treadGrid } from '../stairs/tread-grid.ts';
import { roomTargetLux, stairsTargetLux } from '../targets.ts';
import { uniformityLimit } from '../verdict.ts';
import { halvesOf } from './halves.ts';
import { NO_RIM, rimOf, type Rim } from './rim.ts';
import { gablesOf } from './slopes.ts';

export interface GoalRef extends RecordRef {
  list: 'taskAreas' | 'verticalAreas' | 'stairs' | 'rooms';
}

/** A task area, stairs or a room, as something to be lit. It is in the space of its storey. */
export interface Goal {
  name: string;
  storey: Storey;
  area?: Area;
  stairs?: Stairs;
  /** An area or stairs, whose light must be even too. */
  isTask: boolean;
  upright: boolean;
  room: Room;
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
  /** The ways across a room's ridges. */
  gables: Vec2[];
  /** The points that rows of fixtures should span. */
  spanned: Vec3[];
  targetLux: number;
  minUniformity: number;
}

/** Rows of fixtures are spread over the part of a room that is at least this high. */
const USABLE_HEIGHT_M = 1.5;

function usablePart(room: Room): Vec2[] {
  const part = ceilingPlanes(room).reduce((outline, { level, gradient }) => {
    const steepness = dot2(gradient, gradient);
    return steepness
      ? clipToHalfPlane(outline, scale2(gradient, (USABLE_HEIGHT_M - level) / steepness), gradient)
      : outline;
  }, room.outline);
  return part.length > 2 ? part : room.outline;
}

function roomGoal(plan: StoreyView, room: Room): Goal {
  const probes = roomGrid(plan, room);
  const samples = Array.from({ length: probes.length / 6 }, (_, i): Sample => ({
    position: [probes[6 * i], probes[6 * i + 1], probes[6 * i + 2]],
    normal: [0, 0, 1],
  }));
  const heightM = samples[0]?.position[2] ?? 0;
  const [outline, whole] = [usablePart(room), frameOf(room.outline)];
  return {
    name: nameOf(room),
    storey: plan.storey,
    isTask: false,
    upright: false,
    room,
    rooms: [room],
    outline: room.outline,
    frame: outline === room.outline ? whole : lengthwise(frameAlong(outline, whole.along)),
    heightM,
    samples,
    rim: NO_RIM,
    halves: halvesOf(samples, whole),
    gables: gablesOf(room),
    spanned: edgesOf(outline).flatMap(([from, to]) => [0.01, 0.99].map((t) => atHeight(lerp2(from, to, t), heightM))),
    targetLux: hasFloor(plan, room) ? roomTargetLux(room) : 0,
    minUniformity: 0,
  };
}

function areaGoal(plan: StoreyView, area: Area, room: Room): Goal {
  const { samples } = areaGrid(plan, area);
  const spanned = samples.map(({ position }) => position);
  const outline = isUpright(area) ? [area.from, area.to] : area.outline;
  return {
    name: nameOf(area),
    storey: plan.storey,
    area,
    isTask: true,
    upright: isUpright(area),
    room,
    rooms: [...new Set([room, ...spanned.flatMap((point) => roomAt(plan.rooms, point, 0) ?? [])])],
    outline,
    frame: isUpright(area) ? frameAlong(outline, scale2(left2(uprightNormal(area)), -1)) : frameOf(outline),
    heightM: areaCentre(area)[2],
    samples,
    rim: isUpright(area) ? NO_RIM : rimOf(plan, area),
    halves: [],
    gables: [],
    spanned,
    targetLux: area.targetLux,
    minUniformity: uniformityLimit(area),
  };
}

function stairsGoal(plan: StoreyView, stairs: Stairs): Goal | undefined {
  const { samples } = treadGrid(plan, stairs);
  const spanned = samples.map(({ position }) => position);
  const ends = endsOf(plan, stairs);
  const crossed = ends.flatMap(({ view }) => spanned.flatMap((point) => roomAt(view.rooms, point, 0) ?? []));
  const rooms = [...new Set([...crossed, ...ends.flatMap(({ room }) => room ?? [])])];
  if (!rooms.length || !samples.length) return undefined;
  const corners = treadsOf(stairs).flatMap(({ outline }) => outline);
  const frame = lengthwise(frameAlong(corners, flightLineOf(stairs).at(0, 0).heading));
  return {
    name: stairsName(plan, stairs),
    storey: plan.storey,
    stairs,
    isTask: true,
    upright: false,
    room: rooms[0],
    rooms,
    outline: frameOutline(frame),
    frame,
    heightM: stairs.height / 2,
    samples,
    rim: NO_RIM,
    halves: [],
    gables: [],
    spanned,
    targetLux: stairsTargetLux(stairs),
    minUniformity: stairsUniformityLimit(stairs),
  };
}

/** Undefined when there is no such record, or it lies in no room. */
export function goalOf(plan: Plan, ref: GoalRef): Goal | undefined {
  const view = storeyView(plan, storeyOfRef(wholePlan(plan), ref)?.id);
  const { list, id } = ref;
  if (list === 'rooms') {
    const room = findRecord(view, list, id);
    return room && roomGoal(view, room);
  }
  if (list === 'stairs') {
    const stairs = findRecord(view, list, id);
    return stairs && stairsGoal(view, stairs);
  }
  const area = findRecord(view, list, id);
  const room = area && areaRoom(view, area);
  return room && areaGoal(view, area, room);
}

/** On a balcony, with nothing overhead to fix a light to. */
export const isUnderSky = (view: StoreyView, { samples, rooms }: Goal): boolean =>
  rooms.every(({ roofless }) => roofless) && samples.every(({ position }) => !ceilingAt(view, position));

export function goalName(plan: Plan, { list, id }: GoalRef): string {
  const stairs = list === 'stairs' ? findRecord(plan, list, id) : undefined;
  return stairs ? stairsName(plan, stairs) : nameOf(findRecord(plan, list, id) ?? { id });
}

/** Its samples, and then those of its rim, in building space. Every array of a goal's lux is in this order. */
export const probesOf = ({ samples, rim, storey }: Goal): Probes =>
  raisedProbes(packProbes([...samples, ...rim.samples]), storey.elevation);

/** The part of a goal's lux that its verdict counts. */
export const withoutRim = ({ samples }: Goal, lux: Float32Array): Float32Array => lux.subarray(0, samples.length);
