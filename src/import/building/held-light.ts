import { type Footprint, wallFootprints } from '../../geometry/shell/footprints.ts';
import { indexRooms } from '../../geometry/shell/shell.ts';
import { type ProductKey, PRODUCTS } from '../../photometry/catalogue/products.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { leastBy } from '../../plan/group.ts';
import { roomAt } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { containsPoint, nearestOnSegment } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Wall } from '../../plan/records/wall.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { raised } from '../../plan/storeys.ts';
import {
  along2,
  atHeight,
  cross2,
  dot2,
  headingDeg,
  left2,
  rotate2,
  scale2,
  sub2,
  type Vec2,
  type Vec3,
} from '../../plan/vector.ts';
import type { ImportedLight } from '../imported-home.ts';
import { Guesses } from './guesses.ts';
import { LOWEST_ROOM_M } from './roof-planes.ts';

/** A light this near a ceiling, or a lamp's foot this near the floor, is on it. */
export const TOUCHING_M = 0.18;
/** A wall light's arm is no longer. */
const WALL_REACH_M = 0.3;
/** From a light's centre to the ceiling or wall that it was moved out of. */
export const CLEAR_M = 0.05;
/** A lamp whose underside is higher than this hangs. */
const HIGHEST_FOOT_M = 1.5;
const WALL_LIGHT = /wall|sconce|applique|wand|fluorescent|spot/;
const PENDANT = /hanging|pendant|chandelier|suspension|lustre|pendel/;

const footprintsNear = memoByRecord((walls: Wall[]) => indexByPlace(wallFootprints(walls), ({ outline }) => outline));

interface Face {
  foot: Vec2;
  normal: Vec2;
  /** Negative for a point within the wall. */
  gapM: number;
}

/** The nearest face of a wall that looks into a room. */
function faceNear(view: StoreyView, point: Vec3): Face | undefined {
  const facesOf = ({ from, to, direction, wall }: Footprint): Face[] =>
    [1, -1].flatMap((side) => {
      const normal = scale2(left2(direction), side);
      const foot = along2(nearestOnSegment(from, to, point), normal, wall.thickness / 2);
      const gapM = dot2(sub2(point, foot), normal);
      const ahead = along2(foot, normal, WALL_REACH_M);
      const isSquare = Math.abs(cross2(sub2(point, foot), normal)) < 1e-3;
      return isSquare &&
        gapM > -wall.thickness &&
        gapM < WALL_REACH_M &&
        roomAt(indexRooms(view.rooms)([ahead], 0), ahead, 0)
        ? { foot, normal, gapM }
        : [];
    });
  const faces = footprintsNear(view.walls)([point], WALL_REACH_M)
    .filter(({ wall }) => point[2] < (wall.height ?? Infinity))
    .flatMap(facesOf);
  return faces.length ? leastBy(faces, ({ gapM }) => Math.abs(gapM)) : undefined;
}

/** The generic luminaire that is held as the lamp is. `footM` is the height of the lamp's underside. */
function holdingOf(
  words: string,
  heightM: number,
  footM: number,
  ceilingM: number,
  face: Face | undefined,
): Pick<ImportedLight, 'product' | 'rotation' | 'standoff'> {
  const globe: ProductKey = face ? 'globe-small' : 'globe-large';
  const underCeilingM = ceilingM - heightM;
  if (face && WALL_LIGHT.test(words) && underCeilingM > WALL_REACH_M)
    return {
      product: /uplight/.test(words) ? 'wall-up' : 'wall-opal',
      rotation: Math.round(headingDeg(face.normal)),
      standoff: face.gapM,
    };
  if (/track|spot/.test(words) && Number.isFinite(ceilingM)) return { product: 'track-30' };
  if (PENDANT.test(words)) return { product: globe };
  if (underCeilingM <= TOUCHING_M) return { product: face ? globe : 'ceiling-round' };
  // A bare light source has no body there, so it gets the smallest here.
  if (/source/.test(words)) return { product: 'globe-small' };
  if (heightM - footM < CLEAR_M || footM > HIGHEST_FOOT_M)
    return { product: heightM > LOWEST_ROOM_M ? globe : 'globe-small' };
  return { product: footM < TOUCHING_M && heightM > 1 ? 'floor-lamp' : 'table-lamp', standoff: heightM - footM };
}

/** A lamp on a storey, where the file has it, unless that is inside a ceiling or a wall. Its place is in building space. */
export function heldLight(
  view: StoreyView,
  words: string,
  centre: Vec3,
  footM: number,
  guesses: Guesses,
): ImportedLight {
  const { id: storey, elevation } = view.storey;
  const drawn = raised(centre, -elevation);
  const near = faceNear(view, drawn);
  const face = near && { ...near, gapM: Math.max(near.gapM, CLEAR_M) };
  const place = face ? along2(face.foot, face.normal, face.gapM) : drawn;
  const ceilingM = ceilingAt(view, place)?.height ?? Infinity;
  if (drawn[2] > ceilingM || (near && near.gapM < 0)) guesses.note('movedLight', '', storey);
  const heightM = Math.min(drawn[2], ceilingM - CLEAR_M);
  return {
    storey,
    position: atHeight(place, heightM),
    ...holdingOf(words, heightM, footM - elevation, ceilingM, face),
  };
}

/** A light under a wall cabinet or a shelf becomes a strip along its underside, no longer than the piece. A wall light stays one. */
export function withCabinetLights(lights: ImportedLight[], furniture: Furniture[]): ImportedLight[] {
  const hungNear = indexByPlace(
    furniture.filter(({ kind, position }) => (kind === 'wall-unit' || kind === 'shelves') && position[2] > 1),
    furnitureOutline,
  );
  return lights.map((light) => {
    const piece = hungNear([light.position], 0).find((each) => {
      const underM = each.position[2] - light.position[2];
      const isOver = each.storey === light.storey && containsPoint(furnitureOutline(each), light.position);
      return isOver && underM > -CLEAR_M && underM < TOUCHING_M;
    });
    if (!piece || light.product.startsWith('wall-')) return light;
    const along = rotate2([1, 0], piece.rotation);
    const middle = along2(light.position, along, dot2(sub2(piece.position, light.position), along));
    return {
      storey: light.storey,
      product: 'strip-cabinet',
      position: atHeight(middle, piece.position[2] - PRODUCTS['strip-cabinet'].rating.standoff),
      rotation: piece.rotation,
      length: piece.size[0],
    };
  });
}
