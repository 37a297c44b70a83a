import { distanceToSegment, polygonBounds } from '../../plan/polygon.ts';
import { along2, cross2, dot2, sub2, type Vec2, type Vec3 } from '../../plan/vector.ts';
import type { WallFace } from '../geometry.ts';

export const WALL_MAP_SECTORS = 256;

/**
 * The walls that a light sees around it on the floor plan, which is what keeps a fake light from passing through one.
 * A passage counts as wall.
 */
export interface WallMap {
  /**
   * For each sector, the nearest wall along each of its two edges, as a vector q: an offset r from the light is
   * behind that wall when q . r > 1. Zero where there is no wall.
   */
  sectors: Float32Array;
  /** Around all that the light sees. */
  reach: { min: Vec2; max: Vec2 };
}

const OPEN_M = 1e4;
/** A light this near a face, even just behind it, is mounted on it. */
const MOUNTED_M = 0.015;
/** Light passes over a wall lower than both this and the lamp. */
const LOW_WALL_M = 1.5;

/** Rises from 0 to 4 in one turn, with no trigonometry. `live-lights.glsl` uses the same. */
export function diamondAngle([x, y]: Vec2): number {
  const along = x / (Math.abs(x) + Math.abs(y) || 1);
  return y >= 0 ? 1 - along : 3 + along;
}

const EDGES = Array.from({ length: WALL_MAP_SECTORS }, (_, sector): Vec2 => {
  const angle = (4 * sector) / WALL_MAP_SECTORS;
  const x = angle <= 2 ? 1 - angle : angle - 3;
  return [x, (angle <= 2 ? 1 : -1) * (1 - Math.abs(x))];
});

function clearOfWalls(position: Vec3, faces: readonly WallFace[]): Vec2 {
  let origin: Vec2 = [position[0], position[1]];
  for (const { from, to, normal } of faces) {
    const depth = dot2(sub2(origin, from), normal);
    if (Math.abs(depth) < MOUNTED_M && distanceToSegment(from, to, origin) < MOUNTED_M)
      origin = along2(origin, normal, MOUNTED_M - depth);
  }
  return origin;
}

/** `depthOf` is how far into a wall light may go, to reach the reveals and the panel of a door. */
export function wallMap(position: Vec3, allFaces: readonly WallFace[], depthOf: (face: WallFace) => number): WallMap {
  const floorM = allFaces.reduce(
    (highest, { elevation }) => (elevation < position[2] ? Math.max(highest, elevation) : highest),
    -Infinity,
  );
  const faces = allFaces.filter(
    ({ elevation, height, top }) =>
      elevation === floorM && (top || height >= Math.min(position[2] - floorM, LOW_WALL_M)),
  );
  const origin = clearOfWalls(position, faces);
  const nearest = new Float64Array(WALL_MAP_SECTORS).fill(OPEN_M);
  const sectors = new Float32Array(4 * WALL_MAP_SECTORS);
  for (const face of faces) {
    let [a, b] = [sub2(face.from, origin), sub2(face.to, origin)];
    if (cross2(a, b) < 0) [a, b] = [b, a];
    if (cross2(a, b) < 1e-9) continue;
    const side = Math.sign(dot2(a, face.normal));
    const away: Vec2 = [side * face.normal[0], side * face.normal[1]];
    const limit = Math.max(dot2(sub2(face.from, position), away) + depthOf(face), 1e-3);
    const first = Math.ceil((diamondAngle(a) * WALL_MAP_SECTORS) / 4 - 1e-3);
    const last = Math.floor((diamondAngle(b) * WALL_MAP_SECTORS) / 4 + 1e-3);
    const end = diamondAngle(b) < diamondAngle(a) ? last + WALL_MAP_SECTORS : last;
    for (let turn = first; turn <= end; turn++) {
      const edge = turn % WALL_MAP_SECTORS;
      const distance = dot2(a, away) / dot2(EDGES[edge], away);
      if (!(distance > 0 && distance < nearest[edge])) continue;
      nearest[edge] = distance;
      const before = (edge + WALL_MAP_SECTORS - 1) % WALL_MAP_SECTORS;
      sectors[4 * edge] = sectors[4 * before + 2] = away[0] / limit;
      sectors[4 * edge + 1] = sectors[4 * before + 3] = away[1] / limit;
    }
  }
  return { sectors, reach: polygonBounds(EDGES.map((edge, i) => along2(origin, edge, nearest[i]))) };
}
