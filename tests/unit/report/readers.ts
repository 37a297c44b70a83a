import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { SaxesParser } from 'saxes';
import { scratchFolder } from '../../support/cli.ts';

// Readers that share no code with the writers: Poppler for PDF, csv-parse and saxes.

function hasPoppler() {
  try {
    execFileSync('pdftotext', ['-v'], { stdio: 'ignore' });
    return true;
  } catch {
    return false;
  }
}

/** True where the tests that read a PDF must skip. In CI they run, and fail without Poppler. */
export const withoutPoppler = process.env.CI !== 'true' && !hasPoppler();
if (withoutPoppler) console.warn('Skipping the tests that read PDF files: install poppler-utils (pdftotext).');

export const readCsv = (content): Record<string, string>[] => parse(content, { bom: true, columns: true });

export function pdfFile(content: Uint8Array) {
  const path = join(scratchFolder(), 'report.pdf');
  writeFileSync(path, content);
  return path;
}

export const poppler = (tool: string, ...args: string[]) => execFileSync(tool, args, { maxBuffer: 1 << 28 });

/** The text of each page, laid out in lines. */
export const pdfPages = (path: string) =>
  String(poppler('pdftotext', '-layout', path, '-'))
    .split('\f')
    .slice(0, -1);

const MM_PER_POINT = 25.4 / 72;

/** Each page's size and its words' boxes, in millimetres from the top left. */
export function pdfWords(path: string) {
  const pages = String(poppler('pdftotext', '-bbox', path, '-'))
    .split('<page ')
    .slice(1);
  const mm = (points: string) => Number(points) * MM_PER_POINT;
  return pages.map((page) => ({
    size: /width="(.*?)" height="(.*?)"/.exec(page)!.slice(1).map(mm),
    words: [...page.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map((match) => {
      const [left, top, right, bottom] = match.slice(1, 5).map(mm);
      return { text: match[5], left, top, right, bottom };
    }),
  }));
}

/** Words that cover each other, and words outside the 8 mm border. */
export function labelFaults(path: string) {
  return pdfWords(path).flatMap(({ size, words }, page) =>
    words.flatMap((a, i) => {
      const outside = a.left < 8 || a.top < 8 || a.right > size[0] - 8 || a.bottom > size[1] - 8;
      const covered = words
        .slice(i + 1)
        .filter((b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.01)
        .filter((b) => Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.01);
      return [...(outside ? ['the border'] : []), ...covered.map((b) => b.text)].map(
        (other) => `page ${page + 1}: ${a.text} on ${other}`,
      );
    }),
  );
}

/** A page as Poppler paints it, in greys from 0 to 255. */
export function pdfRaster(path: string, page: number, pixelsPerMm: number) {
  const bytes = poppler(
    'pdftoppm',
    '-gray',
    '-r',
    String(pixelsPerMm * 25.4),
    '-f',
    String(page),
    '-l',
    String(page),
    path,
  );
  const [header, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(bytes.subarray(0, 40).toString('latin1'))!;
  return {
    width: Number(width),
    height: Number(height),
    grey: (x: number, y: number) => bytes[header.length + y * Number(width) + x],
  };
}

/** Every element in document order. Throws unless the XML is well formed. */
export function readXml(xml: string) {
  const elements: { name: string; attributes: Record<string, string>; text: string }[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => elements.push({ name, attributes, text: '' }));
  parser.on('text', (text) => void (elements.length && (elements.at(-1)!.text += text.trim())));
  parser.write(xml).close();
  return elements;
}
