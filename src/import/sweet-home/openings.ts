import type { XmlElement } from '@rgrove/parse-xml';
import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { roundToMm } from '../../plan/units.ts';
import { cross2, dot2, rotate2, sub2, type Vec2 } from '../../plan/vector.ts';
import { pointOnWall, projectOnWall, wallLength } from '../../plan/wall-path.ts';
import { childrenOf, metresOf, numberOf, placeOnPiece, rotationOf, wordsOf } from './elements.ts';

const NARROWEST_M = 0.1;

function kindOf(piece: XmlElement, sillM: number): Opening['kind'] {
  const words = wordsOf(piece);
  if (/window|fen[eê]tre|fenster|ventana|finestra/.test(words)) return 'window';
  if (/door ?frame|\bopening\b|\barch(way)?\b|passage|hatch/.test(words)) return 'passage';
  return /door|porte|tür|puerta|porta/.test(words) || sillM < 0.1 ? 'door' : 'window';
}

/** The first leaf gives a door its hinge; it opens towards the piece's front. */
function hanging(piece: XmlElement, centre: Vec2, direction: Vec2): Pick<Opening, 'hinge' | 'swing'> {
  const [sash] = childrenOf(piece, 'sash');
  if (!sash) return wordsOf(piece).includes('slid') ? { swing: 'sliding' } : {};
  const hinge = placeOnPiece(piece, numberOf(sash, 'xAxis'), 0.5);
  return {
    hinge: dot2(sub2(hinge, centre), direction) < 0 ? 'from' : 'to',
    swing: cross2(direction, rotate2([0, -1], rotationOf(piece))) > 0 ? 'left' : 'right',
  };
}

/** A door or window names no wall: it cuts each one that it lies in and runs along. */
export function openingsOf(piece: XmlElement, walls: Wall[], ceilingM: number): Omit<Opening, 'id'>[] {
  const share = (attribute: string, absent = 0): number => numberOf(piece, attribute, absent);
  const fromBack = share('wallDistance') + share('wallThickness', 1) / 2;
  const centre = placeOnPiece(piece, share('wallLeft') + share('wallWidth', 1) / 2, fromBack);
  const width = metresOf(piece, 'width') * share('wallWidth', 1);
  const frameDepth = metresOf(piece, 'depth') * share('wallThickness', 1);
  const top = metresOf(piece, 'elevation') + metresOf(piece, 'height') * (1 - share('wallTop'));
  const sill = Math.max(0, top - metresOf(piece, 'height') * share('wallHeight', 1));
  const height = Math.min(top, ceilingM) - sill;
  const kind = kindOf(piece, sill);
  const along = rotate2([1, 0], rotationOf(piece));

  return walls.flatMap((wall) => {
    const nearest = projectOnWall(wall, centre).offset;
    const { point, direction } = pointOnWall(wall, nearest);
    const away = sub2(centre, point);
    const inWall = Math.abs(cross2(direction, away)) < (wall.thickness + frameDepth) / 2 + 0.02;
    if (!inWall || Math.abs(dot2(direction, along)) < 0.9) return [];
    const middle = nearest + dot2(direction, away);
    const offset = roundToMm(Math.max(0, middle - width / 2));
    const end = Math.min(Math.floor(wallLength(wall) * 1000) / 1000, roundToMm(middle + width / 2));
    if (end - offset < NARROWEST_M || height < NARROWEST_M) return [];
    const size = { offset, width: roundToMm(end - offset), sill: roundToMm(sill), height: roundToMm(height) };
    return [{ wall: wall.id, kind, ...size, ...(kind === 'door' && hanging(piece, centre, direction)) }];
  });
}
