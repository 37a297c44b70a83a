import * as z from 'zod';
import { PRESET_NAMES } from '../../solver/bake/presets.ts';
import { joined } from './frames.ts';

const point = z.tuple([z.number(), z.number(), z.number()]);
const poseSchema = z.object({
  eye: point,
  target: point,
  /** The height underfoot. Like the two points, it is in building space. */
  floorM: z.number().default(0),
});
export type Pose = z.infer<typeof poseSchema>;

/** Names one shared history of one plan. Updates of different histories must never be mixed. */
const history = z.string().regex(/^[\w-]{1,40}$/);

/** Of the plan format that the sender reads. Pages that read version 1 do not say. */
const version = z.int().default(1);

const headSchema = z.discriminatedUnion('kind', [
  /** Carries what the sender has (a Yjs state vector), and asks for the rest. */
  z.object({ kind: z.literal('hello'), history, to: z.number().optional(), version }),
  /** Carries a Yjs update. With `to` it answers that page's hello, and brings it up to date. */
  z.object({ kind: z.literal('update'), history, to: z.number().optional() }),
  /**
   * Answers the hello of a page that reads another version. A page of version 1 does not know this kind, and so asks
   * its user to reload both pages, which is what is needed.
   */
  z.object({ kind: z.literal('otherVersion'), to: z.number(), version }),
  /** Carries the keys of the lightmaps' layers that a guest lacks, the most wanted first, as JSON. */
  z.object({
    kind: z.literal('wantsLight'),
    to: z.number(),
    request: z.int(),
    build: z.string(),
    preset: z.enum(PRESET_NAMES),
    withPlanes: z.boolean(),
  }),
  /** Carries some of those: a record whose parts are keys and their records, in turn. */
  z.object({ kind: z.literal('light'), to: z.number(), request: z.int(), isLast: z.boolean() }),
  z.object({ kind: z.literal('pose'), pose: poseSchema.nullable() }),
]);
export type Head = z.infer<typeof headSchema>;

const NEWLINE = 10;

export const encodeMessage = (head: Head, body: Uint8Array = new Uint8Array()): Uint8Array =>
  joined([new TextEncoder().encode(`${JSON.stringify(head)}\n`), body]);

/** Throws if it is not one of ours. */
export function decodeMessage(message: Uint8Array): { head: Head; body: Uint8Array } {
  const end = message.subarray(0, 1000).indexOf(NEWLINE);
  const head = headSchema.parse(JSON.parse(new TextDecoder().decode(message.subarray(0, Math.max(end, 0)))));
  return { head, body: message.subarray(end + 1) };
}
