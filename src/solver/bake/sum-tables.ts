import { COARSEST_LEVEL, type LightmapLayout, nodesAtLevel, tileOrigin } from '../../geometry/lightmap/layout.ts';
import type { Layer } from './layer.ts';

/** Of every table, and the most of the coarse sums' texture. `layer-sum.glsl` counts on it. */
export const TABLE_WIDTH = 2048;
/** The numbers of a quad: three texels, which `layer-sum.vertex.glsl` explains. */
const QUAD = 12;
const LEVELS = COARSEST_LEVEL + 1;

/**
 * A lightmap's layers, laid out for the graphics card to add up in two passes. The first sums the layers that keep
 * a tile at one coarse level into a patch of their own. The second sums a tile's finest layers and its patches,
 * interpolated. So a step costs the layers' nodes and the lightmap's texels, and not their product.
 */
export interface SumTables {
  /** The patches' quads, and then the tiles'. */
  quads: Float32Array;
  patchCount: number;
  /** Of the texture that holds the patches. */
  patchesSize: [width: number, height: number];
  /** Two numbers for each layer of a quad: its first value, and twice its index, plus 1 if it has three channels. */
  entries: Float32Array;
  /** The layers' values, end to end. */
  values: Uint16Array;
}

const inWholeRows = (texels: number): number => TABLE_WIDTH * Math.max(1, Math.ceil(texels / TABLE_WIDTH));

/** Places patches on shelves, one kind of shelf for each height. */
class Shelves {
  height = 0;
  private readonly open: { x: number; y: number }[] = [];

  constructor(readonly width: number) {}

  /** Returns x + y `TABLE_WIDTH`. */
  place(columns: number, rows: number): number {
    let shelf = this.open[rows];
    if (!shelf || shelf.x + columns > this.width) {
      shelf = this.open[rows] = { x: 0, y: this.height };
      this.height += rows;
    }
    shelf.x += columns;
    return shelf.x - columns + shelf.y * TABLE_WIDTH;
  }
}

/** For each tile and level, where its entries start. A level beyond a tile's own size counts as its coarsest. */
function sortEntries({ grids, gridOfTile }: LightmapLayout, layers: readonly Layer[]): [Uint32Array, Float32Array] {
  const tops = Uint8Array.from(grids, ({ tile }) => Math.log2(Math.max(tile[0], tile[1])));
  const starts = new Uint32Array(gridOfTile.length * LEVELS + 2);
  const listOf = (tile: number, level: number): number => tile * LEVELS + Math.min(level, tops[gridOfTile[tile]]);
  for (const { tiles, levels } of layers)
    for (let i = 0; i < tiles.length; i++) starts[listOf(tiles[i], levels[i]) + 2]++;
  for (let list = 2; list < starts.length; list++) starts[list] += starts[list - 1];

  const entries = new Float32Array(2 * inWholeRows(starts[starts.length - 1]));
  let firstValue = 0;
  layers.forEach(({ tiles, levels, channels }, index) => {
    for (let i = 0; i < tiles.length; i++) {
      const at = 2 * starts[listOf(tiles[i], levels[i]) + 1]++;
      const { tile } = grids[gridOfTile[tiles[i]]];
      entries[at] = firstValue;
      entries[at + 1] = 2 * index + Number(channels === 3);
      firstValue += channels * nodesAtLevel(tile[0], levels[i]) * nodesAtLevel(tile[1], levels[i]);
    }
  });
  return [starts, entries];
}

export function sumTables(layout: LightmapLayout, layers: readonly Layer[]): SumTables {
  const [starts, entries] = sortEntries(layout, layers);
  const tileCount = layout.gridOfTile.length;
  let patchCount = 0;
  for (let list = 0; list < tileCount * LEVELS; list++)
    if (list % LEVELS && starts[list + 1] > starts[list]) patchCount++;

  const quads = new Float32Array(4 * inWholeRows(3 * (patchCount + tileCount))).fill(-1);
  const shelves = new Shelves(Math.max(layout.width, 2 ** COARSEST_LEVEL));
  const put = (at: number, x: number, y: number, columns: number, rows: number, list: number): void => {
    quads[at] = x;
    quads[at + 1] = y;
    quads[at + 2] = columns;
    quads[at + 3] = rows;
    quads[at + 4] = starts[list];
    quads[at + 5] = starts[list + 1];
    quads[at + 6] = columns - 1;
  };
  for (let tile = 0, patch = 0; tile < tileCount; tile++) {
    const grid = layout.grids[layout.gridOfTile[tile]];
    const [cellsU, cellsV] = grid.tile;
    const [i, j] = tileOrigin(grid, tile);
    const at = QUAD * (patchCount + tile);
    // Two tiles share the nodes on their border, and the later one writes them.
    const [lastU, lastV] = [Number(i + cellsU === grid.cells[0]), Number(j + cellsV === grid.cells[1])];
    put(at, grid.corner[0] + i, grid.corner[1] + j, cellsU + lastU, cellsV + lastV, tile * LEVELS);
    quads[at + 6] = cellsU;
    quads[at + 7] = cellsV;
    for (let level = 1, next = at + 8; level < LEVELS; level++) {
      const list = tile * LEVELS + level;
      if (starts[list + 1] === starts[list]) continue;
      const [columns, rows] = [nodesAtLevel(cellsU, level), nodesAtLevel(cellsV, level)];
      const place = shelves.place(columns, rows);
      put(QUAD * patch++, place % TABLE_WIDTH, Math.floor(place / TABLE_WIDTH), columns, rows, list);
      quads[next++] = 4 * place + level - 1;
    }
  }

  const values = new Uint16Array(inWholeRows(layers.reduce((sum, layer) => sum + layer.values.length, 0)));
  layers.reduce((at, layer) => (values.set(layer.values, at), at + layer.values.length), 0);
  return { quads, patchCount, patchesSize: [shelves.width, Math.max(shelves.height, 1)], entries, values };
}
