import { withPaint } from './pack-paint.ts';
import { AreaMean, type PaintFinder } from './paint.ts';
import { boundsOf } from '../../geometry/bounds.ts';
import { extentAlong, vertexAt } from '../../geometry/models/chart-surface.ts';
import type { StoredMesh } from '../../geometry/models/stored-mesh.ts';
import { along3, dot3, type Vec3 } from '../../plan/vector.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import { lampParts } from './lamp-parts.ts';
import { mergeCharts, type Chart, type ChartTraits, type Patch } from './merge-charts.ts';
import { areaOf, frontOf, meanFront, nearestAxis, regionsOf, sheetsOf, type Facing, type Region } from './regions.ts';
import { PROBE_M, type RoleFinder } from './roles.ts';
import { backsSeen, orientSheets, type Sides } from './sides.ts';
import { centreOf, type Soup, triangleAt } from './soup.ts';
import { topologyOf, type Topology } from './topology.ts';

export interface ChartOptions {
  /** Without it the mesh is one object, all of it furniture. */
  roles?: RoleFinder;
  lights?: Vec3[];
  /** Triangles of this material only help to tell indoors from outdoors, and are not stored. */
  scaffolding?: number; /** Without it every material is plain. */
  paints?: PaintFinder;
  onProgress?: (fractionDone: number) => void;
}

/** Corners whose paint differs by less than this are one vertex: about a pixel of a texture, or a step of a byte. */
const SAME_PAINT = 0.002;

function shapeOf(
  mesh: Topology,
  facing: Facing,
  { triangles, normal }: Region,
  paints?: PaintFinder,
): Omit<Patch, 'traits'> {
  const originOf = (triangle: number): number =>
    (facing[triangle] < 0 ? mesh.backOrigin : mesh.origin)?.[triangle] ?? -1;
  const painted = triangles.some((triangle) => paints?.isPainted(originOf(triangle))) ? paints : undefined;
  const numbers = new Map<number, number[]>();
  const [positions, indices, uvs, colours]: number[][] = [[], [], [], []];
  const mean = new AreaMean();
  for (const triangle of triangles) {
    const origin = originOf(triangle);
    for (let k = 0; k < 3; k++) {
      const corner = 3 * triangle + (facing[triangle] > 0 ? k : 2 - k);
      const point = vertexAt(mesh.corners, corner);
      const { uv = [], colour = [] } = painted?.cornerAt(origin, point) ?? {};
      const twins = numbers.get(mesh.vertices[corner]) ?? [];
      const known = twins.find(
        (twin) =>
          uv.every((value, i) => Math.abs(value - uvs[2 * twin + i]) < SAME_PAINT) &&
          colour.every((value, i) => Math.abs(value - colours[3 * twin + i]) < SAME_PAINT),
      );
      indices.push(known ?? positions.length / 3);
      if (known !== undefined) continue;
      // A vertex that very many triangles share keeps only its latest twins, so that the search stays short.
      numbers.set(mesh.vertices[corner], [...twins.slice(-7), positions.length / 3]);
      positions.push(...point);
      uvs.push(...uv);
      colours.push(...colour);
    }
    if (painted && origin >= 0) mean.add(painted.meanOver(origin, triangleAt(mesh, triangle)), mesh.areas[triangle]);
  }
  const paint = painted && {
    uvs,
    colours,
    mean: mean.colour,
    hasTexture: triangles.some((triangle) => painted.hasTexture(originOf(triangle))),
    hasColours: triangles.some((triangle) => painted.hasColours(originOf(triangle))),
  };
  const axis = nearestAxis(normal);
  return {
    normal,
    positions,
    indices,
    paint,
    bounds: boundsOf(positions),
    areaM2: areaOf(mesh, triangles),
    flat: extentAlong(positions, normal) < 0.0003,
    facesAxis: triangles.every((triangle) => dot3(frontOf(mesh, facing, triangle), axis) > 0.1),
  };
}

function pack(charts: Chart[], materials: ModelMaterial[]): StoredMesh {
  const areas = new Map<number, number>();
  for (const {
    patches: [{ traits }],
    areaM2,
  } of charts)
    areas.set(traits.material, (areas.get(traits.material) ?? 0) + areaM2);
  const used = [...areas].sort((a, b) => b[1] - a[1]).map(([material]) => material);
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
  const plain = used.map((i) => ({ name: materials[i].name, finish: materials[i].finish }));
  return withPaint(
    { materials: plain, charts: stored, positions, indices },
    charts,
    used.map((i) => materials[i]),
  );
}

/** Turns loose triangles into a stored mesh: each faces the side from which it is seen, in as few charts as may be. */
export function chartMesh(soup: Soup, materials: ModelMaterial[], options: ChartOptions = {}): StoredMesh {
  const { roles, lights = [], scaffolding, paints, onProgress } = options;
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
    const shape = shapeOf(mesh, facing, region, paints);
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
