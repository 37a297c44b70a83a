import { clamp, type Vec2 } from '../../plan/vector.ts';

// The few operations on pictures that finding walls needs. Each takes time in step with the pixels, whatever its size.

/** One byte a pixel, row by row from the top: a brightness, a darkness, or 0 and 1. */
export interface Grid {
  width: number;
  height: number;
  data: Uint8Array;
}

export const emptyLike = ({ width, height }: Pick<Grid, 'width' | 'height'>): Grid => ({
  width,
  height,
  data: new Uint8Array(width * height),
});

export function atLeast(grid: Grid, level: number): Grid {
  const mask = emptyLike(grid);
  for (let i = 0; i < mask.data.length; i++) mask.data[i] = grid.data[i] >= level ? 1 : 0;
  return mask;
}

export function inverse(mask: Grid): Grid {
  const other = emptyLike(mask);
  for (let i = 0; i < other.data.length; i++) other.data[i] = mask.data[i] ^ 1;
  return other;
}

export function common(a: Grid, b: Grid): Grid {
  const mask = emptyLike(a);
  for (let i = 0; i < mask.data.length; i++) mask.data[i] = a.data[i] & b.data[i];
  return mask;
}

/** The value that this share of the pixels do not exceed, among those of at least `floor`. */
export function percentile({ data }: Grid, share: number, floor = 0): number {
  const counts = new Uint32Array(256);
  for (const value of data) counts[value]++;
  let rest = share * counts.subarray(floor).reduce((sum, count) => sum + count, 0);
  return counts.findIndex((count, value) => value >= floor && (rest -= count) <= 0);
}

/** Resamples each row with a tent filter, and writes it as a column, so that doing it twice does both axes. */
function resampleRows({ width, height, data }: Grid, first: number, step: number, count: number): Grid {
  const turned = emptyLike({ width: height, height: count });
  const radius = Math.max(1, 0.75 * step);
  for (let x = 0; x < count; x++) {
    const centre = first + (x + 0.5) * step - 0.5;
    const from = clamp(Math.ceil(centre - radius), 0, width - 1);
    const weights = Float32Array.from(
      { length: clamp(Math.floor(centre + radius), from, width - 1) - from + 1 },
      (_, k) => Math.max(1e-6, radius - Math.abs(from + k - centre)),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    for (let y = 0; y < height; y++) {
      let sum = 0;
      for (let k = 0; k < weights.length; k++) sum += weights[k] * data[y * width + from + k];
      turned.data[x * height + y] = sum / total + 0.5;
    }
  }
  return turned;
}

/** The part that starts at `corner`, with new pixels `step` old ones wide. */
export const resampled = (grid: Grid, corner: Vec2, step: number, [width, height]: Vec2): Grid =>
  resampleRows(resampleRows(grid, corner[0], step, width), corner[1], step, height);

/** The greatest or least within `radius` along each row, written as a column. By doubling spans, as in a sparse table. */
function extremeInRows({ width, height, data }: Grid, radius: number, sign: 1 | -1): Grid {
  const turned = emptyLike({ width: height, height: width });
  const span = 2 * radius + 1;
  const row = new Uint8Array(width + 2 * radius);
  const flip = sign > 0 ? 0 : 255;
  for (let y = 0; y < height; y++) {
    row.fill(0);
    for (let x = 0; x < width; x++) row[x + radius] = data[y * width + x] ^ flip;
    for (let covered = 1; covered < span;) {
      const step = Math.min(covered, span - covered);
      for (let x = 0; x + step < row.length; x++) if (row[x + step] > row[x]) row[x] = row[x + step];
      covered += step;
    }
    for (let x = 0; x < width; x++) turned.data[x * height + y] = row[x] ^ flip;
  }
  return turned;
}

/** Grey-scale dilation and erosion by a square. */
export const greatestNear = (grid: Grid, radius: number): Grid =>
  extremeInRows(extremeInRows(grid, radius, 1), radius, 1);
export const leastNear = (grid: Grid, radius: number): Grid =>
  extremeInRows(extremeInRows(grid, radius, -1), radius, -1);

/** A step to a side, and to a corner, in a chamfer distance. */
const [SIDE, CORNER] = [5, 7];

/** From each set pixel to the nearest clear one, in fifths of a pixel, up to 51 pixels. The picture's rim counts as clear. */
export function depths(mask: Grid): Grid {
  const { width, height } = mask;
  const { data } = emptyLike(mask);
  for (let y = 1; y < height - 1; y++) {
    for (let i = y * width + 1, end = i + width - 2; i < end; i++) {
      if (mask.data[i])
        data[i] = Math.min(
          255,
          Math.min(data[i - 1], data[i - width]) + SIDE,
          Math.min(data[i - width - 1], data[i - width + 1]) + CORNER,
        );
    }
  }
  for (let i = (height - 1) * width - 2; i > width; i--) {
    if (data[i])
      data[i] = Math.min(
        data[i],
        Math.min(data[i + 1], data[i + width]) + SIDE,
        Math.min(data[i + width + 1], data[i + width - 1]) + CORNER,
      );
  }
  return { width, height, data };
}

export const depthInPixels = (depth: number): number => depth / SIDE;
export const eroded = (mask: Grid, radius: number): Grid => atLeast(depths(mask), SIDE * radius + 1);
export const dilated = (mask: Grid, radius: number): Grid => inverse(eroded(inverse(mask), radius));

/** Without whatever is thinner than twice the radius. What stays keeps its corners. */
export const thickParts = (mask: Grid, radius: number): Grid =>
  common(mask, dilated(eroded(mask, radius), 1.45 * Math.ceil(radius)));

/** Calls back with the pixels of each connected patch of set ones. The list is valid only during the call. */
export function forEachPatch({ width, data }: Grid, visit: (pixels: Int32Array) => void): void {
  const left = data.slice();
  const pixels = new Int32Array(data.length);
  for (let first = left.indexOf(1); first >= 0; first = left.indexOf(1, first)) {
    let count = 1;
    [pixels[0], left[first]] = [first, 0];
    for (let next = 0; next < count; next++) {
      const at = pixels[next];
      const x = at % width;
      if (x > 0 && left[at - 1]) left[(pixels[count++] = at - 1)] = 0;
      if (x < width - 1 && left[at + 1]) left[(pixels[count++] = at + 1)] = 0;
      if (at >= width && left[at - width]) left[(pixels[count++] = at - width)] = 0;
      if (at + width < left.length && left[at + width]) left[(pixels[count++] = at + width)] = 0;
    }
    visit(pixels.subarray(0, count));
  }
}
