import type { AnyLight, Exterior } from '../daylight/lights.ts';
import { luminance, type Rgb } from '../photometry/color.ts';
import { luxOfSeries, type SkySeries } from './coefficients.ts';
import type { PackedScene } from './packed-scene.ts';
import { probeCount, type Probes } from './probes.ts';
import type { Quality } from './quality.ts';
import { type Blocker, type Gathered, type PhotonMap, type TracedLight, Tracer } from './tracer.ts';

/** One group's light at each probe. */
export interface GroupLight extends Gathered {
  /** Lux. */
  direct: Float32Array;
}

/** A light as it is sent to a worker, which has its photon map under `key`. */
export interface KeyedLight {
  source: AnyLight;
  weight: Rgb;
  key: string;
}

export interface Lighting {
  groups: KeyedLight[][];
  blockers: readonly Blocker[];
  quality: Quality;
}

/** The photon maps that a worker lacks. With `afresh` it drops those that it had. */
export interface Delivery {
  photonMaps: Map<string, PhotonMap>;
  afresh: boolean;
}

/** What one thread of a pool does. Calls are taken in the order in which they were made. */
export class SolverWorker {
  private scene: Tracer | undefined;
  private readonly photonMaps = new Map<string, PhotonMap>();
  private lighting: { groups: TracedLight[][] } & Omit<Lighting, 'groups'> = {
    groups: [],
    blockers: [],
    quality: 'default',
  };

  private series: SkySeries = { luminances: new Float32Array(0), suns: [] };

  load(scene: PackedScene): void {
    this.scene = new Tracer(scene);
    this.photonMaps.clear();
  }

  tracePhotons(lights: { source: AnyLight; rays: number }[]): PhotonMap[] {
    return lights.map(({ source, rays }) => this.tracer.tracePhotons(source, rays));
  }

  /** Sets what `measure` measures. */
  light({ groups, blockers, quality }: Lighting, delivery: Delivery): void {
    this.lighting = { groups: this.traced(groups, delivery), blockers, quality };
  }

  measure(probes: Probes): GroupLight[] {
    const { groups, blockers, quality } = this.lighting;
    const sources = groups.flatMap((group) => group.map(({ source }) => source));
    this.tracer.setBlockers(blockers);
    const directs = this.tracer.directOfEach(sources, probes, quality).values();
    // Whatever this worker does next, such as a bake, must not be shaded by them.
    this.tracer.setBlockers([]);
    return this.tracer.gather(groups, probes, quality).map(({ reflected, variance }, index) => {
      const direct = new Float32Array(probeCount(probes));
      for (const { weight } of groups[index])
        addScaled(direct, directs.next().value as Float32Array, luminance(weight));
      return { direct, reflected, variance };
    });
  }

  /** Sets the skies of `underSkies`. */
  useSeries(series: SkySeries): void {
    this.series = series;
  }

  underSkies(exterior: Exterior, probes: Probes, indoors: Float32Array): Float32Array {
    return luxOfSeries(this.tracer, exterior, probes, indoors, this.series);
  }

  /** The beam of each sun at each probe, probe by probe. */
  sunlight(suns: SkySeries['suns'], probes: Probes): Float32Array {
    return this.tracer.sky.sunlight(suns, { probes, address: this.tracer.place(probes) });
  }

  protected traced(groups: KeyedLight[][], { photonMaps, afresh }: Delivery): TracedLight[][] {
    if (afresh) this.photonMaps.clear();
    for (const [key, photons] of photonMaps) this.photonMaps.set(key, photons);
    return groups.map((group) =>
      group.map((light) => ({ ...light, photons: this.photonMaps.get(light.key) as PhotonMap })),
    );
  }

  protected get tracer(): Tracer {
    if (!this.scene) throw new Error('The solver was given light before a scene.');
    return this.scene;
  }
}

export function addScaled(sum: Float32Array, values: Float32Array, factor = 1): void {
  for (let i = 0; i < values.length; i++) sum[i] += values[i] * factor;
}
