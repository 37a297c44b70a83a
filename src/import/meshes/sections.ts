import { type Area, unionOf } from '../../geometry/clipping.ts';
import { groupBy } from '../../plan/group.ts';
import { anticlockwise, distanceToSegment } from '../../plan/polygon.ts';
import { add2, along2, clamp, dot2, lerp2, sub2, type Vec2, type Xy } from '../../plan/vector.ts';
import type { Segment } from '../recognise/evidence.ts';
import { directionOf, lengthOf, partOf, spanBeside } from '../recognise/segments.ts';
import { type Soup, triangleAt } from './soup.ts';
import { Survey } from './survey.ts';

/** How many level cuts are made through a storey: about one in every 10 cm. */
export const CUTS = 25;
/** Off the round heights at which models have their edges. */
export const cutHeight = (storeyM: number, cut: number): number => ((cut + 0.513) * storeyM) / CUTS;

/** A straight stretch of one cut through the upright triangles. */
export interface Trace extends Segment {
  cut: number;
  /** From 1, when all its triangles face left, to -1. Files may wind them any way. */
  facing: number;
}

type Line = [Vec2, Vec2];

/** Ends within half a millimetre mostly share a key. */
const keyOf = ([x, y]: Xy): number => Math.round(x * 2000) * 2 ** 26 + Math.round(y * 2000);

/** Each with its triangle's front on the left. */
function linesByCut({ soup, facets, materials, storeyM, isRough }: Survey): Line[][] {
  const cuts = Array.from({ length: CUTS }, (): Line[] => []);
  const mostLean = isRough ? 0.75 : 0.02;
  soup.material.forEach((material, i) => {
    if (Math.abs(facets.normals[3 * i + 2]) > mostLean || !facets.areas[i] || materials[material].glass) return;
    const corners = triangleAt(soup, i);
    const [low, high] = [Math.min, Math.max].map((pick) => pick(corners[0][2], corners[1][2], corners[2][2]));
    for (let cut = Math.max(0, Math.floor((low / storeyM) * CUTS) - 1); cut < CUTS; cut++) {
      const z = cutHeight(storeyM, cut);
      if (z >= high) break;
      if (z < low) continue;
      const crossing = (rising: boolean): Vec2 => {
        const at = corners.findIndex((a, k) => a[2] > z !== rising && corners[(k + 1) % 3][2] > z === rising);
        const [a, b] = [corners[at], corners[(at + 1) % 3]];
        return lerp2(a, b, (z - a[2]) / (b[2] - a[2]));
      };
      cuts[cut].push([crossing(true), crossing(false)]);
    }
  });
  return cuts;
}

interface Chain {
  points: Vec2[];
  /** For each step from a point to the next: 1 along its line, and -1 against it. */
  ways: number[];
}

/** Joins lines end to end, whichever way they run. */
function chained(lines: Line[]): Chain[] {
  const endingAt = groupBy(
    Array.from({ length: 2 * lines.length }, (_, end) => end),
    (end) => keyOf(lines[end >> 1][end & 1]),
  );
  const taken = new Uint8Array(lines.length);
  const onward = (start: Vec2): Chain => {
    const chain: Chain = { points: [start], ways: [] };
    for (let at = start; ;) {
      const ends = endingAt.get(keyOf(at)) ?? [];
      while (ends.length && taken[ends[ends.length - 1] >> 1]) ends.pop();
      const end = ends.pop();
      if (end === undefined) return chain;
      taken[end >> 1] = 1;
      chain.points.push((at = lines[end >> 1][1 - (end & 1)]));
      chain.ways.push(end & 1 ? -1 : 1);
    }
  };
  return lines.flatMap((line, i) => {
    if (taken[i]) return [];
    taken[i] = 1;
    const [ahead, behind] = [onward(line[1]), onward(line[0])];
    return {
      points: [...behind.points.reverse(), ...ahead.points],
      ways: [...behind.ways.reverse().map((way) => -way), 1, ...ahead.ways],
    };
  });
}

/** Douglas and Peucker: the first and last index of each run of points that is straight within the tolerance. */
function straightRuns(points: Vec2[], toleranceM: number): [number, number][] {
  const runs: [number, number][] = [];
  const open: [number, number][] = [[0, points.length - 1]];
  for (let run = open.pop(); run; run = open.pop()) {
    const [first, last] = run;
    let [furthest, mostM] = [0, toleranceM];
    for (let i = first + 1; i < last; i++) {
      const awayM = distanceToSegment(points[first], points[last], points[i]);
      if (awayM > mostM) [furthest, mostM] = [i, awayM];
    }
    if (furthest) open.push([first, furthest], [furthest, last]);
    else runs.push(run);
  }
  return runs;
}

/** The line nearest to some segments by least squares. It runs the way of `like`, and is 1 m long. */
export function fittedLine(segments: Segment[], like: Vec2): Segment {
  const origin = segments[0].from;
  let [weight, x, y, xx, xy, yy] = [0, 0, 0, 0, 0, 0];
  for (const { from, to } of segments) {
    const [[mx, my], [dx, dy]] = [sub2(lerp2(from, to, 0.5), origin), sub2(to, from)];
    const length = Math.hypot(dx, dy);
    weight += length;
    x += length * mx;
    y += length * my;
    xx += length * (mx * mx + (dx * dx) / 12);
    xy += length * (mx * my + (dx * dy) / 12);
    yy += length * (my * my + (dy * dy) / 12);
  }
  const angle = Math.atan2(2 * (xy - (x * y) / weight), xx - yy - (x * x - y * y) / weight) / 2;
  const axis: Vec2 = [Math.cos(angle), Math.sin(angle)];
  const from = add2(origin, [x / weight, y / weight]);
  return { from, to: along2(from, axis, dot2(axis, like) < 0 ? -1 : 1) };
}

/** The straight stretches of every cut that are at least `shortestM` long. */
export function tracesOf(survey: Survey, shortestM: number): Trace[] {
  // A corner that is picked from rough points is itself off the line by the tolerance.
  const toleranceM = survey.isRough ? 1.3 * survey.toleranceM : survey.toleranceM;
  return linesByCut(survey).flatMap((lines, cut) =>
    chained(lines).flatMap(({ points, ways }) =>
      straightRuns(points, toleranceM).flatMap(([first, last]) => {
        const chord = { from: points[first], to: points[last] };
        if (lengthOf(chord) < shortestM) return [];
        const steps = points.slice(first, last).map((from, i) => ({ from, to: points[first + i + 1] }));
        const line = fittedLine(steps, directionOf(chord));
        const facing = steps.reduce(
          (sum, step, i) => sum + ways[first + i] * dot2(sub2(step.to, step.from), directionOf(line)),
          0,
        );
        return { ...partOf(line, spanBeside(line, chord)), cut, facing: clamp(facing / lengthOf(chord), -1, 1) };
      }),
    ),
  );
}

/** What some level triangles cover. */
export function levelArea(soup: Soup, triangles: number[]): Area {
  const edges = new Map<string, Line[]>();
  for (const i of triangles) {
    const corners = anticlockwise(triangleAt(soup, i).map(([x, y]): Vec2 => [x, y]));
    const keys = corners.map(keyOf);
    corners.forEach((from, k) => {
      const next = (k + 1) % 3;
      // An edge that two triangles share lies inside.
      if (keys[k] === keys[next] || edges.get(`${keys[next]} ${keys[k]}`)?.pop()) return;
      const key = `${keys[k]} ${keys[next]}`;
      edges.set(key, [...(edges.get(key) ?? []), [from, corners[next]]]);
    });
  }
  const startingAt = groupBy([...edges.values()].flat(), ([from]) => keyOf(from));
  const loops: Vec2[][] = [];
  for (const lines of startingAt.values()) {
    while (lines.length) {
      const loop: Vec2[] = [];
      for (let line = lines.pop(); line; line = startingAt.get(keyOf(line[1]))?.pop()) loop.push(line[0]);
      loops.push(loop);
    }
  }
  return unionOf(loops);
}
