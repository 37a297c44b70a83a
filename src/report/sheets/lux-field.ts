import { contours } from 'd3-contour';
import Flatbush from 'flatbush';
import { polygonArea, polygonBounds } from '../../plan/polygon.ts';
import { along2, distance2, type Vec2 } from '../../plan/vector.ts';
import { sizeOf } from '../drawing/box.ts';

/** Lux at evenly spread points of a flat outline, in metres. */
export interface LuxField {
  outline: Vec2[];
  points: Vec2[];
  lux: ArrayLike<number>;
}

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
