import { atom, computed } from 'nanostores';
import { isMovable } from '../../geometry/edits/arrange.ts';
import { withFixedThings } from '../../geometry/edits/fixed.ts';
import { beamMember, endsOfMember, type Member, memberBetween, outlineOfMember } from '../../geometry/edits/members.ts';
import { moveCorner } from '../../geometry/edits/reshape-walls.ts';
import { endOf, stretched } from '../../geometry/edits/resize-furniture.ts';
import { changeStairs, isSpiral, pathFields, stairsFault } from '../../geometry/edits/stairs.ts';
import { SHORTEST_TRACK_M } from '../../geometry/edits/tracks.ts';
import { pathCorners } from '../../geometry/light-sources.ts';
import { doorLeaf, isOpenDoor } from '../../plan/door-leaf.ts';
import { spanBetween, updateOpening } from '../../plan/edits/openings.ts';
import { updateRecord } from '../../plan/edits/records.ts';
import { findRecord, referredIn } from '../../plan/lookup.ts';
import { distanceToSegment, polygonArea, selfCrossing } from '../../plan/polygon.ts';
import type { Opening } from '../../plan/records/opening.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Stairs } from '../../plan/records/stairs.ts';
import type { Track } from '../../plan/records/track.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { stairPath } from '../../plan/treads.ts';
import {
  add2,
  along2,
  atHeight,
  clamp,
  cross2,
  degrees,
  distance2,
  dot2,
  headingDeg,
  rotate2,
  sub2,
  type Vec2,
} from '../../plan/vector.ts';
import { pointOnWall, projectOnWall } from '../../plan/wall-path.ts';
import { geometry } from '../home.ts';
import { selection } from '../selection.ts';
import { activeStorey } from '../storey.ts';
import { shiftToOutlet } from './track-tool.ts';
import { roundToStep, type SnapOptions } from './snapping.ts';
import type { Pointer } from './tool.ts';

/** A corner or an end of the selected record that can be dragged in the Plan view. */
export interface Handle {
  point: Vec2;
  snap?: SnapOptions;
  /** How near it must be grabbed, where the usual reach would leave nothing else of a small thing. */
  reachM?: number;
  moveTo(draft: StoreyView, point: Vec2): void;
}

function wallHandles(current: Plan, id: string): Handle[] {
  const wall = findRecord(current, 'walls', id);
  if (!wall || wall.kind === 'column') return [];
  return [
    [wall.from, wall.to],
    [wall.to, wall.from],
  ].map(([point, otherEnd]) => {
    const joined = current.walls.filter(
      ({ from, to }) => Math.min(distance2(from, point), distance2(to, point)) < 0.005,
    );
    return {
      point,
      snap: {
        to: 'centres',
        keepsSquare: true,
        drawn: [otherEnd],
        levels: joined.flatMap(({ from, to }) => [from, to]).filter((end) => distance2(end, point) >= 0.005),
        exceptWalls: joined.map((other) => other.id),
      },
      moveTo: (draft, to) => moveCorner(draft, point, to),
    };
  });
}

function stripHandles(current: Plan, id: string): Handle[] {
  const fixture = findRecord(current, 'fixtures', id);
  const corners = fixture ? pathCorners(fixture) : [];
  return corners.map((point, i) => ({
    point,
    snap: { to: 'faces', drawn: [corners[i === 0 ? 1 : i - 1]] },
    moveTo(draft, to) {
      const strip = findRecord(draft, 'fixtures', id);
      if (strip?.path) strip.path[i] = rotate2(sub2(to, strip.position), -strip.rotation);
    },
  }));
}

function trackHandles(track: Track): Handle[] {
  return (['from', 'to'] as const).map((end) => {
    const [x, y] = track[end === 'from' ? 'to' : 'from'];
    return {
      point: [track[end][0], track[end][1]],
      snap: { to: 'faces', drawn: [[x, y]] },
      moveTo(draft, to) {
        const place = end === track.feed ? add2(to, shiftToOutlet(to, track.id)) : to;
        if (distance2(place, [x, y]) >= SHORTEST_TRACK_M)
          updateRecord(draft, 'tracks', track.id, { [end]: atHeight(place, track[end][2]) });
      },
    };
  });
}

/** A narrower piece would be all handle, and could not be dragged. */
const STRETCHABLE_FROM_M = 0.8;

function furnitureHandles(current: Plan, id: string): Handle[] {
  const piece = findRecord(current, 'furniture', id);
  if (!piece || piece.kind === 'model' || piece.size[0] < STRETCHABLE_FROM_M) return [];
  return [-1, 1].map((side) => ({
    point: endOf(piece, side),
    snap: { to: 'faces', drawn: [endOf(piece, -side)] },
    moveTo: (draft, to) =>
      withFixedThings(draft, () => updateRecord(draft, 'furniture', id, stretched(piece, side, to))),
  }));
}

function stairHandles(stairs: Stairs): Handle[] {
  const path = stairPath(stairs);
  if (isSpiral(stairs)) return [];
  return path.map((point, i) => ({
    point,
    snap: { to: 'centres', drawn: [path[i === 0 ? 1 : i - 1]] },
    moveTo(draft, to) {
      const fields = pathFields(path.with(i, to));
      if (!stairsFault({ ...stairs, ...fields })) changeStairs(draft, stairs.id, fields);
    },
  }));
}

/** A dragged leaf comes to rest at every so many degrees. */
const SWING_STEP_DEG = 5;

/** An open door swings by its edge. A shut one has no handle, which would be in the way of moving it. */
function doorHandles(current: Plan, door: Opening): Handle[] {
  const wall = findRecord(current, 'walls', door.wall);
  if (!wall || !isOpenDoor(door) || door.swing === 'sliding') return [];
  const { hinge, edge, turnDeg } = doorLeaf(door, wall);
  const square = rotate2(sub2(edge, hinge), Math.sign(turnDeg) * 90 - turnDeg);
  function moveTo(draft: Plan, to: Vec2): void {
    const leaf = sub2(to, hinge);
    const openDeg = 90 + Math.sign(turnDeg) * degrees(Math.atan2(cross2(square, leaf), dot2(square, leaf)));
    updateRecord(draft, 'openings', door.id, {
      open: clamp(Math.round(openDeg / SWING_STEP_DEG) * SWING_STEP_DEG, 0, 180) || undefined,
    });
  }
  return [{ point: edge, moveTo }];
}

/** Each edge of an opening drags its width, and the other edge stays. */
function widthHandles(current: Plan, { id, wall: wallId, offset, width }: Opening): Handle[] {
  const wall = findRecord(current, 'walls', wallId);
  if (!wall) return [];
  return [
    [offset, offset + width],
    [offset + width, offset],
  ].map(([ownM, heldM]) => ({
    point: pointOnWall(wall, ownM).point,
    reachM: Math.max(width / 3, wall.thickness / 2),
    moveTo: (draft, to) => updateOpening(draft, id, spanBetween(heldM, projectOnWall(wall, to).offset, roundToStep)),
  }));
}

function beamHandles(id: string, beam: Member): Handle[] {
  const ends = endsOfMember(beam);
  return ends.map((point, i) => ({
    point,
    snap: { to: 'faces', drawn: [ends[1 - i]] },
    moveTo(draft, to) {
      const outline = outlineOfMember(memberBetween(ends[1 - i], to, beam.widthM));
      if (distance2(ends[1 - i], to) > beam.widthM)
        withFixedThings(draft, () => updateRecord(draft, 'droppedCeilings', id, { outline }));
    },
  }));
}

const isSound = (outline: Vec2[]): boolean => !selfCrossing(outline) && polygonArea(outline) > 1e-3;

/** A corner that open-plan rooms share moves in all of them, and one on a wall slides along it. */
function roomHandles({ outline }: Room): Handle[] {
  return outline.flatMap((point, i): Handle[] => {
    const faces = geometry.get().wallFaces.filter(({ from, to }) => distanceToSegment(from, to, point) < 0.02);
    // Where two walls make a room's corner, it moves with them; pulled away alone it would leave a hole in the floor.
    if (new Set(faces.map(({ normal }) => Math.round(headingDeg(normal) + 360) % 360)).size > 1) return [];
    const isHere = (corner: Vec2): boolean => distance2(corner, point) < 0.005;

    function moveTo(draft: StoreyView, to: Vec2): void {
      const rooms = draft.rooms.filter((room) => room.outline.some(isHere));
      const wall = rooms.length > 1 ? faces.at(0) : undefined;
      const place = wall ? along2(to, wall.normal, dot2(sub2(point, to), wall.normal)) : to;
      const outlines = rooms.map((room) => room.outline.map((corner) => (isHere(corner) ? place : corner)));
      if (outlines.every(isSound))
        withFixedThings(draft, () => rooms.forEach((room, k) => (room.outline = outlines[k])));
    }
    return [{ point, snap: { to: 'faces', drawn: [outline[(i + 1) % outline.length]] }, moveTo }];
  });
}

function outlineHandles(current: Plan, { list, id }: RecordRef): Handle[] {
  const record = findRecord(current, list, id);
  if (!record || !('outline' in record) || !isMovable(current, { list, id })) return [];
  return record.outline.map((point, i) => ({
    point,
    snap: { to: 'faces', drawn: [record.outline[(i + 1) % record.outline.length]] },
    moveTo(draft, to) {
      const outline = record.outline.with(i, to);
      if (isSound(outline)) withFixedThings(draft, () => updateRecord(draft, list, id, { outline }));
    },
  }));
}

export const handles = computed([activeStorey, selection], (current, refs): Handle[] => {
  if (refs.length !== 1) return [];
  const [ref] = refs;
  if (ref.list === 'walls') return wallHandles(current, ref.id);
  if (ref.list === 'rooms') return referredIn(current, 'rooms', ref).flatMap(roomHandles);
  if (ref.list === 'tracks') return referredIn(current, 'tracks', ref).flatMap(trackHandles);
  if (ref.list === 'stairs') return referredIn(current, 'stairs', ref).flatMap(stairHandles);
  if (ref.list === 'openings')
    return referredIn(current, 'openings', ref).flatMap((opening) => [
      ...doorHandles(current, opening),
      ...widthHandles(current, opening),
    ]);
  const beam = referredIn(current, 'droppedCeilings', ref).map(beamMember).at(0);
  if (beam) return beamHandles(ref.id, beam);
  if (ref.list === 'furniture') return furnitureHandles(current, ref.id);
  return ref.list === 'fixtures' ? stripHandles(current, ref.id) : outlineHandles(current, ref);
});

export const handleAt = ({ place, toleranceM }: Pointer): Handle | undefined =>
  handles.get().find(({ point, reachM = Infinity }) => distance2(point, place) < Math.min(toleranceM, reachM));

/** The end of the selected wall that moves when its length is typed. */
export const movingEnd = atom<'from' | 'to'>('to');
