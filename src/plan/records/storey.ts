import * as z from 'zod';
import { PLAN_LIMITS } from '../limits.ts';
import { id, name, record, within } from './fields.ts';

export const storeySchema = record({
  id,
  name,
  /** Of the finished floor. */
  elevation: within(PLAN_LIMITS.elevationM).default(0),
});

export type Storey = z.infer<typeof storeySchema>;
