import type { Light } from '../../geometry/light-source.ts';
import type { ChartGrid } from '../../geometry/lightmap/layout.ts';
import { dot3, sub3, type Vec2 } from '../../plan/vector.ts';
import type { Tracer } from '../tracer.ts';
import { ChartSampler } from './chart-sampler.ts';
import { type Earlier, valueStarts } from './earlier.ts';
import { LayerWriter, type Layer } from './layer.ts';
import type { DirectSource } from './lit-rooms.ts';
import type { BakeSettings } from './presets.ts';
import { staleTilesUnder } from './stale-tiles.ts';
import type { Target } from './target.ts';

/** Lux for each of the fixture's lumens that is too little to see beside its own reflected light. */
const FAINT_LUX_PER_LM = 1e-4;
/** That reflected light, in a large living room of middling finishes. A smaller or lighter room has more. */
const REFLECTED_LUX_PER_LM = 6e-3;

function faces({ surface: { chart, flat, normals }, back }: ChartGrid, { emitters }: Light): boolean {
  if (!flat || normals) return true;
  return emitters.some(({ position, c0, c90, sizeM }) => {
    const spread = Math.abs(dot3(c0, chart.normal)) * sizeM[0] + Math.abs(dot3(c90, chart.normal)) * sizeM[1];
    return dot3(sub3(position, chart.origin), chart.normal) * (back ? -1 : 1) + spread / 2 > 1e-4;
  });
}

/** An opening of fewer texels than this casts a shadow whose soft edge the lightmap could not show. */
const POINT_TEXELS = 3.5;
/** The share of the light by which interpolation may miss. A soft shadow is sampled with more noise than the first. */
const TOLERANCE = { sharp: 0.025, soft: 0.06 };

export interface DirectLight extends DirectSource {
  earlier?: Earlier;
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

  bake(light: DirectLight, { edgeSamples, quality }: BakeSettings): Layer {
    const { source, mirrors, earlier } = light;
    const { sampler, target } = this;
    const faintLux = source.fluxLm * FAINT_LUX_PER_LM;
    const writer = new LayerWriter(1);
    const emitters = source.emitters.map((emitter) => ({
      ...emitter,
      sizeM: emitter.sizeM.map((sideM) => (sideM < POINT_TEXELS * target.layout.texelM ? 0 : sideM)) as Vec2,
    }));
    const soft = emitters.some(({ sizeM }) => sizeM[0] > 0 || sizeM[1] > 0);
    const effort = {
      faintLux,
      reflectedLux: source.fluxLm * REFLECTED_LUX_PER_LM,
      isBroad: emitters.every(({ sizeM }) => sizeM[0] > 0 && sizeM[1] > 0),
      tolerance: soft ? TOLERANCE.soft : TOLERANCE.sharp,
      edgeSamples: soft ? 4 : edgeSamples,
    };
    this.tracer.use({ ...source, emitters }, quality);
    const isStale = earlier && staleTilesUnder(light, earlier.changed);
    const starts = earlier && valueStarts(target.layout, earlier.layer);
    const places = new Int32Array(earlier ? target.layout.gridOfTile.length : 0).fill(-1);
    earlier?.layer.tiles.forEach((tile, place) => (places[tile] = place));
    target.layout.grids.forEach((grid, index) => {
      if (!mirrors.length && !faces(grid, source)) return;
      const count = (grid.cells[0] / grid.tile[0]) * (grid.cells[1] / grid.tile[1]);
      const stale =
        isStale && !earlier.newSides?.[index]
          ? new Uint8Array(count).map((_, tile) => Number(isStale(grid, tile)))
          : undefined;
      const levels = stale?.includes(1) === false ? [] : sampler.sample(grid, target.places[index], effort, stale);
      for (let tile = 0; tile < count; tile++) {
        const place = places[grid.firstTile + tile];
        if (stale?.[tile] !== 0) writer.add(grid, grid.firstTile + tile, levels[tile], sampler.lux, faintLux / 4);
        else if (earlier && starts && place >= 0)
          writer.copy(
            grid.firstTile + tile,
            earlier.layer.levels[place],
            earlier.layer.values,
            starts[place],
            starts[place + 1],
          );
      }
    });
    return writer.finish();
  }
}
