import { isDraft } from 'immer';
import { PLAN_LIMITS } from './limits.ts';
import { byId, type OfOneStorey } from './lookup.ts';
import { keepWhileSameItems, memoByName, memoByRecord } from './memo.ts';
import type { Room } from './records/room.ts';
import type { Storey } from './records/storey.ts';
import type { Plan } from './schema.ts';
import { defaultStorey, type Placed, PLACED_LISTS, type PlacedList, storeyOf, storeysOf } from './storeys.ts';

/** A symbol, since a plan file may hold any field by name. */
const IS_VIEW = Symbol('storey view');

/**
 * One storey as a plan of its own, with its floor at z = 0. Tools, checks and sheets work on it, so that a place on
 * the floor plan means one room. Lists without a place, such as the circuits, are the whole plan's.
 */
export interface StoreyView extends Plan {
  rooms: Room[] & OfOneStorey;
  storey: Storey;
  /** The plan that it was cut from. */
  building: Plan;
  [IS_VIEW]: true;
}

export const isStoreyView = (plan: Plan): plan is StoreyView => (plan as Partial<StoreyView>)[IS_VIEW] === true;

type SlicedList = PlacedList | 'openings';
type Slices = Pick<StoreyView, SlicedList>;
type Sliced = Placed & { id: string };

const SLICED_LISTS: SlicedList[] = [...PLACED_LISTS, 'openings'];

/** A value for each storey, such as a cache that two storeys would otherwise evict in turn. */
export const perStorey = <Value>(make: () => Value): ((storeyId: string) => Value) =>
  memoByName(PLAN_LIMITS.storeys, make);

function recordsOn(plan: Plan, list: SlicedList, storeyId: string): Sliced[] {
  if (plan.storeys.length < 2) return plan[list];
  if (list === 'openings') {
    const wallIds = new Set(recordsOn(plan, 'walls', storeyId).map(({ id }) => id));
    return plan.openings.filter(({ wall }) => wallIds.has(wall));
  }
  const records: Sliced[] = plan[list];
  const defaultId = defaultStorey(plan).id;
  return records.filter(({ storey = defaultId }) => storey === storeyId);
}

const atGround = memoByRecord((storey: Storey) => [{ ...storey, elevation: 0 }]);

function slice(plan: Plan, storey: Storey, keep: (list: SlicedList, records: Sliced[]) => Sliced[]): StoreyView {
  const slices = Object.fromEntries(
    SLICED_LISTS.map((list) => [list, keep(list, recordsOn(plan, list, storey.id))]),
  ) as Slices;
  return {
    ...plan,
    ...slices,
    storeys: plan.storeys.length ? atGround(storey) : plan.storeys,
    storey,
    building: plan,
    [IS_VIEW]: true,
  };
}

/** An edit on one storey leaves the lists of the others as they were, and with them all that is cached on those. */
const keepersOf = perStorey(() => new Map(SLICED_LISTS.map((list) => [list, keepWhileSameItems<Sliced>()])));

const viewsOf = memoByRecord((plan: Plan) =>
  memoByRecord((storey: Storey) =>
    slice(plan, storey, (list, records) =>
      plan.storeys.length < 2 ? records : (keepersOf(storey.id).get(list)?.(records) ?? records),
    ),
  ),
);

/** The storey with this id. Without one it is a view's own storey, or a plan's default one. */
export function storeyView(from: Plan, storeyId = isStoreyView(from) ? from.storey.id : undefined): StoreyView {
  const plan = wholePlan(from);
  const storey = storeyOf(plan, { storey: storeyId });
  return isDraft(plan) ? slice(plan, storey, (_, records) => records) : viewsOf(plan)(storey);
}

/** From the lowest up. */
export function storeyViews(from: Plan): StoreyView[] {
  const plan = wholePlan(from);
  return storeysOf(plan).map(({ id }) => storeyView(plan, id));
}

const sameItems = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a === b || (a.length === b.length && a.every((item, i) => item === b[i]));

/** A storey's changed records among those of the others. What was there keeps its place in the list. */
function merged(all: Sliced[], before: Sliced[], after: Sliced[], storeyId: string | undefined): Sliced[] {
  const [old, fresh] = [byId(before), byId(after)];
  const stamped = (record: Sliced): Sliced =>
    storeyId === undefined || record.storey === storeyId ? record : { ...record, storey: storeyId };
  const kept = all.flatMap((record) => {
    const now = old.has(record.id) ? fresh.get(record.id) : record;
    return now === record ? record : now ? stamped(now) : [];
  });
  return [...kept, ...after.filter(({ id }) => !old.has(id)).map(stamped)];
}

/** The fields of the whole plan that differ from `view.building`, for a view that was edited or copied with changes. */
function changedFields(view: StoreyView): Partial<Plan> {
  const { building, storey, storeys: _storeys, [IS_VIEW]: _isView, ...fields } = view;
  const changes: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(fields)) {
    const list = SLICED_LISTS.find((name) => name === key);
    if (value === Reflect.get(building, key)) continue;
    if (!list || building.storeys.length < 2) changes[key] = value;
    else {
      const before = recordsOn(building, list, storey.id);
      if (!sameItems(before, view[list]))
        changes[key] = merged(building[list], before, view[list], list === 'openings' ? undefined : storey.id);
    }
  }
  return changes;
}

function withChanges(view: StoreyView): Plan {
  const changes = changedFields(view);
  return Object.keys(changes).length ? { ...view.building, ...changes } : view.building;
}

const wholeOf = memoByRecord(withChanges);

/** The plan that a view is part of, with whatever the view has changed. A whole plan is returned as it is. */
export function wholePlan(plan: Plan): Plan {
  if (!isStoreyView(plan)) return plan;
  return isDraft(plan) || isDraft(plan.building) ? withChanges(plan) : wholeOf(plan);
}

/** An edit of one storey of a draft. The records that it adds are put on that storey. */
export function onStorey<Result>(
  draft: Plan,
  storeyId: string | undefined,
  edit: (view: StoreyView) => Result,
): Result {
  const view = slice(draft, storeyOf(draft, { storey: storeyId }), (_, records) => records);
  const result = edit(view);
  Object.assign(draft, changedFields(view));
  return result;
}
