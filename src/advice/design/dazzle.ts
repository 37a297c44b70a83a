import { resolveLuminaire } from '../../photometry/luminaire.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyOf } from '../../plan/storeys.ts';
import type { Probes } from '../../solver/probes.ts';
import { glareSourcesOf } from '../glare/seen-lamps.ts';
import { type Gaze, glareSum, isGlaring, ugrOf } from '../glare/ugr.ts';
import { eyeProbes, type Seat, seatsOf } from '../glare/viewers.ts';
import type { Move } from './move.ts';
import type { Site } from './sites.ts';

/** From this Unified Glare Rating on, each step costs `step`; and glare that the checks call uncomfortable `any` more. */
const GLARE = { fromUgr: 19, step: 0.4, any: 16 };
/** About what any lit room reflects into an eye. It stands in for the light of what is kept, which the model lacks. */
const DIMMEST_EYE_LUX = 15;
/** Glare on a chair counts this much: people sit up at a table for a while, but rest in a sofa or a bed for hours. */
const ON_A_CHAIR = 0.1;

/**
 * The eyes on a zone's sofas, beds and chairs, as part of its linear model. Both parts of the rating add over fixtures: the sum
 * of their glare, and the reflected light at the eye. An array of the model holds the two, gaze by gaze, from `start`.
 */
export class Eyes {
  private readonly seats: Seat[];
  readonly probes: Probes;
  readonly size: number;
  private readonly gazes: { gaze: Gaze; isLying: boolean }[];

  constructor(
    private readonly plan: Plan,
    rooms: Room[],
    private readonly start: number,
  ) {
    this.seats = seatsOf(plan).filter((seat) =>
      rooms.some(
        (room) =>
          storeyOf(plan, room) === storeyOf(plan, seat.piece) && containsPoint(room.outline, seat.piece.position),
      ),
    );
    this.gazes = this.seats.flatMap(({ gazes, posture }) =>
      gazes.map((gaze) => ({ gaze, isLying: posture === 'lying' })),
    );
    this.probes = eyeProbes(this.seats);
    this.size = 2 * this.gazes.length;
  }

  /** Writes one fixture's part into `lux`, given its direct light at each eye, which is 0 where it is hidden. */
  see({ source, luminaire }: Site, direct: Float32Array, lux: Float32Array): void {
    const { luminous } = resolveLuminaire(this.plan, luminaire);
    const sumsStart = this.start + this.gazes.length;
    this.gazes.forEach(({ gaze }, i) => {
      if (direct[i] > 0) lux[sumsStart + i] = glareSum(gaze, glareSourcesOf(source, luminous, gaze.eye));
    });
  }

  /** A reading light is off once its reader lies down. */
  excuse({ goal }: Move, lux: Float32Array): void {
    if (goal.area?.use !== 'reading') return;
    this.gazes.forEach(({ isLying }, i) => {
      if (isLying) lux[this.start + i] = lux[this.start + this.gazes.length + i] = 0;
    });
  }

  /** What the glare costs, by the worst way that each person looks. */
  cost(lux: Float32Array): number {
    let [at, cost] = [this.start, 0];
    for (const { gazes, piece } of this.seats) {
      let worst = { sum: 0, reflectedLux: 1 };
      for (const end = at + gazes.length; at < end; at++) {
        const [sum, reflectedLux] = [
          lux[at + this.gazes.length],
          Math.max(DIMMEST_EYE_LUX, lux[at] / this.plan.maintenanceFactor),
        ];
        if (sum * worst.reflectedLux > worst.sum * reflectedLux) worst = { sum, reflectedLux };
      }
      const ugr = ugrOf(worst.sum, worst.reflectedLux);
      // A step and a half to spare, since the reflected light is a draft's.
      if (ugr > GLARE.fromUgr)
        cost +=
          (piece.kind === 'chair' ? ON_A_CHAIR : 1) *
          (GLARE.step * (ugr - GLARE.fromUgr) + (isGlaring(ugr + 1.5) ? GLARE.any : 0));
    }
    return cost;
  }
}
