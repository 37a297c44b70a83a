import { memoByRecord } from '../plan/memo.ts';
import { surfaceOutline } from './bodies/outline.ts';
import type { Segment } from './bodies/shapes.ts';
import type { Geometry } from './geometry.ts';
import { isLit, type Surface } from './surface.ts';
import { distance3, dot3 } from '../plan/vector.ts';

/** Shorter edges, and those of finer surfaces, belong to handles, books, leaves and imported ornament. They would be a scribble. */
const SHORTEST_M = 0.06;
const SMALLEST_ORNAMENT_M = 0.35;
const MOST_TRIANGLES = 200;
const MOST_CREASES = 40_000;
const FLAT_COS = 0.999;

export interface Crease {
  ends: Segment;
  /** Those that it bounds: one or two. */
  surfaces: Surface[];
}

const keyOf = (ends: Segment): string =>
  ends
    .map((end) => end.map((part) => Math.round(1000 * part)).join())
    .sort()
    .join();

/** The edges by which a home's shapes are known: each once, and none where a flat face merely goes on. */
export const creasesOf = memoByRecord(({ surfaces }: Geometry): Crease[] => {
  const edges = new Map<string, Crease>();
  for (const surface of surfaces) {
    if (!isLit(surface) || surface.indices.length > 3 * MOST_TRIANGLES || edges.size > MOST_CREASES) continue;
    if (surface.decorative && distance3(surface.bounds.min, surface.bounds.max) < SMALLEST_ORNAMENT_M) continue;
    for (const ends of surfaceOutline(surface)) {
      if (distance3(...ends) < SHORTEST_M) continue;
      const key = keyOf(ends);
      edges.set(key, { ends, surfaces: [...(edges.get(key)?.surfaces ?? []), surface] });
    }
  }
  return [...edges.values()].filter(
    ({ surfaces: [first, ...others] }) =>
      !others.length ||
      others.some(({ chart, role }) => role !== first.role || dot3(chart.normal, first.chart.normal) < FLAT_COS),
  );
});
