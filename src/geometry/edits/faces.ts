import { leastBy } from '../../plan/group.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToOutline, distanceToSegment, lineCrossing, polygonArea, signedArea } from '../../plan/polygon.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import {
  add2,
  along2,
  cross2,
  distance2,
  dot2,
  left2,
  lerp2,
  scale2,
  sub2,
  unit2,
  type Vec2,
} from '../../plan/vector.ts';
import { projectOnWall } from '../../plan/wall-path.ts';
import { type RoomSide, sideBetween, sidesOfRoom } from '../rooms/sides.ts';
import { wallFootprints } from '../shell/footprints.ts';
import { type Stretch, stretchesAlong } from '../shell/stretches.ts';
import { gapToOutline } from '../solids.ts';
import { carryWithWalls } from './carry.ts';
import { tidy } from './follow/storey-change.ts';
import { ENDS, JOIN_M, otherEnd, type WallEnd, wayTowards } from './straight-runs.ts';
import type { NewWall } from './walls.ts';

// People measure and trace finished faces, and a plan holds centre lines. This builds the one from the other.

/** Where a wall is known to be beside a drawn line, from a picture or the storey below. */
export interface WallBand {
  /** From the line to the wall's middle. */
  leftM: number;
  thickness: number;
}

export interface Faces {
  /** A run that comes back to its start repeats that point. */
  points: Vec2[];
  thickness: number;
  /** Some length was typed, and so was taken inside a room. */
  isTyped?: boolean;
  /** The walls go on the other side than they would. */
  isFlipped?: boolean;
  bandAlong?: (line: RoomSide) => WallBand | undefined;
}

const LEFT = 1;
const RIGHT = -1;
/** A line this near a wall's face is on it. */
const BACKED_M = 0.02;
/** A wall is carried on in line from this far away: across the wall that it ends on. */
const ACROSS_M = 0.45;
/** A run that bends round less floor than this has no inside. */
const LEAST_BEND_M2 = 0.05;
/** The sine of 10°, from which two lines make a corner. */
const CORNER = 0.17;
/** An end that stops this far short of a wall was meant to reach it. */
const SHORT_M = 0.05;

const solidsOf = memoByRecord((walls: Wall[]) => indexByPlace(wallFootprints(walls), ({ outline }) => outline));
const wallsAt = (walls: Wall[], point: Vec2): Wall[] =>
  solidsOf(walls)([point], 1e-4).flatMap(({ wall, outline }) => (gapToOutline(outline, point) < 1e-4 ? wall : []));
const isSolid = (walls: Wall[], point: Vec2): boolean => wallsAt(walls, point).length > 0;

const stretchesOf = <Kind>(walls: Wall[], { from, to }: RoomSide, kindAt: (point: Vec2) => Kind): Stretch<Kind>[] =>
  stretchesAlong(
    from,
    to,
    solidsOf(walls)([from, to], 2 * BACKED_M).map(({ outline }) => outline),
    1.5 * BACKED_M,
    kindAt,
  );

/** 1 if there is a wall only to the left of a point, -1 if only to the right, and otherwise 0. */
const solidSide = (walls: Wall[], point: Vec2, direction: Vec2, reachM: number): number =>
  Number(isSolid(walls, along2(point, left2(direction), reachM))) -
  Number(isSolid(walls, along2(point, left2(direction), -reachM)));

/** A wall near a point that has a face on the line through it, and the side of the line that it is on. */
function wallInLine(
  walls: Wall[],
  point: Vec2,
  direction: Vec2,
  reachM: number,
): { wall: Wall; side: number } | undefined {
  return solidsOf(walls)([point], reachM)
    .flatMap(({ wall, from, direction: its }) => {
      const leftM = cross2(direction, sub2(from, point));
      const isInLine =
        Math.abs(cross2(direction, its)) < 1e-3 && Math.abs(Math.abs(leftM) - wall.thickness / 2) < JOIN_M;
      return isInLine && wall.kind !== 'column' ? { wall, side: Math.sign(leftM) } : [];
    })
    .at(0);
}

/** From the nearer corner of a room to a point on its side: what a tape would give for a wall that starts there. */
export function fromNearerCorner(view: StoreyView, point: Vec2): [Vec2, Vec2] | undefined {
  const sides = view.rooms
    .filter(({ outline }) => distanceToOutline(outline, point) < JOIN_M)
    .flatMap((room) => sidesOfRoom(room, view.walls));
  const side = sides.find(({ from, to }) => distanceToSegment(from, to, point) < JOIN_M);
  return side && [leastBy([side.from, side.to], (corner) => distance2(corner, point)), point];
}

/** The side of a run that its walls go on: away from the space that was measured. The first clue that says anything decides. */
function sideOfWalls(
  view: StoreyView,
  lines: RoomSide[],
  bands: (WallBand | undefined)[],
  { points, isTyped }: Faces,
): number {
  const { walls } = view;
  const [first, last] = [lines[0], lines[lines.length - 1]];
  const outsideOfBend = (): number => (polygonArea(points) < LEAST_BEND_M2 ? 0 : RIGHT * signedArea(points));
  const whereWallsAre = (): number =>
    lines
      .flatMap((line, i) => [
        Math.sign(bands[i]?.leftM ?? 0) * line.lengthM,
        ...stretchesOf(walls, line, (point) => solidSide(walls, point, line.direction, BACKED_M)).map(
          ({ from, to, kind }) => kind * distance2(from, to),
        ),
      ])
      .reduce((sum, vote) => sum + (Math.abs(vote) > SHORT_M ? vote : 0), 0);
  const inLine = (): number =>
    (wallInLine(walls, first.from, first.direction, ACROSS_M) ?? wallInLine(walls, last.to, last.direction, ACROSS_M))
      ?.side ?? 0;
  const awayFromCorner = (): number => {
    const measured = fromNearerCorner(view, first.from);
    const leftM = measured ? cross2(first.direction, sub2(measured[1], measured[0])) : 0;
    return Math.abs(leftM) > JOIN_M
      ? leftM
      : -solidSide(walls, along2(first.from, first.direction, -BACKED_M), first.direction, ACROSS_M);
  };
  const isClosed = distance2(first.from, last.to) < JOIN_M;
  const clues = isClosed
    ? [outsideOfBend]
    : [whereWallsAre, ...(isTyped ? [outsideOfBend, inLine] : [inLine, outsideOfBend]), awayFromCorner];
  return clues.reduce((side, clue) => side || Math.sign(clue()), 0) || RIGHT;
}

/** The walls that have a face on each drawn line, wherever there is none yet. */
export function wallsOnFaces(view: StoreyView, faces: Faces): NewWall[] {
  const { points, isFlipped, bandAlong } = faces;
  const { walls } = view;
  const lines = points
    .slice(1)
    .map((to, i) => sideBetween(points[i], to))
    .filter(({ lengthM }) => lengthM > 1e-6);
  if (!lines.length) return [];
  const known = lines.map((line) => (isFlipped ? undefined : bandAlong?.(line)));
  const side = (isFlipped ? RIGHT : LEFT) * sideOfWalls(view, lines, known, faces);
  const middles = lines.map(({ from, to, direction }, i) => {
    const { leftM, thickness } = known[i] ?? { leftM: (side * faces.thickness) / 2, thickness: faces.thickness };
    const shift = scale2(left2(direction), leftM);
    return { from: add2(from, shift), to: add2(to, shift), direction, shift, thickness };
  });
  const isClosed = distance2(points[0], points[points.length - 1]) < JOIN_M;

  function cornerOf(i: number, end: WallEnd): Vec2 {
    const next = end === 'to' ? i + 1 : i - 1;
    const [own, other] = [
      middles[i],
      isClosed || next >= 0 ? middles.at(isClosed ? next % lines.length : next) : undefined,
    ];
    const shares = other && lineCrossing(own.from, own.to, other.from, other.to);
    const corner = shares ? lerp2(own.from, own.to, shares[0]) : own[end];
    return distance2(corner, own[end]) < Math.max(own.thickness, other?.thickness ?? 0) / CORNER ? corner : own[end];
  }

  return lines.flatMap((line, i) => {
    const { shift, thickness } = middles[i];
    const behind = unit2(shift);
    const isBacked = (point: Vec2): boolean =>
      [-0.001, BACKED_M].some((step) => isSolid(walls, along2(point, behind, step)));
    const endAt = (point: Vec2, end: WallEnd): Vec2 =>
      tidy(distance2(point, line[end]) < 1e-6 ? cornerOf(i, end) : add2(point, shift));
    return stretchesOf(walls, line, isBacked)
      .filter(({ kind }) => !kind)
      .map(({ from, to }) => ({ from: endAt(from, 'from'), to: endAt(to, 'to'), thickness }));
  });
}

/** Where a typed length starts: beyond a wall that it would go through, and on the inner face of one that it carries on. */
export function startOfTape(walls: Wall[], point: Vec2, direction: Vec2): Vec2 {
  const isFreeAhead = (place: Vec2): boolean => !isSolid(walls, along2(place, direction, BACKED_M));
  for (const wall of wallsAt(walls, along2(point, direction, JOIN_M))) {
    const sine = wall.arc ? 0 : cross2(wayTowards(wall, 'to'), direction);
    const leftM = cross2(wayTowards(wall, 'to'), sub2(point, wall.from));
    const beyond =
      Math.abs(sine) > CORNER && along2(point, direction, ((Math.sign(sine) * wall.thickness) / 2 - leftM) / sine);
    if (beyond && isFreeAhead(beyond)) return tidy(beyond);
  }
  const carried = isFreeAhead(point) ? wallInLine(walls, point, direction, JOIN_M) : undefined;
  if (!carried) return point;
  const across = scale2(left2(direction), carried.side);
  const inner = along2(point, across, carried.wall.thickness);
  const isWallAt = (place: Vec2, byM: number): boolean =>
    isSolid(walls, along2(along2(place, direction, -BACKED_M), across, byM));
  return isWallAt(inner, BACKED_M) && !isWallAt(point, -BACKED_M) ? tidy(inner) : point;
}

/** An edit. Carries the loose ends of new walls to the middle of the walls that they meet, and a loose end there to them. */
export function joinedToWalls(view: StoreyView, added: readonly NewWall[]): NewWall[] {
  const standing = view.walls.filter(({ kind, arc }) => kind !== 'column' && !arc);
  function joined(wall: NewWall, end: WallEnd): Vec2 {
    if (added.some((other) => other !== wall && ENDS.some((its) => distance2(other[its], wall[end]) < JOIN_M)))
      return wall[end];
    const joints = standing.flatMap((host) => {
      const sine = Math.abs(cross2(unit2(sub2(wall.to, wall.from)), wayTowards(host, 'to')));
      const shares = sine > CORNER && lineCrossing(wall.from, wall.to, host.from, host.to);
      if (!shares) return [];
      const point = tidy(lerp2(wall.from, wall.to, shares[0]));
      const isNear = distance2(point, wall[end]) * sine <= host.thickness / 2 + SHORT_M;
      const isReached = distanceToSegment(host.from, host.to, point) * sine <= wall.thickness / 2 + SHORT_M;
      return isNear && isReached && distance2(point, wall[end]) < distance2(point, wall[otherEnd(end)])
        ? { host, point, sine }
        : [];
    });
    if (!joints.length) return wall[end];
    const { host, point, sine } = leastBy(joints, (joint) =>
      distanceToSegment(joint.host.from, joint.host.to, wall[end]),
    );
    const its = leastBy(ENDS, (each) => distance2(host[each], point));
    const pastM = dot2(sub2(host[its], point), wayTowards(host, its));
    const isLoose = view.walls.every(
      (other) => other === host || projectOnWall(other, host[its]).distance > other.thickness / 2 + JOIN_M,
    );
    if (isLoose && pastM * sine <= wall.thickness / 2 + JOIN_M && host.height === wall.height) {
      carryWithWalls(view, [{ before: { ...host }, after: { ...host, [its]: point } }]);
      host[its] = point;
    }
    return point;
  }
  return added.map((wall) => ({ ...wall, from: joined(wall, 'from'), to: joined(wall, 'to') }));
}

/** The wall of another storey that a line runs along or within. */
export function bandOfWalls(walls: readonly Wall[], { from, to, direction }: RoomSide): WallBand | undefined {
  const middle = lerp2(from, to, 0.5);
  const wall = walls.find(
    (each) =>
      !each.arc &&
      each.kind !== 'column' &&
      Math.abs(cross2(direction, wayTowards(each, 'to'))) < 1e-3 &&
      projectOnWall(each, middle).distance < each.thickness / 2 + JOIN_M,
  );
  return wall && { leftM: cross2(direction, sub2(wall.from, from)), thickness: wall.thickness };
}
