import type { Remote } from 'comlink';
import type { Geometry } from '../../geometry/geometry.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import { inChunks } from '../../plan/group.ts';
import { packScene } from '../packed-scene.ts';
import { LayerStore, type LitZone } from './layer-store.ts';
import type { Oven } from './oven.ts';
import type { BakeSettings } from './presets.ts';

export type SpawnOven = (onDeath: (error: Error) => void) => { oven: Oven | Remote<Oven>; close(): void };

export interface BakeRequest {
  geometry: Geometry;
  /** The first is baked first. */
  zones: LitZone[];
  settings: BakeSettings;
}

export interface BakeListener {
  onLayers(): void;
  /** The bake has given up; what it has not done stays live. */
  onFailure(error: Error): void;
}

interface Job {
  batch: Batch;
  reflected: boolean;
  /** Resolves with what puts the result in the store. */
  run(oven: Oven | Remote<Oven>): Promise<() => void>;
}

interface Lane extends ReturnType<SpawnOven> {
  died: Promise<never>;
  scene?: Pick<BakeRequest, 'geometry' | 'settings'>;
  lightmaps: Set<number>;
}

/** Small enough that an edit never waits long behind one, and that the progress bar moves. */
const SOURCES_PER_JOB = 12;
const CHANNELS_PER_JOB = 24;
const MAX_DEATHS = 3;

/** Beyond this, a hall's reflected light is smooth enough with fewer rays to the square metre. */
const LARGEST_ZONE_M2 = 1000;

function raysPerLm({ batches, sources }: LitZone, { photonsPerM2 }: BakeSettings): number {
  const solid = batches.flatMap((batch) => batch.sides).filter(({ surface, back }) => !back && !surface.decorative);
  const areaM2 = solid.reduce((sum, { surface: { chart } }) => sum + chart.width * chart.height, 0);
  const fluxLm = sources.reduce((sum, source) => sum + source.fluxLm, 0);
  return (photonsPerM2 * Math.min(areaM2, LARGEST_ZONE_M2)) / (fluxLm || 1);
}

/** Keeps the store filled for the latest request, with as many workers as it is allowed. */
export class Baker {
  readonly store = new LayerStore();
  private request: BakeRequest | undefined;
  private queue: Job[] = [];
  private total = 0;
  private done = 0;
  private deaths = 0;
  private readonly lanes: (Lane | undefined)[] = [];
  private readonly working = new Set<number>();

  constructor(
    private readonly spawn: SpawnOven,
    private readonly laneCount: number,
    private readonly listener: BakeListener,
  ) {}

  get finished(): boolean {
    return this.done === this.total || this.deaths > MAX_DEATHS;
  }

  get fractionDone(): number {
    return this.total ? this.done / this.total : 1;
  }

  /** Works out what the request lacks, and drops the jobs of the one before. Nothing is baked until `start`. */
  plan(request: BakeRequest | undefined): void {
    this.request = request;
    this.store.keep(request?.zones ?? []);
    this.queue = [];
    this.done = 0;
    this.total = this.jobs().length;
  }

  start(): void {
    if (this.queue.length || this.finished) return;
    this.queue = this.jobs();
    for (let index = 0; index < this.laneCount; index++) if (!this.working.has(index)) void this.work(index);
  }

  private jobs(): Job[] {
    const { store } = this;
    if (!this.request) return [];
    const { zones, settings } = this.request;
    return zones.flatMap((zone) => [
      ...zone.batches.flatMap((batch) => {
        const stale = zone.sources.filter((source) => store.needsDirect(zone, batch, source));
        return inChunks(stale, SOURCES_PER_JOB).map((sources): Job => ({
          batch,
          reflected: false,
          async run(oven) {
            const layers = await oven.direct(batch.key, sources);
            return () => sources.forEach((source, i) => store.putDirect(zone, batch, source, layers[i]));
          },
        }));
      }),
      ...zone.batches.flatMap((batch) => {
        const stale = zone.channels.filter((channel) => store.needsReflected(zone, batch, channel));
        return inChunks(stale, CHANNELS_PER_JOB).map((channels): Job => ({
          batch,
          reflected: true,
          async run(oven) {
            const groups = channels.map((channel) => channel.sources);
            const layers = await oven.reflected(batch.key, groups, raysPerLm(zone, settings));
            return () => channels.forEach((channel, i) => store.putReflected(zone, batch, channel, layers[i]));
          },
        }));
      }),
    ]);
  }

  /** Reflected light stays on the first lane, whose tracer keeps the photons and the probes' rays. */
  private take(index: number): Job | undefined {
    const preferred = this.queue.findIndex((job) => job.reflected === (index === 0));
    const at = index === 0 && (preferred < 0 || this.laneCount === 1) ? 0 : preferred;
    return at < 0 ? undefined : this.queue.splice(at, 1)[0];
  }

  private async work(index: number): Promise<void> {
    this.working.add(index);
    for (let job = this.take(index); job && this.request; job = this.take(index)) {
      const { request } = this;
      try {
        const lane = (this.lanes[index] ??= this.newLane());
        const put = await Promise.race([this.runOn(lane, job, request), lane.died]);
        if (request !== this.request) continue;
        put();
        this.done++;
        this.listener.onLayers();
      } catch (error) {
        this.lanes[index]?.close();
        this.lanes[index] = undefined;
        if (++this.deaths > MAX_DEATHS) {
          this.queue = [];
          this.listener.onFailure(error as Error);
        } else if (request === this.request) this.queue.unshift(job);
      }
    }
    this.working.delete(index);
  }

  private newLane(): Lane {
    let onDeath!: (error: Error) => void;
    const died = new Promise<never>((_, reject) => (onDeath = reject));
    // A worker may die while it is idle, with nobody waiting on it.
    died.catch(() => undefined);
    return { ...this.spawn(onDeath), died, lightmaps: new Set() };
  }

  private async runOn(lane: Lane, job: Job, { geometry, settings, zones }: BakeRequest): Promise<() => void> {
    if (lane.scene?.geometry !== geometry || lane.scene.settings !== settings) {
      const keys = zones.flatMap((zone) => zone.batches.map((batch) => batch.key));
      lane.scene = { geometry, settings };
      lane.lightmaps = new Set(keys.filter((key) => lane.lightmaps.has(key)));
      await lane.oven.setScene(packScene(geometry.surfaces), geometry.wallFaces, settings, keys);
    }
    const { key, sides, texelM } = job.batch;
    if (!lane.lightmaps.has(key)) {
      lane.lightmaps.add(key);
      await lane.oven.addLightmap(key, sides, texelM);
    }
    return job.run(lane.oven);
  }
}
