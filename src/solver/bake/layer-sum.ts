import { COARSEST_LEVEL, nodesAtLevel, tileOrigin, type LightmapLayout } from '../../geometry/lightmap/layout.ts';
import type { Rgb } from '../../photometry/color.ts';
import { HALF_VALUES, toHalf } from './half.ts';
import type { Layer } from './layer.ts';

const LEVELS = COARSEST_LEVEL + 1;
const DARK: Rgb = [0, 0, 0];
const FULL_TILE_VALUES = 3 * nodesAtLevel(2 ** COARSEST_LEVEL, 0) ** 2;
let coarse = new Float32Array(FULL_TILE_VALUES);
let fine = new Float32Array(FULL_TILE_VALUES);

/**
 * A lightmap as the weighted sum of its layers. A new weight adds only its difference, at the layer's own coarseness,
 * so dimming costs no rays, and the one texture is all the graphics memory that any number of circuits needs.
 */
export class LayerSum {
  /** RGBA half floats, in lux. */
  readonly texels: Uint16Array;
  private weights: ReadonlyMap<Layer, Rgb> = new Map();
  /** For each tile and level, where its nodes start in `sums`. */
  private readonly starts: Uint32Array;
  private readonly sums: Float32Array;
  private readonly dirty: Uint8Array;

  constructor(private readonly layout: LightmapLayout) {
    const { gridOfTile, grids, width, height } = layout;
    this.texels = new Uint16Array(4 * width * height);
    this.dirty = new Uint8Array(gridOfTile.length);
    this.starts = new Uint32Array(gridOfTile.length * LEVELS + 1);
    gridOfTile.forEach((gridIndex, tile) => {
      const [cellsU, cellsV] = grids[gridIndex].tile;
      for (let level = 0, at = tile * LEVELS; level < LEVELS; level++, at++) {
        // Levels beyond the tile's own size add nothing new, and take no room.
        const used = level === 0 || Math.max(cellsU, cellsV) >> level > 0;
        this.starts[at + 1] =
          this.starts[at] + (used ? 3 * nodesAtLevel(cellsU, level) * nodesAtLevel(cellsV, level) : 0);
      }
    });
    this.sums = new Float32Array(this.starts[this.starts.length - 1]);
  }

  /** Makes `texels` the sum of exactly these layers. Returns whether anything changed. */
  weigh(weights: ReadonlyMap<Layer, Rgb>): boolean {
    for (const layer of new Set([...this.weights.keys(), ...weights.keys()])) {
      const [before, after] = [this.weights.get(layer) ?? DARK, weights.get(layer) ?? DARK];
      if (before.some((value, channel) => value !== after[channel]))
        this.add(layer, after[0] - before[0], after[1] - before[1], after[2] - before[2]);
    }
    this.weights = weights;
    if (!this.dirty.includes(1)) return false;
    for (let tile = 0; tile < this.dirty.length; tile++) if (this.dirty[tile]) this.resolve(tile);
    this.dirty.fill(0);
    return true;
  }

  private add({ channels, tiles, levels, values }: Layer, red: number, green: number, blue: number): void {
    const { starts, sums } = this;
    const next = channels === 3 ? 1 : 0;
    for (let i = 0, from = 0; i < tiles.length; i++) {
      let at = tiles[i] * LEVELS + levels[i];
      while (starts[at + 1] === starts[at]) at--;
      for (let to = starts[at], end = starts[at + 1]; to < end; to += 3, from += channels) {
        sums[to] += red * HALF_VALUES[values[from]];
        sums[to + 1] += green * HALF_VALUES[values[from + next]];
        sums[to + 2] += blue * HALF_VALUES[values[from + 2 * next]];
      }
      this.dirty[tiles[i]] = 1;
    }
  }

  /** Adds a tile's levels together, from the coarsest down, and writes its texels. */
  private resolve(tile: number): void {
    const { starts, sums, texels, layout } = this;
    const grid = layout.grids[layout.gridOfTile[tile]];
    const [cellsU, cellsV] = grid.tile;
    const top = Math.log2(Math.max(cellsU, cellsV));
    for (let i = 0; i < 12; i++) coarse[i] = sums[starts[tile * LEVELS + top] + i];
    for (let level = top - 1; level >= 0; level--) {
      refine(sums, starts[tile * LEVELS + level], cellsU, cellsV, level);
      [coarse, fine] = [fine, coarse];
    }
    const [firstI, firstJ] = tileOrigin(grid, tile);
    // Two tiles share the nodes on their border, and the later one writes them.
    const columns = firstI + cellsU === grid.cells[0] ? cellsU + 1 : cellsU;
    const rows = firstJ + cellsV === grid.cells[1] ? cellsV + 1 : cellsV;
    const resolved = coarse;
    for (let j = 0; j < rows; j++) {
      let to = 4 * ((grid.corner[1] + firstJ + j) * layout.width + grid.corner[0] + firstI);
      for (let i = 0, from = 3 * j * (cellsU + 1); i < columns; i++, from += 3, to += 4) {
        texels[to] = toHalf(resolved[from]);
        texels[to + 1] = toHalf(resolved[from + 1]);
        texels[to + 2] = toHalf(resolved[from + 2]);
      }
    }
  }
}

/** `fine` becomes the sums at `level` plus `coarse`, which holds the level above, interpolated. */
function refine(sums: Float32Array, start: number, cellsU: number, cellsV: number, level: number): void {
  const [source, target] = [coarse, fine];
  const [columns, rows] = [nodesAtLevel(cellsU, level), nodesAtLevel(cellsV, level)];
  const coarseColumns = nodesAtLevel(cellsU, level + 1);
  const shiftU = columns > coarseColumns ? 1 : 0;
  const shiftV = rows > nodesAtLevel(cellsV, level + 1) ? 1 : 0;
  for (let j = 0, to = 0; j < rows; j++) {
    const below = 3 * (j >> shiftV) * coarseColumns;
    const above = 3 * ((j + shiftV) >> shiftV) * coarseColumns;
    for (let i = 0; i < columns; i++) {
      const left = 3 * (i >> shiftU);
      const right = 3 * ((i + shiftU) >> shiftU);
      for (let c = 0; c < 3; c++, to++) {
        const around =
          source[below + left + c] + source[below + right + c] + source[above + left + c] + source[above + right + c];
        target[to] = sums[start + to] + 0.25 * around;
      }
    }
  }
}
