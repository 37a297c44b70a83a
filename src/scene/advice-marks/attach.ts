import { computed } from 'nanostores';
import { shownPlan } from '../../workspace/document.ts';
import { inquiry, pointAnswer, standAnswer } from '../../workspace/light/inquiry.ts';
import { roomLux } from '../../workspace/light/lux.ts';
import { advanceFade } from '../../workspace/scenes.ts';
import { selection } from '../../workspace/selection.ts';
import { suggestion } from '../../workspace/light/suggestion.ts';
import { areasInFocus } from '../../workspace/light/verdicts.ts';
import { inVr, viewMode } from '../../workspace/view/view.ts';
import { UnlitMesh, type Tinted } from '../home/unlit-mesh.ts';
import type { Stage } from '../stage.ts';
import { areaMarks, keepOutMarks, personMarks, pointMarks, proposalMarks } from './overlay-marks.ts';
import { switchMarks } from './switch-marks.ts';

const NONE: Tinted[] = [];

const overlay = computed(
  [shownPlan, selection, areasInFocus, inquiry, pointAnswer, standAnswer, suggestion, viewMode, inVr],
  (plan, selected, areas, question, light, shadow, found, view, immersed): Tinted[] => {
    // The Plan view draws its own.
    if (view === 'plan' && !immersed) return NONE;
    const proposal = typeof found === 'object' ? found.proposal : undefined;
    const zones = plan.keepOuts.filter(
      ({ id }) => proposal || selected.some((ref) => ref.id === id || ref.list === 'fixtures'),
    );
    const marks = [
      ...areas.flatMap((judged) => areaMarks(question?.kind === 'stand' ? { ...judged, verdict: undefined } : judged)),
      ...zones.flatMap((zone) => keepOutMarks(plan, zone)),
      ...(question?.kind === 'stand' ? personMarks(question.person, shadow) : []),
      ...(question?.kind === 'point' ? pointMarks(plan, question.point, light) : []),
      ...(proposal ? proposalMarks(proposal) : []),
    ];
    return marks.length ? marks : NONE;
  },
);

const plates = computed([shownPlan, roomLux, selection], (plan, lux, selected) =>
  plan.switches.length
    ? switchMarks(
        plan,
        lux,
        selected.flatMap(({ list, id }) => (list === 'switches' ? id : [])),
      )
    : NONE,
);

/** Draws the switches, and whatever advice is being looked at: one draw call each. */
export function attachAdviceMarks(stage: Stage): void {
  for (const [name, marks] of [
    ['switches', plates],
    ['advice-overlay', overlay],
  ] as const) {
    const mesh = new UnlitMesh(name, stage.scene);
    marks.subscribe((items) => {
      mesh.show(items);
      stage.requestFrame();
    });
  }
  stage.engine.onBeginFrameObservable.add(advanceFade);
}
