import { nameOf } from '../plan/lookup.ts';
import type { Storey } from '../plan/records/storey.ts';
import type { Plan } from '../plan/schema.ts';
import { type StoreyView, wholePlan } from '../plan/storey-view.ts';
import { storeyOf, type Placed } from '../plan/storeys.ts';

/** What puts a new record on a view's storey. A home of one storey needs nothing. */
export const storeyField = ({ building, storey }: StoreyView): Placed =>
  building.storeys.length > 1 ? { storey: storey.id } : {};

/** "Switch S2 (Attic)" for a record on any storey but `from`. With no `from`, for any record of a home with several. */
export function withStoreyName(plan: Plan, name: string, record: Placed, from?: Storey): string {
  const whole = wholePlan(plan);
  const storey = storeyOf(whole, record);
  return whole.storeys.length < 2 || storey.id === from?.id ? name : `${name} (${nameOf(storey)})`;
}
