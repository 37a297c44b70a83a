import { mirrorsOf } from '../geometry/mirrors.ts';
import { type Chart, isLit, isOfObstacle, type Surface } from '../geometry/surface.ts';
import { reflectanceRgb } from '../photometry/color.ts';
import { memoByRecord } from '../plan/memo.ts';
import { clamp } from '../plan/vector.ts';
import { SurfaceWord, TriangleWord } from './kernel/layout.ts';
import { putPane } from './packed-pane.ts';
import { OFF_GRID, OFF_TIE } from './rounding.ts';
import { frameOf, putDirection, putPoint, type SceneFrame } from './scene-frame.ts';

/** The surfaces as the kernel reads them: a few typed arrays, cheap to send to a worker. */
export interface PackedScene {
  frame: SceneFrame;
  reachM: number;
  /** Laid out by `TriangleWord` and `SurfaceWord`. */
  triangles: Float32Array;

  surfaces: Float32Array;
  cellCount: number;
  /** Of all that reflects. */
  areaM2: number;
}

/** The side of a patch. */
const CELL_M = 0.125;
/** A surface shorter than this share of a cell shares one with its neighbours. */
const TINY_CELLS = 0.6;
/** Across their plane, tiny surfaces are told apart this many times more finely, so that a step keeps its two levels. */
const LAYERS_PER_CELL = 3;
/** The cells of a thin strip are up to this many times as long. */
const MOST_STRETCH = 4;
/** These two bound the memory of huge surfaces and of huge homes, by making their cells larger. */
const MAX_CELLS_ACROSS = 256;
const MAX_CELLS = 1_000_000;
/** A perfect reflector would keep its light for ever. */
const MAX_REFLECTANCE = 0.995;

const reflectanceOf = memoByRecord((finish: Surface['finish']) =>
  reflectanceRgb(finish).map((channel) => Math.min(channel, MAX_REFLECTANCE)),
);

/** Cells along one side of a chart. Those of a thin strip are longer, so that each still catches some light. */
function cellsAlong(sideM: number, otherSideM: number, cellM: number): number {
  const stretch = clamp(cellM / (otherSideM || cellM), 1, MOST_STRETCH);
  return clamp(Math.round(sideM / (cellM * stretch) + OFF_TIE), 1, MAX_CELLS_ACROSS);
}

function cellSizeM(surfaces: readonly Surface[]): number {
  const charts = surfaces.filter(isLit).map(({ chart }) => chart);
  const cellsAt = (cellM: number): number =>
    charts.reduce(
      (sum, { width, height }) => sum + cellsAlong(width, height, cellM) * cellsAlong(height, width, cellM),
      0,
    );
  let cellM = CELL_M * Math.sqrt(Math.max(1, cellsAt(CELL_M) / MAX_CELLS));
  // A surface at `MAX_CELLS_ACROSS` keeps its count until the cells outgrow its own. None has fewer than one.
  while (cellsAt(cellM) > 1.5 * MAX_CELLS + charts.length) cellM *= 1.25;
  return cellM;
}

const point = new Float32Array(3);

/** Writes the plane whose height is 0 at the chart's origin, and grows by `perM` along `axis`. */
function putPlane(frame: SceneFrame, chart: Chart, axis: number[], perM: number, to: Float32Array, at: number): void {
  putPoint(frame, chart.origin, 0, point, 0);
  putDirection(frame, axis, 0, to, at);
  to[at] *= perM;
  to[at + 1] *= perM;
  to[at + 2] *= perM;
  to[at + 3] = -(to[at] * point[0] + to[at + 1] * point[1] + to[at + 2] * point[2]);
}

/** The same for tiny surfaces that lie side by side and face the same way, as the facets of a curved model do. */
function neighbourhoodOf(corners: Float32Array, at: number, normal: Float32Array, cellM: number): number {
  let facing = 0;
  for (let axis = 1; axis < 3; axis++) if (Math.abs(normal[axis]) > Math.abs(normal[facing])) facing = axis;
  let key = facing * 2 + Number(normal[facing] < 0);
  for (let axis = 0; axis < 3; axis++) {
    const centreM = (corners[at + axis] + corners[at + axis + 3] + corners[at + axis + 6]) / 3;
    key = key * 65_536 + (Math.floor((centreM / cellM) * (axis === facing ? LAYERS_PER_CELL : 1) + OFF_GRID) & 65_535);
  }
  return key * 2;
}

function pack(all: readonly Surface[]): PackedScene {
  const solid = all.filter((surface) => !surface.decorative && surface.indices.length > 0);
  // Obstacles come last and play no part in the frame, so that they leave the lamps' rays as they were.
  const { frame, reachM } = frameOf(solid.filter((surface) => !isOfObstacle(surface)));
  const cellM = cellSizeM(solid);
  const triangles = new Float32Array(solid.reduce((sum, { indices }) => sum + indices.length * 3, 0));
  const surfaces = new Float32Array(solid.length * SurfaceWord.stride);
  const integers = new Int32Array(surfaces.buffer);
  const normal = new Float32Array(3);
  const mirrors = new Set(mirrorsOf(all));
  const sharedCells = new Map<number, number>();
  let cellCount = 0;
  let areaM2 = 0;
  let next = 0;

  solid.forEach((surface, index) => {
    const { chart, positions, indices } = surface;
    const at = index * SurfaceWord.stride;
    const start = next;
    for (let i = 0; i < indices.length; i++, next += 3) putPoint(frame, positions, indices[i] * 3, triangles, next);

    const black = !isLit(surface);
    const columns = black ? 1 : cellsAlong(chart.width, chart.height, cellM);
    const rows = black ? 1 : cellsAlong(chart.height, chart.width, cellM);
    putPlane(frame, chart, chart.u, columns / (chart.width || 1), surfaces, at + SurfaceWord.column);
    putPlane(frame, chart, chart.v, rows / (chart.height || 1), surfaces, at + SurfaceWord.row);
    putPlane(frame, chart, chart.normal, 1, surfaces, at + SurfaceWord.plane);
    if (!black) surfaces.set(reflectanceOf(surface.finish), at + SurfaceWord.reflectance);

    if (!black) areaM2 += chart.width * chart.height;
    surfaces[at + SurfaceWord.outdoorReflectance] = black && !isOfObstacle(surface) ? -1 : surface.finish.reflectance;
    if (mirrors.has(surface))
      surfaces[at + SurfaceWord.mirrorReflectance] = Math.min(surface.finish.reflectance, MAX_REFLECTANCE);
    if (surface.glazing) putPane(surface.glazing, surfaces, at + SurfaceWord.pane);
    const twoSided = surface.twoSided ? 1 : 0;
    let firstCell = cellCount;
    if (!black && Math.max(chart.width, chart.height) < cellM * TINY_CELLS) {
      putDirection(frame, chart.normal, 0, normal, 0);
      const key = neighbourhoodOf(triangles, start, normal, cellM) + twoSided;
      firstCell = sharedCells.get(key) ?? cellCount;
      sharedCells.set(key, firstCell);
    }
    if (firstCell === cellCount) cellCount += columns * rows;
    integers[at + SurfaceWord.columns] = columns;
    integers[at + SurfaceWord.rows] = rows;
    integers[at + SurfaceWord.firstCell] = firstCell;
    integers[at + SurfaceWord.firstTriangle] = start / TriangleWord.stride;
    integers[at + SurfaceWord.triangles] = indices.length / 3;
    integers[at + SurfaceWord.flat] = surface.flat ? 1 : 0;
    integers[at + SurfaceWord.twoSided] = twoSided;
  });
  return { frame, reachM, triangles, surfaces, cellCount, areaM2 };
}

/** Decorative surfaces are left out. The result is kept for as long as the list is. */
export const packScene: (surfaces: readonly Surface[]) => PackedScene = memoByRecord(pack);
