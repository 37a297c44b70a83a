import { withFixedThings } from '../../geometry/edits/fixed.ts';
import type { Update } from '../../geometry/edits/follow/storey-change.ts';
import { changeStairs, cutStairwell } from '../../geometry/edits/stairs.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { removeRecords } from '../../plan/edits/remove.ts';
import { findRecord } from '../../plan/lookup.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { onStorey } from '../../plan/storey-view.ts';
import { storeyOfRef } from '../../plan/storeys.ts';

/** What a finding's button does. It is plain data, so that a finding can be passed between threads. */
export interface Mend {
  label: string;
  updates?: Update[];
  remove?: RecordRef;
  /** The id of stairs that need a void over them. */
  voidFor?: string;
}

export const mendBy = (label: string, ...updates: Update[]): Mend => ({ label, updates });

/** The edit, on a whole plan. What is fixed to the mended thing goes with it. */
export function applyMend(plan: Plan, { updates = [], remove, voidFor }: Mend): void {
  withFixedThings(plan, () => {
    for (const update of structuredClone(updates)) {
      if (update.list !== 'stairs') updateRecord(plan, update.list, update.id, update.fields);
      else onStorey(plan, storeyOfRef(plan, update)?.id, (view) => changeStairs(view, update.id, update.fields));
    }
    if (remove) removeRecords(plan, [remove]);
    const stairs = findRecord(plan, 'stairs', voidFor);
    if (stairs) onStorey(plan, stairs.storey, (view) => cutStairwell(view, stairs));
  });
}
