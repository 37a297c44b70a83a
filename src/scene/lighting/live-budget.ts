import type { LightSource } from '../../geometry/light-source.ts';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import type { RoomGraph } from '../../geometry/rooms/room-graph.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { scaleRgb, type Rgb } from '../../photometry/color.ts';
import { downwardFraction } from '../../photometry/distribution.ts';
import { edgesOf, polygonArea, rectangleBetween } from '../../plan/polygon.ts';
import { add3, clamp, distance2, type Vec3 } from '../../plan/vector.ts';

/** The most that a pixel loops over while the bake is still to come, counted in points. */
export const LIVE_BUDGET = { headset: 8, desktop: 32 };
/** A line is integrated in steps, usually two or three. */
const POINTS_IN_LINE = 2;

/** A point or a line of a fixture that is not baked yet. */
export interface LivePiece {
  source: LightSource;
  weight: Rgb;
  position: Vec3;
  /** Of the fixture's flux. */
  share: number;
  isLine: boolean;
  /** It has a shadow map, as what is being edited does. */
  isReal: boolean;
}

/** Splits a mesh's pieces into those that matter most, within the budget, and the rest. Dimming does not change the order. */
export function withinBudget<Piece extends LivePiece>(
  pieces: Piece[],
  { min, max }: Bounds,
  budget: number,
): { looped: Piece[]; rest: Piece[] } {
  const costOf = ({ isLine }: Piece): number => (isLine ? POINTS_IN_LINE : 1);
  if (pieces.reduce((sum, piece) => sum + costOf(piece), 0) <= budget) return { looped: pieces, rest: [] };
  const ranked = pieces
    .map((piece) => {
      const gaps = piece.position.map((value, axis) => value - clamp(value, min[axis], max[axis]));
      return { piece, worth: (piece.source.fluxLm * piece.share) / (1 + Math.hypot(...gaps) ** 2) };
    })
    .sort((a, b) => Number(b.piece.isReal) - Number(a.piece.isReal) || b.worth - a.worth);
  const [looped, rest]: Piece[][] = [[], []];
  let left = budget;
  for (const { piece } of ranked) {
    const fits = costOf(piece) <= left;
    if (fits) left -= costOf(piece);
    (fits ? looped : rest).push(piece);
  }
  return { looped, rest };
}

/** Direct light with no pools or shadows. On a surface whose normal has the upward part z, the lux are mean + z × slope. */
export interface EvenLight {
  mean: Rgb;
  slope: Rgb;
}

function surfaceM2({ volumes, bounds }: RoomGraph, roomId: RoomId): number {
  const { outline, height } = volumes.get(roomId)?.room ?? {
    outline: rectangleBetween(bounds.min, bounds.max),
    height: bounds.max[2] - bounds.min[2],
  };
  return 2 * polygonArea(outline) + height * edgesOf(outline).reduce((sum, edge) => sum + distance2(...edge), 0);
}

/** Spreads the flux of a room's own pieces over its surfaces. The floor gains what the ceiling loses, so no light is made or lost. */
export function evenLightOf(pieces: LivePiece[], graph: RoomGraph, roomId: RoomId): EvenLight {
  const even: EvenLight = { mean: [0, 0, 0], slope: [0, 0, 0] };
  const areaM2 = pieces.length && Math.max(surfaceM2(graph, roomId), 1);
  for (const { source, weight, share } of pieces) {
    if (graph.roomsOf(source)[0] !== roomId) continue;
    const lux = scaleRgb(weight, (source.fluxLm * share) / areaM2);
    const downward = (2 * downwardFraction(source.distribution) - 1) * -source.emitters[0].nadir[2];
    even.mean = add3(even.mean, lux);
    even.slope = add3(even.slope, scaleRgb(lux, downward));
  }
  return even;
}
