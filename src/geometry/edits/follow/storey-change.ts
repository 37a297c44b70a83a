import { byId } from '../../../plan/lookup.ts';
import type { ListName, RecordOf } from '../../../plan/schema.ts';
import type { StoreyView } from '../../../plan/storey-view.ts';
import { add2, rotate2, sub2, type Vec2, type Xy } from '../../../plan/vector.ts';
import { tidyDeg } from '../../flush.ts';

/** One storey before and after an edit. Neither is a draft. */
export interface StoreyChange {
  before: StoreyView;
  after: StoreyView;
}

/** New values for some of a record's fields. */
export type Update = { [List in ListName]: { list: List; id: string; fields: Partial<RecordOf<List>> } }[ListName];

export const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** The records that were there before the edit and still are, each as it was and as it is. */
export function survivors<List extends ListName>(
  { before, after }: StoreyChange,
  list: List,
): [was: RecordOf<List>, is: RecordOf<List>][] {
  const now = byId<RecordOf<List>>(after[list]);
  const records: RecordOf<List>[] = before[list];
  return records.flatMap((was) => {
    const is = now.get(was.id);
    return is ? [[was, is]] : [];
  });
}

/** The records that the edit left where they were, by these fields. What it moved itself is not moved again. */
export const unmoved = <List extends ListName>(
  change: StoreyChange,
  list: List,
  ...fields: (keyof RecordOf<List>)[]
): RecordOf<List>[] =>
  survivors(change, list)
    .filter(([was, is]) => was === is || fields.every((field) => isSame(was[field], is[field])))
    .map(([, is]) => is);

/** A rigid motion on the floor plan: `from` goes to `to`, and all else turns about it. */
export interface Motion {
  from: Xy;
  to: Xy;
  turnDeg: number;
}

export const moved = ({ from, to, turnDeg }: Motion, point: Xy): Vec2 => add2(to, rotate2(sub2(point, from), turnDeg));

/** Rounding to the micrometre keeps repeated edits from filling the file with digits. */
export const tidy = <Point extends number[]>(point: Point): Point =>
  point.map((part) => Number(part.toFixed(6)) + 0) as Point;

export const turned = (rotation: number, byDeg: number): number =>
  Math.abs(tidyDeg(byDeg)) > 0 ? Number(((rotation + tidyDeg(byDeg)) % 360).toFixed(6)) : rotation;
