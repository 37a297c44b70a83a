import { meanOf } from '../../geometry/edits/follow/wall-contacts.ts';
import { arrivalOf, risingBy } from '../../geometry/edits/stairs.ts';
import { isLevel, tidyDeg } from '../../geometry/flush.ts';
import { CONTACT_M, treadSolids } from '../../geometry/solids.ts';
import { ceilingAt } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { nameOf, roomAt } from '../../plan/lookup.ts';
import { containsPoint, edgesOf, rectangleBetween } from '../../plan/polygon.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import { type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { counted } from '../../plan/text.ts';
import { goingsOf, SHARPEST_TURN_DEG, stairPath, type Tread, treadsOf } from '../../plan/treads.ts';
import {
  add2,
  along2,
  atHeight,
  cross2,
  degrees,
  distance2,
  headingDeg,
  left2,
  lerp2,
  radians,
  sub2,
  unit2,
  type Vec3,
} from '../../plan/vector.ts';
import { distanceToPiece, topOf } from '../furniture-space.ts';
import { shaftOver, shaftUnder } from './between-storeys.ts';
import { solidName, solidsThrough } from './buried.ts';
import { aboutRecord, finding, type Finding, inRoomText, lengthIn, placeText } from './finding.ts';
import { type Mend, mendBy } from './mend.ts';

/** Building rules commonly ask 2 m over stairs, and allow this under a roof. */
const HEADROOM_M = 1.9;
/** Beyond what building rules commonly allow in a home. */
const STEEPEST = { riseM: 0.22, pitchDeg: 45 };
/** From the last tread to the floor that it leads to: across a small gap, or through a door in a thick wall. */
const STRIDES_M = [0.1, 0.25, 0.45];
/** Stringers and plaster take up this much of a flight's width. */
const PLAY_M = 0.05;
const ROUNDING_M = 0.005;
/** A tread trips people when it is under this share of the usual one, and too shallow for a foot. */
const SHALLOW = { share: 0.6, goingM: 0.2 };
/** The changes in the number of steps that a mend tries. */
const STEP_CHANGES = [0, -1, 1, -2, 2];

const labelOfStairs = (view: StoreyView, { name, from }: Stairs): string =>
  `The stairs${name && ` “${name}”`}${inRoomText(view, from)}`;
const middleOfTread = ({ outline, height }: Tread): Vec3 => atHeight(meanOf(outline), height);

/** Whether someone on the last tread can step off it, ahead or to a side, onto a floor or another flight near this height. */
function leadsTo(other: StoreyView, stairs: Stairs, last: Tread, heightM: number, stepM: number): boolean {
  const isNear = (levelM: number): boolean => Math.abs(levelM - heightM) <= stepM;
  return edgesOf(last.outline)
    .slice(1)
    .some(([from, to]) =>
      [0.5, 0.2, 0.8].some((share) => {
        for (const strideM of STRIDES_M) {
          const point = along2(lerp2(from, to, share), left2(unit2(sub2(from, to))), strideM);
          const body = rectangleBetween(sub2(point, [0.01, 0.01]), add2(point, [0.01, 0.01]));
          if (solidsThrough(other, body, heightM + stepM, heightM + 1).some(({ owner }) => owner.list === 'walls'))
            return false;
          const isOnTread = treadSolids(other.stairs)([point], 0).some(
            ({ owner, outline, top }) => owner.id !== stairs.id && isNear(top) && containsPoint(outline, point),
          );
          const isOnPlatform = other.furniture.some(
            (piece) => piece.kind === 'box' && isNear(topOf(piece)) && distanceToPiece(piece, point) <= 0,
          );
          if (isOnTread || isOnPlatform || (isNear(0) && roomAt(other.rooms, point, 0) && !shaftUnder(other, point)))
            return true;
        }
        return false;
      }),
    );
}

function arrivalFindings(view: StoreyView, stairs: Stairs, last: Tread): Finding[] {
  const riseTo = ({ storey }: StoreyView): number => storey.elevation - view.storey.elevation;
  // The floor that they lead to may be the last step.
  const stepM = Math.min(STEEPEST.riseM, stairs.height / stairs.steps) + CONTACT_M;
  const views = storeyViews(view);
  if (views.some((other) => leadsTo(other, stairs, last, stairs.height - riseTo(other), stepM))) return [];
  const floors = views.filter(
    (other) => riseTo(other) > 0 && riseTo(other) <= PLAN_LIMITS.heightM && leadsTo(other, stairs, last, 0, stepM),
  );
  const meant = floors.length ? leastBy(floors, (other) => Math.abs(riseTo(other) - stairs.height)) : undefined;
  const cause = meant
    ? `but the floor of ${nameOf(meant.storey)} is ${lengthIn(view, riseTo(meant))} up. Give them that height.`
    : `and there is no floor to step onto at ${placeText(view, stairs.to)}. Move their head to a room of the storey above, or add that storey.`;
  const mend =
    meant &&
    mendBy(`Reach ${nameOf(meant.storey)}`, { list: 'stairs', id: stairs.id, fields: risingBy(stairs, riseTo(meant)) });
  const text = `${labelOfStairs(view, stairs)} rise ${lengthIn(view, stairs.height)}, ${cause}`;
  return [finding('stairs-nowhere', [stairs.id], text, aboutRecord('stairs', stairs.id, middleOfTread(last), mend))];
}

function headroomFindings(view: StoreyView, stairs: Stairs, treads: Tread[]): Finding[] {
  const low = treads.flatMap((tread) => {
    const point = middleOfTread(tread);
    const ceiling = ceilingAt(view, point);
    return ceiling && ceiling.height - tread.height < HEADROOM_M - ROUNDING_M
      ? { point, ceiling, clearM: ceiling.height - tread.height }
      : [];
  });
  if (!low.length) return [];
  const { point, ceiling, clearM } = leastBy(low, (other) => other.clearM);
  const isOwnCeiling = ceiling.owner.list === 'rooms' && !shaftOver(view, point);
  const hasFloorOver =
    isOwnCeiling &&
    storeyViews(view).some(({ storey, rooms }) => storey.elevation > view.storey.elevation && roomAt(rooms, point));
  const what =
    ceiling.owner.list === 'rooms'
      ? isLevel(ceiling.normal)
        ? 'the ceiling'
        : 'the slope'
      : solidName(view.building, ceiling.owner);
  const fault = clearM <= 0 ? `run into ${what}` : `pass only ${lengthIn(view, clearM)} under ${what}`;
  const text = `${labelOfStairs(view, stairs)} ${fault} at ${placeText(view, point)}, and people need ${lengthIn(view, HEADROOM_M)}. ${hasFloorOver ? 'Cut a void over them' : 'Move them to where it is higher'}.`;
  const mend =
    hasFloorOver && arrivalOf(view.building, stairs) ? { label: 'Cut the void', voidFor: stairs.id } : undefined;
  return [finding('stairs-headroom', [stairs.id], text, aboutRecord('stairs', stairs.id, point, mend))];
}

function wallFindings(view: StoreyView, stairs: Stairs): Finding[] {
  const inner = treadsOf({ ...stairs, width: Math.max(stairs.width / 2, stairs.width - 2 * PLAY_M) });
  for (const tread of inner) {
    const middle = meanOf(tread.outline);
    const core = tread.outline.map((corner) => along2(corner, unit2(sub2(middle, corner)), PLAY_M));
    const wall = solidsThrough(view, core, tread.height + CONTACT_M, tread.height + 2 * CONTACT_M).find(
      ({ owner }) => owner.list === 'walls',
    );
    if (!wall) continue;
    const text = `${labelOfStairs(view, stairs)} go into ${solidName(view, wall.owner)} at ${placeText(view, middle)}. Move them clear, or make them narrower.`;
    return [finding('buried', ['stairs', stairs.id], text, aboutRecord('stairs', stairs.id, middleOfTread(tread)))];
  }
  return [];
}

/** Why a flight's turns do not fit into it, if they do not. */
function turnsFault(view: StoreyView, stairs: Stairs, treads: Tread[]): string | undefined {
  const path = stairPath(stairs);
  const headings = path.slice(1).map((to, i) => headingDeg(sub2(to, path[i])));
  const turnsDeg = headings.slice(1).map((next, i) => Math.abs(tidyDeg(next - headings[i])));
  if (turnsDeg.some((turnDeg) => turnDeg > SHARPEST_TURN_DEG))
    return `turn by more than ${SHARPEST_TURN_DEG}° at once. Double back in two turns.`;
  const cornerM = (turnDeg = 0): number => (stairs.width / 2) * Math.tan(radians(turnDeg) / 2);
  for (const i of headings.keys()) {
    const [lengthM, neededM] = [distance2(path[i], path[i + 1]), cornerM(turnsDeg[i - 1]) + cornerM(turnsDeg[i])];
    if (lengthM < neededM - ROUNDING_M)
      return `have a leg of ${lengthIn(view, lengthM)}, where the turn needs ${lengthIn(view, neededM)}. Lengthen it, or make them narrower.`;
  }
  const built = new Set(treads.map(({ height }) => height)).size;
  return built === stairs.steps
    ? undefined
    : `cannot be built with ${counted(stairs.steps, 'step')}: their turns and legs take ${built}. Change the number, or lengthen them.`;
}

/** The pitch of the steepest straight step. Winders taper, so stairs that have them are judged along their middle. */
function pitchDegOf(stairs: Stairs, treads: Tread[]): number {
  if (stairs.winders && stairs.turns?.length) {
    const lengthM = edgesOf(stairPath(stairs))
      .slice(0, -1)
      .reduce((sum, leg) => sum + distance2(...leg), 0);
    return degrees(Math.atan2(stairs.height, lengthM));
  }
  const goings = treads.flatMap(({ outline, back }, i) => {
    const isStraight =
      outline.length === 4 && Math.abs(cross2(unit2(sub2(outline[1], outline[0])), unit2(sub2(...back)))) < 1e-6;
    return isStraight && treads[i ? i - 1 : 1]?.height !== treads[i].height ? distance2(outline[1], outline[2]) : [];
  });
  return degrees(Math.atan2(stairs.height / stairs.steps, Math.min(...goings)));
}

/** The step that is far shallower than the rest, if there is one. Steps are numbered from 1 at the foot. */
function shallowStep(treads: Tread[]): { step: number; goingM: number; usualM: number } | undefined {
  const goings = goingsOf(treads);
  const [goingM, usualM] = [Math.min(...goings), goings.toSorted((a, b) => a - b)[goings.length >> 1]];
  return goingM < Math.min(SHALLOW.goingM, SHALLOW.share * usualM)
    ? { step: goings.indexOf(goingM) + 1, goingM, usualM }
    : undefined;
}

/** The first of these numbers of steps with which the stairs are even, and not steep. */
const soundSteps = (view: StoreyView, stairs: Stairs, counts: number[]): number | undefined =>
  counts.find((steps) => {
    if (steps < 1 || steps > PLAN_LIMITS.steps || stairs.height / steps > STEEPEST.riseM + 1e-3) return false;
    const changed = { ...stairs, steps };
    const treads = treadsOf(changed);
    return (
      !turnsFault(view, changed, treads) &&
      !shallowStep(treads) &&
      pitchDegOf(changed, treads) <= STEEPEST.pitchDeg + 0.5
    );
  });

const stepsMend = ({ id }: Stairs, steps: number | undefined): Mend | undefined =>
  steps ? mendBy(`Use ${steps} steps`, { list: 'stairs', id, fields: { steps } }) : undefined;

function unevenFindings(view: StoreyView, stairs: Stairs, treads: Tread[]): Finding[] | undefined {
  const shallow = shallowStep(treads);
  if (!shallow) return undefined;
  const steps = soundSteps(
    view,
    stairs,
    STEP_CHANGES.map((change) => stairs.steps + change),
  );
  const text = `${labelOfStairs(view, stairs)} are uneven: step ${shallow.step} is ${lengthIn(view, shallow.goingM)} deep, and most are ${lengthIn(view, shallow.usualM)}. ${steps ? `Use ${steps} steps` : 'Move their ends or turns'}.`;
  const about = aboutRecord('stairs', stairs.id, atHeight(stairs.from, 0), stepsMend(stairs, steps));
  return [finding('stairs-uneven', [stairs.id], text, about)];
}

function steepFindings(view: StoreyView, stairs: Stairs, treads: Tread[]): Finding[] {
  const [riseM, pitchDeg] = [stairs.height / stairs.steps, pitchDegOf(stairs, treads)];
  const isTooSteep = pitchDeg > STEEPEST.pitchDeg + 0.5;
  if (!isTooSteep && riseM <= STEEPEST.riseM + 1e-3) return [];
  const fewest = Math.ceil(stairs.height / STEEPEST.riseM);
  const steps = isTooSteep ? undefined : soundSteps(view, stairs, [fewest, fewest + 1, fewest + 2]);
  const fault = isTooSteep
    ? `climb at ${Math.round(pitchDeg)}°, and more than ${STEEPEST.pitchDeg}° is a ladder. Lengthen them.`
    : `have steps ${lengthIn(view, riseM)} high, and more than ${lengthIn(view, STEEPEST.riseM)} is hard to climb. ${steps ? `Use ${steps} steps` : `Lengthen them to take ${fewest} even steps`}.`;
  const mend = stepsMend(stairs, steps);
  return [
    finding(
      'stairs-steep',
      [stairs.id],
      `${labelOfStairs(view, stairs)} ${fault}`,
      aboutRecord('stairs', stairs.id, atHeight(stairs.from, 0), mend),
    ),
  ];
}

/** What keeps a storey's stairs from being built, or climbed. */
export function stairsFindings(view: StoreyView): Finding[] {
  return view.stairs.flatMap((stairs) => {
    const treads = treadsOf(stairs);
    const last = treads.at(-1);
    const fault = turnsFault(view, stairs, treads);
    const about = aboutRecord('stairs', stairs.id, atHeight(stairs.turns?.at(0) ?? stairs.from, 0));
    return [
      ...(fault
        ? [finding('stairs-short', [stairs.id], `${labelOfStairs(view, stairs)} ${fault}`, about)]
        : (unevenFindings(view, stairs, treads) ?? steepFindings(view, stairs, treads))),
      ...headroomFindings(view, stairs, treads),
      ...(last ? arrivalFindings(view, stairs, last) : []),
      ...wallFindings(view, stairs),
    ];
  });
}
