import { kindFromFurniture } from '../../advice/room-kind.ts';
import { freeName } from '../../plan/names.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Guesses } from './guesses.ts';

/** Gives rooms that the file leaves unnamed the name and kind that their furniture makes plain. `all` hold the names that are taken. */
export function nameByFurniture(
  unnamed: Room[],
  furniture: Furniture[],
  all: Room[],
  guesses: Guesses,
  storeyId?: string,
): void {
  const piecesNear = indexByPlace(furniture, ({ position }) => [position]);
  for (const room of unnamed.filter(({ roofless }) => !roofless)) {
    const use = kindFromFurniture(
      piecesNear(room.outline, 0).filter(
        ({ storey, position }) => storey === room.storey && containsPoint(room.outline, position),
      ),
    );
    if (!use) continue;
    const name = freeName(use.name, all);
    guesses.rename(room.name, name, room.storey ?? storeyId);
    guesses.note('namedRoom', name, room.storey ?? storeyId, room.outline);
    Object.assign(room, { name, kind: use.kind });
  }
}

/** A file names stairs after their model, which does not tell one flight from another. */
export const stairsName = (upperStorey: string, others: { name?: string }[]): string =>
  freeName(`Stairs to ${upperStorey}`, others);
