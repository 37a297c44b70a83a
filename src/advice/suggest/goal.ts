import { findRecord, nameOf, roomAt } from '../../plan/lookup.ts';
import { edgesOf } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { atHeight, left2, lerp2, scale2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import { packProbes, type Probes } from '../../solver/probes.ts';
import { roomGrid } from '../../solver/room-grid.ts';
import { areaCentre, areaRoom, isUpright, uprightNormal, type Area } from '../areas.ts';
import { frameAlong, frameOf, type Frame } from '../frame.ts';
import { areaGrid, type Sample } from '../samples.ts';
import { roomTargetLux } from '../targets.ts';
import { uniformityLimit } from '../verdict.ts';
import { NO_RIM, rimOf, type Rim } from './rim.ts';

export interface GoalRef extends RecordRef {
  list: 'taskAreas' | 'verticalAreas' | 'rooms';
}

/** A task area or a room, as something to be lit. */
export interface Goal {
  name: string;
  /** Absent for a room. */
  area?: Area;
  upright: boolean;
  room: Room;
  /** More than `room` where an area lies across open plan. */
  rooms: Room[];
  outline: Vec2[];
  /** For an upright area, `across` is the way that it faces. */
  frame: Frame;
  heightM: number;
  samples: Sample[];
  rim: Rim;
  /** The points that rows of fixtures should span. */
  spanned: Vec3[];
  targetLux: number;
  minUniformity: number;
}

function roomGoal(plan: Plan, room: Room): Goal {
  const probes = roomGrid(plan, room);
  const samples = Array.from({ length: probes.length / 6 }, (_, i): Sample => ({
    position: [probes[6 * i], probes[6 * i + 1], probes[6 * i + 2]],
    normal: [0, 0, 1],
  }));
  const heightM = samples[0]?.position[2] ?? 0;
  return {
    name: nameOf(room),
    upright: false,
    room,
    rooms: [room],
    outline: room.outline,
    frame: frameOf(room.outline),
    heightM,
    samples,
    rim: NO_RIM,
    spanned: edgesOf(room.outline).flatMap(([from, to]) =>
      [0.01, 0.99].map((t) => atHeight(lerp2(from, to, t), heightM)),
    ),
    targetLux: roomTargetLux(room),
    minUniformity: 0,
  };
}

function areaGoal(plan: Plan, area: Area, room: Room): Goal {
  const { samples } = areaGrid(plan, area);
  const spanned = samples.map(({ position }) => position);
  const outline = isUpright(area) ? [area.from, area.to] : area.outline;
  return {
    name: nameOf(area),
    area,
    upright: isUpright(area),
    room,
    rooms: [...new Set([room, ...spanned.flatMap((point) => roomAt(plan.rooms, point, 0) ?? [])])],
    outline,
    frame: isUpright(area) ? frameAlong(outline, scale2(left2(uprightNormal(area)), -1)) : frameOf(outline),
    heightM: areaCentre(area)[2],
    samples,
    rim: isUpright(area) ? NO_RIM : rimOf(plan, area),
    spanned,
    targetLux: area.targetLux,
    minUniformity: uniformityLimit(area),
  };
}

/** Undefined when there is no such record, or the area lies in no room. */
export function goalOf(plan: Plan, { list, id }: GoalRef): Goal | undefined {
  if (list === 'rooms') {
    const room = findRecord(plan, list, id);
    return room && roomGoal(plan, room);
  }
  const area = findRecord(plan, list, id);
  const room = area && areaRoom(plan, area);
  return room && areaGoal(plan, area, room);
}

/** Its samples, and then those of its rim. Every array of a goal's lux is in this order. */
export const probesOf = ({ samples, rim }: Goal): Probes => packProbes([...samples, ...rim.samples]);

/** The part of a goal's lux that its verdict counts. */
export const withoutRim = ({ samples }: Goal, lux: Float32Array): Float32Array => lux.subarray(0, samples.length);
