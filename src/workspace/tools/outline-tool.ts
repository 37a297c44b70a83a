import { polygonArea, rectangleBetween, selfCrossing } from '../../plan/polygon.ts';
import { along2, distance2, rotate2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { attempt, notify } from '../notices.ts';
import { snapPlace, type Snap, type SnapOptions } from './snapping.ts';
import { sketch, stopTool, type Tool } from './tool.ts';

export interface OutlineToolOptions {
  name: string;
  hint: string;
  /** An area, which two clicks and Enter make a rectangle; otherwise a run of lines. */
  closed: boolean;
  snapTo?: SnapOptions['to'];
  /** Whether a run of two points or more ends by itself. */
  isComplete?(points: Vec2[]): boolean;
  /** The outlines of what two points or more would make. */
  preview?(points: Vec2[]): Vec2[][];
  /** Why the points will not do. The tool then goes on. */
  faultOf?(points: Vec2[]): string | undefined;
  /** What it makes is named next, so typing the name finishes it too. */
  named?: boolean;
  /** A run that came back to its start repeats that point at its end; an area does not. */
  onDone(points: Vec2[]): void;
}

const SAME_M = 0.005;

function faultOfOutline(outline: Vec2[]): string | undefined {
  if (selfCrossing(outline)) return 'The outline crosses itself. Press Backspace to take back the last corner.';
  return polygonArea(outline) < 1e-3 ? 'The outline encloses no area yet. Add another corner.' : undefined;
}

/** Draws in the Plan view, corner by corner, by clicking or by typing lengths. */
export function outlineTool(options: OutlineToolOptions): Tool {
  const { name, hint, closed, snapTo = 'faces', onDone } = options;
  let points: Vec2[] = [];
  let cursor: Snap | undefined;

  function show(): void {
    const drawn =
      cursor && points.every((point) => distance2(point, cursor?.point ?? point) > SAME_M)
        ? [...points, cursor.point]
        : points;
    const shapes = drawn.length > 1 ? options.preview?.(drawn) : undefined;
    sketch.set({ points, closed, cursor: cursor?.point, guides: cursor?.guides, shapes });
  }

  function finish(): void {
    if (!points.length) return stopTool();
    // A double click on the first corner is a habit, and no wish to give up.
    if (points.length === 1) return;
    const result = closed && points.length === 2 ? rectangleBetween(points[0], points[1]) : points;
    const fault = (closed ? faultOfOutline(result) : undefined) ?? options.faultOf?.(result);
    if (fault) return notify({ tone: 'info', text: fault });
    stopTool();
    attempt(() => onDone(result));
  }

  function add(point: Vec2): void {
    if (points.length && distance2(point, points[points.length - 1]) < SAME_M) return;
    const isBackAtStart = points.length >= 3 && distance2(point, points[0]) < SAME_M;
    if (!isBackAtStart || !closed) points = [...points, isBackAtStart ? points[0] : point];
    show();
    if (isBackAtStart || (points.length > 1 && options.isComplete?.(points))) finish();
  }

  return {
    name,
    hint,
    view: 'plan',
    hover(pointer) {
      if (pointer) cursor = snapPlace(pointer, { to: snapTo, drawn: points });
      show();
    },
    click: (pointer) => add(snapPlace(pointer, { to: snapTo, drawn: points }).point),
    typeLength(lengthM, directionDeg) {
      if (!points.length) add(cursor?.point ?? [0, 0]);
      const last = points[points.length - 1];
      const towardsCursor =
        cursor && distance2(cursor.point, last) > SAME_M ? unit2(sub2(cursor.point, last)) : undefined;
      const direction =
        directionDeg === undefined && towardsCursor ? towardsCursor : rotate2([1, 0], directionDeg ?? 0);
      const [x, y] = along2(last, direction, lengthM);
      // Rounding keeps cos 90° from leaving a wall a hair off square.
      add([Number(x.toFixed(6)), Number(y.toFixed(6))]);
    },
    awaitsName: () => Boolean(options.named) && points.length > 1,
    stepBack() {
      points = points.slice(0, -1);
      show();
    },
    finish,
  };
}
