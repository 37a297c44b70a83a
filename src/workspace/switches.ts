import { operateSwitch } from '../advice/edits/switches.ts';
import { switchName } from '../advice/switch-names.ts';
import { plateAlongRay } from '../advice/switch-plate.ts';
import { raycast, type Ray } from '../geometry/raycast.ts';
import { findRecord } from '../plan/lookup.ts';
import type { Switch } from '../plan/records/switch.ts';
import { storeyViews } from '../plan/storey-view.ts';
import { raised } from '../plan/storeys.ts';
import { editor, plan } from './document.ts';
import { building } from './home.ts';
import { notify } from './notices.ts';

/** The switch, on any storey, that a ray of building space points at, unless something is in the way. */
export function switchAlongRay(ray: Ray): { control: Switch; gang?: number } | undefined {
  return storeyViews(plan.get())
    .flatMap((view) => plateAlongRay(view, { ...ray, origin: raised(ray.origin, -view.storey.elevation) }) ?? [])
    .find(({ distance }) => !raycast(building.get().surfaces, ray, { maxDistance: distance - 0.03, frontOnly: true }));
}

/** A switch turns its circuits on or off; a dimmer steps them down, and from off back to full. With no `gang`, all do. */
export function pressSwitch(id: string, gang?: number): void {
  const control = findRecord(plan.get(), 'switches', id);
  if (!control) return;
  const name = switchName(plan.get(), control);
  if (control.circuits.length) editor.edit(`Press ${name}`, (draft) => operateSwitch(draft, id, gang));
  else notify({ tone: 'info', text: `${name} is not linked to a circuit yet.` });
}
