import { along2, left2, rotate2, scale2, type Vec2 } from '../../plan/vector.ts';
import { type Ink, INK_REACH_M, type Segment } from './evidence.ts';
import type { Swing } from './found.ts';
import {
  directionOf,
  joinSpans,
  lengthOf,
  partOf,
  pointBeside,
  sharedLength,
  type Span,
  spansWhere,
  spanTotal,
} from './segments.ts';

// Reads the symbols that plans draw for doors and windows, by trying where their lines would have to be.

type Band = Segment & { thickness: number };

/** Of one leaf. The range is wide, so that doors are still found when the scale is wrong, and can tell so. */
const LEAF_M = [0.45, 1.35] as const;
const STEP_M = 1.75 * INK_REACH_M;

const CLEAR_M = 0.11;

const steps = (first: number, last: number, step: number): number[] =>
  Array.from({ length: Math.max(0, Math.floor((last - first) / step + 1e-9) + 1) }, (_, i) => first + i * step);

/** Whether a test holds for all but a share of the items. It gives up early, since nearly every try fails. */
function mostly<Item>(items: Item[], missShare: number, holds: (item: Item) => boolean): boolean {
  let missesLeft = Math.floor(items.length * missShare);
  return items.every((item) => holds(item) || missesLeft-- > 0);
}

const turnsOf = (anglesDeg: number[]): Vec2[] => anglesDeg.map((deg) => rotate2([1, 0], deg));
const QUARTER = turnsOf(steps(12, 78, 6));

const LEAF_TURNS = turnsOf(steps(21, 66, 3));
const ALONG_LEAF = steps(0.25, 0.85, 0.06);

/** A hinge, with the directions in which its leaf lies when shut and when wide open. */
interface Pivot {
  hinge: Vec2;
  shut: Vec2;
  open: Vec2;
}

const turned = ({ shut, open }: Pivot, [cosine, sine]: Vec2): Vec2 => along2(scale2(shut, cosine), open, sine);

const hasArc = (ink: Ink, pivot: Pivot, radius: number, turns: Vec2[], missShare: number): boolean =>
  mostly(turns, missShare, ([cosine, sine]) => {
    // Written out, since most of the recogniser's time is spent here.
    const x = pivot.shut[0] * cosine + pivot.open[0] * sine;
    const y = pivot.shut[1] * cosine + pivot.open[1] * sine;
    return ink([pivot.hinge[0] + x * radius, pivot.hinge[1] + y * radius], [-y, x]);
  });

/** In lettering, tiles or a hob there is ink everywhere, and an arc beside this one would be found as well. */
const hasLoneArc = (ink: Ink, pivot: Pivot, radius: number, missShare: number): boolean =>
  hasArc(ink, pivot, radius, QUARTER, missShare) &&
  ![-CLEAR_M, CLEAR_M].some((step) => hasArc(ink, pivot, radius + step, QUARTER, 0.5));

const hasLeaf = (ink: Ink, hinge: Vec2, spoke: Vec2, radius: number): boolean =>
  mostly(ALONG_LEAF, 0.1, (share) => ink(along2(hinge, spoke, share * radius), spoke));

const swingOf = (pivot: Pivot, radius: number): Swing => ({
  hinge: pivot.hinge,
  middle: along2(pivot.hinge, turned(pivot, [Math.SQRT1_2, Math.SQRT1_2]), radius),
  radius,
});

/** Where a hinge may be at each jamb: on either face or between them, and set in by a frame. */
function pivotsOf(gap: Band, insetM: number): Pivot[] {
  const [direction, width] = [directionOf(gap), lengthOf(gap)];
  const count = Math.min(8, Math.ceil(gap.thickness / (1.5 * STEP_M)));
  const depths = steps(0, count, 1).map((i) => gap.thickness * (0.5 - i / count));
  return depths.flatMap((depth) =>
    [1, -1].flatMap((side) =>
      [1, -1].map((way) => ({
        hinge: pointBeside(gap, way > 0 ? insetM : width - insetM, side * depth),
        shut: scale2(direction, way),
        open: scale2(left2(direction), side),
      })),
    ),
  );
}

/** A gap has one leaf, or a pair. */
const leafSpans = (gap: Band): number[] =>
  [lengthOf(gap), lengthOf(gap) / 2].filter((span, i) => span >= LEAF_M[0] + 0.1 * i && span <= LEAF_M[1]);

/** The quarter circle of a door that hangs in a gap. */
export function swingIn(ink: Ink, gap: Band): Swing | undefined {
  for (const span of leafSpans(gap)) {
    for (const insetM of [0, 0.04, 0.08]) {
      const pivots = pivotsOf(gap, insetM);
      for (const radius of [0, 1, -1, 2, 3].map((step) => span - insetM - step * STEP_M)) {
        const pivot = pivots.find((each) => hasLoneArc(ink, each, radius, 0.17));
        if (pivot) return swingOf(pivot, radius);
      }
    }
  }
  return undefined;
}

/** A leaf is a line from the hinge that ends where it should. A longer line is something else. */
function isAjar(ink: Ink, pivot: Pivot, radius: number): boolean {
  return LEAF_TURNS.some((turn) => {
    const spoke = turned(pivot, turn);
    const isInkedBeside = (side: number): boolean =>
      mostly(ALONG_LEAF, 0.6, (share) =>
        ink(along2(along2(pivot.hinge, left2(spoke), side * CLEAR_M), spoke, share * radius), spoke),
      );
    return (
      hasLeaf(ink, pivot.hinge, spoke, radius) &&
      ![1, -1].some(isInkedBeside) &&
      ![1.25, -0.3].some((share) => ink(along2(pivot.hinge, spoke, share * radius), spoke))
    );
  });
}

/** The leaf of a door that is drawn ajar in a gap, as estate agents do. It is a weaker sign than a quarter circle. */
export function leafIn(ink: Ink, gap: Band): Swing | undefined {
  for (const span of leafSpans(gap)) {
    const pivot = pivotsOf(gap, 0).find((each) => isAjar(ink, each, span));
    if (pivot) return swingOf(pivot, span);
  }
  return undefined;
}

/** How many lines run the length of a gap, within its wall's thickness. A window has two or more; a threshold one. */
export function linesAlong(ink: Ink, gap: Band): number {
  const [direction, width] = [directionOf(gap), lengthOf(gap)];
  const places = steps(0.06, 0.94, 0.055).map((share) => share * width);
  const reach = gap.thickness / 2 + 2 * INK_REACH_M;
  const inked = steps(-reach, reach, INK_REACH_M)
    .filter((left) => mostly(places, 0.2, (along) => ink(pointBeside(gap, along, left), direction)))
    .map((left) => ({ start: left, end: left }));
  // Lines closer together than the ink's reach show as one wide line.
  const lines = joinSpans(inked, 1.5 * INK_REACH_M);
  return lines.reduce((count, line) => count + (spanTotal([line]) > 3.5 * INK_REACH_M ? 2 : 1), 0);
}

/** Doors drawn against a wall that shows no gap: a whole quarter circle with its leaf. */
export function doorsAgainst(ink: Ink, wall: Band): (Span & { swing: Swing })[] {
  const [direction, length] = [directionOf(wall), lengthOf(wall)];
  const doors: (Span & { swing: Swing })[] = [];
  for (const side of [1, -1]) {
    const open = scale2(left2(direction), side);
    for (const along of steps(0, length, STEP_M)) {
      const onFace = pointBeside(wall, along, (side * wall.thickness) / 2);
      if (!hasLeaf(ink, onFace, open, 0.6)) continue;
      for (const [way, depth] of [1, -1].flatMap((each) =>
        [0, -wall.thickness / 2, STEP_M].map((out) => [each, out]),
      )) {
        const pivot = { hinge: along2(onFace, open, depth), shut: scale2(direction, way), open };
        const radius = steps(0.58, 1.1, STEP_M).find((each) => hasLoneArc(ink, pivot, each, 0.09));
        if (!radius) continue;
        const span = { start: Math.min(along, along + way * radius), end: Math.max(along, along + way * radius) };
        if (span.start > -STEP_M && span.end < length + STEP_M && !doors.some((door) => sharedLength(door, span) > 0.2))
          doors.push({ ...span, swing: swingOf(pivot, radius) });
      }
    }
  }
  return doors;
}

/** The swing of a door that shuts across a corridor. Its leaf is drawn open, along the wall, and not in the gap. */
export function swingAcross(ink: Ink, gap: Segment): Swing | undefined {
  const [shut, width] = [directionOf(gap), lengthOf(gap)];
  for (const [insetM, side] of [0.02, 0.07].flatMap((inset) => [
    [inset, 1],
    [inset, -1],
  ])) {
    const pivot = { hinge: pointBeside(gap, insetM), shut, open: scale2(left2(shut), side) };
    const radius = steps(width - insetM - 4 * STEP_M, width - insetM, STEP_M).find((each) =>
      hasLoneArc(ink, pivot, each, 0.09),
    );
    if (radius && !hasLeaf(ink, pivot.hinge, shut, radius)) return swingOf(pivot, radius);
  }
  return undefined;
}

const HATCH_TURNS = turnsOf([45, 135, 65, 115]);
/** Strokes of hatching lie no further apart along a wall. */
const HATCH_PITCH_M = 0.22;
const HATCH_STROKE_M = 0.04;

/** The stretches of a wall that slanting strokes cross. A window is drawn clear of them. */
export function hatchedSpans(ink: Ink, wall: Band): Span[] {
  const direction = directionOf(wall);
  const slants = HATCH_TURNS.map(([cosine, sine]) => along2(scale2(direction, cosine), left2(direction), sine));
  const strokes = [0, 0.22, -0.22].flatMap((share) => {
    const [from, to] = [0, lengthOf(wall)].map((along) => pointBeside(wall, along, share * wall.thickness));
    // A line along the wall passes for a slanting one where it is crossed, but not a little further on.
    const isStroke = (point: Vec2, slant: Vec2): boolean =>
      [0, 1, -1].every((step) => ink(along2(point, slant, step * HATCH_STROKE_M), slant));
    return spansWhere(
      { from, to },
      STEP_M,
      (point) => slants.some((slant) => isStroke(point, slant)) && !ink(point, direction),
    );
  });
  return joinSpans(strokes, HATCH_PITCH_M).filter((span) => spanTotal([span]) > HATCH_PITCH_M);
}

const HATCHED_SHARE = 0.6;
export const isHatched = (ink: Ink, band: Band): boolean =>
  band.thickness >= 5 * INK_REACH_M && spanTotal(hatchedSpans(ink, band)) > HATCHED_SHARE * lengthOf(band);

/** Shorter lines in a wall are its hatching. */
const isPane = (span: Span): boolean => spanTotal([span]) >= 0.45;

/** Stretches of a wall with a line of glass inside it. A line along all of it is a layer of the wall itself. */
export function glazingWithin(ink: Ink, wall: Band): Span[] {
  const [direction, length] = [directionOf(wall), lengthOf(wall)];
  if (wall.thickness < 5 * INK_REACH_M) return [];
  const reach = Math.max(0, wall.thickness / 2 - 3 * INK_REACH_M);
  const panes = steps(-reach, reach, INK_REACH_M).flatMap((left) => {
    const line = { from: pointBeside(wall, 0, left), to: pointBeside(wall, length, left) };
    const inked = spansWhere(line, 0.05, (point) => ink(point, direction));
    const long = inked.filter(isPane);
    // A line that is only just within reach is met here and there.
    const isNear = (point: Vec2): boolean =>
      [0, 1, -1].some((side) => ink(along2(point, left2(direction), side * INK_REACH_M), direction));
    return long.length && spanTotal(spansWhere(line, 0.05, isNear).filter(isPane)) <= 0.75 * length ? long : [];
  });
  return joinSpans(panes, 0.15).filter(
    (span) => spanTotal([span]) < 0.85 * length && !isHatched(ink, { ...wall, ...partOf(wall, span) }),
  );
}

/** Where a hatched wall is left clear, with a line along it. */
export function clearOfHatching(ink: Ink, wall: Band): Span[] {
  if (wall.thickness < 8 * INK_REACH_M) return [];
  const hatched = hatchedSpans(ink, wall);
  if (spanTotal(hatched) < 1) return [];
  return hatched
    .slice(1)
    .map(({ start }, i) => ({ start: hatched[i].end, end: start }))
    .filter((span) => isPane(span) && linesAlong(ink, { ...wall, ...partOf(wall, span) }) >= 2);
}
