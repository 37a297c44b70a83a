import boldUrl from '@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?inline';
import regularUrl from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline';
import { create, type Font as FontFile } from 'fontkit';
import { fileBytes } from '../../plan/files.ts';
import type { Font } from './shapes.ts';

const bytesOf = (dataUrl: string): Uint8Array => fileBytes({ id: 'font', base64: dataUrl.split(',')[1] });

/** Arimo covers Latin, Greek and Cyrillic, and has Arial's widths, so SVG and DXF viewers lay it out the same. */
export const FONT_FILES = { regular: bytesOf(regularUrl), bold: bytesOf(boldUrl) };

/** Stands in the PDF for a character that the font lacks. */
const MISSING = '□';

const open = (bytes: Uint8Array): { file: FontFile; widthsEm: Map<string, number> } => ({
  file: create(bytes) as FontFile,
  widthsEm: new Map(),
});
const regular = open(FONT_FILES.regular);
const bold = open(FONT_FILES.bold);

/** One line of composed characters, without the control codes that would break a drawing's file. */
export const plainText = (words: string): string =>
  words
    .normalize('NFC')
    .replace(/\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[\p{Cs}\p{Noncharacter_Code_Point}]/gu, '\uFFFD')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();

const isMissing = (character: string): boolean => !regular.file.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);

export const missingCharacters = (words: string): string[] => [...plainText(words)].filter(isMissing);

export const printableText = (words: string): string =>
  Array.from(plainText(words), (character) => (isMissing(character) ? MISSING : character)).join('');

/** Without kerning, which only tightens a line. A missing character gets a full square, as another font would give it. */
export function textWidthMm(words: string, font: Font): number {
  const { file, widthsEm } = font.bold ? bold : regular;
  let width = 0;
  for (const character of plainText(words)) {
    const em =
      widthsEm.get(character) ??
      (isMissing(character) ? 1 : file.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth / file.unitsPerEm);
    widthsEm.set(character, em);
    width += em;
  }
  return width * font.sizeMm;
}
