import { nameOf } from '../../plan/lookup.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import { counted } from '../../plan/text.ts';

/** A part of the plan format that a plan may hold, and that the lux leave out. */
export interface Omission {
  field: 'daylight' | 'rooflights' | 'obstacles' | 'mirror';
  text: string;
  refs: RecordRef[];
}

const FINISHED_LISTS = ['rooms', 'openings', 'droppedCeilings', 'stairs', 'furniture', 'models'] as const;

const isMirror = (field: unknown): boolean =>
  typeof field === 'object' && field !== null && Reflect.get(field, 'mirror') === true;

/** The schema keeps the fields that it does not know, which is how they are found. */
export function omissionsOf(plan: Plan): Omission[] {
  const countOf = (field: string): number => [Reflect.get(plan, field) ?? []].flat().length;
  const mirrors = FINISHED_LISTS.flatMap((list) =>
    plan[list]
      .filter((record) => Object.values(record).flat().some(isMirror))
      .map((record) => ({ list, id: record.id, name: nameOf(record) })),
  );
  const texts: [Omission['field'], string | 0][] = [
    [
      'daylight',
      countOf('daylight') &&
        'The plan has daylight, which is not calculated. Every figure is for the lamps alone, at night.',
    ],
    [
      'rooflights',
      countOf('rooflights') &&
        `The plan has ${counted(countOf('rooflights'), 'rooflight')}. Rooflights are not calculated: the ceiling counts as closed there.`,
    ],
    [
      'obstacles',
      countOf('obstacles') &&
        `The plan has ${counted(countOf('obstacles'), 'obstacle')} outside. Obstacles are not calculated: they neither block nor reflect light.`,
    ],
    [
      'mirror',
      mirrors.length &&
        `A mirror finish is not calculated as one, but as matt, so the lux near it can be off: ${mirrors.map(({ name }) => name).join(', ')}.`,
    ],
  ];
  return texts.flatMap(([field, text]) =>
    text ? { field, text, refs: field === 'mirror' ? mirrors.map(({ list, id }) => ({ list, id })) : [] } : [],
  );
}

/** A sentence for each thing in a plan that its figures leave out. Whatever prints the figures prints these too. */
export const notCalculated = (plan: Plan): string[] => omissionsOf(plan).map(({ text }) => text);
