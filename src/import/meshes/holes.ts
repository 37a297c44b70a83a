import { roundToMm } from '../../plan/units.ts';
import { along2, atHeight, clamp, dot2, left2, lerp2 } from '../../plan/vector.ts';
import { outside } from '../length-units.ts';
import { type Segment, type Sign, SURE } from '../recognise/evidence.ts';
import {
  areParallel,
  directionOf,
  medianOf,
  middleOf,
  partOf,
  placeBeside,
  pointBeside,
  sharedLength,
  type Span,
  spanBeside,
  spansWithout,
  spanTotal,
} from '../recognise/segments.ts';
import type { Plane } from './planes.ts';
import { cutHeight, CUTS } from './sections.ts';
import { Survey } from './survey.ts';
import { firstMet, type MeshFace } from './wall-faces.ts';
import { cutsOver } from './wall-runs.ts';

/** Holes are looked for at these heights: first where doors and most windows are, then for high windows. */
const LOOKED_AT_M = [1.5, 1.95];
/** A smaller hole is a vent; or in a scan, a patch that was missed. */
const SMALLEST_M = { drawn: 0.3, scanned: 0.55 };
/** A door's leaf or a pane lies no deeper in its wall. */
const DEEPEST_M = 0.5;
/** In a scan, what stands this far before a wall hides it. */
const HIDING_M = 0.8;
const THRESHOLD_M = 0.2;

/** Where a face's plane starts or stops, between a height at which it is there and one at which it is not. */
function edgeBetween(survey: Survey, face: Segment, along: number, inWall: number, inHole: number): number {
  const [origin, inward] = [pointBeside(face, along, -2 * survey.toleranceM), atHeight(left2(directionOf(face)), 0)];
  let [wall, hole] = [inWall, inHole];
  while (Math.abs(wall - hole) > 0.0004) {
    const z = (wall + hole) / 2;
    if (survey.cast(atHeight(origin, z), inward, 4 * survey.toleranceM)) wall = z;
    else hole = z;
  }
  return roundToMm(hole);
}

/** The signs of the doors, windows and empty holes in a face. An empty one is a passage, whatever its sill. */
export function holesIn(face: MeshFace, faces: MeshFace[], survey: Survey): Sign[] {
  const { storeyM, isRough } = survey;
  const { plane } = face;
  const smallestM = isRough ? SMALLEST_M.scanned : SMALLEST_M.drawn;
  const inward = left2(directionOf(face));
  const holes: (Sign & { span: Span })[] = [];
  for (const heightM of LOOKED_AT_M.filter((each) => each < storeyM - 0.2)) {
    const cut = Math.floor((heightM / storeyM) * CUTS);
    const whole = spanBeside(plane.line, face);
    const gapsAt = (level: number): Span[] =>
      plane.traces.filter((trace) => trace.cut === level).reduce<Span[]>(spansWithout, [whole]);
    for (const gap of gapsAt(cut)) {
      // A scanned edge is ragged, so it is taken from several cuts.
      const alike = (isRough ? [-3, -2, -1, 0, 1, 2, 3] : [0]).flatMap((step) =>
        gapsAt(cut + step).filter((other) => sharedLength(gap, other) > spanTotal([gap]) / 2),
      );
      const span = {
        start: medianOf(alike, ({ start }) => start) ?? gap.start,
        end: medianOf(alike, ({ end }) => end) ?? gap.end,
      };
      if (spanTotal([span]) < smallestM || holes.some((other) => sharedLength(other.span, span) > 0)) continue;
      const hole = partOf(plane.line, span);
      const mask = cutsOver(plane, (span.start + span.end) / 2);
      const below = 31 - Math.clz32(mask & ((1 << cut) - 1));
      const higher = mask >> cut;
      const above = higher ? cut + 31 - Math.clz32(higher & -higher) : CUTS;
      const edge = (inWall: number, inHole: number): number =>
        edgeBetween(
          survey,
          face,
          placeBeside(face, middleOf(hole))[0],
          cutHeight(storeyM, inWall),
          cutHeight(storeyM, inHole),
        );
      const bottom = below < 0 ? 0 : edge(below, below + 1);
      const top = above < CUTS ? edge(above, above - 1) : storeyM;
      const sill = bottom < THRESHOLD_M ? 0 : bottom;
      // A scan that stops short of a corner or of the ceiling shows no hole there.
      if (
        top - sill < smallestM ||
        (isRough && (above === CUTS || Math.min(span.start - whole.start, whole.end - span.end) <= 0))
      )
        continue;
      const beforeM = isRough ? HIDING_M : 0.06;
      const depths = [0.25, 0.5, 0.75].flatMap((across) =>
        [0.25, 0.5, 0.75].map((up) => {
          const origin = atHeight(
            along2(lerp2(hole.from, hole.to, across), inward, -beforeM),
            sill + up * (top - sill),
          );
          return (survey.cast(origin, atHeight(inward, 0), beforeM + DEEPEST_M)?.distance ?? Infinity) - beforeM;
        }),
      );
      const depthM = depths.sort((a, b) => a - b)[4];
      const back = firstMet(
        faces.filter((other) => other.plane !== plane),
        middleOf(hole),
        inward,
      );
      const isNiche =
        back &&
        back.distanceM < DEEPEST_M + 0.15 &&
        (cutsOver(back.met.plane, placeBeside(back.met.plane.line, middleOf(hole))[0]) >> cut) & 1 &&
        back.distanceM > 0.15 &&
        dot2(directionOf(back.met), directionOf(face)) < 0;
      if ((isRough && depthM < survey.toleranceM) || (isNiche && !isRough)) continue;
      const kind = depthM === Infinity ? 'passage' : sill ? 'window' : 'door';
      holes.push({ ...hole, span, kind, sill, height: roundToMm(top - sill), confidence: 1 });
    }
  }
  return holes.map(({ span, ...sign }) => sign);
}

/** A door's leaf, and how far it may stand out of its wall or stop short of its frame. */
const LEAF_M = { width: [0.55, 1.15], top: [1.85, 2.3], proud: 0.06, gap: 0.08 } as const;

/** The doors of a drawn model that make no hole: their leaves are flush with the wall, or laid on it. */
export function leavesOn(face: MeshFace, planes: Plane[], { isRough, storeyM }: Survey): Sign[] {
  const eyes = Math.floor((LOOKED_AT_M[0] / storeyM) * CUTS);
  return (isRough ? [] : planes).flatMap((plane) => {
    const { line, traces } = plane;
    const proudM = placeBeside(line, middleOf(face))[1] * Math.sign(dot2(directionOf(line), directionOf(face)));
    if (proudM < -0.001 || proudM > LEAF_M.proud || !areParallel(line, face)) return [];
    const [whole, level] = [spanBeside(line, face), traces.filter(({ cut }) => cut === eyes)];
    return level
      .flatMap((leaf) => {
        if (outside(spanTotal([leaf]), LEAF_M.width) || sharedLength(leaf, whole) < spanTotal([leaf]) - 0.01) return [];
        const cuts = traces
          .filter(({ start, end }) => Math.abs(start - leaf.start) + Math.abs(end - leaf.end) < 0.01)
          .map(({ cut }) => cut);
        const height = roundToMm(cutHeight(storeyM, Math.max(...cuts) + 0.5));
        // The wall beside a door may have the shape of a leaf too, but it has no crack down both sides.
        const isFramed = [
          [leaf.start, -1],
          [leaf.end, 1],
        ].every(([edge, way]) => {
          const along = clamp(edge + way * LEAF_M.gap, whole.start, whole.end);
          return (
            Math.abs(along - edge) > 0.005 &&
            (along === whole.start ||
              along === whole.end ||
              level.some(({ start, end }) => start <= along && along <= end))
          );
        });
        if (
          Math.min(...cuts) > 1 ||
          outside(height, LEAF_M.top) ||
          height > storeyM - 0.15 ||
          (plane === face.plane && !isFramed)
        )
          return [];
        return { ...partOf(line, leaf), kind: 'door' as const, sill: 0, height, confidence: SURE };
      })
      .map((sign) => ({ ...sign, ...partOf(face, spanBeside(face, sign)) }));
  });
}
