import { atom } from 'nanostores';
import { rayAt } from '../../scene/cameras/pointer-ray.ts';
import type { Stage } from '../../scene/stage.ts';
import { pointAt } from '../../workspace/light/lux.ts';
import { pointerAlong } from '../../workspace/tools/picking.ts';
import { clickToSelect, grabToMove } from '../../workspace/tools/select-tool.ts';
import { activeTool, type Drag, type Pointer } from '../../workspace/tools/tool.ts';
import { inVr, pointerClaimed } from '../../workspace/view/view.ts';

/** What the mouse is over. */
export const hovered = atom<Pointer | null>(null);

const DRAG_FROM_PX = 4;

interface Press {
  event: PointerEvent;
  drag: Drag | undefined;
  moved: boolean;
}

/** Turns the canvas's pointer events into the tools' hovers, clicks and drags. It listens ahead of the camera inputs. */
export function bindPointer(stage: Stage): () => void {
  const { canvas } = stage;
  let press: Press | null = null;

  const pointerOf = (event: MouseEvent): Pointer =>
    pointerAlong(rayAt(stage, event.clientX, event.clientY), { shift: event.shiftKey, alt: event.altKey });

  function hover(pointer: Pointer | null): void {
    hovered.set(pointer);
    const hit = pointer?.hit;
    pointAt(hit?.surface.roomId === undefined ? null : { position: hit.point, normal: hit.normal });
    activeTool.get()?.hover?.(pointer);
  }

  function abandon(): void {
    if (press?.moved) press.drag?.cancel();
    press = null;
    pointerClaimed.set(false);
  }

  function down(event: PointerEvent): void {
    // A second finger or button hands the gesture to the camera.
    if (press || event.button !== 0 || inVr.get()) return abandon();
    const tool = activeTool.get();
    const drag = tool ? tool.grab?.(pointerOf(event)) : grabToMove(pointerOf(event));
    press = { event, drag, moved: false };
    pointerClaimed.set(drag !== undefined);
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  }

  function move(event: PointerEvent): void {
    if (!press) return event.buttons || inVr.get() ? undefined : hover(pointerOf(event));
    if (event.pointerId !== press.event.pointerId) return;
    press.moved ||= Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY) > DRAG_FROM_PX;
    if (press.moved) press.drag?.move(pointerOf(event));
  }

  function click(event: PointerEvent): void {
    const tool = activeTool.get();
    const pointer = pointerOf(event);
    hover(pointer);
    tool?.click?.(pointer);
    if (tool || clickToSelect(pointer)) event.preventDefault();
  }

  function up(event: PointerEvent): void {
    if (event.pointerId !== press?.event.pointerId) return;
    const { drag, moved } = press;
    press = null;
    pointerClaimed.set(false);
    if (moved) drag?.end();
    else click(event);
  }

  function escape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !press?.drag) return;
    event.preventDefault();
    abandon();
  }

  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  canvas.addEventListener('pointerdown', down, options);
  canvas.addEventListener('pointermove', move, options);
  canvas.addEventListener('pointerup', up, options);
  canvas.addEventListener('pointercancel', abandon, options);
  canvas.addEventListener('pointerleave', (event) => event.pointerType === 'mouse' && hover(null), options);
  canvas.addEventListener('dblclick', () => activeTool.get()?.stepBack && activeTool.get()?.finish?.(), options);
  window.addEventListener('keydown', escape, options);
  return () => listening.abort();
}
