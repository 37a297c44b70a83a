import { boundsOf } from '../../geometry/bounds.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { cornersOf } from './soup.ts';
import type { Topology } from './topology.ts';

const WIDEST_LAMP_M = 0.9;
const NEAR_M = 0.03;

/** Marks the triangles of each small, connected object that holds a light: its shade must not swallow the light. */
export function lampParts(mesh: Topology, lights: Vec3[]): Uint8Array {
  const marks = new Uint8Array(mesh.areas.length);
  if (!lights.length) return marks;
  const parent = Uint32Array.from({ length: mesh.vertexCount }, (_, vertex) => vertex);
  const rootOf = (start: number): number => {
    let vertex = start;
    while (parent[vertex] !== vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  mesh.vertices.forEach((vertex, corner) => (parent[rootOf(vertex)] = rootOf(mesh.vertices[corner - (corner % 3)])));
  const objects = new Map<number, number[]>();
  for (const triangle of marks.keys()) {
    const root = rootOf(mesh.vertices[3 * triangle]);
    if (!objects.get(root)?.push(triangle)) objects.set(root, [triangle]);
  }
  for (const triangles of objects.values()) {
    const { min, max } = boundsOf(cornersOf(mesh, triangles));
    const holds = (light: Vec3): boolean =>
      light.every((part, axis) => part > min[axis] - NEAR_M && part < max[axis] + NEAR_M);
    if (Math.max(max[0] - min[0], max[1] - min[1]) < WIDEST_LAMP_M && lights.some(holds))
      for (const triangle of triangles) marks[triangle] = 1;
  }
  return marks;
}
