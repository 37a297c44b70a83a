import { tidy } from '../geometry/edits/follow/storey-change.ts';
import { onPlane, turnedWith } from '../geometry/flush.ts';
import type { Geometry } from '../geometry/geometry.ts';
import { ceilingOver, isCeiling, isSolid, surfaceAbove } from '../geometry/holding-surfaces.ts';
import { positionUnder } from '../geometry/mounting.ts';
import { DOWN, type SurfaceHit } from '../geometry/raycast.ts';
import type { Surface } from '../geometry/surface.ts';
import { cabinetAt } from '../geometry/under-cabinet.ts';
import { roomAt } from '../plan/lookup.ts';
import { edgesOf } from '../plan/polygon.ts';
import type { DroppedCeiling } from '../plan/records/dropped-ceiling.ts';
import type { Fixture } from '../plan/records/fixture.ts';
import type { Luminaire } from '../plan/records/luminaire.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { roundToMm } from '../plan/units.ts';
import { add2, atHeight, clamp, distance2, dot2, lerp2, rotate2, sub2, unit2, type Vec2 } from '../plan/vector.ts';
import { type CabinetRun, cabinetRuns, SHORTEST_STRIP_M, stripUnder } from './cabinet-runs.ts';
import { fromFrame, toFrame } from './frame.ts';

export type StripPose = Required<Pick<Fixture, 'position' | 'rotation' | 'tilt' | 'path'>>;

/** The strips that a drawn run comes to. */
export interface StripLayout {
  strips: StripPose[];
  heldBy: 'furniture' | 'ceiling' | 'ledge';
  /** How much of the run has nothing to hold it, and so no strip. */
  leftOutM: number;
  /** What has to be built for a cove. */
  ledges?: Omit<DroppedCeiling, 'id'>[];
}

/** The cosine within which a leg runs along a cabinet or a wall: about 20°. */
export const ALONG = 0.94;
/** A run that is drawn on the counter is meant for the cabinet behind it. */
const REACH_M = { inFront: 0.4, behind: 0.05 };
/** A run that stops this short of a cabinet's end is meant to reach it. */
const TO_END_M = 0.1;
/** A run keeps its distance from the cabinet's front only where it is this well under it. */
const UNDER_M = 0.03;
const STEP_M = 0.02;
/** What hangs lower than this over the floor holds no strip. */
const LOOK_FROM_M = 1;

export const legsOf = (points: Vec2[]): [Vec2, Vec2][] => edgesOf(points).slice(0, -1);
export const runLength = (points: Vec2[]): number => legsOf(points).reduce((sum, leg) => sum + distance2(...leg), 0);

/** The spans of a run of cabinets that the legs pass along, each with its distance forward of the middle. */
function spansUnder(
  { rooms }: StoreyView,
  { frame, room }: CabinetRun,
  points: Vec2[],
): { span: Vec2; forwardM: number }[] {
  const halfM = frame.length / 2;
  const spans = legsOf(points).flatMap((leg) => {
    if (Math.abs(dot2(unit2(sub2(...leg)), frame.along)) < ALONG) return [];
    const [a, b] = leg.map((end) => toFrame(frame, end)).sort(([first], [second]) => first - second);
    const span: Vec2 = [Math.max(a[0], -halfM), Math.min(b[0], halfM)];
    const [middleM, forwardM] = lerp2(a, b, ((span[0] + span[1]) / 2 - a[0]) / (b[0] - a[0]));
    const isInReach = forwardM <= frame.depth / 2 + REACH_M.inFront && forwardM >= -frame.depth / 2 - REACH_M.behind;
    const isMeant =
      isInReach && span[1] > span[0] && roomAt(rooms, fromFrame(frame, middleM, forwardM), REACH_M.behind) === room;
    return isMeant ? { span, forwardM } : [];
  });
  return spans
    .sort((a, b) => a.span[0] - b.span[0])
    .reduce((joined: typeof spans, next) => {
      const last = joined.at(-1);
      if (!last || next.span[0] > last.span[1] + TO_END_M) return [...joined, next];
      last.span[1] = Math.max(last.span[1], next.span[1]);
      return joined;
    }, []);
}

/** One strip under each run of wall cabinets that a drawn run passes along. */
export function stripsUnderCabinets(view: StoreyView, { standoff = 0 }: Luminaire, points: Vec2[]): StripLayout {
  const parts = cabinetRuns(view).flatMap((run) =>
    spansUnder(view, run, points)
      .filter(({ span }) => span[1] - span[0] >= SHORTEST_STRIP_M)
      .map(({ span, forwardM }) => {
        const { length, depth } = run.frame;
        const reached = span.map((alongM) =>
          Math.abs(alongM) > length / 2 - TO_END_M ? Math.sign(alongM) * length : alongM,
        );
        const pose = stripUnder(
          run,
          standoff,
          reached as Vec2,
          Math.abs(forwardM) <= depth / 2 - UNDER_M ? forwardM : undefined,
        );
        return { pose: { ...pose, tilt: 0 }, drawnM: span[1] - span[0] };
      }),
  );
  const leftOutM = parts.reduce((left, { drawnM }) => left - drawnM, runLength(points));
  return { strips: parts.map(({ pose }) => pose), heldBy: 'furniture', leftOutM: Math.max(0, leftOutM) };
}

/** One strip under the whole run of cabinets that is over a place, or behind it. */
export function stripAt(view: StoreyView, { standoff = 0 }: Luminaire, point: Vec2): StripLayout {
  const cabinet = cabinetAt(view, atHeight(point, 0));
  const run = cabinet && cabinetRuns(view).find(({ pieces }) => pieces.includes(cabinet));
  return { strips: run ? [{ ...stripUnder(run, standoff), tilt: 0 }] : [], heldBy: 'furniture', leftOutM: 0 };
}

/** A run that is drawn on a wall's very face is held by what is just beside it. */
function holderOver(geometry: Geometry, place: Vec2, mayBeFurniture: boolean): SurfaceHit | undefined {
  const accept = (surface: Surface): boolean =>
    isCeiling(surface) || (mayBeFurniture && isSolid(surface) && surface.role === 'furniture');
  for (const aside of [[0, 0] as Vec2, ...[45, 135, 225, 315].map((turnDeg) => rotate2([0.005, 0], turnDeg))]) {
    const hit =
      surfaceAbove(geometry, atHeight(add2(place, aside), LOOK_FROM_M), accept) ??
      ceilingOver(geometry, add2(place, aside));
    if (hit) return { ...hit, point: onPlane(hit.point, hit.normal, place) };
  }
  return undefined;
}

/** The parts of a run that each lie under one level, bends and all. */
function levelStretches(
  geometry: Geometry,
  points: Vec2[],
  mayBeFurniture: boolean,
): { corners: Vec2[]; hit: SurfaceHit }[] {
  const stretches: { corners: Vec2[]; hit: SurfaceHit }[] = [];
  let open: (typeof stretches)[number] | undefined;
  for (const [from, to] of legsOf(points)) {
    const steps = clamp(Math.ceil(distance2(from, to) / STEP_M), 1, 1000);
    for (let i = 0; i < steps; i++) {
      const [start, end] = [i, i + 1].map((step) => lerp2(from, to, step / steps));
      const hit = holderOver(geometry, lerp2(start, end, 0.5), mayBeFurniture);
      if (hit && open && Math.abs(hit.point[2] - open.hit.point[2]) < 0.005)
        open.corners.splice(i ? -1 : Infinity, 1, end);
      else if ((open = hit && { corners: [start, end], hit })) stretches.push(open);
    }
  }
  return stretches.filter(({ corners }) => runLength(corners) >= Math.min(SHORTEST_STRIP_M, runLength(points) - 1e-6));
}

/**
 * Where a drawn strip goes: under the cabinets or shelves that it passes, and nowhere else; or, if it passes none, on
 * the ceiling. It breaks wherever what holds it ends or changes its height.
 */
export function stripsAlong(view: StoreyView, geometry: Geometry, luminaire: Luminaire, points: Vec2[]): StripLayout {
  const isForCabinets = luminaire.mounting === 'underside';
  const underCabinets = isForCabinets ? stripsUnderCabinets(view, luminaire, points) : undefined;
  if (underCabinets?.strips.length) return underCabinets;
  const all = levelStretches(geometry, points, isForCabinets);
  const underFurniture = all.filter(({ hit }) => !isCeiling(hit.surface));
  const kept = underFurniture.length ? underFurniture : all;
  const strips = kept.map(({ corners, hit }): StripPose => {
    const middle = lerp2(corners[0], corners[1], 0.5).map(roundToMm) as Vec2;
    const position = positionUnder(onPlane(hit.point, hit.normal, middle), hit.normal, luminaire.standoff ?? 0, true);
    const pose = { position, rotation: 0, tilt: 0, path: corners.map((corner) => tidy(sub2(corner, middle))) };
    return { ...pose, tilt: turnedWith({ ...pose, spin: 0 }, DOWN, hit.normal).tilt ?? 0 };
  });
  const leftOutM = kept.reduce((left, { corners }) => left - runLength(corners), runLength(points));
  return { strips, heldBy: underFurniture.length ? 'furniture' : 'ceiling', leftOutM: Math.max(0, leftOutM) };
}
