import { type AnyLight, daylightRgb } from '../../daylight/lights.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import type { Surface } from '../../geometry/surface.ts';
import { groupBy, inChunks, leastBy } from '../../plan/group.ts';
import type { Keeper } from '../keeper.ts';
import { packScene } from '../packed-scene.ts';
import { deliver, SolverPool } from '../pool.ts';
import { WHITE } from '../tracer.ts';
import type { PoolWorker } from '../worker-pool.ts';
import type { BakeWorker } from './bake-worker.ts';
import type { DirectLight } from './direct.ts';
import { type Lack, lacksOf, type LayerKind } from './lacks.ts';
import { LayerStore } from './layer-store.ts';
import { type Layer, layerIn, layerRecord } from './layer.ts';
import { sendLightmap } from './lightmap-delivery.ts';
import type { LitRoom } from './lit-rooms.ts';
import type { BakeSettings } from './presets.ts';

export interface BakeRequest {
  geometry: Geometry;
  /** Its own, and those of the obstacles around it. */
  surfaces: readonly Surface[];
  /** All that shine in it. */
  sources: readonly AnyLight[];
  rooms: LitRoom[];
  settings: BakeSettings;
  /** The keys of the only layers that are wanted, each with its turn. */
  only?: ReadonlyMap<string, number>;
}

export type TakeRecords = (records: ReadonlyMap<string, Uint8Array>) => void;

export interface BakeOptions {
  onLayers(): void;
  /** Every room has some daylight of the present hour, which is worth showing at once. */
  onRoughDaylight?(): void;
  /** The bake has given up; what it has not done stays live. */
  onFailure(error: Error): void;
  /** The room with the least is baked next. It is asked each time, so the bake follows the view. */
  turnOf?(room: LitRoom): number;
  /** Is asked first, and given what is baked or borrowed. */
  keeper?: Keeper;
  /** Is given each layer as it arrives, from anywhere. */
  onRecord?(key: string, record: Uint8Array): void;
  /** Gets layers from another device. What has not come when it resolves is baked here. */
  borrow?(keys: string[], take: TakeRecords, signal: AbortSignal): Promise<void>;
}

/** Small enough that an edit never waits long behind one, and that the progress bar moves. */
const LAYERS_PER_TASK: Record<LayerKind, number> = { direct: 12, reflected: 24, rough: 1, daylit: 1 };
const MAX_FAILURES = 3;

/** Each is one task: layers of one kind for one lightmap. */
const chunksOf = (lacks: Lack[], kind: LayerKind): Lack[][] =>
  [
    ...groupBy(
      lacks.filter((lack) => lack.kind === kind),
      ({ batch }) => batch,
    ).values(),
  ].flatMap((own) => inChunks(own, LAYERS_PER_TASK[kind]));

/** Keeps the store filled for the latest request, in the background of the pool that solves the lux and from its photons. */
export class Baker {
  readonly store = new LayerStore();
  private request: BakeRequest | undefined;
  private lacks = new Set<Lack>();
  private total = 0;
  private recalled: Promise<void> | undefined;
  private running: AbortController | undefined;
  private failures = 0;

  constructor(
    private readonly pool: SolverPool<BakeWorker>,
    private readonly options: BakeOptions,
  ) {}

  get finished(): boolean {
    return !this.lacks.size || this.failures > MAX_FAILURES;
  }

  get fractionDone(): number {
    return this.total ? 1 - this.lacks.size / this.total : 1;
  }

  get unfinishedRooms(): Set<LitRoom> {
    return new Set([...this.lacks].map(({ room }) => room));
  }

  /** Works out what the request lacks, and drops the tasks of the one before. Nothing is baked until `start`. */
  plan(request: BakeRequest | undefined): void {
    this.running?.abort();
    this.running = this.recalled = undefined;
    this.request = request;
    this.store.keep(request?.rooms ?? [], request?.surfaces ?? []);
    const lacks = request ? lacksOf(request.rooms, request.settings, this.store) : [];
    const turnOf = (lack: Lack): number => request?.only?.get(lack.key()) ?? -1;
    this.lacks = new Set(
      request?.only ? lacks.filter((lack) => turnOf(lack) >= 0).sort((a, b) => turnOf(a) - turnOf(b)) : lacks,
    );
    this.total = this.lacks.size;
  }

  /** Takes what the keeper has, which traces nothing. */
  recall(): Promise<void> {
    const { keeper } = this.options;
    if (!keeper || !this.lacks.size) return Promise.resolve();
    return (this.recalled ??= keeper.find(this.lackedKeys()).then((records) => this.take(records)));
  }

  start(): void {
    const { request } = this;
    if (!request || this.running || this.finished) return;
    const running = (this.running = new AbortController());
    this.bake(request, running.signal).catch((error: Error) => {
      if (running.signal.aborted) return;
      running.abort();
      this.running = undefined;
      if (++this.failures > MAX_FAILURES) this.options.onFailure(error);
      else this.start();
    });
  }

  private lackedKeys(): string[] {
    return [...new Set(this.inTurn([...this.lacks]).map((lack) => lack.key()))];
  }

  private inTurn(lacks: Lack[]): Lack[] {
    const turnOf = ([room]: [LitRoom, Lack[]]): number => this.options.turnOf?.(room) ?? 0;
    return [...groupBy(lacks, ({ room }) => room)].sort((a, b) => turnOf(a) - turnOf(b)).flatMap(([, own]) => own);
  }

  private take(records: ReadonlyMap<string, Uint8Array>): void {
    const found = [...this.lacks].filter((lack) => records.has(lack.key()));
    const layers = found.map((lack) => layerIn(records.get(lack.key()) as Uint8Array));
    if (found.length) this.fill(found, layers);
  }

  private fill(lacks: Lack[], layers: Layer[]): void {
    const { keeper } = this.options;
    lacks.forEach((lack, i) => {
      if (!this.lacks.delete(lack)) return;
      lack.put(layers[i]);
      const record = (): Uint8Array => layerRecord(lack.key(), layers[i]);
      if (lack.kind !== 'rough') keeper?.keep(lack.key(), record);
      this.options.onRecord?.(lack.key(), record());
      if (lack.kind !== 'daylit') return;
      for (const other of this.lacks)
        if (other.kind === 'rough' && other.batch === lack.batch) this.lacks.delete(other);
    });
    this.options.onLayers();
    if (lacks.some(({ kind }) => kind === 'rough') && ![...this.lacks].some(({ kind }) => kind === 'rough'))
      this.options.onRoughDaylight?.();
  }

  /** A few rooms at a time, which keeps the workers busy and holds only those rooms' photon maps. */
  private async bake(request: BakeRequest, signal: AbortSignal): Promise<void> {
    const { pool, options } = this;
    await this.recall();
    if (!signal.aborted && this.lacks.size)
      await options.borrow?.(this.lackedKeys(), (records) => this.take(records), signal);
    if (signal.aborted || !this.lacks.size) return;

    const bakeChunk = this.chunkBaker(request, signal);
    const bakeAll = (lacks: Lack[], ...kinds: LayerKind[]): Promise<unknown> =>
      Promise.all(kinds.flatMap((kind) => chunksOf(lacks, kind)).map(bakeChunk));
    await bakeAll(this.inTurn([...this.lacks]), 'rough');
    const waiting = groupBy(this.lacks, ({ room }) => room);
    const bakeRooms = async (): Promise<void> => {
      while (waiting.size) {
        const [room, lacks] = leastBy([...waiting], ([room]) => options.turnOf?.(room) ?? 0);
        waiting.delete(room);
        await bakeAll(lacks, 'direct', 'reflected');
      }
    };
    await Promise.all(Array.from({ length: pool.workers.size }, bakeRooms));
    await bakeAll(this.inTurn([...this.lacks]), 'daylit');
  }

  private chunkBaker(request: BakeRequest, signal: AbortSignal): (chunk: Lack[]) => Promise<void> {
    const { pool } = this;
    const { settings } = request;
    const scene = packScene(request.surfaces);
    const budgeted = pool.budget(scene, request.sources, 'default');
    return async (chunk) => {
      const [{ kind, batch }] = chunk;
      const run = (bake: (worker: PoolWorker<BakeWorker>) => Promise<Layer[]>, key?: string): Promise<void> => {
        const task = async (worker: PoolWorker<BakeWorker>): Promise<void> => {
          const [, layers] = await Promise.all([sendLightmap(worker, request, batch), bake(worker)]);
          if (!signal.aborted) this.fill(chunk, layers);
        };
        return pool.workers.run({ scene, tasks: [{ key, run: task }], signal, background: true });
      };
      if (kind === 'direct') {
        const lights = (): DirectLight[] =>
          chunk.flatMap(({ direct }) => (direct ? { ...direct, earlier: this.store.earlier(batch, direct) } : []));
        return run(({ work }) => work.bakeDirect(batch.key, lights(), settings));
      }

      const groups = chunk.map(({ sources }) =>
        sources.map((source) => budgeted(source, source.lightClass === 'fixture' ? WHITE : daylightRgb(source))),
      );
      const photonMaps = await pool.photonMaps(scene, groups.flat(), signal);
      const effort = { probeM: settings.probeM, quality: kind === 'reflected' ? settings.quality : kind };
      return run(
        ({ work, held }) => work.bakeReflected(batch.key, groups, deliver(photonMaps, held), effort),
        `lightmap ${batch.key}`,
      );
    };
  }
}
