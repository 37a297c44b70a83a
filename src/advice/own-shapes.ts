import { meshFurnitureSurfaces } from '../geometry/models/surfaces.ts';
import { DOWN, raycast, UP } from '../geometry/raycast.ts';
import type { Surface } from '../geometry/surface.ts';
import type { Furniture } from '../plan/records/furniture.ts';
import type { StoreyView } from '../plan/storey-view.ts';
import { raised } from '../plan/storeys.ts';
import { atHeight, type Vec3, type Xy } from '../plan/vector.ts';
import { fromFrame } from './frame.ts';
import { bottomOf, footprintOf, topOf } from './furniture-space.ts';

// An imported piece's box holds its tap and its knobs too, so only its shape says where its top is.

const heightOn = (view: StoreyView, piece: Furniture, point: Xy): number | undefined =>
  raycast(meshFurnitureSurfaces(view, piece), { origin: atHeight(point, topOf(piece) + 0.01), direction: DOWN })
    ?.point[2];

/** From a worktop's corners, clear of its rounded edge and of a sink's bowl. */
const CORNER_INSET_M = 0.04;

/** A sink unit as high as its worktop, without its tap. */
export function withoutTap(view: StoreyView, piece: Furniture): Furniture {
  if (!piece.mesh || (piece.kind !== 'sink' && piece.kind !== 'basin')) return piece;
  const frame = footprintOf(piece);
  const [along, across] = [frame.length / 2 - CORNER_INSET_M, frame.depth / 2 - CORNER_INSET_M];
  const heights = [-along, along]
    .flatMap((u) => [-across, across].flatMap((v) => heightOn(view, piece, fromFrame(frame, u, v)) ?? []))
    .sort((a, b) => a - b);
  const topM = heights.at(heights.length >> 1);
  return topM === undefined ? piece : { ...piece, size: [piece.size[0], piece.size[1], topM - bottomOf(piece)] };
}

const knownShapes = new WeakMap<Furniture[], Surface[]>();

/** Of the imported sinks and cookers, parts of which rise from a worktop. It keeps its identity while the furniture does. */
export function fittedShapes(view: StoreyView): Surface[] {
  const shapes =
    knownShapes.get(view.furniture) ??
    view.furniture.flatMap((piece) =>
      ['sink', 'basin', 'hob'].includes(piece.kind) ? meshFurnitureSurfaces(view, piece) : [],
    );
  knownShapes.set(view.furniture, shapes);
  return shapes;
}

/** A place this little under a shape's top is on it. */
const SKIN_M = 0.002;

export const isUnderShape = (shapes: Surface[], position: Vec3): boolean =>
  raycast(shapes, { origin: raised(position, SKIN_M), direction: UP }) !== null;
