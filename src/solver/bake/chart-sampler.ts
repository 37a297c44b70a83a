import { tileAt, tileOrigin, type ChartGrid, type LightmapLayout } from '../../geometry/lightmap/layout.ts';
import type { NodePlaces } from '../../geometry/lightmap/node-places.ts';
import type { Tracer } from '../tracer.ts';

/** The first lattice has every 2^3-th node. */
const FIRST_LEVEL = 3;
/** A tile keeps a level whose nodes differ from interpolation by this share of the tolerance. */
const WORTH_KEEPING = 0.25;
/** Neighbouring texels that differ by this share of the brighter lie across a shadow's edge. */
const EDGE = 0.25;

/** Of a broad source, only a harder edge shows steps. Each sample of its shadow costs dozens of rays. */
const BROAD_EDGE = 0.65;

/** A node's flags. Bit k, for k from 1 to 3, says that the cell of level k whose corner it is has been queued. */
const TRACED = 1;
const SMOOTHED = 16;

/** Offsets in texels, no two in one row or column, which is what smooths a nearly straight edge. */
const EDGE_OFFSETS: Record<number, number[]> = {
  4: [-0.3, -0.7, 0.7, -0.3, 0.3, 0.7, -0.7, 0.3],
  8: [0.11, -0.35, -0.11, 0.35, 0.58, 0.11, -0.35, -0.58, -0.58, 0.58, -0.82, -0.11, 0.35, 0.82, 0.82, -0.82],
};

export interface Effort {
  /** A cell is split when interpolation misses by this share of the light, `reflectedLux` included. */
  tolerance: number;
  /** About what the source's own reflected light adds everywhere, and what is too little to see beside that. */
  reflectedLux: number;
  faintLux: number;
  edgeSamples: number;
  /** Its shadows are soft in every direction, except right beside what casts them. */
  isBroad: boolean;
}

/**
 * Samples the tracer's current source over a chart, finely only where the light is uneven. A node that surprises
 * has every cell around it split, so a thin shadow, once met, is followed along its whole length.
 */
export class ChartSampler {
  /** For every node of the layout. After `sample`, right for the nodes that each tile's level keeps. */
  readonly lux: Float32Array;
  private readonly flags: Uint8Array;
  /** 0 not yet known, 1 in the open, 2 inside furniture or a wall. It holds for every source. */
  private readonly burial: Uint8Array;
  private readonly probe = new Float64Array(6);
  /** A node's neighbours: i and j of each. */
  private readonly around = new Int32Array(8);
  private grid!: ChartGrid;
  private places!: NodePlaces;
  private levels = new Uint8Array(0);
  private effort!: Effort;
  private wanted: Uint8Array | undefined;
  /** Three numbers a cell: i, j and level. */
  private queue: number[] = [];
  /** Two numbers a node: i and j. */
  private sharp: number[] = [];

  constructor(
    private readonly tracer: Tracer,
    { nodeCount }: LightmapLayout,
  ) {
    this.lux = new Float32Array(nodeCount);
    this.flags = new Uint8Array(nodeCount);
    this.burial = new Uint8Array(nodeCount);
  }

  /** Returns the level that each of the chart's tiles needs. With `wanted`, only the tiles that have a 1 there are sampled. */
  sample(grid: ChartGrid, places: NodePlaces, effort: Effort, wanted?: Uint8Array): Uint8Array {
    const { cells, tile, firstNode } = grid;
    Object.assign(this, { grid, places, effort, wanted, queue: [], sharp: [] });
    this.levels = new Uint8Array((cells[0] / tile[0]) * (cells[1] / tile[1])).fill(FIRST_LEVEL);
    this.flags.fill(0, firstNode, firstNode + (cells[0] + 1) * (cells[1] + 1));

    const level = Math.min(FIRST_LEVEL, Math.log2(Math.max(tile[0], tile[1])));
    const [stepU, stepV] = [this.stepU(level), this.stepV(level)];
    for (let j = 0; j < cells[1]; j += stepV) {
      for (let i = 0; i < cells[0]; i += stepU) {
        if (wanted?.[tileAt(grid, i, j)] === 0) continue;
        const corners = this.at(i, j) + this.at(i + stepU, j) + this.at(i, j + stepV) + this.at(i + stepU, j + stepV);
        // The corners of a small chart may all be tucked under something.
        if (corners > effort.faintLux || this.levels.length === 1) this.enqueue(i, j, level);
      }
    }
    const { queue } = this;
    for (let head = 0; head < queue.length; head += 3) this.split(queue[head], queue[head + 1], queue[head + 2]);
    const smoothed = this.smoothEdges(EDGE_OFFSETS[effort.edgeSamples]);
    this.levels.forEach((kept, index) => wanted?.[index] !== 0 && this.interpolate(index, kept));
    for (let k = 0; k < smoothed.length; k += 2) this.lux[smoothed[k]] = smoothed[k + 1];
    return this.levels;
  }

  private stepU(level: number): number {
    return Math.min(1 << level, this.grid.tile[0]);
  }

  private stepV(level: number): number {
    return Math.min(1 << level, this.grid.tile[1]);
  }

  private node(i: number, j: number): number {
    return this.grid.firstNode + j * (this.grid.cells[0] + 1) + i;
  }

  private trace(i: number, j: number): number {
    const { probe } = this;
    this.places.write(i, j, probe, 0);
    return this.tracer.directAt(probe[0], probe[1], probe[2], probe[3], probe[4], probe[5]);
  }

  private at(i: number, j: number): number {
    const node = this.node(i, j);
    if (!(this.flags[node] & TRACED)) {
      this.flags[node] |= TRACED;
      this.lux[node] = this.trace(i, j);
    }
    return this.lux[node];
  }

  private enqueue(i: number, j: number, level: number): void {
    const { cells } = this.grid;
    if (level < 1 || i < 0 || j < 0 || i >= cells[0] || j >= cells[1]) return;
    const node = this.node(i, j);
    if (this.flags[node] & (1 << level)) return;
    if (this.wanted?.[tileAt(this.grid, i, j)] === 0) return;
    this.flags[node] |= 1 << level;
    this.queue.push(i, j, level);
  }

  /** Queues the cells of a level that touch a node. */
  private enqueueAround(i: number, j: number, level: number): void {
    const [maskU, maskV] = [-this.stepU(level), -this.stepV(level)];
    this.enqueue(i & maskU, j & maskV, level);
    this.enqueue((i - 1) & maskU, j & maskV, level);
    this.enqueue(i & maskU, (j - 1) & maskV, level);
    this.enqueue((i - 1) & maskU, (j - 1) & maskV, level);
  }

  private split(i: number, j: number, level: number): void {
    const [stepU, stepV] = [this.stepU(level), this.stepV(level)];
    const [halfU, halfV] = [this.stepU(level - 1), this.stepV(level - 1)];
    const [a, b, c, d] = [this.at(i, j), this.at(i + stepU, j), this.at(i, j + stepV), this.at(i + stepU, j + stepV)];
    const tile = tileAt(this.grid, i, j);
    if (halfU < stepU) {
      this.judge(i + halfU, j, (a + b) / 2, level, tile);
      this.judge(i + halfU, j + stepV, (c + d) / 2, level, tile);
    }
    if (halfV < stepV) {
      this.judge(i, j + halfV, (a + c) / 2, level, tile);
      this.judge(i + stepU, j + halfV, (b + d) / 2, level, tile);
    }
    if (halfU < stepU && halfV < stepV) this.judge(i + halfU, j + halfV, (a + b + c + d) / 4, level, tile);
  }

  private judge(i: number, j: number, expectedLux: number, level: number, tile: number): void {
    const lux = this.at(i, j);
    const { tolerance, reflectedLux } = this.effort;
    const surprise = Math.abs(lux - expectedLux) / (tolerance * (Math.max(lux, expectedLux) + reflectedLux));
    if (surprise > WORTH_KEEPING && this.levels[tile] >= level) this.levels[tile] = level - 1;
    if (surprise <= 1) return;
    this.enqueueAround(i, j, level);
    if (level > 1) this.enqueueAround(i, j, level - 1);
    else if (surprise > EDGE / (4 * tolerance)) this.sharp.push(i, j);
  }

  /** Fills in the nodes that a tile keeps but that were not traced. */
  private interpolate(tileIndex: number, keptLevel: number): void {
    const { lux, flags } = this;
    const { cells, tile } = this.grid;
    const [firstI, firstJ] = tileOrigin(this.grid, this.grid.firstTile + tileIndex);
    for (let level = FIRST_LEVEL - 1; level >= keptLevel; level--) {
      const [stepU, stepV] = [this.stepU(level), this.stepV(level)];
      // Nonzero for a node that lies between two of the level above.
      const [oddU, oddV] = [this.stepU(level + 1) - 1, this.stepV(level + 1) - 1];
      for (let j = firstJ; j <= firstJ + tile[1]; j += stepV) {
        const up = (j & oddV) * (cells[0] + 1);
        for (let i = firstI, node = this.node(i, j); i <= firstI + tile[0]; i += stepU, node += stepU) {
          if (flags[node] & TRACED) continue;
          const side = i & oddU;
          lux[node] =
            (lux[node - up - side] + lux[node - up + side] + lux[node + up - side] + lux[node + up + side]) / 4;
        }
      }
    }
  }

  private isBuried(i: number, j: number): boolean {
    const node = this.node(i, j);
    if (this.lux[node] > 0) return false;
    if (!this.burial[node]) {
      this.places.write(i, j, this.probe, 0);
      this.burial[node] = 1 + this.tracer.buried(this.probe)[0];
    }
    return this.burial[node] === 2;
  }

  /**
   * Averages the texels along a shadow's edge, and keeps the dark under a cabinet from seeping out around it.
   * Returns pairs of a node and its new lux.
   */
  private smoothEdges(offsets: number[]): number[] {
    const { grid, levels, flags, sharp } = this;
    const { cells } = this.grid;
    const changes: number[] = [];
    for (let k = 0; k < sharp.length; k += 2) {
      for (let j = Math.max(sharp[k + 1] - 1, 0); j <= Math.min(sharp[k + 1] + 1, cells[1]); j++) {
        for (let i = Math.max(sharp[k] - 1, 0); i <= Math.min(sharp[k] + 1, cells[0]); i++) {
          const node = this.node(i, j);
          if (flags[node] & SMOOTHED) continue;
          flags[node] |= SMOOTHED;
          const lux = this.smoothed(i, j, offsets);
          if (lux === this.lux[node]) continue;
          changes.push(node, lux);
          // On a border, a coarse tile would spread the change over a whole cell.
          for (let corner = 0; corner < 4; corner++) levels[tileAt(grid, i - (corner & 1), j - (corner >> 1))] = 0;
        }
      }
    }
    return changes;
  }

  private smoothed(i: number, j: number, offsets: number[]): number {
    const { cells } = this.grid;
    const own = this.at(i, j);
    const { around, effort } = this;
    let [darkest, brightest, count] = [own, own, 0];
    for (let side = 0; side < 4; side++) {
      const nextI = side < 2 ? i + 2 * side - 1 : i;
      const nextJ = side < 2 ? j : j + 2 * side - 5;
      if (nextI < 0 || nextJ < 0 || nextI > cells[0] || nextJ > cells[1]) continue;
      const lux = this.at(nextI, nextJ);
      darkest = Math.min(darkest, lux);
      brightest = Math.max(brightest, lux);
      around[count++] = nextI;
      around[count++] = nextJ;
    }
    const contrast = (brightest - darkest) / (brightest + effort.reflectedLux);
    if (contrast <= EDGE) return own;
    for (let k = 0; k < count && own > 0; k += 2) if (this.isBuried(around[k], around[k + 1])) return own;
    if (this.isBuried(i, j)) return brightest;
    if (!this.places.isOpen(i, j) || (effort.isBroad && contrast <= BROAD_EDGE)) return own;
    let sum = own;
    for (let k = 0; k < offsets.length; k += 2) sum += this.trace(i + offsets[k], j + offsets[k + 1]);
    return sum / (offsets.length / 2 + 1);
  }
}
