import { boundsOf } from '../../geometry/make-surface.ts';
import { extentAlong, vertexAt } from '../../geometry/models/chart-surface.ts';
import type { StoredMesh } from '../../geometry/models/stored-mesh.ts';
import { along2, along3, dot3, scale3, type Vec3 } from '../../plan/vector.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import { markDoors } from './doors.ts';
import { lampParts } from './lamp-parts.ts';
import { mergeCharts, type Chart, type ChartTraits, type Patch } from './merge-charts.ts';
import { areaOf, frontOf, meanFront, nearestAxis, regionsOf, sheetsOf, type Facing, type Region } from './regions.ts';
import { PROBE_M, type RoleFinder } from './roles.ts';
import { backsSeen, isRoomy, orientSheets, type Sides } from './sides.ts';
import { centreOf, type Soup } from './soup.ts';
import { topologyOf, type Topology } from './topology.ts';

export interface ChartOptions {
  /** Without it the mesh is one object, all of it furniture. */
  roles?: RoleFinder;
  lights?: Vec3[];
  /** Triangles of these materials only help to tell indoors from outdoors, and are not stored. */
  scaffolding?: number[];
  onProgress?: (fractionDone: number) => void;
}

/** What a wall of no thickness is given, so that each face can belong to its own room. */
const THIN_WALL_M = 0.002;

function shapeOf(mesh: Topology, facing: Facing, { triangles, normal }: Region): Omit<Patch, 'traits'> {
  const numbers = new Map<number, number>();
  const positions: number[] = [];
  const indices: number[] = [];
  for (const triangle of triangles) {
    for (let k = 0; k < 3; k++) {
      const corner = 3 * triangle + (facing[triangle] > 0 ? k : 2 - k);
      const known = numbers.get(mesh.vertices[corner]);
      indices.push(known ?? numbers.size);
      if (known !== undefined) continue;
      numbers.set(mesh.vertices[corner], numbers.size);
      positions.push(mesh.corners[3 * corner], mesh.corners[3 * corner + 1], mesh.corners[3 * corner + 2]);
    }
  }
  const axis = nearestAxis(normal);
  return {
    normal,
    positions,
    indices,
    bounds: boundsOf(positions),
    areaM2: areaOf(mesh, triangles),
    flat: extentAlong(positions, normal) < 0.0003,
    facesAxis: triangles.every((triangle) => dot3(frontOf(mesh, facing, triangle), axis) > 0.1),
  };
}

function backOf(patch: Omit<Patch, 'traits'>): Omit<Patch, 'traits'> {
  const positions = patch.positions.map((value, i) => value - patch.normal[i % 3] * THIN_WALL_M);
  return {
    ...patch,
    normal: scale3(patch.normal, -1),
    positions,
    indices: patch.indices.toReversed(),
    bounds: boundsOf(positions),
  };
}

/** The pair of rooms either side of each triangle, as one number. */
function zonesOf(mesh: Topology, roles: RoleFinder): Int32Array {
  return Int32Array.from(mesh.areas, (_, triangle) => {
    const [centre, normal] = [centreOf(mesh, triangle), vertexAt(mesh.normals, triangle)];
    const a = roles.roomAt(along2(centre, normal, PROBE_M));
    const b = Math.abs(normal[2]) > 0.9 ? a : roles.roomAt(along2(centre, normal, -PROBE_M));
    return Math.min(a, b) < 0 || a === b ? Math.max(a, b) : (Math.min(a, b) + 1) * 1024 + Math.max(a, b);
  });
}

function pack(charts: Chart[], materials: ModelMaterial[]): StoredMesh {
  const used = [...new Set(charts.map(({ patches }) => patches[0].traits.material))];
  const total = (list: 'positions' | 'indices'): number =>
    charts.reduce((sum, { patches }) => patches.reduce((more, patch) => more + patch[list].length, sum), 0);
  const [positions, indices] = [new Float64Array(total('positions')), new Uint32Array(total('indices'))];
  let [coordinate, corner] = [0, 0];
  const stored = charts.map(({ patches, normal }) => {
    const start = { coordinate, corner };
    for (const patch of patches) {
      for (const index of patch.indices) indices[corner++] = index + (coordinate - start.coordinate) / 3;
      positions.set(patch.positions, coordinate);
      coordinate += patch.positions.length;
    }
    return {
      ...patches[0].traits,
      material: used.indexOf(patches[0].traits.material),
      vertices: (coordinate - start.coordinate) / 3,
      triangles: (corner - start.corner) / 3,
      normal: normal.map((part) => Number(part.toFixed(7)) + 0) as Vec3,
    };
  });
  return {
    materials: used.map((i) => ({ name: materials[i].name, finish: materials[i].finish })),
    charts: stored,
    positions,
    indices,
  };
}

/** Turns loose triangles into a stored mesh: each faces the side from which it is seen, in as few charts as may be. */
export function chartMesh(soup: Soup, materials: ModelMaterial[], options: ChartOptions = {}): StoredMesh {
  const { roles, lights = [], scaffolding = [], onProgress } = options;
  const mesh = topologyOf(soup);
  onProgress?.(0.2);
  const lamp = lampParts(mesh, lights);
  const zones = roles && zonesOf(mesh, roles);
  const facing: Facing = new Int8Array(mesh.areas.length);
  const materialOf = (triangle: number): number => (facing[triangle] < 0 ? mesh.backMaterial : mesh.material)[triangle];
  const alike = (a: number, b: number): boolean => materialOf(a) === materialOf(b) && zones?.[a] === zones?.[b];
  const { planes, curved } = sheetsOf(mesh, facing, alike);
  onProgress?.(0.45);

  const largest = (triangles: number[]): number => triangles.reduce((a, b) => (mesh.areas[b] > mesh.areas[a] ? b : a));
  const roomOnSide = (triangle: number, side: number): number =>
    roles?.roomAt(along3(centreOf(mesh, triangle), frontOf(mesh, facing, triangle), side * PROBE_M)) ?? -1;
  const sheets = [...planes, ...curved];
  const sides = orientSheets(mesh, facing, sheets, (sheet, side) => roomOnSide(largest(sheet), side) >= 0);
  onProgress?.(0.7);

  const patchesOf = (region: Region, { front, back }: Sides, solid: boolean): Patch[] => {
    const triangle = largest(region.triangles);
    const withTraits = (shape: Omit<Patch, 'traits'>, material: number, outdoors: boolean): Patch => {
      const role = roles?.describe({ ...shape, point: centreOf(mesh, triangle), outdoors });
      const traits: ChartTraits = { role: 'furniture', ...role, material, ...(lamp[triangle] && { decorative: true }) };
      return { ...shape, traits };
    };
    const shape = shapeOf(mesh, facing, region);
    const patch = withTraits(shape, materialOf(triangle), front.outdoors);
    const behind = roomOnSide(triangle, -1);
    if (!solid && isRoomy(back) && patch.traits.role === 'wall' && behind >= 0 && behind !== roomOnSide(triangle, 1))
      return [
        patch,
        withTraits(backOf(shape), (facing[triangle] < 0 ? mesh.material : mesh.backMaterial)[triangle], false),
      ];
    const onlyOutdoors = roles && back.outdoors && patch.traits.role !== 'furniture';
    if (!solid && !onlyOutdoors && patch.traits.role !== 'outside' && patch.traits.role !== 'cap')
      patch.traits.twoSided = true;
    return [patch];
  };
  const taken = new Uint8Array(mesh.areas.length).fill(1);
  const patches = sheets.flatMap((sheet, i) => {
    const solid = backsSeen(mesh, facing, sides[i].back) > 0.8;
    const regions =
      i < planes.length
        ? [{ triangles: sheet, normal: meanFront(mesh, facing, sheet) }]
        : regionsOf(mesh, facing, sheet, taken, alike);
    return regions.flatMap((region) => patchesOf(region, sides[i], solid));
  });
  if (roles) markDoors(patches, roles);
  onProgress?.(0.9);
  return pack(mergeCharts(patches.filter(({ traits }) => !scaffolding.includes(traits.material))), materials);
}
