import { diffPlans, type Change } from '../plan/changes.ts';
import { LIST_NAMES, type ListName, type Plan } from '../plan/schema.ts';

type Records = readonly { id: string }[];

function keepsOrder(before: Records, after: Records): boolean {
  if (before === after) return true;
  const places = new Map(before.map((record, i) => [record.id, i]));
  const order = after.flatMap((record) => places.get(record.id) ?? []);
  return order.every((place, i) => i === 0 || place > order[i - 1]);
}

/** Like `diffPlans`, but also right for lists whose order differs, so that two devices end up exactly equal. */
export function changesBetween(before: Plan, after: Plan): Change[] {
  const reordered = LIST_NAMES.filter((list) => !keepsOrder(before[list], after[list]));
  const emptied = { ...before, ...Object.fromEntries(reordered.map((list): [ListName, []] => [list, []])) };
  return [...diffPlans(before, emptied), ...diffPlans(emptied, after)];
}

const targetOf = (change: Change): string =>
  change.kind === 'settings' ? '' : `${change.list}/${change.kind === 'add' ? change.record.id : change.id}`;

function clash(a: Change, b: Change): boolean {
  if (!('fields' in a && 'fields' in b)) return a.kind !== b.kind;
  return Object.keys(a.fields).some(
    (key) => key in b.fields && JSON.stringify(a.fields[key]) !== JSON.stringify(b.fields[key]),
  );
}

/** Whether two sets of changes to one plan disagree on a field, or one changes what the other removes. */
export function changesClash(mine: readonly Change[], theirs: readonly Change[]): boolean {
  const theirsByTarget = new Map(theirs.map((change) => [targetOf(change), change]));
  return mine.some((change) => {
    const other = theirsByTarget.get(targetOf(change));
    return other !== undefined && clash(change, other);
  });
}
