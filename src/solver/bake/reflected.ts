import type { WallFace } from '../../geometry/geometry.ts';
import { COARSEST_LEVEL, type ChartGrid } from '../../geometry/lightmap/layout.ts';
import { clamp } from '../../plan/vector.ts';
import { PROBE_LENGTH, probeCount } from '../probes.ts';
import { OFF_GRID } from '../rounding.ts';
import type { TracedLight, Tracer } from '../tracer.ts';
import { Lattice } from './lattice.ts';
import { LayerWriter, type Layer } from './layer.ts';
import type { BakeSettings } from './presets.ts';
import type { Target } from './target.ts';

/** Right in a corner, a probe would see little but the one patch beside it, and all of that patch's noise. */
const INSET_STEPS = 0.4;
const PROBES_PER_CALL = 8000;
const FAINT_LUX_PER_LM = 2e-6;

/** The same for two probes so near each other, and so alike in direction, that one can stand for both. */
function neighbourhoodOf(probe: Float64Array, cellM: number): string {
  let key = '';
  for (let axis = 0; axis < 3; axis++)
    key += `${Math.floor(probe[axis] / cellM + OFF_GRID)} ${Math.round(2 * probe[3 + axis])} `;
  return key;
}

/** Bakes reflected light into one lightmap: gathered at probes a hand's breadth apart, smoothed, and interpolated. */
export class ReflectedBaker {
  private readonly level: number;
  private readonly lattices: Lattice[];
  private readonly probes: Float64Array;

  constructor(
    private readonly tracer: Tracer,
    private readonly target: Target,
    private readonly settings: BakeSettings,
    faces: readonly WallFace[],
  ) {
    const { grids, texelM } = target.layout;
    this.level = clamp(Math.round(Math.log2(settings.probeM / texelM)), 1, COARSEST_LEVEL);
    const probes: number[] = [];
    const shared = new Map<string, number>();
    const probe = new Float64Array(PROBE_LENGTH);
    // The many small faces of a model would cost more than all its walls.
    const isSmall = ({ surface: { chart } }: ChartGrid): boolean =>
      Math.min(chart.width, chart.height) < settings.probeM / 2;
    this.lattices = grids.map(
      (grid, index) =>
        new Lattice(grid, this.level, faces, (i, j) => {
          const [insetI, insetJ] = grid.cells.map((cells) =>
            Math.round(Math.min(INSET_STEPS * 2 ** this.level, cells / 4 - 0.1)),
          );
          const [lastI, lastJ] = [grid.cells[0] - insetI, grid.cells[1] - insetJ];
          target.places[index].write(clamp(i, insetI, lastI), clamp(j, insetJ, lastJ), probe, 0);
          const key = isSmall(grid) ? neighbourhoodOf(probe, settings.probeM / 3) : undefined;
          const known = key === undefined ? undefined : shared.get(key);
          if (known !== undefined) return known;
          if (key !== undefined) shared.set(key, probes.length / PROBE_LENGTH);
          return probes.push(...probe) / PROBE_LENGTH - 1;
        }),
    );
    this.probes = Float64Array.from(probes);
    const buried = tracer.buried(this.probes);
    for (const lattice of this.lattices) lattice.markBuried(buried);
  }

  /** A layer for each group of lights. */
  bake(groups: readonly (readonly TracedLight[])[]): Layer[] {
    const { probes, level, target } = this;
    const gathered = groups.map(() => new Float32Array(3 * probeCount(probes)));
    for (let first = 0; first < probeCount(probes); first += PROBES_PER_CALL) {
      const some = probes.subarray(first * PROBE_LENGTH, (first + PROBES_PER_CALL) * PROBE_LENGTH);
      this.tracer
        .gather(groups, some, this.settings.quality)
        .forEach(({ reflected }, group) => gathered[group].set(reflected, 3 * first));
    }
    const nodes = new Float32Array(3 * target.layout.nodeCount);
    return groups.map((lights, group) => {
      const faintLux = FAINT_LUX_PER_LM * lights.reduce((sum, { source }) => sum + source.fluxLm, 0);
      const writer = new LayerWriter(3);
      target.layout.grids.forEach((grid, index) => {
        this.lattices[index].spread(gathered[group], nodes);
        const end = target.layout.grids[index + 1]?.firstTile ?? target.layout.gridOfTile.length;
        for (let tile = grid.firstTile; tile < end; tile++)
          writer.add(grid, tile, this.lattices[index].partedTiles.has(tile) ? 0 : level, nodes, faintLux);
      });
      return writer.finish();
    });
  }
}
