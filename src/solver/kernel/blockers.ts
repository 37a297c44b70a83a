import { greater, laneX, laneY, laneZ, lesser } from './vector';

/** An upright cylinder that shades direct light. */
@unmanaged
class Blocker {
  x: f32;
  y: f32;
  radiusM: f32;
  bottomM: f32;
  topM: f32;
}

let blockers: usize = 0;
export let blockerCount = 0;

export function useBlockers(data: usize, count: i32): void {
  blockers = data;
  blockerCount = count;
}

export function crossesBlocker(origin: v128, run: v128): bool {
  for (let i = 0; i < blockerCount; i++) {
    const blocker = changetype<Blocker>(blockers + i * offsetof<Blocker>());
    const atBottom = (blocker.bottomM - laneZ(origin)) / laneZ(run);
    const atTop = (blocker.topM - laneZ(origin)) / laneZ(run);
    const from = greater(0, lesser(atBottom, atTop));
    const to = lesser(1, greater(atBottom, atTop));
    if (from > to) continue;
    const x = blocker.x - laneX(origin);
    const y = blocker.y - laneY(origin);
    const levelRun = greater(laneX(run) * laneX(run) + laneY(run) * laneY(run), 1e-12);
    const nearest = lesser(to, greater(from, (x * laneX(run) + y * laneY(run)) / levelRun));
    if (Mathf.hypot(x - nearest * laneX(run), y - nearest * laneY(run)) < blocker.radiusM) return true;
  }
  return false;
}
