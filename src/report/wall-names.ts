import type { Geometry, WallFace } from '../geometry/geometry.ts';
import { byId } from '../plan/lookup.ts';
import { memoByFirst } from '../plan/memo.ts';
import type { Wall } from '../plan/records/wall.ts';
import { cross2, dot2, headingDeg, lerp2, scale2, sub2, type Xy } from '../plan/vector.ts';

export interface NamedFace extends WallFace {
  /** The mark on drawings, unique within the room: `N`, `SE`, `W(2)`. Faces in one plane share it. An assumed wall's ends in `?`. */
  code: string;
  /** `North wall`, `West half wall 2`, or the name that the user gave the wall. */
  name: string;
  /** Which side of its wall it is, looking from the wall's `from` to its `to`. A model's face has none. */
  side: 'left' | 'right' | undefined;
  /** It stops short of the ceiling. */
  half: boolean;
}

const WINDS = ['east', 'north-east', 'north', 'north-west', 'west', 'south-west', 'south', 'south-east'];
const SAME_PLANE_M = 1e-4;

/** The nearest of the eight compass points, in lower case. */
export const compassName = (direction: Xy): string => WINDS[(Math.round(headingDeg(direction) / 45) + 8) % 8];

export const compassCode = (direction: Xy): string =>
  compassName(direction)
    .replace(/(\w)\w+-?/g, '$1')
    .toUpperCase();

const samePlane = (a: WallFace, b: WallFace): boolean =>
  dot2(a.normal, b.normal) > 0 &&
  [b.from, b.to].every((end) => Math.abs(dot2(sub2(end, a.from), a.normal)) < SAME_PLANE_M);

/** West to east, then south to north. */
function byPlace([a]: WallFace[], [b]: WallFace[]): number {
  const [east, north] = sub2(lerp2(a.from, a.to, 0.5), lerp2(b.from, b.to, 0.5));
  return Math.abs(east) > SAME_PLANE_M ? east : north;
}

function namePlanes(planes: WallFace[][], walls: Map<string, Wall>): NamedFace[] {
  return planes.toSorted(byPlace).flatMap((plane, index) =>
    plane.map((face) => {
      const wall = walls.get(face.wallId);
      // An outer face takes the name of the way it looks; an inner one, of the side of the room that it is on.
      const direction = scale2(face.normal, face.roomId === undefined ? 1 : -1);
      const wind = compassName(direction);
      // A letter would make a compass point of "N", and a bare number a switch of "S".
      const number = planes.length > 1 ? String(index + 1) : '';
      const half = wall?.height !== undefined && face.height > wall.height - SAME_PLANE_M;
      const assumed = face.assumed ?? wall?.assumed;
      const name =
        wall?.name || `${wind[0].toUpperCase()}${wind.slice(1)} ${half ? 'half wall' : 'wall'} ${number}`.trim();
      return {
        ...face,
        code: compassCode(direction) + (number && `(${number})`) + (assumed ? '?' : ''),
        name: assumed ? `${name} (assumed)` : name,
        assumed,
        half,
        side: wall && (cross2(sub2(wall.to, wall.from), face.normal) > 0 ? 'left' : 'right'),
      };
    }),
  );
}

/** One storey's straight faces, which one can measure from: a column's are not. A name depends on its own room's shape alone. */
export const namedFaces = memoByFirst((wallList: Wall[], wallFaces: Geometry['wallFaces']): NamedFace[] => {
  const walls = byId(wallList);
  const planesByWind = new Map<string, WallFace[][]>();
  for (const face of wallFaces.filter(({ curved, wallId }) => !curved && walls.get(wallId)?.kind !== 'column')) {
    const key = JSON.stringify([face.roomId, compassName(face.normal)]);
    const planes = planesByWind.get(key) ?? [];
    const plane = planes.find(([first]) => samePlane(first, face));
    if (plane) plane.push(face);
    else planes.push([face]);
    planesByWind.set(key, planes);
  }
  return [...planesByWind.values()].flatMap((planes) => namePlanes(planes, walls));
});

/** A wall is built no higher than its ceiling, whatever height it states. */
export function wallKind(wall: Wall | undefined, builtM: number): 'full' | 'half' | 'column' {
  if (wall?.kind === 'column') return 'column';
  return builtM >= (wall?.height ?? Infinity) - 1e-6 ? 'half' : 'full';
}
