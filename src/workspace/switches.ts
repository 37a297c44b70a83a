import { operateSwitch } from '../advice/edits/switches.ts';
import { switchName } from '../advice/switch-names.ts';
import { plateAlongRay } from '../advice/switch-plate.ts';
import { buildGeometry } from '../geometry/build.ts';
import { raycast, type Ray } from '../geometry/raycast.ts';
import { findRecord } from '../plan/lookup.ts';
import { notify } from './notices.ts';
import { activeStorey, editStorey } from './storey.ts';

/** The id of the switch that a ray in plan space points at, unless a wall or furniture is in the way. */
export function switchAlongRay(ray: Ray): string | undefined {
  const hit = plateAlongRay(activeStorey.get(), ray);
  if (!hit) return undefined;
  const options = { maxDistance: hit.distance - 0.03, frontOnly: true };
  return raycast(buildGeometry(activeStorey.get()).surfaces, ray, options) ? undefined : hit.control.id;
}

/** A switch turns its circuits on or off; a dimmer steps them down, and from off back to full. */
export function pressSwitch(id: string): void {
  const control = findRecord(activeStorey.get(), 'switches', id);
  if (!control) return;
  const name = switchName(activeStorey.get(), control);
  if (control.circuits.length) editStorey(`Press ${name}`, (draft) => operateSwitch(draft, id));
  else notify({ tone: 'info', text: `${name} is not linked to a circuit yet.` });
}
