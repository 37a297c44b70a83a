import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { add3, along3, dot3, scale3, sub3, unit3, type Vec3 } from '../../plan/vector.ts';
import { centreOf } from './soup.ts';
import type { Topology } from './topology.ts';

/** +1 where a triangle is wound to face its front, -1 where it is wound the other way. */
export type Facing = Int8Array;

/** Smaller planes are taken for facets of something curved. */
const FLAT_AREA_M2 = 0.15;
const SAME_PLANE = { cosine: 0.999, distanceM: 0.002 };
/** A region holds what leans at most 72° from its axis, and stops at a crease of 50°. */
const [LEAN_COSINE, CREASE_COSINE] = [0.3, 0.64];

export const frontOf = (mesh: Topology, facing: Facing, triangle: number): Vec3 =>
  scale3(vertexAt(mesh.normals, triangle), facing[triangle]);

export const areaOf = (mesh: Topology, triangles: number[]): number =>
  triangles.reduce((sum, triangle) => sum + mesh.areas[triangle], 0);

/** Spreads from a seed over shared edges, to the triangles that `joins` accepts and that are not `taken`. */
function spread(
  mesh: Topology,
  seed: number,
  taken: Uint8Array,
  joins: (next: number, from: number, edge: number) => boolean,
): number[] {
  const found = [seed];
  taken[seed] = 1;
  for (const from of found) {
    for (let edge = 3 * from; edge < 3 * from + 3; edge++) {
      const next = Math.floor(mesh.across[edge] / 3);
      if (next < 0 || taken[next] || !joins(next, from, edge)) continue;
      taken[next] = 1;
      found.push(next);
    }
  }
  return found;
}

/** Neighbours that are wound alike run along their shared edge in opposite directions. */
const windingAcross = ({ vertices, across }: Topology, edge: number): number =>
  vertices[edge] === vertices[across[edge]] ? -1 : 1;

/** Large planes and the connected rest: the parts that each have one front. Makes `facing` consistent within each. */
export function sheetsOf(
  mesh: Topology,
  facing: Facing,
  alike: (a: number, b: number) => boolean,
): { planes: number[][]; curved: number[][] } {
  const count = mesh.areas.length;
  const seen = new Uint8Array(count);
  const inPlane = new Uint8Array(count);
  const planes: number[][] = [];
  for (const seed of Uint32Array.from(mesh.areas.keys()).sort((a, b) => mesh.areas[b] - mesh.areas[a])) {
    if (seen[seed]) continue;
    facing[seed] = 1;
    const origin = centreOf(mesh, seed);
    // The sum steadies as the plane grows: one small triangle's normal is too rough to go by.
    let sum = scale3(vertexAt(mesh.normals, seed), mesh.areas[seed]);
    const plane = spread(mesh, seed, seen, (next, from, edge) => {
      facing[next] = facing[from] * windingAcross(mesh, edge);
      const [normal, front] = [unit3(sum), frontOf(mesh, facing, next)];
      const sliver = mesh.areas[next] < 2e-5 && dot3(normal, front) > 0.5;
      if (!alike(next, from) || (dot3(normal, front) < SAME_PLANE.cosine && !sliver)) return false;
      if (Math.abs(dot3(normal, sub3(centreOf(mesh, next), origin))) > SAME_PLANE.distanceM) return false;
      sum = along3(sum, front, mesh.areas[next]);
      return true;
    });
    if (areaOf(mesh, plane) < FLAT_AREA_M2) continue;
    planes.push(plane);
    for (const triangle of plane) inPlane[triangle] = 1;
  }

  const curved: number[][] = [];
  for (let seed = 0; seed < count; seed++) {
    if (inPlane[seed]) continue;
    curved.push(
      spread(mesh, seed, inPlane, (next, from, edge) =>
        Boolean((facing[next] = facing[from] * windingAcross(mesh, edge))),
      ),
    );
  }
  // Start from the way that the file winds most of each sheet.
  for (const sheet of [...planes, ...curved]) {
    if (sheet.reduce((sum, triangle) => sum + facing[triangle] * mesh.areas[triangle], 0) < 0) turnOver(facing, sheet);
  }
  return { planes, curved };
}

export function turnOver(facing: Facing, sheet: number[]): void {
  for (const triangle of sheet) facing[triangle] *= -1;
}

export function nearestAxis(direction: Vec3): Vec3 {
  let axis = 0;
  for (let other = 1; other < 3; other++) if (Math.abs(direction[other]) > Math.abs(direction[axis])) axis = other;
  const nearest: Vec3 = [0, 0, 0];
  nearest[axis] = Math.sign(direction[axis]);
  return nearest;
}

export const meanFront = (mesh: Topology, facing: Facing, triangles: number[]): Vec3 =>
  unit3(
    triangles.reduce<Vec3>((sum, each) => add3(sum, scale3(frontOf(mesh, facing, each), mesh.areas[each])), [0, 0, 0]),
  );

/** Connected triangles that all face along `normal`, so that they do not fold over one another seen from there. */
export interface Region {
  triangles: number[];
  normal: Vec3;
}

/** Cuts curved sheets into regions, each facing one of the six axes: a ball needs six. */
export function regionsOf(
  mesh: Topology,
  facing: Facing,
  sheet: number[],
  taken: Uint8Array,
  alike: (a: number, b: number) => boolean,
): Region[] {
  const squareness = (triangle: number): number =>
    Math.max(
      Math.abs(mesh.normals[3 * triangle]),
      Math.abs(mesh.normals[3 * triangle + 1]),
      Math.abs(mesh.normals[3 * triangle + 2]),
    );
  const regions: Region[] = [];
  for (const triangle of sheet) taken[triangle] = 0;
  for (const seed of sheet.toSorted((a, b) => squareness(b) - squareness(a))) {
    if (taken[seed]) continue;
    const axis = nearestAxis(frontOf(mesh, facing, seed));
    const triangles = spread(mesh, seed, taken, (next, from) => {
      const front = frontOf(mesh, facing, next);
      return (
        alike(next, from) && dot3(front, axis) > LEAN_COSINE && dot3(front, frontOf(mesh, facing, from)) > CREASE_COSINE
      );
    });
    const mean = meanFront(mesh, facing, triangles);
    const facesMean = triangles.every((triangle) => dot3(frontOf(mesh, facing, triangle), mean) > LEAN_COSINE);
    regions.push({ triangles, normal: facesMean ? mean : axis });
  }
  return regions;
}
