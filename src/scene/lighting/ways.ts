import type { Way } from '../../workspace/view/display.ts';

export const MAX_REAL_PER_MESH = 4;

/** A fixture's light on one mesh. */
export interface Reach<MeshId> {
  mesh: MeshId;
  /** The mesh's lightmap has this fixture where it is now. */
  baked: boolean;
  /** About how much light the mesh gets from it at full output. Dimming must not change a way. */
  importance: number;
}

export interface Candidate<MeshId> {
  edited: boolean;
  /** One shadow map can stand for it: it is not a strip that turns corners. */
  compact: boolean;
  reaches: Reach<MeshId>[];
}

export interface RealLightPool {
  size: number;
  /** Whether lights that no edit needs go to the most important fixtures that are not baked. */
  lends: boolean;
}

/**
 * The one way by which each fixture's direct light reaches each mesh, in the order of `candidates` and their `reaches`.
 * Real lights go first to the fixtures being edited. All else is baked where the bake has it, and fake until then.
 */
export function chooseWays<MeshId>(candidates: readonly Candidate<MeshId>[], pool: RealLightPool): Way[][] {
  const ways = candidates.map(({ reaches }) => reaches.map(({ baked }): Way => (baked ? 'baked' : 'fake')));
  const realOn = new Map<MeshId, number>();
  const wantsReal = ({ edited }: Candidate<MeshId>, { mesh, baked }: Reach<MeshId>): boolean =>
    (edited || !baked) && (realOn.get(mesh) ?? 0) < MAX_REAL_PER_MESH;
  const worth = (candidate: Candidate<MeshId>): number =>
    candidate.reaches.reduce((sum, reach) => sum + (wantsReal(candidate, reach) ? reach.importance : 0), 0);

  const indices = [...candidates.keys()].filter((i) => candidates[i].compact);
  const edited = indices.filter((i) => candidates[i].edited);
  const isMoving = (i: number): boolean => ways[i].includes('fake');
  const queues = [
    edited.filter(isMoving),
    edited.filter((i) => !isMoving(i)),
    pool.lends ? indices.filter((i) => !candidates[i].edited && isMoving(i)) : [],
  ];

  let free = pool.size;
  for (const queue of queues) {
    while (free > 0 && queue.length) {
      const worths = queue.map((i) => worth(candidates[i]));
      const best = worths.reduce((most, value, i) => (value > worths[most] ? i : most), 0);
      if (worths[best] <= 0) break;
      const [chosen] = queue.splice(best, 1);
      candidates[chosen].reaches.forEach((reach, i) => {
        if (!wantsReal(candidates[chosen], reach)) return;
        ways[chosen][i] = 'real';
        realOn.set(reach.mesh, (realOn.get(reach.mesh) ?? 0) + 1);
      });
      free--;
    }
  }
  return ways;
}
