import { atom, computed, onMount } from 'nanostores';
import { allAreas, areaRef, areaRoom, type Area } from '../../advice/areas.ts';
import { areaProbes, judgeAreas } from '../../advice/assess.ts';
import type { Verdict } from '../../advice/verdict.ts';
import { findRecord, roomAt, sameRef } from '../../plan/lookup.ts';
import { editor, plan } from '../document.ts';
import { inquiry } from './inquiry.ts';
import { watchLux } from './lux.ts';
import { selection } from '../selection.ts';

/** Follows the shown plan while anything listens, and keeps its last value until the next is known. */
const verdicts = atom<Verdict[]>([]);

onMount(verdicts, () => {
  const stopWatching = watchLux(areaProbes, (lux, _direct, solved) => verdicts.set(judgeAreas(solved, lux)));
  const stopListening = plan.listen(() => editor.origin === 'open' && verdicts.set([]));
  return () => {
    stopWatching();
    stopListening();
    verdicts.set([]);
  };
});

export interface JudgedArea {
  area: Area;
  /** Absent until the solver has one. */
  verdict: Verdict | undefined;
}

/** Every task area, level and upright, with its live verdict. */
export const judgedAreas = computed([plan, verdicts], (current, known): JudgedArea[] =>
  allAreas(current).map((area) => ({ area, verdict: known.find(({ ref }) => sameRef(ref, areaRef(area))) })),
);

/** The areas that the user is working on: selected, asked about, or in a room with a selected fixture. */
export const areasInFocus = computed([plan, judgedAreas, selection, inquiry], (current, areas, selected, question) => {
  const refs = [...selected];
  if (question?.kind === 'suggest') refs.push(question.goal);
  if (question?.kind === 'stand') refs.push({ list: 'taskAreas', id: question.areaId });
  const fixtures = selected.flatMap(({ list, id }) => (list === 'fixtures' && findRecord(current, list, id)) || []);
  const rooms = new Set(fixtures.flatMap(({ position }) => roomAt(current.rooms, position) ?? []));
  return areas.filter(({ area }) => {
    const room = rooms.size > 0 ? areaRoom(current, area) : undefined;
    return refs.some((ref) => sameRef(ref, areaRef(area))) || (room && rooms.has(room));
  });
});
