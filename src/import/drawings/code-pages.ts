import { leastBy } from '../../plan/group.ts';
import { decodeText } from '../../plan/text.ts';
import { indoorName } from '../recognise/names.ts';
import { startOf } from '../source-file.ts';
import { roleOf } from './layer-names.ts';

// DXF files from before 2007 are in the code page of the computer that saved them.

const ASIAN_PAGES: Record<string, string | undefined> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };
const WESTERN = 'windows-1252';
const LIKELY_PAGES = [WESTERN, 'windows-1251', 'windows-1250', 'shift_jis', 'gbk', 'big5', 'euc-kr'];
const HEADER_BYTES = 4096;
const SAMPLE = { lines: 500, lineBytes: 200 };
const LINE_FEED = 10;

/** The first lines that hold more than ASCII. */
function foreignLines(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = [];
  for (let at = 0, start = 0; at < bytes.length && lines.length < SAMPLE.lines; at++) {
    if (bytes[at] === LINE_FEED) start = at + 1;
    if (bytes[at] < 0x80) continue;
    const end = bytes.indexOf(LINE_FEED, at);
    at = (end < 0 ? bytes.length : end) - 1;
    if (at - start < SAMPLE.lineBytes) lines.push(bytes.subarray(start, at + 1));
  }
  return lines;
}

function declaredPage(bytes: Uint8Array): string | undefined {
  const page = /\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(\d+)/i.exec(startOf(bytes, HEADER_BYTES))?.[1] ?? '';
  return ASIAN_PAGES[page] ?? (/^(125[0-8]|874)$/.test(page) ? `windows-${page}` : undefined);
}

/** Many programs declare no page, or the Western one whatever they write. Then the page that spells known words wins. */
function likeliestPage(lines: Uint8Array[]): string {
  const knownWords = (page: string): number => {
    const decoder = new TextDecoder(page);
    return lines
      .map((line) => decoder.decode(line))
      .filter((text) => roleOf(text) !== 'unknown' || indoorName({ text })).length;
  };
  return leastBy(LIKELY_PAGES, (page) => -knownWords(page));
}

export function decodeDxf(bytes: Uint8Array): string {
  const isUtf16 = bytes.subarray(0, 16).includes(0);
  const lines = isUtf16 ? [] : foreignLines(bytes);
  const utf8 = new TextDecoder();
  if (!lines.some((line) => utf8.decode(line).includes('\uFFFD'))) return decodeText(bytes);
  const declared = declaredPage(bytes);
  const page = declared && declared !== WESTERN ? declared : likeliestPage(lines);
  return page === WESTERN ? decodeText(bytes) : new TextDecoder(page).decode(bytes);
}
