import { current, isDraft, type Draft } from 'immer';
import { groupBy } from '../../plan/group.ts';
import { byId } from '../../plan/lookup.ts';
import type { Plan } from '../../plan/schema.ts';
import { isStoreyView, storeyView, storeyViews, wholePlan } from '../../plan/storey-view.ts';
import { PLACED_LISTS, storeysOf } from '../../plan/storeys.ts';
import { areasFollow } from './follow/areas.ts';
import { buildingFollowsWalls } from './follow/building.ts';
import { furnitureFollows } from './follow/furniture.ts';
import { lightsFollow, slidLightsStayUp } from './follow/lights.ts';
import { isSame, type Update } from './follow/storey-change.ts';
/** What things are fixed to. */
const HOLDING_LISTS = ['storeys', 'rooms', 'walls', 'droppedCeilings', 'voids', 'stairs', 'furniture'] as const;
/** Each sees where the ones before have put things: a lamp follows the table that followed its wall. */
const STAGES = [buildingFollowsWalls, furnitureFollows, lightsFollow, areasFollow];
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

function snapshotOf(plan: Plan): Plan {
  const whole = wholePlan(plan);
  const lists = [...PLACED_LISTS, 'storeys', 'openings', 'luminaires'] as const;
  return { ...whole, ...Object.fromEntries(lists.map((list) => [list, still(whole[list])])) };
}

function isNear(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return Math.abs(a - b) < STILL;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isNear(Reflect.get(a, key), Reflect.get(b, key)));
}

/** Writes to the draft the updates that change something. Returns whether there were any. */
function apply(plan: Plan, state: Plan, updates: Update[]): boolean {
  let hasChanged = false;
  for (const [list, own] of groupBy(updates, (update) => update.list)) {
    const records = byId<{ id: string }>(state[list]);
    const needed = own.filter(({ id, fields }) =>
      Object.entries(fields).some(([key, value]) => !isNear(value, Reflect.get(records.get(id) ?? {}, key))),
    );
    if (!needed.length) continue;
    // A view's own records come last, since its building does not have those yet that the edit replaced.
    const drafts = byId<{ id: string }>([...(isStoreyView(plan) ? plan.building[list] : []), ...plan[list]]);
    for (const { id, fields } of needed)
      for (const [key, value] of Object.entries(fields))
        if (!isNear(value, Reflect.get(records.get(id) ?? {}, key))) Reflect.set(drafts.get(id) ?? {}, key, value);
    hasChanged = true;
  }
  return hasChanged;
}

const sameRecords = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a === b || (a.length === b.length && a.every((record, i) => isSame(record, b[i])));

function follow(plan: Plan, before: Plan): void {
  let after = snapshotOf(plan);
  const hasHolderChanged = HOLDING_LISTS.some((list) => !sameRecords(before[list], after[list]));
  const slid = sameRecords(before.fixtures, after.fixtures) ? [] : [slidLightsStayUp];
  for (const stage of [...slid, ...(hasHolderChanged ? STAGES : [])]) {
    const storeyIds = new Set(storeysOf(before).map(({ id }) => id));
    const updates = storeyViews(after)
      .filter(({ storey }) => storeyIds.has(storey.id))
      .flatMap((view) => stage({ before: storeyView(before, view.storey.id), after: view }));
    if (apply(plan, after, updates)) after = snapshotOf(plan);
  }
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
    const before = snapshotOf(plan);
    const result = change();
    follow(plan, before);
    return result;
  } finally {
    changing.delete(draft);
  }
}
