import { refuseExcess } from '../../plan/bulk.ts';
import { circuitFor } from '../../plan/edits/fixtures.ts';
import { updateOpening } from '../../plan/edits/openings.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { groupBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { mostRecordsIn } from '../../plan/limits.ts';
import { findRecord, nameOf, newId, referredIn, refKey } from '../../plan/lookup.ts';
import { freeName } from '../../plan/names.ts';
import type { Storey } from '../../plan/records/storey.ts';
import type { ListName, Plan, RecordRef } from '../../plan/schema.ts';
import { isStoreyView, storeyView, type StoreyView } from '../../plan/storey-view.ts';
import { PLACED_LISTS, type PlacedList } from '../../plan/storeys.ts';
import { fillTags, highestTag } from '../../plan/tags.ts';
import { dot2, type Vec2 } from '../../plan/vector.ts';
import { pointOnWall } from '../../plan/wall-path.ts';
import { isMovable, shiftRecord } from './arrange.ts';
import { withRoomsFitted } from './fit-rooms.ts';
import { withFixedThings } from './fixed.ts';
import { keptInCeiling } from './follow/lights.ts';
import { cutStairwell } from './stairs.ts';
import { endsOnCeiling, withHeads } from './tracks.ts';

export const isCopyable = (plan: Plan, ref: RecordRef): boolean => isMovable(plan, ref) && ref.list !== 'underlays';

/** Through JSON, because a draft cannot be structured-cloned. */
function appendCopy<Item extends { id: string }>(plan: Plan, list: ListName, record: Item): Item {
  const copy = { ...(JSON.parse(JSON.stringify(record)) as Item), id: newId(record.id.split('-')[0]) };
  (plan[list] as { id: string }[]).push(copy);
  return copy;
}

const viewOf = (plan: Plan): StoreyView => (isStoreyView(plan) ? plan : storeyView(plan));

function copyOnce(plan: Plan, source: Plan, refs: readonly RecordRef[], shift: Vec2): RecordRef[] {
  const copyIds = new Map<string, string>();
  const copies = refs.flatMap(({ list, id }) => {
    const record = findRecord(source, list, id);
    const comesWithItsWall =
      record && 'wall' in record && refs.some((ref) => ref.list === 'walls' && ref.id === record.wall);
    if (!record || comesWithItsWall) return [];
    const copy = appendCopy(plan, list, record);
    copyIds.set(refKey({ list, id }), copy.id);
    shiftRecord(copy, shift);
    if ('tag' in copy && 'tag' in record)
      Object.assign(copy, keptInCeiling({ before: viewOf(source), after: viewOf(plan) }, record, copy), { tag: '' });
    if ('steps' in copy && isStoreyView(plan)) withFixedThings(plan, () => cutStairwell(plan, copy));
    if (list === 'walls') {
      for (const opening of source.openings.filter(({ wall }) => wall === id))
        appendCopy(plan, 'openings', opening).wall = copy.id;
    }
    if ('wall' in copy) {
      const wall = findRecord(plan, 'walls', copy.wall);
      if (wall)
        updateOpening(plan, copy.id, { offset: copy.offset + dot2(shift, pointOnWall(wall, copy.offset).direction) });
    }
    return [{ list, id: copy.id }];
  });
  const copyOf = (list: ListName, id: string | undefined): string | undefined =>
    id && copyIds.get(refKey({ list, id }));
  for (const ref of copies) {
    // An outlet feeds the original, unless it was copied too. A head stays on its track, where that is on this storey.
    for (const { id, outlet } of referredIn(plan, 'tracks', ref))
      updateRecord(plan, 'tracks', id, { outlet: copyOf('outlets', outlet) });
    for (const { id, outlet, track } of referredIn(plan, 'fixtures', ref).filter(
      (fixture) => fixture.outlet ?? fixture.track,
    ))
      updateRecord(plan, 'fixtures', id, {
        outlet: copyOf('outlets', outlet),
        track: copyOf('tracks', track) ?? findRecord(plan, 'tracks', track)?.id,
      });
    for (const track of referredIn(plan, 'tracks', ref))
      Object.assign(track, endsOnCeiling(viewOf(plan), track, viewOf(source), shift));
  }
  return copies;
}

const REFUSAL = 'Nothing was copied';

/**
 * Adds a copy of the records at each shift, and returns the copies. Copied fixtures get tags of their own.
 * The records are those of `source`, which may be another storey.
 * Throws an `InputError` rather than make a plan whose file would not open.
 */
export function copyRecords(
  plan: Plan,
  refs: readonly RecordRef[],
  shifts: readonly Vec2[],
  source = plan,
): RecordRef[] {
  // An opening cannot leave its wall's storey without that wall.
  const copyable = withHeads(source, refs).filter(
    (ref) => isCopyable(source, ref) && (ref.list !== 'openings' || source === plan),
  );
  for (const [list, { length }] of groupBy(copyable, (ref) => ref.list)) {
    if (plan[list].length + length * shifts.length > mostRecordsIn(list))
      throw new InputError(REFUSAL, `a plan holds at most ${mostRecordsIn(list)}`, list);
  }
  const copyAll = (): RecordRef[] => {
    const copies = shifts.flatMap((shift) => copyOnce(plan, source, copyable, shift));
    refuseExcess(plan, REFUSAL);
    return copies;
  };
  const copies = copyable.some((ref) => ref.list === 'walls') ? withRoomsFitted(plan, copyAll) : copyAll();
  fillTags(plan.fixtures, highestTag(plan));
  return copies;
}

/** Copies records to the same place on another storey. A light that hung from the ceiling hangs from the one there. */
export function pasteFrom(view: StoreyView, source: StoreyView, refs: readonly RecordRef[]): RecordRef[] {
  const copies = copyRecords(view, refs, [[0, 0]], source);
  for (const fixture of copies.flatMap((ref) => referredIn(view, 'fixtures', ref))) {
    const { position, luminaire } = fixture;

    if (fixture.circuit)
      fixture.circuit = circuitFor(
        { ...view, fixtures: view.fixtures.filter((other) => other.circuit !== fixture.circuit) },
        luminaire,
        position,
      );
  }
  return copies;
}

/** Stairs and voids belong between two storeys, and notes and drawings to one. */
const LEFT_BEHIND: PlacedList[] = ['stairs', 'voids', 'rooflights', 'markers', 'views', 'meters', 'underlays'];

/** Copies what is on a storey to an empty one of a whole plan. Its lights get circuits of their own. */
export function copyContents(plan: Plan, source: StoreyView, storey: Storey): void {
  const copies = new Map<string, string>();
  const copy = <Item extends { id: string }>(list: ListName, record: Item, fields: object): void => {
    if (plan[list].length >= mostRecordsIn(list))
      throw new InputError(REFUSAL, `a plan holds at most ${mostRecordsIn(list)}`, list);
    copies.set(refKey({ list, id: record.id }), Object.assign(appendCopy(plan, list, record), fields).id);
  };
  const copyOf = (list: ListName, id: string): string => copies.get(refKey({ list, id })) ?? id;

  for (const circuit of plan.circuits.filter(({ id }) => source.fixtures.some((fixture) => fixture.circuit === id)))
    copy('circuits', circuit, { name: freeName(nameOf(circuit), plan.circuits) });
  for (const list of PLACED_LISTS.filter((name) => !LEFT_BEHIND.includes(name)))
    for (const record of source[list]) copy(list, record, { storey: storey.id });
  for (const opening of source.openings) copy('openings', opening, { wall: copyOf('walls', opening.wall) });

  const { rooms, fixtures, tracks, switches } = storeyView(plan, storey.id);
  for (const room of rooms) if (room.model) room.model = copyOf('models', room.model);
  for (const fixture of fixtures) if (fixture.circuit) fixture.circuit = copyOf('circuits', fixture.circuit);
  for (const fixture of fixtures) if (fixture.track) fixture.track = copyOf('tracks', fixture.track);
  for (const fed of [...fixtures, ...tracks]) if (fed.outlet) fed.outlet = copyOf('outlets', fed.outlet);
  for (const part of switches.flatMap((control) => [control, ...(control.gangs ?? [])]))
    part.circuits = part.circuits.map((id) => copyOf('circuits', id));
  for (const { circuits } of plan.scenes)
    circuits.push(
      ...circuits.flatMap((level) =>
        copyOf('circuits', level.id) === level.id ? [] : { ...level, id: copyOf('circuits', level.id) },
      ),
    );
  fillTags(plan.fixtures, highestTag(plan));
  refuseExcess(plan, REFUSAL);
}

/** The shifts that repeat something in a row or a grid; the original is the first of it. */
export function gridShifts(counts: Vec2, spacing: Vec2): Vec2[] {
  const shifts = Array.from({ length: counts[0] * counts[1] }, (_, i): Vec2 => [
    (i % counts[0]) * spacing[0],
    Math.floor(i / counts[0]) * spacing[1],
  ]);
  return shifts.slice(1);
}
