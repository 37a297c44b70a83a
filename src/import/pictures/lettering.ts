import { indexByPlace } from '../../plan/near.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { linkedGroups, medianOf } from '../recognise/segments.ts';
import {
  atLeast,
  common,
  dilated,
  emptyLike,
  forEachPatch,
  type Grid,
  inverse,
  percentile,
  resampled,
} from './grid.ts';

// Finds the lines of lettering in a plan, and cuts each out. Tesseract's own search is made for pages of prose, and takes walls for columns.

/** In pixels, with y downward. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface LineOfLetters extends Box {
  /** Black on white, at the size that is read best. */
  picture: Grid;
}

/** On a sheet of `SIDE_PX`. A longer straight stroke is a wall or furniture. */
const LETTER_PX = { lowest: 8, highest: 90, longestStroke: 100 };
export const SIDE_PX = 2000;
/** Of the darkest ink. */
const INK_SHARE = 0.42;
const READ_PX = { height: 30, margin: 10 };
/** Each takes some hundredths of a second to read. */
const MOST_LINES = 48;
/** More specks than these are a photograph's. */
const MOST_MARKS = 8000;

interface Mark extends Box {
  inked: number;
}

const widthOf = ({ left, right }: Box): number => right - left;
export const heightOf = ({ top, bottom }: Box): number => bottom - top;

const boxAround = (boxes: Box[]): Box => ({
  left: Math.min(...boxes.map(({ left }) => left)),
  top: Math.min(...boxes.map(({ top }) => top)),
  right: Math.max(...boxes.map(({ right }) => right)),
  bottom: Math.max(...boxes.map(({ bottom }) => bottom)),
});

/** Frees the letters that a tile's joint or a bed's edge runs through. Their own strokes across it are kept. */
function withoutLongStrokes(ink: Grid): Grid {
  const { width, height, data } = ink;
  const rest = data.slice();
  for (const [lines, length, along, across] of [
    [height, width, 1, width],
    [width, height, width, 1],
  ]) {
    for (let line = 0; line < lines; line++) {
      for (let i = 0, run = 0; i <= length; i++) {
        const at = line * across + i * along;
        if (i < length && data[at]) run++;
        else {
          if (run > LETTER_PX.longestStroke)
            for (let on = at - run * along; on < at; on += along)
              if (!data[on - 4 * across] || !data[on + 4 * across]) rest[on] = 0;
          run = 0;
        }
      }
    }
  }
  return { width, height, data: rest };
}

function marksIn(ink: Grid): Mark[] {
  const marks: Mark[] = [];
  forEachPatch(ink, (pixels) => {
    if (pixels.length < 2 * LETTER_PX.lowest) return;
    const box = { left: Infinity, top: Infinity, right: 0, bottom: 0 };
    for (const pixel of pixels) {
      const [x, y] = [pixel % ink.width, Math.floor(pixel / ink.width)];
      [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x + 1)];
      [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y + 1)];
    }
    const [width, height] = [widthOf(box), heightOf(box)];
    // Small letters run together, so a mark may be a whole word.
    const isLetters = height >= LETTER_PX.lowest && height <= LETTER_PX.highest && width < 12 * height;
    const cover = pixels.length / (width * height);
    if (isLetters && cover > 0.15 && (cover < 0.88 || width < height / 2)) marks.push({ ...box, inked: pixels.length });
  });
  return marks;
}

function areNeighbours(a: Box, b: Box): boolean {
  const [low, high] = [Math.min(heightOf(a), heightOf(b)), Math.max(heightOf(a), heightOf(b))];
  const shared = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  return high < 2 * low && shared > 0.55 * low && Math.max(a.left - b.right, b.left - a.right) < 1.3 * high;
}

function cutOut(darkness: Grid, box: Box): Grid {
  const step = heightOf(box) / READ_PX.height;
  const { margin } = READ_PX;
  const size: Vec2 = [Math.ceil(widthOf(box) / step) + 2 * margin, READ_PX.height + 2 * margin];
  const [left, top] = [box.left - 2, box.top - 2];
  const part = emptyLike({ width: widthOf(box) + 4, height: heightOf(box) + 4 });
  for (let y = 1; y < part.height - 1; y++)
    part.data.set(
      darkness.data.subarray((top + y) * darkness.width + left + 1).subarray(0, part.width - 2),
      y * part.width + 1,
    );
  const picture = resampled(part, [2 - margin * step, 2 - margin * step], step, size);
  const darkest = Math.max(1, percentile(picture, 0.99));
  return { ...picture, data: picture.data.map((value) => 255 - Math.min(255, (255 * value) / darkest)) };
}

/** The level lines of letters on a sheet, the likeliest first. */
export function linesOfLetters(darkness: Grid): LineOfLetters[] {
  const ink = atLeast(darkness, INK_SHARE * percentile(darkness, 0.9, 40));
  const freed = withoutLongStrokes(ink);
  const strokes = dilated(common(ink, inverse(freed)), 1);
  const clean = { ...darkness, data: darkness.data.map((value, i) => (strokes.data[i] && !freed.data[i] ? 0 : value)) };
  const marks = marksIn(freed);
  if (marks.length > MOST_MARKS) return [];
  const corners = ({ left, top, right, bottom }: Box): Vec2[] => [
    [left, top],
    [right, bottom],
  ];
  const near = indexByPlace(marks, corners);
  const rows = linkedGroups(marks, (mark) =>
    near(corners(mark), 2 * heightOf(mark)).filter((other) => areNeighbours(mark, other)),
  );
  return rows
    .map((row) => {
      const box = boxAround(row);
      const cover = row.reduce((sum, { inked }) => sum + inked, 0) / (widthOf(box) * heightOf(box));
      const isEven = heightOf(box) < 1.7 * (medianOf(row, heightOf, widthOf) ?? 0);
      const letters = widthOf(box) / heightOf(box);
      return {
        box,
        merit:
          isEven && cover > 0.15 && letters > 1.1
            ? Math.min(letters, 5) * Math.min(row.length, 4) * Math.min(heightOf(box), 20)
            : 0,
      };
    })
    .filter(({ merit }) => merit > 0)
    .sort((a, b) => b.merit - a.merit)
    .slice(0, MOST_LINES)
    .map(({ box }) => ({ ...box, picture: cutOut(clean, box) }));
}
