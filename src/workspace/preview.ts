import type { Plan } from '../plan/schema.ts';
import { plan, previewPlan } from './document.ts';

type Layer = (plan: Plan) => Plan;

const layers = new Map<string, Layer>();

const refresh = (): void =>
  previewPlan.set(layers.size ? [...layers.values()].reduce((shown, layer) => layer(shown), plan.get()) : null);

/** Shows the plan as `layer` changes it, on top of any other preview, and follows edits. `null` ends it. */
export function setPreview(name: string, layer: Layer | null): void {
  if (layer) layers.set(name, layer);
  else if (!layers.delete(name)) return;
  refresh();
}

plan.listen(() => layers.size > 0 && refresh());
