import type { Area } from '../../geometry/clipping.ts';
import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { roomHeightAt } from '../../plan/ceiling.ts';
import { roomAt } from '../../plan/lookup.ts';
import { type FindNear, indexByPlace } from '../../plan/near.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { roundToMm } from '../../plan/units.ts';
import { distance2, lerp2 } from '../../plan/vector.ts';
import { projectOnWall, wallLength, wallPoints } from '../../plan/wall-path.ts';
import { Guesses } from '../building/guesses.ts';
import { LOWEST_ROOM_M } from '../building/roof-planes.ts';
import { isShaft, WIDEST_GAP_M, withGapsClosed } from '../building/room-outlines.ts';
import { bottomOf, footprintOf, type OnLevel, placeOf, sizeOf } from './elements.ts';
import { elementsOn, type HomeStorey, wallsOn } from './levels.ts';
import { JAMB_REACH_M, openingsOf, wallAround } from './openings.ts';
import { MEETS_ROOF_M } from './roofs.ts';
import { type Space, spacesOf } from './spaces.ts';
import {
  besideWall,
  type HomeWall,
  isSloping,
  isTall,
  usualHeight,
  wallOutlines,
  wallsRisingThrough,
} from './walls.ts';

/** A storey's walls and spaces, before it is known what lies over and under them. */
export interface Layout {
  storey: HomeStorey;
  walls: HomeWall[];
  wallsNear: FindNear<HomeWall>;
  /** The ids of the walls that hold a door or window higher than themselves, or were added around one. */
  glazed: Set<string>;
  spaces: Space[];
  spacesNear: FindNear<Space>;
  /** Where the file shows a floor. */
  floor: Area;
  /** The height of most of its walls. */
  usualM: number;
  /** None of its walls is of a room's height, so all count as full ones. */
  isRaised: boolean;
}

export type NextId = (prefix: string) => string;

const indexWalls = (walls: HomeWall[]): FindNear<HomeWall> => indexByPlace(walls, ({ wall }) => wallPoints(wall));

function wallsAt({ element }: OnLevel, wallsNear: FindNear<HomeWall>): Wall[] {
  const [width, depth] = sizeOf(element);
  return wallsNear([placeOf(element)], width + depth + JAMB_REACH_M).map(({ wall }) => wall);
}

function withoutShafts(spaces: Space[], storey: HomeStorey): Space[] {
  const openings = elementsOn(storey.layers, 'doorOrWindow').map(({ element }) => footprintOf(element));
  const [openingsNear, roomsNear] = [openings, spaces.map(({ outline }) => outline)].map((all) =>
    indexByPlace(all, (outline) => outline),
  );
  return spaces.filter(
    ({ element, name, outline }) =>
      element || name || !isShaft(outline, openingsNear(outline, 0.5), roomsNear(outline, 0.5)),
  );
}

function closeGaps(spaces: Space[], walls: HomeWall[]): void {
  const footprintsNear = indexByPlace(wallOutlines(walls), (outline) => outline);
  const spacesNear = indexByPlace(spaces, ({ outline }) => outline);
  for (const space of spaces.filter(({ element, place }) => element && place === 'indoors')) {
    const others = spacesNear(space.outline, 2 * WIDEST_GAP_M).filter((other) => other !== space);
    const outline = withGapsClosed(space.outline, [
      ...footprintsNear(space.outline, WIDEST_GAP_M),
      ...others.map((other) => other.outline),
    ]);
    if (outline) Object.assign(space, { outline, isExtended: true });
  }
}

/** `lower` are the walls of the levels under the storey. `isAlone`: no other storey has a wall of a room's height. */
export function layoutOf(
  storey: HomeStorey,
  lower: HomeWall[],
  isAlone: boolean,
  nextId: NextId,
  guesses: Guesses,
): Layout {
  const withId = (each: HomeWall): HomeWall => ({ ...each, wall: { ...each.wall, id: nextId('wall') } });
  const own = wallsOn(storey.layers);
  const walls = [...own, ...wallsRisingThrough(lower, own, storey.elevation)].map(withId);
  const tallM = usualHeight(walls.filter(isTall));
  const levelM = storey.layers[0].height;
  const usualM = tallM ?? (levelM >= LOWEST_ROOM_M ? levelM : DEFAULT_HEIGHT_M);
  const isRaised = isAlone && tallM === undefined && walls.length > 0;

  const drawnNear = indexWalls(walls);
  const heights = new Map(walls.map(({ wall, heightM }) => [wall.id, heightM]));
  const glazed = new Set<string>();
  const added: HomeWall[] = [];
  for (const piece of elementsOn(storey.layers, 'doorOrWindow').filter(
    (each) => bottomOf(each) < storey.elevation + usualM,
  )) {
    const near = wallsAt(piece, drawnNear);
    const wall = wallAround(piece.element, near);
    if (
      wall &&
      !added.some(
        (other) => distance2(lerp2(wall.from, wall.to, 0.5), lerp2(other.wall.from, other.wall.to, 0.5)) < 0.05,
      )
    )
      added.push(withId({ ...piece, wall: { id: '', ...wall }, endsM: [usualM, usualM], heightM: usualM }));
    if (wall) guesses.note('doorInGap', '', storey.id, footprintOf(piece.element));
    for (const { wall: id, sill, height } of openingsOf(piece.element, near, Infinity))
      if (sill + height > Math.max(LOWEST_ROOM_M, heights.get(id) ?? 0)) glazed.add(id);
  }
  const all = [...walls, ...added];
  const full = all.filter((each) => isRaised || isTall(each) || glazed.has(each.wall.id));
  // Under a roof the low walls close rooms too.
  const closing = all.some((each) => isSloping(each) && isTall(each)) ? all : full;
  const [rooms, labels] = ['room', 'label'].map((kind) =>
    elementsOn(storey.layers, kind).map(({ element }) => element),
  );
  const found = spacesOf(rooms, labels, isAlone && !all.length ? undefined : closing);
  for (let i = 0; i < found.patches; i++) guesses.note('patch', '', storey.id);
  for (const { name } of found.spaces.filter(({ place }) => place === 'garden'))
    guesses.note('garden', name || storey.name, storey.id);
  const built = found.spaces.filter(({ place }) => place !== 'garden');
  const spaces = withoutShafts(built, storey);
  const kept = new Set(spaces);
  for (const space of built) if (!kept.has(space)) guesses.note('shaft', '', storey.id, space.outline);
  closeGaps(spaces, all);
  if (!spaces.length && all.length) guesses.note('noRoom', storey.name, storey.id);
  return {
    storey,
    walls: all,
    wallsNear: indexWalls(all),
    glazed,
    spaces,
    spacesNear: indexByPlace(spaces, ({ outline }) => outline),
    floor: found.floor,
    usualM,
    isRaised,
  };
}

/** A free-standing screen this much lower than the ceiling was meant to be. */
const SCREEN_GAP_M = 0.2;
const WIDEST_COLUMN_M = 0.8;

/** A wall that stops short of the ceiling beside it is a half wall; a knee wall meets its slope, and is not. */
export function finishedWalls(layout: Layout, rooms: Room[], guesses: Guesses): Wall[] {
  const roomsNear = indexByPlace(
    rooms.filter(({ roofless }) => !roofless),
    ({ outline }) => outline,
  );
  return layout.walls.map((each): Wall => {
    const { wall, endsM } = each;
    if (layout.isRaised || layout.glazed.has(wall.id)) return wall;
    const beside = [1, -1].map((side) => roomAt(roomsNear([besideWall(wall, side)], 0), besideWall(wall, side), 0));
    const middle = lerp2(wall.from, wall.to, 0.5);
    const meanM = (endsM[0] + endsM[1]) / 2;
    const gapM = Math.min(...beside.map((room) => (room ? roomHeightAt(room, middle) - meanM : Infinity)));
    const isInOneRoom = beside[0] !== undefined && beside[0] === beside[1];
    const isUnderSlope = beside.some((room) => room?.slopes) && gapM < MEETS_ROOF_M;
    const isGable = isTall(each) && !isInOneRoom && (!isSloping(each) || beside.some(Boolean));
    const isFull = isUnderSlope || isGable || (isTall(each) && gapM < SCREEN_GAP_M);
    if (isSloping(each) && !isUnderSlope) guesses.note('levelledWall', layout.storey.name, layout.storey.id);
    if (!isFull) return { ...wall, height: Math.max(0.01, roundToMm(meanM)) };
    const isStubby = wallLength(wall) <= Math.min(WIDEST_COLUMN_M, 2 * wall.thickness);
    const isFree = (): boolean =>
      layout
        .wallsNear(wallPoints(wall), 1)
        .every(
          (other) =>
            other === each ||
            projectOnWall(other.wall, middle).distance > (wallLength(wall) + other.wall.thickness) / 2 + 0.02,
        );
    return isInOneRoom && isStubby && isFree() ? { ...wall, kind: 'column' } : wall;
  });
}

/** A tall window cuts the walls of each storey that it reaches. */
export function openingsIn(layout: Layout, piece: OnLevel, ceilingM: number): Omit<Opening, 'id'>[] {
  const liftM = piece.baseM - layout.storey.elevation;
  const isFromAbove = liftM >= LOWEST_ROOM_M;
  const reaching: FindNear<HomeWall> = (points, reachM) =>
    layout
      .wallsNear(points, reachM)
      .filter((each) => !isFromAbove || each.baseM + each.heightM > bottomOf(piece) + 0.1);
  return openingsOf(piece.element, wallsAt(piece, reaching), ceilingM, Math.abs(liftM) < 0.06 ? 0 : liftM);
}
