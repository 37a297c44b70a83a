import { clamp } from '../../plan/vector.ts';

/** Per second. At this rate the treads of a flight blend into a ramp, and the eye is at rest half a second after it. */
const RATE = 14;
/** However fast the stairs are taken, the eye stays this near its height, and so under the ceiling. */
const GREATEST_LAG_M = 0.35;
const AT_REST_M = 0.0005;

/** A height that follows the treads underfoot as a critically damped spring does: without a jolt or an overshoot. */
export class EasedHeight {
  /** What it is heading for. */
  goal = 0;
  private lagM = 0;
  private speedMps = 0;

  get value(): number {
    return this.goal + this.lagM;
  }

  get atRest(): boolean {
    return this.lagM === 0 && this.speedMps === 0;
  }

  jumpTo(height: number): void {
    [this.goal, this.lagM, this.speedMps] = [height, 0, 0];
  }

  easeTo(height: number): void {
    this.lagM = clamp(this.value - height, -GREATEST_LAG_M, GREATEST_LAG_M);
    this.goal = height;
  }

  /** Exact for any span of time: lag(t) = (lag + (speed + RATE lag) t) exp(-RATE t). */
  advance(seconds: number): void {
    const drift = this.speedMps + RATE * this.lagM;
    const decay = Math.exp(-RATE * seconds);
    this.lagM = (this.lagM + drift * seconds) * decay;
    this.speedMps = (this.speedMps - RATE * drift * seconds) * decay;
    if (Math.abs(this.lagM) + Math.abs(this.speedMps) / RATE < AT_REST_M) this.jumpTo(this.goal);
  }
}
