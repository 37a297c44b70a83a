import * as z from 'zod';
import { PLAN_LIMITS } from '../limits.ts';
import { polygonArea, selfCrossing } from '../polygon.ts';

// Zod otherwise compiles parsers with `new Function`, which a strict content security policy reports.
z.config({ jitless: true });

const tooLong =
  (limitM: number) =>
  ({ input }: { input?: unknown }): string =>
    `${String(input)} is beyond ${limitM} m. Is it in millimetres? Lengths in a plan are metres.`;

export const id = z.string().min(1, { error: 'an id may not be empty', abort: true });
export const name = z.string().default('');
/** The storey that a record is on, from whose floor its heights count. The first in the list when absent. */
export const storey = id.optional();
export const angleDeg = z.number();
export const fraction = z
  .number()
  .min(0, { error: ({ input }) => `${String(input)} is below 0` })
  .max(1, { error: ({ input }) => `${String(input)} is above 1. It is a fraction: write 0.5 for 50 %.` });
export const lengthUpTo = (limitM: number): z.ZodNumber =>
  z
    .number()
    .min(0, 'a length cannot be negative')
    .max(limitM, { error: tooLong(limitM) });
export const sizeUpTo = (limitM: number): z.ZodNumber =>
  lengthUpTo(limitM).refine((value) => value !== 0, 'must be more than 0');
export const kelvin = z.number().min(1000).max(20_000);

const { coordinateM, heightM, outlineCorners } = PLAN_LIMITS;
export const within = (limitM: number): z.ZodNumber =>
  z
    .number()
    .min(-limitM, { error: tooLong(limitM) })
    .max(limitM, { error: tooLong(limitM) });
export const point2 = z.tuple([within(coordinateM), within(coordinateM)]);
export const point3 = z.tuple([within(coordinateM), within(coordinateM), within(heightM)]);
export const direction3 = z
  .tuple([z.number(), z.number(), z.number()])
  .refine((vector) => vector.some((part) => part !== 0), 'a direction cannot be [0, 0, 0]');

export const outline = z
  .array(point2)
  .min(3, { error: 'an outline needs at least 3 corners', abort: true })
  .max(outlineCorners, { error: `an outline may have at most ${outlineCorners} corners`, abort: true })
  .superRefine((corners, context) => {
    const crossing = selfCrossing(corners);
    if (crossing)
      context.addIssue(`the outline crosses itself at (${crossing.map((part) => part.toFixed(2)).join(', ')})`);
    else if (polygonArea(corners) < 1e-6) context.addIssue('the outline encloses no area');
  });

/** Zod goes on through a list after a value that is only out of range, unless the record is marked. */
function stopAfterFault(payload: z.core.ParsePayload): void {
  if (payload.issues.length) payload.aborted = true;
}

/**
 * A record that keeps the fields we do not know, so that they survive a save.
 * Its type leaves them out, so that a misspelt field is a compile error.
 */
export const record = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> =>
  z.looseObject(shape).check(stopAfterFault) as unknown as z.ZodObject<Shape>;
