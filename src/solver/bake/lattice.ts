import type { WallFace } from '../../geometry/geometry.ts';
import { tileAt, tileOrigin, type ChartGrid } from '../../geometry/lightmap/layout.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { addScaled } from '../solver-worker.ts';
import { openPlanEdges } from './open-edges.ts';
import { Partitions } from './partitions.ts';

/** Light at the probes, in RGB. Each pass of a 1-2-1 filter lessens its noise, and widens a soft shadow a little. */
export interface ProbeLight {
  rgb: Float32Array;
  passes: number;
  /** Gives back what the filter takes off a real peak, which is about what filtering again takes off: Tukey's twicing. */
  keepsPeaks?: boolean;
}

/** The larger, the more of a sudden change the filter leaves, as being no noise but a real edge. */
const EDGE_KEEPING = 12;
/** Further under a cabinet than this many steps, nothing can be seen. */
const FILL_STEPS = 2;
const UNREACHED = 255;

/** The nodes of a chart at which reflected light is gathered. */
export class Lattice {
  /** The tiles that a wall crosses. They keep every node. */
  readonly partedTiles: Set<number>;
  private readonly steps: Vec2;
  private readonly columns: number;
  private readonly probeOf: Uint32Array;
  private readonly partitions: Partitions;
  /** 0 for a node in the open; for a buried one, how many steps it is from such a node. */
  private readonly depth: Uint8Array;
  /** For each node, its neighbour before and after it along u, then along v; itself where there is none. */
  private readonly neighbours: Uint32Array;
  /** For each node of the parted tiles: the node, then four lattice nodes with their weights. */
  private readonly blends: number[] = [];

  constructor(
    private readonly grid: ChartGrid,
    level: number,
    faces: readonly WallFace[],
    probeAt: (i: number, j: number, isOpen: boolean[]) => number,
  ) {
    this.steps = [Math.min(1 << level, grid.tile[0]), Math.min(1 << level, grid.tile[1])];
    const columns = (this.columns = grid.cells[0] / this.steps[0] + 1);
    const count = columns * (grid.cells[1] / this.steps[1] + 1);
    const openEdges = openPlanEdges(grid, faces);
    const open = Array.from({ length: count }, (_, k) => openEdges(...this.placeOf(k)));
    this.probeOf = Uint32Array.from(open, (isOpen, k) => probeAt(...this.placeOf(k), isOpen));
    this.depth = new Uint8Array(count);
    this.partitions = new Partitions(grid, 1 << level, faces);
    this.partedTiles = new Set(this.partitions.crossedCells().map(([i, j]) => grid.firstTile + tileAt(grid, i, j)));
    this.neighbours = Uint32Array.from({ length: 4 * count }, (_, at) => at >> 2);
    const link = (k: number, next: number, axis: number): void => {
      if (this.partedTiles.size && this.partitions.part(this.placeOf(k), this.placeOf(next))) return;
      if (!open[k][axis]) this.neighbours[4 * k + 2 * axis + 1] = next;
      if (!open[next][axis]) this.neighbours[4 * next + 2 * axis] = k;
    };
    for (let k = 0; k < count; k++) {
      if (k % columns < columns - 1) link(k, k + 1, 0);
      if (k + columns < count) link(k, k + columns, 1);
    }
  }

  /** Call it once, before `spread`. */
  markBuried(buried: Uint8Array): void {
    const { depth } = this;
    this.probeOf.forEach((probe, k) => (depth[k] = buried[probe] ? UNREACHED : 0));
    for (let steps = 1; steps <= FILL_STEPS; steps++) {
      for (let k = depth.indexOf(UNREACHED); k >= 0; k = depth.indexOf(UNREACHED, k + 1))
        if (this.around(k).some((other) => depth[other] === steps - 1)) depth[k] = steps;
    }
    for (const tile of this.partedTiles) {
      const [firstI, firstJ] = tileOrigin(this.grid, tile);
      for (let j = firstJ; j <= firstJ + this.grid.tile[1]; j++)
        for (let i = firstI; i <= firstI + this.grid.tile[0]; i++)
          this.blends.push(this.nodeAt(i, j), ...this.blendAt(i, j));
    }
  }

  /** Writes the sum of some light, each part smoothed by itself, to this chart's nodes. */
  spread(parts: readonly ProbeLight[], nodeRgb: Float32Array): void {
    const { probeOf, blends, columns, steps } = this;
    const [values, part, again, scratch] = [0, 1, 2, 3].map(() => new Float32Array(probeOf.length));
    const filter = (light: Float32Array, passes: number): void => {
      for (let pass = 0; pass < passes; pass++) {
        this.smooth(light, scratch, 0);
        this.smooth(scratch, light, 1);
      }
    };
    for (let channel = 0; channel < 3; channel++) {
      values.fill(0);
      for (const { rgb, passes, keepsPeaks } of parts) {
        for (let k = 0; k < part.length; k++) part[k] = rgb[3 * probeOf[k] + channel];
        filter(part, passes);
        if (keepsPeaks) {
          again.set(part);
          filter(again, passes);
          for (let k = 0; k < part.length; k++) if (again[k] > 0) part[k] *= part[k] / again[k];
        }
        addScaled(values, part);
      }
      this.fillBuried(values);
      for (let at = 0; at < blends.length; at += 9) {
        let lux = 0;
        for (let corner = at + 1; corner < at + 9; corner += 2) lux += values[blends[corner]] * blends[corner + 1];
        nodeRgb[3 * blends[at] + channel] = lux;
      }
      for (let k = 0; k < values.length; k++)
        nodeRgb[3 * this.nodeAt((k % columns) * steps[0], Math.floor(k / columns) * steps[1]) + channel] = values[k];
    }
  }

  private placeOf(k: number): Vec2 {
    return [(k % this.columns) * this.steps[0], Math.floor(k / this.columns) * this.steps[1]];
  }

  private nodeAt(i: number, j: number): number {
    return this.grid.firstNode + j * (this.grid.cells[0] + 1) + i;
  }

  private around(k: number): Uint32Array {
    return this.neighbours.subarray(4 * k, 4 * k + 4);
  }

  /** Bilinear weights, among those corners of the node's cell that are on its side of every wall. */
  private blendAt(i: number, j: number): number[] {
    const { steps, columns, grid } = this;
    const first =
      Math.floor(Math.min(j, grid.cells[1] - 1) / steps[1]) * columns +
      Math.floor(Math.min(i, grid.cells[0] - 1) / steps[0]);
    const corners = [first, first + 1, first + columns, first + columns + 1];
    const weights = corners.map((k) => {
      const place = this.placeOf(k);
      if (this.depth[k] === UNREACHED || this.partitions.part([i, j], place)) return 0;
      return (1 - Math.abs(i - place[0]) / steps[0]) * (1 - Math.abs(j - place[1]) / steps[1]) + 1e-6;
    });
    const total = weights.reduce((sum, weight) => sum + weight) || 1;
    return corners.flatMap((k, corner) => [k, weights[corner] / total]);
  }

  /** Among nodes in the open. One with a single neighbour leans on it only lightly, which would flatten a gradient. */
  private smooth(from: Float32Array, to: Float32Array, axis: number): void {
    const { depth, neighbours } = this;
    for (let k = 0; k < from.length; k++) {
      const before = depth[neighbours[4 * k + 2 * axis]] ? k : neighbours[4 * k + 2 * axis];
      const after = depth[neighbours[4 * k + 2 * axis + 1]] ? k : neighbours[4 * k + 2 * axis + 1];
      const mean = (from[before] + from[after]) / 2;
      const bend = (mean - from[k]) / (mean + from[k] || 1);
      const share =
        before === k || after === k
          ? 0.3 / (1 + 16 * EDGE_KEEPING * bend * bend)
          : 0.5 / (1 + EDGE_KEEPING * bend * bend);
      to[k] = from[k] + share * (mean - from[k]);
    }
  }

  /** A buried node takes the darkest of its neighbours: across a cabinet's side, a brighter one would be a leak. */
  private fillBuried(values: Float32Array): void {
    const { depth } = this;
    for (let steps = 1; steps <= FILL_STEPS; steps++) {
      for (let k = depth.indexOf(steps); k >= 0; k = depth.indexOf(steps, k + 1))
        values[k] = this.around(k).reduce(
          (least, other) => (depth[other] < steps ? Math.min(least, values[other]) : least),
          Infinity,
        );
    }
  }
}
