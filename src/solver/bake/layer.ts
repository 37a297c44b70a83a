import { tileOrigin, type ChartGrid } from '../../geometry/lightmap/layout.ts';
import { packRecord, unpackRecord } from '../keeper.ts';
import { toHalf } from './half.ts';

/**
 * One fixture's direct lux, or one circuit's reflected lux, over a lightmap, at full output.
 * Dark tiles are left out and smooth ones kept coarse, which is what lets every fixture have a layer of its own.
 */
export interface Layer {
  channels: 1 | 3;
  tiles: Uint32Array;
  levels: Uint8Array;
  /** Half floats: each tile's nodes at its level, row by row. */
  values: Uint16Array;
}

export class LayerWriter {
  private readonly tiles: number[] = [];
  private readonly levels: number[] = [];
  private values = new Uint16Array(4096);
  private length = 0;

  constructor(private readonly channels: 1 | 3) {}

  /** Takes a tile from `nodes`, which holds every node of the layout. It is left out if none exceeds `darkLux`. */
  add(grid: ChartGrid, tile: number, level: number, nodes: Float32Array, darkLux: number): void {
    this.makeRoom();
    const { channels, values } = this;
    const [firstI, firstJ] = tileOrigin(grid, tile);
    const [stepU, stepV] = [Math.min(1 << level, grid.tile[0]), Math.min(1 << level, grid.tile[1])];
    let end = this.length;
    let brightest = 0;
    for (let j = firstJ; j <= firstJ + grid.tile[1]; j += stepV) {
      for (let i = firstI; i <= firstI + grid.tile[0]; i += stepU) {
        const node = grid.firstNode + j * (grid.cells[0] + 1) + i;
        for (let channel = 0; channel < channels; channel++) {
          const lux = nodes[node * channels + channel];
          if (lux > brightest) brightest = lux;
          values[end++] = toHalf(lux);
        }
      }
    }
    if (brightest <= darkLux) return;
    this.length = end;
    this.tiles.push(tile);
    this.levels.push(level);
  }

  /** Takes a tile from another layer's values. */
  copy(tile: number, level: number, values: Uint16Array, start: number, end: number): void {
    this.makeRoom();
    for (let i = start; i < end; i++) this.values[this.length++] = values[i];
    this.tiles.push(tile);
    this.levels.push(level);
  }

  finish(): Layer {
    return {
      channels: this.channels,
      tiles: Uint32Array.from(this.tiles),
      levels: Uint8Array.from(this.levels),
      values: this.values.slice(0, this.length),
    };
  }

  private makeRoom(): void {
    if (this.length + 1024 <= this.values.length) return;
    const larger = new Uint16Array(2 * this.values.length);
    larger.set(this.values);
    this.values = larger;
  }
}

export const layerRecord = (key: string, { channels, tiles, levels, values }: Layer): Uint8Array =>
  packRecord(key, [Uint8Array.of(channels), tiles, levels, values]);

export function layerIn(record: Uint8Array): Layer {
  const [channels, tiles, levels, values] = unpackRecord(record);
  return {
    channels: new Uint8Array(channels)[0] === 3 ? 3 : 1,
    tiles: new Uint32Array(tiles),
    levels: new Uint8Array(levels),
    values: new Uint16Array(values),
  };
}
