import * as z from 'zod';
import { id, name, record } from './fields.ts';
import { circuitSchema } from './circuit.ts';
import { fixtureSchema } from './fixture.ts';
import { lightSceneSchema } from './light-scene.ts';
import { switchSchema } from './switch.ts';
import { trackSchema } from './track.ts';

/** Another lighting design for the same home. It shares the plan's luminaires. */
export const alternativeSchema = record({
  id,
  name,
  circuits: z.array(circuitSchema).default([]),
  fixtures: z.array(fixtureSchema).default([]),
  tracks: z.array(trackSchema).optional(),
  switches: z.array(switchSchema).optional(),
  scenes: z.array(lightSceneSchema).optional(),
});
export type Alternative = z.infer<typeof alternativeSchema>;
