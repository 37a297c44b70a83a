import { atom, computed } from 'nanostores';
import { findRecord, sameRef } from '../plan/lookup.ts';
import type { RecordRef } from '../plan/schema.ts';
import { storeyOfRef } from '../plan/storeys.ts';
import { editor, plan } from './document.ts';
import { showStorey, storeyId } from './storey.ts';

export const selection = atom<RecordRef[]>([]);

export const selectedFixtureIds = computed(selection, (refs) =>
  refs.filter((ref) => ref.list === 'fixtures').map((ref) => ref.id),
);

export const isSelected = computed(selection, (refs) => (ref: RecordRef) => refs.some((other) => sameRef(other, ref)));

export const select = (...refs: RecordRef[]): void => selection.set(refs);

export function toggleSelected(ref: RecordRef): void {
  const others = selection.get().filter((other) => !sameRef(other, ref));
  selection.set(others.length < selection.get().length ? others : [...others, ref]);
}

plan.listen((current) => {
  const present = selection.get().filter((ref) => editor.origin !== 'open' && findRecord(current, ref.list, ref.id));
  if (present.length < selection.get().length) selection.set(present);
});

// The selection is always on the active storey, so that tools and panels can take its coordinates as they are.
selection.listen((refs) => {
  const storeys = refs.flatMap((ref) => storeyOfRef(plan.get(), ref) ?? []);
  if (storeys.length && storeys.every(({ id }) => id !== storeyId.get())) showStorey(storeys[0].id);
  else keepTo(storeyId.get());
});

storeyId.listen(keepTo);

function keepTo(id: string): void {
  const here = selection.get().filter((ref) => (storeyOfRef(plan.get(), ref)?.id ?? id) === id);
  if (here.length < selection.get().length) selection.set(here);
}
