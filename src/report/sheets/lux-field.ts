import { contours } from 'd3-contour';
import Flatbush from 'flatbush';
import { frameOf, toFrame } from '../../advice/frame.ts';
import { polygonArea, polygonBounds } from '../../plan/polygon.ts';
import { along2, distance2, type Vec2 } from '../../plan/vector.ts';
import { sizeOf } from '../drawing/box.ts';

/** Lux at evenly spread points of a flat outline, in metres. */
export interface LuxField {
  outline: Vec2[];
  points: Vec2[];
  lux: ArrayLike<number>;
}

/** One key for every map, so that they can be compared. */
export const LEVELS_LX = [25, 50, 100, 150, 200, 300, 500, 750, 1000];
/** The darkest band still carries black figures. */
export const greyOf = (band: number): number => 0.62 + (0.36 * band) / LEVELS_LX.length;
export const greyAt = (lux: number): number => greyOf(LEVELS_LX.filter((level) => level <= lux).length);

const NEIGHBOURS = 6;
const MOST_CELLS = 3000;

function nearestPoints({ points }: LuxField): (place: Vec2, count: number) => number[] {
  const index = new Flatbush(points.length);
  for (const [x, y] of points) index.add(x, y);
  index.finish();
  return ([x, y], count) => index.neighbors(x, y, count);
}

/**
 * For each level, the even-odd rings around the places that reach it. The points are resampled onto a raster with
 * Gaussian weights, which also carries the edge values out to the outline and across furniture.
 */
export function regionsReaching(field: LuxField, levels: number[]): Vec2[][][] {
  const { outline, points, lux } = field;
  const nearest = nearestPoints(field);
  const spacingM = Math.sqrt(polygonArea(outline) / points.length);
  const bounds = polygonBounds(outline);
  const [width, depth] = sizeOf(bounds);
  const stepM = Math.max(spacingM / 1.5, Math.sqrt((width * depth) / MOST_CELLS), Math.max(width, depth) / MOST_CELLS);
  const [columns, rows] = [width, depth].map((side) => Math.ceil(side / stepM) + 4);
  const origin = along2(bounds.min, [1, 1], -2 * stepM);
  const values = Array.from({ length: columns * rows }, (_, cell) => {
    const place = along2(origin, [(cell % columns) + 0.5, Math.floor(cell / columns) + 0.5], stepM);
    const around = nearest(place, NEIGHBOURS);
    const squares = around.map((i) => (distance2(points[i], place) / spacingM) ** 2);
    const weights = squares.map((square) => Math.exp(2.5 * (squares[0] - square)));
    return around.reduce((sum, i, n) => sum + lux[i] * weights[n], 0) / weights.reduce((sum, weight) => sum + weight);
  });
  const tracer = contours().size([columns, rows]);
  return levels.map((level) =>
    tracer
      .contour(values, level)
      .coordinates.flat()
      .map((ring) => ring.map(([x, y]) => along2(origin, [x, y], stepM))),
  );
}

/** Some of the lines of a grid, from its middle outwards, at least `gapMm` apart. */
function everyFew(placesMm: number[], gapMm: number): Set<number> {
  const lines = [...new Set(placesMm)].sort((a, b) => a - b);
  const middle = lines.length >> 1;
  const kept = new Set([lines[middle]]);
  for (const outwards of [lines.slice(middle), lines.slice(0, middle).reverse()]) {
    let last = lines[middle];
    for (const place of outwards) if (Math.abs(place - last) >= gapMm) kept.add((last = place));
  }
  return kept;
}

/** The indices of some of the points, in whole rows and columns that are at least `gapM` apart. */
export function pointsApart({ outline, points }: LuxField, gapM: number): number[] {
  const frame = frameOf(outline);
  const [columns, rows] = [0, 1].map((axis) => {
    // In single precision, so that all the points of a line round the same way.
    const places = points.map((point) => toFrame(frame, point)[axis]);
    const placesMm = places.map((place) => Math.round(Math.fround(1000 * (place - places[0]))));
    const kept = everyFew(placesMm, 1000 * gapM);
    return placesMm.map((place) => kept.has(place));
  });
  return [...points.keys()].filter((i) => columns[i] && rows[i]);
}
