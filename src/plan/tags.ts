import type { Fixture } from './records/fixture.ts';
import type { Plan } from './schema.ts';
import { wholePlan } from './storey-view.ts';

const highestIn = (fixtures: readonly Fixture[]): number =>
  fixtures.reduce((most, { tag }) => Math.max(most, Number(/^L(\d{1,9})$/.exec(tag)?.[1] ?? 0)), 0);

/** The highest number that any design of the plan has, or had, in a tag. */
export const highestTag = (plan: Plan): number =>
  [wholePlan(plan), ...plan.alternatives].reduce(
    (most, { fixtures }) => Math.max(most, highestIn(fixtures)),
    plan.retiredTag ?? 0,
  );

export const nextTag = (plan: Plan): string => `L${highestTag(plan) + 1}`;

/** Makes a change that may do away with tags. An earlier report still shows them, so they are not given out again. */
export function withTagsRetired(plan: Plan, change: () => void): void {
  const highest = highestTag(plan);
  change();
  if (highestTag(plan) < highest) plan.retiredTag = highest;
}

/** Tags the fixtures that have none, and the later of two that share one, from above their highest and `above`. */
export function fillTags(fixtures: Fixture[], above = 0): void {
  let highest = Math.max(above, highestIn(fixtures));
  const used = new Set<string>();
  for (const fixture of fixtures) {
    if (!fixture.tag || used.has(fixture.tag)) fixture.tag = `L${++highest}`;
    used.add(fixture.tag);
  }
}
