import { refuseExcess } from '../../plan/bulk.ts';
import { updateOpening } from '../../plan/edits/openings.ts';
import { groupBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { mostRecordsIn } from '../../plan/limits.ts';
import { findRecord, newId } from '../../plan/lookup.ts';
import type { ListName, Plan, RecordRef } from '../../plan/schema.ts';
import { fillTags, highestTag } from '../../plan/tags.ts';
import { dot2, type Vec2 } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import { isMovable, shiftRecord } from './arrange.ts';
import { withRoomsFitted } from './fit-rooms.ts';

export const isCopyable = (plan: Plan, ref: RecordRef): boolean => isMovable(plan, ref) && ref.list !== 'underlays';

/** Through JSON, because a draft cannot be structured-cloned. */
function appendCopy<Item extends { id: string }>(plan: Plan, list: ListName, record: Item): Item {
  const copy = { ...(JSON.parse(JSON.stringify(record)) as Item), id: newId(record.id.split('-')[0]) };
  (plan[list] as { id: string }[]).push(copy);
  return copy;
}

function copyOnce(plan: Plan, refs: readonly RecordRef[], shift: Vec2): RecordRef[] {
  return refs.flatMap(({ list, id }) => {
    const record = findRecord(plan, list, id);
    const comesWithItsWall =
      record && 'wall' in record && refs.some((ref) => ref.list === 'walls' && ref.id === record.wall);
    if (!record || comesWithItsWall) return [];
    const copy = appendCopy(plan, list, record);
    shiftRecord(copy, shift);
    if (list === 'walls') {
      for (const opening of plan.openings.filter(({ wall }) => wall === id))
        appendCopy(plan, 'openings', opening).wall = copy.id;
    }
    if ('wall' in copy) {
      const wall = findRecord(plan, 'walls', copy.wall);
      if (wall)
        updateOpening(plan, copy.id, { offset: copy.offset + dot2(shift, pointOnWall(wall, copy.offset).direction) });
    }
    return [{ list, id: copy.id }];
  });
}

const REFUSAL = 'Nothing was copied';

/**
 * Adds a copy of the records at each shift, and returns the copies. Copied fixtures get tags of their own.
 * Throws an `InputError` rather than make a plan whose file would not open.
 */
export function copyRecords(plan: Plan, refs: readonly RecordRef[], shifts: readonly Vec2[]): RecordRef[] {
  const copyable = refs.filter((ref) => isCopyable(plan, ref));
  for (const [list, { length }] of groupBy(copyable, (ref) => ref.list)) {
    if (plan[list].length + length * shifts.length > mostRecordsIn(list))
      throw new InputError(REFUSAL, `a plan holds at most ${mostRecordsIn(list)}`, list);
  }
  const copyAll = (): RecordRef[] => {
    const copies = shifts.flatMap((shift) => copyOnce(plan, copyable, shift));
    refuseExcess(plan, REFUSAL);
    return copies;
  };
  const copies = copyable.some((ref) => ref.list === 'walls') ? withRoomsFitted(plan, copyAll) : copyAll();
  fillTags(plan.fixtures, highestTag(plan));
  return copies;
}

/** The shifts that repeat something in a row or a grid; the original is the first of it. */
export function gridShifts(counts: Vec2, spacing: Vec2): Vec2[] {
  const shifts = Array.from({ length: counts[0] * counts[1] }, (_, i): Vec2 => [
    (i % counts[0]) * spacing[0],
    Math.floor(i / counts[0]) * spacing[1],
  ]);
  return shifts.slice(1);
}
