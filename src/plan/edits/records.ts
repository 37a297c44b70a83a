import { findRecord } from '../lookup.ts';
import type { ListName, Plan, RecordOf } from '../schema.ts';
import { withTagsRetired } from '../tags.ts';

/** Sets fields of a record; `undefined` removes one. */
export function updateRecord<List extends ListName>(
  plan: Plan,
  list: List,
  id: string,
  fields: Partial<RecordOf<List>>,
): void {
  const record = findRecord(plan, list, id);
  if (!record) return;
  const setFields = (): void => {
    for (const [key, value] of Object.entries(fields)) {
      if (value === undefined) Reflect.deleteProperty(record, key);
      else Reflect.set(record, key, value);
    }
  };
  if ('tag' in fields) withTagsRetired(plan, setFields);
  else setFields();
}
