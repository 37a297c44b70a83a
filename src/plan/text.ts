/** What bytes 0x80 to 0x9f mean in Windows-1252. Some Node releases decode that label as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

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

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder('latin1').decode(bytes).replace(/^ï»¿/, '');
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
}

/** The text of a user's file in UTF-8, UTF-16 or Windows-1252, with no byte-order mark and `\n` line ends. */
export const decodeText = (bytes: Uint8Array): string =>
  decode(bytes)
    .replace(/^\uFEFF+/, '')
    .replace(/\r\r?\n|\r/g, '\n');

export const baseName = (path: string): string => path.split(/[\\/]/).at(-1) ?? path;

/** In lower case and without the dot; empty when there is none. */
export const fileEnding = (path: string): string => /\.([^.]+)$/.exec(baseName(path))?.[1].toLowerCase() ?? '';

export const withoutEnding = (path: string): string => baseName(path).replace(/\.[^.]+$/, '');

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;

/** Why a file is refused for its size. */
export const overSizeLimit = (bytes: number, limitBytes: number): string =>
  `it is ${megabytes(bytes)}, and the limit is ${megabytes(limitBytes)}`;
