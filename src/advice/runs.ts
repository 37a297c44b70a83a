import { furnitureOutline } from '../plan/furniture-outline.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import { cross2, dot2, type Vec2 } from '../plan/vector.ts';
import { frameAlong, toFrame, type Frame } from './frame.ts';
import { footprintOf } from './furniture-space.ts';

/** Cabinets side by side, with their tops or their undersides in one plane. */
export interface Run {
  pieces: Furniture[];
  frame: Frame;
  heightM: number;
}

const JOINT_M = 0.02;

/** The way a piece runs: its width, or for a plain box its longer side, unless it is nearly square. */
function directionOf(piece: Furniture, usualAlong: Vec2): Vec2 {
  const { along, across, length, depth } = footprintOf(piece);
  if (piece.kind !== 'box') return along;
  if (Math.max(length, depth) > 1.35 * Math.min(length, depth)) return length > depth ? along : across;
  return Math.abs(dot2(along, usualAlong)) > Math.SQRT1_2 ? along : across;
}

function canJoin(run: Run, other: Run, offsetM: number): boolean {
  const [u, v] = toFrame(run.frame, other.frame.centre);
  return (
    Math.abs(run.heightM - other.heightM) < 0.002 &&
    Math.abs(cross2(run.frame.along, other.frame.along)) < 0.01 &&
    Math.abs(v) + Math.abs(run.frame.depth - other.frame.depth) < offsetM &&
    Math.abs(u) <= (run.frame.length + other.frame.length) / 2 + JOINT_M
  );
}

/**
 * `heightOf` picks the plane that must be shared. A square box runs along `usualAlong`.
 * `offsetM` limits how far two pieces' middles and depths may differ, added together.
 */
export function runsOf(
  pieces: Furniture[],
  heightOf: (piece: Furniture) => number,
  usualAlong: Vec2,
  offsetM = 2 * JOINT_M,
): Run[] {
  const runOf = (members: Furniture[], along: Vec2): Run => ({
    pieces: members,
    frame: frameAlong(members.flatMap(furnitureOutline), along),
    heightM: heightOf(members[0]),
  });
  return pieces.reduce((runs: Run[], piece) => {
    const alone = runOf([piece], directionOf(piece, usualAlong));
    const joined = runs.filter((run) => canJoin(run, alone, offsetM));
    const members = [...joined.flatMap((run) => run.pieces), piece];
    return [...runs.filter((run) => !joined.includes(run)), runOf(members, alone.frame.along)];
  }, []);
}
