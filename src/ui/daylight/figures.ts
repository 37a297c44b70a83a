import { atom } from 'nanostores';
import { homeDaylight } from '../../advice/daylight/rooms.ts';
import { daylightYear } from '../../advice/daylight/year.ts';
import { weatherOf } from '../../daylight/weather.ts';
import { lightSources } from '../../geometry/light-sources.ts';
import { tracedSurfaces } from '../../geometry/obstacles.ts';
import { messageOf } from '../../plan/input-error.ts';
import type { Site } from '../../plan/records/site.ts';
import type { Plan } from '../../plan/schema.ts';
import { type SolveOptions, SolverPool } from '../../solver/pool.ts';
import { pagePool } from '../../workspace/light/solver-pool.ts';

/** A calculation for the dialog: under way, done, or stopped. */
export type Outcome<Result> = { fraction: number } | { result: Result } | { failure: string };

type Calculation<Result> = (pool: SolverPool, plan: Plan, site: Site, options: SolveOptions) => Promise<Result>;

/** Keeps one calculation's outcome for the plan that it was last asked about. The hour plays no part in it. */
class Figures<Result> {
  readonly outcome = atom<Outcome<Result>>({ fraction: 0 });
  private askedOf: unknown[] = [];
  private running: AbortController | undefined;

  constructor(private readonly calculate: Calculation<Result>) {}

  follow(plan: Plan, site: Site): void {
    const inputs = [site, tracedSurfaces(plan), plan.rooms, lightSources(plan)];
    if (inputs.every((input, i) => input === this.askedOf[i])) return;
    this.running?.abort();
    this.askedOf = inputs;
    const { signal } = (this.running = new AbortController());
    const show = (outcome: Outcome<Result>): void => void (signal.aborted || this.outcome.set(outcome));
    show({ fraction: 0 });
    this.calculate(pagePool(), { ...plan, meters: [] }, site, {
      signal,
      onProgress: (fraction) => show({ fraction }),
    }).then(
      (result) => show({ result }),
      (error: unknown) => show({ failure: messageOf(error) }),
    );
  }

  /** What is finished is kept. */
  stop(): void {
    if ('result' in this.outcome.get()) return;
    this.running?.abort();
    this.askedOf = [];
    this.outcome.set({ failure: 'The calculation was cancelled.' });
  }
}

export const homeFigures = new Figures(homeDaylight);

export const yearFigures = new Figures(async (pool, plan, site, options) => {
  const weather = weatherOf(plan);
  return weather && daylightYear(pool, plan, site, weather, options);
});
