import { moveRecords } from '../../geometry/edits/arrange.ts';
import { findRecord } from '../../plan/lookup.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { onNearestWall } from './switch-tool.ts';

/** An edit. Moves records as the user drags or nudges them; a switch or a wall outlet that moves without any wall stays on one. */
export function moveByHand(draft: Plan, refs: readonly RecordRef[], shift: Vec2): void {
  moveRecords(draft, refs, shift);
  if (refs.some(({ list }) => list === 'walls')) return;
  for (const { list, id } of refs) {
    const control = list === 'switches' || list === 'outlets' ? findRecord(draft, list, id) : undefined;
    if (control && control.kind !== 'ceiling')
      Object.assign(control, onNearestWall(control.position, control.position[2]));
  }
}
