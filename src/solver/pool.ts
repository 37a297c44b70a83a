import type { AnyLight } from '../daylight/lights.ts';
import type { LightSource } from '../geometry/light-source.ts';
import type { Surface } from '../geometry/surface.ts';
import type { Rgb } from '../photometry/color.ts';
import { groupBy, inChunks } from '../plan/group.ts';
import { memoByRecord } from '../plan/memo.ts';
import { arrayCache, Cache, contentKey } from './cache.ts';
import { type Keeper, keyFor, packRecord, unpackRecord } from './keeper.ts';
import { packScene, type PackedScene } from './packed-scene.ts';
import { photonBudget } from './photon-budget.ts';
import { PROBE_LENGTH, probeCount, type Probes } from './probes.ts';
import { EFFORT, type Quality } from './quality.ts';
import {
  addScaled,
  type Delivery,
  type GroupLight,
  type KeyedLight,
  type Lighting,
  SolverWorker,
} from './solver-worker.ts';
import { sourceKey } from './sources.ts';
import type { Spawn } from './thread.ts';
import { type Blocker, type PhotonMap, WHITE } from './tracer.ts';
import { type Job, type Task, WorkerPool } from './worker-pool.ts';

export type { Blocker, GroupLight };

export interface SolveOptions {
  quality?: Quality;
  blockers?: readonly Blocker[];
  /** Aborting rejects the solve with the signal's reason. What was finished is kept. */
  signal?: AbortSignal;
  onProgress?: (fractionDone: number) => void;
  /** Is asked for each group's light before it is solved, and given it afterwards. */
  keeper?: Keeper;
}

export interface SolveRequest<Source extends AnyLight = LightSource> extends SolveOptions {
  surfaces: readonly Surface[];
  /** Each gets its own result: a fixture, a circuit, or everything. */
  groups: readonly (readonly Source[])[];
  probes: Probes;
  /** Multiplies a source's light, which is otherwise white and at full output. */
  weightOf?: (source: Source) => Rgb;
}

/** A task takes some milliseconds: worth a message, and soon over when the solve is cancelled. */
const RAYS_PER_TASK = 2 ** 16;
const LEAST_PROBES_PER_TASK = 64;
/** The pool's own hold the photons of about twenty furnished flats, so that a bake need not trace them again. */
const PHOTON_MEGABYTES = { pool: 256, worker: 96 };
/** Light adds, so more sources than this are solved in rounds, and only one round's photon maps are held at a time. */
const SOURCES_PER_ROUND = 1000;
/** Groups times probes. A solve with more would push the bake out of the cache. */
const MOST_KEPT_VALUES = 500_000;

/** A light with the number of rays that it is traced with, which are part of its key. */
export interface BudgetedLight extends KeyedLight {
  rays: number;
}

/** What is known about one scene. */
class SceneMemory {
  readonly photonMaps = arrayCache<PhotonMap>(PHOTON_MEGABYTES.pool);
  readonly lights = new Cache<GroupLight>(32 * 2 ** 20, ({ direct }) => direct.byteLength * 5 + 1024);
}

/**
 * Solves light on several threads, and remembers its rays: a moved fixture costs only itself.
 * The numbers depend on the request alone, never on the threads or on what was solved before.
 */
export class SolverPool<Work extends SolverWorker = SolverWorker> {
  /** Rays traced from sources, and probes measured, so far. */
  readonly done = { photonRays: 0, probes: 0 };
  readonly workers: WorkerPool<Work>;
  private readonly memoryOf = memoByRecord<PackedScene, SceneMemory>(() => new SceneMemory());
  private readonly kept = new WeakSet<GroupLight>();
  private queue: Promise<unknown> = Promise.resolve();

  /** With `picturePhotonsPerM2`, lights are traced densely enough to bake a picture from the same photons. */
  constructor(
    spawn: Spawn<Work>,
    threads = 1,
    private readonly picturePhotonsPerM2 = 0,
  ) {
    this.workers = new WorkerPool(spawn, threads);
  }

  /** The light of each group at each probe. Solves take turns. The results are shared: do not change them. */
  solve<Source extends AnyLight>(request: SolveRequest<Source>): Promise<GroupLight[]> {
    return this.inTurn(() => this.solveNow(request));
  }

  /** Gives any of `lights`, which are all that shine in the scene, the rays that a solve would trace it with. */
  budget(
    scene: PackedScene,
    lights: readonly AnyLight[],
    quality: Quality,
  ): (source: AnyLight, weight?: Rgb) => BudgetedLight {
    const raysOf = photonBudget(lights, quality, this.picturePhotonsPerM2 * scene.areaM2);
    return (source, weight = WHITE) => {
      const rays = raysOf(source);
      return { source, weight, rays, key: `${sourceKey(source)}/${rays}` };
    };
  }

  /** The photon maps that solves use, by key. It waits for the solves before it, which may be tracing the same ones. */
  async photonMaps(scene: PackedScene, lights: BudgetedLight[], signal?: AbortSignal): Promise<Map<string, PhotonMap>> {
    const { photonMaps } = this.memoryOf(scene);
    const trace = (): Promise<Map<string, PhotonMap>> => this.tracePhotons(scene, lights, signal);
    return lights.every(({ key }) => photonMaps.get(key)) ? trace() : this.inTurn(trace);
  }

  close(): void {
    this.workers.close();
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async solveNow<Source extends AnyLight>(request: SolveRequest<Source>): Promise<GroupLight[]> {
    const { probes, quality = 'default', blockers = [], signal, onProgress, weightOf } = request;
    signal?.throwIfAborted();
    const scene = packScene(request.surfaces);
    const { lights } = this.memoryOf(scene);
    const budgeted = this.budget(scene, request.groups.flat(), quality);
    const requestKey = `${contentKey(probes)} ${quality} ${JSON.stringify(blockers)}`;
    const groups = request.groups.map((sources) => {
      const members = sources
        .map((source) => budgeted(source, weightOf?.(source)))
        .filter(({ weight }) => weight.some((channel) => channel > 0));
      const key = `${requestKey} ${members.map((member) => `${member.key}*${member.weight}`)}`;
      const known = members.length && probes.length ? lights.get(key) : darkness(probes);
      return { members, key, known, light: known ?? darkness(probes) };
    });

    const { keeper } = request;
    const isWorthKeeping = keeper && probes.length > 0 && groups.length * probeCount(probes) <= MOST_KEPT_VALUES;
    const unkept = isWorthKeeping ? groups.filter(({ members, light }) => members.length && !this.kept.has(light)) : [];
    const keptKeys = unkept.map(({ key }) => keyFor(`lux ${sceneKey(scene)} ${key}`));
    const asked = keptKeys.filter((_, i) => !unkept[i].known);
    const records = asked.length ? await keeper?.find(asked) : undefined;
    unkept.forEach((group, i) => {
      const record = records?.get(keptKeys[i]);
      if (record) group.light = group.known = lights.set(group.key, lightIn(record));
    });

    const unknown = groups.filter((group) => !group.known);
    const wanted = unknown.flatMap(({ members, light }) => members.map((member) => ({ member, light })));
    const rounds = inChunks(wanted, SOURCES_PER_ROUND);
    for (const [index, round] of rounds.entries()) {
      const report = (fraction: number): void => onProgress?.((index + fraction) / rounds.length);
      const byLight = groupBy(round, ({ light }) => light);
      const members = [...byLight.values()].map((part) => part.map(({ member }) => member));
      const photonMaps = await this.tracePhotons(scene, members.flat(), signal, (fraction) => report(0.3 * fraction));
      const lighting = { groups: members, blockers, quality };
      await this.measure(scene, lighting, photonMaps, probes, [...byLight.keys()], signal, (fraction) =>
        report(0.3 + 0.7 * fraction),
      );
    }
    for (const { key, light } of unknown) lights.set(key, light);
    unkept.forEach(({ light }, i) => {
      keeper?.keep(keptKeys[i], () => packRecord(keptKeys[i], [light.direct, light.reflected, light.variance]));
      this.kept.add(light);
    });
    return groups.map((group) => group.light);
  }

  private async tracePhotons(
    scene: PackedScene,
    lights: BudgetedLight[],
    signal: AbortSignal | undefined,
    onProgress?: (fractionDone: number) => void,
  ): Promise<Map<string, PhotonMap>> {
    const { photonMaps } = this.memoryOf(scene);
    const found = new Map<string, PhotonMap>();
    for (const { key } of lights) {
      const known = photonMaps.get(key);
      if (known) found.set(key, known);
    }
    let finished = 0;
    const tasks = inBatches(lights.filter(({ key }) => !found.has(key))).map((batch): Task<SolverWorker> => ({
      run: async ({ work }) => {
        const results = await work.tracePhotons(batch);
        batch.forEach(({ key, rays }, i) => {
          found.set(key, photonMaps.set(key, results[i]));
          this.done.photonRays += rays;
        });
        onProgress?.(++finished / tasks.length);
      },
    }));
    await this.run({ scene, tasks, signal });
    return found;
  }

  private measure(
    scene: PackedScene,
    lighting: Lighting,
    photonMaps: Map<string, PhotonMap>,
    probes: Probes,
    targets: GroupLight[],
    signal: AbortSignal | undefined,
    onProgress: (fractionDone: number) => void,
  ): Promise<void> {
    const perTask = Math.max(LEAST_PROBES_PER_TASK, Math.ceil(RAYS_PER_TASK / EFFORT[lighting.quality].gatherRays));
    const taskCount = Math.ceil(probeCount(probes) / perTask);
    let finished = 0;
    const tasks = Array.from({ length: taskCount }, (_, i): Task<SolverWorker> => {
      const first = i * perTask;
      const part = probes.slice(first * PROBE_LENGTH, (first + perTask) * PROBE_LENGTH);
      return {
        key: `${contentKey(part)} ${lighting.quality}`,
        run: async ({ work }) => {
          (await work.measure(part)).forEach(({ direct, reflected, variance }, group) => {
            addScaled(targets[group].direct.subarray(first), direct);
            addScaled(targets[group].reflected.subarray(first * 3), reflected);
            addScaled(targets[group].variance.subarray(first), variance);
          });
          this.done.probes += probeCount(part);
          onProgress(++finished / taskCount);
        },
      };
    });
    return this.run({
      scene,
      tasks,
      signal,
      prepare: ({ work, held }) => work.light(lighting, deliver(photonMaps, held)),
    });
  }

  /** Any worker can do what a `SolverWorker` does, which the compiler cannot see through `Calls`. */
  private run(job: Job<SolverWorker>): Promise<void> {
    return this.workers.run(job as unknown as Job<Work>);
  }
}

const sceneKey = memoByRecord(
  ({ frame, triangles, surfaces }: PackedScene) => `${JSON.stringify(frame)} ${contentKey(triangles, surfaces)}`,
);

function lightIn(record: Uint8Array): GroupLight {
  const [direct, reflected, variance] = unpackRecord(record).map((part) => new Float32Array(part));
  return { direct, reflected, variance };
}

const darkness = (probes: Probes): GroupLight => ({
  direct: new Float32Array(probeCount(probes)),
  reflected: new Float32Array(probeCount(probes) * 3),
  variance: new Float32Array(probeCount(probes)),
});

/** Copying every photon map for every solve would stall the page, so a worker keeps them until it holds too many. */
export function deliver(needed: Map<string, PhotonMap>, held: Map<string, number>): Delivery {
  const afresh = [...held.values()].reduce((sum, bytes) => sum + bytes, 0) > PHOTON_MEGABYTES.worker * 2 ** 20;
  if (afresh) held.clear();
  const photonMaps = new Map([...needed].filter(([key]) => !held.has(key)));
  for (const [key, { byteLength }] of photonMaps) held.set(key, byteLength);
  return { photonMaps, afresh };
}

function inBatches(members: BudgetedLight[]): BudgetedLight[][] {
  const batches: BudgetedLight[][] = [];
  let rays = Infinity;
  for (const member of members) {
    if (rays >= RAYS_PER_TASK / 2) {
      batches.push([]);
      rays = 0;
    }
    batches[batches.length - 1].push(member);
    rays += member.rays;
  }
  return batches;
}
