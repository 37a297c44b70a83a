import * as z from 'zod';
import { InputError } from '../../plan/input-error.ts';
import { checkCount, checkNesting } from '../limits.ts';
import type { SourceFile } from '../source-file.ts';
import { list, manyNumbers, numbers, parseJson, vector3 } from './json.ts';
import { materialOf, type ModelMaterial } from './materials.ts';

// Shapes, transforms and colours only: a .babylon file can also bring actions, sounds and addresses to load.

const key = z.union([z.string(), z.number()]).nullish();

const node = z.object({
  id: key,
  uniqueId: key,
  parentId: key,
  position: vector3.default([0, 0, 0]),
  rotation: vector3.nullish(),
  rotationQuaternion: numbers(4).nullish(),
  scaling: vector3.default([1, 1, 1]),
  localMatrix: numbers(16).nullish(),
  pivotMatrix: numbers(16).nullish(),
});
const shape = { positions: manyNumbers.nullish(), indices: manyNumbers.nullish() };
const mesh = node.extend({
  ...shape,
  geometryId: key,
  materialId: key,
  isVisible: z.boolean().default(true),
  isEnabled: z.boolean().default(true),
  delayLoadingFile: z.string().nullish(),
  subMeshes: list(z.object({ materialIndex: z.int(), indexStart: z.int(), indexCount: z.int() })),
  instances: list(node),
});
const texture = z.object({}).nullish();
const sceneSchema = z.object({
  useRightHandedSystem: z.boolean().default(false),
  meshes: list(mesh),
  transformNodes: list(node),
  geometries: z.object({ vertexData: list(z.object({ id: key, ...shape })) }).nullish(),
  lights: list(node.extend({ type: z.int().default(0), direction: vector3.nullish() })),
  multiMaterials: list(z.object({ id: key, materials: list(key) })),
  materials: list(
    z.object({
      id: key,
      name: z.string().nullish(),
      diffuse: z.array(z.number()).min(3).nullish(),
      albedo: z.array(z.number()).min(3).nullish(),
      alpha: z.number().nullish(),
      diffuseTexture: texture,
      albedoTexture: texture,
    }),
  ),
});

type BabylonNode = z.infer<typeof node>;

/** A scene in which a node's name and id are its place in `meshes` or `lights`, and which refers to nothing else. */
export interface CheckedBabylon {
  scene: object;
  rightHanded: boolean;
  materials: ModelMaterial[];
  /** By node name: the material of each run of indices. */
  parts: Map<string, { material: number; indexStart: number; indexCount: number }[]>;
  /** By node name: a spot's direction, or none for a point light. */
  lights: Map<string, [number, number, number] | undefined>;
}

const POINT_LIGHT = 0;
const SPOT_LIGHT = 2;

/** Names every node afresh, since ids may repeat, and checks that no node is its own ancestor. */
function relink(file: string, nodes: BabylonNode[]): (node: BabylonNode) => object & { name: string } {
  const names = new Map(nodes.map((each, i) => [each, `node${i}`]));
  const byKey = new Map([...nodes.map((n) => [n.uniqueId, n] as const), ...nodes.map((n) => [n.id, n] as const)]);
  const parentOf = ({ parentId }: BabylonNode): BabylonNode | undefined =>
    parentId === null || parentId === undefined ? undefined : (byKey.get(parentId) ?? byKey.get(Number(parentId)));
  return (each) => {
    let depth = 0;
    for (let above = parentOf(each); above; above = parentOf(above)) checkNesting(file, ++depth, 'nodes');
    const { position, rotation, rotationQuaternion, scaling, localMatrix, pivotMatrix } = each;
    const [name = '', parentId] = [each, parentOf(each)].map((linked) => linked && names.get(linked));
    const transform = { position, rotation, rotationQuaternion, scaling, localMatrix, pivotMatrix };
    return { name, id: name, parentId, isEnabled: true, ...transform };
  };
}

export function checkBabylon({ name: file, bytes }: SourceFile): CheckedBabylon {
  const json = parseJson(bytes, sceneSchema, file, '.babylon');
  if (json.meshes.some((each) => each.delayLoadingFile))
    throw new InputError(file, 'its shapes are kept in other files, which Luxwalk never requests. Export it as GLB.');
  const lamps = json.lights.filter(({ type }) => type === POINT_LIGHT || type === SPOT_LIGHT);
  const nodes = [...json.transformNodes, ...json.meshes.flatMap((each) => [each, ...each.instances]), ...lamps];
  checkCount(file, nodes.length, 'objects');
  const linked = relink(file, nodes);

  const materialIndex = new Map(json.materials.map(({ id }, i) => [id, i]));
  const multiMaterials = new Map(json.multiMaterials.map(({ id, materials }) => [id, materials]));
  const geometries = new Map(json.geometries?.vertexData.map((geometry) => [geometry.id, geometry]));
  const parts: CheckedBabylon['parts'] = new Map();
  const total = { triangles: 0, vertices: 0 };
  const meshes = json.meshes.map((each) => {
    const { positions, indices } = (each.positions ? each : geometries.get(each.geometryId)) ?? {};
    const placed = { ...linked(each), instances: each.instances.map(linked) };
    if (!positions?.length || !indices?.length) return placed;
    const shown = [...(each.isVisible && each.isEnabled ? [placed] : []), ...placed.instances];
    checkCount(file, (total.triangles += (Math.max(1, shown.length) * indices.length) / 3), 'triangles');
    checkCount(file, (total.vertices += (Math.max(1, shown.length) * positions.length) / 3), 'vertices');
    const several = multiMaterials.get(each.materialId);
    const whole = { materialIndex: 0, indexStart: 0, indexCount: indices.length };
    const runs = (several && each.subMeshes.length ? each.subMeshes : [whole]).map((run) => ({
      ...run,
      material: materialIndex.get(several ? several[run.materialIndex] : each.materialId) ?? -1,
    }));
    for (const { name } of shown) parts.set(name, runs);
    // The loader ignores a mesh that has no normals.
    return { ...placed, positions, normals: positions, indices };
  });

  return {
    scene: { meshes, transformNodes: [...json.transformNodes, ...lamps].map(linked) },
    rightHanded: json.useRightHandedSystem,
    parts,
    lights: new Map(
      lamps.map((lamp) => [linked(lamp).name, (lamp.type === SPOT_LIGHT && lamp.direction) || undefined]),
    ),
    materials: json.materials.map(({ name, diffuse, albedo, alpha, diffuseTexture, albedoTexture }, i) => {
      const [red, green, blue] = albedo ?? diffuse ?? [1, 1, 1];
      const traits = { textured: Boolean(diffuseTexture ?? albedoTexture), clear: (alpha ?? 1) < 0.5 };
      return materialOf(name || `Material ${i + 1}`, [red, green, blue], traits);
    }),
  };
}
