import type { XmlElement } from '@rgrove/parse-xml';
import { DEFAULT_THICKNESS_M } from '../../geometry/edits/walls.ts';
import { leastBy } from '../../plan/group.ts';
import { lineCrossing } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { roundToMm } from '../../plan/units.ts';
import { add2, along2, cross2, distance2, dot2, rotate2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { pointOnWall, projectOnWall, wallLength } from '../../plan/wall-path.ts';
import { GLAZED_DOOR, isGlazedDoor } from '../building/glazing.ts';
import { childrenOf, metresOf, numberOf, placeOnPiece, rotationOf, sizeOf, wordsOf } from './elements.ts';

const NARROWEST_M = 0.1;
/** A door placed by eye may stand this far clear of its wall. */
const OFF_WALL_M = 0.06;

function kindOf(piece: XmlElement, sillM: number): Opening['kind'] {
  const words = wordsOf(piece);
  if (/window|fen[eê]tre|fenster|ventana|finestra|janela|fönster|okno|окно|窗|窓/.test(words)) return 'window';
  if (/door ?frame|\bopening\b|\barch(way)?\b|passage|hatch/.test(words)) return 'passage';
  return /door|porte|tür|puerta|porta/.test(words) || sillM < 0.1 ? 'door' : 'window';
}

/** By its name, or as an ordinary window that was tilted into a slope. */
export const isRoofWindow = (piece: XmlElement): boolean =>
  /roof ?(window|light)|sky ?light|velux|de toit|dach(flächen)?fenster|lucernario|claraboya|dakraam|天窗/.test(
    wordsOf(piece),
  ) ||
  ['pitch', 'roll'].some(
    (angle) => Math.abs(Math.sin(numberOf(piece, angle))) > 0.3 && Math.min(...sizeOf(piece).slice(0, 2)) > 0.4,
  );

/** The first leaf gives a door its hinge; it opens towards the piece's front. */
function hanging(piece: XmlElement, centre: Vec2, direction: Vec2): Pick<Opening, 'hinge' | 'swing'> {
  // A garage door goes up, and needs no floor to swing over.
  if (wordsOf(piece).includes('garage')) return { swing: 'sliding' };
  const [sash] = childrenOf(piece, 'sash');
  if (!sash) return wordsOf(piece).includes('slid') ? { swing: 'sliding' } : {};
  const hinge = placeOnPiece(piece, numberOf(sash, 'xAxis'), 0.5);
  return {
    hinge: dot2(sub2(hinge, centre), direction) < 0 ? 'from' : 'to',
    swing: cross2(direction, rotate2([0, -1], rotationOf(piece))) > 0 ? 'left' : 'right',
  };
}

/** The hole that a piece needs, which is less than its box when it has a frame or an open leaf. */
function holeOf(piece: XmlElement): { centre: Vec2; width: number; frameDepth: number; bottom: number; top: number } {
  const share = (attribute: string, absent = 0): number => numberOf(piece, attribute, absent);
  const fromBack = share('wallDistance') + share('wallThickness', 1) / 2;
  const top = metresOf(piece, 'elevation') + metresOf(piece, 'height') * (1 - share('wallTop'));
  return {
    centre: placeOnPiece(piece, share('wallLeft') + share('wallWidth', 1) / 2, fromBack),
    width: metresOf(piece, 'width') * share('wallWidth', 1),
    frameDepth: metresOf(piece, 'depth') * share('wallThickness', 1),
    bottom: top - metresOf(piece, 'height') * share('wallHeight', 1),
    top,
  };
}

/** How far from a door's jamb the wall that it belongs to may end. */
export const JAMB_REACH_M = 0.5;

/** The missing wall around a door or window that stands in a gap, from the wall on one side to that on the other. */
export function wallAround(piece: XmlElement, walls: Wall[]): Omit<Wall, 'id'> | undefined {
  const { centre, width, frameDepth } = holeOf(piece);
  const along = rotate2([1, 0], rotationOf(piece));
  const cutM = openingsOf(piece, walls, Infinity).reduce((sum, opening) => sum + opening.width, 0);
  if (cutM > width / 2 || width < 3 * NARROWEST_M) return undefined;
  const isAtJamb = (point: Vec2, side: number): boolean => {
    const outM = side * dot2(sub2(point, centre), along);
    return outM > width / 4 && outM < width / 2 + JAMB_REACH_M;
  };
  const inLine = walls
    .filter(({ from, to }) => Math.abs(dot2(unit2(sub2(to, from)), along)) > 0.98)
    .flatMap(({ from, to, thickness }) => [from, to].map((point) => ({ point, thickness })))
    .filter(
      ({ point, thickness }) =>
        Math.abs(cross2(along, sub2(point, centre))) < (thickness + frameDepth) / 2 + OFF_WALL_M,
    )
    .filter(({ point }) => isAtJamb(point, 1) || isAtJamb(point, -1));
  const axis = inLine.length ? along2(inLine[0].point, along, dot2(sub2(centre, inLine[0].point), along)) : centre;
  const across = walls.flatMap((wall) => {
    const crossing = lineCrossing(axis, add2(axis, along), wall.from, wall.to);
    const point = crossing && along2(axis, along, crossing[0]);
    return point && projectOnWall(wall, point).distance < wall.thickness + frameDepth / 2 ? [point] : [];
  });
  const [from, to] = [-1, 1].map((side) => {
    const ends = [...inLine.map(({ point }) => point), ...across].filter((point) => isAtJamb(point, side));
    return ends.length ? leastBy(ends, (point) => distance2(point, axis)) : undefined;
  });
  if (!from || !to) return undefined;
  return {
    from: from.map(roundToMm) as Vec2,
    to: to.map(roundToMm) as Vec2,
    thickness: inLine.at(0)?.thickness ?? DEFAULT_THICKNESS_M,
  };
}

/**
 * A door or window names no wall: it cuts each one that it lies in and runs along.
 * `liftM` is the height of the piece's level above the walls' floor.
 */
export function openingsOf(piece: XmlElement, walls: Wall[], ceilingM: number, liftM = 0): Omit<Opening, 'id'>[] {
  const { centre, width, frameDepth, bottom, top } = holeOf(piece);
  const sill = Math.max(0, bottom + liftM);
  const height = Math.min(top + liftM, ceilingM) - sill;
  const kind = bottom + liftM < -0.3 ? 'window' : kindOf(piece, sill);
  const along = rotate2([1, 0], rotationOf(piece));

  const cutsIn = (wall: Wall, slackM: number): Omit<Opening, 'id'>[] => {
    const nearest = projectOnWall(wall, centre).offset;
    const { point, direction } = pointOnWall(wall, nearest);
    const away = sub2(centre, point);
    const inWall = Math.abs(cross2(direction, away)) < (wall.thickness + frameDepth) / 2 + slackM;
    if (!inWall || Math.abs(dot2(direction, along)) < 0.9) return [];
    const middle = nearest + dot2(direction, away);
    const offset = roundToMm(Math.max(0, middle - width / 2));
    const end = Math.min(Math.floor(wallLength(wall) * 1000) / 1000, roundToMm(middle + width / 2));
    if (end - offset < NARROWEST_M || height < NARROWEST_M) return [];
    const size = { offset, width: roundToMm(end - offset), sill: roundToMm(sill), height: roundToMm(height) };
    const glass = isGlazedDoor(wordsOf(piece)) && { transmittance: GLAZED_DOOR };
    return [
      { wall: wall.id, kind, ...size, ...(kind === 'door' && { ...hanging(piece, centre, direction), ...glass }) },
    ];
  };
  const cuts = walls.flatMap((wall) => cutsIn(wall, 0.02));
  return cuts.length ? cuts : walls.flatMap((wall) => cutsIn(wall, OFF_WALL_M));
}
