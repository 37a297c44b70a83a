import { edited } from '../../../plan/editor.ts';
import { findRecord, newId } from '../../../plan/lookup.ts';
import type { Wall } from '../../../plan/records/wall.ts';
import type { Plan } from '../../../plan/schema.ts';
import { pointOnWall, projectOnWall, wallLength } from '../../../plan/wall-path.ts';
import { tidy } from '../follow/storey-change.ts';
import { ENDS, JOIN_M } from '../straight-runs.ts';
import { type Framework, jointWith } from './framework.ts';

/** A place where a wall that runs past several rooms could step: on the middle of the partition between two. */
export interface Cut {
  wall: Wall;
  atM: number;
}

/** The cuts that would free each of a room's walls from its neighbours, a list for each wall. */
export function cutsRound({ walls, rooms }: Framework, roomId: string): Cut[][] {
  const { sides = [], view } = rooms.find(({ room }) => room.id === roomId) ?? {};
  const cuts = sides.flatMap((own, i) =>
    own.walls.flatMap(({ wall }) =>
      [sides.at(i - 1), sides[(i + 1) % sides.length]].flatMap((next) => {
        const joint = next?.walls
          .flatMap((across) => ENDS.map((end) => jointWith(across.wall, end, wall)))
          .find(Boolean);
        const atM = joint && !wall.arc ? projectOnWall(wall, joint).offset : 0;
        const isInOpening = view?.openings.some(
          ({ wall: id, offset, width }) => id === wall.id && atM > offset && atM < offset + width,
        );
        return Math.min(atM, wallLength(wall) - atM) > wall.thickness && !isInOpening ? { wall, atM } : [];
      }),
    ),
  );
  return walls.flatMap(({ wall }) =>
    cuts.some((cut) => cut.wall === wall) ? [cuts.filter((cut) => cut.wall === wall)] : [],
  );
}

/** The same home, with those walls in pieces. */
export const withCuts = (plan: Plan, cuts: readonly Cut[]): Plan =>
  edited(plan, (draft) => {
    // From the far end, so that the first piece keeps the wall's id and its distances.
    for (const { wall, atM } of cuts.toSorted((a, b) => b.atM - a.atM)) {
      const first = findRecord(draft, 'walls', wall.id);
      if (!first || wallLength(first) - atM < JOIN_M) continue;
      const rest: Wall = { ...wall, id: newId('wall'), from: tidy(pointOnWall(wall, atM).point), to: [...first.to] };
      first.to = [...rest.from];
      draft.walls.push(rest);
      for (const opening of draft.openings)
        if (opening.wall === wall.id && opening.offset >= atM)
          Object.assign(opening, { wall: rest.id, offset: opening.offset - atM });
    }
  });
