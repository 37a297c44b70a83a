import { clamp, type Vec2 } from '../../plan/vector.ts';
import type { Surface } from '../surface.ts';

/** A tile is at most 2^4 cells a side. At level k it keeps every 2^k-th node. */
export const COARSEST_LEVEL = 4;
const TILE_CELLS = 2 ** COARSEST_LEVEL;
/** The largest texture that WebGL2 promises. */
const MAX_SIZE = 2048;

/** A two-sided surface is lit, and drawn, once for each side. */
export interface Side {
  surface: Surface;
  back: boolean;
}

/**
 * A side's place in a lightmap. Its nodes are the texels' centres, and the outermost lie on the chart's edges,
 * so filtering never reads a neighbouring chart and two charts agree along the edge that they share.
 */
export interface ChartGrid extends Side {
  /** Along u and v; there is one more node than cells. Both are whole numbers of tiles. */
  cells: Vec2;
  /** A tile's cells along u and v: powers of two. */
  tile: Vec2;
  firstTile: number;
  firstNode: number;
  /** The texel of node (0, 0). */
  corner: Vec2;
}

export interface LightmapLayout {
  grids: ChartGrid[];
  /** Each tile's index in `grids`. */
  gridOfTile: Uint32Array;
  nodeCount: number;
  texelM: number;
  width: number;
  height: number;
}

function cellsAlong(lengthM: number, texelM: number): number {
  const wanted = lengthM / texelM;
  if (wanted <= TILE_CELLS) return 2 ** Math.max(0, Math.ceil(Math.log2(wanted) - 0.3));
  return TILE_CELLS * clamp(Math.ceil(wanted / TILE_CELLS - 0.3), 1, MAX_SIZE / TILE_CELLS - 1);
}

export const nodesIn = ({ chart }: Surface, texelM: number): number =>
  (cellsAlong(chart.width, texelM) + 1) * (cellsAlong(chart.height, texelM) + 1);

/** Shelves, tallest first. Returns the height used. */
function pack(grids: ChartGrid[], width: number): number {
  let [x, y, shelf] = [0, 0, 0];
  for (const grid of grids.toSorted((a, b) => b.cells[1] - a.cells[1])) {
    if (x + grid.cells[0] + 1 > width) [x, y, shelf] = [0, y + shelf, 0];
    grid.corner = [x, y];
    x += grid.cells[0] + 1;
    shelf = Math.max(shelf, grid.cells[1] + 1);
  }
  return y + shelf;
}

export function layOut(sides: readonly Side[], texelM: number): LightmapLayout {
  let [tileCount, nodeCount, widest] = [0, 0, 1];
  const grids = sides.map(({ surface, back }): ChartGrid => {
    const cells: Vec2 = [cellsAlong(surface.chart.width, texelM), cellsAlong(surface.chart.height, texelM)];
    const tile: Vec2 = [Math.min(cells[0], TILE_CELLS), Math.min(cells[1], TILE_CELLS)];
    const grid: ChartGrid = { surface, back, cells, tile, firstTile: tileCount, firstNode: nodeCount, corner: [0, 0] };
    tileCount += (cells[0] / tile[0]) * (cells[1] / tile[1]);
    nodeCount += (cells[0] + 1) * (cells[1] + 1);
    widest = Math.max(widest, cells[0] + 1);
    return grid;
  });
  const width = clamp(Math.ceil(Math.sqrt(nodeCount) * 1.3), widest, MAX_SIZE);
  const height = pack(grids, width);
  if (height > MAX_SIZE) return layOut(sides, texelM * 1.25);
  const gridOfTile = new Uint32Array(tileCount);
  grids.forEach((grid, index) => gridOfTile.fill(index, grid.firstTile, grids[index + 1]?.firstTile));
  return { grids, gridOfTile, nodeCount, texelM, width, height };
}

/** The node at a tile's first corner. */
export function tileOrigin({ cells, tile, firstTile }: ChartGrid, tileIndex: number): Vec2 {
  const across = cells[0] / tile[0];
  const place = tileIndex - firstTile;
  return [(place % across) * tile[0], Math.floor(place / across) * tile[1]];
}

/** The tile that holds a node, counted from the chart's first. */
export function tileAt({ cells, tile }: ChartGrid, i: number, j: number): number {
  const row = Math.floor(clamp(j, 0, cells[1] - 1) / tile[1]);
  return row * (cells[0] / tile[0]) + Math.floor(clamp(i, 0, cells[0] - 1) / tile[0]);
}

/** The nodes that a tile of this many cells keeps along one axis at a level. */
export const nodesAtLevel = (tileCells: number, level: number): number => Math.max(tileCells >> level, 1) + 1;

/** Metres along the chart's u and v of a surface's vertex. */
export function chartPlace({ positions, chart: { origin, u, v } }: Surface, vertex: number): Vec2 {
  const x = positions[3 * vertex] - origin[0];
  const y = positions[3 * vertex + 1] - origin[1];
  const z = positions[3 * vertex + 2] - origin[2];
  return [x * u[0] + y * u[1] + z * u[2], x * v[0] + y * v[1] + z * v[2]];
}
