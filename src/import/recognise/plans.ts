import { leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { containsPoint, polygonArea, polygonBounds, rectangleBetween } from '../../plan/polygon.ts';
import { counted } from '../../plan/text.ts';
import { add2, sub2, type Vec2 } from '../../plan/vector.ts';
import { doubtsAbout, isCramped } from './doubts.ts';
import type { Doubt, Found } from './found.ts';
import { Masonry } from './masonry.ts';
import { indoorName } from './names.ts';
import { endsOf, middleOf } from './segments.ts';
import { floorAreaOf } from './sizes.ts';

/** Walls nearer together than this belong to one plan, as a house and its garage do. */
const APART_M = 1.2;
const SMALLEST_PLAN_M2 = 5;

/** Elevations, sections and title blocks close spaces too, but have no doors that swing and no rooms' names. */
const likeness = ({ rooms, openings, texts }: Found): number =>
  3 * texts.filter(indoorName).length +
  3 * openings.filter(({ swing }) => swing).length +
  Math.sqrt(rooms.length + openings.length);

/** The separate plans on a sheet, in reading order, and the index of the one that is most like a home. */
export function plansIn(found: Found): { plans: Found[]; likeliest: number } {
  const groups = new Masonry(found.walls).groups(APART_M).map((walls) => {
    const { min, max } = polygonBounds(walls.flatMap(endsOf));
    return { walls, min, max, box: rectangleBetween(sub2(min, [0.5, 0.5]), add2(max, [0.5, 0.5])) };
  });
  type Group = (typeof groups)[number];
  // A free-standing wall in a large room is far from the others, but within them.
  const isWithin = (inner: Group, outer: Group): boolean =>
    inner !== outer &&
    containsPoint(outer.box, inner.min) &&
    containsPoint(outer.box, inner.max) &&
    polygonArea(inner.box) < polygonArea(outer.box);
  const plans = groups
    .filter((group) => !groups.some((other) => isWithin(group, other)))
    .sort((a, b) => (a.min[1] > b.max[1] ? -1 : b.min[1] > a.max[1] ? 1 : a.min[0] - b.min[0]))
    .map((group): Found => {
      const holds = (point: Vec2): boolean => containsPoint(group.box, point);
      return {
        walls: groups.flatMap((other) => (other === group || isWithin(other, group) ? other.walls : [])),
        openings: found.openings.filter((opening) => holds(middleOf(opening))),
        rooms: found.rooms.filter(({ outline }) => outline.every(holds)),
        texts: found.texts.filter(({ at }) => holds(at)),
        unclosed: found.unclosed.filter((space) => space.some(holds)),
        strays: found.strays.filter(([wall]) => holds(wall.from)),
      };
    })
    .filter((plan) => floorAreaOf(plan) >= SMALLEST_PLAN_M2);
  if (plans.length < 2) return { plans: [found], likeliest: 0 };
  return { plans, likeliest: plans.indexOf(leastBy(plans, (plan) => -likeness(plan) * (isCramped(plan) ? 0.1 : 1))) };
}

export function describePlan(found: Found): string {
  const names = found.rooms.flatMap(({ name }) => name ?? []).slice(0, 2);
  return `${counted(found.rooms.length, 'room')}, ${Math.round(floorAreaOf(found))} m²${names.length ? ` (${names.join(', ')})` : ''}`;
}

const MOST_LISTED = 8;

export const listPlans = (plans: Found[]): string =>
  plans
    .slice(0, MOST_LISTED)
    .map((plan, i) => `${i + 1}: ${describePlan(plan)}`)
    .join('; ') + (plans.length > MOST_LISTED ? '; \u2026' : '');

/** One plan of a sheet: that with the number `wanted`, counted from 1, or else the likeliest. */
export function choosePlan(file: string, found: Found, wanted?: string): { plan: Found; doubts: Doubt[] } {
  const { plans, likeliest } = plansIn(found);
  const list = listPlans(plans);
  const index = wanted === undefined ? likeliest : Number(wanted) - 1;
  if (!(index in plans))
    throw new InputError(file, `there is no plan "${wanted}" on the sheet. Give a number. It has ${list}.`);
  const text = `The sheet holds ${plans.length} separate drawings, and number ${index + 1} was taken. They are ${list}.`;
  const isAsked = plans.length > 1 && wanted === undefined;
  return {
    plan: plans[index],
    doubts: [...(isAsked ? [{ kind: 'plans' as const, text }] : []), ...doubtsAbout(plans[index])],
  };
}
