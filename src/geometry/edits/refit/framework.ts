import { leastBy } from '../../../plan/group.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { distanceToSegment, lineCrossing, nearestOnSegment } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import { isHalfWall, type Wall } from '../../../plan/records/wall.ts';
import type { Plan } from '../../../plan/schema.ts';
import { type StoreyView, storeyViews } from '../../../plan/storey-view.ts';
import {
  along2,
  cross2,
  distance2,
  dot2,
  left2,
  lerp2,
  rotate2,
  scale2,
  sub2,
  type Vec2,
} from '../../../plan/vector.ts';
import { type RoomSide, sideBetween, sidesOfRoom } from '../../rooms/sides.ts';
import { carriedPoint } from '../carry.ts';
import { spanAlong } from '../follow/wall-contacts.ts';
import { ENDS, JOIN_M, otherEnd, type WallEnd, wayTowards } from '../straight-runs.ts';
import type { Term } from './equations.ts';

// A home as lines that can each be pushed sideways. Lengths are then linear in those pushes, which are the unknowns.

/** Outlines from other programs stop this far short of their walls. */
const ON_FACE_M = 0.03;
/** The sine of 4°, within which two lines run the same way. */
const PARALLEL = 0.07;

export interface FramedWall {
  view: StoreyView;
  wall: Wall;
  /** The wall once it is turned, from where it is pushed. */
  start: Wall;
  /** Unknowns: the push to its left, the growth of half its thickness, and how far each end slides outwards. */
  push: number;
  growth: number;
  slides: Record<WallEnd, number>;
  /** The walls across each end, which that end stays on. */
  hosts: Record<WallEnd, FramedWall[]>;
  /** The sides of rooms that lie on it, and its free ends that are such a side. */
  sides: FramedSide[];
  caps: WallEnd[];
}

export interface FramedSide {
  room: Room;
  side: RoomSide;
  /** Its line once its wall is turned. */
  start: RoomSide;
  walls: FramedWall[];
  /** The unknown: its push out of the room. */
  push: number;
}

export interface FramedRoom {
  view: StoreyView;
  room: Room;
  sides: FramedSide[];
}

export interface Framework {
  walls: FramedWall[];
  rooms: FramedRoom[];
  /** Sums that must be 0: a side stays on its wall, and on the side that it is open to. */
  ties: Term[][];
  /** Sums that should be 0: walls stay in line, and on those of the storey below. */
  inLine: Term[][];
  stacked: Term[][];
}

const lineOf = ({ from, to }: Wall): RoomSide => sideBetween(from, to);
export const outwardOf = ({ direction }: RoomSide): Vec2 => scale2(left2(direction), -1);

/** How far two lines run beside each other, or less than 0 for a gap, and how far `b` is to the left there. */
function beside(a: RoomSide, b: RoomSide): { sharedM: number; leftM: number } | undefined {
  if (Math.abs(cross2(a.direction, b.direction)) > PARALLEL) return undefined;
  const [low, high] = spanAlong([sub2(b.from, a.from), sub2(b.to, a.from)], a.direction);
  const [startM, endM] = [Math.max(0, low), Math.min(a.lengthM, high)];
  const middle = along2(a.from, a.direction, (startM + endM) / 2);
  return { sharedM: endM - startM, leftM: cross2(a.direction, sub2(nearestOnSegment(b.from, b.to, middle), middle)) };
}

/** Whether a side of a room lies, at least in part, on a face of a wall. */
export function liesAlong(side: RoomSide, wall: Wall): boolean {
  const run = beside(side, lineOf(wall));
  if (!run || run.sharedM < ON_FACE_M || side.isCurved !== Boolean(wall.arc)) return false;
  return run.leftM < JOIN_M && -run.leftM < (wall.arc ? wall.thickness : wall.thickness / 2) + ON_FACE_M;
}

/** Where a wall's centre line meets that of a wall across one of its ends. */
export function jointWith(wall: Wall, end: WallEnd, host: Wall): Vec2 | undefined {
  const sine = Math.abs(cross2(wayTowards(wall, 'to'), wayTowards(host, 'to')));
  const shares =
    sine > PARALLEL && (isHalfWall(wall) || !isHalfWall(host)) && lineCrossing(wall.from, wall.to, host.from, host.to);
  if (!shares) return undefined;
  const joint = lerp2(wall.from, wall.to, shares[0]);
  const isAtEnd = distance2(joint, wall[end]) * sine <= host.thickness / 2 + JOIN_M;
  const isOnHost = distanceToSegment(host.from, host.to, joint) * sine <= wall.thickness / 2 + JOIN_M;
  return isAtEnd && isOnHost && distance2(joint, wall[end]) < distance2(joint, wall[otherEnd(end)]) ? joint : undefined;
}

/** The sum that keeps two parallel walls as far apart as they are. */
const together = (a: FramedWall, b: FramedWall): Term[] => [
  [a.push, 1],
  [b.push, -Math.sign(dot2(wayTowards(a.wall, 'to'), wayTowards(b.wall, 'to')))],
];

/** Whether two walls are in line and touch, or on different storeys stand on each other. */
export function areInLine(a: Wall, b: Wall, leastSharedM = -JOIN_M): boolean {
  const run = beside(lineOf(a), lineOf(b));
  return Boolean(run && run.sharedM > leastSharedM && Math.abs(run.leftM) < (a.thickness + b.thickness) / 2 + JOIN_M);
}

/** Walls that only meet end to end, as seen from above, do not stand on each other. */
export const STACKED_M = 0.3;

function turnedSide(side: RoomSide, { wall, start }: FramedWall): RoomSide {
  if (wall === start) return side;
  const middle = carriedPoint({ before: wall, after: start }, lerp2(side.from, side.to, 0.5)).point;
  const way = leastBy(
    [0, 90, 180, 270].map((turnDeg) => rotate2(wayTowards(start, 'to'), turnDeg)),
    (each) => -dot2(each, side.direction),
  );
  return sideBetween(along2(middle, way, -side.lengthM / 2), along2(middle, way, side.lengthM / 2), side.isCurved);
}

/** Ties a side to the faces and the free ends of the walls that it lies on. */
function tiesToWalls(framed: FramedSide, near: FramedWall[]): Term[][] {
  const { side, push } = framed;
  const outward = outwardOf(side);
  return near.flatMap((other): Term[][] => {
    const { wall, hosts, slides } = other;
    if (liesAlong(side, wall)) {
      other.sides.push(framed);
      framed.walls.push(other);
      framed.start = turnedSide(side, other);
      const leftward = Math.sign(dot2(outward, left2(wayTowards(wall, 'to'))));
      return [
        [
          [push, 1],
          [other.push, -leftward],
          [other.growth, 1],
        ],
      ];
    }
    const cap = ENDS.find(
      (end) =>
        !hosts[end].length &&
        dot2(wayTowards(wall, end), outward) < -0.99 &&
        Math.abs(dot2(sub2(wall[end], side.from), outward)) < ON_FACE_M &&
        distanceToSegment(side.from, side.to, wall[end]) < wall.thickness / 2,
    );
    if (cap) other.caps.push(cap);
    if (cap && !framed.walls.length) framed.start = turnedSide(side, other);
    return cap
      ? [
          [
            [push, 1],
            [slides[cap], 1],
          ],
        ]
      : [];
  });
}

function tiesBetweenRooms(sides: FramedSide[]): Term[][] {
  const near = indexByPlace(sides, ({ side }) => [side.from, side.to]);
  return sides.flatMap((own) =>
    near([own.side.from, own.side.to], JOIN_M).flatMap((other): Term[][] => {
      const run =
        other.push > own.push && dot2(own.side.direction, other.side.direction) < 0 && beside(own.side, other.side);
      return run && run.sharedM > ON_FACE_M && Math.abs(run.leftM) < JOIN_M
        ? [
            [
              [own.push, 1],
              [other.push, 1],
            ],
          ]
        : [];
    }),
  );
}

/** `turned` holds the walls that get another direction, by id. */
export function frameworkOf(plan: Plan, turned: ReadonlyMap<string, Wall>): Framework {
  let count = 0;
  const views = storeyViews(plan);
  const walls = views.flatMap((view) =>
    view.walls
      .filter(({ kind, from, to }) => kind !== 'column' && distance2(from, to) > JOIN_M)
      .map((wall): FramedWall => ({
        view,
        wall,
        start: turned.get(wall.id) ?? wall,
        push: count++,
        growth: count++,
        slides: { from: count++, to: count++ },
        hosts: { from: [], to: [] },
        sides: [],
        caps: [],
      })),
  );
  const index = indexByPlace(walls, ({ wall }) => [wall.from, wall.to]);
  const reachM = 2 * walls.reduce((most, { wall }) => Math.max(most, wall.thickness), ON_FACE_M);
  const near = (view: StoreyView, points: Vec2[]): FramedWall[] =>
    index(points, reachM).filter((other) => other.view === view);
  const framework: Framework = { walls, rooms: [], ties: [], inLine: [], stacked: [] };

  for (const own of walls) {
    const { view, wall } = own;
    for (const end of ENDS) own.hosts[end] = near(view, [wall[end]]).filter((host) => jointWith(wall, end, host.wall));
    for (const other of index([wall.from, wall.to], reachM).filter(({ push }) => push < own.push)) {
      if (!areInLine(wall, other.wall, other.view === view ? undefined : STACKED_M)) continue;
      framework[other.view === view ? 'inLine' : 'stacked'].push(together(own, other));
      for (const end of ENDS.filter(() => other.view === view)) {
        const joined = ENDS.find(
          (its) =>
            distance2(other.wall[its], wall[end]) < wall.thickness &&
            dot2(wayTowards(wall, end), wayTowards(other.wall, its)) < 0,
        );
        if (joined)
          framework.ties.push([
            [own.slides[end], 1],
            [other.slides[joined], 1],
          ]);
      }
    }
  }
  for (const view of views) {
    const rooms = view.rooms
      .filter(({ model }) => !model)
      .map((room): FramedRoom => ({
        view,
        room,
        sides: sidesOfRoom(room, view.walls).map((side) => ({ room, side, start: side, walls: [], push: count++ })),
      }));
    const sides = rooms.flatMap((room) => room.sides);
    for (const framed of sides)
      framework.ties.push(...tiesToWalls(framed, near(view, [framed.side.from, framed.side.to])));
    framework.ties.push(...tiesBetweenRooms(sides));
    framework.rooms.push(...rooms.filter((room) => room.sides.length));
  }
  return framework;
}

/** The corner at which a side starts, and how far that goes for each metre that it or the side before is pushed. */
export function cornerOf(sides: FramedSide[], i: number): { point: Vec2; moves: [unknown: number, by: Vec2][] } {
  const [before, own] = [sides[(i + sides.length - 1) % sides.length], sides[i % sides.length]];
  const [a, b] = [before.start, own.start];
  const sine = cross2(a.direction, b.direction);
  const shares = Math.abs(sine) > PARALLEL / 2 && lineCrossing(a.from, a.to, b.from, b.to);
  if (!shares) return { point: b.from, moves: [[own.push, outwardOf(b)]] };
  return {
    point: lerp2(a.from, a.to, shares[0]),
    moves: [
      [before.push, scale2(b.direction, -1 / sine)],
      [own.push, scale2(a.direction, 1 / sine)],
    ],
  };
}

/** The equation that gives a side this length. */
export function lengthEquation(sides: FramedSide[], i: number, lengthM: number): [terms: Term[], value: number] {
  const { direction } = sides[i].start;
  const [from, to] = [cornerOf(sides, i), cornerOf(sides, i + 1)];
  const terms = [from, to].flatMap(({ moves }, k) =>
    moves.map(([unknown, by]): Term => [unknown, (k ? 1 : -1) * dot2(by, direction)]),
  );
  return [terms, lengthM - dot2(sub2(to.point, from.point), direction)];
}
