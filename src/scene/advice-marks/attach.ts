import { findLevelArea } from '../../advice/areas.ts';
import { mayBeLetIn } from '../../advice/checks/in-ceiling.ts';
import { installedFixtures } from '../../advice/installed.ts';
import { surfaceInBuilding } from '../../geometry/build.ts';
import { referredIn, refKey } from '../../plan/lookup.ts';
import type { Room } from '../../plan/records/room.ts';
import type { ListName, Plan, RecordRef } from '../../plan/schema.ts';
import { storeyView, type StoreyView } from '../../plan/storey-view.ts';
import { storeysOf, type Placed } from '../../plan/storeys.ts';
import { computed } from 'nanostores';
import { shownPlan } from '../../workspace/document.ts';
import { inquiry, pointAnswer, standAnswer } from '../../workspace/light/inquiry.ts';
import { roomLux } from '../../workspace/light/lux.ts';
import { refining } from '../../workspace/status.ts';
import { advanceFade } from '../../workspace/scenes.ts';
import { selection } from '../../workspace/selection.ts';
import { suggestion } from '../../workspace/light/suggestion.ts';
import { areasInFocus, stairsInFocus } from '../../workspace/light/verdicts.ts';
import { hiddenStoreyIds } from '../../workspace/view/cutaway.ts';
import { inVr, viewMode } from '../../workspace/view/view.ts';
import { UnlitMesh, type Tinted } from '../home/unlit-mesh.ts';
import type { Stage } from '../stage.ts';
import {
  areaMarks,
  joistMarks,
  keepOutMarks,
  personMarks,
  pointMarks,
  proposalMarks,
  stairsMarks,
  trackMarks,
} from './overlay-marks.ts';
import { looksOtherwise, outletMarks, switchMarks } from './switch-marks.ts';

const NONE: Tinted[] = [];

/** Takes marks from the space of a record's storey to the building's. There are none while that storey is hidden. */
const onStoreyOf = computed(
  [shownPlan, hiddenStoreyIds],
  (plan, hidden) =>
    (record: Placed, marksOf: (view: StoreyView) => Tinted[]): Tinted[] => {
      const view = storeyView(plan, record.storey);
      if (hidden.includes(view.storey.id)) return NONE;
      const marks = marksOf(view);
      return view.storey.elevation
        ? marks.map((mark) => ({ ...mark, surface: surfaceInBuilding(mark.surface, view.storey) }))
        : marks;
    },
);

/** The rooms with joists that are selected, or in which a light that could hit one is. */
function roomsInHand(plan: Plan, selected: readonly RecordRef[]): Room[] {
  if (!plan.rooms.some(({ joists }) => joists)) return [];
  const keys = new Set(selected.map(refKey));
  const lit = installedFixtures(plan).filter(
    (item) => keys.has(refKey({ list: 'fixtures', id: item.fixture.id })) && mayBeLetIn(item),
  );
  return plan.rooms.filter(
    (room) =>
      room.joists && (keys.has(refKey({ list: 'rooms', id: room.id })) || lit.some((item) => item.room === room)),
  );
}

const overlay = computed(
  [
    shownPlan,
    onStoreyOf,
    selection,
    areasInFocus,
    stairsInFocus,
    inquiry,
    pointAnswer,
    standAnswer,
    suggestion,
    viewMode,
    inVr,
  ],
  (plan, place, selected, areas, flights, question, light, shadow, found, view, immersed): Tinted[] => {
    // The Plan view draws its own.
    if (view === 'plan' && !immersed) return NONE;
    const proposal = typeof found === 'object' ? found.proposal : undefined;
    const zones = plan.keepOuts.filter(
      ({ id }) => proposal || selected.some((ref) => ref.id === id || ref.list === 'fixtures'),
    );
    const standing = question?.kind === 'stand' ? question : undefined;
    const stoodAt = standing && findLevelArea(plan, standing.areaId);
    const marks = [
      ...areas.flatMap((judged) =>
        place(judged.area, () => areaMarks(standing ? { ...judged, verdict: undefined } : judged)),
      ),
      ...flights.flatMap((judged) => place(judged.stairs, () => stairsMarks(judged))),
      ...roomsInHand(plan, selected).flatMap((room) => place(room, () => joistMarks(room))),
      ...selected
        .flatMap((ref) => referredIn(plan, 'tracks', ref))
        .flatMap((track) => place(track, () => trackMarks(track))),
      ...zones.flatMap((zone) => place(zone, (storey) => keepOutMarks(storey, zone))),
      ...(standing && stoodAt ? place(stoodAt, () => personMarks(standing.person, shadow)) : []),
      // It is on the active storey, and ends when another is shown.
      ...(question?.kind === 'point' ? pointMarks(plan, question.point, light) : []),
      ...(proposal?.fixtures ?? []).flatMap((pose) => place(pose, () => proposalMarks(pose))),
    ];
    return marks.length ? marks : NONE;
  },
);

const plates = computed([shownPlan, onStoreyOf, roomLux, selection], (plan, place, lux, selected) => {
  const idsIn = (name: ListName): string[] => selected.flatMap(({ list, id }) => (list === name ? id : []));
  const marks = storeysOf(plan).flatMap(({ id }) =>
    place({ storey: id }, (view) => [
      ...switchMarks(view, lux, idsIn('switches')),
      ...outletMarks(view, lux, idsIn('outlets')),
    ]),
  );
  return marks.length ? marks : NONE;
});

const isPictureComing = (): boolean => 'picture' in refining.get();

/** Draws the switches, and whatever advice is being looked at: one draw call each. */
export function attachAdviceMarks(stage: Stage): void {
  const [switches, advice] = ['switches', 'advice-overlay'].map((name) => new UnlitMesh(name, stage.scene));
  overlay.subscribe((items, before) => {
    advice.show(items);
    if (before ?? items.length) stage.requestFrame();
  });

  // The lux come in three ever better passes, and on a slow machine each frame would hold up the bake.
  let drawn = { lux: new Map() as ReturnType<typeof roomLux.get>, place: onStoreyOf.get(), selected: selection.get() };
  stage.scene.onAfterRenderObservable.add(
    () => (drawn = { lux: roomLux.get(), place: onStoreyOf.get(), selected: selection.get() }),
  );
  plates.subscribe((items, before) => {
    switches.show(items);
    if (!before && !items.length) return;
    const isEdited = drawn.place !== onStoreyOf.get() || drawn.selected !== selection.get();
    if (isEdited || (!isPictureComing() && looksOtherwise(drawn.lux, roomLux.get()))) stage.requestFrame();
  });
  stage.engine.onBeginFrameObservable.add(advanceFade);
}
