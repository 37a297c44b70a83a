import { messageOf } from '../../plan/input-error.ts';
import { NewerPlanError } from '../../storage/library/lost-files.ts';

/** Why the plan is not being saved, and what to do. */
export function failureText(error: unknown): string {
  if (error instanceof NewerPlanError)
    return 'Not saved: a newer Luxwalk has changed this plan in another tab. Download your copy, then reload.';
  const name = error instanceof Error ? error.name : '';
  if (name === 'QuotaExceededError')
    return 'Not saved: the browser’s storage is full. Download the plan to keep it, or erase old homes to make room.';
  if (['SecurityError', 'InvalidStateError', 'ReferenceError', 'UnknownError'].includes(name))
    return 'Not saved: this browser does not let Luxwalk store anything. Download the plan before you close the tab.';
  return `Not saved: ${messageOf(error)}. Download the plan before you close the tab.`;
}
