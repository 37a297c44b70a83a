import { nameOf, newId, roomAt } from '../plan/lookup.ts';
import { distanceToOutline, interiorPoint } from '../plan/polygon.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { TaskArea, TaskUse, VerticalArea } from '../plan/records/task-area.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { roundToMm } from '../plan/units.ts';
import { along2, left2, scale2, type Vec2, type Vec3 } from '../plan/vector.ts';
import type { Area } from './areas.ts';
import { type Frame, frameAlong, frameOutline, fromFrame } from './frame.ts';
import { bottomOf, distanceToPiece, footprintOf, topOf } from './furniture-space.ts';
import { runsOf } from './runs.ts';
import { furnitureUse, TASK_TARGETS } from './targets.ts';

/** A book in the lap, or a table that is not drawn yet. */
const READING_HEIGHT_M = 0.75;
/** A mirror's target is at the face: this far out, this wide, and between these heights. */
const FACE = { awayM: 0.45, widthM: 0.4, bottom: 1.35, top: 1.75 };
const WALL_PATCH_M: Vec2 = [0.8, 0.6];

const rounded = ([x, y]: Vec2): Vec2 => [roundToMm(x), roundToMm(y)];

function goalFor(use: TaskUse, name: string): Pick<Area, 'id' | 'name' | 'use' | 'targetLux'> {
  return {
    id: newId('task'),
    name: name || (use === 'other' ? 'Task area' : TASK_TARGETS[use].label),
    use,
    targetLux: TASK_TARGETS[use].lux,
  };
}

export const levelArea = (use: TaskUse, name: string, outline: Vec2[], height: number): TaskArea => ({
  ...goalFor(use, name),
  outline: outline.map(rounded),
  height,
});

function uprightArea(
  use: TaskUse,
  name: string,
  centre: Vec2,
  normal: Vec2,
  widthM: number,
  bottom: number,
  top: number,
): VerticalArea {
  const [from, to] = [0.5, -0.5].map((side) => rounded(along2(centre, left2(normal), side * widthM)));
  return { ...goalFor(use, name), from, to, bottom: roundToMm(Math.max(0, bottom)), top: roundToMm(top) };
}

/** The face of someone who looks into a mirror. `normal` points out of the glass. */
export const faceArea = (name: string, glass: Vec2, normal: Vec2): VerticalArea =>
  uprightArea(
    'mirror',
    name,
    along2(glass, normal, FACE.awayM),
    scale2(normal, -1),
    FACE.widthM,
    FACE.bottom,
    FACE.top,
  );

/** A mirror or a picture shows its front. A plain box shows whichever broad side is further from the walls. */
function hungArea(plan: StoreyView, piece: Furniture, use: TaskUse): VerticalArea {
  const footprint = footprintOf(piece);
  const isTurned = piece.kind === 'box' && footprint.depth > footprint.length;
  const frame = isTurned ? frameAlong(frameOutline(footprint), footprint.across) : footprint;
  const space = (side: number): number => {
    const point = fromFrame(frame, 0, side * (frame.depth / 2 + 0.05));
    const room = roomAt(plan.rooms, point, 0);
    return room ? distanceToOutline(room.outline, point) : 0;
  };
  const side = piece.kind === 'box' && space(1) > space(-1) ? 1 : -1;
  const [face, normal] = [fromFrame(frame, 0, (side * frame.depth) / 2), scale2(frame.across, side)];
  if (use !== 'mirror')
    return uprightArea(
      use,
      piece.name,
      along2(face, normal, 0.002),
      normal,
      frame.length,
      bottomOf(piece),
      topOf(piece),
    );
  return faceArea(`Face at ${piece.name || 'the mirror'}`, face, normal);
}

/** Where a book is held: in front of the back of a seat, or of a bed's head. */
function lapOf(piece: Furniture): Frame {
  const frame = footprintOf(piece);
  const v = Math.max(0.2 - frame.depth / 2, frame.depth / 2 - 0.75);
  return { ...frame, centre: fromFrame(frame, 0, v), length: Math.max(0.4, frame.length - 0.5), depth: 0.4 };
}

/** The area that marking a piece gives: its top, the whole counter that it is a part of, or an upright one. */
export function areaOfFurniture(plan: StoreyView, piece: Furniture): Area {
  const use = furnitureUse(piece);
  const isThin = piece.kind === 'box' && Math.min(piece.size[0], piece.size[1]) < 0.1 && piece.size[2] > 0.2;
  if (use === 'mirror' || use === 'picture' || isThin) return hungArea(plan, piece, use === 'mirror' ? use : 'picture');
  if (use === 'reading' && piece.kind !== 'box')
    return levelArea(use, `Reading: ${nameOf(piece)}`, frameOutline(lapOf(piece)), READING_HEIGHT_M);
  const units = piece.kind === 'base-unit' ? plan.furniture.filter(({ kind }) => kind === 'base-unit') : [piece];
  const run = runsOf(units, topOf, [1, 0]).find(({ pieces }) => pieces.some(({ id }) => id === piece.id));
  const name = run && run.pieces.length > 1 ? '' : piece.name;
  return levelArea(use, name, frameOutline(run?.frame ?? footprintOf(piece)), topOf(piece));
}

/** The highest piece at a place that one could work on. */
export const worktopAt = (plan: StoreyView, place: Vec2): Furniture | undefined =>
  plan.furniture
    .filter((piece) => topOf(piece) > 0.25 && topOf(piece) < 1.3 && distanceToPiece(piece, place) <= 0)
    .sort((a, b) => topOf(b) - topOf(a))[0];

/** A drawn area takes its height and its use from the furniture under it. */
export function areaOfOutline(plan: StoreyView, outline: Vec2[]): TaskArea {
  const piece = worktopAt(plan, interiorPoint(outline));
  const use = piece ? furnitureUse(piece) : 'reading';
  const isSeat = use === 'reading' && piece?.kind !== 'box';
  return levelArea(use, '', outline, piece && !isSeat ? topOf(piece) : READING_HEIGHT_M);
}

export function areaOnWall([x, y, z]: Vec3, normal: Vec2): VerticalArea {
  const [width, height] = WALL_PATCH_M;
  return uprightArea('picture', '', along2([x, y], normal, 0.002), normal, width, z - height / 2, z + height / 2);
}
