import { textureSideFor } from '../../geometry/models/pattern.ts';
import type { GltfTexture } from './gltf-schema.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { fileBytes } from '../../plan/files.ts';
import { InputError } from '../../plan/input-error.ts';
import { fileEnding } from '../../plan/text.ts';
import { checkCount, checkNesting, checkUnpackedSize, cutOff, withCommas } from '../limits.ts';
import { isAddress, startOf, type Companions, type SourceFile } from '../source-file.ts';
import { gltfSchema, type Gltf, type GltfPrimitive } from './gltf-schema.ts';
import { parseJson } from './json.ts';
import { materialOf, type ModelMaterial } from './materials.ts';
import { TextureReader } from './textures.ts';

/** A glTF file that is within the limits and refers to nothing outside itself. */
export interface CheckedGltf {
  /** Its one scene holds only triangle primitives. */
  json: Gltf;
  /** One for each of the file's buffers; a meshopt fallback has none. */
  buffers: (Uint8Array | undefined)[];
  materials: ModelMaterial[];
  /** How each material's texture is laid. */
  maps: GltfTexture[];
}

export const TRIANGLES = 4;
export const TRIANGLE_STRIP = 5;
const TRIANGLE_FAN = 6;

/** Extensions that we read, or that change only how a surface looks. */
const READABLE =
  /^(KHR_(draco_mesh_compression|mesh_quantization|lights_punctual|xmp.*)|\w+_(meshopt_compression|mesh_gpu_instancing|materials_.*|texture_.*|lights_.*))$/;

function splitGlb({ name, bytes }: SourceFile): { text: Uint8Array; binary?: Uint8Array } {
  if (bytes.length < 20) throw cutOff(name, 'it ends inside its header');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (view.getUint32(4, true) !== 2) throw new InputError(name, 'only glTF 2 is read. Export it again as glTF 2.0.');
  const textEnd = 20 + view.getUint32(12, true);
  const promised = Math.max(view.getUint32(8, true), textEnd);
  if (bytes.length < promised)
    throw cutOff(name, `it has ${withCommas(bytes.length)} of its ${withCommas(promised)} bytes`);
  return { text: bytes.subarray(20, textEnd), binary: bytes.subarray(textEnd + 8) };
}

async function readBuffer(file: string, uri: string, companions: Companions): Promise<Uint8Array> {
  const inline = /^data:[^,]*;base64,/.exec(uri);
  if (inline) return fileBytes({ id: file, base64: uri.slice(inline[0].length) });
  if (isAddress(uri)) {
    const cause = `its shapes are kept at the address "${uri.slice(0, 100)}", and Luxwalk never requests an address`;
    throw new InputError(file, `${cause}. Export the model as one GLB file.`);
  }
  const path = uri.replace(/(%[0-9a-f]{2})+/gi, (escaped) => new URLSearchParams(`a=${escaped}`).get('a') ?? escaped);
  const bytes = await companions.read(path);
  if (bytes) return bytes;
  throw new InputError(file, `its shapes are in "${path}", which did not come with it. Import both files together.`);
}

function triangleCount(json: Gltf, primitive: GltfPrimitive): number {
  const corners = json.accessors[primitive.indices ?? primitive.attributes.POSITION ?? -1]?.count ?? 0;
  return primitive.mode === TRIANGLES ? corners / 3 : corners;
}

/** Counts what the scene will hold before any of it is decoded. */
function checkScene(json: Gltf, file: string): void {
  const visited = new Set<number>();
  const total = { triangles: 0, vertices: 0, objects: 0 };
  const visit = (index: number, depth: number): void => {
    const node = json.nodes[index];
    if (!node) throw new InputError(file, `it refers to node ${index}, which it does not have`);
    checkNesting(file, visited.has(index) ? Infinity : depth, 'nodes');
    visited.add(index);
    const [perCopy] = Object.values(node.extensions?.EXT_mesh_gpu_instancing?.attributes ?? {});
    const copies = json.accessors[perCopy]?.count ?? 1;
    const primitives = json.meshes[node.mesh ?? -1]?.primitives ?? [];
    total.objects += copies * Math.max(1, primitives.length);
    for (const primitive of primitives) {
      total.triangles += copies * triangleCount(json, primitive);
      total.vertices += copies * (json.accessors[primitive.attributes.POSITION ?? -1]?.count ?? 0);
    }
    for (const what of ['triangles', 'vertices', 'objects'] as const) checkCount(file, total[what], what);
    for (const child of node.children) visit(child, depth + 1);
  };
  for (const root of json.scenes[0].nodes) visit(root, 1);
}

function keepTrianglesOfOneScene(json: Gltf): void {
  const children = new Set(json.nodes.flatMap((node) => node.children));
  json.scenes = [json.scenes[json.scene] ?? { nodes: [...json.nodes.keys()].filter((node) => !children.has(node)) }];
  json.scene = 0;
  for (const mesh of json.meshes)
    mesh.primitives = mesh.primitives.filter(
      ({ mode, attributes }) => mode >= TRIANGLES && mode <= TRIANGLE_FAN && attributes.POSITION !== undefined,
    );
  for (const node of json.nodes) if (json.meshes[node.mesh ?? -1]?.primitives.length === 0) delete node.mesh;
}

const mapOf = ({ pbrMetallicRoughness, extensions }: Gltf['materials'][number]): GltfTexture =>
  extensions?.KHR_materials_pbrSpecularGlossiness?.diffuseTexture ?? pbrMetallicRoughness?.baseColorTexture;

/** Leaves a primitive the texture coordinates that its material uses, as set 0. Lists that do not fit its vertices go. */
function keepUsedAttributes(json: Gltf, primitive: GltfPrimitive): void {
  const material = json.materials.at(primitive.material ?? Infinity);
  const map = material && mapOf(material);
  const set = map?.extensions?.KHR_texture_transform?.texCoord ?? map?.texCoord;
  const { attributes: all } = primitive;
  const fits = (accessor = -1, types: RegExp): boolean =>
    json.accessors[accessor]?.count === json.accessors[all.POSITION ?? -1]?.count &&
    types.test(json.accessors[accessor]?.type);
  const uvs = set === 1 ? 'TEXCOORD_1' : 'TEXCOORD_0';
  const [hasUvs, hasColours] = [
    set !== undefined && set < 2 && fits(all[uvs], /^VEC2$/),
    fits(all.COLOR_0, /^VEC[34]$/),
  ];
  for (const holder of [primitive, primitive.extensions?.KHR_draco_mesh_compression ?? []].flat()) {
    const { POSITION, COLOR_0, [uvs]: TEXCOORD_0 } = holder.attributes;
    holder.attributes = { POSITION, ...(hasUvs && { TEXCOORD_0 }), ...(hasColours && { COLOR_0 }) };
  }
}

/** KHR_texture_transform: scaled, then turned, then moved. */
export function uvMappingOf(map: GltfTexture): (u: number, v: number) => Vec2 {
  const { offset = [0, 0], rotation = 0, scale = [1, 1] } = map?.extensions?.KHR_texture_transform ?? {};
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  return (u, v) => [
    offset[0] + cos * u * scale[0] + sin * v * scale[1],
    offset[1] - sin * u * scale[0] + cos * v * scale[1],
  ];
}

async function readMaterials(
  json: Gltf,
  readImage: (image: Gltf['images'][number]) => Promise<Uint8Array | undefined>,
): Promise<ModelMaterial[]> {
  const images = json.materials.map((material) => json.textures[mapOf(material)?.index ?? -1]?.source ?? -1);
  const textures = new TextureReader(textureSideFor(new Set(images.filter((image) => image >= 0)).size));
  const materials: ModelMaterial[] = [];
  for (const [i, { name, alphaMode, pbrMetallicRoughness, extensions }] of json.materials.entries()) {
    const older = extensions?.KHR_materials_pbrSpecularGlossiness;
    const [red, green, blue, alpha] = older?.diffuseFactor ?? pbrMetallicRoughness?.baseColorFactor ?? [1, 1, 1, 1];
    const [map, image] = [mapOf(json.materials[i]), images[i]];
    const texture = await textures.fetch(image, async () => json.images[image] && readImage(json.images[image]));
    const transmission = extensions?.KHR_materials_transmission?.transmissionFactor ?? 0;
    const clear = transmission > 0.5 || (alphaMode === 'BLEND' && alpha < 0.5);
    materials.push(
      materialOf(name || `Material ${i + 1}`, [red, green, blue], { textured: Boolean(map), texture, clear }),
    );
  }
  return materials;
}

export async function checkGltf(file: SourceFile, companions: Companions): Promise<CheckedGltf> {
  const isBinary = startOf(file.bytes, 4) === 'glTF';
  const { text, binary } = isBinary ? splitGlb(file) : { text: file.bytes, binary: undefined };
  const json = parseJson(text, gltfSchema, file.name, fileEnding(file.name) === 'glb' ? 'GLB' : 'glTF');
  const unknown = json.extensionsRequired.find((extension) => !READABLE.test(extension));
  if (unknown) throw new InputError(file.name, `it needs the glTF extension ${unknown}. Export it again without that.`);
  keepTrianglesOfOneScene(json);
  checkScene(json, file.name);
  for (const primitive of json.meshes.flatMap(({ primitives }) => primitives)) keepUsedAttributes(json, primitive);

  const packedViews = json.bufferViews.flatMap((view) => Object.values(view.extensions ?? {}));
  checkUnpackedSize(
    file.name,
    packedViews.reduce((sum, { count, byteStride }) => sum + count * byteStride, 0),
  );
  const buffers: CheckedGltf['buffers'] = [];
  for (const [i, buffer] of json.buffers.entries()) {
    const bytes = buffer.uri ? await readBuffer(file.name, buffer.uri, companions) : i === 0 ? binary : undefined;
    if (bytes && bytes.length < buffer.byteLength)
      throw cutOff(file.name, `its data has ${withCommas(bytes.length)} of ${withCommas(buffer.byteLength)} bytes`);
    delete buffer.uri;
    buffers.push(bytes);
  }
  const materials = await readMaterials(json, async ({ uri, bufferView = -1 }) => {
    if (uri) return readBuffer(file.name, uri, companions);
    const view = json.bufferViews[bufferView];
    return view && buffers[view.buffer]?.subarray(view.byteOffset, view.byteOffset + view.byteLength);
  });
  return {
    json: { ...json, images: [], textures: [], materials: [] },
    buffers,
    materials,
    maps: json.materials.map(mapOf),
  };
}
