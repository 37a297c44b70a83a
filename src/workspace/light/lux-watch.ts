import { buildGeometry } from '../../geometry/build.ts';
import { lightSources } from '../../geometry/light-sources.ts';
import { messageOf } from '../../plan/input-error.ts';
import type { Plan } from '../../plan/schema.ts';
import { daylightAt, type Lux, luxAt, luxByCircuit } from '../../solver/lux.ts';
import type { Probes } from '../../solver/probes.ts';
import { addScaled } from '../../solver/solver-worker.ts';
import { editor, shownPlan } from '../document.ts';
import { notify } from '../notices.ts';
import { lightCache } from './kept-light.ts';
import { pagePool } from './solver-pool.ts';
import { reportDone, reportProgress } from '../status.ts';

export type LuxListener = (lux: Float32Array, direct: Float32Array, plan: Plan) => void;

/** A dead worker is replaced and the solve tried again, this many times in all. */
const ATTEMPTS = 3;
/** A solve that an edit overtakes may still finish within this time, so that a drag shows figures as it goes. */
const GRACE_MS = 80;

/** Each gives the listener better figures, and fills its part of the progress. */
const STEPS = [
  { name: 'draft', options: { quality: 'draft' }, from: 0, to: 0.2 },
  { name: 'solve', options: { onePass: true }, from: 0.2, to: 0.7 },
  { name: 'settle', options: {}, from: 0.7, to: 1 },
] as const;

async function lampsAndDaylight(...args: Parameters<typeof luxAt>): Promise<Lux> {
  const lamps = await luxAt(...args);
  if (args[1].daylight) addScaled(lamps.lux, (await daylightAt(...args)).lux);
  return lamps;
}

/** The pointer's watch does not hold back the page's `ready`, and retries noisy spots at the plan's own levels. */
const SOLVERS = { lamps: luxByCircuit, daylight: daylightAt, pointer: lampsAndDaylight };

let watchCount = 0;

/** Keeps the lux at some probes up to date with the shown plan: a draft first when the home's shape changed. */
export class LuxWatch {
  private readonly job = `lux ${++watchCount}`;
  private readonly subscriptions: (() => void)[];
  private running: AbortController | null = null;
  /** A draft is never given up for an edit, or a wall's drag in a large home would show nothing. */
  private drafting = false;
  private stale = false;
  private stopped = false;
  private settledSurfaces: unknown;
  private grace: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly probesOf: (plan: Plan) => Probes,
    private readonly listener: LuxListener,
    private readonly kind: keyof typeof SOLVERS = 'lamps',
  ) {
    this.subscriptions = [
      shownPlan.subscribe(() => this.refresh()),
      editor.inGesture.listen((dragging) => dragging || this.refresh()),
    ];
  }

  /** Solves again; needed only when the probes changed and the plan did not. */
  refresh(): void {
    this.stale = true;
    this.report(0);
    if (!this.running) void this.catchUp();
    else if (!this.drafting) this.grace ??= setTimeout(() => this.running?.abort(), GRACE_MS);
  }

  stop(): void {
    this.stopped = true;
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.running?.abort();
    reportDone(this.job);
  }

  private report(fractionDone: number): void {
    if (this.kind !== 'pointer' && !this.stopped) reportProgress(this.job, fractionDone);
  }

  private async catchUp(): Promise<void> {
    let failures = 0;
    while (this.stale && !this.stopped) {
      const { signal } = (this.running = new AbortController());
      // Leaves the edit's own tick to the edit.
      await Promise.resolve();
      // This solve takes in every edit so far, so none of them may abort it.
      this.stale = false;
      this.endGrace();
      try {
        await this.solve(shownPlan.get(), signal);
      } catch (error) {
        if (signal.aborted) continue;
        if (++failures < ATTEMPTS) this.stale = true;
        else
          notify({ tone: 'error', text: `The lux could not be calculated: ${messageOf(error)}`, action: this.retry });
      } finally {
        this.endGrace();
      }
    }
    this.running = null;
    reportDone(this.job);
  }

  private endGrace(): void {
    clearTimeout(this.grace);
    this.grace = undefined;
  }

  private readonly retry = { label: 'Try again', run: () => this.refresh() };

  private async solve(plan: Plan, signal: AbortSignal): Promise<void> {
    const probes = this.probesOf(plan);
    const { surfaces } = buildGeometry(plan);
    const needsRays =
      probes.length > 0 && (this.kind === 'daylight' ? Boolean(plan.daylight) : lightSources(plan).length > 0);
    const solver = SOLVERS[this.kind];
    const keeper = this.kind === 'pointer' || editor.inGesture.get() ? undefined : lightCache();
    const steps = STEPS.filter(({ name }) => name !== 'draft' || (needsRays && surfaces !== this.settledSurfaces));
    for (const { name, options, from, to } of steps) {
      // The second pass is long, and a drag's next moment would have to wait for it. A room's mean daylight does not need it.
      if (name === 'settle' && (editor.inGesture.get() || this.kind === 'daylight')) return;
      this.drafting = name === 'draft';
      const onProgress = (fraction: number): void => this.report(from + (to - from) * fraction);
      const { lux, direct } = await solver(pagePool(), plan, probes, { ...options, signal, onProgress, keeper });
      if (this.stopped) return;
      if (!this.drafting) this.settledSurfaces = surfaces;
      this.listener(lux, direct, plan);
      if (this.stale) return;
    }
  }
}
