import { fileBytes, textureFileIds } from '../../plan/files.ts';
import { leastBy } from '../../plan/group.ts';
import { byId } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { anticlockwise, distanceToSegment, edgesOf, polygonBounds } from '../../plan/polygon.ts';
import type { EmbeddedFile } from '../../plan/records/embedded-file.ts';
import type { FinishTexture } from '../../plan/records/finish.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import {
  distance2,
  dot2,
  left2,
  lerp2,
  rotate2,
  sub2,
  unit2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';
import type { Surface } from '../surface.ts';
import { vertexAt } from './chart-surface.ts';
import { Texture } from './pattern.ts';

/** From a point of a room's surface to a place in a texture. */
export type Mapping = (point: Vec3) => Vec2;

/** The texture covers the floor's bounds, with north at its top. */
export function overFloor({ outline }: Room): Mapping {
  const { min, max } = polygonBounds(outline);
  return ([x, y]) => [(x - min[0]) / (max[0] - min[0]), (max[1] - y) / (max[1] - min[1])];
}

export interface UnrolledWall {
  from: Vec2;
  to: Vec2;
  /** Into the room. */
  normal: Vec2;
  mapping: Mapping;
}

/** The room's walls side by side, from left to right as they are seen from within. */
export const unrolledWalls = memoByRecord(({ outline, height }: Room): UnrolledWall[] => {
  const edges = edgesOf(anticlockwise(outline));
  const perimeterM = edges.reduce((sum, edge) => sum + distance2(...edge), 0);
  let endM = 0;
  return edges.map(([from, to]) => {
    const [startM, direction] = [endM, unit2(sub2(to, from))];
    endM += distance2(from, to);
    const mapping: Mapping = (point) => [
      1 - (startM + dot2(sub2(point, from), direction)) / perimeterM,
      1 - point[2] / height,
    ];
    return { from, to, normal: left2(direction), mapping };
  });
});

function roundWalls(room: Room, { bounds, chart }: Surface): Mapping {
  const middle: Xy = lerp2(bounds.min, bounds.max, 0.5);
  const misfit = ({ from, to, normal }: UnrolledWall): number =>
    distanceToSegment(from, to, middle) - dot2(normal, chart.normal);
  return leastBy(unrolledWalls(room), misfit).mapping;
}

function mappingOf(surface: Surface, room: Room, { size, rotation = 0 }: FinishTexture): Mapping {
  const { normal } = surface.chart;
  const isUpright = Math.abs(normal[2]) < 0.1;
  if (!size) return isUpright ? roundWalls(room, surface) : overFloor(room);
  const right = left2(unit2(normal));
  return (point) => {
    const [x, y] = rotate2(isUpright ? [dot2(point, right), point[2]] : point, -rotation);
    return [x / size[0], -y / size[1]];
  };
}

const textureIn = memoByRecord((file: EmbeddedFile): Texture | undefined => {
  try {
    return new Texture(fileBytes(file));
  } catch {
    // The finish has the texture's mean colour, so the light is the same without it.
    return undefined;
  }
});

export function textureFilesOf(plan: Plan): EmbeddedFile[] {
  const ids = new Set(textureFileIds(plan));
  return plan.files.filter(({ id }) => ids.has(id));
}

/** Gives floors, walls and ceilings the patterns that their finishes name. */
export function withFinishTextures<Built extends { surfaces: Surface[] }>(
  built: Built,
  rooms: Room[],
  files: EmbeddedFile[],
): Built {
  if (!files.length) return built;
  const [roomById, fileById] = [byId(rooms), byId(files)];
  const surfaces = built.surfaces.map((surface): Surface => {
    const { finish, role, roomId = '', positions } = surface;
    const [room, file] = [roomById.get(roomId), fileById.get(finish.texture?.file ?? '')];
    const texture = file && textureIn(file);
    if (!texture || !room || !finish.texture || finish.material || role === 'frame') return surface;
    if (role === 'reveal' && !finish.texture.size) return surface;
    const mapping = mappingOf(surface, room, finish.texture);
    const uvs = new Float32Array((2 * positions.length) / 3);
    for (let vertex = 0; 2 * vertex < uvs.length; vertex++) uvs.set(mapping(vertexAt(positions, vertex)), 2 * vertex);
    return { ...surface, pattern: { texture, uvs, mean: finish.texture.mean } };
  });
  return { ...built, surfaces };
}
