import { strFromU8, strToU8, unzlibSync, zlibSync } from 'fflate';
import * as z from 'zod';
import { fileBytes } from '../../plan/files.ts';
import { InputError } from '../../plan/input-error.ts';
import { findRecord } from '../../plan/lookup.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { EmbeddedFile } from '../../plan/records/embedded-file.ts';
import { finishSchema } from '../../plan/records/finish.ts';
import type { Plan } from '../../plan/schema.ts';

// The layout is described in docs/import.md.
const MAGIC = 'LXM';
const VERSION = 1;
const PREFIX_BYTES = 12;
const MAX_UNPACKED_BYTES = 256 * 2 ** 20;

/** Coordinates are whole tenths of a millimetre, so that a round height such as 0.9 m comes back exactly. */
export const STEPS_PER_METRE = 10_000;

const vector = z.tuple([z.number(), z.number(), z.number()]);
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
});
const headerSchema = z.object({
  materials: z.array(z.object({ name: z.string(), finish: finishSchema })),
  charts: z.array(chartSchema),
});

export type StoredChart = z.infer<typeof chartSchema>;
export type StoredMesh = z.infer<typeof headerSchema> & {
  /** Metres, z up, chart after chart. */
  positions: Float64Array;
  /** Anticlockwise seen from the front, and counted from the first vertex of their chart. */
  indices: Uint32Array;
};

/** Differences from the value `stride` before, zigzagged and laid out byte plane by byte plane, deflate well. */
function packIntegers(values: ArrayLike<number>, stride: number, into: Uint8Array): void {
  const count = values.length;
  for (let i = 0; i < count; i++) {
    const step = values[i] - (i < stride ? 0 : values[i - stride]);
    const zigzag = (step << 1) ^ (step >> 31);
    for (let plane = 0; plane < 4; plane++) into[plane * count + i] = zigzag >>> (8 * plane);
  }
}

function unpackIntegers(bytes: Uint8Array, count: number, stride: number): Int32Array {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    const zigzag = bytes[i] | (bytes[count + i] << 8) | (bytes[2 * count + i] << 16) | (bytes[3 * count + i] << 24);
    values[i] = ((zigzag >>> 1) ^ -(zigzag & 1)) + (i < stride ? 0 : values[i - stride]);
  }
  return values;
}

export function encodeMesh({ materials, charts, positions, indices }: StoredMesh): Uint8Array {
  const header = strToU8(JSON.stringify({ materials, charts }));
  const body = new Uint8Array(header.length + 4 * (positions.length + indices.length));
  body.set(header);
  const steps = positions.map((metres) => Math.round(metres * STEPS_PER_METRE));
  packIntegers(steps, 3, body.subarray(header.length));
  packIntegers(indices, 1, body.subarray(header.length + 4 * positions.length));
  const packed = zlibSync(body, { level: 4 });
  const bytes = new Uint8Array(PREFIX_BYTES + packed.length);
  bytes.set([...strToU8(MAGIC), VERSION]);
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
  const header = headerSchema.parse(JSON.parse(strFromU8(body.subarray(0, headerBytes))));
  const coordinates = header.charts.reduce((sum, chart) => sum + 3 * chart.vertices, 0);
  const corners = header.charts.reduce((sum, chart) => sum + 3 * chart.triangles, 0);
  if (body.length !== headerBytes + 4 * (coordinates + corners)) throw new Error('wrong length');

  const positions = new Float64Array(unpackIntegers(body.subarray(headerBytes), coordinates, 3));
  for (let i = 0; i < coordinates; i++) positions[i] /= STEPS_PER_METRE;
  const indices = new Uint32Array(unpackIntegers(body.subarray(headerBytes + 4 * coordinates), corners, 1).buffer);
  let corner = 0;
  for (const chart of header.charts) {
    if (chart.material >= header.materials.length) throw new Error('no such material');
    for (const end = corner + 3 * chart.triangles; corner < end; corner++)
      if (indices[corner] >= chart.vertices) throw new Error('no such vertex');
  }
  return { ...header, positions, indices };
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
