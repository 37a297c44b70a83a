import type { OPS, PageViewport, PDFPageProxy } from 'pdfjs-dist';
import { InputError } from '../../plan/input-error.ts';
import { rectangleBetween } from '../../plan/polygon.ts';
import { clamp, lerp2, type Vec2 } from '../../plan/vector.ts';
import { brightnessOf, unpacked } from '../pictures/decode.ts';
import { type Grid, resampled } from '../pictures/grid.ts';
import { type Clip, Painter, strokeLoops, type Winding } from './painter.ts';

type Matrix = number[];

interface State {
  matrix: Matrix;
  clip: Clip;
  /** Brightness from 0 to 255, and opacity. */
  fill: Vec2;
  stroke: Vec2;
  lineWidth: number;
}

/** As PDF.js decodes it. A stencil has no `kind`, and may only name its data. */
interface PdfImage {
  width: number;
  height: number;
  kind?: number;
  data: Uint8Array | string;
}

const [MOVE, LINE, CUBIC, QUADRATIC] = [0, 1, 2, 3];
const [RGB, RGBA] = [2, 3];
const CURVE_FACETS = 8;
/** A pattern is hatching or tiles, which from afar is grey. */
const PATTERN_GREY = 170;
/** About ten seconds of painting. */
const MOST_WORK = 1e9;

const apply = (m: Matrix, x: number, y: number): Vec2 => [m[0] * x + m[2] * y + m[4], m[1] * x + m[3] * y + m[5]];
const times = (m: Matrix, n: Matrix): Matrix => [
  ...apply(m.slice(0, 4).concat(0, 0), n[0], n[1]),
  ...apply(m.slice(0, 4).concat(0, 0), n[2], n[3]),
  ...apply(m, n[4], n[5]),
];

const onCurve = (points: Vec2[], t: number): Vec2 =>
  points.length === 1
    ? points[0]
    : onCurve(
        points.slice(1).map((point, i) => lerp2(points[i], point, t)),
        t,
      );

function pathsIn(data: ArrayLike<number>, matrix: Matrix): Vec2[][] {
  const paths: Vec2[][] = [];
  for (let at = 0; at < data.length;) {
    const step = data[at++];
    const count = step === CUBIC ? 3 : step === QUADRATIC ? 2 : step <= LINE ? 1 : 0;
    const points = Array.from({ length: count }, () => apply(matrix, data[at++], data[at++]));
    const path = paths.at(-1);
    if (step === MOVE || !path) paths.push(points);
    else if (count < 2) path.push(points[0] ?? path[0]);
    else
      path.push(
        ...Array.from({ length: CURVE_FACETS }, (_, i) =>
          onCurve([path[path.length - 1], ...points], (i + 1) / CURVE_FACETS),
        ),
      );
  }
  return paths.filter(
    (path) => path.length > 1 && path.every((point) => point && Number.isFinite(point[0] + point[1])),
  );
}

const greyOf = (hex: string): number =>
  brightnessOf(1, 1, { data: Uint8Array.from([1, 3, 5], (at) => parseInt(hex.slice(at, at + 2), 16)), channels: 3 })
    .data[0];

/** An image fills the unit square. A stencil paints where it is black, in the fill's colour. */
function paintImage(
  painter: Painter,
  { matrix, clip, fill }: State,
  { width, height, kind }: PdfImage,
  data: Uint8Array,
): void {
  const whole =
    kind === RGB || kind === RGBA
      ? brightnessOf(width, height, { data, channels: kind + 1 })
      : unpacked(width, height, data, 1, [0, 255]);
  const step = Math.max(1, width / Math.hypot(matrix[0], matrix[1]));
  const image =
    step > 1.2 ? resampled(whole, [0, 0], step, [Math.ceil(width / step), Math.ceil(height / step)]) : whole;
  const [a, b, c, d, e, f] = matrix;
  const area = a * d - b * c;
  painter.work += width * height;
  const corners = rectangleBetween([0, 0], [1, 1]).map((corner) => apply(matrix, ...corner));
  painter.fill([corners], 'nonzero', clip, (x, y) => {
    const [u, v] = [(d * (x + 0.5 - e) - c * (y + 0.5 - f)) / area, (a * (y + 0.5 - f) - b * (x + 0.5 - e)) / area];
    const value =
      image.data[
        clamp(Math.floor((1 - v) * image.height), 0, image.height - 1) * image.width +
          clamp(Math.floor(u * image.width), 0, image.width - 1)
      ];
    return kind ? [value, fill[1]] : [fill[0], 1 - value / 255];
  });
}

/** A page's lines, fills and images in grey. Its text is left out, so that no letter is taken for a wall. */
export async function paintPage(
  file: string,
  page: PDFPageProxy,
  viewport: PageViewport,
  ops: typeof OPS,
  isShown: (layer: unknown) => boolean,
): Promise<Grid> {
  const size: Vec2 = [Math.ceil(viewport.width), Math.ceil(viewport.height)];
  const painter = new Painter(...size);
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: 0 });
  const objectNamed = (id: string): Promise<PdfImage | null> =>
    new Promise((resolve) => (id.startsWith('g_') ? page.commonObjs : page.objs).get(id, resolve));
  const fills = [ops.fill, ops.fillStroke, ops.closeFillStroke];
  const evenOddFills = [ops.eoFill, ops.eoFillStroke, ops.closeEOFillStroke];
  const unstroked = [ops.fill, ops.eoFill, ops.endPath];

  let state: State = {
    matrix: viewport.transform,
    clip: { min: [0, 0], max: size },
    fill: [0, 1],
    stroke: [0, 1],
    lineWidth: 1,
  };
  const saved: State[] = [];
  const shown: boolean[] = [];
  let clipNext: Winding | undefined;
  const set = (fields: Partial<State>): void => void (state = { ...state, ...fields });

  function paintPath(how: number, data: ArrayLike<number> | null): void {
    const { matrix, clip, fill, stroke, lineWidth } = state;
    const paths = pathsIn(data ?? [], matrix);
    if (shown.every(Boolean)) {
      if (fills.includes(how) || evenOddFills.includes(how))
        painter.fill(paths, fills.includes(how) ? 'nonzero' : 'evenodd', clip, () => fill);
      const width = Math.max(1, lineWidth * Math.sqrt(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2])));
      for (const path of unstroked.includes(how) ? [] : paths)
        if (painter.work <= MOST_WORK) painter.fill(strokeLoops(path, width), 'nonzero', clip, () => stroke);
    }
    if (clipNext) set({ clip: painter.clipped(paths, clipNext, clip) });
    clipNext = undefined;
  }

  for (const [i, op] of fnArray.entries()) {
    const args = argsArray[i];
    if (op === ops.save || op === ops.paintFormXObjectBegin) saved.push(state);
    if (op === ops.restore || op === ops.paintFormXObjectEnd) state = saved.pop() ?? state;
    else if (op === ops.transform) set({ matrix: times(state.matrix, args) });
    else if (op === ops.paintFormXObjectBegin && args[0]) set({ matrix: times(state.matrix, args[0]) });
    else if (op === ops.setLineWidth) set({ lineWidth: args[0] });
    else if (op === ops.setFillRGBColor) set({ fill: [greyOf(args[0]), state.fill[1]] });
    else if (op === ops.setStrokeRGBColor) set({ stroke: [greyOf(args[0]), state.stroke[1]] });
    else if (op === ops.setFillColorN) set({ fill: [PATTERN_GREY, state.fill[1]] });
    else if (op === ops.setGState) {
      const given = new Map<string, number>(args[0]);
      const { fill, stroke, lineWidth } = state;
      set({
        fill: [fill[0], given.get('ca') ?? fill[1]],
        stroke: [stroke[0], given.get('CA') ?? stroke[1]],
        lineWidth: given.get('LW') ?? lineWidth,
      });
    } else if (op === ops.beginMarkedContent || op === ops.beginMarkedContentProps)
      shown.push(args[0] !== 'OC' || isShown(args[1]));
    else if (op === ops.endMarkedContent) shown.pop();
    else if (op === ops.clip || op === ops.eoClip) clipNext = op === ops.clip ? 'nonzero' : 'evenodd';
    else if (op === ops.constructPath) paintPath(args[0], args[1][0]);
    else if (
      [ops.paintImageXObject, ops.paintInlineImageXObject, ops.paintImageMaskXObject].includes(op) &&
      shown.every(Boolean)
    ) {
      const given: PdfImage | string = args[0];
      const source = typeof given === 'string' ? given : given.data;
      const image = typeof source === 'string' ? await objectNamed(source) : (given as PdfImage);
      if (image && typeof image.data !== 'string') paintImage(painter, state, image, image.data);
    }
    if (painter.work > MOST_WORK)
      throw new InputError(file, 'its first page has too much on it to be drawn. Use a screenshot of the plan.');
  }
  return painter.grid;
}
