import { heightOn, isSamePlane, slopePlane } from '../../plan/ceiling.ts';
import { leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { nameOf } from '../../plan/lookup.ts';
import { anticlockwise, edgesOf } from '../../plan/polygon.ts';
import type { Room, Slope } from '../../plan/records/room.ts';
import type { Units } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { formatLength } from '../../plan/units.ts';
import {
  along2,
  degrees,
  distance2,
  dot2,
  left2,
  lerp2,
  radians,
  scale2,
  sub2,
  unit2,
  type Vec2,
} from '../../plan/vector.ts';

/** A sloping ceiling as it is measured with a tape. Its top is the room's `height`. */
export interface SlopeMeasures {
  /** The wall that it rises from, with the room to the left. */
  wall: [Vec2, Vec2];
  /** Its height at that wall. */
  kneeM: number;
  /** Along the floor, from that wall to under where it meets the flat ceiling or the ridge. */
  runM: number;
}

const USUAL_KNEE_M = 1;
const USUAL_PITCH_DEG = 40;
const STEEPEST_DEG = 89;
/** The cosine of the angle within which a wall runs along a slope. */
const ALONG = 0.9995;
/** A room on the same wall may stand this far behind the slope's line, where the wall is thinner. */
const SAME_WALL_M = 0.3;
/** Sides this near one line are pieces of one wall. */
const IN_LINE_M = 0.03;
/** The weight of what only decides between equals. */
const TIE_BREAK = 1e-4;

const inwardOf = ([from, to]: [Vec2, Vec2]): Vec2 => left2(unit2(sub2(to, from)));
const hasSlope = (room: Room, slope: Slope): boolean => (room.slopes ?? []).some((own) => isSameSlope(own, slope));
const isSameSlope = (a: Slope, b: Slope): boolean => isSamePlane(slopePlane(a), slopePlane(b));

/** The sides of a room that a slope can rise from, each with the room to its left. */
export const sidesOf = (room: Room): [Vec2, Vec2][] =>
  edgesOf(anticlockwise(room.outline)).filter((edge) => distance2(...edge) > 0.2);

/** How far a room reaches from one of its sides. */
const spanFrom = ({ outline }: Room, wall: [Vec2, Vec2]): number =>
  Math.max(...outline.map((corner) => dot2(sub2(corner, wall[0]), inwardOf(wall))));

const distanceFrom = (wall: [Vec2, Vec2], side: [Vec2, Vec2]): number =>
  dot2(sub2(lerp2(...side, 0.5), wall[0]), inwardOf(wall));

/**
 * The main wall that faces another: the longest, counting pieces in line as one, and so not the back of an alcove.
 * One with a whole wing behind it is passed over, since a slope from there would go through the wing's floor.
 */
function sideOpposite(room: Room, wall: [Vec2, Vec2], kneeM: number): [Vec2, Vec2] | undefined {
  const facing = sidesOf(room).filter((side) => dot2(inwardOf(side), inwardOf(wall)) < -0.9);
  const clearsFloor = (side: [Vec2, Vec2]): boolean => {
    const risePerM = (room.height - kneeM) / (distanceFrom(wall, side) / 2);
    return room.outline.every((corner) => kneeM + risePerM * dot2(sub2(corner, side[0]), inwardOf(side)) > -1e-3);
  };
  const lengthInLine = (side: [Vec2, Vec2]): number =>
    facing
      .filter((other) => Math.abs(distanceFrom(side, other)) < IN_LINE_M)
      .reduce((sum, other) => sum + distance2(...other), 0);
  const ahead = facing.filter((side) => distanceFrom(wall, side) > 0);
  const usable = ahead.some(clearsFloor) ? ahead.filter(clearsFloor) : ahead;
  return usable.length
    ? leastBy(usable, (side) => -lengthInLine(side) - TIE_BREAK * (distanceFrom(wall, side) + distance2(...side)))
    : undefined;
}

/** Taken at the room's wall that is nearest to the slope's line, or at its lowest corner if no wall runs along it. */
export function measuresOf(room: Room, slope: Slope): SlopeMeasures {
  const plane = slopePlane(slope);
  const uphill = scale2(inwardOf([slope.from, slope.to]), slope.pitch < 0 ? -1 : 1);
  const walls = sidesOf(room).filter((side) => dot2(inwardOf(side), uphill) > ALONG);
  const [foot, end] = walls.length
    ? leastBy(walls, (side) => Math.abs(distanceFrom([slope.from, slope.to], side)) - TIE_BREAK * distance2(...side))
    : [leastBy(room.outline, (corner) => dot2(corner, uphill))];
  const kneeM = heightOn(plane, foot);
  return {
    wall: [[...foot], along2(foot, left2(uphill), end ? -distance2(foot, end) : -1)],
    kneeM,
    runM: (room.height - kneeM) / Math.tan(radians(Math.abs(slope.pitch) || 1e-6)),
  };
}

/** Throws an `InputError` for measures that make no slope. */
function slopeFrom({ wall: [from, to], kneeM, runM }: SlopeMeasures, topM: number, units: Units): Slope {
  if (kneeM >= topM - 1e-6)
    throw new InputError(
      '',
      `A slope must rise: the ceiling is at ${formatLength(topM, units)}, and the wall would be ${formatLength(kneeM, units)} high.`,
    );
  if (kneeM < -1e-6) throw new InputError('', 'The slope would go through the floor at its wall.');
  return {
    from: [...from],
    to: [...to],
    height: Math.max(0, kneeM),
    pitch: Math.min(STEEPEST_DEG, degrees(Math.atan2(topM - kneeM, runM))),
  };
}

function refuseThroughFloor(room: Room, slope: Slope, units: Units): void {
  const depthM = -Math.min(...room.outline.map((corner) => heightOn(slopePlane(slope), corner)));
  if (depthM > 1e-3)
    throw new InputError(
      '',
      `The slope would go ${formatLength(depthM, units)} through the floor of ${nameOf(room)}, which reaches behind that wall. Divide the room there, or start from its outermost wall.`,
    );
}

/** Puts a slope over a room, as it is. Throws an `InputError` if it would go through the floor. */
export function extendSlope(view: StoreyView, room: Room, slope: Slope): void {
  if (hasSlope(room, slope)) return;
  if ((room.slopes?.length ?? 0) >= PLAN_LIMITS.slopesPerRoom)
    throw new InputError('', `A room has at most ${PLAN_LIMITS.slopesPerRoom} slopes.`);
  refuseThroughFloor(room, slope, view.units);
  room.slopes = [...(room.slopes ?? []), { ...slope, from: [...slope.from], to: [...slope.to] }];
}

export function removeSlope(room: Room, slope: Slope): void {
  room.slopes = room.slopes?.filter((own) => !isSameSlope(own, slope));
  if (!room.slopes?.length) delete room.slopes;
}

/** Adds a slope of usual measures that rises from a wall; for a gable, one from each side to a ridge in the middle. */
export function addSlope(view: StoreyView, room: Room, wall: [Vec2, Vec2], gable = false): void {
  const kneeM = Math.min(USUAL_KNEE_M, room.height / 2);
  const opposite = gable ? sideOpposite(room, wall, kneeM) : undefined;
  if (gable && !opposite) throw new InputError('', 'No wall faces that one. Add the slopes one at a time.');
  const spanM = spanFrom(room, wall);
  const runM = opposite
    ? distanceFrom(wall, opposite) / 2
    : Math.min(spanM, Math.round((10 * (room.height - kneeM)) / Math.tan(radians(USUAL_PITCH_DEG))) / 10 || spanM);
  for (const side of opposite ? [wall, opposite] : [wall]) {
    const risesThere = (room.slopes ?? []).some((slope) => {
      const own = measuresOf(room, slope).wall;
      return (
        dot2(inwardOf(own), inwardOf(side)) > ALONG && Math.abs(dot2(sub2(own[0], side[0]), inwardOf(side))) < 1e-3
      );
    });
    if (!risesThere) extendSlope(view, room, slopeFrom({ wall: side, kneeM, runM }, room.height, view.units));
    else if (!gable) throw new InputError('', `A slope already rises from that wall of ${nameOf(room)}.`);
  }
}

/** The other rooms of a storey that a slope is over, or would cut if it ran on. */
export function roomsAlong({ rooms }: StoreyView, room: Room, slope: Slope): { room: Room; isUnder: boolean }[] {
  const { wall } = measuresOf(room, slope);
  const wouldCut = (other: Room): boolean =>
    other.outline.every((corner) => dot2(sub2(corner, wall[0]), inwardOf(wall)) > -SAME_WALL_M) &&
    other.outline.some((corner) => heightOn(slopePlane(slope), corner) < other.height - 0.01);
  return rooms
    .filter((other) => other.id !== room.id && !other.roofless && !other.model)
    .map((other) => ({ room: other, isUnder: hasSlope(other, slope) }))
    .filter((other) => other.isUnder || wouldCut(other.room));
}

function replaceSlope(view: StoreyView, old: Slope, next: Slope): void {
  for (const room of view.rooms.filter((other) => hasSlope(other, old))) {
    refuseThroughFloor(room, next, view.units);
    room.slopes = room.slopes?.map((own) => (isSameSlope(own, old) ? structuredClone(next) : own));
  }
}

/** Changes a slope in every room that it is over. Throws an `InputError` if it would go through a floor. */
export function remeasureSlope(view: StoreyView, room: Room, slope: Slope, measures: Partial<SlopeMeasures>): void {
  replaceSlope(view, slope, slopeFrom({ ...measuresOf(room, slope), ...measures }, room.height, view.units));
}

/** Sets a room's height. Its slopes keep what was measured, so the rooms that share their top follow. */
export function setRoomHeight(view: StoreyView, room: Room, heightM: number): void {
  const risingIn = (own: Room): Slope[] =>
    own.roofless ? [] : (own.slopes ?? []).filter((slope) => measuresOf(own, slope).runM > 0);
  const sharing = view.rooms.filter(
    (other) => other !== room && other.height === room.height && risingIn(room).some((slope) => hasSlope(other, slope)),
  );
  const changes = [room, ...sharing].flatMap((own) =>
    risingIn(own).map((slope) => [slope, slopeFrom(measuresOf(own, slope), heightM, view.units)]),
  );
  for (const [old, next] of changes) replaceSlope(view, old, next);
  for (const changed of [room, ...sharing]) changed.height = heightM;
}
