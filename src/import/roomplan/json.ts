import * as z from 'zod';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { PLAN_FORMAT } from '../../plan/schema.ts';
import { parseJson } from '../formats/json.ts';
import { overLimit } from '../limits.ts';
import { type SourceFile, startOf } from '../source-file.ts';
import {
  checkScan,
  onFloorPlan,
  rectangleAbout,
  type Scan,
  SCAN_LIMITS,
  scannedObject,
  type ScannedStorey,
  scannedSurface,
} from './scan.ts';

const MOST_CORNERS = 200;
const vector = z.tuple([z.number(), z.number(), z.number()]);
const listOf = <Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> =>
  z.array(item).max(SCAN_LIMITS.things).default([]);

const thing = z.object({
  /** One key, whose value holds the details: `{ "door": { "isOpen": true } }`. */
  category: z.record(z.string(), z.unknown()).default({}),
  dimensions: vector,
  /** Sixteen numbers, or four columns of four. */
  transform: z
    .union([z.array(z.number()), z.array(z.array(z.number())).transform((columns) => columns.flat())])
    .refine(({ length }) => length === 16, 'it needs 16 numbers'),
  story: z.number().default(0),
  polygonCorners: z.array(vector).max(MOST_CORNERS).nullish(),
  curve: z.unknown().optional(),
  attributes: z.unknown().optional(),
});

const room = z.object({
  walls: listOf(thing),
  doors: listOf(thing),
  windows: listOf(thing),
  openings: listOf(thing),
  objects: listOf(thing),
  floors: listOf(thing),
  sections: listOf(z.object({ label: z.string(), center: vector, story: z.number().default(0) })),
});

/** A `CapturedRoom`, or a `CapturedStructure`, which lists its rooms and also merges them. */
const capture = room.extend({ rooms: z.array(room).max(PLAN_LIMITS.storeys).default([]) });

const KINDS = { walls: 'wall', doors: 'door', windows: 'window', openings: 'passage' } as const;

export function readScanJson({ name, bytes }: SourceFile): Scan {
  if (startOf(bytes, 200).includes(PLAN_FORMAT))
    throw new InputError(name, 'this is a Luxwalk plan already. Open it as it is.');
  const whole = parseJson(bytes, capture, name, 'RoomPlan');
  const parts = whole.walls.length ? [whole] : whole.rooms;
  const storeyAt = (story: number): ScannedStorey => {
    const on = <Item extends { story: number }>(pick: (part: z.infer<typeof room>) => Item[]): Item[] =>
      parts.flatMap(pick).filter((item) => item.story === story);
    return {
      surfaces: (Object.keys(KINDS) as (keyof typeof KINDS)[]).flatMap((list) =>
        on((part) => part[list]).map(({ transform, polygonCorners, dimensions, curve }) => ({
          ...scannedSurface(
            KINDS[list],
            transform,
            polygonCorners?.length ? polygonCorners : rectangleAbout(dimensions),
          ),

          isCurved: Boolean(curve),
        })),
      ),
      objects: on((part) => part.objects).map(({ category, attributes, transform, dimensions }) =>
        scannedObject([...Object.keys(category), ...Object.values(attributes ?? {})].join(' '), transform, dimensions),
      ),
      floors: on((part) => part.floors).map(({ transform, polygonCorners }) =>
        (polygonCorners ?? []).map((corner) => onFloorPlan(transform, corner)),
      ),
      sections: on((part) => part.sections).map(({ label, center }) => ({ label, at: [center[0], -center[2]] })),
    };
  };
  const stories = [...new Set(parts.flatMap(({ walls }) => walls.map(({ story }) => story)))];
  if (stories.length > PLAN_LIMITS.storeys)
    throw new InputError(name, overLimit(PLAN_LIMITS.storeys, 'storeys', 'Export it again.'));
  return checkScan({ file: name, storeys: stories.sort((a, b) => a - b).map(storeyAt) });
}
