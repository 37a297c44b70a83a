import type { Side } from '../../geometry/lightmap/layout.ts';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { add3, cross3, length3, scale3, sub3, unit3, type Vec3 } from '../../plan/vector.ts';
import { vertexCount } from './merge.ts';

/** The tip of a sliver would otherwise shoot out. */
const LONGEST_MITRE = 3;
/** The rest is an imported model's, whose neighbours share their corners. */
const MOST_TRIANGLES = 500;

/** In scene space, for each vertex: the step within its plane that moves the surface's rim outward by one. */
export function rimSteps(sides: readonly Side[]): Float32Array {
  const steps = new Float32Array(3 * vertexCount(sides));
  let first = 0;
  for (const { surface } of sides) {
    const { positions, indices, chart, flat, owner } = surface;
    const count = positions.length / 3;
    if (flat && owner.list !== 'models' && indices.length <= 3 * MOST_TRIANGLES) {
      const edges = new Set<number>();
      indices.forEach((from, i) => {
        const to = indices[i % 3 === 2 ? i - 2 : i + 1];
        if (!edges.delete(to * count + from)) edges.add(from * count + to);
      });
      const sums = new Map<number, Vec3>();
      for (const edge of edges) {
        const ends = [Math.floor(edge / count), edge % count];
        const outward = unit3(cross3(sub3(vertexAt(positions, ends[1]), vertexAt(positions, ends[0])), chart.normal));
        for (const end of ends) sums.set(end, add3(sums.get(end) ?? [0, 0, 0], outward));
      }
      for (const [vertex, sum] of sums) {
        const [x, y, z] = scale3(unit3(sum), Math.min(2 / length3(sum), LONGEST_MITRE));
        steps.set([x, z, y], 3 * (first + vertex));
      }
    }
    first += count;
  }
  return steps;
}
