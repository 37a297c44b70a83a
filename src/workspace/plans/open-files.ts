import { IMPORT_LIMITS } from '../../import/limits.ts';
import { isRoomPlanJson } from '../../import/source-file.ts';
import { addLuminaireFromFile } from '../../photometry/add-luminaire.ts';
import { PHOTOMETRY_LIMITS } from '../../photometry/photometry.ts';
import { PHOTOMETRY_ENDINGS } from '../../photometry/read.ts';
import { InputError } from '../../plan/input-error.ts';
import { fileEnding, overSizeLimit } from '../../plan/text.ts';
import { isPlanFile } from '../../storage/plan-files.ts';
import { editor } from '../document.ts';
import { importFiles, importRequest } from './importing.ts';
import { dismissErrors, notify, notifyError } from '../notices.ts';
import { openPlanFiles } from './persistence.ts';
import { select } from '../selection.ts';
import { startPlacing } from '../tools/place-tool.ts';

const isPhotometry = (file: File): boolean => PHOTOMETRY_ENDINGS.includes(fileEnding(file.name));

async function addLuminaire(file: File): Promise<void> {
  const { fileBytes } = PHOTOMETRY_LIMITS;
  if (file.size > fileBytes) throw new InputError(file.name, overSizeLimit(file.size, fileBytes));
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { id, name, warnings } = editor.edit(`Add ${file.name}`, (draft) =>
    addLuminaireFromFile(draft, file.name, bytes),
  );
  select({ list: 'luminaires', id });
  notify({
    tone: 'info',
    text: `Added the luminaire "${name}".`,
    action: { label: 'Place it', run: () => startPlacing(() => id) },
  });
  for (const warning of warnings)
    notify({ tone: 'warning', text: warning.includes(file.name) ? warning : `${file.name}: ${warning}` });
}

const isScan = async (file: File): Promise<boolean> =>
  isPlanFile(file) && file.size <= IMPORT_LIMITS.fileBytes && isRoomPlanJson(await file.text());

// What was wrong with an earlier file would be read as a fault of this one.
importRequest.listen((request) => request && dismissErrors());

/** Sends dropped or chosen files to what reads them: plans, luminaires, or homes and drawings. */
export async function openFiles(files: readonly File[]): Promise<void> {
  dismissErrors();
  if (files.some(isPlanFile) && !(await Promise.all(files.map(isScan))).includes(true)) return openPlanFiles(files);
  for (const file of files.filter(isPhotometry)) await addLuminaire(file).catch(notifyError);
  const others = files.filter((file) => !isPhotometry(file));
  if (others.length) await importFiles(others);
}
