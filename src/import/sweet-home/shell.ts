import type { XmlElement } from '@rgrove/parse-xml';
import { containsPoint } from '../../plan/polygon.ts';
import type { Finish } from '../../plan/records/finish.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { along2, atHeight, degrees, headingDeg, left2, lerp2, type Vec2 } from '../../plan/vector.ts';
import { pointOnWall, wallLegs, wallLength } from '../../plan/wall-path.ts';
import { areaInside, outlinesOf } from '../outlines.ts';
import { childrenOf, finishOf, metresOf, numberOf, placeOf } from './elements.ts';

export interface HomeWall {
  wall: Wall;
  element: XmlElement;
  /** Of its higher end. */
  heightM: number;
  sloping: boolean;
}

const PAINT: Finish = { reflectance: 0.7 };

export function wallOf(element: XmlElement, id: string, usualHeightM: number): HomeWall {
  const arc = Math.round(-degrees(numberOf(element, 'arcExtent')) * 100) / 100;
  const atStart = metresOf(element, 'height', usualHeightM);
  const atEnd = metresOf(element, 'heightAtEnd', atStart);
  const wall = {
    id,
    from: placeOf(element, 'xStart', 'yStart'),
    to: placeOf(element, 'xEnd', 'yEnd'),
    thickness: Math.max(0.005, metresOf(element, 'thickness')),
    ...(arc && { arc }),
  };
  return { wall, element, heightM: Math.max(atStart, atEnd), sloping: atStart !== atEnd };
}

/** The height that half of the walls' length reaches. */
export function usualHeight(walls: { wall: Wall; heightM: number }[]): number | undefined {
  const sorted = walls.toSorted((a, b) => b.heightM - a.heightM);
  let rest = sorted.reduce((sum, { wall }) => sum + wallLength(wall), 0) / 2;
  return sorted.find(({ wall }) => (rest -= wallLength(wall)) <= 0)?.heightM;
}

/** Our walls always reach the ceiling, so a half-height one becomes furniture. */
export const lowWallPieces = ({ wall, element, heightM }: HomeWall): Omit<Furniture, 'id'>[] =>
  wallLegs(wall).map(({ from, to, direction, length }) => ({
    name: 'Low wall',
    kind: 'box',
    position: atHeight(lerp2(from, to, 0.5), 0),
    size: [length, wall.thickness, Math.max(0.005, heightM)],
    rotation: headingDeg(direction),
    finish: finishOf(element, 'leftSideColor') ?? PAINT,
  }));

function sidesFacing(outline: Vec2[], walls: HomeWall[]): (HomeWall & { finish: Finish })[] {
  return walls.flatMap((each) => {
    const { point, direction } = pointOnWall(each.wall, wallLength(each.wall) / 2);
    return [1, -1]
      .filter((side) =>
        containsPoint(outline, along2(point, left2(direction), side * (each.wall.thickness / 2 + 0.05))),
      )
      .map((side) => ({
        ...each,
        finish: finishOf(each.element, side > 0 ? 'leftSideColor' : 'rightSideColor') ?? PAINT,
      }));
  });
}

/** A room has no height of its own there, and each wall has its own colours: it takes those of most of its walls. */
export function roomsOf(
  element: XmlElement,
  wallsNear: (outline: Vec2[]) => HomeWall[],
  heightOf: (walls: HomeWall[]) => number,
): Omit<Room, 'id'>[] {
  const corners = childrenOf(element, 'point').map((point) => placeOf(point));
  return outlinesOf(areaInside([corners]), 0.001).map((outline) => {
    const sides = sidesFacing(outline, wallsNear(outline));
    const lengthLike = ({ color, reflectance }: Finish): number =>
      sides
        .filter(({ finish }) => finish.color === color && finish.reflectance === reflectance)
        .reduce((sum, { wall }) => sum + wallLength(wall), 0);
    return {
      name: element.attributes.name ?? '',
      outline,
      height: heightOf(sides),
      floor: finishOf(element, 'floorColor') ?? { reflectance: 0.3 },
      walls: sides.map(({ finish }) => finish).sort((a, b) => lengthLike(b) - lengthLike(a))[0] ?? PAINT,
      ceiling: finishOf(element, 'ceilingColor') ?? { reflectance: 0.8 },
    };
  });
}
