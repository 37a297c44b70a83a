import { memoByRecord } from '../../plan/memo.ts';
import { vertexAt } from '../models/chart-surface.ts';
import type { Surface } from '../surface.ts';
import { pointOfPart, type Part } from './part.ts';
import type { Segment } from './shapes.ts';

/** The edges that only one of a surface's triangles has. */
export const surfaceOutline = memoByRecord(({ positions, indices }: Surface): Segment[] => {
  const count = positions.length / 3;
  const open = new Set<number>();
  for (let i = 0; i < indices.length; i++) {
    const [from, to] = [indices[i], indices[i % 3 === 2 ? i - 2 : i + 1]];
    if (!open.delete(to * count + from)) open.add(from * count + to);
  }
  return [...open].map((edge) => [vertexAt(positions, Math.floor(edge / count)), vertexAt(positions, edge % count)]);
});

export const partOutline = (part: Part): Segment[] =>
  part.shape.edges.map(([from, to]) => [pointOfPart(part, from), pointOfPart(part, to)]);
