import { type AnyLight, daylightRgb } from '../../daylight/lights.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { Surface } from '../../geometry/surface.ts';
import { inChunks } from '../../plan/group.ts';
import { packScene } from '../packed-scene.ts';
import { deliver, SolverPool } from '../pool.ts';
import type { Quality } from '../quality.ts';
import { WHITE } from '../tracer.ts';
import type { PoolWorker, Task } from '../worker-pool.ts';
import { BakeWorker } from './bake-worker.ts';
import { LayerStore } from './layer-store.ts';
import type { Channel, DirectSource, LitRoom } from './lit-rooms.ts';
import type { BakeSettings } from './presets.ts';

export interface BakeRequest {
  geometry: Geometry;
  /** Its own, and those of the obstacles around it. */
  surfaces: readonly Surface[];
  /** All that shine in it. */
  sources: readonly AnyLight[];
  /** The first is baked first. */
  rooms: LitRoom[];
  settings: BakeSettings;
}

export interface BakeListener {
  onLayers(): void;
  /** Every room has some daylight of the present hour, which is worth showing at once. */
  onRoughDaylight?(): void;
  /** The bake has given up; what it has not done stays live. */
  onFailure(error: Error): void;
}

/** The layers that one lightmap lacks, few enough for one task. */
interface Chunk<Item> {
  batch: Batch;
  items: Item[];
}

interface RoomWork {
  direct: Chunk<DirectSource>[];
  reflected: Chunk<Channel>[];
  /** Daylight is baked twice: roughly, to keep up with the hour, and then well. */
  roughDaylight: Chunk<Channel>[];
  daylight: Chunk<Channel>[];
}

/** What a worker has been sent. */
interface Sent {
  geometry: Geometry;
  settings: BakeSettings;
  lightmaps: Set<number>;
}

/** Small enough that an edit never waits long behind one, and that the progress bar moves. */
const SOURCES_PER_TASK = 12;
const CHANNELS_PER_TASK = 24;
const MAX_FAILURES = 3;

const staleChunks = <Item>(batches: Batch[], size: number, staleIn: (batch: Batch) => Item[]): Chunk<Item>[] =>
  batches.flatMap((batch) => inChunks(staleIn(batch), size).map((items) => ({ batch, items })));

/** Keeps the store filled for the latest request, in the background of the pool that solves the lux and from its photons. */
export class Baker {
  readonly store = new LayerStore();
  private request: BakeRequest | undefined;
  private running: AbortController | undefined;
  private total = 0;
  private done = 0;
  private failures = 0;
  private readonly sent = new WeakMap<PoolWorker<BakeWorker>, Sent>();

  constructor(
    private readonly pool: SolverPool<BakeWorker>,
    private readonly listener: BakeListener,
  ) {}

  get finished(): boolean {
    return this.done === this.total || this.failures > MAX_FAILURES;
  }

  get fractionDone(): number {
    return this.total ? this.done / this.total : 1;
  }

  /** Works out what the request lacks, and drops the tasks of the one before. Nothing is baked until `start`. */
  plan(request: BakeRequest | undefined): void {
    this.running?.abort();
    this.running = undefined;
    this.request = request;
    this.store.keep(request?.rooms ?? []);
    this.done = 0;
    this.total = this.staleWork().reduce((sum, work) => sum + Object.values(work).flat().length, 0);
  }

  start(): void {
    const { request } = this;
    if (!request || this.running || this.finished) return;
    const running = (this.running = new AbortController());
    this.bake(request, running.signal).catch((error: Error) => {
      if (running.signal.aborted) return;
      running.abort();
      this.running = undefined;
      if (++this.failures > MAX_FAILURES) this.listener.onFailure(error);
      else this.start();
    });
  }

  private staleWork(): RoomWork[] {
    const { store } = this;
    return (this.request?.rooms ?? []).map(({ batches, directSources, channels, daylight }) => {
      const staleDaylight = (orRough: boolean): Chunk<Channel>[] =>
        staleChunks(batches, 1, (batch) =>
          daylight && store.needsReflected(batch, daylight, orRough) ? [daylight] : [],
        );
      return {
        direct: staleChunks(batches, SOURCES_PER_TASK, (batch) =>
          directSources.filter((lit) => store.needsDirect(batch, lit)),
        ),
        reflected: staleChunks(batches, CHANNELS_PER_TASK, (batch) =>
          channels.filter((channel) => store.needsReflected(batch, channel)),
        ),
        roughDaylight: staleDaylight(true),
        daylight: staleDaylight(false),
      };
    });
  }

  /** A few rooms at a time, which keeps the workers busy and holds only those rooms' photon maps. */
  private async bake(request: BakeRequest, signal: AbortSignal): Promise<void> {
    const { pool, store } = this;
    const scene = packScene(request.surfaces);
    const budgeted = pool.budget(scene, request.sources, 'default');
    const run = (tasks: Task<BakeWorker>[]): Promise<void> =>
      pool.workers.run({ scene, tasks, signal, background: true });

    const directTask = ({ batch, items }: Chunk<DirectSource>): Task<BakeWorker> =>
      this.task(request, batch, signal, async ({ work }) => {
        const layers = await work.bakeDirect(batch.key, items);
        return () => items.forEach((lit, i) => store.putDirect(batch, lit, layers[i]));
      });

    const bakeReflected = async ({ batch, items }: Chunk<Channel>, quality?: Quality): Promise<void> => {
      const groups = items.map(({ sources }) =>
        sources.map((source) => budgeted(source, source.lightClass === 'fixture' ? WHITE : daylightRgb(source))),
      );
      const photonMaps = await pool.photonMaps(scene, groups.flat(), signal);
      const task = this.task(request, batch, signal, async ({ work, held }) => {
        const layers = await work.bakeReflected(batch.key, groups, deliver(photonMaps, held), quality);
        return () => items.forEach((channel, i) => store.putReflected(batch, channel, layers[i], quality === 'rough'));
      });
      await run([{ ...task, key: `lightmap ${batch.key}` }]);
    };

    const work = this.staleWork();
    const rough = work.flatMap(({ roughDaylight }) => roughDaylight);
    await Promise.all(rough.map((chunk) => bakeReflected(chunk, 'rough')));
    if (rough.length) this.listener.onRoughDaylight?.();
    const queue = work.values();
    const bakeRooms = async (): Promise<void> => {
      for (const { direct, reflected } of queue)
        await Promise.all([run(direct.map(directTask)), ...reflected.map((chunk) => bakeReflected(chunk))]);
    };
    await Promise.all(Array.from({ length: pool.workers.size }, bakeRooms));
    await Promise.all(work.flatMap(({ daylight }) => daylight).map((chunk) => bakeReflected(chunk, 'daylit')));
  }

  /** `bake` resolves with what puts its layers in the store. */
  private task(
    request: BakeRequest,
    batch: Batch,
    signal: AbortSignal,
    bake: (worker: PoolWorker<BakeWorker>) => Promise<() => void>,
  ): Task<BakeWorker> {
    return {
      run: async (worker) => {
        const [, put] = await Promise.all([this.send(worker, request, batch), bake(worker)]);
        if (signal.aborted) return;
        put();
        this.done++;
        this.listener.onLayers();
      },
    };
  }

  /** Sends what the worker lacks to fill a lightmap, ahead of any call that follows. */
  private send(
    worker: PoolWorker<BakeWorker>,
    { geometry, settings, rooms }: BakeRequest,
    batch: Batch,
  ): Promise<unknown> {
    const calls: Promise<void>[] = [];
    let sent = this.sent.get(worker);
    if (sent?.geometry !== geometry || sent.settings !== settings) {
      const lightmaps = rooms.flatMap((room) => room.batches.map(({ key }) => key));
      const kept = lightmaps.filter((key) => sent?.lightmaps.has(key));
      this.sent.set(worker, (sent = { geometry, settings, lightmaps: new Set(kept) }));
      calls.push(worker.work.setBakeScene({ faces: geometry.wallFaces, settings, lightmaps }));
    }
    if (!sent.lightmaps.has(batch.key)) calls.push(worker.work.addLightmap(batch.key, batch.sides, batch.texelM));
    sent.lightmaps.add(batch.key);
    return Promise.all(calls);
  }
}
