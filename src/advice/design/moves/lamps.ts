import { nearestWallSpot } from '../../../geometry/mounting.ts';
import { roomHeightAt } from '../../../plan/ceiling.ts';
import { findRecord } from '../../../plan/lookup.ts';
import { containsPoint, distanceToOutline } from '../../../plan/polygon.ts';
import type { Furniture } from '../../../plan/records/furniture.ts';
import { atHeight, distance2, scale2, type Vec2, type Vec3 } from '../../../plan/vector.ts';
import { pointOnWall } from '../../../plan/wall-path.ts';
import { type Frame, frameOutline, fromFrame, toFrame } from '../../frame.ts';
import { bottomOf, distanceToPiece, footprintOf, topOf } from '../../furniture-space.ts';
import { hasRoomToStand } from '../../stance.ts';
import { baysOf } from '../bays.ts';
import { widthOf } from '../kit.ts';
import { frontOf, isBed, isSofa, piecesIn } from '../pieces.ts';
import type { Job, Pose, Site } from '../sites.ts';
import { type Brief, countsUpTo, type Move, moveOf, type Slot, theName } from '../move.ts';
import { overhead } from '../mounts/ceiling.ts';
import { onWall, wallAhead } from '../mounts/wall.ts';

const USUAL_STANDOFF_M = { floor: 1.45, table: 0.35 };
/** The top of a side table or a bedside table lies between these heights, and is no longer than this. */
const SIDE_TABLE = { lowM: 0.3, highM: 0.85, mostM: 0.9 };
/** From a seat or a bed to the table that belongs to it. */
const AT_HAND_M = 0.65;
const BEDSIDE_PENDANT_M = 1.3;
const BEDSIDE_WALL_M = 1.25;

const upright = (position: Vec3): Pose => ({ position, rotation: 0, tilt: 0, spin: 0 });

/** Whether other furniture reaches into a standing lamp. Rugs and what it stands on do not. */
const isTaken = (job: Job, point: Vec2, footM: number, topM: number): boolean =>
  job.plan.furniture.some(
    (piece) =>
      topOf(piece) > footM + 0.05 && bottomOf(piece) < topM + 0.2 && distanceToPiece(piece, point) < widthOf(job) / 2,
  );

function onTable(job: Job, table: Furniture, point: Vec2 = footprintOf(table).centre): Site | undefined {
  const z = topOf(table) + (job.luminaire.standoff ?? USUAL_STANDOFF_M.table);
  return isTaken(job, point, topOf(table), z) ? undefined : job.siteAt(upright(atHeight(point, z)));
}

/** Near a wall, so that its flex crosses no floor, and out of the way of every door. */
function onFloor(job: Job, point: Vec2): Site | undefined {
  const { plan, goal } = job;
  const z = job.luminaire.standoff ?? USUAL_STANDOFF_M.floor;
  const fromWallM = distanceToOutline(goal.room.outline, point);
  const isInDoorway = plan.openings.some(({ wall: wallId, kind, offset, width }) => {
    const wall = findRecord(plan, 'walls', wallId);
    return (
      wall && kind !== 'window' && distance2(pointOnWall(wall, offset + width / 2).point, point) < width / 2 + 0.55
    );
  });
  const fits =
    containsPoint(goal.room.outline, point) &&
    fromWallM > widthOf(job) / 2 + 0.03 &&
    nearestWallSpot(job.geometry, point, 0.9) !== null &&
    hasRoomToStand(plan, point) &&
    roomHeightAt(goal.room, point) > z + 0.4;
  return fits && !isInDoorway && !isTaken(job, point, 0, z) ? job.siteAt(upright(atHeight(point, z))) : undefined;
}

/** The small tables at the sides of a seat or a bed, towards its back. */
function tablesBeside(pieces: Furniture[], frame: Frame): Furniture[] {
  const tables = pieces.filter(
    (piece) =>
      ['table', 'base-unit', 'box'].includes(piece.kind) &&
      bottomOf(piece) < 0.1 &&
      topOf(piece) > SIDE_TABLE.lowM &&
      topOf(piece) < SIDE_TABLE.highM &&
      Math.min(piece.size[0], piece.size[1]) > 0.25 &&
      Math.max(piece.size[0], piece.size[1]) < SIDE_TABLE.mostM,
  );
  return [-1, 1].flatMap(
    (side) =>
      tables.find(({ position }) => {
        const [u, v] = toFrame(frame, position);
        const outM = side * u - frame.length / 2;
        return outM > 0 && outM < AT_HAND_M && v < 0.9 - frame.depth / 2 && v > -frame.depth / 2 - 0.3;
      }) ?? [],
  );
}

/** On the bedside tables, hung over them, or without any on the wall behind the bed. */
function bedsideSlot({ jobsFor }: Brief, pieces: Furniture[], frame: Frame): Slot {
  const tables = tablesBeside(pieces, frame);
  const where = 'beside the bed';
  const onWalls = (job: Job): Move[] => {
    const sites = [-1, 1].flatMap((side) => {
      const wall = wallAhead(
        job,
        fromFrame(frame, side * (frame.length / 2 + 0.2), 0),
        scale2(frame.across, -1),
        frame.depth / 2 + 0.4,
      );
      return (wall && onWall(job, wall.face, wall.foot, BEDSIDE_WALL_M)) ?? [];
    });
    return moveOf('sconces', job, sites, where);
  };
  if (!tables.length) return jobsFor('sconce').flatMap(onWalls);
  return [
    ...jobsFor('table lamp').flatMap((job) =>
      moveOf(
        'bedside lamps',
        job,
        tables.flatMap((table) => onTable(job, table) ?? []),
        where,
      ),
    ),
    ...jobsFor('bedside pendant').flatMap((job) => {
      const siteOver = overhead(job, frame.along, { heightM: BEDSIDE_PENDANT_M });
      return moveOf(
        'bedside pendants',
        job,
        tables.map((table) => siteOver(footprintOf(table).centre)),
        where,
      );
    }),
  ];
}

/** A table lamp on each side table, and a floor lamp at one free end. */
function sofaSlots({ jobsFor }: Brief, pieces: Furniture[], sofa: Furniture, frame: Frame): Slot[] {
  const where = `beside ${theName(sofa.name || 'Sofa')}`;
  const tables = tablesBeside(pieces, frame);
  const standing = jobsFor('floor lamp').flatMap((job) =>
    [-1, 1].flatMap((side) =>
      moveOf(
        'lamp',
        job,
        [onFloor(job, fromFrame(frame, side * (frame.length / 2 + widthOf(job) / 2 + 0.12), 0.35 - frame.depth / 2))],
        where,
      ),
    ),
  );
  const sitting = jobsFor('table lamp').flatMap((job) =>
    moveOf(
      'lamp',
      job,
      tables.flatMap((table) => onTable(job, table) ?? []),
      where,
    ),
  );
  return [standing, sitting];
}

/** Lamps where people sit and lie. */
export function lampSlots(brief: Brief): Slot[] {
  const { room } = brief.goal;
  const pieces = piecesIn(brief.plan, room);
  const sofas = pieces.filter((piece) => isSofa(piece) && Math.max(piece.size[0], piece.size[1]) > 1.2);
  return [
    ...pieces.filter(isBed).map((bed) => bedsideSlot(brief, pieces, frontOf(bed, room))),
    ...sofas.slice(0, 2).flatMap((sofa) => sofaSlots(brief, pieces, sofa, frontOf(sofa, room))),
  ];
}

/** Floor lamps in the room's corners: light that needs no electrician. */
export function cornerLampSlot({ goal, jobsFor }: Brief): Slot {
  if (!['living', 'bedroom', 'dining', 'study', 'other'].includes(goal.roomKind) || goal.room.roofless) return [];
  const [bay] = baysOf(goal.outline, goal.frame.along, [], 1.5);
  return jobsFor('floor lamp').flatMap((job) => {
    const corners = bay ? frameOutline({ ...bay, length: bay.length - 0.8, depth: bay.depth - 0.8 }) : [];
    const sites = [0, 2, 1, 3].flatMap((i) => (corners[i] && onFloor(job, corners[i])) ?? []);
    const sets = [
      ...sites.map((site) => [site]),
      ...countsUpTo(sites.length)
        .slice(1)
        .map((count) => sites.slice(0, count)),
    ];
    return sets.flatMap((set) => moveOf('corner lamps', job, set, set.length > 1 ? 'in the corners' : 'in a corner'));
  });
}
