import * as z from 'zod';
import { direction3, id, point3, record, storey } from './fields.ts';

export const meterSchema = record({ id, storey, position: point3, normal: direction3.default([0, 0, 1]) });
export type Meter = z.infer<typeof meterSchema>;
