import type { Vec2 } from '../../plan/vector.ts';
import { centreOf } from './box.ts';
import { text, type Box, type Font, type Layer, type Text } from './shapes.ts';
import { plainText, textWidthMm } from './typeface.ts';

/** A line's height and its baseline's depth below the top, in font sizes. */
export const LEADING = 1.2;
export const BASELINE = 0.94;

export interface TextLine extends Font {
  text: string;
  grey?: number;
}

/** How many leading characters fit; at least one. */
function fitting(characters: string[], font: Font, widthMm: number): number {
  let count = 1;
  while (count < characters.length && textWidthMm(characters.slice(0, count + 1).join(''), font) <= widthMm + 1e-6)
    count++;
  return count;
}

/** Breaks at spaces, and within a word that is too long. What `maxLines` cannot hold ends in an ellipsis. */
export function wrapText(words: string, font: Font, widthMm: number, maxLines = Infinity): string[] {
  const lines: string[] = [];
  let rest = plainText(words);
  while (textWidthMm(rest, font) > widthMm + 1e-6) {
    const characters = [...rest];
    if (lines.length + 1 >= maxLines)
      return [...lines, `${characters.slice(0, fitting(characters, font, widthMm - font.sizeMm)).join('')}…`];
    const count = fitting(characters, font, widthMm);
    const space = characters.lastIndexOf(' ', count);
    const cut = space > 0 ? space : count;
    lines.push(characters.slice(0, cut).join(''));
    rest = characters.slice(cut).join('').trimStart();
  }
  return rest ? [...lines, rest] : lines;
}

export const shortened = (words: string, font: Font, widthMm: number): string =>
  wrapText(words, font, widthMm, 1)[0] ?? '';

export const wrappedLines = (
  words: string,
  font: Omit<TextLine, 'text'>,
  widthMm: number,
  maxLines?: number,
): TextLine[] => wrapText(words, font, widthMm, maxLines).map((part) => ({ ...font, text: part }));

export const blockSize = (lines: TextLine[]): Vec2 => [
  Math.max(0, ...lines.map((part) => textWidthMm(part.text, part))),
  lines.reduce((sum, { sizeMm }) => sum + sizeMm * LEADING, 0),
];

/** Lines one below another, from a point on their top edge. */
export function textBlock(lines: TextLine[], [x, top]: Vec2, layer: Layer, align?: Text['align']): Text[] {
  let y = top;
  return lines.map(({ text: words, ...font }) => {
    const baseline = y - font.sizeMm * BASELINE;
    y -= font.sizeMm * LEADING;
    return text(words, [x, baseline], { ...font, layer, align });
  });
}

export type Alignment = 'left' | 'centre' | 'right' | 'upright';

/** The lines in a box that is just their size. */
export function textInBox(lines: TextLine[], box: Box, layer: Layer, alignment: Alignment): Text[] {
  const [x, y] = centreOf(box);
  if (alignment === 'left') return textBlock(lines, [box.min[0], box.max[1]], layer);
  if (alignment !== 'upright')
    return textBlock(lines, [alignment === 'right' ? box.max[0] : x, box.max[1]], layer, alignment);
  return textBlock(lines, [0, 0], layer, 'centre').map((part) => ({
    ...part,
    upright: true,
    at: [box.min[0] - part.at[1], y],
  }));
}
