import { buildGeometry } from '../../geometry/build.ts';
import { isMirrorLike, mirrorsOf, MOST_MIRRORS } from '../../geometry/mirrors.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';

/** A part of the plan format that a plan may hold, and that the lux leave out. */
export interface Omission {
  field: 'mirror';
  text: string;
  refs: RecordRef[];
}

export function omissionsOf(plan: Plan): Omission[] {
  const { surfaces } = buildGeometry(plan);
  const mirrors = new Set(mirrorsOf(surfaces));
  const matt = surfaces.filter((surface) => isMirrorLike(surface) && !mirrors.has(surface));
  const refs = [...new Map(matt.map(({ owner }) => [`${owner.list} ${owner.id}`, owner])).values()];
  const names = refs.flatMap(({ list, id }) =>
    plan[list].flatMap((record) => (record.id === id ? nameOf(record) : [])),
  );
  const text = `A mirror finish is calculated as matt on what is curved, on a window, and beyond the largest ${MOST_MIRRORS} faces, so the lux near it can be off: ${names.join(', ')}.`;
  return refs.length ? [{ field: 'mirror', text, refs }] : [];
}

/** A sentence for each thing in a plan that its figures leave out. Whatever prints the figures prints these too. */
export const notCalculated = (plan: Plan): string[] => omissionsOf(plan).map(({ text }) => text);
