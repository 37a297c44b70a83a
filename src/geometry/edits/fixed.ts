import { current, isDraft, type Draft } from 'immer';
import { groupBy } from '../../plan/group.ts';
import { byId } from '../../plan/lookup.ts';
import type { ListName, Plan } from '../../plan/schema.ts';
import { isStoreyView, storeyView, storeyViews, wholePlan } from '../../plan/storey-view.ts';
import { PLACED_LISTS, storeysOf } from '../../plan/storeys.ts';
import { areasFollow } from './follow/areas.ts';
import { buildingFollowsWalls } from './follow/building.ts';
import { furnitureFollows } from './follow/furniture.ts';
import { joistsStay } from './follow/joists.ts';
import { lightsFollow, slidLightsStayUp } from './follow/lights.ts';
import { isSame, type StoreyChange, type Update } from './follow/storey-change.ts';
import { outletsFollow, tracksFollow, wiredLightsFollow } from './follow/wiring.ts';

/** What things are fixed to. */
const HOLDING_LISTS = ['storeys', 'rooms', 'walls', 'droppedCeilings', 'voids', 'stairs', 'furniture'] as const;
/** Each sees where the ones before have put things: a lamp follows the table that followed its wall. */
const WIRING_STAGES = [outletsFollow, tracksFollow, wiredLightsFollow];
const STAGES = [buildingFollowsWalls, joistsStay, furnitureFollows, ...WIRING_STAGES, lightsFollow, areasFollow];
/** Less than this is rounding, and no reason to touch a record. */
const STILL = 2e-6;

/** The drafts that are inside `withFixedThings`, where only the outermost call does the following. */
const changing = new WeakSet<Plan>();

/** A copy that later edits of a draft leave alone. Whatever is unchanged keeps its identity. */
function still<Value>(value: Value): Value {
  if (isDraft(value)) return current(value as Draft<Value>) as Value;
  if (typeof value !== 'object' || value === null || Object.isFrozen(value)) return value;
  if (Array.isArray(value)) return value.map(still) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, still(part)])) as Value;
}

function snapshotOf(
  plan: Plan,
  lists: ListName[] = [...PLACED_LISTS, 'storeys', 'openings', 'luminaires'],
): Partial<Plan> {
  const whole = wholePlan(plan);
  return Object.fromEntries(lists.map((list) => [list, still(whole[list])]));
}

function isNear(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) < STILL;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isNear(Reflect.get(a, key), Reflect.get(b, key)));
}

/** Writes to a draft's records the fields that differ from those of their `stills`. Returns whether any did. */
function write(updates: Update[], stills: { id: string }[], draftsOf: () => { id: string }[]): boolean {
  const records = byId(stills);
  const changes = updates.flatMap(({ id, fields }) =>
    Object.entries(fields).flatMap(([key, value]) =>
      isNear(value, Reflect.get(records.get(id) ?? {}, key)) ? [] : { id, key, value },
    ),
  );
  const drafts = byId(changes.length ? draftsOf() : []);
  for (const { id, key, value } of changes) {
    if (value === undefined) Reflect.deleteProperty(drafts.get(id) ?? {}, key);
    else Reflect.set(drafts.get(id) ?? {}, key, value);
  }
  return changes.length > 0;
}

/** Makes the updates in the draft, and returns the plan as it then is. */
function applied(draft: Plan, state: Plan, updates: Update[]): Plan {
  // A view's own records come last, since its building does not yet have those that the edit replaced.
  const draftsIn = (list: ListName): { id: string }[] => [
    ...(isStoreyView(draft) ? draft.building[list] : []),
    ...draft[list],
  ];
  const changed = [...groupBy(updates, ({ list }) => list)].filter(([list, own]) =>
    write(own, state[list], () => draftsIn(list)),
  );
  return changed.length
    ? {
        ...state,
        ...snapshotOf(
          draft,
          changed.map(([list]) => list),
        ),
      }
    : state;
}

const sameRecords = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a === b || (a.length === b.length && a.every((record, i) => isSame(record, b[i])));

function storeyChanges(before: Plan, after: Plan): StoreyChange[] {
  const old = byId(storeysOf(before));
  return storeyViews(after).flatMap((view) =>
    old.has(view.storey.id) ? { before: storeyView(before, view.storey.id), after: view } : [],
  );
}

/** The designs that are kept aside are for the same home, so their lights follow it too. */
function alternativesFollow(draft: Plan, before: Plan, after: Plan): void {
  const lists = ['fixtures', 'tracks', 'switches'] as const;
  for (const alternative of draft.alternatives) {
    const design = (): Partial<Plan> => Object.fromEntries(lists.map((list) => [list, still(alternative[list] ?? [])]));
    const was = { ...before, ...design() };
    for (const stage of [tracksFollow, wiredLightsFollow, lightsFollow]) {
      const is = { ...after, ...design() };
      const updates = storeyChanges(was, is).flatMap(stage);
      for (const list of lists)
        write(
          updates.filter((update) => update.list === list),
          is[list],
          () => alternative[list] ?? [],
        );
    }
  }
}

function follow(draft: Plan, before: Plan): void {
  let after = { ...before, ...snapshotOf(draft) };
  const hasChanged = (list: ListName): boolean => !sameRecords(before[list], after[list]);
  const [hasHolderChanged, hasOutletChanged] = [HOLDING_LISTS.some(hasChanged), hasChanged('outlets')];
  const slid = hasChanged('fixtures') ? [slidLightsStayUp] : [];
  const wiring = slid.length || hasOutletChanged || hasChanged('tracks') ? WIRING_STAGES : [];
  for (const stage of [...slid, ...(hasHolderChanged ? STAGES : wiring)])
    after = applied(draft, after, storeyChanges(before, after).flatMap(stage));
  if (hasHolderChanged || hasOutletChanged) alternativesFollow(draft, before, after);
}

/**
 * Makes a change to a draft, or to one storey of it, and takes along whatever is fixed to the walls, ceilings, stairs
 * and furniture that it moves, on any storey. What `change` moves itself is not moved again, and calls may be nested.
 */
export function withFixedThings<Result>(plan: Plan, change: () => Result): Result {
  const draft = isStoreyView(plan) ? plan.building : plan;
  if (changing.has(draft)) return change();
  changing.add(draft);
  try {
    const before = { ...wholePlan(plan), ...snapshotOf(plan) };
    const result = change();
    follow(plan, before);
    return result;
  } finally {
    changing.delete(draft);
  }
}
