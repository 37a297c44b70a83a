import * as z from 'zod';
import { fraction, record } from './fields.ts';

export const SKIES = ['overcast', 'hazy', 'clear'] as const;
export type SkyKind = (typeof SKIES)[number];

/** A little more than the sun gives above the atmosphere. */
export const MOST_DAYLIGHT_LUX = 140_000;

const ISO_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/;

function faultInTime(time: string): string | undefined {
  const [, day, offset] = ISO_TIME.exec(time) ?? [];
  if (!day) return 'write a time like "2026-03-21T10:30+01:00"';
  if (!offset) return `"${time}" has no offset from UTC, so it names no one moment. Add it, as in "${time}+01:00"`;
  // Dates run on into the next month, so 30 February parses.
  const exists = !Number.isNaN(Date.parse(time)) && new Date(day).toISOString().startsWith(day);
  return exists ? undefined : `there is no such date or time as "${time}"`;
}

const lux = z
  .number()
  .min(0)
  .max(MOST_DAYLIGHT_LUX, { error: ({ input }) => `${String(input)} lx is more than any daylight` });

/** The moment that is shown and calculated. A plan without one is at night. */
export const daylightSchema = record({
  sky: z.enum(SKIES),
  /** ISO 8601, with its offset. */
  time: z.string().superRefine((time, context) => {
    const fault = faultInTime(time);
    if (fault) context.addIssue(fault);
  }),
  /** Diffuse, on open level ground. Estimated when absent. */
  skyLux: lux.optional(),
  /** Direct, facing the sun. Estimated when absent. */
  sunLux: lux.optional(),
});

export type Moment = z.infer<typeof daylightSchema>;

/** A curtain or a blind. Closed, it scatters the share of daylight that it passes. */
export const blindSchema = record({ transmittance: fraction, closed: z.boolean().optional() });

export type Blind = z.infer<typeof blindSchema>;

/** Glass, frames and dirt together, where a plan does not say. */
export const USUAL_TRANSMITTANCE = 0.6;
