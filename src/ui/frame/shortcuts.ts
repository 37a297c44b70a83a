import type { Vec2 } from '../../plan/vector.ts';
import {
  copySelection,
  deleteSelection,
  duplicate,
  nudgeSelection,
  paste,
  selectAllFixtures,
  showSelection,
  toggleSelectedDoors,
  turnSelection,
} from '../../workspace/commands.ts';
import { editor, plan } from '../../workspace/document.ts';
import { select, selection } from '../../workspace/selection.ts';
import { stepStorey } from '../../workspace/storey.ts';
import { activeTool, stopTool } from '../../workspace/tools/tool.ts';
import { viewMode } from '../../workspace/view/view.ts';
import { toggleDoorAhead } from '../../workspace/walking/doors.ts';
import { helpOpen, propertiesOpen } from './layout.ts';

interface Shortcut {
  /** `Ctrl` stands for Command too. */
  keys: string[];
  does: string;
  run(event: KeyboardEvent): void;
  applies?(): boolean;
}

const hasSelection = (): boolean => selection.get().length > 0;
/** In Walk the letters and arrows belong to the walker. */
const notWalking = (): boolean => viewMode.get() !== 'walk';

const ARROWS: Record<string, Vec2> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

function nudge({ key, shiftKey }: KeyboardEvent): void {
  const stepM = shiftKey ? 0.01 : 0.05;
  nudgeSelection([ARROWS[key][0] * stepM, ARROWS[key][1] * stepM]);
}

function escape(): void {
  if (activeTool.get()) stopTool();
  else if (hasSelection()) select();
  else propertiesOpen.set(false);
}

export const SHORTCUTS: Shortcut[] = [
  {
    keys: ['1', '2', '3'],
    does: 'Plan, 3D or Walk view',
    run: ({ key }) => viewMode.set((['plan', 'orbit', 'walk'] as const)[Number(key) - 1]),
  },
  {
    keys: ['PageUp', 'PageDown'],
    does: 'The storey above or below',
    run: ({ key }) => stepStorey(key === 'PageUp' ? 1 : -1),
    applies: () => plan.get().storeys.length > 1,
  },
  {
    keys: ['Ctrl+Z'],
    does: 'Undo (with Shift: redo)',
    run: ({ shiftKey }) => (shiftKey ? editor.redo() : editor.undo()),
  },
  { keys: ['Ctrl+Y'], does: 'Redo', run: () => editor.redo() },
  {
    keys: ['Enter'],
    does: 'Finish drawing, or place mid-room',
    run: () => activeTool.get()?.finish?.(),
    applies: () => Boolean(activeTool.get()?.finish),
  },
  {
    keys: ['Backspace'],
    does: 'Take back the last corner',
    run: () => activeTool.get()?.stepBack?.(),
    applies: () => Boolean(activeTool.get()?.stepBack),
  },
  {
    keys: ['X'],
    does: 'Put the wall on the other side of the line',
    run: () => activeTool.get()?.flip?.(),
    applies: () => Boolean(activeTool.get()?.flip),
  },
  { keys: ['Escape'], does: 'Stop the tool, or deselect', run: escape },
  { keys: ['Delete', 'Backspace'], does: 'Delete the selection', run: deleteSelection, applies: hasSelection },
  { keys: ['Ctrl+D'], does: 'Duplicate', run: () => duplicate(), applies: hasSelection },
  { keys: ['Ctrl+C'], does: 'Copy', run: copySelection, applies: () => hasSelection() && !String(getSelection()) },
  { keys: ['Ctrl+V'], does: 'Paste', run: paste },
  { keys: ['Ctrl+A'], does: 'Select all fixtures', run: selectAllFixtures },
  {
    keys: Object.keys(ARROWS),
    does: 'Move the selection 5 cm (with Shift: 1 cm)',
    run: nudge,
    applies: () => hasSelection() && notWalking(),
  },
  {
    keys: ['R'],
    does: 'Turn the selection 90° (with Shift: 15°)',
    run: ({ shiftKey }) => turnSelection(shiftKey ? 15 : 90),
    applies: () => hasSelection() && notWalking(),
  },
  {
    keys: ['O'],
    does: 'Open or close the selected door, or in Walk the door ahead',
    run: () => (notWalking() ? toggleSelectedDoors() : toggleDoorAhead()),
  },
  { keys: ['F'], does: 'Show the selection, or the whole home', run: showSelection, applies: notWalking },

  { keys: ['?'], does: 'This list', run: () => helpOpen.set(true) },
];

/** Whether the focused control needs this key for itself. */
export function belongsToControl({ target, key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  // Asked of the document, because the focus falls to the body when a dialog's focused button goes.
  if (document.querySelector('dialog[open]')) return true;
  if (!(target instanceof Element)) return false;
  if (target.closest('[role="dialog"]')) return true;
  // What was typed is in the plan by now, so it is the plan that must undo it.
  const isUndoOrEscape = key === 'Escape' || ((ctrlKey || metaKey) && /^[zy]$/i.test(key));
  if (isUndoOrEscape && target.matches('[data-settled="true"]')) return false;
  if (target.matches('textarea, input:not([type="range"], [type="checkbox"], [type="radio"])')) return true;
  if (ctrlKey || metaKey || key === 'Escape') return false;
  if (key === 'Enter') return target.matches('button, summary, a, select');
  return target.matches('select') || (key in ARROWS && target.matches('input, [role="tab"]'));
}

export function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || belongsToControl(event)) return;
  const name = `${event.ctrlKey || event.metaKey ? 'Ctrl+' : ''}${event.key.length === 1 ? event.key.toUpperCase() : event.key}`;
  const shortcut = SHORTCUTS.find(({ keys, applies }) => keys.includes(name) && (applies?.() ?? true));
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run(event);
}
