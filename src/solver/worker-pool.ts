import { Cache } from './cache.ts';
import type { PackedScene } from './packed-scene.ts';
import { SolverWorker } from './solver-worker.ts';
import type { Calls, Spawn } from './thread.ts';

/** Urgent tasks that a worker holds at once, so that it has its next one while its answer is on the way. */
const TASKS_IN_FLIGHT = 2;
const CLOSED = 'The solver was closed.';
/** How many kinds of task a pool remembers the worker of. */
const REMEMBERED_TASKS = 4096;

export interface PoolWorker<Work> {
  work: Calls<Work>;
  /** The photon maps that it has been sent since it loaded its scene, as bytes by key. */
  held: Map<string, number>;
}

export interface Task<Work> {
  /** Tasks with the same key go to the same worker, which has kept their rays. */
  key?: string;
  run(worker: PoolWorker<Work>): Promise<void>;
}

export interface Job<Work> {
  scene: PackedScene;
  tasks: readonly Task<Work>[];
  /** Sent to a worker before it turns to this job's tasks. */
  prepare?(worker: PoolWorker<Work>): Promise<void>;
  /** Long work that nobody waits for. It yields to every other job, and leaves the first of several workers free for them. */
  background?: boolean;
  signal?: AbortSignal;
}

interface RunningJob<Work> extends Job<Work> {
  waiting: Task<Work>[];
  inFlight: number;
  resolve(): void;
  reject(cause: unknown): void;
}

interface Member<Work> extends PoolWorker<Work> {
  close(): void;
  scene?: PackedScene;
  preparedFor?: Job<Work>;
  inFlight: number;
  isInBackground: boolean;
}

type Owner = Pick<Member<unknown>, 'isInBackground'>;

/** The one scheduler of the lux and the bake. When a thread dies, all are ended and every job fails; the next starts new ones. */
export class WorkerPool<Work extends SolverWorker> {
  private members: Member<Work>[] = [];
  private jobs: RunningJob<Work>[] = [];
  private owners = new Cache<Owner>(REMEMBERED_TASKS, () => 1);
  private closed = false;

  constructor(
    private readonly spawn: Spawn<Work>,
    readonly size: number,
  ) {
    this.start();
  }

  /** Resolves when the job's tasks are done. Once it is aborted, those under way finish and it rejects. */
  async run(job: Job<Work>): Promise<void> {
    if (this.closed) throw new Error(CLOSED);
    this.start();
    await new Promise<void>((resolve, reject) => {
      this.jobs.push({ ...job, waiting: [...job.tasks], inFlight: 0, resolve, reject });
      this.dispatch();
    });
    job.signal?.throwIfAborted();
  }

  close(): void {
    this.closed = true;
    this.fail(this.members, new Error(CLOSED));
  }

  private dispatch(): void {
    this.jobs = this.jobs.filter((job) => {
      if (job.signal?.aborted) job.waiting = [];
      const isOver = !job.waiting.length && !job.inFlight;
      if (isOver) job.resolve();
      return !isOver;
    });
    // Every worker gets a first task before any gets a second.
    for (let held = 0; held < TASKS_IN_FLIGHT; held++)
      for (const member of this.members)
        if (member.inFlight === held && !member.isInBackground) this.assign(member, false);
    for (const member of this.size > 1 ? this.members.slice(1) : this.members)
      if (!member.inFlight) this.assign(member, true);
  }

  private assign(member: Member<Work>, background: boolean): void {
    const ownerOf = ({ key }: Task<Work>): Owner | undefined => (key ? this.owners.get(key) : undefined);
    const isFree = (task: Task<Work>): boolean => {
      const owner = ownerOf(task);
      return !owner || (owner.isInBackground && !background);
    };
    for (const job of this.jobs) {
      if (Boolean(job.background) !== background) continue;
      const own = job.waiting.findIndex((task) => ownerOf(task) === member);
      const index = own < 0 ? job.waiting.findIndex(isFree) : own;
      if (index >= 0) return void this.perform(member, job, job.waiting.splice(index, 1)[0]);
    }
  }

  private async perform(member: Member<Work>, job: RunningJob<Work>, task: Task<Work>): Promise<void> {
    const { members } = this;
    if (task.key) this.owners.set(task.key, member);
    member.inFlight++;
    job.inFlight++;
    member.isInBackground = Boolean(job.background);
    try {
      if (member.scene !== job.scene) member.held.clear();
      const loading = member.scene !== job.scene && (member.work as Calls<SolverWorker>).load(job.scene);
      const preparing = member.preparedFor !== job && job.prepare?.(member);
      Object.assign(member, { scene: job.scene, preparedFor: job });
      await Promise.all([loading, preparing, task.run(member)]);
    } catch (cause) {
      return this.fail(members, cause);
    }
    member.inFlight--;
    job.inFlight--;
    member.isInBackground = false;
    this.dispatch();
  }

  private start(): void {
    if (this.members.length) return;
    const { members } = this;
    for (let index = 0; index < this.size; index++) {
      const thread = this.spawn(index, (cause) => this.fail(members, cause));
      members.push({ ...thread, held: new Map(), inFlight: 0, isInBackground: false });
    }
  }

  private fail(members: Member<Work>[], cause: unknown): void {
    if (members !== this.members) return;
    this.members = [];
    this.owners = new Cache(REMEMBERED_TASKS, () => 1);
    for (const member of members) member.close();
    for (const job of this.jobs.splice(0)) job.reject(cause);
  }
}
