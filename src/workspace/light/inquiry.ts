import { atom } from 'nanostores';
import { findArea, findLevelArea } from '../../advice/areas.ts';
import { lightAtPoint, type LightAtPoint } from '../../advice/contributions.ts';
import { type Glare, glareFor } from '../../advice/glare/glare.ts';
import { EYE_HEIGHT_M, viewerAt } from '../../advice/glare/viewers.ts';
import { ownShadow, type OwnShadow, type Person } from '../../advice/own-shadow.ts';
import type { Sample } from '../../advice/samples.ts';
import type { GoalRef } from '../../advice/design/goal.ts';
import { findRecord } from '../../plan/lookup.ts';
import { raised } from '../../plan/storeys.ts';
import type { Vec3 } from '../../plan/vector.ts';
import { editor, plan, shownPlan } from '../document.ts';
import { notifyError } from '../notices.ts';
import { pagePool } from './solver-pool.ts';

/** A question that the user has put to the light. There is one at a time, and its answer follows every edit. */
export type Inquiry =
  // In building space.
  | { kind: 'point'; point: Sample }
  // On the floor, in building space.
  | { kind: 'glare'; feet: Vec3; posture: 'sitting' | 'standing' }
  | { kind: 'stand'; areaId: string; person: Person }
  // Until the user has chosen a luminaire, what suits the place is mixed from the catalogue.
  | { kind: 'suggest'; goal: GoalRef; luminaireId?: string };

export const inquiry = atom<Inquiry | null>(null);
export const endInquiry = (): void => inquiry.set(null);

/** Each keeps its last value until the next is known. */
export const pointAnswer = atom<LightAtPoint | null>(null);
export const glareAnswer = atom<Glare | null>(null);
export const standAnswer = atom<OwnShadow | null>(null);

async function answer(question: Inquiry | null): Promise<void> {
  const shown = shownPlan.get();
  const isStillAsked = (): boolean => inquiry.get()?.kind === question?.kind;
  if (question?.kind === 'point') {
    const light = await lightAtPoint(pagePool(), shown, question.point);
    if (isStillAsked()) pointAnswer.set(light);
  } else if (question?.kind === 'glare') {
    const viewer = viewerAt(raised(question.feet, EYE_HEIGHT_M[question.posture]), question.posture);
    const [glare] = await glareFor(pagePool(), shown, [viewer]);
    if (isStillAsked()) glareAnswer.set(glare);
  } else if (question?.kind === 'stand') {
    const area = findLevelArea(shown, question.areaId);
    const shadow = area && (await ownShadow(pagePool(), shown, area, question.person));
    if (shadow && isStillAsked()) standAnswer.set(shadow);
  }
}

let isStale = false;
let isAnswering = false;

/** Lets each solve finish, and then takes the latest state, so that a drag shows answers as it goes. */
async function catchUp(): Promise<void> {
  isStale = true;
  if (isAnswering) return;
  isAnswering = true;
  while (isStale) {
    isStale = false;
    await answer(inquiry.get()).catch(notifyError);
  }
  isAnswering = false;
}

inquiry.listen((question) => {
  if (question?.kind !== 'point') pointAnswer.set(null);
  if (question?.kind !== 'stand') standAnswer.set(null);
  if (question?.kind !== 'glare') glareAnswer.set(null);
  void catchUp();
});
shownPlan.listen(() => inquiry.get() && void catchUp());

plan.listen((current) => {
  const question = inquiry.get();
  const isGone =
    (question?.kind === 'stand' && !findLevelArea(current, question.areaId)) ||
    (question?.kind === 'suggest' &&
      !findRecord(current, question.goal.list, question.goal.id) &&
      !findArea(current, question.goal));
  if (isGone || editor.origin === 'open') endInquiry();
});
