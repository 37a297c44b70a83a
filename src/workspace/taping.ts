import { atom } from 'nanostores';
import { closureOf } from '../geometry/edits/refit/closing.ts';
import { TAPE_ROUNDING_M, withRoomTaped } from '../geometry/edits/refit/taping.ts';
import { type RoomSide, runsThatWay, sidesOfRoom, type Tapes, tapesOf } from '../geometry/rooms/sides.ts';
import { findRecord, nameOf, referredIn } from '../plan/lookup.ts';
import { formatLength } from '../plan/units.ts';
import { scale2 } from '../plan/vector.ts';
import { titleOf } from './describe.ts';
import { editor, plan } from './document.ts';
import { attempt, notify } from './notices.ts';
import { activeStorey } from './storey.ts';

/** The side whose length is being typed, for Plan to point out. */
export const sideInFocus = atom<RoomSide | null>(null);

/** Gives a room its taped lengths as one step, and says what else changed. It may throw an `InputError`. */
export function tapeRoom(roomId: string, tapes: Tapes): void {
  const { plan: taped, notes } = withRoomTaped(plan.get(), roomId, tapes);
  editor.edit(`Tape ${titleOf(taped, { list: 'rooms', id: roomId })}`, (draft) => Object.assign(draft, taped));
  if (notes.length) notify({ tone: 'info', text: notes.join(' ') });
}

/** The same for one side. The room's other tapes hold, unless they say otherwise of that side. */
export function tapeSide(roomId: string, index: number, lengthM: number): void {
  const { walls } = activeStorey.get();
  for (const room of referredIn(activeStorey.get(), 'rooms', { list: 'rooms', id: roomId })) {
    const sides = sidesOfRoom(room, walls);
    const tapes = tapesOf(room, sides).with(index, lengthM);
    const closes = Math.hypot(...closureOf(sides, tapes, walls).gap) <= TAPE_ROUNDING_M;
    const isOpposite = (i: number): boolean => runsThatWay(sides[i], scale2(sides[index].direction, -1));
    tapeRoom(roomId, closes ? tapes : tapes.map((tapedM, i) => (isOpposite(i) ? undefined : tapedM)));
  }
}

/** Says that a wall which was there already kept a side from getting its typed length. */
export function offerToTape(roomId: string, index: number, lengthM: number): void {
  const view = activeStorey.get();
  for (const room of referredIn(view, 'rooms', { list: 'rooms', id: roomId })) {
    const [got, wanted] = [sidesOfRoom(room, view.walls)[index].lengthM, lengthM].map((metres) =>
      formatLength(metres, view.units),
    );
    notify({
      tone: 'warning',
      text: `A side of ${nameOf(room)} came out ${got}, not ${wanted}, because it ends on a wall that was there.`,
      action: {
        label: `Make it ${wanted}`,
        run: () =>
          attempt(
            () => findRecord(plan.get(), 'rooms', roomId)?.outline === room.outline && tapeSide(roomId, index, lengthM),
          ),
      },
    });
  }
}
