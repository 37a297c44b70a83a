import type { Lane, Spawn } from './lane.ts';
import type { PackedScene } from './packed-scene.ts';

/** Tasks that a lane holds at once, so that it has its next one while its answer is on the way. */
const TASKS_IN_FLIGHT = 2;
const CLOSED = 'The solver was closed.';

/** What a lane has been sent since it loaded its scene, as bytes by key. */
export type Holdings = Map<string, number>;

export interface Shift<Task> {
  scene: PackedScene;
  tasks: readonly Task[];
  run: (work: Lane['work'], task: Task, laneIndex: number) => Promise<void>;
  /** Sent to a lane before its first task. */
  prepare?: (work: Lane['work'], held: Holdings) => Promise<void>;
  /** The lane that has done such a task before, and so has its rays. */
  laneOf?: (task: Task) => number | undefined;
  signal?: AbortSignal;
}

interface Member {
  lane: Lane;
  /** The one that it has loaded. */
  scene?: PackedScene;
  held: Holdings;
}

/** A pool's threads. When one dies, all are ended, and the next shift starts new ones. */
export class Crew {
  private lanes: Member[] = [];
  private closed = false;
  private failShift: ((cause: unknown) => void) | undefined;

  constructor(
    private readonly spawn: Spawn,
    private readonly size: number,
  ) {
    this.start();
  }

  /** Shares tasks among the lanes. One shift must end before the next begins. */
  async work<Task>(shift: Shift<Task>): Promise<void> {
    if (this.closed) throw new Error(CLOSED);
    this.start();
    const { lanes } = this;
    await new Promise((resolve, reject) => {
      this.failShift = reject;
      Promise.all(this.share(shift, lanes)).then(resolve, (cause: unknown) => this.fail(lanes, cause));
    });
    shift.signal?.throwIfAborted();
  }

  close(): void {
    this.closed = true;
    this.fail(this.lanes, new Error(CLOSED));
  }

  private share<Task>({ scene, tasks, run, prepare, laneOf, signal }: Shift<Task>, lanes: Member[]): Promise<void>[] {
    const own = lanes.map((_, index) => tasks.filter((task) => laneOf?.(task) === index).reverse());
    const free = tasks.filter((task) => laneOf?.(task) === undefined).reverse();
    const nextFor = (index: number): Task | undefined =>
      signal?.aborted || lanes !== this.lanes ? undefined : (own[index].pop() ?? free.pop());

    return lanes.flatMap((member, index) => {
      const { work } = member.lane;
      let prepared = false;
      return Array.from({ length: TASKS_IN_FLIGHT }, async (_, turn) => {
        // Every lane gets a first task before any gets a second.
        if (turn > 0) await Promise.resolve();
        for (let task = nextFor(index); task; task = nextFor(index)) {
          if (member.scene !== scene) member.held.clear();
          const calls = [member.scene !== scene && work.load(scene), !prepared && prepare?.(work, member.held)];
          member.scene = scene;
          prepared = true;
          await Promise.all([...calls, run(work, task, index)]);
        }
      });
    });
  }

  private start(): void {
    if (this.lanes.length) return;
    const lanes = this.lanes;
    for (let i = 0; i < this.size; i++)
      lanes.push({ held: new Map(), lane: this.spawn(i, (cause) => this.fail(lanes, cause)) });
  }

  private fail(lanes: Member[], cause: unknown): void {
    if (lanes !== this.lanes) return;
    this.lanes = [];
    for (const { lane } of lanes) lane.close();
    this.failShift?.(cause);
  }
}
