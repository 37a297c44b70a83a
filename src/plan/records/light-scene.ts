import * as z from 'zod';
import { daylightSchema } from './daylight.ts';
import { fraction, id, kelvin, name, record } from './fields.ts';

export const lightSceneSchema = record({
  id,
  name,
  circuits: z.array(record({ id, level: fraction, cct: kelvin.optional() })).default([]),
  /** The hour that the scene is for; `night` puts the daylight out. When absent, it leaves the daylight as it is. */
  daylight: z.union([daylightSchema, z.literal('night')]).optional(),
});
export type LightScene = z.infer<typeof lightSceneSchema>;
