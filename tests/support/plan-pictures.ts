import { create } from 'fontkit';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { encode } from 'fast-png';
import PDFDocument from 'pdfkit';
import { overlapOf } from '../../src/geometry/clipping.ts';
import { Painter, strokeLoops } from '../../src/import/pdf/painter.ts';
import { inChunks } from '../../src/plan/group.ts';
import { polygonArea, rectangleBetween } from '../../src/plan/polygon.ts';
import { add2, lerp2, rotate2, sub2, type Vec2 } from '../../src/plan/vector.ts';

// A flat of our own, drawn as plans are. Metres, on a sheet of 12 × 9 m.

const box = (x0: number, y0: number, x1: number, y1: number) => rectangleBetween([x0, y0], [x1, y1]);

const FONT = resolve(
  import.meta.dirname,
  '../../node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf',
);

export const SHEET_M: Vec2 = [12, 9];
export const FLAT_ROOMS = { 'Living room': box(2, 2, 6.5, 7), Bedroom: box(6.6, 4.1, 10, 7), Bath: box(6.6, 2, 10, 4) };

const WALLS = [
  // South, with the front door; north, with two windows; west and east.
  [box(1.7, 1.7, 3, 2), box(3.9, 1.7, 10.3, 2)],
  [box(1.7, 7, 3, 7.3), box(5, 7, 7.5, 7.3), box(9, 7, 10.3, 7.3)],
  [box(1.7, 2, 2, 7), box(10, 2, 10.3, 7)],
  // The partitions, with a door to each room.
  [box(6.5, 2, 6.6, 2.5), box(6.5, 3.3, 6.6, 4.6), box(6.5, 5.4, 6.6, 7), box(6.6, 4, 10, 4.1)],
].flat();

const door = (hinge: Vec2, leaf: Vec2, turnDeg: number): Vec2[] => [
  hinge,
  ...Array.from({ length: 13 }, (_, i) => add2(hinge, rotate2(leaf, (turnDeg * i) / 12))),
];
const glazing = (x0: number, x1: number) =>
  [7.02, 7.15, 7.28].map((y): Vec2[] => [
    [x0, y],
    [x1, y],
  ]);
const closed = (loop: Vec2[]) => [...loop, loop[0]];

const LINES: Vec2[][] = [
  door([3, 2], [0, 0.9], -90),
  door([6.6, 2.5], [0.8, 0], 90),
  door([6.6, 4.6], [0.8, 0], 90),
  ...glazing(3, 5),
  ...glazing(7.5, 9),
  // A bed, a table and a dimension line.
  closed(box(8, 4.9, 10, 6.4)),
  closed(box(3.5, 4, 5.1, 4.9)),
  [
    [1.7, 0.9],
    [10.3, 0.9],
  ],
];

function hatching([[x0, y0], , [x1, y1]]: Vec2[]): Vec2[][] {
  const lines: Vec2[][] = [];
  for (let x = x0 - (y1 - y0); x < x1; x += 0.12) {
    const [from, to] = [Math.max(x, x0), Math.min(x + y1 - y0, x1)];
    lines.push([
      [from, y0 + from - x],
      [to, y0 + to - x],
    ]);
  }
  return lines;
}

export const turnedOnSheet = (point: Vec2, turnDeg: number) => add2(rotate2(sub2(point, [6, 4.5]), turnDeg), [6, 4.5]);

/** The outlines of a text in letters of 25 cm, from its bottom left corner. */
function lettering(text: string, [x, y]: Vec2): Vec2[][] {
  const font = create(readFileSync(FONT));
  const scale = 0.25 / font.unitsPerEm;
  const loops: Vec2[][] = [];
  for (const glyph of font.layout(text).glyphs) {
    for (const { command, args } of glyph.path.translate(x / scale, y / scale).scale(scale).commands) {
      const [first, second] = inChunks(args, 2) as Vec2[];
      if (command === 'moveTo') loops.push([]);
      const loop = loops.at(-1)!;
      if (second) loop.push(lerp2(lerp2(loop.at(-1)!, second, 0.5), first, 0.5), second);
      else if (first) loop.push(first);
    }
    x += glyph.advanceWidth * scale;
  }
  return loops;
}

/** As an agent writes them: the Swedish for a kitchen has a letter that English lacks. */
export const FLAT_LABELS: [string, Vec2][] = [
  ['LIVING ROOM', [3.3, 5.9]],
  ['22.5 m²', [3.7, 5.5]],
  ['KÖK', [7, 6.4]],
  ['9.9 m²', [7, 6]],
  ['Bathroom', [8.2, 3.1]],
  ['3.40m x 2.00m', [7.9, 2.6]],
];

export function flatPicture({
  labels = [] as typeof FLAT_LABELS,
  style = 'solid',
  turnDeg = 0,
  pixelsPerM = 70,
  paper = 255,
  wall = 0,
} = {}) {
  const size = SHEET_M.map((metres) => metres * pixelsPerM) as Vec2;
  const painter = new Painter(...size);
  painter.grid.data.fill(paper);
  const inPixels = (path: Vec2[]) =>
    path
      .map((point) => turnedOnSheet(point, turnDeg))
      .map(([x, y]): Vec2 => [x * pixelsPerM, size[1] - y * pixelsPerM]);
  const paint = (loops: Vec2[][], shade: number) =>
    painter.fill(loops, 'nonzero', { min: [0, 0], max: size }, () => [shade, 1]);
  if (style === 'solid') paint(WALLS.map(inPixels), wall);
  const lines = [
    ...LINES,
    ...(style === 'solid' ? [] : WALLS.map(closed)),
    ...(style === 'hatched' ? WALLS.flatMap(hatching) : []),
  ];
  for (const line of lines) paint(strokeLoops(inPixels(line), Math.max(1, 0.015 * pixelsPerM)), 20);
  for (const [text, at] of labels) paint(lettering(text, at).map(inPixels), 20);
  return painter.grid;
}

export const flatPng = (options?: Parameters<typeof flatPicture>[0]) =>
  encode({ ...flatPicture(options), channels: 1 });

/** As vectors with the rooms' names, or as a scan of `png`. */
export function flatPdf(png?: Uint8Array) {
  const pointsPerM = 50;
  const [width, height] = SHEET_M.map((metres) => metres * pointsPerM);
  const pdf = new PDFDocument({ size: [width, height], margin: 0 });
  const onPage = ([x, y]: Vec2) => [x * pointsPerM, height - y * pointsPerM];
  if (png) pdf.image(Buffer.from(png), 0, 0, { width });
  else {
    for (const wall of WALLS) pdf.polygon(...wall.map(onPage)).fill('black');
    for (const line of LINES)
      pdf
        .path(`M${line.map(onPage).join('L')}`)
        .lineWidth(0.6)
        .stroke();
    for (const [name, [corner]] of Object.entries(FLAT_ROOMS))
      pdf.fontSize(11).text(name.toUpperCase(), ...onPage(add2(corner, [1.2, 0.6])));
  }
  pdf.end();
  return buffer(pdf);
}

/** A space is found when at most four rooms lie mostly inside it, and together overlap it by 0.8 of their union. */
export function isFound(space: Vec2[], rooms: { outline: Vec2[] }[]) {
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  const inside = rooms
    .map(({ outline }) => ({ area: polygonArea(outline), shared: sum(overlapOf(outline, space).map(polygonArea)) }))
    .filter(({ area, shared }) => shared > area / 2);
  const shared = sum(inside.map((room) => room.shared));
  return inside.length <= 4 && shared >= 0.8 * (polygonArea(space) + sum(inside.map(({ area }) => area)) - shared);
}
