import { furnitureOutline } from '../../plan/furniture-outline.ts';
import { roomAt } from '../../plan/lookup.ts';
import { anticlockwise, containsPoint, edgesOf, polygonBounds } from '../../plan/polygon.ts';
import type { Room } from '../../plan/records/room.ts';
import type { TaskArea } from '../../plan/records/task-area.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { add3, along2, atHeight, distance2, left2, lerp2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
import { outlinesThrough } from '../../solver/room-grid.ts';
import { pieceAround } from '../furniture-space.ts';
import { fittedShapes, isUnderShape } from '../own-shapes.ts';
import { areaGrid, CELL_M, isBuiltIn, isTakenUp, type Sample } from '../samples.ts';
import { hasRoomToStand } from '../stance.ts';

/** The very edge of a task area, half a cell beyond the outermost samples of its verdict. */
export interface Rim {
  samples: Sample[];
  /** How far towards it another grid's meters may lie: 0 at the verdict's outermost samples, 1 on the edge. */
  reach: number;
}

export const NO_RIM: Rim = { samples: [], reach: 0 };

const INSET_M = 0.001;
/** Closer where meters may lie near the edge, since the dips between lamps then count. */
const SPACING_M = { usual: 0.3, close: 0.15 };
const MOST_SAMPLES = 60;
const ROUNDING_M = 0.001;

/** Of 10 cm cells on the plan's axes, laid from any corner of the area's bounds. They fit only a square-set area. */
function reachOf(outline: Vec2[]): number {
  const isSquareSet = edgesOf(outline).every(([from, to]) => sub2(to, from).some((run) => Math.abs(run) < ROUNDING_M));
  if (!isSquareSet) return 1;
  const { min, max } = polygonBounds(outline);
  const lengthsM = outline.flatMap((corner) => [...sub2(corner, min), ...sub2(max, corner)]);
  const lastGapsM = lengthsM.map((lengthM) => (lengthM + CELL_M / 2 + ROUNDING_M) % CELL_M);
  return Math.max(0, 1 - (2 * Math.min(...lastGapsM)) / CELL_M);
}

/** Just beyond what the verdict leaves out round a thing that stands on a top. */
const ROUND_THINGS = { gapM: 0.06, spacingM: 0.12 };

/** The places on a top at the foot of a screen or a microwave, whose shadow may fall between the verdict's samples. */
function roundThings({ furniture }: StoreyView, { outline, height }: TaskArea): Vec2[] {
  const { gapM, spacingM } = ROUND_THINGS;
  return furniture
    .filter((piece) => containsPoint(outline, piece.position) && isTakenUp([piece], atHeight(piece.position, height)))
    .flatMap((piece) => edgesOf(furnitureOutline({ ...piece, size: add3(piece.size, [2 * gapM, 2 * gapM, 0]) })))
    .flatMap(([from, to]) => {
      const count = Math.ceil(distance2(from, to) / spacingM);
      return Array.from({ length: count }, (_, i) => lerp2(from, to, i / count));
    })
    .filter((point) => containsPoint(outline, point) && !isTakenUp(furniture, atHeight(point, height)));
}

export function rimOf(view: StoreyView, area: TaskArea): Rim {
  const { rooms, furniture } = view;
  const cells = areaGrid(view, area).samples;
  const edges = edgesOf(anticlockwise(area.outline));
  const perimeterM = edges.reduce((sum, edge) => sum + distance2(...edge), 0);
  const reach = reachOf(area.outline);
  const spacingM = Math.max(reach > 0.5 ? SPACING_M.close : SPACING_M.usual, perimeterM / MOST_SAMPLES);
  const points = edges.flatMap(([from, to]) => {
    const along = unit2(sub2(to, from));
    const count = Math.ceil(distance2(from, to) / spacingM);
    return Array.from({ length: count }, (_, i) =>
      along2(along2(lerp2(from, to, i / count), along, INSET_M), left2(along), INSET_M),
    );
  });
  // A round table may have hundreds of corners.
  const stride = Math.ceil(points.length / (2 * MOST_SAMPLES));
  const shaded = roundThings(view, area);
  const samples = [...points.filter((_, i) => i % stride === 0), ...shaded]
    .filter((point) => containsPoint(area.outline, point) && roomAt(rooms, point, 0))
    .filter((point) => !isBuiltIn(view, atHeight(point, area.height)))
    .filter((point) => !isUnderShape(fittedShapes(view), atHeight(point, area.height)))
    .filter((point) => !pieceAround(furniture, atHeight(point, area.height + 0.01)))
    // Where the verdict leaves cells out, as round a microwave, their edge is left out too.
    .filter((point) => cells.some(({ position }) => distance2(position, point) < CELL_M))
    .map((point): Sample => ({ position: atHeight(point, area.height), normal: [0, 0, 1] }));
  return { samples, reach: shaded.length ? 1 : reach };
}

/** A room's grid leaves out half a metre along its walls. Another may not, so this far from them it is measured too. */
const BORDER = { fromWallM: 0.3, spacingM: 0.7 };

/** The border of a room, at the height of its grid, where there is floor and air. */
export function borderOf(view: StoreyView, { outline }: Room, heightM: number): Rim {
  const taken = outlinesThrough(view.furniture, heightM);
  const samples = edgesOf(anticlockwise(outline))
    .flatMap(([from, to]) => {
      const count = Math.round(distance2(from, to) / BORDER.spacingM);
      const inward = left2(unit2(sub2(to, from)));
      return Array.from({ length: count }, (_, i) =>
        along2(lerp2(from, to, (i + 0.5) / count), inward, BORDER.fromWallM),
      );
    })
    .filter(
      (point) =>
        containsPoint(outline, point) &&
        hasRoomToStand(view, point) &&
        !taken.some((piece) => containsPoint(piece, point)),
    )
    .map((point): Sample => ({ position: atHeight(point, heightM), normal: [0, 0, 1] }));
  return { samples, reach: 0 };
}
