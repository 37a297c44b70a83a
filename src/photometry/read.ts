import { InputError } from '../plan/input-error.ts';
import { decodeText, fileEnding } from '../plan/text.ts';
import { looksLikeEulumdat, readEulumdat } from './formats/eulumdat.ts';
import { readIes, tiltLineIndex } from './formats/ies.ts';
import { PHOTOMETRY_LIMITS, type Photometry } from './photometry.ts';

export const PHOTOMETRY_ENDINGS = ['ies', 'ldt', 'eul'];

function whyUnreadable(text: string, ending: string): string {
  if (!text) return 'the file is empty';
  if (text.startsWith('PK\x03\x04')) return 'this is a zip archive: unpack it, and use the .ies or .ldt file inside';
  if (/^<(!doctype html|html)/i.test(text))
    return 'this is a web page, not a photometric file: the download may have failed';
  if (text.startsWith('<')) return "XML photometry is not supported: use the maker's IES or EULUMDAT file";
  if (ending === 'ies' || /^IES/i.test(text))
    return 'there is no "TILT=" line, so the file is cut off or is not an IES file';
  return 'this is neither an IES nor an EULUMDAT file';
}

/** Reads an IES LM-63 or EULUMDAT file, known by its content. Throws an `InputError` with the line and the cause. */
export function readPhotometry(bytes: Uint8Array, fileName: string): Photometry {
  if (bytes.length > PHOTOMETRY_LIMITS.fileBytes)
    throw new InputError(fileName, `a photometric file may be at most ${PHOTOMETRY_LIMITS.fileBytes / 2 ** 20} MB`);
  const text = decodeText(bytes);
  const lines = text.split('\n');
  const ending = fileEnding(fileName);
  const start = text.trimStart().slice(0, 20);
  const isOtherFormat = /^(PK\x03|<[?!h]|$)/i.test(start); // eslint-disable-line no-control-regex
  if (!isOtherFormat && tiltLineIndex(lines) >= 0) return readIes(lines, fileName);
  if (!isOtherFormat && (ending === 'ldt' || looksLikeEulumdat(lines))) return readEulumdat(lines, fileName);
  throw new InputError(
    fileName,
    whyUnreadable(start, ending),
    `line ${isOtherFormat ? 1 : text.trimEnd().split('\n').length}`,
  );
}
