import { gunzipSync, gzipSync, strFromU8, strToU8 } from 'fflate';
import * as z from 'zod';
import { InputError } from '../../plan/input-error.ts';
import type { Underlay } from '../../plan/records/underlay.ts';
import { add2, rotate2, scale2, sub2, type Vec2, type Xy } from '../../plan/vector.ts';
import { manyNumbers } from '../formats/json.ts';
import { IMPORT_LIMITS } from '../limits.ts';

const textSchema = z.object({ text: z.string(), at: z.tuple([z.number(), z.number()]), height: z.number() });
const layersSchema = z.object({
  version: z.literal(1),
  layers: z.array(z.object({ name: z.string(), lines: manyNumbers, texts: z.array(textSchema).optional() })),
});

/** `lines` holds x, y, x, y for each line, in the drawing's units from its lower left corner. */
export type DrawingLayer = z.infer<typeof layersSchema>['layers'][number];
export type Line = [Vec2, Vec2];

export const encodeLayers = (layers: DrawingLayer[]): Uint8Array<ArrayBuffer> =>
  gzipSync(strToU8(JSON.stringify({ version: 1, layers })), { mtime: 0 });

export function decodeLayers(bytes: Uint8Array, file: string): DrawingLayer[] {
  try {
    // A gzip file ends with its unpacked length, and fflate sets aside no more than that.
    if (new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4, true) > IMPORT_LIMITS.unpackedBytes)
      throw new RangeError();
    return layersSchema.parse(JSON.parse(strFromU8(gunzipSync(bytes)))).layers;
  } catch {
    throw new InputError(file, 'the drawing stored inside the plan is damaged. Import the original file again.');
  }
}

export const planFromUnderlay = ({ position, rotation, metresPerUnit }: Underlay, point: Xy): Vec2 =>
  add2(position, rotate2(scale2(point, metresPerUnit), rotation));

export const underlayFromPlan = ({ position, rotation, metresPerUnit }: Underlay, point: Xy): Vec2 =>
  scale2(rotate2(sub2(point, position), -rotation), 1 / metresPerUnit);

export const shownLayers = (underlay: Underlay, layers: DrawingLayer[]): DrawingLayer[] =>
  layers.filter(({ name }) => !underlay.hiddenLayers?.includes(name));

/** The lines of the layers that are shown, in plan space. */
export const shownLines = (underlay: Underlay, layers: DrawingLayer[]): Line[] =>
  shownLayers(underlay, layers).flatMap(({ lines }) =>
    Array.from({ length: Math.floor(lines.length / 4) }, (_, i): Line => [
      planFromUnderlay(underlay, [lines[4 * i], lines[4 * i + 1]]),
      planFromUnderlay(underlay, [lines[4 * i + 2], lines[4 * i + 3]]),
    ]),
  );
