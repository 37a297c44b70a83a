import type { FinishReader } from './textures.ts';
import { type Area, unionOf } from '../../geometry/clipping.ts';
import { wallFootprints } from '../../geometry/shell/footprints.ts';
import { groupBy, leastBy } from '../../plan/group.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint } from '../../plan/polygon.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { along2, clamp, degrees, distance2, left2, type Vec2 } from '../../plan/vector.ts';
import { pointOnWall, projectOnWall, wallLength, wallPoints } from '../../plan/wall-path.ts';
import { LOWEST_ROOM_M } from '../building/roof-planes.ts';
import { filledAcross } from '../outlines.ts';
import { metresOf, numberOf, type OnLevel, placeOf } from './elements.ts';

export interface HomeWall extends OnLevel {
  wall: Wall;
  /** Above `baseM`, at `from` and at `to`. */
  endsM: Vec2;
  /** Of its higher end. */
  heightM: number;
}

/** Outer walls are drawn with gaps for glazing up to this wide. */
const WIDEST_GAP_M = 2.6;
/** Rooms are drawn by eye, and often stop this short of their walls. */
export const BESIDE_M = 0.15;
const PAINT: Finish = { reflectance: 0.7 };

/** It gets its id with its storey. Undefined for a wall of no length. */
export function wallOf({ element, baseM }: OnLevel, usualHeightM: number): HomeWall | undefined {
  const arc = Math.round(-degrees(numberOf(element, 'arcExtent')) * 100) / 100;
  const atStart = metresOf(element, 'height', usualHeightM);
  const atEnd = metresOf(element, 'heightAtEnd', atStart);
  const wall = {
    id: '',
    from: placeOf(element, 'xStart', 'yStart'),
    to: placeOf(element, 'xEnd', 'yEnd'),
    thickness: Math.max(0.005, metresOf(element, 'thickness')),
    ...(arc && { arc: clamp(arc, -350, 350) }),
  };
  if (distance2(wall.from, wall.to) <= 0.005) return undefined;
  return { wall, element, baseM, endsM: [atStart, atEnd], heightM: Math.max(atStart, atEnd) };
}

export const isSloping = ({ endsM }: HomeWall): boolean => Math.abs(endsM[0] - endsM[1]) > 0.05;
export const isTall = ({ heightM }: HomeWall): boolean => heightM >= LOWEST_ROOM_M;

/** The height that half of the walls' length reaches. */
export function usualHeight(walls: HomeWall[]): number | undefined {
  const sorted = walls.toSorted((a, b) => b.heightM - a.heightM);
  let rest = sorted.reduce((sum, { wall }) => sum + wallLength(wall), 0) / 2;
  return sorted.find(({ wall }) => (rest -= wallLength(wall)) <= 0)?.heightM;
}

export const wallOutlines = (walls: HomeWall[]): Vec2[][] =>
  wallFootprints(walls.map(({ wall }) => wall)).map(({ outline }) => outline);

/** What is indoors: the walls with all that they surround, even if they have gaps. */
export const envelopeOf = (walls: HomeWall[]): Area => filledAcross(unionOf(wallOutlines(walls)), WIDEST_GAP_M);

/** A place just off a wall's left (1) or right (-1) face, a share of the way along it. */
export function besideWall(wall: Wall, side: number, share = 0.5): Vec2 {
  const { point, direction } = pointOnWall(wall, wallLength(wall) * share);
  return along2(point, left2(direction), side * (wall.thickness / 2 + BESIDE_M));
}

const PROBES = [0.1, 0.3, 0.5, 0.7, 0.9];

export interface Side extends HomeWall {
  /** 1 for the wall's left. */
  side: number;
  /** The places along it that are in the room, as shares of its length. */
  shares: number[];
  /** Roughly, of the part that faces the room. */
  lengthM: number;
}

export const sidesFacing = (outline: Vec2[], walls: HomeWall[]): Side[] =>
  walls.flatMap((each) =>
    [1, -1].flatMap((side) => {
      const shares = PROBES.filter((share) => containsPoint(outline, besideWall(each.wall, side, share)));
      return shares.length
        ? { ...each, side, shares, lengthM: (wallLength(each.wall) * shares.length) / PROBES.length }
        : [];
    }),
  );

/** Each wall has its own colours there; a room here has those of most of its walls. */
export function wallFinishOf(sides: Side[], finishOfPart: FinishReader): Finish {
  const finishOfSide = ({ element, side }: Side): Finish =>
    finishOfPart(element, side > 0 ? 'leftSide' : 'rightSide') ?? PAINT;
  const alike = [...groupBy(sides, (side) => JSON.stringify(finishOfSide(side))).values()];
  if (!alike.length) return PAINT;
  return finishOfSide(leastBy(alike, (group) => -group.reduce((sum, { lengthM }) => sum + lengthM, 0))[0]);
}

/** The walls of lower levels that rise through a storey where it has none of its own, as if drawn on it. */
export function wallsRisingThrough(lower: HomeWall[], own: HomeWall[], floorM: number): HomeWall[] {
  const ownNear = indexByPlace(own, ({ wall }) => wallPoints(wall));
  return lower
    .map((each): HomeWall => {
      const endsM = each.endsM.map((endM) => Math.max(0, each.baseM + endM - floorM)) as Vec2;
      return { ...each, baseM: floorM, endsM, heightM: Math.max(...endsM) };
    })
    .filter(({ wall, heightM }) => {
      const { point } = pointOnWall(wall, wallLength(wall) / 2);
      const isDrawn = ownNear([point], 1).some(
        (other) => projectOnWall(other.wall, point).distance < (wall.thickness + other.wall.thickness) / 2,
      );
      return heightM > 0.5 && !isDrawn;
    });
}
