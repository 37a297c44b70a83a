const WINDOW_MS = 1000;
/** Where a headset does not say its own rate: the slowest that any runs at. */
const LEAST_NATIVE_HZ = 60;
/** A frame or two in a second may be late without anybody seeing it. */
const SMOOTH_SHARE = 0.97;

/** Counts a session's frames, and says each second in plain words how they are doing. */
export class FrameRate {
  text = 'Counting frames…';
  private counted?: { sinceMs: number; frames: number };
  private bestHz = LEAST_NATIVE_HZ;

  /** Call it with the time of each frame. */
  count(timeMs: number, { frameRate, visibilityState }: Pick<XRSession, 'frameRate' | 'visibilityState'>): void {
    // Behind its own menu a headset holds frames back.
    if (visibilityState !== 'visible') return void (this.counted = undefined);
    if (!this.counted) return void (this.counted = { sinceMs: timeMs, frames: 0 });
    const [frames, elapsedMs] = [++this.counted.frames, timeMs - this.counted.sinceMs];
    if (elapsedMs < WINDOW_MS) return;
    this.counted = { sinceMs: timeMs, frames: 0 };
    const hz = Math.round((1000 * frames) / elapsedMs);
    this.bestHz = Math.max(this.bestHz, hz);
    const nativeHz = Math.round(frameRate ?? this.bestHz);
    const verdict = hz >= SMOOTH_SHARE * nativeHz ? 'smooth' : 'some are dropped';
    this.text = `${hz}${frameRate ? ` of ${nativeHz}` : ''} frames a second: ${verdict}`;
  }
}
