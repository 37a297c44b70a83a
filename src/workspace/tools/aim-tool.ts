import { aimFixture } from '../../plan/edits/fixtures.ts';
import { editor } from '../document.ts';
import { dragStorey } from '../storey.ts';
import { startTool, stopTool, type Pointer } from './tool.ts';

/** The fixtures follow the pointer until a click fixes their aim. */
export function startAiming(ids: readonly string[]): void {
  const follow = (pointer: Pointer | null): void => {
    const target = pointer?.hit?.point;
    if (target) dragStorey('Aim', (draft) => ids.forEach((id) => aimFixture(draft, id, target)));
  };
  startTool({
    name: 'aim',
    hint: 'Click what the light should point at.',
    hover: follow,
    click(pointer) {
      follow(pointer);
      editor.endGesture();
      stopTool();
    },
    stop: () => editor.cancelGesture(),
  });
}
