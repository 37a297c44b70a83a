import { atom } from 'nanostores';
import { buildGeometry } from '../../geometry/build.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import { gridOfWalls, squared } from '../../geometry/square.ts';
import { distanceToSegment, edgesOf, lineCrossing, nearestOnSegment } from '../../plan/polygon.ts';
import type { Plan } from '../../plan/schema.ts';
import { snapStepM } from '../../plan/units.ts';
import {
  add2,
  along2,
  degrees,
  distance2,
  dot2,
  headingDeg,
  lerp2,
  sub2,
  unit2,
  type Vec2,
  type Xy,
} from '../../plan/vector.ts';
import { wallLegs } from '../../plan/wall-path.ts';
import { geometry } from '../home.ts';
import { activeStorey, ghostStorey } from '../storey.ts';
import { snapOnPicture } from './picture-ink.ts';
import type { Pointer } from './tool.ts';

export type Segment = [Vec2, Vec2];

/** Further lines to snap to, such as those of a drawing under the plan. */
export const extraSnapLines = atom<Segment[]>([]);

/** Within this a point is on a line, but for rounding. */
const ON_LINE_M = 0.001;
/** Half the length of a face found in a picture: enough to cross a square line that passes the pointer. */
const PICTURE_LINE_M = 1;

export interface Snap {
  point: Vec2;
  /** Lines that show what the point has lined up with. */
  guides: Segment[];
}

export interface SnapOptions {
  /** A dragged end of a wall meets centre lines; everything else meets finished faces. */
  to: 'centres' | 'faces';
  /** The points drawn so far. The line from the last one snaps to every 45 degrees. */
  drawn?: Vec2[];
  /** For walls: a line that is nearly square is made square, even if it then misses a corner. */
  keepsSquare?: boolean;
  /** Further points to line up with. */
  levels?: Vec2[];
  /** Walls that are being moved, and so are nothing to snap to. */
  exceptWalls?: string[];
  /** The home as it was before a drag, so that a corner does not snap to itself. */
  home?: { plan: Plan; geometry: Geometry };
}

function planLines({
  to,
  exceptWalls = [],
  home = { plan: activeStorey.get(), geometry: geometry.get() },
}: SnapOptions): Segment[] {
  const { walls, rooms, voids } = home.plan;
  if (to === 'centres')
    return walls
      .filter(({ id, kind }) => kind !== 'column' && !exceptWalls.includes(id))
      .flatMap(wallLegs)
      .map((leg) => [leg.from, leg.to]);
  return [
    ...home.geometry.wallFaces.map((face): Segment => [face.from, face.to]),
    ...[...rooms, ...voids].flatMap(({ outline }) => edgesOf(outline)),
  ];
}

/** The same lines of the storey that shows faintly, so that walls can stand on walls. */
function ghostLines({ to }: SnapOptions): Segment[] {
  const ghost = ghostStorey.get();
  return ghost ? planLines({ to, home: { plan: ghost, geometry: buildGeometry(ghost) } }) : [];
}

function nearest<Item>(items: Item[], distanceOf: (item: Item) => number, withinM: number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) {
    const distance = distanceOf(item);
    if (distance < withinM) [best, withinM] = [item, distance];
  }
  return best;
}

export const roundToStep = (metres: number): number =>
  Math.round(metres / snapStepM(activeStorey.get().units)) * snapStepM(activeStorey.get().units);

/** Keeps to one direction from the last point, and stops on a line or level with a corner. */
function snapAlong(
  last: Vec2,
  direction: Vec2,
  { place, toleranceM }: Pointer,
  lines: Segment[],
  corners: Vec2[],
): Snap {
  const free = along2(last, direction, roundToStep(dot2(sub2(place, last), direction)));
  const crossings = lines.flatMap(([a, b]): Snap[] => {
    const fractions = lineCrossing(last, add2(last, direction), a, b);
    return fractions && fractions[1] >= 0 && fractions[1] <= 1
      ? [{ point: lerp2(a, b, fractions[1]), guides: [] }]
      : [];
  });
  const levels = corners.map((corner): Snap => {
    const point = along2(last, direction, dot2(sub2(corner, last), direction));
    return { point, guides: [[corner, point]] };
  });
  const away = (snap: Snap): number => distance2(snap.point, free);
  return nearest(crossings, away, toleranceM) ?? nearest(levels, away, toleranceM) ?? { point: free, guides: [] };
}

/** The grids that a line from the last point may be square to: the home's, that of the line before, and the page's. */
export function gridsFor({ drawn = [], home }: Pick<SnapOptions, 'drawn' | 'home'>): number[] {
  const { walls } = home?.plan ?? activeStorey.get();
  const homeDeg = gridOfWalls(walls.length ? walls : (ghostStorey.get()?.walls ?? walls));
  return [
    homeDeg,
    ...(drawn.length > 1 ? [headingDeg(sub2(drawn[drawn.length - 1], drawn[drawn.length - 2]))] : []),
    0,
  ];
}

/** The faces that a picture shows at a place, as short lines, and their corner if there are two. */
function pictureLines({ place, toleranceM }: Pointer): { lines: Segment[]; corners: Vec2[] } {
  const [x, y] = snapOnPicture(place, toleranceM);
  const through = (point: Vec2, way: Vec2): Segment => [
    along2(point, way, -PICTURE_LINE_M),
    along2(point, way, PICTURE_LINE_M),
  ];
  return {
    lines: [
      ...(x === undefined ? [] : [through([x, place[1]], [0, 1])]),
      ...(y === undefined ? [] : [through([place[0], y], [1, 0])]),
    ],
    corners: x === undefined || y === undefined ? [] : [[x, y]],
  };
}

/** The pointer's place, drawn to corners, then to square directions, then to lines, then to round numbers. */
export function snapPlace(pointer: Pointer, options: SnapOptions): Snap {
  const { place, toleranceM } = pointer;
  if (pointer.alt) return { point: place, guides: [] };
  const { drawn = [], levels = [], keepsSquare } = options;
  const own = planLines(options);
  const others = [...ghostLines(options), ...extraSnapLines.get()];
  const picture = keepsSquare && options.to === 'faces' ? pictureLines(pointer) : { lines: [], corners: [] };
  const lines = [...own, ...others, ...picture.lines];
  const away = (point: Vec2): number => distance2(point, place);
  const corner =
    nearest([...drawn, ...own.flat()], away, toleranceM) ??
    nearest([...others.flat(), ...picture.corners], away, toleranceM);

  const last = drawn.at(-1);
  if (last && distance2(last, corner ?? place) > ON_LINE_M) {
    const grids = gridsFor(options);
    const run = sub2(corner ?? place, last);
    const isOnOneLine = (end: Vec2): boolean =>
      own.some((line) => [last, end].every((point) => distanceToSegment(...line, point) < ON_LINE_M));
    // Back at the start the outline closes, and its last corner gives way instead.
    const isExact = corner && ((drawn.length > 2 && corner === drawn[0]) || isOnOneLine(corner));
    const square = keepsSquare && !isExact ? squared(run, grids) : undefined;
    const withinDeg = pointer.shift ? 22.5 : degrees(Math.asin(Math.min(1, toleranceM / distance2(last, place))));
    const direction =
      square ??
      (corner
        ? undefined
        : squared(
            run,
            grids.flatMap((deg) => [deg, deg + 45]),
            Math.min(22.5, withinDeg),
          ));
    if (direction && corner) {
      const point = along2(last, direction, dot2(run, direction));
      return distance2(point, corner) < ON_LINE_M / 10
        ? { point: corner, guides: [] }
        : { point, guides: [[corner, point]] };
    }
    if (direction) return snapAlong(last, direction, pointer, lines, [...drawn.slice(0, -1), ...levels, ...own.flat()]);
  }
  if (corner) return { point: corner, guides: [] };
  const line = nearest(lines, (each) => distanceToSegment(...each, place), toleranceM);
  return { point: line ? roundedOnLine(line, place) : [roundToStep(place[0]), roundToStep(place[1])], guides: [] };
}

/** A round distance from the nearer end of the line, which is what a tape would be held to. */
function roundedOnLine(line: Segment, place: Vec2): Vec2 {
  const [near, far] = line.toSorted((a, b) => distance2(a, place) - distance2(b, place));
  return along2(near, unit2(sub2(far, near)), roundToStep(distance2(near, nearestOnSegment(near, far, place))));
}

/** Adjusts a shift so that corners which come near a wall's face rest against it. */
export function snapShiftToWalls(corners: Xy[], shift: Vec2, toleranceM: number): Vec2 {
  return geometry.get().wallFaces.reduce((snapped, { from, to, normal, roomId }) => {
    const moved = corners.map((corner) => add2(corner, snapped));
    const gap = Math.min(...moved.map((corner) => dot2(sub2(corner, from), normal)));
    const isBeside =
      roomId !== undefined &&
      Math.abs(gap) < toleranceM &&
      moved.some((corner) => distanceToSegment(from, to, corner) < toleranceM);
    return isBeside ? along2(snapped, normal, -gap) : snapped;
  }, shift);
}
