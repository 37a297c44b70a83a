import { atom } from 'nanostores';
import { buildGeometry } from '../../geometry/build.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import { distanceToSegment, edgesOf, lineCrossing, nearestOnSegment } from '../../plan/polygon.ts';
import type { Plan } from '../../plan/schema.ts';
import { snapStepM } from '../../plan/units.ts';
import {
  add2,
  along2,
  distance2,
  dot2,
  headingDeg,
  lerp2,
  rotate2,
  sub2,
  type Vec2,
  type Xy,
} from '../../plan/vector.ts';
import { wallLegs } from '../../plan/wall-path.ts';
import { geometry } from '../home.ts';
import { activeStorey, ghostStorey } from '../storey.ts';
import type { Pointer } from './tool.ts';

export type Segment = [Vec2, Vec2];

/** Further lines to snap to, such as those of a drawing under the plan. */
export const extraSnapLines = atom<Segment[]>([]);

export interface Snap {
  point: Vec2;
  /** Lines that show what the point has lined up with. */
  guides: Segment[];
}

export interface SnapOptions {
  /** Walls join at their centre lines; everything else meets their finished faces. */
  to: 'centres' | 'faces';
  /** The points drawn so far. The line from the last one snaps to every 45 degrees. */
  drawn?: Vec2[];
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

/** The pointer's place, drawn to corners, then to square directions, then to lines, then to round numbers. */
export function snapPlace(pointer: Pointer, options: SnapOptions): Snap {
  const { place, toleranceM } = pointer;
  if (pointer.alt) return { point: place, guides: [] };
  const { drawn = [] } = options;
  const own = planLines(options);
  const others = [...ghostLines(options), ...extraSnapLines.get()];
  const lines = [...own, ...others];
  const away = (point: Vec2): number => distance2(point, place);

  const corner = nearest([...drawn, ...own.flat()], away, toleranceM) ?? nearest(others.flat(), away, toleranceM);
  if (corner) return { point: corner, guides: [] };

  const last = drawn.at(-1);
  if (last) {
    const direction = rotate2([1, 0], Math.round(headingDeg(sub2(place, last)) / 45) * 45);
    const isNearlySquare = away(along2(last, direction, dot2(sub2(place, last), direction))) < toleranceM;
    if (pointer.shift || isNearlySquare)
      return snapAlong(last, direction, pointer, lines, [...drawn.slice(0, -1), ...own.flat()]);
  }
  const onLine = nearest(
    lines.map(([a, b]) => nearestOnSegment(a, b, place)),
    away,
    toleranceM,
  );
  return { point: onLine ?? [roundToStep(place[0]), roundToStep(place[1])], guides: [] };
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
