import * as z from 'zod';
import { record } from './fields.ts';

export const costsSchema = record({ currency: z.string().optional(), pricePerKwh: z.number().min(0).optional() });
export type Costs = z.infer<typeof costsSchema>;
