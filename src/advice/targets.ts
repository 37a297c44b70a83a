import type { Furniture, FurnitureKind } from '../plan/records/furniture.ts';
import type { Room, RoomKind } from '../plan/records/room.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import type { TaskUse } from '../plan/records/task-area.ts';
import type { Plan } from '../plan/schema.ts';
import { storeyView, storeyViews } from '../plan/storey-view.ts';
import { roomKind } from './room-kind.ts';
import { entrancesOf } from './ways-in.ts';

// Maintained lux, from trade guides. Published schemes differ up to threefold, so each can be changed in the plan.

export const TASK_TARGETS: Record<TaskUse, { label: string; lux: number }> = {
  counter: { label: 'Counter', lux: 500 },
  desk: { label: 'Desk', lux: 500 },
  reading: { label: 'Reading', lux: 300 },
  dining: { label: 'Dining', lux: 150 },
  mirror: { label: 'Mirror', lux: 300 },
  picture: { label: 'Picture', lux: 150 },
  other: { label: 'Other', lux: 300 },
};

export const ROOM_TARGETS: Record<RoomKind, { label: string; lux: number }> = {
  living: { label: 'Living room', lux: 100 },
  kitchen: { label: 'Kitchen', lux: 150 },
  dining: { label: 'Dining room', lux: 150 },
  bedroom: { label: 'Bedroom', lux: 100 },
  bath: { label: 'Bathroom', lux: 200 },
  study: { label: 'Study', lux: 200 },
  hall: { label: 'Hall', lux: 100 },
  stairs: { label: 'Stairs', lux: 100 },
  store: { label: 'Store', lux: 100 },
  other: { label: 'Other', lux: 100 },
};

/** Minimum over mean. */
export const TASK_UNIFORMITY = 0.6;
export const STAIRS_UNIFORMITY = 0.4;
/** Out of doors at night, the eye needs less. */
const BALCONY_LUX = 50;

const TASK_NAMES: [RegExp, TaskUse][] = [
  [/counter|worktop|island|bench/i, 'counter'],
  [/desk/i, 'desk'],
  [/table/i, 'dining'],
  [/mirror/i, 'mirror'],
  [/picture|painting|poster/i, 'picture'],
  [/\bbed\b|sofa|chair|reading/i, 'reading'],
];

const FURNITURE_USES: Partial<Record<FurnitureKind, TaskUse>> = {
  'base-unit': 'counter',
  desk: 'desk',
  table: 'dining',
  mirror: 'mirror',
  picture: 'picture',
  bed: 'reading',
  sofa: 'reading',
  chair: 'reading',
};

const byName = <Value>(table: [RegExp, Value][], name: string): Value | undefined =>
  table.find(([pattern]) => pattern.test(name.normalize('NFC')))?.[1];

/** A flat roof: open to the sky, above the ground, with no room beside it and no stairs up to it. Nobody goes there. */
function isBareRoof(plan: Plan, room: Room): boolean {
  const view = storeyView(plan, room.storey);
  return (
    view.rooms.every(({ roofless }) => roofless) &&
    storeyViews(plan).some(({ storey }) => storey.elevation < view.storey.elevation) &&
    !entrancesOf(plan, room).some(({ kind }) => kind === 'stairs' || kind === 'door')
  );
}

export function usualRoomLux(plan: Plan, room: Room): number {
  if (!room.roofless || room.kind) return ROOM_TARGETS[roomKind(plan, room)].lux;
  return isBareRoof(plan, room) ? 0 : BALCONY_LUX;
}

export const roomTargetLux = (plan: Plan, room: Room): number => room.targetLux ?? usualRoomLux(plan, room);

export const stairsTargetLux = (stairs: Stairs): number => stairs.targetLux ?? ROOM_TARGETS.stairs.lux;

export const useFromName = (name: string): TaskUse => byName(TASK_NAMES, name) ?? 'other';

export const furnitureUse = (piece: Furniture): TaskUse => FURNITURE_USES[piece.kind] ?? useFromName(piece.name);
