import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { leastBy } from '../../plan/group.ts';
import { containsPoint, distanceToOutline } from '../../plan/polygon.ts';
import type { Furniture } from '../../plan/records/furniture.ts';
import type { Room } from '../../plan/records/room.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { scale2 } from '../../plan/vector.ts';
import { type Frame, frameAlong, fromFrame } from '../frame.ts';
import { footprintOf } from '../furniture-space.ts';

/** An imported piece is often a plain box, known only by its name. */
const isNamed = ({ kind, name }: Furniture, pattern: RegExp): boolean =>
  (kind === 'box' || kind === 'model') && pattern.test(name);

export const isBed = (piece: Furniture): boolean =>
  piece.kind === 'bed' ||
  (isNamed(piece, /\b(bed|bett|lit|cama|letto)\b/i) && Math.max(piece.size[0], piece.size[1]) > 1.7);

export const isSofa = (piece: Furniture): boolean => piece.kind === 'sofa' || isNamed(piece, /sofa|couch|canapé/i);

export const piecesIn = (plan: StoreyView, room: Room): Furniture[] =>
  plan.furniture.filter(({ position }) => containsPoint(room.outline, position));

/** A piece's footprint, with `across` out of its front. A plain box has its back, or a bed its head, to the nearest wall. */
export function frontOf(piece: Furniture, room: Room): Frame {
  const { along, across } = footprintOf(piece);
  const frames = [scale2(along, -1), along, across, scale2(across, -1)].map((right) =>
    frameAlong(furnitureOutline(piece), right),
  );
  if (piece.kind !== 'box' && piece.kind !== 'model') return frames[0];
  const likely = frames.filter(({ length, depth }) => (isBed(piece) ? depth >= length - 1e-6 : length >= depth - 1e-6));
  return leastBy(likely, (frame) => distanceToOutline(room.outline, fromFrame(frame, 0, -frame.depth / 2)));
}
