import { ceilingAt } from '../../../plan/ceiling.ts';
import { edited } from '../../../plan/editor.ts';
import { furnitureOutline } from '../../../plan/furniture-outline.ts';
import { leastBy } from '../../../plan/group.ts';
import { referredIn } from '../../../plan/lookup.ts';
import { indexByPlace } from '../../../plan/near.ts';
import { containsPoint, distanceToSegment } from '../../../plan/polygon.ts';
import type { Furniture } from '../../../plan/records/furniture.ts';
import type { ListName, Plan, RecordRef } from '../../../plan/schema.ts';
import { onStorey, storeyView, type StoreyView } from '../../../plan/storey-view.ts';
import { add2, cross2, dot2, scale2, sub2, type Vec2, type Xy } from '../../../plan/vector.ts';
import { ON_CEILING_M } from '../../flush.ts';
import { pathCorners } from '../../light-sources.ts';
import { CONTACT_M, gapToOutline } from '../../solids.ts';
import { moveRecord, placeOf } from '../arrange.ts';
import { withFixedThings } from '../fixed.ts';
import { gapToBlock, topOfBlock } from '../follow/carriers.ts';
import { AGAINST_M, meanOf, spanAlong } from '../follow/wall-contacts.ts';
import { JOIN_M } from '../straight-runs.ts';
import { STILL_M } from './solve.ts';
import { type MovedRoom, stretchAt } from './stretch.ts';

// What a wall holds has gone with that wall. Along it, and where nothing holds it, a thing keeps its place in the room.

/** Pieces this close stand together, as chairs do at a table, and keep their arrangement. */
const TOGETHER_M = 0.15;
/** The sine from which two walls hold a thing in both directions. */
const CORNER = 0.5;

/** These go with a piece by themselves, when they are within `HELD_M` of it. */
const FOLLOW_FURNITURE: ListName[] = ['fixtures', 'taskAreas', 'verticalAreas'];
const HELD_M = 0.08;

interface Stretching {
  before: StoreyView;
  rooms: MovedRoom[];
}

interface Shift {
  ref: RecordRef;
  by: Vec2;
}

/** The directions of the sides that some points stand against. */
const sidesAgainst = (rooms: MovedRoom[], points: Xy[], reachM: number): Vec2[] =>
  rooms
    .filter(({ room }) => gapToOutline(room.outline, meanOf(points)) <= JOIN_M)
    .flatMap(({ sides }) => sides)
    .filter(({ before: { from, to, direction, lengthM } }) => {
      const [low, high] = spanAlong(
        points.map((point) => sub2(point, from)),
        direction,
      );
      return (
        high > JOIN_M && low < lengthM - JOIN_M && points.some((point) => distanceToSegment(from, to, point) <= reachM)
      );
    })
    .map(({ before }) => before.direction);

/** As much of a shift as walls in these directions allow. */
function alongWalls(shift: Vec2, ways: Vec2[]): Vec2 {
  if (!ways.length) return shift;
  return ways.some((way) => Math.abs(cross2(way, ways[0])) > CORNER) ? [0, 0] : scale2(ways[0], dot2(shift, ways[0]));
}

/** As `placeOf`, with the whole run of a strip. */
function extentOf(view: StoreyView, ref: RecordRef): Xy[] {
  const strip = referredIn(view, 'fixtures', ref).find(({ path }) => path);
  return strip ? pathCorners(strip) : placeOf(view, ref);
}

const movedSince = (before: StoreyView, now: StoreyView, ref: RecordRef): Vec2 =>
  sub2(meanOf(extentOf(now, ref)), meanOf(extentOf(before, ref)));

function shiftOf({ before, rooms }: Stretching, now: StoreyView, ref: RecordRef, reachM: number): Shift {
  const points = extentOf(before, ref);
  const left = sub2(stretchAt(rooms, meanOf(points)), movedSince(before, now, ref));
  return { ref, by: alongWalls(left, sidesAgainst(rooms, points, reachM)) };
}

const refsOf = (list: ListName, records: readonly { id: string }[]): RecordRef[] =>
  records.map(({ id }) => ({ list, id }));

function groupsOf(pieces: Furniture[], rooms: MovedRoom[]): Furniture[][] {
  const near = indexByPlace(pieces, furnitureOutline);
  const roomOf = ({ position }: Furniture): MovedRoom | undefined =>
    rooms.find(({ room }) => containsPoint(room.outline, position));
  const reaches = (a: Furniture, b: Furniture): boolean =>
    furnitureOutline(a).some((corner) => gapToBlock(b, corner) <= TOGETHER_M);
  const left = new Set(pieces);
  return pieces.flatMap((first) => {
    const group = left.delete(first) ? [first] : [];
    for (const piece of group)
      for (const other of near(furnitureOutline(piece), TOGETHER_M))
        if ((reaches(piece, other) || reaches(other, piece)) && roomOf(piece) === roomOf(other) && left.delete(other))
          group.push(other);
    return group.length ? [group] : [];
  });
}

function furnitureShifts({ before, rooms }: Stretching, now: StoreyView): Shift[] {
  const pieces = before.furniture.filter(({ kind }) => kind !== 'rug');
  const groups = [
    ...groupsOf(pieces, rooms),
    ...before.furniture.filter(({ kind }) => kind === 'rug').map((rug) => [rug]),
  ];
  return groups.flatMap((group) => {
    const members = group.map((piece) => {
      const ref: RecordRef = { list: 'furniture', id: piece.id };
      return {
        piece,
        ref,
        moved: movedSince(before, now, ref),
        ways: sidesAgainst(rooms, furnitureOutline(piece), AGAINST_M),
      };
    });
    const held = members.filter(({ ways }) => ways.length);
    const wanted = stretchAt(rooms, meanOf(group.flatMap(furnitureOutline)));
    const slide = alongWalls(
      sub2(wanted, held.at(0)?.moved ?? [0, 0]),
      held.flatMap(({ ways }) => ways),
    );
    return members.map(({ piece, ref, moved, ways }) => {
      if (!held.length || ways.length || Math.hypot(...moved) > STILL_M) return { ref, by: slide };
      return { ref, by: add2(slide, leastBy(held, (other) => gapToBlock(other.piece, piece.position)).moved) };
    });
  });
}

function buildingShifts(stretching: Stretching, now: StoreyView): Shift[] {
  const { walls, stairs, voids, droppedCeilings, keepOuts } = stretching.before;
  return [
    ...refsOf(
      'walls',
      walls.filter(({ kind }) => kind === 'column'),
    ),
    ...refsOf('stairs', stairs),
    ...refsOf(
      'voids',
      voids.filter((hole) => !hole.stairs),
    ),
    ...refsOf('droppedCeilings', droppedCeilings),
    ...refsOf('keepOuts', keepOuts),
  ].map((ref) => shiftOf(stretching, now, ref, ref.list === 'stairs' ? AGAINST_M : 2 * CONTACT_M));
}

/** Lights and the like. One that is low over a piece of furniture goes with the piece, if it has not already. */
function fittingShifts(stretching: Stretching, now: StoreyView): Shift[] {
  const { before } = stretching;
  const refs = [
    ...refsOf(
      'fixtures',
      before.fixtures.filter(({ track, outlet }) => !track && !outlet),
    ),
    ...refsOf(
      'tracks',
      before.tracks.filter(({ outlet }) => !outlet),
    ),
    ...(['outlets', 'switches', 'meters', 'markers', 'taskAreas', 'verticalAreas'] as const).flatMap((list) =>
      refsOf(list, before[list]),
    ),
  ];
  return refs.flatMap((ref) => {
    const points = extentOf(before, ref);
    const [place, z] = [meanOf(points), placeOf(before, ref)[0][2]];
    const ceiling = ceilingAt(before, place);
    const isInCeiling = z !== undefined && ceiling !== undefined && ceiling.height - z <= ON_CEILING_M;
    if (isInCeiling && ceiling.owner.list === 'droppedCeilings') return [];
    const under = before.furniture.filter(
      (each) => each.kind !== 'rug' && points.some((point) => gapToBlock(each, point) <= CONTACT_M),
    );
    const isHeld = (piece: Furniture): boolean =>
      z === undefined || (z > piece.position[2] - HELD_M && z < topOfBlock(piece) + HELD_M);
    const moved = movedSince(before, now, ref);
    const ways = sidesAgainst(stretching.rooms, points, AGAINST_M);
    if (FOLLOW_FURNITURE.includes(ref.list) && under.some(isHeld)) return [];
    if (isInCeiling || !under.length)
      return shiftOf(stretching, now, ref, isInCeiling && points.length === 1 ? 0 : AGAINST_M);
    const left = sub2(movedSince(before, now, { list: 'furniture', id: under[0].id }), moved);
    return Math.hypot(...moved) > STILL_M && !ways.length ? [] : { ref, by: alongWalls(left, ways) };
  });
}

/** `plan` has its new walls; `before` is one storey as it was. */
export function withContentsStretched(plan: Plan, before: StoreyView, rooms: MovedRoom[]): Plan {
  // In turn, since what stands on a piece or hangs in a bulkhead follows that by itself.
  return [buildingShifts, furnitureShifts, fittingShifts].reduce((state, shiftsIn) => {
    const shifts = shiftsIn({ before, rooms }, storeyView(state, before.storey.id)).filter(
      ({ by }) => Math.hypot(...by) > STILL_M,
    );
    return edited(state, (draft) =>
      onStorey(draft, before.storey.id, (view) =>
        withFixedThings(view, () => shifts.forEach(({ ref, by }) => moveRecord(view, ref, by))),
      ),
    );
  }, plan);
}
