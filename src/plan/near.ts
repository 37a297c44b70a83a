import Flatbush from 'flatbush';
import { polygonBounds } from './polygon.ts';
import type { Xy } from './vector.ts';

/** The items, in their given order, whose extent comes within `reachM` of the points' extent. */
export type FindNear<Item> = (points: readonly Xy[], reachM: number) => Item[];

/** A spatial index on the floor plan, which keeps work on large plans from growing with the square of their size. */
export function indexByPlace<Item>(items: readonly Item[], pointsOf: (item: Item) => readonly Xy[]): FindNear<Item> {
  if (!items.length) return () => [];
  const index = new Flatbush(items.length);
  for (const item of items) {
    const { min, max } = polygonBounds(pointsOf(item));
    index.add(...min, ...max);
  }
  index.finish();
  return (points, reachM) => {
    const { min, max } = polygonBounds(points);
    const found = index.search(min[0] - reachM, min[1] - reachM, max[0] + reachM, max[1] + reachM);
    return found.sort((a, b) => a - b).map((i) => items[i]);
  };
}
