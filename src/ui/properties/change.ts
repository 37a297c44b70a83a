import { withFixedThings } from '../../geometry/edits/fixed.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import type { ListName, RecordOf } from '../../plan/schema.ts';
import { titleOf } from '../../workspace/describe.ts';
import { plan } from '../../workspace/document.ts';
import { editStorey } from '../../workspace/storey.ts';

/** Sets fields of a record, as one undoable edit. */
export function change<List extends ListName>(list: List, id: string, fields: Partial<RecordOf<List>>): void {
  editStorey(`Change ${titleOf(plan.get(), { list, id })}`, (draft) => updateRecord(draft, list, id, fields));
}

/** The same for what lights, switches and furniture may be fixed to. They follow it. */
export function reshape<List extends ListName>(list: List, id: string, fields: Partial<RecordOf<List>>): void {
  editStorey(`Change ${titleOf(plan.get(), { list, id })}`, (draft) =>
    withFixedThings(draft, () => updateRecord(draft, list, id, fields)),
  );
}
