import { nameOf } from '../../plan/lookup.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';

const FINISHED_LISTS = ['rooms', 'openings', 'droppedCeilings', 'stairs', 'furniture', 'models'] as const;

/** A part of the plan format that a plan may hold, and that the lux leave out. */
export interface Omission {
  field: 'mirror';
  text: string;
  refs: RecordRef[];
}

const isMirror = (field: unknown): boolean =>
  typeof field === 'object' && field !== null && Reflect.get(field, 'mirror') === true;

/** The schema keeps the fields that it does not know, which is how they are found. */
export function omissionsOf(plan: Plan): Omission[] {
  const mirrors = FINISHED_LISTS.flatMap((list) =>
    plan[list]
      .filter((record) => Object.values(record).flat().some(isMirror))
      .map((record) => ({ list, id: record.id, name: nameOf(record) })),
  );
  const text = `A mirror finish is not calculated as one, but as matt, so the lux near it can be off: ${mirrors.map(({ name }) => name).join(', ')}.`;
  return mirrors.length ? [{ field: 'mirror', text, refs: mirrors.map(({ list, id }) => ({ list, id })) }] : [];
}

/** A sentence for each thing in a plan that its figures leave out. Whatever prints the figures prints these too. */
export const notCalculated = (plan: Plan): string[] => omissionsOf(plan).map(({ text }) => text);
