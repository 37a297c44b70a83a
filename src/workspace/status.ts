import { atom, computed, map } from 'nanostores';

export const startup = atom<'loading' | 'usable' | 'error'>('loading');

/** Background work that the light still waits for, by name, as the fraction done. */
export const refining = map<Record<string, number | undefined>>({});

/** Call it in the same tick as the edit that causes the work, so that the page never claims to be ready early. */
export const reportProgress = (job: string, fractionDone: number): void => refining.setKey(job, fractionDone);
export const reportDone = (job: string): void => refining.setKey(job, undefined);

/** The value of `<html data-luxwalk>`. */
export const pageStatus = computed([startup, refining], (stage, jobs) => {
  if (stage !== 'usable') return stage;
  return Object.keys(jobs).length ? 'refining' : 'ready';
});
