import { type Differences, SAME_SURFACE_M, type WallDifference } from '../../geometry/alignment/differences.ts';
import { disagreementM, type Fit } from '../../geometry/alignment/fit.ts';
import { realInPlan } from '../../geometry/alignment/real-room.ts';
import type { Ray } from '../../geometry/raycast.ts';
import { memoLatest } from '../../plan/memo.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { add3, distance3 } from '../../plan/vector.ts';
import type { SiteMark } from '../../report/site-marks.ts';
import { editor, plan } from '../../workspace/document.ts';
import { building } from '../../workspace/home.ts';
import { DOUBTFUL_M } from '../../workspace/passthrough/cards.ts';
import { LiningUp } from '../../workspace/passthrough/lining-up.ts';
import { markAlong } from '../../workspace/passthrough/marks.ts';
import { isSelected } from '../../workspace/selection.ts';
import { pointingTool } from '../../workspace/tools/vr-tools.ts';
import { viewerRoomId } from '../../workspace/view/exposure.ts';
import { viewpoint } from '../../workspace/view/view.ts';
import { storeyUnderfoot } from '../../workspace/walking/standing.ts';
import { Overlay } from './overlay.ts';

/** A head is never still. Less movement than this is not news to a linked desktop. */
const VIEWPOINT_STEP_M = 0.02;
/** The eyes of someone who kneels, stands or is up a ladder are between this and a storey above their floor. */
const LOWEST_EYE_M = 0.5;
/** The walls in sight are compared again after a step of this length. */
const COMPARED_STEP_M = 0.5;

export interface Shown {
  /** The mark that is pointed at, or else the one that is selected. */
  focus?: SiteMark;
  differences?: Differences;
  /** Those that are pointed out. */
  walls: WallDifference[];
}

/** Chooses what the overlay shows of the plan at each step of lining up, as the wearer walks. */
export class PlanOnRoom {
  private readonly realInPlan = memoLatest(realInPlan);
  private readonly compare = memoLatest((...[fit, storeyId]: [Fit, string, ...causes: unknown[]]) =>
    this.lining.differencesWith({ fit, storeyId }),
  );
  /** Once the plan is accepted, only a wall that disagrees with it is still pointed out. */
  private readonly pointedOut = memoLatest((differences: Differences | undefined, isAccepted: boolean) =>
    (differences?.walls ?? []).filter(({ worst }) => !isAccepted || !worst || Math.abs(worst.gapM) > DOUBTFUL_M),
  );

  constructor(
    private readonly overlay: Overlay,
    private readonly lining: LiningUp,
  ) {}

  /** `drawn` is the fit of this frame, which is one behind a new match. With no `hands`, the middle of the view points. */
  show(head: Ray, drawn: Fit, hands: { pointed: SiteMark | undefined } | undefined): Shown {
    const { overlay } = this;
    const { step, scan, eye, match } = this.lining;
    const laid = match && disagreementM(match.fit, drawn, eye) < SAME_SURFACE_M ? match : undefined;
    const isAccepted = laid !== undefined && step.kind === 'marks';
    if (laid) standAt(head);
    const storeyId = isAccepted ? storeyUnderfoot(plan.get(), head.origin[2] - LOWEST_EYE_M).id : laid?.storeyId;
    const place = eye.map((metres) => Math.round(metres / COMPARED_STEP_M));
    const differences = laid && this.compare(laid.fit, storeyId ?? laid.storeyId, scan, building.get(), ...place);
    const walls = this.pointedOut(differences, isAccepted);

    overlay.showMarks(isAccepted ? head.origin : undefined, this.realInPlan(scan, drawn));
    overlay.showOutline(laid && storeyView(plan.get(), storeyId), viewerRoomId.get());
    overlay.showDifferences(walls);
    const focus = this.focus(head, hands);
    overlay.showFocus(focus);
    return { focus, differences, walls };
  }

  private focus(head: Ray, hands: { pointed: SiteMark | undefined } | undefined): SiteMark | undefined {
    const { marks } = this.overlay;
    const selected = marks.find(({ ref }) => isSelected.get()(ref));
    if (editor.inGesture.get() || pointingTool.get()) return selected;
    return hands ? (marks.find(({ key }) => key === hands.pointed?.key) ?? selected) : markAlong(head, marks);
  }
}

function standAt({ origin: eye, direction }: Ray): void {
  const [known, target] = [viewpoint.get(), add3(eye, direction)];
  if (Math.max(distance3(eye, known.eye), distance3(target, known.target)) > VIEWPOINT_STEP_M)
    viewpoint.set({ eye, target });
}
