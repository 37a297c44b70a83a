import { leastBy } from '../plan/group.ts';
import { nameOf } from '../plan/lookup.ts';
import { polygonBounds } from '../plan/polygon.ts';
import type { Room } from '../plan/records/room.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { dot2, headingDeg, scale2, sub2, unit2, type Vec2, type Vec3 } from '../plan/vector.ts';
import { isUpright, type Area } from './areas.ts';
import { type Frame, frameOf, toFrame } from './frame.ts';
import { pieceOver } from './furniture-space.ts';
import { stanceAt } from './stance.ts';

export interface DarkPart {
  /** As in "the right end", "both ends" or "the back, under Wall cabinets,". */
  place: string;
  plural: boolean;
  /** The centres of the dark cells, in their storey's space. */
  positions: Vec3[];
}

/** Names for the low and high end of each axis of an area, and each position along those axes. */
interface View {
  sides: [left: string, right: string, near: string, far: string];
  nearAndFar: [string, string];
  project: (position: Vec3) => Vec2;
}

const COMPASS = ['east', 'north-east', 'north', 'north-west', 'west', 'south-west', 'south', 'south-east'];
const compass = (direction: Vec2): string => COMPASS[(Math.round(headingDeg(direction) / 45) + 8) % 8];

function viewOf(plan: StoreyView, area: Area): View {
  if (isUpright(area)) {
    const right = unit2(sub2(area.from, area.to));
    return {
      sides: ['left', 'right', 'bottom', 'top'],
      nearAndFar: ['the bottom', 'the top'],
      project: (position) => [dot2(position, right), position[2]],
    };
  }
  const { frame, againstWall } = stanceAt(plan, area);
  const view = viewByCompass(frame);
  return againstWall
    ? { ...view, sides: ['left', 'right', 'front', 'back'], nearAndFar: ['the front', 'the back'] }
    : view;
}

function viewByCompass(frame: Frame): View {
  const project = (position: Vec3): Vec2 => toFrame(frame, position);
  const [left, right, near, far] = [scale2(frame.along, -1), frame.along, scale2(frame.across, -1), frame.across].map(
    compass,
  );
  return { sides: [left, right, near, far], nearAndFar: [`the ${near} side`, `the ${far} side`], project };
}

/** `u` and `v` run from -1 to 1 over the area. */
type Region = [place: string, holds: (u: number, v: number) => boolean, plural?: boolean];

function regionsOf({ sides: [left, right, near, far], nearAndFar }: View, end: string): Region[] {
  const corner = (across: string, along: string): string =>
    along === 'north' || along === 'south' ? `the ${along} ${across} corner` : `the ${across} ${along} corner`;
  return [
    [`the ${left} ${end}`, (u) => u < -0.25],
    [`the ${right} ${end}`, (u) => u > 0.25],
    [nearAndFar[0], (_, v) => v < -0.1],
    [nearAndFar[1], (_, v) => v > 0.1],
    [`both ${end}s`, (u) => Math.abs(u) > 0.65, true],
    ['the middle', (u) => Math.abs(u) < 0.35],
    [corner(near, left), (u, v) => u < -0.5 && v < 0],
    [corner(near, right), (u, v) => u > 0.5 && v < 0],
    [corner(far, left), (u, v) => u < -0.5 && v > 0],
    [corner(far, right), (u, v) => u > 0.5 && v > 0],
    ['the edges', (u, v) => Math.max(Math.abs(u), Math.abs(v)) > 0.75, true],
  ];
}

/** Names the region that best matches the dark cells, by the Dice overlap of the two. */
function darkRegion(view: View, end: string, positions: Vec3[], isDark: boolean[]): DarkPart {
  const projected = positions.map(view.project);
  const { min, max } = polygonBounds(projected);
  const spread = (value: number, axis: number): number =>
    max[axis] - min[axis] < 1e-6 ? 0 : (2 * (value - min[axis])) / (max[axis] - min[axis]) - 1;
  const dark = positions.filter((_, i) => isDark[i]);
  const overlap = ([, holds]: Region): number => {
    const inside = projected.map(([u, v]) => holds(spread(u, 0), spread(v, 1)));
    return inside.filter((held, i) => held && isDark[i]).length / (inside.filter(Boolean).length + dark.length);
  };
  const [place, , plural = false] = leastBy(regionsOf(view, end), (region) => -overlap(region));
  return { place, plural, positions: dark };
}

export const nameDarkPartOfRoom = (room: Room, positions: Vec3[], isDark: boolean[]): DarkPart =>
  darkRegion(viewByCompass(frameOf(room.outline)), 'end', positions, isDark);

export function nameDarkPart(plan: StoreyView, area: Area, positions: Vec3[], isDark: boolean[]): DarkPart {
  const {
    place,
    plural,
    positions: dark,
  } = darkRegion(viewOf(plan, area), isUpright(area) ? 'side' : 'end', positions, isDark);

  const covers = isUpright(area) ? [] : dark.flatMap((position) => pieceOver(plan.furniture, position) ?? []);
  const cover = covers.length > 0.8 * dark.length ? covers[covers.length >> 1] : undefined;
  return { place: cover ? `${place}, under ${nameOf(cover)},` : place, plural, positions: dark };
}
