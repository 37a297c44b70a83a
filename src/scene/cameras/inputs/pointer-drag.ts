import { distance2, lerp2, sub2, type Vec2 } from '../../../plan/vector.ts';
import type { InputHost } from './camera-input.ts';

/** A press that stays within this many pixels is a click. */
export const CLICK_SLOP_PIXELS = 5;

export const clientPoint = ({ clientX, clientY }: MouseEvent): Vec2 => [clientX, clientY];

export interface DragHandlers {
  accepts?(down: PointerEvent): boolean;
  /** One pointer moved by `by`, in client pixels. `down` is the event that began it. */
  drag(by: Vec2, down: PointerEvent): void;
  /** Two fingers moved their midpoint by `by` to `at`, and spread by `factor`. */
  pinch?(by: Vec2, at: Vec2, factor: number): void;
}

/** Follows drags that begin on the canvas, unless something else has claimed the pointer. */
export function watchDrags(host: InputHost, handlers: DragHandlers, signal: AbortSignal): void {
  const pointers = new Map<number, { down: PointerEvent; at: Vec2; dragging: boolean }>();
  const press = (down: PointerEvent): void => {
    if (host.pointerClaimed() || handlers.accepts?.(down) === false) return;
    pointers.set(down.pointerId, { down, at: clientPoint(down), dragging: false });
  };
  const move = (event: PointerEvent): void => {
    // A button released outside the window may never report it.
    if (host.pointerClaimed() || (event.pointerType === 'mouse' && !event.buttons)) pointers.delete(event.pointerId);
    const pointer = pointers.get(event.pointerId);
    if (!pointer) return;
    const [from, to] = [pointer.at, clientPoint(event)];
    pointer.dragging ||= distance2(from, to) > CLICK_SLOP_PIXELS;
    if (!pointer.dragging) return;
    pointer.at = to;
    const other = [...pointers.values()].find((candidate) => candidate !== pointer)?.at;
    if (!other || !handlers.pinch) return handlers.drag(sub2(to, from), pointer.down);
    const middle = lerp2(other, to, 0.5);
    const spread = Math.max(distance2(other, to), 1) / Math.max(distance2(other, from), 1);
    handlers.pinch(sub2(middle, lerp2(other, from, 0.5)), middle, spread);
  };
  host.canvas.addEventListener('pointerdown', press, { signal });
  host.canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  window.addEventListener('pointermove', move, { signal });
  for (const end of ['pointerup', 'pointercancel'] as const)
    window.addEventListener(end, ({ pointerId }) => pointers.delete(pointerId), { signal, capture: true });
  window.addEventListener('blur', () => pointers.clear(), { signal });
}

const PIXELS_PER_DELTA = [1, 33, 400];

/** Reports wheel notches, positive away from the user. A trackpad's pinch arrives as a small wheel with Control. */
export function watchWheel(host: InputHost, onTurn: (notches: number, at: Vec2) => void, signal: AbortSignal): void {
  const turn = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaY * PIXELS_PER_DELTA[event.deltaMode];
    onTurn(-pixels / (event.ctrlKey && Math.abs(pixels) < 50 ? 15 : 100), clientPoint(event));
  };
  host.canvas.addEventListener('wheel', turn, { signal, passive: false });
}

export const ZOOM_PER_NOTCH = 1.18;
