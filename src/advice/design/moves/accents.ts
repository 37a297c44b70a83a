import { straightRun } from '../../../geometry/under-cabinet.ts';
import { tidyDeg } from '../../../geometry/flush.ts';
import { roomHeightAt } from '../../../plan/ceiling.ts';
import { containsPoint } from '../../../plan/polygon.ts';
import type { Furniture } from '../../../plan/records/furniture.ts';
import type { Room } from '../../../plan/records/room.ts';
import { roundToMm } from '../../../plan/units.ts';
import { atHeight, clamp, headingDeg, radians } from '../../../plan/vector.ts';
import { cabinetRuns } from '../../cabinet-runs.ts';
import { wetPieces } from '../../checks/bath-zones.ts';
import { floorAreaM2 } from '../../floor-area.ts';
import { type Frame, frameOf, frameOutline, fromFrame, lengthwise } from '../../frame.ts';
import { bottomOf, distanceToPiece, footprintOf, topOf } from '../../furniture-space.ts';
import { frontOf, piecesIn } from '../pieces.ts';
import type { Job } from '../sites.ts';
import { type Brief, downlightsFor, evenly, type Move, type MoveKind, moveOf, type Slot, theName } from '../move.ts';
import { overhead } from '../mounts/ceiling.ts';
import { bareStretches, facesFor, onWall, WALL_LIGHT_HEIGHT_M } from '../mounts/wall.ts';
import { aimedMoves } from './upright.ts';

/** From a wall washer to what it washes. */
const WASH_OUT_M = [0.8, 0.95, 0.65];
const WASH_PITCH_M = 1.2;
/** A strip needs this much air over it to spread its light on the ceiling, and must be above the eyes. */
const UPLIGHT = { gapM: 0.22, aboveM: 1.85, liftM: 0.02 };
const SCONCE_PITCH_M = 1.5;
/** More accents of one kind in a room are no longer accents. */
const MOST_OF_A_KIND = 3;

const largest = (pieces: Furniture[], count: number): Furniture[] =>
  pieces.toSorted((a, b) => b.size[0] * b.size[2] - a.size[0] * a.size[2]).slice(0, count);

function faceOf(piece: Furniture, room: Room): Frame {
  const frame = frontOf(piece, room);
  return { ...frame, centre: fromFrame(frame, 0, frame.depth / 2), depth: 0 };
}

/** A spot for each picture that has no target of its own, 30° from the vertical. */
function pictureSlots({ goal: { room }, beside, jobsFor }: Brief, pieces: Furniture[]): Slot[] {
  const pictures = pieces.filter(
    (piece) =>
      piece.kind === 'picture' &&
      piece.size[0] >= 0.4 &&
      !beside.some(({ upright, frame }) => upright && distanceToPiece(piece, frame.centre) < 0.1),
  );
  return largest(pictures, MOST_OF_A_KIND).map((picture) => {
    const heightM = (bottomOf(picture) + topOf(picture)) / 2;
    const outM = clamp(Math.round((room.height - heightM) * Math.tan(radians(35)) * 20) / 20, 0.6, 1.5);
    const [face, where] = [faceOf(picture, room), `aimed at ${theName(picture.name || 'Picture')}`];
    const counts = [Math.max(1, Math.round(face.length / 1.1))];
    return jobsFor('spot')
      .slice(0, 1)
      .flatMap((job) =>
        aimedMoves('picture light', job, face, heightM, counts, [outM, outM + 0.2, outM - 0.15], where),
      );
  });
}

/** Washes the front of a wardrobe or a bookcase, which makes a room look larger and shows what is in it. */
function washSlots({ goal: { room }, jobsFor }: Brief, pieces: Furniture[]): Slot[] {
  const tall = pieces.filter(
    (piece) => ['wardrobe', 'shelves'].includes(piece.kind) && piece.size[2] > 1.5 && piece.size[0] >= 0.8,
  );
  return largest(tall, 1).map((piece) => {
    const [face, where] = [faceOf(piece, room), `for ${theName(piece.name || 'Shelves')}`];
    const counts = [Math.max(1, Math.round(face.length / WASH_PITCH_M))];
    const jobs = room.solidCeiling ? jobsFor('spot').slice(-1) : jobsFor('wall washer');
    return jobs.flatMap((job) => aimedMoves('wall wash', job, face, 1.2, counts, WASH_OUT_M, where));
  });
}

function uplight(kind: MoveKind, job: Job, frame: Frame, topM: number, where: string): Move[] {
  const gapsM = frameOutline({ ...frame, length: frame.length - 0.1, depth: 0 }).map(
    (end) => roomHeightAt(job.goal.room, end) - topM,
  );
  if (frame.length < 0.6 || topM < UPLIGHT.aboveM || Math.min(...gapsM) < UPLIGHT.gapM) return [];
  const pose = {
    position: atHeight(frame.centre, topM + UPLIGHT.liftM),
    rotation: tidyDeg(headingDeg(frame.along)),
    path: straightRun(roundToMm(frame.length - 0.2)),
    tilt: 180,
    spin: 0,
  };
  return moveOf(kind, job, [job.siteAt(pose)], where);
}

/** Hidden strips that light the ceiling: on a cove's ledge, and on top of wall cabinets. */
function uplightSlots({ plan, goal: { room }, jobsFor }: Brief): Slot[] {
  const ledges = plan.droppedCeilings.flatMap(({ outline, height, thickness }) => {
    const frame = frameOf(outline);
    const isLedge = thickness !== undefined && frame.depth < 0.7 && containsPoint(room.outline, frame.centre);
    return isLedge
      ? [jobsFor('cove strip').flatMap((job) => uplight('cove', job, frame, height + thickness, 'in the cove'))]
      : [];
  });
  const runs = cabinetRuns(plan).filter((run) => run.room === room);
  const tops = runs
    .filter((run) => run.pieces.every((piece) => Math.abs(topOf(piece) - topOf(run.pieces[0])) < 0.01))
    .flatMap(({ frame, pieces }) =>
      jobsFor('accent strip')
        .slice(0, 1)
        .flatMap((job) => uplight('uplight', job, frame, topOf(pieces[0]), 'on top of the wall cabinets')),
    );
  // On all of a kitchen's runs or on none, since one that is left dark looks like a fault.
  const isWhole = tops.length > 0 && tops.length === runs.length;
  return [...ledges, isWhole ? [{ ...tops[0], sites: tops.flatMap(({ sites }) => sites) }] : []];
}

/** Up-and-down lights, evenly along the longest bare wall. */
function sconceSlot({ jobsFor }: Brief): Slot {
  return jobsFor('sconce').flatMap((job) => {
    const stretches = facesFor(job)
      .slice(0, 4)
      .flatMap((face) => bareStretches(job, face).map((frame) => ({ face, frame })))
      .filter(({ frame }) => frame.length >= 2)
      .sort((a, b) => b.frame.length - a.frame.length);
    return stretches.slice(0, 2).flatMap(({ face, frame }, i) => {
      const us = evenly(clamp(Math.round(frame.length / SCONCE_PITCH_M), 2, MOST_OF_A_KIND), frame.length);
      return moveOf(
        'sconces',
        job,
        us.map((u) => onWall(job, face, fromFrame(frame, u, 0), WALL_LIGHT_HEIGHT_M)),
        'on the long wall',
        0.2 * i,
      );
    });
  });
}

/** A sealed downlight over each bath and shower, which a curtain would otherwise leave dark. */
function wetSlots(brief: Brief, pieces: Furniture[]): Slot[] {
  return wetPieces(brief.plan)
    .filter((piece) => pieces.includes(piece))
    .map((piece) => {
      const frame = lengthwise(footprintOf(piece));
      return downlightsFor(brief, 'sealed downlight').flatMap((job) =>
        moveOf('wet light', job, [overhead(job, frame.along)(frame.centre)], `over ${theName(piece.name || 'Bath')}`),
      );
    });
}

/** Light for its own sake. */
export function accentSlots(brief: Brief): Slot[] {
  const { room } = brief.goal;
  const kind = brief.goal.roomKind;
  const pieces = piecesIn(brief.plan, room);
  if (kind === 'store' || room.roofless) return [];
  const takesSconces = ['hall', 'living', 'dining'].includes(kind) && floorAreaM2(brief.plan, room) > 4;
  return [
    ...pictureSlots(brief, pieces),
    ...washSlots(brief, pieces),
    ...uplightSlots(brief),
    ...wetSlots(brief, pieces),
    takesSconces ? sconceSlot(brief) : [],
  ];
}
