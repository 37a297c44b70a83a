import type { WallFace } from '../../geometry/geometry.ts';
import { COARSEST_LEVEL, type ChartGrid } from '../../geometry/lightmap/layout.ts';
import type { Surface } from '../../geometry/surface.ts';
import { clamp } from '../../plan/vector.ts';
import { PROBE_LENGTH, probeCount } from '../probes.ts';
import type { Quality } from '../quality.ts';
import { OFF_GRID } from '../rounding.ts';
import type { Gathered, TracedLight, Tracer } from '../tracer.ts';
import { Lattice, type ProbeLight } from './lattice.ts';
import { LayerWriter, type Layer } from './layer.ts';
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

const narrowAxes = ({ flat, chart }: Surface, narrowM: number): boolean[] =>
  [chart.width, chart.height].map((sideM) => flat && sideM < narrowM);

const LAMP_PASSES = 3;
/** Daylight falls off steeply from a window, which smoothing would flatten. It gets a pass for each so much of noise. */
const NOISE_PER_PASS = 0.03;
const MOST_PASSES = 6;

/** A room that daylight reaches only through a door is gathered again with more rays, if its noise is above this. */
const MOST_DAYLIT_NOISE = 0.06;

function medianNoise({ reflected, variance }: Gathered): number {
  const noises = variance
    .map((square, i) => Math.sqrt(square) / reflected[3 * i + 1])
    .filter((noise) => noise > 0)
    .sort();
  return noises[noises.length >> 1] ?? 0;
}

function partsOf(gathered: Gathered): ProbeLight[] {
  const { reflected, skylight } = gathered;
  if (!skylight) return [{ rgb: reflected, passes: LAMP_PASSES, keepsPeaks: true }];
  const passes = clamp(Math.round(medianNoise(gathered) / NOISE_PER_PASS), 1, MOST_PASSES);
  return [
    { rgb: reflected.map((lux, i) => Math.max(0, lux - skylight[i])), passes },
    { rgb: skylight, passes: passes >> 1 },
  ];
}

/** Bakes reflected light into one lightmap: gathered at probes a hand's breadth apart, smoothed, and interpolated. */
export class ReflectedBaker {
  private readonly level: number;
  private readonly lattices: Lattice[];
  private readonly probes: Float64Array;

  constructor(
    private readonly tracer: Tracer,
    private readonly target: Target,
    probeM: number,
    faces: readonly WallFace[],
  ) {
    const { grids, texelM } = target.layout;
    this.level = clamp(Math.round(Math.log2(probeM / texelM)), 1, COARSEST_LEVEL);
    const probes: number[] = [];
    const shared = new Map<string, number>();
    const probe = new Float64Array(PROBE_LENGTH);
    // The many small faces of a model would cost more than all its walls.
    const isSmall = ({ surface: { chart } }: ChartGrid): boolean => Math.min(chart.width, chart.height) < probeM / 2;
    this.lattices = grids.map(
      (grid, index) =>
        new Lattice(grid, this.level, faces, (i, j, isOpen) => {
          const [insetI, insetJ] = grid.cells.map((cells, axis) =>
            isOpen[axis] ? 0 : Math.round(Math.min(INSET_STEPS * 2 ** this.level, cells / 4 - 0.1)),
          );
          const [lastI, lastJ] = [grid.cells[0] - insetI, grid.cells[1] - insetJ];
          // A narrow face is too small for an inset, and takes its light from its middle.
          const [narrowU, narrowV] = narrowAxes(grid.surface, probeM / 2);
          const [atI, atJ] = [
            narrowU ? grid.cells[0] / 2 : clamp(i, insetI, lastI),
            narrowV ? grid.cells[1] / 2 : clamp(j, insetJ, lastJ),
          ];
          target.places[index].write(atI, atJ, probe, 0);
          const key = isSmall(grid) ? neighbourhoodOf(probe, probeM / 3) : undefined;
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
  bake(groups: readonly (readonly TracedLight[])[], quality: Quality): Layer[] {
    const { level, target } = this;
    const first = this.gather(groups, quality);
    const isNoisy = quality === 'daylit' && first.some((gathered) => medianNoise(gathered) > MOST_DAYLIT_NOISE);
    const gathered = isNoisy ? this.gather(groups, 'closer') : first;
    const nodes = new Float32Array(3 * target.layout.nodeCount);
    return groups.map((lights, group) => {
      const faintLux = FAINT_LUX_PER_LM * lights.reduce((sum, { source }) => sum + source.fluxLm, 0);
      const [writer, parts] = [new LayerWriter(3), partsOf(gathered[group])];
      target.layout.grids.forEach((grid, index) => {
        this.lattices[index].spread(parts, nodes);
        const end = target.layout.grids[index + 1]?.firstTile ?? target.layout.gridOfTile.length;
        for (let tile = grid.firstTile; tile < end; tile++)
          writer.add(grid, tile, this.lattices[index].partedTiles.has(tile) ? 0 : level, nodes, faintLux);
      });
      return writer.finish();
    });
  }

  private gather(groups: readonly (readonly TracedLight[])[], quality: Quality): Gathered[] {
    const { probes } = this;
    const count = probeCount(probes);
    const gathered = groups.map((): Gathered => ({
      reflected: new Float32Array(3 * count),
      variance: new Float32Array(count),
    }));
    for (let first = 0; first < count; first += PROBES_PER_CALL) {
      const some = probes.subarray(first * PROBE_LENGTH, (first + PROBES_PER_CALL) * PROBE_LENGTH);
      this.tracer.gather(groups, some, quality).forEach(({ reflected, variance, skylight }, group) => {
        const whole = gathered[group];
        whole.reflected.set(reflected, 3 * first);
        whole.variance.set(variance, first);
        if (skylight) (whole.skylight ??= new Float32Array(3 * count)).set(skylight, 3 * first);
      });
    }
    return gathered;
  }
}
