/** How far the eyes must leave their measured height, and for how long they must stay there, to be measured again. */
const RISEN = { byM: 0.15, forS: 1 };
/** More than a seated person leans to look under something, and less than sitting down takes. */
const SUNK = { byM: 0.35, forS: 3 };
const STEADY_M = 0.04;

/** The real height of a seated wearer's eyes. When it is first measured, the headset may still lie on the desk. */
export class Seat {
  private steady = { atM: NaN, forS: 0 };

  constructor(public eyeM: number) {}

  /** True when the height has been measured again. */
  follow(realEyeM: number, seconds: number): boolean {
    if (Math.abs(realEyeM - this.steady.atM) < STEADY_M) this.steady.forS += seconds;
    else this.steady = { atM: realEyeM, forS: 0 };
    const { byM, forS } = realEyeM > this.eyeM ? RISEN : SUNK;
    if (Math.abs(realEyeM - this.eyeM) < byM || this.steady.forS < forS) return false;
    this.eyeM = realEyeM;
    return true;
  }
}
