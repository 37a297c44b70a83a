import * as z from 'zod';
import { record } from './fields.ts';

const price = z.number().min(0).optional();

/** Prices that belong to no luminaire. Each is for one item, in `currency`. */
export const costsSchema = record({
  currency: z.string().optional(),
  pricePerKwh: price,
  switchPrice: price,
  dimmerPrice: price,
  /** For each metre. */
  trackPrice: price,
  /** Labour and wiring for each fixture. */
  fittingPrice: price,
});
export type Costs = z.infer<typeof costsSchema>;
