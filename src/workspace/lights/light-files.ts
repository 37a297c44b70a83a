import { atom } from 'nanostores';
import type { LightChoice } from '../../import/luminaires/choices.ts';
import type { SourceFile } from '../../import/source-file.ts';
import { TABLE_ENDINGS } from '../../photometry/formats/table.ts';
import { PHOTOMETRY_ENDINGS, photometryBytesLimit } from '../../photometry/read.ts';
import { InputError } from '../../plan/input-error.ts';
import { fileEnding, overSizeLimit } from '../../plan/text.ts';
import { editor } from '../document.ts';
import { notify, notifyError } from '../notices.ts';
import { select } from '../selection.ts';
import { startPlacing } from '../tools/place-tool.ts';

export interface LightOffer {
  fileName: string;
  choices: LightChoice[];
}

/** Files that hold several lights, waiting in turn for the user's choice. */
export const lightOffers = atom<LightOffer[]>([]);

export const closeLightOffer = (): void => lightOffers.set(lightOffers.get().slice(1));

/** As one step to undo. Throws an `InputError` for a bad file, before anything is changed. */
export function addLights(fileName: string, choices: LightChoice[]): void {
  const added = editor.edit(`Add ${fileName}`, (draft) => choices.map((choice) => choice.add(draft)));
  const [{ id, name, warnings }] = added;
  select({ list: 'luminaires', id });
  if (added.length > 1) notify({ tone: 'info', text: `Added ${added.length} luminaires to your lights.` });
  else
    notify({
      tone: 'info',
      text: `Added the luminaire "${name}".`,
      action: { label: 'Place it', run: () => startPlacing(() => id) },
    });
  // Of several, each shows its own in its details.
  if (added.length > 1 || !warnings.length) return;
  const more = warnings.length > 1 ? `. Its details have ${warnings.length - 1} more` : '';
  notify({ tone: 'warning', text: `${name}: ${warnings[0]}${more}` });
}

async function contentOf(file: File): Promise<SourceFile> {
  const limitBytes = photometryBytesLimit(file.name);
  if (file.size > limitBytes) throw new InputError(file.name, overSizeLimit(file.size, limitBytes));
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

const hasEnding = (file: File, endings: string[]): boolean => endings.includes(fileEnding(file.name));

/** False for a zip that holds no lights, which may hold a home. */
async function openLightFile(file: File, all: readonly File[]): Promise<boolean> {
  const isPlainZip = hasEnding(file, ['zip']);
  if (isPlainZip && file.size > photometryBytesLimit(file.name)) return false;
  const { lightChoices } = await import('../../import/luminaires/choices.ts');
  const content = await contentOf(file);
  const tables = hasEnding(file, ['gldf']) ? all.filter((other) => hasEnding(other, TABLE_ENDINGS)) : [];
  const choices = lightChoices(content, await Promise.all(tables.map(contentOf)));
  if (!choices.length && isPlainZip) return false;
  if (!choices.length) throw new InputError(file.name, 'this archive holds no product.xml and no IES or EULUMDAT file');
  if (choices.length === 1) addLights(file.name, choices);
  else lightOffers.set([...lightOffers.get(), { fileName: file.name, choices }]);
  return true;
}

/** Adds or offers the lights among the files, and returns the others. A fault becomes a notice. */
export async function openLightFiles(files: readonly File[]): Promise<File[]> {
  const others: File[] = [];
  for (const file of files) {
    try {
      if (!hasEnding(file, [...PHOTOMETRY_ENDINGS, 'zip']) || !(await openLightFile(file, files))) others.push(file);
    } catch (error) {
      notifyError(error);
    }
  }
  return others;
}
