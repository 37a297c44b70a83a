import * as z from 'zod';
import { id, name, record } from './fields.ts';
import { circuitSchema } from './circuit.ts';
import { fixtureSchema } from './fixture.ts';

/** Another lighting design for the same home. It shares the plan's luminaires. */
export const alternativeSchema = record({
  id,
  name,
  circuits: z.array(circuitSchema),
  fixtures: z.array(fixtureSchema),
});
export type Alternative = z.infer<typeof alternativeSchema>;
