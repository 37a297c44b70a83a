import * as z from 'zod';
import { fraction, id, kelvin, name, record } from './fields.ts';

export const lightSceneSchema = record({
  id,
  name,
  circuits: z.array(record({ id, level: fraction, cct: kelvin.optional() })).default([]),
});
export type LightScene = z.infer<typeof lightSceneSchema>;
