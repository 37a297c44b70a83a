import { editor } from './document.ts';
import { emptyPlan } from '../plan/schema.ts';

export async function openFirstPlan(): Promise<void> {
  editor.open(emptyPlan());
}
