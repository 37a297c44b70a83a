import type { LightSource } from '../geometry/light-source.ts';
import type { Surface } from '../geometry/surface.ts';
import type { Rgb } from '../photometry/color.ts';
import { groupBy, inChunks } from '../plan/group.ts';
import { memoByRecord } from '../plan/memo.ts';
import { arrayCache, Cache, contentKey } from './cache.ts';
import { Crew, type Holdings } from './crew.ts';
import { addScaled, type Delivery, type GroupLight, type Lighting, type Spawn } from './lane.ts';
import { packScene, type PackedScene } from './packed-scene.ts';
import { PROBE_LENGTH, probeCount, type Probes } from './probes.ts';
import { EFFORT, type Quality } from './quality.ts';
import { photonBudget, sourceKey } from './sources.ts';
import { WHITE, type Blocker, type Bounce } from './tracer.ts';

export type { Blocker, GroupLight };

export interface SolveOptions {
  quality?: Quality;
  blockers?: readonly Blocker[];
  /** Aborting rejects the solve with the signal's reason. What was finished is kept. */
  signal?: AbortSignal;
  onProgress?: (fractionDone: number) => void;
}

export interface SolveRequest extends SolveOptions {
  surfaces: readonly Surface[];
  /** Each gets its own result: a fixture, a circuit, or everything. */
  groups: readonly (readonly LightSource[])[];
  probes: Probes;
  /** Multiplies a source's light, which is otherwise white and at full output. */
  weightOf?: (source: LightSource) => Rgb;
}

/** A task takes some milliseconds: worth a message, and soon over when the solve is cancelled. */
const RAYS_PER_TASK = 2 ** 16;
const LEAST_PROBES_PER_TASK = 64;
const BOUNCE_MEGABYTES = 64;
/** Light adds, so more sources than this are solved in rounds, and only one round's bounces are held at a time. */
const SOURCES_PER_ROUND = 1000;

interface Member {
  source: LightSource;
  weight: Rgb;
  rays: number;
  key: string;
}

/** What is known about one scene. */
class SceneMemory {
  readonly bounces = arrayCache<Bounce>(BOUNCE_MEGABYTES);
  readonly lights = new Cache<GroupLight>(32 * 2 ** 20, ({ direct }) => direct.byteLength * 5 + 1024);
  readonly laneOfProbes = new Cache<number>(4096, () => 1);
}

/**
 * Solves light on several threads, and remembers its rays: a moved fixture costs only itself.
 * The numbers depend on the request alone, never on the threads or on what was solved before.
 */
export class SolverPool {
  /** Rays traced from sources, and probes measured, so far. */
  readonly done = { photonRays: 0, probes: 0 };
  private readonly crew: Crew;
  private readonly memoryOf = memoByRecord<PackedScene, SceneMemory>(() => new SceneMemory());
  private queue: Promise<unknown> = Promise.resolve();

  constructor(spawn: Spawn, threads = 1) {
    this.crew = new Crew(spawn, threads);
  }

  /** The light of each group at each probe. Solves take turns. The results are shared: do not change them. */
  solve(request: SolveRequest): Promise<GroupLight[]> {
    const result = this.queue.then(() => this.solveNow(request));
    this.queue = result.catch(() => undefined);
    return result;
  }

  close(): void {
    this.crew.close();
  }

  private async solveNow(request: SolveRequest): Promise<GroupLight[]> {
    const { probes, quality = 'default', blockers = [], signal, onProgress, weightOf } = request;
    signal?.throwIfAborted();
    const scene = packScene(request.surfaces);
    const { lights } = this.memoryOf(scene);
    const raysOf = photonBudget(request.groups.flat(), quality);
    const requestKey = `${contentKey(probes)} ${quality} ${JSON.stringify(blockers)}`;
    const groups = request.groups.map((sources) => {
      const members = sources
        .map((source): Member => {
          const rays = raysOf(source);
          return { source, weight: weightOf?.(source) ?? WHITE, rays, key: `${sourceKey(source)}/${rays}` };
        })
        .filter(({ weight }) => weight.some((channel) => channel > 0));
      const key = `${requestKey} ${members.map((member) => `${member.key}*${member.weight}`)}`;
      const known = members.length && probes.length ? lights.get(key) : darkness(probes);
      return { members, key, known, light: known ?? darkness(probes) };
    });

    const unknown = groups.filter((group) => !group.known);
    const wanted = unknown.flatMap(({ members, light }) => members.map((member) => ({ member, light })));
    const rounds = inChunks(wanted, SOURCES_PER_ROUND);
    for (const [index, round] of rounds.entries()) {
      const report = (fraction: number): void => onProgress?.((index + fraction) / rounds.length);
      const byLight = groupBy(round, ({ light }) => light);
      const members = [...byLight.values()].map((part) => part.map(({ member }) => member));
      const bounces = await this.bounce(scene, members.flat(), signal, (fraction) => report(0.3 * fraction));
      const lighting = { groups: members, blockers, quality };
      await this.measure(scene, lighting, bounces, probes, [...byLight.keys()], signal, (fraction) =>
        report(0.3 + 0.7 * fraction),
      );
    }
    for (const { key, light } of unknown) lights.set(key, light);
    return groups.map((group) => group.light);
  }

  private async bounce(
    scene: PackedScene,
    members: Member[],
    signal: AbortSignal | undefined,
    onProgress: (fractionDone: number) => void,
  ): Promise<Map<string, Bounce>> {
    const { bounces } = this.memoryOf(scene);
    const found = new Map<string, Bounce>();
    for (const { key } of members) {
      const known = bounces.get(key);
      if (known) found.set(key, known);
    }
    const tasks = inBatches(members.filter(({ key }) => !found.has(key)));
    let finished = 0;
    await this.crew.work({
      scene,
      tasks,
      signal,
      run: async (work, batch) => {
        const results = await work.bounce(batch);
        batch.forEach(({ key, rays }, i) => {
          found.set(key, bounces.set(key, results[i]));
          this.done.photonRays += rays;
        });
        onProgress(++finished / tasks.length);
      },
    });
    return found;
  }

  private measure(
    scene: PackedScene,
    lighting: Lighting,
    bounces: Map<string, Bounce>,
    probes: Probes,
    targets: GroupLight[],
    signal: AbortSignal | undefined,
    onProgress: (fractionDone: number) => void,
  ): Promise<void> {
    const { laneOfProbes } = this.memoryOf(scene);
    const perTask = Math.max(LEAST_PROBES_PER_TASK, Math.ceil(RAYS_PER_TASK / EFFORT[lighting.quality].gatherRays));
    const tasks = Array.from({ length: Math.ceil(probeCount(probes) / perTask) }, (_, i) => {
      const part = probes.slice(i * perTask * PROBE_LENGTH, (i + 1) * perTask * PROBE_LENGTH);
      return { first: i * perTask, part, key: `${contentKey(part)} ${lighting.quality}` };
    });
    let finished = 0;
    return this.crew.work({
      scene,
      tasks,
      signal,
      laneOf: ({ key }) => laneOfProbes.get(key),
      prepare: (work, held) => work.light(lighting, deliver(bounces, held)),
      run: async (work, { first, part, key }, laneIndex) => {
        (await work.measure(part)).forEach(({ direct, reflected, variance }, group) => {
          addScaled(targets[group].direct.subarray(first), direct);
          addScaled(targets[group].reflected.subarray(first * 3), reflected);
          addScaled(targets[group].variance.subarray(first), variance);
        });
        laneOfProbes.set(key, laneIndex);
        this.done.probes += probeCount(part);
        onProgress(++finished / tasks.length);
      },
    });
  }
}

const darkness = (probes: Probes): GroupLight => ({
  direct: new Float32Array(probeCount(probes)),
  reflected: new Float32Array(probeCount(probes) * 3),
  variance: new Float32Array(probeCount(probes)),
});

/** Copying every bounce for every solve would stall the page, so a lane keeps them until it holds too many. */
function deliver(needed: Map<string, Bounce>, held: Holdings): Delivery {
  const afresh = [...held.values()].reduce((sum, bytes) => sum + bytes, 0) > BOUNCE_MEGABYTES * 2 ** 20;
  if (afresh) held.clear();
  const bounces = new Map([...needed].filter(([key]) => !held.has(key)));
  for (const [key, { byteLength }] of bounces) held.set(key, byteLength);
  return { bounces, afresh };
}

function inBatches(members: Member[]): Member[][] {
  const batches: Member[][] = [];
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
