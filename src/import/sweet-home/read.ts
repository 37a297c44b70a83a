import { archiveEntries, type ArchiveEntry } from '../../plan/archive.ts';
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { Unzip, UnzipInflate, unzipSync, type UnzipFileInfo } from 'fflate';
import { InputError, isInputError, messageOf } from '../../plan/input-error.ts';
import { decodeText } from '../../plan/text.ts';
import { checkUnpackedSize, cutOff, IMPORT_LIMITS, overLimit } from '../limits.ts';
import { startOf, type SourceFile } from '../source-file.ts';

const ENTRY = 'Home.xml';
const JAVA_ENTRY = 'Home';
const CHUNK_BYTES = 0x8000;
const SAVE_AGAIN = 'Open it in Sweet Home 3D 5.3 or later, save it again, and import the new file.';

export interface SweetHome {
  file: string;
  root: XmlElement;
  /** Another of the archive's files, such as a piece's model. Undefined if it is absent, damaged or too large. */
  entry(name: string): Uint8Array | undefined;
}

/** Those that can hold the home. Nothing is unpacked. */
function homeEntries({ name, bytes }: SourceFile): UnzipFileInfo[] {
  if (startOf(bytes, 2) !== 'PK') throw new InputError(name, `this is not a Sweet Home 3D file. ${SAVE_AGAIN}`);
  const entries: UnzipFileInfo[] = [];
  try {
    unzipSync(bytes, {
      filter(entry) {
        if (entry.name === ENTRY || entry.name === JAVA_ENTRY) entries.push(entry);
        return false;
      },
    });
  } catch {
    throw cutOff(name, 'the list of its contents, at its end, is missing');
  }
  return entries;
}

/** In small steps, since a zip file's word on its unpacked size cannot be trusted. */
function unpack({ name, bytes }: SourceFile, wanted: string, limitBytes: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let length = 0;
  let done = false;
  const unzip = new Unzip((entry) => {
    if (entry.name !== wanted) return;
    entry.ondata = (error, part, last) => {
      if (error) throw error;
      checkUnpackedSize(name, (length += part.length), limitBytes);
      parts.push(part);
      done = last;
    };
    entry.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length && !done; at += CHUNK_BYTES)
    unzip.push(bytes.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= bytes.length);
  const whole = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Before the tree is built, since a short tag takes a hundred times its length in memory. */
function checkTagCount(file: string, xml: string): void {
  let tags = 0;
  for (let at = xml.indexOf('<'); at >= 0; at = xml.indexOf('<', at + 1)) if (xml[at + 1] !== '/') tags++;
  if (tags <= IMPORT_LIMITS.homeXmlTags) return;
  const advice = 'Delete the levels that you do not need, and save it again.';
  throw new InputError(file, overLimit(IMPORT_LIMITS.homeXmlTags, 'elements', advice), ENTRY);
}

/** A model or a texture. */
const ENTRY_BYTES = 16 * 2 ** 20;
/** Of all that are read, so that a small archive cannot take long. */
const ENTRY_BYTES_IN_ALL = 200 * 2 ** 20;
const MOST_ENTRIES = 50_000;

function entryReader({ name, bytes }: SourceFile): SweetHome['entry'] {
  let entries: Map<string, ArchiveEntry> | undefined;
  let bytesLeft = ENTRY_BYTES_IN_ALL;
  return (path) => {
    try {
      entries ??= new Map(archiveEntries(bytes, name, MOST_ENTRIES).map((entry) => [entry.path, entry]));
      const content = entries.get(path)?.read(Math.min(ENTRY_BYTES, bytesLeft));
      bytesLeft -= content?.length ?? 0;
      return content;
    } catch {
      // It may have been unpacked in full before it was found to be damaged.
      bytesLeft -= ENTRY_BYTES;
      entries ??= new Map();
      entries.delete(path);
      return undefined;
    }
  };
}

export function readSweetHome(file: SourceFile): SweetHome {
  const entries = homeEntries(file);
  const entry = entries.find(({ name }) => name === ENTRY);
  if (!entry) {
    const old = entries.some(({ name }) => name === JAVA_ENTRY);
    const cause = old
      ? 'it was saved by an old Sweet Home 3D, in a form that only Java reads'
      : 'there is no home in it';
    throw new InputError(file.name, `${cause}. ${SAVE_AGAIN}`);
  }
  checkUnpackedSize(file.name, entry.originalSize, IMPORT_LIMITS.homeXmlBytes);
  try {
    const xml = decodeText(unpack(file, ENTRY, IMPORT_LIMITS.homeXmlBytes));
    checkTagCount(file.name, xml);
    const { root } = parseXml(xml);
    if (root?.name !== 'home') throw new Error('it has no home element');
    return { file: file.name, root, entry: entryReader(file) };
  } catch (error) {
    if (isInputError(error)) throw error;
    const place = error instanceof XmlError ? `${ENTRY}, line ${error.line}` : ENTRY;
    const cause = error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).split(/ \(line|\n/)[0];
    throw new InputError(file.name, `the home is damaged (${cause}). ${SAVE_AGAIN}`, place);
  }
}
