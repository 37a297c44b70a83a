import { leastBy } from './group.ts';
import { containsPoint, distanceToOutline } from './polygon.ts';
import type { Room } from './records/room.ts';
import type { ListName, Plan, RecordOf, RecordRef } from './schema.ts';
import type { Xy } from './vector.ts';

export function findRecord<List extends ListName>(
  plan: Plan,
  list: List,
  id: string | undefined,
): RecordOf<List> | undefined {
  const records: RecordOf<List>[] = plan[list];
  return records.find((record) => record.id === id);
}

export const byId = <Item extends { id: string }>(records: readonly Item[]): Map<string, Item> =>
  new Map(records.map((record) => [record.id, record]));

export const sameRef = (a: RecordRef, b: RecordRef): boolean => a.list === b.list && a.id === b.id;

/** Ids are unique only within a list. */
export const refKey = ({ list, id }: RecordRef): string => `${list}/${id}`;

/** The record that `ref` names, if it is of this list: one or none. */
export function referredIn<List extends ListName>(plan: Plan, list: List, ref: RecordRef): RecordOf<List>[] {
  const record = list === ref.list ? findRecord(plan, list, ref.id) : undefined;
  return record ? [record] : [];
}

/** Names are optional in a plan file. */
export const nameOf = (record: { id: string; name?: string }): string => record.name || record.id;

/** Random rather than counted, so that two linked devices never make the same one. */
export function newId(prefix: string): string {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return `${prefix}-${(high * 256 + (low & 255)).toString(36)}`;
}

/** Any list of rooms is this, except a whole plan's, in which a place on the floor plan may lie in several. */
export interface OfOneStorey {
  spansStoreys?: false;
}

/** The room that holds a point, or else the nearest within `reachM`, as with a light on its wall. */
export function roomAt(rooms: readonly Room[] & OfOneStorey, point: Xy, reachM = 0.02): Room | undefined {
  const holding = rooms.find((room) => containsPoint(room.outline, point));
  if (holding) return holding;
  const awayM = (room: Room): number => distanceToOutline(room.outline, point);
  const near = rooms.filter((room) => awayM(room) <= reachM);
  return near.length ? leastBy(near, awayM) : undefined;
}
