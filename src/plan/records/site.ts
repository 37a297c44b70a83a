import * as z from 'zod';
import { blindSchema } from './daylight.ts';
import { angleDeg, fraction, id, lengthUpTo, name, outline, record, storey, within } from './fields.ts';
import { finishSchema } from './finish.ts';
import { PLAN_LIMITS } from '../limits.ts';

const degreesWithin = (limit: number, what: string): z.ZodNumber =>
  z.number().refine((value) => Math.abs(value) <= limit, {
    error: ({ input }) => `${String(input)} is no ${what}, which lies between -${limit} and ${limit} degrees`,
  });

export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** Where the home stands. */
export const siteSchema = record({
  latitude: degreesWithin(90, 'latitude'),
  /** East is positive. */
  longitude: degreesWithin(180, 'longitude'),
  /** Degrees by which true north lies anticlockwise from +y. */
  north: angleDeg.default(0),
  groundReflectance: fraction.default(0.2),
  /** Of the walls' outer faces, and the outer half of each reveal. */
  facade: finishSchema.default({ reflectance: 0.3 }),
  town: z.string().optional(),
  /** It sets the clocks of other days than that of `daylight.time`. */
  timeZone: z.string().refine(isTimeZone, 'write a time zone like "Europe/Berlin"').optional(),
  /** How far elevation 0 is above the street. The page counts the neighbours' heights from there. */
  aboveStreet: within(PLAN_LIMITS.elevationM).optional(),
  /** The hours of sun that one room of the home should get on an equinox. */
  sunHours: z.number().min(0).max(24).optional(),
  /** An EPW weather file in `files`. */
  weather: id.optional(),
});

export type Site = z.infer<typeof siteSchema>;

/** What an imported file says of the site. Programs fill in a default where nobody chose, so it is only offered. */
export const statedSiteSchema = record({
  latitude: siteSchema.shape.latitude.optional(),
  longitude: siteSchema.shape.longitude.optional(),
  north: siteSchema.shape.north,
  timeZone: siteSchema.shape.timeZone,
});
export type StatedSite = z.infer<typeof statedSiteSchema>;

/** A hole in the ceiling, with an upright shaft and a pane at its top. */
export const rooflightSchema = record({
  id,
  name,
  storey,
  outline,
  /** From the ceiling straight up to the pane. */
  depth: lengthUpTo(PLAN_LIMITS.heightM).default(0.3),
  transmittance: fraction.optional(),
  blind: blindSchema.optional(),
});

export type Rooflight = z.infer<typeof rooflightSchema>;

/** A neighbour, or a balcony overhead. Its heights are on the scale of the storeys' `elevation`. */
export const obstacleSchema = record({
  id,
  name,
  outline,
  bottom: within(PLAN_LIMITS.elevationM),
  top: within(PLAN_LIMITS.elevationM),
  finish: finishSchema.default({ reflectance: 0.3 }),
}).refine(({ bottom, top }) => top > bottom, { error: 'its `top` is not above its `bottom`', path: ['top'] });

export type Obstacle = z.infer<typeof obstacleSchema>;
