import { expose } from 'comlink';
import { designLighting, type DesignOptions, type Design } from '../../advice/design/design.ts';
import type { GoalRef } from '../../advice/design/goal.ts';
import { suggest, type Suggestion, type SuggestOptions } from '../../advice/suggest/suggest.ts';
import type { Plan } from '../../plan/schema.ts';
import { newPagePool } from '../light/solver-pool.ts';

type OnProgress = (fractionDone: number) => void;

/** Its solver's threads are its children, and end with it. */
const pool = newPagePool();

const work = {
  design: (plan: Plan, options: DesignOptions, onProgress: OnProgress): Promise<Design[]> =>
    designLighting(pool, plan, { ...options, onProgress }),
  suggest: (plan: Plan, goal: GoalRef, options: SuggestOptions, onProgress: OnProgress): Promise<Suggestion> =>
    suggest(pool, plan, goal, { ...options, onProgress }),
};

export type DesignWork = typeof work;

expose(work);
