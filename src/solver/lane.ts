import type { LightSource } from '../geometry/light-source.ts';
import { luminance, type Rgb } from '../photometry/color.ts';
import type { PackedScene } from './packed-scene.ts';
import { probeCount, type Probes } from './probes.ts';
import type { Quality } from './quality.ts';
import { Tracer, type Blocker, type Bounce, type Gathered, type WeightedBounce } from './tracer.ts';

/** One group's light at each probe. */
export interface GroupLight extends Gathered {
  /** Lux. */
  direct: Float32Array;
}

export interface Lighting {
  /** `key` names the source's bounce. */
  groups: { source: LightSource; weight: Rgb; key: string }[][];
  blockers: readonly Blocker[];
  quality: Quality;
}

/** The bounces that a lane lacks. With `afresh` it drops those that it had. */
export interface Delivery {
  bounces: Map<string, Bounce>;
  afresh: boolean;
}

/** What one thread of a pool does. Calls are taken in the order in which they were made. */
export class LaneWork {
  private scene: Tracer | undefined;
  private readonly bounces = new Map<string, Bounce>();
  private groups: (WeightedBounce & { source: LightSource })[][] = [];
  private quality: Quality = 'default';

  load(scene: PackedScene): void {
    this.scene = new Tracer(scene);
    this.bounces.clear();
  }

  bounce(jobs: { source: LightSource; rays: number }[]): Bounce[] {
    return jobs.map(({ source, rays }) => this.tracer.bounce(source, rays));
  }

  /** Sets what `measure` measures. */
  light({ groups, blockers, quality }: Lighting, { bounces, afresh }: Delivery): void {
    if (afresh) this.bounces.clear();
    for (const [key, bounce] of bounces) this.bounces.set(key, bounce);
    this.groups = groups.map((group) =>
      group.map((lamp) => ({ ...lamp, bounce: this.bounces.get(lamp.key) as Bounce })),
    );
    this.quality = quality;
    this.tracer.setBlockers(blockers);
  }

  measure(probes: Probes): GroupLight[] {
    const { groups, quality } = this;
    const sources = groups.flatMap((group) => group.map(({ source }) => source));
    const directs = this.tracer.directOfEach(sources, probes, quality).values();
    return this.tracer.gather(groups, probes, quality).map((gathered, index) => {
      const direct = new Float32Array(probeCount(probes));
      for (const { weight } of groups[index])
        addScaled(direct, directs.next().value as Float32Array, luminance(weight));
      return { direct, ...gathered };
    });
  }

  private get tracer(): Tracer {
    if (!this.scene) throw new Error('The solver was given light before a scene.');
    return this.scene;
  }
}

export function addScaled(sum: Float32Array, values: Float32Array, factor = 1): void {
  for (let i = 0; i < values.length; i++) sum[i] += values[i] * factor;
}

/** A thread, as the pool sees it. */
export interface Lane {
  work: { [Name in keyof LaneWork]: (...args: Parameters<LaneWork[Name]>) => Promise<ReturnType<LaneWork[Name]>> };
  close(): void;
}

/** Starts the pool's `index`th thread, and calls `onDeath` if it should end by itself. */
export type Spawn = (index: number, onDeath: (cause: Error) => void) => Lane;

/** A lane on the calling thread, which awaits `pause` before each piece of work. */
export function localLane(pause: () => Promise<unknown>): Lane {
  const work = new LaneWork();
  return {
    work: {
      load: (scene) => pause().then(() => work.load(scene)),
      bounce: (jobs) => pause().then(() => work.bounce(jobs)),
      light: (lighting, delivery) => pause().then(() => work.light(lighting, delivery)),
      measure: (probes) => pause().then(() => work.measure(probes)),
    },
    close: () => undefined,
  };
}

/** For a pool that works on the calling thread. */
export const inProcess: Spawn = () => localLane(() => Promise.resolve());
