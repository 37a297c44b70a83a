import { atom, computed } from 'nanostores';
import { PlanEditor } from '../plan/editor.ts';
import { emptyPlan, type Plan } from '../plan/schema.ts';

export const editor = new PlanEditor(emptyPlan());

/** The user's plan: what is saved and reported. */
export const plan = editor.plan;

/** Shown in place of the plan without being an edit: a suggestion, an alternative, a scene in mid-fade. */
export const previewPlan = atom<Plan | null>(null);

/** What the picture and the lux follow. */
export const shownPlan = computed([plan, previewPlan], (current, preview) => preview ?? current);
