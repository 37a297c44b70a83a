import { groupBy, leastBy } from '../../../plan/group.ts';
import { memoByRecord } from '../../../plan/memo.ts';
import { edgesOf, lineCrossing } from '../../../plan/polygon.ts';
import type { Room } from '../../../plan/records/room.ts';
import { isHalfWall, type Wall } from '../../../plan/records/wall.ts';
import type { StoreyView } from '../../../plan/storey-view.ts';
import { along2, distance2, dot2, left2, lerp2, sub2, type Vec2 } from '../../../plan/vector.ts';
import { AS_TAPED_M, sideBetween, type Tapes } from '../../rooms/sides.ts';
import type { Reshaping } from '../carry.ts';
import { tidy } from '../follow/storey-change.ts';
import { ENDS, JOIN_M, piecesBeyond, type WallEnd, wayTowards } from '../straight-runs.ts';
import { RankedEquations, type Term } from './equations.ts';
import { cornerOf, type FramedRoom, type FramedWall, type Framework, jointWith, lengthEquation } from './framework.ts';
import { type MovedRoom, stretchAt } from './stretch.ts';

/** What gives way, where there is a choice. */
export interface Manner {
  /** Rooms without a tape keep their size and push the outer walls. Otherwise the largest takes up the difference. */
  pushes: boolean;
  /** A partition may get thicker or thinner, so that walls stay in line. */
  thickens: boolean;
}

/** The home as it would be. */
export interface Solution {
  rooms: (MovedRoom & { view: StoreyView })[];
  walls: Reshaping[];
  /** Rooms whose taped lengths cannot all be kept. */
  contradicted: Room[];
  /** Walls that were in line, or stood on each other, and no longer do. */
  hasStep: boolean;
  hasOverhang: boolean;
}

/** Walls that are not quite parallel may leave the taped room this far out, which goes in the next round. */
const LEFT_OVER_M = 0.005;

const isPartition = ({ sides }: FramedWall): boolean =>
  sides.some(
    (a) => !a.room.roofless && sides.some((b) => !b.room.roofless && dot2(a.side.direction, b.side.direction) < 0),
  );

/** The last to be held still are the first to move: the room's own walls, and of those the north and east ones. */
function inOrderOfHolding(walls: FramedWall[], roomId: string | undefined): FramedWall[] {
  const isOwn = ({ sides }: FramedWall): number => Number(sides.some(({ room }) => room.id === roomId));
  const northEast = ({ wall: { from, to } }: FramedWall): number => from[0] + from[1] + to[0] + to[1];
  return walls.toSorted((a, b) => isOwn(a) - isOwn(b) || northEast(a) - northEast(b));
}

function movedWalls({ walls }: Framework, rooms: Solution['rooms'], valueOf: (unknown: number) => number): Reshaping[] {
  const roomsOn = groupBy(rooms, ({ view }) => view);

  const stretchNear = ({ view }: FramedWall, place: Vec2): Vec2 => stretchAt(roomsOn.get(view) ?? [], place);

  const pushed = memoByRecord((framed: FramedWall): Wall => {
    const { start, sides, push, growth } = framed;
    const left = left2(wayTowards(start, 'to'));
    // A wall that stands free in a room goes with the floor under it.
    const byM = sides.length
      ? valueOf(push)
      : valueOf(push) || dot2(stretchNear(framed, lerp2(start.from, start.to, 0.5)), left);
    const thickness = start.thickness + 2 * valueOf(growth);
    return { ...start, from: along2(start.from, left, byM), to: along2(start.to, left, byM), thickness };
  });

  const guestsOf = groupBy(
    walls.flatMap((guest) => ENDS.flatMap((end) => guest.hosts[end].map((host) => ({ guest, host })))),
    ({ host }) => host,
  );
  function meeting(line: Wall, across: Wall): Vec2[] {
    const shares = lineCrossing(line.from, line.to, across.from, across.to);
    return shares ? [lerp2(line.from, line.to, shares[0])] : [];
  }

  function endOf(framed: FramedWall, end: WallEnd): Vec2 {
    const [{ wall, hosts, slides }, line] = [framed, pushed(framed)];
    const way = wayTowards(line, end);
    const joints = hosts[end].flatMap((host) => {
      const pastM = dot2(sub2(wall[end], jointWith(wall, end, host.wall) ?? wall[end]), way);
      return meeting(line, pushed(host)).map((joint) =>
        along2(joint, way, (pastM * pushed(host).thickness) / host.wall.thickness),
      );
    });
    const slideM = valueOf(slides[end]);
    const loose = (): Vec2 =>
      along2(line[end], way, slideM || framed.caps.includes(end) ? slideM : dot2(stretchNear(framed, wall[end]), way));
    // Pieces in line end on the same wall, and stay joined. Otherwise it reaches the furthest of the walls that meet it.
    if (piecesBeyond(framed.view.walls, wall, end).length) return joints.at(0) ?? loose();
    const reached = (guestsOf.get(framed) ?? []).flatMap(({ guest }) =>
      hosts[end].includes(guest) || isHalfWall(guest.wall) ? [] : meeting(line, pushed(guest)),
    );
    return leastBy([...(joints.length ? joints : [loose()]), ...reached], (joint) => -dot2(joint, way));
  }

  return walls.flatMap((framed) => {
    const { wall: before } = framed;
    const [from, to] = ENDS.map((end) => endOf(framed, end));
    const [thickness] = tidy([pushed(framed).thickness]);
    const movedM = distance2(from, before.from) + distance2(to, before.to) + Math.abs(thickness - before.thickness);
    return movedM > STILL_M ? { before, after: { ...before, from: tidy(from), to: tidy(to), thickness } } : [];
  });
}

/** Less is the rounding of outlines. */
export const STILL_M = 5e-5;

/** Pushes the lines of a home until its rooms have the lengths of `tapesIn`, moving as little else as it can. */
export function solveFramework(
  framework: Framework,
  tapesIn: (room: FramedRoom) => Tapes,
  { pushes, thickens }: Manner,
  roomId?: string,
): Solution {
  const equations = new RankedEquations();
  const hold = (unknowns: number[]): void => unknowns.forEach((unknown) => equations.add([[unknown, 1]]));
  const misses = (sums: Term[][]): boolean =>
    sums.filter((terms) => Math.abs(equations.add(terms)) > JOIN_M / 5).length > 0;
  const walls = inOrderOfHolding(framework.walls, roomId);
  const lengths = framework.rooms
    .toSorted((a, b) => Number(b.room.id === roomId) - Number(a.room.id === roomId))
    .flatMap((framed) =>
      tapesIn(framed).map((tapedM, i) => ({ ...framed, i, tapedM, nowM: framed.sides[i].side.lengthM })),
    );

  misses(framework.ties);
  hold(walls.filter((framed) => !thickens || !isPartition(framed)).map(({ growth }) => growth));
  for (const { sides, i, tapedM } of lengths) if (tapedM) equations.add(...lengthEquation(sides, i, tapedM));
  const hasStep = misses(framework.inLine);
  hold(walls.map(({ growth }) => growth));
  const hasOverhang = misses(framework.stacked);

  // Straightening names no room: then every wall turns where it stands.
  const held =
    roomId === undefined ? walls : pushes ? [] : walls.filter((framed) => framed.sides.length && !isPartition(framed));
  hold(held.map(({ push }) => push));
  for (const { sides, i, tapedM, nowM } of lengths.toSorted((a, b) => a.nowM - b.nowM))
    if (!tapedM) equations.add(...lengthEquation(sides, i, nowM));
  hold(walls.filter(({ sides }) => sides.length).map(({ push }) => push));
  hold(framework.rooms.flatMap(({ sides }) => sides.map(({ push }) => push)));

  const solved = equations.solve();
  const valueOf = (unknown: number): number => (Math.abs(solved(unknown)) < STILL_M / 2 ? 0 : solved(unknown));
  const rooms = framework.rooms.map(({ view, room, sides }) => {
    const corners = sides.map((_, i) => {
      const { point, moves } = cornerOf(sides, i);
      return moves.reduce((corner, [unknown, by]) => along2(corner, by, valueOf(unknown)), point);
    });
    return {
      view,
      room,
      sides: edgesOf(corners).map((edge, i) => ({ before: sides[i].side, after: sideBetween(...edge) })),
    };
  });
  const contradicted = lengths.filter(({ room, sides, i, tapedM }) => {
    if (!tapedM) return false;
    const [terms, value] = lengthEquation(sides, i, tapedM);
    const missM = terms.reduce((rest, [unknown, factor]) => rest - factor * valueOf(unknown), value);
    return Math.abs(missM) > (room.id === roomId ? LEFT_OVER_M : AS_TAPED_M / 2);
  });
  return {
    rooms,
    walls: movedWalls(framework, rooms, valueOf),
    contradicted: [...new Set(contradicted.map(({ room }) => room))],
    hasStep,
    hasOverhang,
  };
}
