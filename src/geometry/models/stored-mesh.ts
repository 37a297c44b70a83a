import { strFromU8, strToU8, unzlibSync, zlibSync } from 'fflate';
import * as z from 'zod';
import { linearFromSrgb, srgbFromLinear } from '../../photometry/color.ts';
import { fileBytes } from '../../plan/files.ts';
import { InputError } from '../../plan/input-error.ts';
import { findRecord } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { EmbeddedFile } from '../../plan/records/embedded-file.ts';
import { fraction } from '../../plan/records/fields.ts';
import { type Finish, finishSchema } from '../../plan/records/finish.ts';
import type { Plan } from '../../plan/schema.ts';
import { finishOfPart, type Pattern, Texture } from './pattern.ts';

// The layout is described in docs/import.md.
const MAGIC = 'LXM';
const VERSION = 2;
const PREFIX_BYTES = 12;
const MAX_UNPACKED_BYTES = 256 * 2 ** 20;

/** Coordinates are whole tenths of a millimetre, so that a round height such as 0.9 m comes back exactly. */
export const STEPS_PER_METRE = 10_000;

/** An eighth of a pixel of the largest texture. */
export const STEPS_PER_TEXTURE = 2 ** 14;
/** Texture coordinates within this fit in 32 bits, and so do their differences. */
export const MOST_REPEATS = 30_000;

const vector = z.tuple([z.number(), z.number(), z.number()]);
const mean = z.tuple([fraction, fraction, fraction]).optional();
const chartSchema = z.object({
  role: z.enum(['floor', 'ceiling', 'wall', 'reveal', 'panel', 'furniture', 'outside', 'cap']),
  material: z.int().min(0),
  vertices: z.int().min(3),
  triangles: z.int().min(1),
  /** The direction along which its triangles do not overlap. */
  normal: vector,
  /** A place in front of it, which tells the room that it faces. */
  faces: z.tuple([z.number(), z.number()]).optional(),
  twoSided: z.boolean().optional(),
  decorative: z.boolean().optional(),
  /** Of its pattern. */
  mean,
});
const headerSchema = z.object({
  materials: z.array(z.object({ name: z.string(), finish: finishSchema, texture: z.int().min(0).optional(), mean })),
  charts: z.array(chartSchema),
  /** Of a piece of furniture, which has the middle of its underside at the origin. Its triangles' own when absent. */
  size: vector.optional(),
});

/** What follows the indices. */
const appendixSchema = z.object({
  textureBytes: z.array(z.int().min(0)).default([]),
  hasColours: z.boolean().default(false),
});

export type StoredChart = z.infer<typeof chartSchema>;
export type StoredMesh = z.infer<typeof headerSchema> & {
  /** Metres, z up, chart after chart. */
  positions: Float64Array;
  /** Anticlockwise seen from the front, and counted from the first vertex of their chart. */
  indices: Uint32Array;
  textures?: Texture[];
  /** Two for each vertex, if there are textures. */
  uvs?: Float32Array;
  /** Three for each vertex, linear. */
  colours?: Float32Array;
};

/** Differences from the value `stride` before, zigzagged and laid out byte plane by byte plane, deflate well. */
function packIntegers(values: ArrayLike<number>, stride: number): Uint8Array {
  const count = values.length;
  const into = new Uint8Array(4 * count);
  for (let i = 0; i < count; i++) {
    const step = values[i] - (i < stride ? 0 : values[i - stride]);
    const zigzag = (step << 1) ^ (step >> 31);
    for (let plane = 0; plane < 4; plane++) into[plane * count + i] = zigzag >>> (8 * plane);
  }
  return into;
}

function unpackIntegers(bytes: Uint8Array, count: number, stride: number): Int32Array {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const zigzag = bytes[i] | (bytes[count + i] << 8) | (bytes[2 * count + i] << 16) | (bytes[3 * count + i] << 24);
    values[i] = ((zigzag >>> 1) ^ -(zigzag & 1)) + (i < stride ? 0 : values[i - stride]);
  }
  return values;
}

export function encodeMesh(mesh: StoredMesh): Uint8Array {
  const { materials, charts, size, textures = [], uvs = [], colours } = mesh;
  const textureBytes = textures.length ? textures.map(({ bytes }) => bytes.length) : undefined;
  const header = strToU8(JSON.stringify({ materials, charts, size, textureBytes, hasColours: colours && true }));
  const lists: [values: ArrayLike<number>, stride: number][] = [
    [mesh.positions.map((metres) => Math.round(metres * STEPS_PER_METRE)), 3],
    [mesh.indices, 1],
    [Int32Array.from(uvs, (value) => Math.round(value * STEPS_PER_TEXTURE)), 2],
    [Uint8Array.from(colours ?? [], (value) => Math.round(255 * srgbFromLinear(value))), 3],
  ];
  const parts = [header, ...lists.map((list) => packIntegers(...list)), ...textures.map(({ bytes }) => bytes)];
  const body = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (body.set(part, at), at + part.length), 0);
  const packed = zlibSync(body, { level: 4 });
  const bytes = new Uint8Array(PREFIX_BYTES + packed.length);
  bytes.set([...strToU8(MAGIC), size || textureBytes || colours ? VERSION : 1]);
  new DataView(bytes.buffer).setUint32(4, header.length, true);
  new DataView(bytes.buffer).setUint32(8, body.length, true);
  bytes.set(packed, PREFIX_BYTES);
  return bytes;
}

function unpackMesh(bytes: Uint8Array): StoredMesh {
  const prefix = new DataView(bytes.buffer, bytes.byteOffset, PREFIX_BYTES);
  const [headerBytes, bodyBytes] = [prefix.getUint32(4, true), prefix.getUint32(8, true)];
  if (strFromU8(bytes.subarray(0, 3)) !== MAGIC || bodyBytes > MAX_UNPACKED_BYTES) throw new Error('not a mesh');
  const body = unzlibSync(bytes.subarray(PREFIX_BYTES), { out: new Uint8Array(bodyBytes) });
  const json: unknown = JSON.parse(strFromU8(body.subarray(0, headerBytes)));
  const [header, { textureBytes, hasColours }] = [headerSchema.parse(json), appendixSchema.parse(json)];
  const vertices = header.charts.reduce((sum, chart) => sum + chart.vertices, 0);
  const corners = header.charts.reduce((sum, chart) => sum + 3 * chart.triangles, 0);

  let at = headerBytes;
  const nextBytes = (count: number): Uint8Array => {
    if (at + count > body.length) throw new Error('too short');
    return body.subarray(at, (at += count));
  };
  const nextIntegers = (count: number, stride: number): Int32Array =>
    unpackIntegers(nextBytes(4 * count), count, stride);
  const positions = new Float64Array(nextIntegers(3 * vertices, 3)).map((steps) => steps / STEPS_PER_METRE);
  const indices = new Uint32Array(nextIntegers(corners, 1).buffer);
  const uvs = textureBytes.length
    ? new Float32Array(nextIntegers(2 * vertices, 2)).map((steps) => steps / STEPS_PER_TEXTURE)
    : undefined;
  const colours = hasColours
    ? new Float32Array(nextIntegers(3 * vertices, 3)).map((byte) => linearFromSrgb((byte & 255) / 255))
    : undefined;
  const textures = textureBytes.map((count) => new Texture(nextBytes(count).slice()));
  if (at !== body.length) throw new Error('too long');
  if (header.materials.some(({ texture = -1 }) => texture >= textures.length)) throw new Error('no such texture');

  let corner = 0;
  for (const chart of header.charts) {
    if (chart.material >= header.materials.length) throw new Error('no such material');
    for (const end = corner + 3 * chart.triangles; corner < end; corner++)
      if (indices[corner] >= chart.vertices) throw new Error('no such vertex');
  }
  return { ...header, positions, indices, ...(uvs && { textures, uvs }), ...(colours && { colours }) };
}

export function decodeMesh(bytes: Uint8Array, file: string): StoredMesh {
  if (strFromU8(bytes.subarray(0, 3)) === MAGIC && bytes[3] > VERSION)
    throw new InputError(file, 'this model was stored by a newer Luxwalk. Update Luxwalk to open it.');
  try {
    return unpackMesh(bytes);
  } catch {
    throw new InputError(file, 'the model stored inside the plan is damaged. Import the original file again.');
  }
}

const decodeFile = memoByRecord((file: EmbeddedFile) => decodeMesh(fileBytes(file), file.id));

/** The mesh in `plan.files` with this id: the same object for as long as the file is unchanged. */
export function storedMesh(plan: Plan, fileId: string): StoredMesh {
  const file = findRecord(plan, 'files', fileId);
  if (!file) throw new InputError(plan.name, `the model "${fileId}" is not among the plan's files`);
  return decodeFile(file);
}

/** Each chart with its own part of the arrays. */
export function chartsOf(mesh: StoredMesh): { chart: StoredChart; positions: Float64Array; indices: Uint32Array }[] {
  let coordinate = 0;
  let corner = 0;
  return mesh.charts.map((chart) => ({
    chart,
    positions: mesh.positions.subarray(coordinate, (coordinate += 3 * chart.vertices)),
    indices: mesh.indices.subarray(corner, (corner += 3 * chart.triangles)),
  }));
}

/** One for each chart; undefined where it is plain. */
export const patternsOf = memoByRecord(({ charts, materials, textures, uvs, colours }: StoredMesh) => {
  let end = 0;
  return charts.map(({ vertices, material, mean }): Pattern | undefined => {
    const start = (end += vertices) - vertices;
    const texture = textures?.[materials[material].texture ?? -1];
    return (
      mean && {
        mean,
        texture,
        uvs: texture && uvs?.slice(2 * start, 2 * end),
        colours: colours?.slice(3 * start, 3 * end),
      }
    );
  });
});

/** A chart's look, given its material's finish. A finish that names a material of ours, such as wood, covers the pattern. */
export function lookOf(mesh: StoredMesh, chart: number, finish: Finish): { finish: Finish; pattern?: Pattern } {
  const [pattern, whole] = [patternsOf(mesh)[chart], mesh.materials[mesh.charts[chart].material].mean];
  return pattern && whole && !finish.material
    ? { finish: finishOfPart(finish, pattern.mean, whole), pattern }
    : { finish };
}
