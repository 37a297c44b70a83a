import { plateAlongRay } from '../../advice/switch-plate.ts';
import { isMovable } from '../../geometry/edits/arrange.ts';
import { findRecord } from '../../plan/lookup.ts';
import type { ListName, RecordRef } from '../../plan/schema.ts';
import { isSelected, select, selection, toggleSelected } from '../selection.ts';
import { activeStorey } from '../storey.ts';
import { pressSwitch } from '../switches.ts';
import { viewMode } from '../view/view.ts';
import { clickDoor } from '../walking/doors.ts';
import { isOnOtherStorey, reachFor } from '../walking/other-storeys.ts';
import { boxDrag, fixtureDrag, handleDrag, recordsDrag } from './drags.ts';
import { handleAt } from './handles.ts';
import type { Drag, Pointer } from './tool.ts';

/** In Walk a click on anything else goes there. */
const SELECTABLE_IN_WALK: ListName[] = ['fixtures', 'markers'];

/** Fixtures drag at once. What fills the view must be selected first, or there would be nowhere to move the camera from. */
function isDraggable(ref: RecordRef): boolean {
  if (isOnOtherStorey(ref)) return false;
  if (ref.list === 'fixtures') return true;
  if (!isMovable(activeStorey.get(), ref) || viewMode.get() === 'walk') return false;
  return (
    isSelected.get()(ref) ||
    (viewMode.get() === 'plan' && ref.list !== 'furniture' && ref.list !== 'stairs' && ref.list !== 'voids')
  );
}

/** The plain pointer's click. Returns whether it was used, so that the camera can have it otherwise. */
export function clickToSelect(pointer: Pointer): boolean {
  const { target, shift } = pointer;
  const walking = viewMode.get() === 'walk';
  if (walking && target?.list === 'switches') {
    const plate = plateAlongRay(activeStorey.get(), pointer.ray);
    pressSwitch(target.id, plate?.control.id === target.id ? plate.gang : undefined);
    return true;
  }
  const chosen = target && (!walking || SELECTABLE_IN_WALK.includes(target.list)) ? target : null;
  if (walking && !chosen && clickDoor(pointer)) return true;
  if (chosen) reachFor(chosen);
  const hadSelection = selection.get().length > 0;
  if (chosen && shift) toggleSelected(chosen);
  else if (!shift) select(...(chosen ? [chosen] : []));
  return chosen !== null || hadSelection;
}

/** The plain pointer's drag, if it has one here. */
export function grabToMove(pointer: Pointer): Drag | undefined {
  const { target } = pointer;
  if (viewMode.get() === 'plan') {
    const handle = handleAt(pointer);
    if (handle) return handleDrag(handle);
    if (pointer.shift) return boxDrag(pointer);
  }
  if (!target || !isDraggable(target)) return undefined;
  const refs = isSelected.get()(target) ? selection.get() : [target];
  const fixture =
    refs.length === 1 && target.list === 'fixtures' ? findRecord(activeStorey.get(), 'fixtures', target.id) : undefined;
  const drag = fixture ? fixtureDrag(fixture, pointer) : recordsDrag(refs, pointer);
  return {
    ...drag,
    move(next) {
      if (!isSelected.get()(target)) select(target);
      drag.move(next);
    },
  };
}

export const canGrab = ({ target }: Pointer): boolean => target !== null && isDraggable(target);
