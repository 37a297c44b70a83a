import { atom, computed, onMount } from 'nanostores';
import { allAreas, type Area, areaRef, areaRoom, piecesOf } from '../../advice/areas.ts';
import { judgeAll, judgedProbes, type Verdicts } from '../../advice/assess.ts';
import { judgeRoom } from '../../advice/room-verdict.ts';
import { endsOf } from '../../advice/stairs/flight.ts';
import type { StairsVerdict } from '../../advice/stairs/stairs-verdict.ts';
import type { JudgedRef, Verdict } from '../../advice/verdict.ts';
import { findRecord, roomAt, sameRef } from '../../plan/lookup.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { RecordRef } from '../../plan/schema.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { joinProbes, splitValues } from '../../solver/probes.ts';
import { editor, plan } from '../document.ts';
import { inquiry } from './inquiry.ts';
import { roomGrids, watchLux } from './lux.ts';
import { selection } from '../selection.ts';

const NO_VERDICTS: Verdicts = { areas: [], stairs: [] };

/** Follows the shown plan while anything listens, and keeps its last value until the next is known. */
const verdicts = atom(NO_VERDICTS);

onMount(verdicts, () => {
  const stopWatching = watchLux(
    (shown) => joinProbes(judgedProbes(shown)),
    (lux, _direct, solved) => verdicts.set(judgeAll(solved, splitValues(lux, judgedProbes(solved)))),
  );
  const stopListening = plan.listen(() => editor.origin === 'open' && verdicts.set(NO_VERDICTS));
  return () => {
    stopWatching();
    stopListening();
    verdicts.set(NO_VERDICTS);
  };
});

export interface JudgedArea {
  area: Area;
  /** Absent until the solver has one. */
  verdict: Verdict | undefined;
}

/** Every task area, level and upright, with its live verdict. */
export const judgedAreas = computed([plan, verdicts], (current, known): JudgedArea[] =>
  allAreas(current).map((area) => ({ area, verdict: known.areas.find(({ ref }) => sameRef(ref, areaRef(area))) })),
);

export interface JudgedStairs {
  stairs: Stairs;
  /** Absent until the solver has one. */
  verdict: StairsVerdict | undefined;
}

export const judgedRef = (judged: JudgedArea | JudgedStairs): JudgedRef =>
  'area' in judged ? areaRef(judged.area) : { list: 'stairs', id: judged.stairs.id };

/** Every flight of stairs, with its live verdict. */
export const judgedStairs = computed([plan, verdicts], (current, known): JudgedStairs[] =>
  current.stairs.map((stairs) => ({ stairs, verdict: known.stairs.find(({ ref }) => ref.id === stairs.id) })),
);

/** By room id. A room is absent until the solver has its light. */
export const roomVerdicts = computed(
  roomGrids,
  (grids) => new Map(grids.map(({ roomId, room, solved, lux }) => [roomId, judgeRoom(solved, room, lux)])),
);

/** The records that are selected or asked about, and the rooms that have a selected fixture. */
const focus = computed([plan, selection, inquiry], (current, selected, question) => {
  const refs = [...selected];
  if (question?.kind === 'suggest') refs.push(question.goal);
  if (question?.kind === 'stand') refs.push({ list: 'taskAreas', id: question.areaId });
  const fixtures = selected.flatMap(({ list, id }) => (list === 'fixtures' && findRecord(current, list, id)) || []);
  const rooms = new Set(
    fixtures.flatMap(({ storey, position }) => roomAt(storeyView(current, storey).rooms, position) ?? []),
  );
  return { refs, rooms };
});

/** The stairs that the user is working on: selected, asked about, or with an end in a room with a selected fixture. */
export const stairsInFocus = computed([plan, judgedStairs, focus], (current, flights, { refs, rooms }) =>
  flights.filter(
    ({ stairs }) =>
      refs.some(({ list, id }) => list === 'stairs' && id === stairs.id) ||
      (rooms.size > 0 && endsOf(current, stairs).some(({ room }) => room && rooms.has(room))),
  ),
);

/** The areas that the user is working on: selected, asked about, or in a room with a selected fixture. */
export const areasInFocus = computed([plan, judgedAreas, focus], (current, areas, { refs, rooms }) => {
  return areas.filter(({ area }) => {
    const room = rooms.size > 0 ? areaRoom(current, area) : undefined;
    const isMeant = (ref: RecordRef): boolean =>
      sameRef(ref, areaRef(area)) || (ref.list === 'furniture' && piecesOf(area).some(({ id }) => id === ref.id));
    return refs.some(isMeant) || (room && rooms.has(room));
  });
});
