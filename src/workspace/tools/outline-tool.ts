import { fromNearerCorner, startOfTape } from '../../geometry/edits/faces.ts';
import { tidy } from '../../geometry/edits/follow/storey-change.ts';
import { AS_TAPED_M, type RoomSide, sideBetween } from '../../geometry/rooms/sides.ts';
import { squared } from '../../geometry/square.ts';
import { lineCrossing, polygonArea, rectangleBetween, selfCrossing } from '../../plan/polygon.ts';
import { formatLength } from '../../plan/units.ts';
import { add2, along2, cross2, distance2, lerp2, rotate2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { units } from '../home.ts';
import { attempt, notify } from '../notices.ts';
import { activeStorey } from '../storey.ts';
import { cameraRequest } from '../view/view.ts';
import { gridsFor, type Snap, snapPlace } from './snapping.ts';
import { type Pointer, sketch, stopTool, type Tool } from './tool.ts';

export interface HowDrawn {
  /** The lines whose lengths were typed. */
  typed: RoomSide[];
  /** The walls are to go on the other side of the line. */
  isFlipped: boolean;
}

export interface OutlineToolOptions {
  name: string;
  hint: string;
  /** An area, which two clicks and Enter make a rectangle; otherwise a run of lines. */
  closed: boolean;
  /** It draws walls: lines keep square, and the tool stays for the next. */
  buildsWalls?: boolean;
  /** Whether a run of two points or more ends by itself. */
  isComplete?(points: Vec2[]): boolean;
  /** The outlines of what two points or more would make. */
  preview?(points: Vec2[], how: HowDrawn): Vec2[][];
  /** Why the points will not do. The tool then goes on. */
  faultOf?(points: Vec2[]): string | undefined;
  /** What finishing after one click makes, for a tool to which one place is enough. It says whether it made it. */
  onPoint?(point: Vec2): boolean;
  /** What it makes is named next, so typing the name finishes it too. */
  named?: boolean;
  /** A run that came back to its start repeats that point at its end; an area does not. */
  onDone(points: Vec2[], how: HowDrawn): void;
}

const SAME_M = 0.005;
/** A typed length that ends this near the start was meant to close the outline. */
const MISSED_START_M = 0.1;
/** A typed length goes square if the pointer is within this of a square direction. */
const ROUGHLY_DEG = 12;

function faultOfOutline(outline: Vec2[]): string | undefined {
  if (selfCrossing(outline)) return 'The outline crosses itself. Press Backspace to take back the last corner.';
  return polygonArea(outline) < 1e-3 ? 'The outline encloses no area yet. Add another corner.' : undefined;
}

/** Slides the last corner along its line, so that the line that closes the outline is square. */
function closedSquare(corners: Vec2[]): Vec2[] {
  const [first, before, last] = [corners[0], corners[corners.length - 2], corners[corners.length - 1]];
  const way = squared(sub2(first, last), gridsFor({ drawn: corners }));
  const isCorner = way && Math.abs(cross2(way, unit2(sub2(last, before)))) > 0.5;
  const shares = isCorner && lineCrossing(before, last, first, add2(first, way));
  return shares && shares[0] > 0 ? corners.with(-1, tidy(lerp2(before, last, shares[0]))) : corners;
}

/** Draws in the Plan view, corner by corner, by clicking or by typing lengths. */
export function outlineTool(options: OutlineToolOptions): Tool {
  const { name, hint, closed, buildsWalls = false, onDone } = options;
  let points: Vec2[] = [];
  let how: HowDrawn = { typed: [], isFlipped: false };
  let pointed: Pointer | undefined;
  /** Where the run before ended: the second click of a double click lands there. */
  let endedAt: Vec2 | undefined;

  const snapped = (pointer: Pointer): Snap =>
    snapPlace(pointer, { to: 'faces', drawn: points, keepsSquare: buildsWalls });
  const wasTyped = (point: Vec2): boolean => how.typed.some(({ to }) => to === point);

  function show(cursor = pointed && snapped(pointed)): void {
    const isNew = cursor && points.every((point) => distance2(point, cursor.point) > SAME_M);
    const drawn = isNew ? [...points, cursor.point] : points;
    const shapes = drawn.length > 1 ? options.preview?.(drawn, how) : undefined;
    const offset =
      buildsWalls && points.length < 2
        ? drawn.slice(0, 1).map((point) => fromNearerCorner(activeStorey.get(), point))
        : [];
    sketch.set({
      points,
      closed,
      cursor: cursor?.point,
      guides: cursor?.guides,
      shapes,
      measures: offset.filter((line) => line !== undefined),
    });
  }

  function startAgain(): void {
    [points, how] = [[], { typed: [], isFlipped: false }];
    sketch.set(null);
  }

  function finish(isBackAtStart = false): void {
    if (!points.length) return stopTool();
    if (points.length === 1 && options.onPoint?.(points[0])) return stopTool();
    // A double click on the first corner is a habit, and no wish to give up.
    if (points.length === 1)
      return endedAt && pointed && distance2(points[0], endedAt) < pointed.toleranceM ? startAgain() : undefined;
    const closes =
      (closed || isBackAtStart) &&
      points.length > 2 &&
      buildsWalls &&
      !wasTyped(points[points.length - 1]) &&
      !pointed?.alt;
    const corners =
      closed && points.length === 2 ? rectangleBetween(points[0], points[1]) : closes ? closedSquare(points) : points;
    const result = isBackAtStart && !closed ? [...corners, corners[0]] : corners;
    const fault = (closed ? faultOfOutline(result) : undefined) ?? options.faultOf?.(result);
    if (fault) return notify({ tone: 'info', text: fault });
    const drawnHow = how;
    endedAt = pointed?.place;
    if (buildsWalls) startAgain();
    else stopTool();
    attempt(() => onDone(result, drawnHow));
  }

  function add(point: Vec2): void {
    if (points.length && distance2(point, points[points.length - 1]) < SAME_M) return;
    if (points.length >= 3 && distance2(point, points[0]) < SAME_M) return finish(true);
    points = [...points, point];
    show({ point, guides: [] });
    if (points.length > 1 && options.isComplete?.(points)) finish();
  }

  function directionOfTyped(directionDeg: number | undefined): Vec2 {
    const grids = gridsFor({ drawn: points });
    if (directionDeg !== undefined) {
      const direction = rotate2([1, 0], directionDeg);
      // In a home that is turned a little, "up" is along its walls.
      return (directionDeg % 90 === 0 && squared(direction, grids.slice(0, 1))) || direction;
    }
    const run = pointed ? sub2(snapped(pointed).point, points[points.length - 1]) : undefined;
    if (!run || Math.hypot(...run) < SAME_M) return rotate2([1, 0], grids[0]);
    return (!pointed?.alt && squared(run, grids, ROUGHLY_DEG)) || unit2(run);
  }

  function typeLength(lengthM: number, directionDeg?: number): void {
    if (!points.length) add(pointed ? snapped(pointed).point : [0, 0]);
    const direction = directionOfTyped(directionDeg);
    if (buildsWalls && points.length === 1) points = [startOfTape(activeStorey.get().walls, points[0], direction)];
    const last = points[points.length - 1];
    // Rounding keeps cos 90° from leaving a wall a hair off square.
    const end = tidy(along2(last, direction, lengthM));
    const missM = distance2(end, points[0]);
    if (buildsWalls && points.length >= 3 && missM >= AS_TAPED_M && missM < MISSED_START_M)
      return notify({
        tone: 'warning',
        text: `That would end ${formatLength(missM, units.get())} from the start, so these lengths do not close. Type another, or take a corner back with Backspace.`,
      });
    how = { ...how, typed: [...how.typed, sideBetween(last, end)] };
    add(end);
    if (points.length) cameraRequest.set({ kind: 'reveal', points });
  }

  return {
    name,
    hint,
    view: 'plan',
    hover(pointer) {
      pointed = pointer ?? pointed;
      show();
    },
    click(pointer) {
      pointed = pointer;
      add(snapped(pointer).point);
    },
    typeLength,
    awaitsName: () => Boolean(options.named) && points.length > 1,
    stepBack() {
      points = points.slice(0, -1);
      how = { ...how, typed: how.typed.filter(({ to }) => points.includes(to)) };
      show();
    },
    finish: () => finish(),
    ...(buildsWalls &&
      !closed && {
        flip() {
          how = { ...how, isFlipped: !how.isFlipped };
          show();
        },
      }),
  };
}
