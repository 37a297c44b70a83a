import { BlockerWord, WORD_BYTES } from './layout';
import { greater, laneX, laneY, laneZ, lesser } from './vector';

/** An upright cylinder that shades direct light. */
@unmanaged
class Blocker {
  get x(): f32 {
    return load<f32>(changetype<usize>(this), BlockerWord.x * WORD_BYTES);
  }

  get y(): f32 {
    return load<f32>(changetype<usize>(this), BlockerWord.y * WORD_BYTES);
  }

  get radiusM(): f32 {
    return load<f32>(changetype<usize>(this), BlockerWord.radiusM * WORD_BYTES);
  }

  get bottomM(): f32 {
    return load<f32>(changetype<usize>(this), BlockerWord.bottomM * WORD_BYTES);
  }

  get topM(): f32 {
    return load<f32>(changetype<usize>(this), BlockerWord.topM * WORD_BYTES);
  }
}

let blockers: usize = 0;
export let blockerCount = 0;

export function useBlockers(data: usize, count: i32): void {
  blockers = data;
  blockerCount = count;
}

export function crossesBlocker(origin: v128, run: v128): bool {
  for (let i = 0; i < blockerCount; i++) {
    const blocker = changetype<Blocker>(blockers + i * BlockerWord.stride * WORD_BYTES);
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
