import { atom } from 'nanostores';
import { isMadeHere, looseLight, type LooseLight } from '../../photometry/own-light.ts';
import { nameOf } from '../../plan/lookup.ts';
import { eraseOwnLight, loadOwnLights, saveOwnLight } from '../../storage/library/own-lights.ts';
import { editor, plan } from '../document.ts';
import { notify, notifyError } from '../notices.ts';

/** The lights that the user has added or changed in any plan, which every plan's catalogue offers. */
export const ownLights = atom<LooseLight[]>([]);

const without = (id: string): LooseLight[] => ownLights.get().filter(({ luminaire }) => luminaire.id !== id);

function keep(light: LooseLight): void {
  ownLights.set([...without(light.luminaire.id), light]);
  // Where nothing can be stored, the plan's own saving says so.
  saveOwnLight(light).catch(() => undefined);
}

/** Plans that use it keep their copy. */
export function forgetOwnLight(id: string): void {
  const light = ownLights.get().find(({ luminaire }) => luminaire.id === id);
  if (!light) return;
  ownLights.set(without(id));
  eraseOwnLight(id).catch(notifyError);
  notify({
    tone: 'info',
    text: `"${nameOf(light.luminaire)}" is no longer among your lights.`,
    action: { label: 'Keep it', run: () => keep(light) },
  });
}

/** From now on each light that an edit here adds or changes is kept. Merely opening somebody's plan keeps none. */
export async function keepOwnLights(): Promise<void> {
  let before = plan.get().luminaires;
  plan.listen((current) => {
    const known = before;
    before = current.luminaires;
    if (editor.origin !== 'own' || known === before) return;
    for (const luminaire of current.luminaires)
      if (isMadeHere(luminaire) && !known.includes(luminaire)) keep(looseLight(current, luminaire));
  });
  const stored = await loadOwnLights().catch(() => []);
  const kept = new Set(ownLights.get().map(({ luminaire }) => luminaire.id));
  ownLights.set([...stored.filter(({ luminaire }) => !kept.has(luminaire.id)), ...ownLights.get()]);
}
