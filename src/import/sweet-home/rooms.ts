import type { FinishReader } from './textures.ts';
import { type Area, intersectionOf } from '../../geometry/clipping.ts';
import { type CeilingPlane, heightOn } from '../../plan/ceiling.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { type FindNear, indexByPlace } from '../../plan/near.ts';
import { containsPoint, polygonArea } from '../../plan/polygon.ts';
import type { DroppedCeiling } from '../../plan/records/dropped-ceiling.ts';
import type { Room } from '../../plan/records/room.ts';
import { roundToMm } from '../../plan/units.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { Guesses } from '../building/guesses.ts';
import {
  LOWEST_ROOM_M,
  planesUnderRoof,
  ridgeOf,
  type RoofFace,
  slopeOf,
  underPlanes,
} from '../building/roof-planes.ts';
import { withinFaces } from '../building/room-outlines.ts';
import { outlinesOf, shareWithin, withoutSlivers } from '../outlines.ts';
import { finishOf, isShown } from './elements.ts';
import type { Layout } from './layout.ts';
import { elementsOn, wallsOn } from './levels.ts';
import { planesOnGables, planesOnKneeWalls } from './roofs.ts';
import { outlinesOfRoom, type Space } from './spaces.ts';
import {
  besideWall,
  type HomeWall,
  isSloping,
  isTall,
  type Side,
  sidesFacing,
  usualHeight,
  wallFinishOf,
  wallOutlines,
} from './walls.ts';

/** What is over a storey's rooms. */
export interface Overhead {
  /** From the next one up. */
  storeys: Layout[];
  facesNear: FindNear<RoofFace>;
  /** Of this storey and of every level above it. */
  gables: HomeWall[];
}

/** A floor whose level gives it no thickness still has some. */
const THINNEST_SLAB_M = 0.02;
/** A floor that only laps over a room's edge is not its ceiling. */
const LAP_M2 = 0.25;
/** Sloping walls are tried one by one against each room. */
const MOST_GABLES = 64;
/** A room that would lose more by being cut back to its walls' faces keeps the area that the file states. */
const TRIMMED_SHARE = 0.03;

const isInRoom = ({ wall }: HomeWall, outline: Vec2[]): boolean =>
  [1, -1].every((side) => containsPoint(outline, besideWall(wall, side)));

export const undersideOf = ({ storey }: Layout): number =>
  storey.elevation - Math.max(THINNEST_SLAB_M, storey.layers[0].slabM);

const outlinesNear = ({ spacesNear }: Layout, outline: Vec2[]): Area =>
  spacesNear(outline, 0).map((space) => space.outline);

export const isIndoors = ({ spacesNear }: Layout, point: Vec2): boolean =>
  spacesNear([point], 0).some(({ outline, place }) => place === 'indoors' && containsPoint(outline, point));

/** A sloping wall with rooms on both sides, or within one, may be the side of stairs. A gable is an outer wall. */
export const gablesOf = (layout: Layout): HomeWall[] =>
  [
    ...layout.walls.filter(
      (each) =>
        isSloping(each) && isTall(each) && ![1, -1].every((side) => isIndoors(layout, besideWall(each.wall, side))),
    ),
    ...wallsOn(layout.storey.annexes).filter((each) => isSloping(each) && each.baseM > layout.storey.elevation),
  ].filter(({ wall }) => !wall.arc);

function roofPlanes(
  space: Space,
  layout: Layout,
  sides: Side[],
  overhead: Overhead,
  note: (kind: 'roughRoof') => void,
): { planes: CeilingPlane[]; source: 'roofSlope' | 'gableSlope' | 'kneeSlope' } {
  const { planes, isRough } = planesUnderRoof(space.outline, layout.storey.elevation, overhead.facesNear);
  if (isRough) note('roughRoof');
  if (planes.length) return { planes, source: 'roofSlope' };
  const outer = sides.filter(({ wall, side, shares }) => !isIndoors(layout, besideWall(wall, -side, shares[0])));
  // A gable on this floor with no room beside it belongs to the roof of a lower wing.
  const gables = overhead.gables
    .slice(0, MOST_GABLES)
    .filter(
      ({ wall, baseM }) =>
        baseM > layout.storey.elevation + 0.1 || [1, -1].some((side) => isIndoors(layout, besideWall(wall, side))),
    );
  const onGables = planesOnGables(space.outline, gables, outer);
  if (onGables.length) return { planes: onGables, source: 'gableSlope' };
  // In a flat drawn with no ceilings, a low outer wall is the sill of a window that was not drawn.
  const mayBeAttic = !layout.isRaised && (space.hasCeiling || layout.storey.elevation >= LOWEST_ROOM_M);
  const bare = outer.filter(
    ({ wall }) =>
      !layout.glazed.has(wall.id) &&
      !layout.spacesNear([besideWall(wall, 1), besideWall(wall, -1)], 0).some(({ place }) => place === 'balcony'),
  );
  return { planes: mayBeAttic ? planesOnKneeWalls(space.outline, bare) : [], source: 'kneeSlope' };
}

/** A room has no height of its own there. Its ceiling is at its level's height, or else on the floor, roof or walls over it. */
export function roomOf(
  space: Space,
  layout: Layout,
  overhead: Overhead,
  finishOfPart: FinishReader,
  guesses: Guesses,
): Omit<Room, 'id'> {
  const { storey } = layout;
  const { name, outline, element, hasCeiling } = space;
  const sides = sidesFacing(outline, layout.wallsNear(outline, 0.5));
  const wallsM = usualHeight(sides.filter(isTall)) ?? layout.usualM;
  const room = {
    name,
    outline,
    height: wallsM,
    floor: (element && finishOfPart(element, 'floor')) ?? { reflectance: 0.3 },
    walls: wallFinishOf(sides, finishOfPart),
    ceiling: (element && finishOfPart(element, 'ceiling')) ?? { reflectance: 0.8 },
  };
  const shareUnder = (upper: Layout): number => shareWithin([outline], outlinesNear(upper, outline));
  const upper = overhead.storeys.find((each) => shareUnder(each) > Math.min(0.2, LAP_M2 / polygonArea(outline)));
  const slabM = upper ? roundToMm(undersideOf(upper) - storey.elevation) : Infinity;
  if (space.place !== 'indoors') {
    guesses.note('balcony', name, storey.id, outline);
    return { ...room, height: Math.min(wallsM, slabM), roofless: true };
  }
  const levelM = storey.layers[0].height;
  const statedM = hasCeiling && !storey.isLast && levelM >= LOWEST_ROOM_M ? levelM : undefined;
  if (upper && shareUnder(upper) > 0.5)
    return { ...room, height: Math.min(statedM ?? (hasCeiling === false ? slabM : wallsM), slabM) };

  const roof = roofPlanes(space, layout, sides, overhead, (kind) => guesses.note(kind, name, storey.id, outline));
  const ridgeM =
    roof.planes.length && roof.source !== 'kneeSlope'
      ? roundToMm(ridgeOf(roof.planes, outline) - storey.elevation)
      : wallsM;
  const isOpenToRoof = hasCeiling === false || sides.some(isSloping);
  const height = Math.min(statedM ?? (isOpenToRoof ? ridgeM : wallsM), ridgeM, slabM);
  const planes = roof.planes
    .filter((plane) => outline.some((corner) => heightOn(plane, corner) < storey.elevation + height - 0.02))
    .slice(0, PLAN_LIMITS.slopesPerRoom);
  const standing = underPlanes(outline, planes, storey.elevation);
  if (!planes.length || !standing) {
    if (hasCeiling === false) guesses.note('addedCeiling', name, storey.id, outline);
    return { ...room, height: Math.min(statedM ?? wallsM, slabM) };
  }
  guesses.note(roof.source, name, storey.id, roof.source === 'roofSlope' ? undefined : outline);
  const clear = withinFaces(
    standing,
    wallOutlines(layout.wallsNear(standing, 0.5).filter((each) => isTall(each) || !isInRoom(each, standing))),
  );
  return {
    ...room,
    outline: polygonArea(clear) >= (1 - TRIMMED_SHARE) * polygonArea(standing) ? clear : standing,
    height,
    slopes: planes.map((plane) => slopeOf(plane, clear, storey.elevation)),
  };
}

/** People draw a false ceiling as a room on a thin level of its own: what shows from below is its floor, or else its ceiling. */
export function falseCeilingsOf({ storey }: Layout, rooms: Room[], guesses: Guesses): Omit<DroppedCeiling, 'id'>[] {
  const roomsNear = indexByPlace(rooms, ({ outline }) => outline);
  return storey.annexes.flatMap((level) =>
    elementsOn([level], 'room').flatMap(({ element }) => {
      const hasFloor = isShown(element, 'floorVisible');
      const height = roundToMm(level.elevation + (hasFloor ? -level.slabM : level.height) - storey.elevation);
      if (height < LOWEST_ROOM_M) {
        guesses.note('lowFloor', element.attributes.name || level.name, storey.id);
        return [];
      }
      if (!hasFloor && !isShown(element, 'ceilingVisible')) return [];
      const drawn = outlinesOfRoom(element);
      return roomsNear(drawn.flat(), 0)
        .filter((room) => !room.roofless && room.height > height + 0.01)
        .flatMap((room) =>
          outlinesOf(withoutSlivers(intersectionOf(drawn, [room.outline]), 0.1)).map((outline) => {
            guesses.note('falseCeiling', level.name, storey.id);
            return {
              name: element.attributes.name || level.name,
              outline,
              height,
              finish: finishOf(element, 'ceilingColor') ?? room.ceiling,
            };
          }),
        );
    }),
  );
}
