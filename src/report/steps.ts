import { joinPolygons } from '../geometry/clipping.ts';
import { shaftsOf } from '../geometry/voids.ts';
import { groupBy, leastBy } from '../plan/group.ts';
import { memoByRecord } from '../plan/memo.ts';
import { containsPoint, distanceToOutline, polygonArea } from '../plan/polygon.ts';
import type { Stairs } from '../plan/records/stairs.ts';
import type { Units } from '../plan/schema.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { treadsOf } from '../plan/treads.ts';
import type { Vec2, Vec3 } from '../plan/vector.ts';
import { printedLength } from './lengths.ts';

/** One level of a flight. Round a turn it may be made of several of `treadsOf`. */
export interface Step {
  outline: Vec2[];
  heightM: number;
  /** From 1 at the foot. */
  number: number;
  /** Its places in `treadsOf`, each with its area. */
  parts: { tread: number; areaM2: number }[];
}

export const stepsOf = memoByRecord((stairs: Stairs): Step[] =>
  [...groupBy(treadsOf(stairs).entries(), ([, { height }]) => height)].flatMap(([heightM, treads], i) => {
    const outlines = treads.map(([, { outline }]) => outline);
    const parts = treads.map(([tread, { outline }]) => ({ tread, areaM2: polygonArea(outline) }));
    return (outlines.length > 1 ? joinPolygons(outlines) : outlines).map((outline) => ({
      outline,
      heightM,
      number: i + 1,
      parts,
    }));
  }),
);

/** How high a point is over a step. */
export interface OverStep {
  number: number;
  aboveM: number;
}

/** A flight need not touch the wall beside it. */
const BESIDE_M = 0.1;

/** Over stairs there is no floor to measure a height from. They are this storey's, or arrive in its void. */
export function overStep(plan: StoreyView, position: Vec3): OverStep | undefined {
  const isUnder = ({ outline }: { outline: Vec2[] }): boolean =>
    containsPoint(outline, position) || distanceToOutline(outline, position) < BESIDE_M;
  const below = shaftsOf(plan.building).flatMap(({ hole, upper, lower }) =>
    upper === plan && lower && isUnder(hole) ? lower : [],
  );
  const steps = [plan, ...below].flatMap(({ stairs, storey }) =>
    stairs
      .flatMap(stepsOf)
      .filter(isUnder)
      .map(({ number, heightM, outline }) => ({
        number,
        aboveM: position[2] + plan.storey.elevation - storey.elevation - heightM,
        asideM: containsPoint(outline, position) ? 0 : distanceToOutline(outline, position),
      })),
  );
  const lower = steps.filter(({ aboveM }) => aboveM >= 0);
  if (!lower.length) return undefined;
  // The nearest on the floor plan; and of two flights, one over the other, the upper.
  const { number, aboveM } = leastBy(lower, (step) => step.asideM + step.aboveM / 1000);
  return { number, aboveM };
}

export const stepWords = (step: OverStep | undefined, units: Units): string =>
  step ? `${printedLength(step.aboveM, units)} above step ${step.number}` : '';
