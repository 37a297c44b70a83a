import { boundsOf } from '../../geometry/make-surface.ts';
import { extentAlong } from '../../geometry/models/chart-surface.ts';
import type { StoredMesh } from '../../geometry/models/stored-mesh.ts';
import { along3, dot3, type Vec3 } from '../../plan/vector.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import { lampParts } from './lamp-parts.ts';
import { mergeCharts, type Chart, type ChartTraits, type Patch } from './merge-charts.ts';
import { areaOf, frontOf, meanFront, nearestAxis, regionsOf, sheetsOf, type Facing, type Region } from './regions.ts';
import { PROBE_M, type RoleFinder } from './roles.ts';
import { backsSeen, orientSheets, type Sides } from './sides.ts';
import { centreOf, type Soup } from './soup.ts';
import { topologyOf, type Topology } from './topology.ts';

export interface ChartOptions {
  /** Without it the mesh is one object, all of it furniture. */
  roles?: RoleFinder;
  lights?: Vec3[];
  /** Triangles of this material only help to tell indoors from outdoors, and are not stored. */
  scaffolding?: number;
  onProgress?: (fractionDone: number) => void;
}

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
  const { roles, lights = [], scaffolding, onProgress } = options;
  const mesh = topologyOf(soup);
  onProgress?.(0.2);
  const lamp = lampParts(mesh, lights);

  const facing: Facing = new Int8Array(mesh.areas.length);
  const materialOf = (triangle: number): number => (facing[triangle] < 0 ? mesh.backMaterial : mesh.material)[triangle];
  const alike = (a: number, b: number): boolean => materialOf(a) === materialOf(b);
  const { planes, curved } = sheetsOf(mesh, facing, alike);
  onProgress?.(0.45);

  const largest = (triangles: number[]): number => triangles.reduce((a, b) => (mesh.areas[b] > mesh.areas[a] ? b : a));
  const roomOnSide = (triangle: number, side: number): number =>
    roles?.roomAt(along3(centreOf(mesh, triangle), frontOf(mesh, facing, triangle), side * PROBE_M)) ?? -1;
  const sheets = [...planes, ...curved];
  const sides = orientSheets(mesh, facing, sheets, (sheet, side) => roomOnSide(largest(sheet), side) >= 0);
  onProgress?.(0.7);

  const patchOf = (region: Region, { front, back }: Sides, solid: boolean): Patch => {
    const triangle = largest(region.triangles);
    const shape = shapeOf(mesh, facing, region);
    const role = roles?.describe({ ...shape, point: centreOf(mesh, triangle), outdoors: front.outdoors });
    const traits: ChartTraits = {
      role: 'furniture',
      ...role,
      material: materialOf(triangle),
      ...(lamp[triangle] && { decorative: true }),
    };
    const patch = { ...shape, traits };
    const onlyOutdoors = roles && back.outdoors && patch.traits.role !== 'furniture';
    if (!solid && !onlyOutdoors && patch.traits.role !== 'outside' && patch.traits.role !== 'cap')
      patch.traits.twoSided = true;
    return patch;
  };
  const taken = new Uint8Array(mesh.areas.length).fill(1);
  const patches = sheets.flatMap((sheet, i) => {
    const solid = backsSeen(mesh, facing, sides[i].back) > 0.8;
    const regions =
      i < planes.length
        ? [{ triangles: sheet, normal: meanFront(mesh, facing, sheet) }]
        : regionsOf(mesh, facing, sheet, taken, alike);
    return regions.map((region) => patchOf(region, sides[i], solid));
  });

  onProgress?.(0.9);
  return pack(mergeCharts(patches.filter(({ traits }) => traits.material !== scaffolding)), materials);
}
