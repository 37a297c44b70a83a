import { simplified } from '../../geometry/clipping.ts';
import { inChunks, leastBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { indexByPlace } from '../../plan/near.ts';
import { distanceToSegment, edgesOf, lineCrossing } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Wall } from '../../plan/records/wall.ts';
import { roundToMm } from '../../plan/units.ts';
import { along2, clamp, distance2, dot2, left2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { withCornersJoined } from '../building/corners.ts';
import { squareMetres } from '../outlines.ts';
import { standingWalls } from '../recognise/walls.ts';
import { transmittanceOf } from './daylight.ts';
import {
  boxAlong,
  type IfcElement,
  type IfcModel,
  lengthwise,
  middleOfElement,
  ofKind,
  rangeOf,
  shadowOf,
} from './model.ts';

/** A straight wall, or a straight part of one, between two heights of the building. */
export interface WallRun extends Pick<Wall, 'from' | 'to' | 'thickness'> {
  element: IfcElement;
}

/** A straight wall's shadow fills at least this share of the band along its centre line. */
const STRAIGHT_SHARE = 0.9;
const THINNEST_M = 0.01;
/** A wall is on a storey when it starts below the first height above its floor, and reaches the second. */
const ON_STOREY_M = { from: 0.6, to: 0.3 };
/** A smaller unfilled hole is for a pipe or a duct. */
const SMALLEST_PASSAGE_M = 0.5;

/** The centre line ends where it leaves the shadow, which at a mitred corner is where the next wall's begins. */
function straightRun(element: IfcElement): WallRun | undefined {
  const direction = lengthwise(element);
  const {
    centre,
    size: [lengthM, thickness],
  } = boxAlong(element, direction);
  const ends = [-1, 1].map((side) => along2(centre, direction, (side * lengthM) / 2));
  if (element.kind === 'curtain-wall')
    return thickness < lengthM / 4 ? { element, from: ends[0], to: ends[1], thickness } : undefined;
  const crossings = shadowOf(element)
    .flatMap(edgesOf)
    .flatMap((edge) => {
      const crossing = lineCrossing(ends[0], ends[1], ...edge);
      return crossing && crossing[1] >= 0 && crossing[1] <= 1 ? crossing[0] : [];
    });
  const [from, to] = [Math.min(...crossings), Math.max(...crossings)].map((share) => lerp2(ends[0], ends[1], share));
  const isStraight =
    thickness <= PLAN_LIMITS.wallThicknessM &&
    squareMetres(shadowOf(element)) >= STRAIGHT_SHARE * thickness * distance2(from, to);
  return crossings.length > 1 && isStraight ? { element, from, to, thickness } : undefined;
}

/** A curved or bent wall, or one with a gap, is found from the faces of its shadow, as in a drawing. */
function bentRuns(element: IfcElement): WallRun[] {
  const faces = simplified(shadowOf(element), 0.002)
    .flatMap(edgesOf)
    .map(([from, to]) => ({ from, to, confidence: 1, backed: true }));
  return standingWalls({ faces, toleranceM: 0.005 }).map(({ from, to, thickness }) => ({
    element,
    from,
    to,
    thickness,
  }));
}

const runsOf = memoByRecord((element: IfcElement): WallRun[] => {
  const straight = straightRun(element);
  return (straight ? [straight] : bentRuns(element)).filter(
    ({ from, to, thickness }) => thickness >= THINNEST_M && distance2(from, to) >= THINNEST_M,
  );
});

export const standsOn = ({ bounds }: IfcElement, floorM: number): boolean =>
  bounds.min[2] < floorM + ON_STOREY_M.from && bounds.max[2] > floorM + ON_STOREY_M.to;

/** A wall that rises through several storeys is on each of them. */
export const wallRunsOn = (model: IfcModel, floorM: number): WallRun[] =>
  withCornersJoined(
    ofKind(model, 'wall', 'curtain-wall')
      .filter((element) => standsOn(element, floorM))
      .flatMap(runsOf),
  );

type NewOpening = Omit<Opening, 'id' | 'wall'>;

/** IFC hangs a door on its left or right as seen along its own y axis, towards which it opens. */
function swingOf({ words, axis }: IfcElement, direction: Vec2): Pick<Opening, 'hinge' | 'swing'> {
  if (words.includes('sliding')) return { swing: 'sliding' };
  const side = /single_swing_(left|right)/.exec(words)?.[1];
  const runsWithWall = dot2(axis, direction) > 0;
  return side
    ? { hinge: (side === 'left') === runsWithWall ? 'from' : 'to', swing: runsWithWall ? 'left' : 'right' }
    : {};
}

function openingIn(
  run: WallRun,
  hole: IfcElement,
  filler: IfcElement | undefined,
  floorM: number,
): NewOpening | undefined {
  const direction = unit2(sub2(run.to, run.from));
  const [start, end] = rangeOf(hole, direction).map((along) =>
    clamp(along - dot2(run.from, direction), 0, distance2(run.from, run.to)),
  );
  const across = rangeOf(hole, left2(direction)).map((depth) => depth - dot2(run.from, left2(direction)));
  const [sill, top] = [Math.max(0, hole.bounds.min[2] - floorM), hole.bounds.max[2] - floorM];
  const kind = filler?.kind === 'door' || filler?.kind === 'window' ? filler.kind : 'passage';
  const isThrough = across[0] < 0.02 - run.thickness / 2 && across[1] > run.thickness / 2 - 0.02;
  if (
    kind === 'passage'
      ? !isThrough || Math.min(end - start, top - sill) < SMALLEST_PASSAGE_M
      : Math.min(end - start, top - sill) < 0.05
  )
    return undefined;
  const transmittance = filler && transmittanceOf(filler);
  return {
    kind,
    offset: roundToMm(start),
    width: roundToMm(end - start),
    sill: roundToMm(sill),
    height: roundToMm(top - sill),
    ...(filler?.kind === 'door' && swingOf(filler, direction)),
    ...(transmittance && { transmittance }),
  };
}

/** A curtain wall is glass wherever it has no other opening. */
function glazingOf(run: WallRun, others: NewOpening[], floorM: number): NewOpening[] {
  const FRAME_M = 0.05;
  const edges = [
    0,
    ...others.toSorted((a, b) => a.offset - b.offset).flatMap(({ offset, width }) => [offset, offset + width]),
    distance2(run.from, run.to),
  ];
  const height = roundToMm(Math.min(run.element.bounds.max[2] - floorM, PLAN_LIMITS.heightM) - 2 * FRAME_M);
  return inChunks(edges, 2).flatMap(([start, end]) =>
    end - start > 4 * FRAME_M
      ? {
          kind: 'window' as const,
          offset: roundToMm(start + FRAME_M),
          width: roundToMm(end - start - 2 * FRAME_M),
          sill: FRAME_M,
          height,
        }
      : [],
  );
}

/** The holes of one storey, by the run that each is in, and the doors and windows that no wall holds, such as rooflights. */
export function openingsOn(
  model: IfcModel,
  runs: WallRun[],
  floorM: number,
  nextFloorM: number,
): { openings: Map<WallRun, NewOpening[]>; loose: IfcElement[] } {
  const elements = new Map(model.elements.map((element) => [element.id, element]));
  const isOnStorey = ({ bounds }: IfcElement): boolean =>
    (bounds.min[2] + bounds.max[2]) / 2 >= floorM && (bounds.min[2] + bounds.max[2]) / 2 < nextFloorM;
  const holes = ofKind(model, 'opening')
    .filter(isOnStorey)
    .map((hole) => ({ hole, filler: elements.get(hole.fillerId ?? -1) }));
  const filling = new Set(ofKind(model, 'opening').map(({ fillerId }) => fillerId));
  const bare = ofKind(model, 'door', 'window')
    .filter((filler) => isOnStorey(filler) && !filling.has(filler.id))
    .map((filler) => ({ hole: filler, filler }));
  const near = indexByPlace(runs, ({ from, to }) => [from, to]);
  const openings = new Map(runs.map((run): [WallRun, NewOpening[]] => [run, []]));
  const loose: IfcElement[] = [];
  for (const { hole, filler } of [...holes, ...bare]) {
    const middle = middleOfElement(hole);
    const gapTo = (run: WallRun): number => distanceToSegment(run.from, run.to, middle) - run.thickness / 2;
    const hosts = near([middle], PLAN_LIMITS.wallThicknessM).filter((run) =>
      hole === filler ? gapTo(run) < 0.2 : run.element.id === hole.hostId,
    );
    const run = hosts.length ? leastBy(hosts, gapTo) : undefined;
    const opening = run && openingIn(run, hole, filler, floorM);
    if (opening) openings.get(run)?.push(opening);
    else if (filler?.kind === 'door' || filler?.kind === 'window') loose.push(filler);
  }
  for (const [run, own] of openings) if (run.element.kind === 'curtain-wall') own.push(...glazingOf(run, own, floorM));
  return { openings, loose };
}
