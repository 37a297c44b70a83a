import { leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, lineCrossing } from '../../plan/polygon.ts';
import { add2, along2, cross2, dot2, lerp2, scale2, sub2, type Vec2 } from '../../plan/vector.ts';
import type { Segment } from './evidence.ts';
import type { FoundWall } from './found.ts';
import { Masonry } from './masonry.ts';
import {
  areParallel,
  directionOf,
  endsOf,
  joinSpans,
  lengthOf,
  linkedGroups,
  middleOf,
  partOf,
  placeBeside,
  pointBeside,
  sharedLength,
  spanBeside,
  spansWhere,
} from './segments.ts';

/** Walls that meet at less than this, the sine of 20°, run on from each other and make no corner. */
const CORNER_SINE = 0.34;

export const ENDS = ['from', 'to'] as const;
export type End = (typeof ENDS)[number];

export const outwardAt = (wall: Segment, end: End): Vec2 => scale2(directionOf(wall), end === 'to' ? 1 : -1);

/** How far an end has to move on, or back, to lie on the centre line of a wall that it meets at an angle. */
function distanceToCorner(wall: FoundWall, end: End, other: FoundWall, slackM: number): number | undefined {
  const [outward, along] = [outwardAt(wall, end), directionOf(other)];
  const [sine, cosine] = [Math.abs(cross2(outward, along)), Math.abs(dot2(outward, along))];
  const crossing = lineCrossing(wall[end], add2(wall[end], outward), other.from, add2(other.from, along));
  if (!crossing || sine < CORNER_SINE) return undefined;
  const [ahead, onOther] = crossing;
  const reach = (crossed: FoundWall, own: FoundWall): number => (crossed.thickness + own.thickness * cosine) / 2 / sine;
  const beyond = Math.max(-onOther, onOther - lengthOf(other));
  // A sliver at a slant would be drawn out into a spike.
  if (ahead > lengthOf(wall) + other.thickness / 2 + slackM) return undefined;
  const back = Math.min(other.thickness / 2 / sine + 0.005, lengthOf(wall) / 2);
  return ahead >= -back && ahead <= reach(other, wall) + slackM && beyond <= reach(wall, other) + slackM
    ? ahead
    : undefined;
}

/** Where the end of a curve's next facet is, if one starts about here. */
function nextFacet(wall: FoundWall, end: End, other: FoundWall, slackM: number): Vec2 | undefined {
  const outward = outwardAt(wall, end);
  const otherEnd = ENDS.find((each) => dot2(outwardAt(other, each), outward) < -0.9);
  if (!otherEnd || Math.abs(cross2(outward, directionOf(other))) < 0.02) return undefined;
  const step = sub2(other[otherEnd], wall[end]);
  return Math.abs(dot2(step, outward)) <= 2 * slackM && Math.abs(cross2(step, outward)) <= slackM / 3
    ? other[otherEnd]
    : undefined;
}

/** Carries walls' ends to the centre lines of the walls that they meet, or miss by no more than `slackM`. */
export function withCorners(walls: FoundWall[], slackM: number): FoundWall[] {
  const near = indexByPlace(walls, endsOf);
  const thickest = walls.reduce((most, { thickness }) => Math.max(most, thickness), 0);
  const joined = (wall: FoundWall, end: End): Vec2 => {
    const others = near([wall[end]], 2 * thickest + 2 * slackM).filter((other) => other !== wall);
    const distances = others.flatMap((other) => distanceToCorner(wall, end, other, slackM) ?? []);
    // An end that is on a centre line already stays, so that it does not creep on from wall to wall.
    if (distances.some((distance) => Math.abs(distance) < 1e-6)) return wall[end];
    if (distances.length) return along2(wall[end], outwardAt(wall, end), Math.max(...distances));
    const next = others.map((other) => nextFacet(wall, end, other, slackM)).find(Boolean);
    return next ? lerp2(wall[end], next, 0.5) : wall[end];
  };
  return walls.map((wall) => ({ ...wall, from: joined(wall, 'from'), to: joined(wall, 'to') }));
}

/** Makes one wall of those that lie end to end or overlap, with the same faces. */
export function mergedInLine(walls: FoundWall[], toleranceM: number): FoundWall[] {
  const near = indexByPlace(walls, endsOf);
  const continues = (wall: FoundWall, other: FoundWall): boolean =>
    Math.abs(cross2(directionOf(wall), directionOf(other))) < 0.002 &&
    (wall.guessed === 'wall') === (other.guessed === 'wall') &&
    Math.abs(placeBeside(wall, middleOf(other))[1]) + Math.abs(wall.thickness - other.thickness) / 2 <= toleranceM &&
    sharedLength(spanBeside(wall, other), spanBeside(wall, wall)) >= -toleranceM;
  const inLineWith = (wall: FoundWall): FoundWall[] =>
    near(endsOf(wall), 2 * toleranceM).filter((other) => continues(wall, other));
  return linkedGroups(walls, inLineWith).map((run) => {
    const longest = leastBy(run, (wall) => -lengthOf(wall));
    const [span] = joinSpans(
      run.map((wall) => spanBeside(longest, wall)),
      Infinity,
    );
    return { ...longest, ...partOf(longest, span) };
  });
}

/** A pier's faces pair up both ways. Only the longer reading is kept, before the two can be taken for a corner. */
export function withoutDoubles(walls: FoundWall[], toleranceM: number): FoundWall[] {
  const near = indexByPlace(walls, endsOf);
  const liesIn = (wall: FoundWall, other: FoundWall): boolean =>
    [0, lengthOf(wall)].every((along) =>
      [1, -1].every((side) => {
        const [onOther, left] = placeBeside(other, pointBeside(wall, along, (side * wall.thickness) / 2));
        return Math.max(-onOther, onOther - lengthOf(other), Math.abs(left) - other.thickness / 2) <= 2 * toleranceM;
      }),
    );
  const doubles = new Set<FoundWall>();
  for (const wall of walls.toSorted((a, b) => lengthOf(a) - lengthOf(b)))
    if (
      near(endsOf(wall), wall.thickness).some((other) => other !== wall && !doubles.has(other) && liesIn(wall, other))
    )
      doubles.add(wall);
  return walls.filter((wall) => !doubles.has(wall));
}

/** Leaves out walls that lie wholly within others. */
export function withoutBuried(walls: FoundWall[], toleranceM: number): FoundWall[] {
  const masonry = new Masonry(walls);
  const buried = new Set<FoundWall>();
  for (const wall of walls.toSorted((a, b) => lengthOf(a) - lengthOf(b))) {
    const length = lengthOf(wall);
    const inOthers = (point: Vec2): boolean =>
      masonry.wallsAt(point, toleranceM / 4).some((other) => other !== wall && !buried.has(other));
    const aside = Math.max(0, wall.thickness / 2 - toleranceM);
    const isBuried = [0, aside, -aside].every((left) => {
      const line = { from: pointBeside(wall, 0, left), to: pointBeside(wall, length, left) };
      return inOthers(middleOf(line)) && !spansWhere(line, 0.02, (point) => !inOthers(point)).length;
    });
    if (isBuried || length < 0.02) buried.add(wall);
  }
  return walls.filter((wall) => !buried.has(wall));
}

/** A corner between two openings is read as a pier, whose joint leaves a notch. It goes, if the walls that meet in it fill its place. */
export function withoutCornerPiers(all: FoundWall[], toleranceM: number): FoundWall[] {
  const near = indexByPlace(all, endsOf);
  const changed = new Map<FoundWall, FoundWall[]>();
  for (const pier of all.filter((wall) => lengthOf(wall) < wall.thickness)) {
    const isInPier = (point: Vec2): boolean => distanceToSegment(pier.from, pier.to, point) < pier.thickness / 2;
    const meeting = near(endsOf(pier), pier.thickness).filter((wall) => wall !== pier && endsOf(wall).some(isInPier));
    if (
      meeting.length !== 2 ||
      areParallel(meeting[0], meeting[1]) ||
      [pier, ...meeting].some((wall) => changed.has(wall))
    )
      continue;
    const joined = withCorners(meeting, toleranceM);
    const masonry = new Masonry(joined);
    const corners = [0, lengthOf(pier)].flatMap((along) =>
      [1, -1].map((side) => pointBeside(pier, along, (side * pier.thickness) / 2)),
    );
    if (!corners.every((corner) => masonry.covers(corner, toleranceM))) continue;
    changed.set(pier, []);
    meeting.forEach((wall, i) => changed.set(wall, [joined[i]]));
  }
  return all.flatMap((wall) => changed.get(wall) ?? wall);
}
