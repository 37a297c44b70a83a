import { nameOf, newId, roomAt } from '../lookup.ts';
import { numberedName } from '../names.ts';
import type { StoreyView } from '../storey-view.ts';
import { roundToMm } from '../units.ts';
import type { Vec3 } from '../vector.ts';

/** Pins a marker, named after its room since nobody types in a headset, and returns its id. */
export function addMarker(plan: StoreyView, position: Vec3): string {
  const room = roomAt(plan.rooms, position);
  const name = numberedName(room ? `${nameOf(room)} marker` : 'Marker', plan.markers);
  const id = newId('marker');
  plan.markers.push({ id, name, position: position.map(roundToMm) as Vec3 });
  return id;
}
