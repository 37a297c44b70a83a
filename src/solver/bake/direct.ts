import type { LightSource } from '../../geometry/light-source.ts';
import type { ChartGrid } from '../../geometry/lightmap/layout.ts';
import { dot3, sub3 } from '../../plan/vector.ts';
import type { Tracer } from '../tracer.ts';
import { ChartSampler } from './chart-sampler.ts';
import { LayerWriter, type Layer } from './layer.ts';
import type { Target } from './target.ts';

/** Lux for each of the fixture's lumens that is too little to see beside its own reflected light. */
const FAINT_LUX_PER_LM = 5e-5;

function faces({ surface: { chart, flat, normals }, back }: ChartGrid, { emitters }: LightSource): boolean {
  if (!flat || normals) return true;
  return emitters.some(({ position, c0, c90, sizeM }) => {
    const spread = Math.abs(dot3(c0, chart.normal)) * sizeM[0] + Math.abs(dot3(c90, chart.normal)) * sizeM[1];
    return dot3(sub3(position, chart.origin), chart.normal) * (back ? -1 : 1) + spread / 2 > 1e-4;
  });
}

/** Bakes the shadowed direct light of fixtures, one at a time, into one lightmap. */
export class DirectBaker {
  private readonly sampler;

  constructor(
    private readonly tracer: Tracer,
    private readonly target: Target,
  ) {
    this.sampler = new ChartSampler(tracer, target.layout);
  }

  bake(source: LightSource, edgeSamples: number): Layer {
    const { sampler, target } = this;
    const faintLux = source.fluxLm * FAINT_LUX_PER_LM;
    const writer = new LayerWriter(1);
    this.tracer.use(source);
    target.layout.grids.forEach((grid, index) => {
      if (!faces(grid, source)) return;
      const levels = sampler.sample(grid, target.places[index], faintLux, edgeSamples);
      levels.forEach((level, tile) => writer.add(grid, grid.firstTile + tile, level, sampler.lux, faintLux / 4));
    });
    return writer.finish();
  }
}
