import { freeName } from '../../plan/names.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Furniture, FurnitureKind } from '../../plan/records/furniture.ts';
import type { Room, RoomKind } from '../../plan/records/room.ts';
import type { Guesses } from './guesses.ts';

/** A shorter "sofa" is an armchair, and a shorter "bath" a mat or a towel. */
const SHORTEST_M: Partial<Record<FurnitureKind, number>> = { sofa: 1.2, bath: 1, bed: 1 };

/** Undefined where the furniture tells nothing, or tells of two rooms. */
function useOf(pieces: Furniture[]): [name: string, RoomKind] | undefined {
  const has = (...kinds: FurnitureKind[]): boolean =>
    pieces.some(({ kind, size }) => kinds.includes(kind) && Math.max(size[0], size[1]) >= (SHORTEST_M[kind] ?? 0));
  // A stove by a sofa, with no kitchen around it, heats the room.
  const cooks = has('hob') && (!has('sofa') || has('sink', 'base-unit', 'wall-unit'));
  if ([has('bath', 'shower', 'toilet'), has('bed'), cooks].filter(Boolean).length > 1) return undefined;
  if (has('bath', 'shower')) return ['Bathroom', 'bath'];
  if (has('toilet')) return ['Toilet', 'bath'];
  if (has('bed')) return ['Bedroom', 'bedroom'];
  if (cooks) return [has('sofa') ? 'Kitchen and living room' : 'Kitchen', 'kitchen'];
  return has('sofa') ? ['Living room', 'living'] : undefined;
}

/** Gives rooms that the file leaves unnamed the name and kind that their furniture makes plain. `all` hold the names that are taken. */
export function nameByFurniture(unnamed: Room[], furniture: Furniture[], all: Room[], guesses: Guesses): void {
  const piecesNear = indexByPlace(furniture, ({ position }) => [position]);
  for (const room of unnamed.filter(({ roofless }) => !roofless)) {
    const use = useOf(
      piecesNear(room.outline, 0).filter(
        ({ storey, position }) => storey === room.storey && containsPoint(room.outline, position),
      ),
    );
    if (!use) continue;
    const name = freeName(use[0], all);
    guesses.rename(room.name, name, room.storey);
    guesses.note('namedRoom', name, room.storey);
    Object.assign(room, { name, kind: use[1] });
  }
}

/** A file names stairs after their model, which does not tell one flight from another. */
export const stairsName = (upperStorey: string, others: { name?: string }[]): string =>
  freeName(`Stairs to ${upperStorey}`, others);
