import { LIST_NAMES, type ListName, type Plan } from './schema.ts';

export type Fields = Record<string, unknown>;
type AnyRecord = Fields & { id: string };

/** One step from a plan to the next. In `fields`, `undefined` removes a field. */
export type Change =
  | { kind: 'settings'; fields: Fields }
  | { kind: 'add'; list: ListName; index: number; record: AnyRecord }
  | { kind: 'update'; list: ListName; id: string; fields: Fields }
  | { kind: 'remove'; list: ListName; id: string };

const equal = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));

function changedFields(before: Fields, after: Fields, ignored: readonly string[] = []): Fields | null {
  const keys = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  const changed = keys.filter((key) => !ignored.includes(key) && !equal(before[key], after[key]));
  return changed.length ? Object.fromEntries(changed.map((key) => [key, after[key]])) : null;
}

function listChanges(list: ListName, before: AnyRecord[], after: AnyRecord[]): Change[] {
  if (before === after) return [];
  const left = new Map(before.map((record) => [record.id, record]));
  const changes = after.flatMap((record, index): Change[] => {
    const old = left.get(record.id);
    left.delete(record.id);
    if (!old) return [{ kind: 'add', list, index, record }];
    const fields = old === record ? null : changedFields(old, record);
    return fields ? [{ kind: 'update', list, id: record.id, fields }] : [];
  });
  return [...[...left.keys()].map((id): Change => ({ kind: 'remove', list, id })), ...changes];
}

export function diffPlans(before: Plan, after: Plan): Change[] {
  const fields = changedFields(before, after, LIST_NAMES);
  const settings: Change[] = fields ? [{ kind: 'settings', fields }] : [];
  return [...settings, ...LIST_NAMES.flatMap((list) => listChanges(list, before[list], after[list]))];
}

const withFields = <Target extends Fields>(target: Target, fields: Fields): Target =>
  Object.fromEntries(Object.entries({ ...target, ...fields }).filter(([, value]) => value !== undefined)) as Target;

/** Applies changes by id, so they fit a plan that someone else has changed meanwhile. */
export function applyChanges(plan: Plan, changes: readonly Change[]): Plan {
  let next: Fields = { ...plan };
  for (const change of changes) {
    if (change.kind === 'settings') {
      next = withFields(next, change.fields);
      continue;
    }
    if (next[change.list] === plan[change.list]) next[change.list] = [...plan[change.list]];
    const records = next[change.list] as AnyRecord[];
    const id = change.kind === 'add' ? change.record.id : change.id;
    const index = records.findIndex((record) => record.id === id);
    if (change.kind === 'add' && index < 0) records.splice(change.index, 0, change.record);
    if (change.kind === 'update' && index >= 0) records[index] = withFields(records[index], change.fields);
    if (change.kind === 'remove' && index >= 0) records.splice(index, 1);
  }
  return next as Plan;
}
