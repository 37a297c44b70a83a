import * as z from 'zod';
import { list, numbers, vector3 } from './json.ts';

// The part of glTF 2.0 that shapes a still model. Cameras, skins and animations are left out.

const index = z.int().min(0);
const pair = z.tuple([z.number(), z.number()]);
const textureTransform = z.object({ offset: pair, rotation: z.number(), scale: pair, texCoord: index }).partial();
const texture = z
  .object({
    index,
    texCoord: index.default(0),
    extensions: z.object({ KHR_texture_transform: textureTransform }).partial().optional(),
  })
  .optional();
const attributes = z.object({ POSITION: index, TEXCOORD_0: index, TEXCOORD_1: index, COLOR_0: index }).partial();
const inView = z.object({ bufferView: index, byteOffset: index.optional(), componentType: index.optional() });

const meshopt = z.object({
  buffer: index,
  byteOffset: index.default(0),
  byteLength: index,
  byteStride: index,
  count: index,
  mode: z.string(),
  filter: z.string().optional(),
});

const node = z.object({
  name: z.string().optional(),
  children: list(index),
  mesh: index.optional(),
  matrix: numbers(16).optional(),
  translation: vector3.optional(),
  rotation: numbers(4).optional(),
  scale: vector3.optional(),
  extensions: z
    .object({
      KHR_lights_punctual: z.object({ light: index }).optional(),
      EXT_mesh_gpu_instancing: z
        .object({ attributes: z.object({ TRANSLATION: index, ROTATION: index, SCALE: index }).partial() })
        .optional(),
    })
    .optional(),
});

const primitive = z.object({
  attributes,
  indices: index.optional(),
  material: index.optional(),
  mode: index.default(4),
  extensions: z
    .object({ KHR_draco_mesh_compression: z.object({ bufferView: index, attributes }).optional() })
    .optional(),
});

const material = z.object({
  name: z.string().optional(),
  alphaMode: z.string().optional(),
  pbrMetallicRoughness: z.object({ baseColorFactor: numbers(4).optional(), baseColorTexture: texture }).optional(),
  extensions: z
    .object({
      KHR_materials_transmission: z.object({ transmissionFactor: z.number().default(0) }),
      KHR_materials_pbrSpecularGlossiness: z.object({ diffuseFactor: numbers(4).optional(), diffuseTexture: texture }),
    })
    .partial()
    .optional(),
});

export const gltfSchema = z.object({
  asset: z.object({ version: z.string().regex(/^2\./, 'only glTF 2 is read. Export the model again as glTF 2.0.') }),
  extensionsRequired: list(z.string()),
  scene: index.default(0),
  scenes: list(z.object({ nodes: list(index) })),
  nodes: list(node),
  meshes: list(z.object({ primitives: list(primitive) })),
  materials: list(material),
  textures: list(z.object({ source: index.optional() })),
  images: list(z.object({ uri: z.string().optional(), bufferView: index.optional() })),
  accessors: list(
    z.object({
      bufferView: index.optional(),
      byteOffset: index.optional(),
      componentType: index,
      normalized: z.boolean().optional(),
      count: index,
      type: z.string(),
      sparse: z.object({ count: index, indices: inView, values: inView }).optional(),
    }),
  ),
  bufferViews: list(
    z.object({
      buffer: index,
      byteOffset: index.default(0),
      byteLength: index,
      byteStride: index.optional(),
      extensions: z.object({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt }).partial().optional(),
    }),
  ),
  buffers: list(z.object({ uri: z.string().optional(), byteLength: index })),
  extensions: z
    .object({
      KHR_lights_punctual: z.object({ lights: list(z.object({ type: z.string() })) }).optional(),
    })
    .optional(),
});
export type Gltf = z.infer<typeof gltfSchema>;
export type GltfPrimitive = z.infer<typeof primitive>;

export type GltfTexture = z.infer<typeof texture>;
