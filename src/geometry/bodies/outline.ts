import { memoByRecord } from '../../plan/memo.ts';
import { vertexAt } from '../models/chart-surface.ts';
import type { Surface } from '../surface.ts';
import { pointOfPart, type Part } from './part.ts';
import type { Segment } from './shapes.ts';

/** The edges that only one of a surface's triangles has. */
export const surfaceOutline = memoByRecord(({ positions, indices }: Surface): Segment[] => {
  // By place and not by index, since a disc's centre and its seam repeat their vertices.
  const keyOf = (edge: Segment): string =>
    edge
      .flat()
      .map((part) => Math.round(part * 1e5))
      .join();
  const open = new Map<string, Segment>();
  for (let i = 0; i < indices.length; i++) {
    const [from, to] = [i, i % 3 === 2 ? i - 2 : i + 1].map((corner) => vertexAt(positions, indices[corner]));
    if (!open.delete(keyOf([to, from]))) open.set(keyOf([from, to]), [from, to]);
  }
  return [...open.values()];
});

export const partOutline = (part: Part): Segment[] =>
  part.shape.edges.map(([from, to]) => [pointOfPart(part, from), pointOfPart(part, to)]);
