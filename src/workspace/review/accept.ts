import { glazingNotes } from '../../import/recognise/glass-doors.ts';
import { endsOf } from '../../import/recognise/segments.ts';
import { DEFAULT_HEIGHT_M } from '../../geometry/shell/shell.ts';
import { addUnderlay, FADED } from '../../import/drawings/underlays.ts';
import { addFound } from '../../import/recognise/add-found.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import { emptyPlan, type Plan } from '../../plan/schema.ts';
import { formatLength } from '../../plan/units.ts';
import { atHeight, distance2, lerp2, scale2, sub2 } from '../../plan/vector.ts';
import { editor } from '../document.ts';
import { tell } from '../plans/imported.ts';
import { openAsNewPlan } from '../plans/persistence.ts';
import { editStorey } from '../storey.ts';
import { cameraRequest, viewMode } from '../view/view.ts';
import type { FlatSource } from './recognise-worker.ts';
import { type Draft } from './review.ts';
import { foundIn } from './found-review.ts';

/** Adds the reviewed home, with its drawing under it, to a new plan or to the storey that is shown. */
export async function acceptReview({ underlay }: FlatSource, draft: Draft, inNewPlan: boolean): Promise<void> {
  const { metresPerUnit, scaleDoubt } = draft;
  const add = (plan: Plan): void => {
    addUnderlay(plan, { ...underlay, metresPerUnit, opacity: FADED, unscaled: scaleDoubt ? true : undefined });
    addFound(plan, foundIn(draft), underlay.kind === 'picture' ? 'picture' : undefined);
  };
  if (inNewPlan) {
    const plan = { ...emptyPlan(underlay.name), units: editor.plan.get().units };
    add(plan);
    await openAsNewPlan(plan);
  } else editStorey(`Add ${underlay.name}`, add);

  viewMode.set('plan');
  const { min, max } = polygonBounds(foundIn(draft).walls.flatMap(endsOf));
  cameraRequest.set({
    kind: 'show',
    place: {
      centre: atHeight(lerp2(min, max, 0.5), 0),
      radiusM: distance2(min, max) / 2,
      halfSizeM: scale2(sub2(max, min), 0.5),
    },
  });
  const heights = `Ceilings were made ${formatLength(DEFAULT_HEIGHT_M, editor.plan.get().units)} high. Select a room to change its own.`;
  const onSite = underlay.kind === 'picture' ? 'The dimensions come from a picture: check them on site.' : '';
  tell({
    tone: scaleDoubt ? 'warning' : 'info',
    text: [scaleDoubt, onSite, heights, ...glazingNotes(foundIn(draft))].filter(Boolean).join(' '),
  });
}
