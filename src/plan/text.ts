/** What bytes 0x80 to 0x9f mean in Windows-1252. Some Node releases decode that label as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const WINDOWS_1252_CODES = Uint16Array.from({ length: 256 }, (_, byte) => WINDOWS_1252.charCodeAt(byte - 0x80) || byte);
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, mostly ASCII text shows as a zero in every other byte.
  const head = bytes.subarray(0, 256);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 4 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > head.length / 4 && zeros[1] < zeros[0] / 8) return 'utf-16be';
  return null;
}

/** CR, CR LF and CR CR LF become LF. On the codes, since replacing millions of them in a string takes gigabytes. */
function withLineFeeds(codes: Uint8Array | Uint16Array): Uint8Array | Uint16Array {
  if (!codes.includes(CARRIAGE_RETURN)) return codes;
  const kept = codes instanceof Uint16Array ? new Uint16Array(codes.length) : new Uint8Array(codes.length);
  let length = 0;
  for (let at = 0; at < codes.length; at++) {
    if (codes[at] !== CARRIAGE_RETURN) kept[length++] = codes[at];
    else if (codes[at + (codes[at + 1] === CARRIAGE_RETURN ? 2 : 1)] !== LINE_FEED) kept[length++] = LINE_FEED;
  }
  return kept.subarray(0, length);
}

/** In pieces, which keeps a large file from being held twice more. */
function fromWindows1252(bytes: Uint8Array | Uint16Array): string {
  const codes = new Uint16Array(0x2000);
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += codes.length) {
    const length = Math.min(codes.length, bytes.length - start);
    for (let i = 0; i < length; i++) codes[i] = WINDOWS_1252_CODES[bytes[start + i]];
    pieces.push(Reflect.apply(String.fromCharCode, null, codes.subarray(0, length)));
  }
  return pieces.join('').replace(/^ï»¿/, '');
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const codes = new Uint16Array(bytes.length >> 1).map((_, i) => view.getUint16(2 * i, order === 'utf-16le'));
    return new TextDecoder('utf-16le').decode(withLineFeeds(codes));
  }
  const codes = withLineFeeds(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(codes);
  } catch {
    return fromWindows1252(codes);
  }
}

/** The text of a user's file in UTF-8, UTF-16 or Windows-1252, with no byte-order mark and `\n` line ends. */
export const decodeText = (bytes: Uint8Array): string => decode(bytes).replace(/^\uFEFF+/, '');

/** A text's lines one by one, trimmed and numbered from 1, without holding them all at once. */
export function* numberedLines(text: string): Generator<[line: string, lineNumber: number]> {
  for (let start = 0, lineNumber = 1; start < text.length; lineNumber++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    yield [text.slice(start, end).trim(), lineNumber];
    start = end + 1;
  }
}

/** The number of the line that holds a position, from 1. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = 0; at < position; at++) if (text.charCodeAt(at) === LINE_FEED) line++;
  return line;
}

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

/** In lower case and without the dot; empty when there is none. */
export const fileEnding = (path: string): string => /\.([^.]+)$/.exec(baseName(path))?.[1].toLowerCase() ?? '';

export const withoutEnding = (path: string): string => baseName(path).replace(/\.[^.]+$/, '');

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

/** Why a file is refused for its size. */
export const overSizeLimit = (bytes: number, limitBytes: number): string =>
  `it is ${megabytes(bytes)}, and the limit is ${megabytes(limitBytes)}`;
