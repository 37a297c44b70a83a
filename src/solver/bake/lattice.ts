import type { ChartGrid } from '../../geometry/lightmap/layout.ts';

/** Each pass of a 1-2-1 filter halves the noise of the gather, and widens a soft shadow a little. */
const SMOOTHING_PASSES = 2;
/** Further under a cabinet than this many steps, nothing can be seen. */
const FILL_STEPS = 2;

/** The nodes of a chart at which reflected light is gathered. */
export class Lattice {
  private readonly stepU: number;
  private readonly stepV: number;
  private readonly columns: number;
  private readonly probeOf: Uint32Array;
  /** 0 for a node in the open; for a buried one, how many steps it is from such a node. */
  private readonly depth: Uint8Array;

  constructor(
    private readonly grid: ChartGrid,
    level: number,
    probeAt: (i: number, j: number) => number,
  ) {
    this.stepU = Math.min(1 << level, grid.tile[0]);
    this.stepV = Math.min(1 << level, grid.tile[1]);
    const columns = (this.columns = grid.cells[0] / this.stepU + 1);
    this.probeOf = Uint32Array.from({ length: columns * (grid.cells[1] / this.stepV + 1) }, (_, k) =>
      probeAt((k % columns) * this.stepU, Math.floor(k / columns) * this.stepV),
    );
    this.depth = new Uint8Array(this.probeOf.length);
  }

  markBuried(buried: Uint8Array): void {
    const { depth } = this;
    this.probeOf.forEach((probe, k) => (depth[k] = buried[probe] ? 255 : 0));
    for (let steps = 1; steps <= FILL_STEPS; steps++) {
      depth.forEach((own, k) => {
        if (own === 255 && this.neighbours(k).some((other) => depth[other] === steps - 1)) depth[k] = steps;
      });
    }
  }

  /** Writes the smoothed light of the probes to this chart's nodes. */
  spread(probeRgb: Float32Array, nodeRgb: Float32Array): void {
    const { grid, columns, probeOf } = this;
    const values = new Float32Array(probeOf.length);
    const scratch = new Float32Array(probeOf.length);
    for (let channel = 0; channel < 3; channel++) {
      for (let k = 0; k < values.length; k++) values[k] = probeRgb[3 * probeOf[k] + channel];
      for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
        this.smooth(values, scratch, 1);
        this.smooth(scratch, values, columns);
      }
      this.fillBuried(values);
      for (let k = 0; k < values.length; k++) {
        const node = Math.floor(k / columns) * this.stepV * (grid.cells[0] + 1) + (k % columns) * this.stepU;
        nodeRgb[3 * (grid.firstNode + node) + channel] = values[k];
      }
    }
  }

  /**
   * Only between two neighbours that are both in the open, which leaves an even gradient as it is.
   * A change too large to be noise is a real edge, and stays.
   */
  private smooth(from: Float32Array, to: Float32Array, step: number): void {
    const { depth, columns } = this;
    for (let k = 0; k < from.length; k++) {
      const inside = step === 1 ? k % columns > 0 && k % columns < columns - 1 : k >= step && k + step < from.length;
      to[k] = from[k];
      if (!inside || depth[k - step] || depth[k] || depth[k + step]) continue;
      const around = (from[k - step] + from[k + step]) / 2;
      const bend = (around - from[k]) / (around + from[k] || 1);
      to[k] += (0.5 * (around - from[k])) / (1 + 30 * bend * bend);
    }
  }

  /** A buried node takes the darkest of its open neighbours: across a wall, a brighter one would be a leak. */
  private fillBuried(values: Float32Array): void {
    const { depth } = this;
    for (let steps = 1; steps <= FILL_STEPS; steps++) {
      for (let k = depth.indexOf(steps); k >= 0; k = depth.indexOf(steps, k + 1)) {
        const nearer = this.neighbours(k).filter((other) => depth[other] < steps);
        values[k] = Math.min(...nearer.map((other) => values[other]));
      }
    }
  }

  private neighbours(k: number): number[] {
    const { columns, depth } = this;
    const inRow = [k - 1, k + 1].filter((other) => Math.floor(other / columns) === Math.floor(k / columns));
    return [...inRow, k - columns, k + columns].filter((other) => other >= 0 && other < depth.length);
  }
}
