import { SolverWorker } from './solver-worker.ts';

/** A worker's methods, as they are called from another thread. */
export type Calls<Work> = {
  [Name in keyof Work]: Work[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Result>
    : never;
};

export interface Thread<Work> {
  work: Calls<Work>;
  close(): void;
}

/** Starts a pool's `index`th thread, and calls `onDeath` if it should end by itself. */
export type Spawn<Work = SolverWorker> = (index: number, onDeath: (cause: Error) => void) => Thread<Work>;

/** A worker on the calling thread, which awaits `pause` before each call. */
export function localThread<Work extends object>(worker: Work, pause: () => Promise<unknown>): Thread<Work> {
  const call = (name: keyof Work, args: unknown[]): Promise<unknown> =>
    pause().then(() => Reflect.apply(worker[name] as () => unknown, worker, args));
  const work = new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...args: unknown[]) =>
          call(name as keyof Work, args),
    },
  );
  return { work: work as Calls<Work>, close: () => undefined };
}

/** For a pool that works on the calling thread. */
export const inProcess: Spawn = () => localThread(new SolverWorker(), () => Promise.resolve());
