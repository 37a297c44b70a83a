import { atom } from 'nanostores';
import type { Ray, SurfaceHit } from '../../geometry/raycast.ts';
import type { RecordRef } from '../../plan/schema.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { editor, plan } from '../document.ts';
import { storeyId } from '../storey.ts';
import { viewMode, type ViewMode } from '../view/view.ts';

/** What the user points at, in any view. */
export interface Pointer {
  ray: Ray;
  /** The surface that is seen there. */
  hit: SurfaceHit | null;
  /** The fixture, switch or marker there, or else what owns the surface. */
  target: RecordRef | null;
  /** The place on the floor plan. */
  place: Vec2;
  /** How far off, at that place, still counts as pointing at something. */
  toleranceM: number;
  /** Adds to the selection, or squares up a line. */
  shift: boolean;
  /** Turns snapping off. */
  alt: boolean;
}

/** A drag that a tool has taken from the camera. */
export interface Drag {
  move(pointer: Pointer): void;
  end(): void;
  cancel(): void;
}

/** A mode of the pointer, as a small state machine. Escape stops it. */
export interface Tool {
  /** Lets a button show that its tool is active. */
  name: string;
  /** What to do now, in a few words. */
  hint: string;
  /** The only view that it works in. */
  view?: ViewMode;
  hover?(pointer: Pointer | null): void;
  /** A press and release in one place. */
  click?(pointer: Pointer): void;
  /** Asked at every press. The drag it returns starts if the pointer then moves; without one, the camera moves. */
  grab?(pointer: Pointer): Drag | undefined;
  /** Enter, or a double click. */
  finish?(): void;
  /** True while a letter would finish it, as the start of the name of what it makes. */
  awaitsName?(): boolean;
  /** Puts the walls that are being drawn on the other side of the line. */
  flip?(): void;
  /** The selection's handles can be dragged while it is active. */
  keepsHandles?: boolean;
  /** Backspace. */
  stepBack?(): void;
  /** When present, the hint bar has a field for a length, and optionally a direction in degrees. */
  typeLength?(lengthM: number, directionDeg?: number): void;
  stop?(): void;
}

/** Null is the plain pointer, which selects and drags. */
export const activeTool = atom<Tool | null>(null);

/** Lines that the active tool shows over the Plan view. */
export const sketch = atom<{
  points: Vec2[];
  closed?: boolean;
  unmeasured?: boolean;
  cursor?: Vec2;
  guides?: [Vec2, Vec2][];
  /** What the points would make. */
  shapes?: Vec2[][];
  /** Further lengths to show. */
  measures?: [Vec2, Vec2][];
} | null>(null);

export function stopTool(): void {
  const tool = activeTool.get();
  activeTool.set(null);
  sketch.set(null);
  tool?.stop?.();
}

export function startTool(tool: Tool): void {
  stopTool();
  if (tool.view) viewMode.set(tool.view);
  activeTool.set(tool);
}

viewMode.listen((view) => {
  if ((activeTool.get()?.view ?? view) !== view) stopTool();
});

storeyId.listen(() => {
  // A walker can carry a new light up the stairs.
  if (viewMode.get() !== 'walk' || !activeTool.get()?.name.startsWith('place:')) stopTool();
});
plan.listen(() => editor.origin === 'open' && stopTool());
