import type { WallFace } from '../../geometry/geometry.ts';
import type { ChartGrid } from '../../geometry/lightmap/layout.ts';
import { lineCrossing } from '../../plan/polygon.ts';
import { along2, atHeight, distance2, dot2, dot3, lerp2, sub2, sub3, unit2, type Vec2 } from '../../plan/vector.ts';

/** Parting the light this far inside a wall gives the texel under its face the light of that side. */
const INSIDE_M = 0.03;

const TOUCHING_M = 0.05;

type Segment = [Vec2, Vec2];

/**
 * The walls that stand on a floor or reach a ceiling, in the chart's nodes. Reflected light is gathered at points
 * further apart than a wall is thick, and must not be interpolated through one.
 */
export class Partitions {
  /** By lattice cell, which is `step` nodes a side. */
  private readonly cells = new Map<number, Segment[]>();

  constructor(
    private readonly grid: ChartGrid,
    private readonly step: number,
    faces: readonly WallFace[],
  ) {
    const { chart, flat, role } = grid.surface;
    if (!flat || (role !== 'floor' && role !== 'ceiling') || Math.abs(chart.normal[2]) < 0.1) return;
    if (Math.min(...grid.tile) < step) return;
    const heightAt = (point: Vec2): number =>
      chart.origin[2] - dot2(sub2(point, chart.origin), chart.normal) / chart.normal[2];
    const inNodes = (point: Vec2): Vec2 => {
      const offset = sub3(atHeight(point, heightAt(point)), chart.origin);
      return [
        (dot3(offset, chart.u) / chart.width) * grid.cells[0],
        (dot3(offset, chart.v) / chart.height) * grid.cells[1],
      ];
    };
    for (const { from, to, normal, elevation, height } of faces) {
      const heights = [from, to].map((end) => heightAt(end) - elevation);
      if (Math.min(...heights) > height + TOUCHING_M || Math.max(...heights) < -TOUCHING_M) continue;
      // Beyond a thin slab, the walls of the next storey are as near as those that touch.
      if (role === 'floor' ? Math.min(...heights) > height - 1e-6 : Math.max(...heights) < 1e-6) continue;
      const run = unit2(sub2(to, from));
      const [start, end] = [along2(from, run, -INSIDE_M), along2(to, run, INSIDE_M)];
      this.add([inNodes(along2(start, normal, -INSIDE_M)), inNodes(along2(end, normal, -INSIDE_M))]);
    }
  }

  /** The first node of every lattice cell that a wall crosses. */
  crossedCells(): Vec2[] {
    const across = this.grid.cells[0] / this.step;
    return [...this.cells.keys()].map((cell) => [(cell % across) * this.step, Math.floor(cell / across) * this.step]);
  }

  /** For two nodes of one lattice cell. */
  part(a: Vec2, b: Vec2): boolean {
    const segments = this.cells.size ? this.cells.get(this.cellAt(lerp2(a, b, 0.5))) : undefined;
    return (segments ?? []).some((wall) => lineCrossing(a, b, ...wall)?.every((share) => share >= 0 && share <= 1));
  }

  private cellAt([i, j]: Vec2): number {
    const { step, grid } = this;
    const [across, up] = [grid.cells[0] / step, grid.cells[1] / step];
    return Math.min(Math.floor(j / step), up - 1) * across + Math.min(Math.floor(i / step), across - 1);
  }

  private add(segment: Segment): void {
    const { cells } = this.grid;
    const [from, to] = segment;
    if ([0, 1].some((axis) => Math.max(from[axis], to[axis]) < 0 || Math.min(from[axis], to[axis]) > cells[axis]))
      return;
    const steps = Math.ceil(2 * distance2(from, to));
    for (let k = 0; k <= steps; k++) {
      const point = lerp2(from, to, k / steps);
      if (point[0] <= 0 || point[1] <= 0 || point[0] >= cells[0] || point[1] >= cells[1]) continue;
      const known = this.cells.get(this.cellAt(point)) ?? [];
      if (known.at(-1) !== segment) this.cells.set(this.cellAt(point), [...known, segment]);
    }
  }
}
