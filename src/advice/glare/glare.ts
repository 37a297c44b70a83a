import { findRecord, roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { type Lux, luxAt } from '../../solver/lux.ts';
import { type SolveOptions, SolverPool } from '../../solver/pool.ts';
import { lampsSeenFrom, type SeenLamp } from './seen-lamps.ts';
import { type Gaze, glareBand, type GlareBand, glareSum, isGlaring, ugrOf } from './ugr.ts';
import { eyeProbes, type Seat, seatsOf, type Viewer } from './viewers.ts';

export interface GlaringLamp {
  fixtureId: string;
  /** If it were the only lamp in sight. */
  ugr: number;
}

/** Of the worst way that someone looks. */
export interface Glare {
  /** Minus infinity with no lamp in sight. */
  ugr: number;
  band: GlareBand;
  gaze: Gaze;
  /** The lamps to blame, the worst first. None unless the glare is uncomfortable or worse. */
  lamps: GlaringLamp[];
  text: string;
}

export type SeatGlare = Seat & Glare;

/** The scale means nothing below this. */
const LOWEST_UGR = 10;
/** The lamps that are named make at least this share of the glare. Without them it is 5 lower, nearly a band. */
const BLAMED_SHARE = 0.75;
const MOST_NAMED = 4;

export const ugrText = (ugr: number): string => (ugr < LOWEST_UGR ? `under ${LOWEST_UGR}` : ugr.toFixed(0));

function describe(plan: Plan, band: GlareBand, lamps: GlaringLamp[]): string {
  if (band === 'none') return 'No glare.';
  if (band === 'slight') return 'Slight glare, which few people mind.';
  const tags = lamps.slice(0, MOST_NAMED).map(({ fixtureId }) => findRecord(plan, 'fixtures', fixtureId)?.tag ?? '');
  if (lamps.length > MOST_NAMED) tags.push(`${lamps.length - MOST_NAMED} more`);
  const names = new Intl.ListFormat('en-GB').format(tags);
  return band === 'dazzling'
    ? `${names} ${lamps.length > 1 ? 'dazzle' : 'dazzles'}.`
    : `${names} ${lamps.length > 1 ? 'are' : 'is'} uncomfortably bright.`;
}

function judgeGaze(gaze: Gaze, seen: SeenLamp[], reflectedLux: number): Pick<Glare, 'ugr' | 'gaze' | 'lamps'> {
  const sums = seen
    .map(({ fixtureId, sources }) => ({ fixtureId, sum: glareSum(gaze, sources) }))
    .sort((a, b) => b.sum - a.sum);
  const total = sums.reduce((all, { sum }) => all + sum, 0);
  const ugr = ugrOf(total, reflectedLux);
  const lamps: GlaringLamp[] = [];
  let blamed = 0;
  for (const { fixtureId, sum } of isGlaring(ugr) ? sums : []) {
    const alone = ugrOf(sum, reflectedLux);
    if (blamed >= BLAMED_SHARE * total && !isGlaring(alone)) break;
    lamps.push({ fixtureId, ugr: alone });
    blamed += sum;
  }
  return { ugr, gaze, lamps };
}

/** Keyed on the very array, which the gazes from one place share. */
const seenOnPlan = memoByRecord((plan: Plan) => memoByRecord((eye: Vec3) => lampsSeenFrom(plan, eye)));

/** From the lamps' maintained light at `eyeProbes(viewers)`. */
export function judgeGlare<Who extends Viewer>(plan: Plan, viewers: readonly Who[], light: Lux): (Who & Glare)[] {
  let probe = -1;
  return viewers.map((viewer) => {
    const worst = viewer.gazes
      .map((gaze) => {
        probe++;
        const reflectedLux = (light.lux[probe] - light.direct[probe]) / (plan.maintenanceFactor || 1);
        return judgeGaze(gaze, seenOnPlan(plan)(gaze.eye), reflectedLux);
      })
      .reduce((most, next) => (next.ugr > most.ugr ? next : most));
    const band = glareBand(worst.ugr);
    return { ...viewer, ...worst, band, text: describe(plan, band, worst.lamps) };
  });
}

/** `plan` is the whole of it. One pass is enough: a tenth more background light is 0.3 less UGR. */
export async function glareFor<Who extends Viewer>(
  pool: SolverPool,
  plan: Plan,
  viewers: readonly Who[],
  options: SolveOptions = {},
): Promise<(Who & Glare)[]> {
  if (!viewers.length) return [];
  return judgeGlare(plan, viewers, await luxAt(pool, plan, eyeProbes(viewers), { ...options, onePass: true }));
}

/** The glare on every sofa, bed and chair of a plan, as it is dimmed. */
export const seatGlare = (pool: SolverPool, plan: Plan, options?: SolveOptions): Promise<SeatGlare[]> =>
  glareFor(pool, plan, seatsOf(plan), options);

/** "Sofa", "Bed, lying down". */
export const seatName = ({ piece, posture }: Seat): string =>
  `${piece.name || piece.kind[0].toUpperCase() + piece.kind.slice(1)}${piece.kind !== 'bed' ? '' : posture === 'lying' ? ', lying down' : ', sitting up'}`;

export const seatRoom = (plan: Plan, { piece }: Seat): Room | undefined =>
  roomAt(storeyView(plan, piece.storey).rooms, piece.position);

/** Lying down, one looks into any ceiling light that is on. That is told, but not counted against the design. */
export const isSeatGlaring = ({ posture, ugr }: SeatGlare): boolean => posture !== 'lying' && isGlaring(ugr);

export const GLARE_ADVICE = 'Aim or move it out of view, give it a shade, dim it, or light the wall behind it.';
