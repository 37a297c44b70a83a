import { straightRun } from '../geometry/under-cabinet.ts';
import { offsetOf } from '../geometry/clipping.ts';
import { tidy } from '../geometry/edits/follow/storey-change.ts';
import { sidesOf } from '../geometry/edits/slopes.ts';
import { tidyDeg } from '../geometry/flush.ts';
import { ceilingAbove, CONTACT_M, type Solid, solidsNear } from '../geometry/solids.ts';
import { ceilingAt } from '../plan/ceiling.ts';
import { leastBy } from '../plan/group.ts';
import { roomAt } from '../plan/lookup.ts';
import { anticlockwise, containsPoint, distanceToOutline, distanceToSegment, edgesOf } from '../plan/polygon.ts';
import type { DroppedCeiling } from '../plan/records/dropped-ceiling.ts';
import type { FurnitureKind } from '../plan/records/furniture.ts';
import type { Luminaire } from '../plan/records/luminaire.ts';
import type { Room } from '../plan/records/room.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { roundToMm } from '../plan/units.ts';
import {
  along2,
  atHeight,
  clamp,
  distance2,
  dot2,
  headingDeg,
  left2,
  lerp2,
  sub2,
  unit2,
  type Vec2,
  type Xy,
} from '../plan/vector.ts';
import { SHORTEST_STRIP_M } from './cabinet-runs.ts';
import { offWall } from './checks/afloat.ts';
import { type Frame, frameOf, fromFrame } from './frame.ts';
import { bottomOf, distanceToPiece, topOf } from './furniture-space.ts';
import { runsOf } from './runs.ts';
import { ALONG, legsOf, runLength, type StripLayout, type StripPose } from './strip-places.ts';

/** A plasterboard or timber ledge, wide enough to hide a strip. */
const LEDGE = { widthM: 0.15, thicknessM: 0.04 };
/** From a new ledge's top to the ceiling: what spreads the light well, and then less, to pass over a window or a curtain. */
const DROPS_M = [0.25, 0.18, 0.12];
/** With less room over it, a strip cannot be fitted and its light does not get out. */
const LEAST_GAP_M = 0.08;
/** On anything lower, the strip itself is seen. */
const ABOVE_EYES_M = 1.75;
const FROM_EDGE_M = 0.05;
/** A floating ceiling this narrow is a ledge, and has one strip along its middle. */
const WIDEST_LEDGE_M = 0.4;
/** How far from a ledge or a wall a run may be drawn. */
const REACH_M = 0.6;
/** In metres of distance: how much rather a cove goes on what is there than on a new ledge. */
const BUILDING_COST_M = 0.35;
const STEP_M = 0.05;
const TALL_KINDS: FurnitureKind[] = ['wardrobe', 'tall-unit', 'wall-unit', 'shelves', 'box'];

/** Where a cove can lie: on a top that is there, or along a wall, which has the room on its left. */
interface Line {
  from: Vec2;
  to: Vec2;
  topM?: number;
}

const alongMiddle = (frame: Frame, topM: number): Line => {
  const [from, to] = [-1, 1].map((side) => fromFrame(frame, side * (frame.length / 2 - FROM_EDGE_M), 0));
  return { from, to, topM };
};

function linesOnSlab(room: Room, { outline, height, thickness }: DroppedCeiling): Line[] {
  if (thickness === undefined) return [];
  const frame = frameOf(outline);
  if (frame.depth <= WIDEST_LEDGE_M) return [alongMiddle(frame, height + thickness)];
  return offsetOf([anticlockwise(outline)], -FROM_EDGE_M)
    .flatMap(edgesOf)
    .filter((edge) => distanceToOutline(room.outline, lerp2(...edge, 0.5)) > FROM_EDGE_M + CONTACT_M)
    .map(([from, to]) => ({ from, to, topM: height + thickness }));
}

function linesIn(view: StoreyView, room: Room): Line[] {
  const tall = view.furniture.filter((piece) => TALL_KINDS.includes(piece.kind));
  const tops = [
    ...view.droppedCeilings.flatMap((slab) => linesOnSlab(room, slab)),
    ...runsOf(
      tall.filter((piece) => topOf(piece) >= ABOVE_EYES_M),
      topOf,
      [1, 0],
    ).map(({ frame, heightM }) => alongMiddle(frame, heightM)),
  ].filter(({ from, to, topM = 0 }) => {
    const isOpenAbove = (end: Vec2): boolean =>
      (ceilingAbove(view, atHeight(end, topM))?.height ?? 0) - topM >= LEAST_GAP_M;
    return roomAt(view.rooms, lerp2(from, to, 0.5)) === room && isOpenAbove(from) && isOpenAbove(to);
  });
  return [...tops, ...sidesOf(room).map(([from, to]) => ({ from, to }))];
}

function lyingOn(from: Vec2, to: Vec2, topM: number, { standoff = CONTACT_M }: Luminaire): StripPose {
  return {
    position: tidy(atHeight(lerp2(from, to, 0.5), topM + standoff)),
    rotation: tidyDeg(headingDeg(sub2(to, from))),
    tilt: 180,
    path: straightRun(roundToMm(distance2(from, to))),
  };
}

/** The longest part of a span of wall, around a distance along it, that has room for a ledge with this top. */
function freeSpan(view: StoreyView, { from, to }: Line, [startM, endM]: Vec2, aroundM: number, topM: number): Vec2 {
  const way = unit2(sub2(to, from));
  const bottomM = topM - LEDGE.thicknessM;
  const inTheWay = view.furniture.filter((piece) => topOf(piece) > bottomM && bottomOf(piece) < topM + LEAST_GAP_M);
  // Over stairs, it must clear the heads of those on them.
  const isLevelWith = ({ owner, bottom, top }: Solid): boolean =>
    bottom < topM + LEAST_GAP_M && top + (owner.list === 'stairs' ? ABOVE_EYES_M : 0) > bottomM;
  function isFree(alongM: number): boolean {
    const foot = along2(from, way, alongM);
    const across = [0.01, LEDGE.widthM / 2, LEDGE.widthM].map((outM) => along2(foot, left2(way), outM));
    return (
      !offWall(view, atHeight(foot, bottomM)) &&
      across.every(
        (point) =>
          (ceilingAt(view, point)?.height ?? 0) >= topM + LEAST_GAP_M - 1e-6 &&
          inTheWay.every((piece) => distanceToPiece(piece, point) > 0) &&
          !solidsNear(view, [point], 0).some((solid) => isLevelWith(solid) && containsPoint(solid.outline, point)),
      )
    );
  }
  // Each step is tried just short of where it ends, so that a ledge can butt against a wall or another ledge.
  function reach(limitM: number): number {
    let atM = aroundM;
    for (const stepM of [STEP_M, STEP_M / 10])
      while (atM !== limitM) {
        const nextM = clamp(limitM, atM - stepM, atM + stepM);
        if (!isFree(nextM + Math.sign(atM - nextM) * 1e-4)) break;
        atM = nextM;
      }
    return atM;
  }
  return isFree(aroundM) ? [reach(startM), reach(endM)] : [aroundM, aroundM];
}

type Cove = Pick<StripLayout, 'strips' | 'ledges'> & { lengthM: number };

/** The cove on a part of a line, with the ledge that a wall needs for it. */
function coveOn(
  view: StoreyView,
  room: Room,
  luminaire: Luminaire,
  line: Line,
  ends: Xy[] | undefined,
  point: Xy,
): Cove | undefined {
  const [way, lengthM] = [unit2(sub2(line.to, line.from)), distance2(line.from, line.to)];
  const at = (alongM: number, outM = 0): Vec2 => tidy(along2(along2(line.from, way, alongM), left2(way), outM));
  const alongOf = (place: Xy): number => clamp(dot2(sub2(place, line.from), way), 0, lengthM);
  const span = (ends ? ends.map(alongOf).sort((a, b) => a - b) : [0, lengthM]) as Vec2;
  if (span[1] - span[0] < SHORTEST_STRIP_M) return undefined;
  if (line.topM !== undefined)
    return { strips: [lyingOn(at(span[0]), at(span[1]), line.topM, luminaire)], lengthM: span[1] - span[0] };
  const marginM = Math.min(WIDEST_LEDGE_M, (span[1] - span[0]) / 2);
  const aroundM = Math.round(clamp(alongOf(point), span[0] + marginM, span[1] - marginM) * 200) / 200;
  const ceilingM = Math.min(room.height, ceilingAt(view, at(aroundM, 0.01))?.height ?? 0);
  const choices = DROPS_M.map((dropM) => roundToMm(ceilingM - dropM))
    .filter((topM) => topM >= ABOVE_EYES_M)
    .map((topM) => ({ topM, free: freeSpan(view, line, span, aroundM, topM) }))
    .filter(({ free }) => free[1] - free[0] >= SHORTEST_STRIP_M + 2 * FROM_EDGE_M);
  if (!choices.length) return undefined;
  const {
    topM,
    free: [startM, endM],
  } = leastBy(choices, ({ free }) => Math.round(free[0] - free[1]));
  const outline = [at(startM), at(endM), at(endM, LEDGE.widthM), at(startM, LEDGE.widthM)];
  const { thicknessM, widthM } = LEDGE;
  return {
    strips: [lyingOn(at(startM + FROM_EDGE_M, widthM / 2), at(endM - FROM_EDGE_M, widthM / 2), topM, luminaire)],
    ledges: [
      {
        name: 'Cove ledge',
        outline,
        height: roundToMm(topM - thicknessM),
        thickness: thicknessM,
        finish: { ...room.ceiling },
      },
    ],
    lengthM: endM - startM,
  };
}

/** On the nearest line that can take it. A leg takes only a line that it runs along. */
function coveNear(view: StoreyView, luminaire: Luminaire, point: Xy, leg?: [Vec2, Vec2]): Cove | undefined {
  const room = roomAt(view.rooms, point, FROM_EDGE_M);
  if (!room || room.roofless) return undefined;
  const awayM = ({ from, to }: Line): number => distanceToSegment(from, to, point);
  const cost = (line: Line): number => awayM(line) + (line.topM === undefined ? BUILDING_COST_M : 0);
  const lines = linesIn(view, room)
    .filter(
      (line) =>
        !leg ||
        (awayM(line) <= REACH_M && Math.abs(dot2(unit2(sub2(...leg)), unit2(sub2(line.to, line.from)))) >= ALONG),
    )
    .sort((a, b) => cost(a) - cost(b));
  for (const line of lines.filter((other) => cost(other) <= cost(lines[0]) + REACH_M)) {
    const cove = coveOn(view, room, luminaire, line, leg, point);
    if (cove) return cove;
  }
  return undefined;
}

/** The cove that a place in a room means: all along the nearest ledge or tall cabinet, or on a new ledge along the nearest wall. */
export function coveAt(view: StoreyView, luminaire: Luminaire, point: Xy): StripLayout {
  const { strips = [], ledges } = coveNear(view, luminaire, point) ?? {};
  return { strips, ledges, heldBy: 'ledge', leftOutM: 0 };
}

/** A cove for each leg of a drawn run that has a ledge or a wall beside it. New ledges butt against one another. */
export function covesAlong(view: StoreyView, luminaire: Luminaire, points: Vec2[]): StripLayout {
  const coves: Cove[] = [];
  for (const leg of legsOf(points)) {
    const built = coves.flatMap(({ ledges = [] }) => ledges).map((ledge, i) => ({ ...ledge, id: `new-${i}` }));
    const cove = coveNear(
      { ...view, droppedCeilings: [...view.droppedCeilings, ...built] },
      luminaire,
      lerp2(...leg, 0.5),
      leg,
    );
    if (cove) coves.push(cove);
  }
  return {
    strips: coves.flatMap(({ strips }) => strips),
    ledges: coves.flatMap(({ ledges = [] }) => ledges),
    heldBy: 'ledge',
    leftOutM: Math.max(
      0,
      coves.reduce((left, { lengthM }) => left - lengthM, runLength(points)),
    ),
  };
}
