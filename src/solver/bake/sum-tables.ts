import { COARSEST_LEVEL, type LightmapLayout, nodesAtLevel, tileOrigin } from '../../geometry/lightmap/layout.ts';
import type { Layer } from './layer.ts';

/** Of every table, and the most of the coarse sums' texture. `layer-sum.glsl` counts on it. */
export const TABLE_WIDTH = 2048;
/** The numbers of a quad: three texels, which `layer-sum.vertex.glsl` explains. */
const QUAD = 12;
/** Their weights fill the largest uniform block that WebGL2 promises. `layer-sum.fragment.glsl` counts on it. */
export const MOST_LAYERS = 1024;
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
  /** A texel for each entry of a quad: the indices of four layers of one channel, or that of one layer of three. */
  entries: Float32Array;
  /** For each entry, a texel for each of its nodes. */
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

/** The entries of each tile and level. Fetching is what the sum costs, so a texel holds up to four layers. */
interface Lists extends Pick<SumTables, 'entries' | 'values'> {
  firstEntry: Uint32Array;
  firstColoured: Uint32Array;
  firstValue: Uint32Array;
}

function listsOf({ grids, gridOfTile }: LightmapLayout, layers: readonly Layer[]): Lists {
  const count = gridOfTile.length * LEVELS;
  const tops = Uint8Array.from(grids, ({ tile }) => Math.log2(Math.max(tile[0], tile[1])));
  // A level beyond a tile's own size counts as its coarsest.
  const listOf = (tile: number, level: number): number => tile * LEVELS + Math.min(level, tops[gridOfTile[tile]]);
  const [greys, coloureds] = [new Uint32Array(count), new Uint32Array(count)];
  for (const { tiles, levels, channels } of layers) {
    const counts = channels === 3 ? coloureds : greys;
    for (let i = 0; i < tiles.length; i++) counts[listOf(tiles[i], levels[i])]++;
  }

  const [firstEntry, firstColoured, firstValue, nodes] = [0, 1, 2, 3].map(() => new Uint32Array(count + 1));
  for (let list = 0; list < count; list++) {
    const { tile } = grids[gridOfTile[Math.floor(list / LEVELS)]];
    nodes[list] = nodesAtLevel(tile[0], list % LEVELS) * nodesAtLevel(tile[1], list % LEVELS);
    firstColoured[list] = firstEntry[list] + Math.ceil(greys[list] / 4);
    firstEntry[list + 1] = firstColoured[list] + coloureds[list];
    firstValue[list + 1] = firstValue[list] + nodes[list] * (firstEntry[list + 1] - firstEntry[list]);
  }

  const entries = new Float32Array(4 * inWholeRows(firstEntry[count]));
  const values = new Uint16Array(4 * inWholeRows(firstValue[count]));
  layers.forEach(({ tiles, levels, channels, values: own }, index) => {
    for (let i = 0, from = 0; i < tiles.length; i++) {
      const list = listOf(tiles[i], levels[i]);
      const slot =
        channels === 3 ? 4 * (firstColoured[list] + --coloureds[list]) : 4 * firstEntry[list] + --greys[list];
      entries[slot] = index;
      let to = 4 * (firstValue[list] + ((slot >> 2) - firstEntry[list]) * nodes[list]) + (slot & 3);
      for (const end = to + 4 * nodes[list]; to < end; to += 4)
        for (let channel = 0; channel < channels; channel++) values[to + channel] = own[from++];
    }
  });
  return { firstEntry, firstColoured, firstValue, entries, values };
}

export function sumTables(layout: LightmapLayout, layers: readonly Layer[]): SumTables {
  const { firstEntry, firstColoured, firstValue, entries, values } = listsOf(layout, layers);
  const tileCount = layout.gridOfTile.length;
  let patchCount = 0;
  for (let list = 0; list < tileCount * LEVELS; list++)
    if (list % LEVELS && firstEntry[list + 1] > firstEntry[list]) patchCount++;

  const quads = new Float32Array(4 * inWholeRows(3 * (patchCount + tileCount))).fill(-1);
  const shelves = new Shelves(Math.max(layout.width, 2 ** COARSEST_LEVEL));
  const put = (at: number, corner: number, columns: number, rows: number, cells: number, list: number): void => {
    quads[at] = corner;
    quads[at + 1] = columns + 32 * rows;
    quads[at + 2] = cells;
    quads[at + 4] = firstEntry[list];
    quads[at + 5] = firstColoured[list];
    quads[at + 6] = firstEntry[list + 1];
    quads[at + 7] = firstValue[list];
  };
  for (let tile = 0, patch = 0; tile < tileCount; tile++) {
    const grid = layout.grids[layout.gridOfTile[tile]];
    const [cellsU, cellsV] = grid.tile;
    const [i, j] = tileOrigin(grid, tile);
    const at = QUAD * (patchCount + tile);
    // Two tiles share the nodes on their border, and the later one writes them.
    const [lastU, lastV] = [Number(i + cellsU === grid.cells[0]), Number(j + cellsV === grid.cells[1])];
    const corner = grid.corner[0] + i + TABLE_WIDTH * (grid.corner[1] + j);
    put(at, corner, cellsU + lastU, cellsV + lastV, cellsU + 32 * cellsV, tile * LEVELS);
    for (let level = 1, next = at + 8; level < LEVELS; level++) {
      const list = tile * LEVELS + level;
      if (firstEntry[list + 1] === firstEntry[list]) continue;
      const [columns, rows] = [nodesAtLevel(cellsU, level), nodesAtLevel(cellsV, level)];
      const place = shelves.place(columns, rows);
      put(QUAD * patch++, place, columns, rows, columns - 1 + 32 * (rows - 1), list);
      quads[next++] = 4 * place + level - 1;
    }
  }

  return { quads, patchCount, patchesSize: [shelves.width, Math.max(shelves.height, 1)], entries, values };
}
