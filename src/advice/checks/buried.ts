import { overlapOf, polygonWithout } from '../../geometry/clipping.ts';
import { meanOf } from '../../geometry/edits/follow/wall-contacts.ts';
import { furnitureSurfaces } from '../../geometry/furniture/surfaces.ts';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { meshFurnitureSurfaces } from '../../geometry/models/surfaces.ts';
import { indexRooms } from '../../geometry/shell/shell.ts';
import {
  CONTACT_M,
  gapToOutline,
  ledgeUnder,
  type Solid,
  solidsNear,
  type WallSolid,
  wallSolids,
} from '../../geometry/solids.ts';
import { roomHeightAt } from '../../plan/ceiling.ts';
import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { findRecord, nameOf, roomAt, sameRef } from '../../plan/lookup.ts';
import { containsPoint, polygonArea } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Room } from '../../plan/records/room.ts';
import type { Plan, RecordRef } from '../../plan/schema.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import {
  add2,
  along2,
  atHeight,
  left2,
  rotate2,
  scale2,
  sub2,
  type Vec2,
  type Vec3,
  type Xy,
} from '../../plan/vector.ts';
import { bottomOf, topOf } from '../furniture-space.ts';
import { shaftOver, whereItIs } from './between-storeys.ts';

/** Rounding a place to the millimetre can put it this far into a slanted wall. Any more hides a light. */
export const ROUNDING_M = 0.00075;
/** The same for a height under a steep slope. */
const ABOVE_CEILING_M = 0.003;
/** Furniture is drawn by eye, and skirting and filler strips take up this much. */
const PLAY_M = 0.02;
const AROUND = Array.from({ length: 8 }, (_, i) => rotate2([ROUNDING_M, 0], 45 * i));

export interface Burial {
  /** "the wall", "the sloping ceiling of Attic". */
  inWhat: string;
  /** Absent for a room's own ceiling. */
  solid?: Solid;
}

export function solidName(view: Plan, owner: RecordRef): string {
  const record = findRecord(view, owner.list, owner.id);
  const kind = record && 'kind' in record ? record.kind : undefined;
  const plain =
    owner.list === 'stairs'
      ? 'stairs'
      : kind === 'column' || kind === 'beam'
        ? kind
        : owner.list === 'walls'
          ? 'wall'
          : 'dropped ceiling';
  return record && 'name' in record && record.name ? `the ${plain} “${record.name}”` : `the ${plain}`;
}

function ceilingName(room: Room, point: Xy): string {
  return `the ${roomHeightAt(room, point) < room.height ? 'sloping ceiling' : 'ceiling'} of ${nameOf(room)}`;
}

/** A void cuts through a dropped ceiling, and leaves a beam with a top. */
function topAt(view: StoreyView, { owner, bottom, top }: Solid, point: Xy): number {
  if (owner.list !== 'droppedCeilings' || !shaftOver(view, point)) return top;
  const isBeam = findRecord(view, 'droppedCeilings', owner.id)?.kind === 'beam';
  return isBeam ? Math.min(top, roomAt(view.rooms, point)?.height ?? top) : bottom;
}

/** The room whose own ceiling a point is above. An imported mesh has the ceiling that it has. */
function roomOverrun(view: StoreyView, point: Vec3, playM: number): Room | undefined {
  const room = roomAt(indexRooms(view.rooms)([point], CONTACT_M), point);
  if (!room || room.roofless || room.model || point[2] <= roomHeightAt(room, point) + playM) return undefined;
  return shaftOver(view, point, CONTACT_M) ? undefined : room;
}

/** What a light or a switch is inside. A wall counts as whole, since nothing can be fixed in its openings either. */
export function burialOfPoint(ownView: StoreyView, ownPoint: Vec3): Burial | undefined {
  const { view, point } = whereItIs(ownView, ownPoint);
  const solids = solidsNear(view, [point], ROUNDING_M).filter(
    (solid) => point[2] > solid.bottom + ABOVE_CEILING_M && point[2] < topAt(view, solid, point) - ABOVE_CEILING_M,
  );
  // All round the point, so that the joint between two walls is inside too.
  const holders = solids.length
    ? AROUND.map((step) => solids.find(({ outline }) => containsPoint(outline, add2(point, step))))
    : [];
  if (holders[0] && holders.every(Boolean)) return { inWhat: solidName(view, holders[0].owner), solid: holders[0] };
  const room = roomOverrun(view, point, ABOVE_CEILING_M);
  return room && { inWhat: ceilingName(room, point) };
}

/** The wall or column that a shade or a trim of this radius cuts into. */
export function wallWithin(ownView: StoreyView, ownPoint: Vec3, radiusM: number): Burial | undefined {
  const { view, point } = whereItIs(ownView, ownPoint);
  const solid = wallSolids(view.walls)([point], radiusM).find(
    ({ outline, top }) => point[2] < top && gapToOutline(outline, point) < radiusM - PLAY_M,
  );
  return solid && { inWhat: solidName(view, solid.owner), solid };
}

/** The floor that a piece covers, less its play. A plant and a stool are round, however their box is turned. */
export function coreOf(piece: Furniture): Vec2[] {
  const [width, depth] = piece.size.map((extent) => Math.max(extent / 3, extent - 2 * PLAY_M));
  if (piece.kind !== 'plant' && piece.kind !== 'stool') return furnitureOutline({ ...piece, size: [width, depth, 0] });
  return Array.from({ length: 8 }, (_, i) => {
    const [x, y] = rotate2([0.5, 0], 45 * i);
    return add2(piece.position, rotate2([x * width, y * depth], piece.rotation));
  });
}

/** The floor that a wall's openings leave clear between two heights, as for a rug through a doorway. */
function gapsIn(view: StoreyView, { leg }: WallSolid, bottom: number, top: number): Vec2[][] {
  return view.openings
    .filter(({ wall, sill, height }) => wall === leg.wall.id && sill <= bottom && sill + height >= top)
    .map(({ offset, width }) => {
      const [start, end] = [offset, offset + width].map((alongM) =>
        along2(leg.from, leg.direction, alongM - leg.offset),
      );
      const out = scale2(left2(leg.direction), leg.wall.thickness);
      return [sub2(start, out), sub2(end, out), add2(end, out), add2(start, out)];
    });
}

/** The solids that an upright block overlaps. */
export function solidsThrough(view: StoreyView, outline: Vec2[], bottom: number, top: number): Solid[] {
  return solidsNear(view, outline, 0).filter((solid) => {
    if (top <= solid.bottom || bottom >= topAt(view, solid, meanOf(outline))) return false;
    const gaps = 'leg' in solid ? gapsIn(view, solid as WallSolid, bottom, top) : [];
    return overlapOf(outline, solid.outline).some((part) =>
      (gaps.length ? polygonWithout(part, gaps) : [part]).some((rest) => polygonArea(rest) > 1e-6),
    );
  });
}

/** The corners of a piece as it is built, so that a bed's low foot may go under a slope. */
function cornersOf(view: StoreyView, piece: Furniture): Vec3[] {
  const surfaces = piece.mesh !== undefined ? meshFurnitureSurfaces(view, piece) : furnitureSurfaces(piece);
  return surfaces.flatMap(({ positions }) =>
    Array.from({ length: positions.length / 3 }, (_, i) => vertexAt(positions, i)),
  );
}

/** What a piece of furniture is in, or through. */
export function burialOfPiece(view: StoreyView, piece: Furniture): Burial | undefined {
  const core = coreOf(piece);
  const playM = Math.min(PLAY_M, piece.size[2] / 3);
  // What stands on a tread may overhang the next.
  const standsOn = piece.position[2] > 0 ? ledgeUnder(view, piece.position)?.owner : undefined;
  const solid = solidsThrough(view, core, bottomOf(piece) + playM, topOf(piece) - playM).find(
    (other) =>
      !(
        standsOn?.list === 'stairs' &&
        sameRef(standsOn, other.owner) &&
        other.top > piece.position[2] + playM &&
        !containsPoint(other.outline, piece.position)
      ),
  );
  if (solid) return { inWhat: solidName(view, solid.owner), solid };
  const overruns = (point: Vec3): Room | undefined => {
    const there = whereItIs(view, point);
    return roomOverrun(there.view, there.point, PLAY_M);
  };
  if (!core.some((corner) => overruns(atHeight(corner, topOf(piece) + PLAY_M)))) return undefined;
  for (const corner of cornersOf(view, piece)) {
    const room = overruns(corner);
    if (room) return { inWhat: ceilingName(room, corner) };
  }
  return undefined;
}
