import { InputError } from '../../plan/input-error.ts';
import { decodeText, fileEnding, lineAt, overSizeLimit } from '../../plan/text.ts';
import { looksLikeEulumdat, readEulumdat } from './eulumdat.ts';
import { looksLikeIes, readIes } from './ies.ts';
import { PHOTOMETRY_LIMITS, type Photometry } from '../photometry.ts';

export const TABLE_ENDINGS = ['ies', 'ldt', 'eul'];

function whyUnreadable(text: string, ending: string): string {
  if (!text) return 'the file is empty';
  if (text.startsWith('PK\x03\x04'))
    return 'this is an archive within an archive: unpack it, and use the .ies or .ldt file inside';
  if (/^<(!doctype html|html)/i.test(text))
    return 'this is a web page, not a photometric file: the download may have failed';
  if (ending === 'gldf') return 'a GLDF file is a zip archive, and this is none. Download the .gldf file again';
  if (text.startsWith('<')) return "XML photometry is not supported: use the maker's IES or EULUMDAT file";
  if (ending === 'ies' || /^IES/i.test(text))
    return 'there is no "TILT=" line, so the file is cut off or is not an IES file';
  return 'this is neither an IES nor an EULUMDAT file';
}

/** Blank lines, the Ctrl-Z of DOS and a disk's zeros may all follow the last field. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\n\x1a\0'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** Reads an IES LM-63 or EULUMDAT file, known by its content. Throws an `InputError` with the line and the cause. */
export function readTableFile(bytes: Uint8Array, fileName: string): Photometry {
  if (bytes.length > PHOTOMETRY_LIMITS.fileBytes)
    throw new InputError(fileName, overSizeLimit(bytes.length, PHOTOMETRY_LIMITS.fileBytes));
  const text = withoutPadding(decodeText(bytes));
  const ending = fileEnding(fileName);
  const start = text.trimStart().slice(0, 20);
  const isOtherFormat = /^(PK\x03|<[?!h]|$)/i.test(start); // eslint-disable-line no-control-regex
  if (!isOtherFormat && looksLikeIes(text)) return readIes(text, fileName);
  if (!isOtherFormat && (ending === 'ldt' || looksLikeEulumdat(text))) return readEulumdat(text, fileName);
  throw new InputError(fileName, whyUnreadable(start, ending), `line ${isOtherFormat ? 1 : lineAt(text, text.length)}`);
}
