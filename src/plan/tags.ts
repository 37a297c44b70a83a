import type { Fixture } from './records/fixture.ts';

/** Hands out L1, L2, … from above the highest in use, so that no other fixture's tag changes. */
export function tagCounter(fixtures: readonly Fixture[]): () => string {
  let highest = fixtures.reduce((most, { tag }) => Math.max(most, Number(/^L(\d{1,9})$/.exec(tag)?.[1] ?? 0)), 0);
  return () => `L${++highest}`;
}

/** Tags the fixtures that have none, and the later of two that share one. */
export function fillTags(fixtures: Fixture[]): void {
  const nextTag = tagCounter(fixtures);
  const used = new Set<string>();
  for (const fixture of fixtures) {
    if (!fixture.tag || used.has(fixture.tag)) fixture.tag = nextTag();
    used.add(fixture.tag);
  }
}
