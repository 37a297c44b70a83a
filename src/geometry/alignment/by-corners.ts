import { roomAt } from '../../plan/lookup.ts';
import { distanceToSegment } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import {
  add3,
  atHeight,
  distance2,
  dot2,
  headingDeg,
  lerp2,
  scale3,
  sub2,
  type Vec2,
  type Vec3,
} from '../../plan/vector.ts';
import { buildGeometry } from '../build.ts';
import { fitThrough, type Match, toFloorPlan } from './fit.ts';

/** Nearer together, a slip of 2 cm at one corner turns the plan by more than a degree. */
export const LEAST_SPAN_M = 1.2;
/** A plan further out than this between two corners shows another room. */
const MOST_OUT_M = 0.3;
/** Another pair of corners is a rival unless it is this much further out than the best. */
const RIVAL_MARGIN_M = 0.12;
/** The wearer leans into a corner to touch it, and the plan may be a little out. */
const OUTSIDE_M = 0.2;
const AT_WALL_M = 0.02;
/** The cosine of 25°. A smaller turn is a facet of a curve. */
const CORNER_COS = 0.9;

export interface CornerMatch extends Match {
  /** Between the plan's two corners. */
  plannedM: number;
}

/** The corners at which a wall turns or ends. Where a room gives way to the next in the open, there is nothing to touch. */
export function touchableCorners(view: StoreyView, room: Room): Vec2[] {
  const { wallFaces } = buildGeometry(view);
  return room.outline.filter((corner) => {
    const beside = wallFaces.filter(({ from, to }) => distanceToSegment(from, to, corner) < AT_WALL_M);
    return beside.some(({ normal }) => dot2(normal, beside[0].normal) < CORNER_COS);
  });
}

/**
 * Every pair of a room's corners that two touched ones can be, nearest in length first. Any difference in length is
 * shared between the two. `touched` are at the real floor's height, and `eye` is where the wearer stands in the room.
 */
export function matchesByCorners(
  view: StoreyView,
  room: Room,
  [first, second]: [Vec3, Vec3],
  eye: Vec3,
): CornerMatch[] {
  const corners = touchableCorners(view, room);
  const outM = ({ plannedM }: CornerMatch): number => Math.abs(plannedM - distance2(first, second));
  const all = corners
    .flatMap((from) => corners.filter((to) => to !== from).map((to) => [from, to]))
    .map(([from, to]): CornerMatch => ({
      fit: fitThrough(
        scale3(add3(first, second), 0.5),
        atHeight(lerp2(from, to, 0.5), view.storey.elevation),
        headingDeg(sub2(to, from)) - headingDeg(sub2(second, first)),
      ),
      storeyId: view.storey.id,
      plannedM: distance2(from, to),
    }))
    .filter((match) => outM(match) <= MOST_OUT_M && roomAt([room], toFloorPlan(match.fit, eye), OUTSIDE_M))
    .sort((a, b) => outM(a) - outM(b));
  return all.filter((match) => outM(match) <= outM(all[0]) + RIVAL_MARGIN_M);
}
