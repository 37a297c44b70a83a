import { atom } from 'nanostores';
import { checkFileSize } from '../../import/limits.ts';
import { checkEnding, FORMAT_OF_ENDING, formatOf, type Format } from '../../import/source-file.ts';
import { fileEnding } from '../../plan/text.ts';
import { notify, notifyError } from '../notices.ts';

export interface ImportRequest {
  file: File;
  format: Format;
  /** What came with it: an OBJ's materials, a glTF's data. */
  others: File[];
}

/** The file that the import dialog is busy with. Nothing changes in the open plan until the user confirms there. */
export const importRequest = atom<ImportRequest | null>(null);

/** For a file picker. */
export const IMPORT_ACCEPT = [...FORMAT_OF_ENDING.keys(), 'mtl', 'bin'].map((ending) => `.${ending}`).join(',');

const SIGNATURE_BYTES = 128;
const formatByName = (file: File): Format | undefined => FORMAT_OF_ENDING.get(fileEnding(file.name));

/** Starts importing a home, a model or a drawing. A picture that comes with a model is one of its textures. */
export async function importFiles(files: readonly File[]): Promise<void> {
  const known = files.filter(formatByName);
  const mains = known.filter((file) => formatByName(file) !== 'picture');
  const [file = files[0], ...skipped] = mains.length ? mains : known;
  try {
    checkEnding(file.name);
    checkFileSize(file.name, file.size);
    const bytes = new Uint8Array(await file.slice(0, SIGNATURE_BYTES).arrayBuffer());
    importRequest.set({
      file,
      format: formatOf({ name: file.name, bytes }),
      others: files.filter((other) => other !== file),
    });
    if (skipped.length)
      notify({ tone: 'info', text: `One at a time: this is ${file.name}. Drop the others afterwards.` });
  } catch (error) {
    notifyError(error);
  }
}
