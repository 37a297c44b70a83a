import { nameOf, newId, roomAt } from '../lookup.ts';
import type { Plan } from '../schema.ts';
import { roundToMm } from '../units.ts';
import type { Vec3 } from '../vector.ts';

/** Pins a marker, named after its room since nobody types in a headset, and returns its id. */
export function addMarker(plan: Plan, position: Vec3): string {
  const room = roomAt(plan.rooms, position);
  const taken = new Set(plan.markers.map(({ name }) => name));
  const nameFor = (count: number): string => `${room ? `${nameOf(room)} marker` : 'Marker'} ${count}`;
  let count = 1;
  while (taken.has(nameFor(count))) count++;
  const id = newId('marker');
  plan.markers.push({ id, name: nameFor(count), position: position.map(roundToMm) as Vec3 });
  return id;
}
