import { switchName } from '../advice/switch-names.ts';
import { outletName } from '../advice/wiring-points.ts';
import { trackName } from '../geometry/tracks.ts';
import { findRecord, nameOf, referredIn } from '../plan/lookup.ts';
import { numberedName } from '../plan/names.ts';
import { isHalfWall } from '../plan/records/wall.ts';
import type { ListName, Plan, RecordRef } from '../plan/schema.ts';
import { wholePlan } from '../plan/storey-view.ts';
import { formatLength } from '../plan/units.ts';

const NOUNS: Partial<Record<ListName, string>> = {
  rooms: 'Room',
  droppedCeilings: 'Dropped ceiling',
  furniture: 'Furniture',
  stairs: 'Stairs',
  voids: 'Void',
  rooflights: 'Rooflight',
  obstacles: 'Neighbour',
  storeys: 'Storey',
  models: 'Model',
  taskAreas: 'Task area',
  verticalAreas: 'Task area',
  keepOuts: 'Keep-out zone',
  markers: 'Marker',
  underlays: 'Drawing',
};

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** "Circuit 3" in a plan with two, or the next number that none has. */
export const newCircuitName = ({ circuits }: Plan): string => numberedName('Circuit', circuits, circuits.length + 1);

/** What to call a record in a list or a heading. */
export function titleOf(plan: Plan, { list, id }: RecordRef): string {
  const record = findRecord(plan, list, id);
  if (!record) return '';
  if ('tag' in record) return `${record.tag} · ${nameOf(findRecord(plan, 'luminaires', record.luminaire) ?? record)}`;
  if ('name' in record && record.name) return record.name;
  if ('circuits' in record && 'position' in record) return switchName(plan, record);
  if ('feed' in record) return trackName(plan, record);
  for (const outlet of referredIn(plan, 'outlets', { list, id })) return outletName(plan, outlet);
  if ('wall' in record) return `${capitalised(record.kind)}, ${formatLength(record.width, plan.units)}`;
  if ('from' in record && 'thickness' in record) {
    const noun = record.kind === 'column' ? 'Column' : isHalfWall(record) ? 'Half wall' : 'Wall';
    return `${noun} ${wholePlan(plan).walls.findIndex((wall) => wall.id === id) + 1}`;
  }
  if ('kind' in record && record.kind === 'beam') return 'Beam';
  return NOUNS[list] ?? id;
}
