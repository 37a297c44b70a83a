import { dot3, radians, type Vec3 } from '../../plan/vector.ts';

export interface DwellTarget {
  key: string;
  /** The exact place matters, as on a floor or a slider, so the gaze must rest rather than just stay on it. */
  exact?: boolean;
}

const AT_REST_COS = Math.cos(radians(2.5));

/** Counts how long a gaze rests on something. It fires once, and not again until the head has moved on. */
export class Dwell {
  /** From 0 to 1. */
  progress = 0;
  private resting?: { key: string; direction: Vec3 };
  private fired?: { key: string; direction: Vec3 };

  /** `share` is the part of the dwell time that has passed since the last call. True when it fires. */
  advance(target: DwellTarget | null, direction: Vec3, share: number): boolean {
    const movedFrom = (earlier: { direction: Vec3 }): boolean => dot3(earlier.direction, direction) < AT_REST_COS;
    const { fired, resting } = this;
    // What comes under an unmoved gaze, as after a teleport or a turned page, was not chosen.
    if (fired && movedFrom(fired) && (target?.key !== fired.key || target.exact)) this.fired = undefined;

    if (!target || this.fired) this.resting = undefined;
    else if (resting?.key !== target.key || (target.exact && movedFrom(resting)))
      this.resting = { key: target.key, direction };
    this.progress = this.resting && this.resting === resting ? this.progress + share : 0;
    if (!target || this.progress < 1) return false;
    this.fired = { key: target.key, direction };
    this.progress = 0;
    return true;
  }
}
