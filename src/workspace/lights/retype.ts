import { type Installed, installedFixtures } from '../../advice/installed.ts';
import { luminaireRole, type Role } from '../../advice/luminaire-role.ts';
import { replaceLuminaire, setWhite } from '../../geometry/edits/retype.ts';
import { isBuiltInPhotometry } from '../../plan/files.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Fixture } from '../../plan/records/fixture.ts';
import type { Luminaire } from '../../plan/records/luminaire.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { counted } from '../../plan/text.ts';
import type { Offer } from '../catalogue.ts';
import { editor, plan } from '../document.ts';
import { notify } from '../notices.ts';

/** Whether one can take the other's place as it is: on the same surface, and sold by the piece or by the metre alike. */
export function canReplace(current: Plan, luminaire: Luminaire, offer: Offer): boolean {
  const role = luminaireRole(current, luminaire);
  const other = luminaireRole({ ...current, files: offer.files }, offer.luminaire);
  const isOverhead = (each: Role): boolean => ['ceiling', 'spot', 'pendant'].includes(each);
  return offer.luminaire.id !== luminaire.id && (role === other || (isOverhead(role) && isOverhead(other)));
}

/** Gives the fixtures another luminaire, as one step to undo. Returns its id. */
export function replaceAll(fixtures: readonly Fixture[], { luminaire, provide }: Offer): string {
  const before = plan.get();
  const what = counted(fixtures.length, 'fixture');
  const id = editor.edit(`Replace ${what}`, (draft) => {
    const next = provide(draft);
    replaceLuminaire(draft, before, fixtures, next);
    return next;
  });
  notify({ tone: 'info', text: `Changed ${what} to "${nameOf(luminaire)}".` });
  return id;
}

export const installedIn = (current: Plan, roomId: string): Installed[] =>
  installedFixtures(current).filter(({ room }) => room?.id === roomId);

/** Sets the colour temperature of every light in a room, as one step to undo. */
export function setRoomWhite(room: Room, cctK: number): void {
  const installed = installedIn(plan.get(), room.id);
  editor.edit(`Make ${nameOf(room)} ${cctK} K`, (draft) =>
    setWhite(
      draft,
      installed.map(({ fixture }) => fixture.id),
      cctK,
    ),
  );
  const makers = new Set(
    installed
      .filter(
        ({ luminaire, source }) =>
          !luminaire.generic && !isBuiltInPhotometry(luminaire.photometry) && source.cctK !== cctK,
      )
      .map(({ luminaire }) => `"${nameOf(luminaire)}"`),
  );
  if (makers.size)
    notify({
      tone: 'warning',
      text: `Check that ${[...makers].join(' and ')} can be had in ${cctK} K, and with how many lumens.`,
    });
}
