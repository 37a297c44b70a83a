import * as z from 'zod';
import { fraction, id, kelvin, name, record } from './fields.ts';

export const circuitSchema = record({
  id,
  name,
  level: fraction.default(1),
  /** The level that switching on returns to. */
  lastLevel: fraction.optional(),
  /** Overrides the colour temperature of every fixture on the circuit. */
  cct: kelvin.optional(),
  /** The rating of the driver that feeds the circuit's strips. */
  driverWatts: z.number().min(0).optional(),
  hoursPerDay: z.number().min(0).max(24).optional(),
});
export type Circuit = z.infer<typeof circuitSchema>;
