import { scale2, type Vec2 } from '../../plan/vector.ts';
import type { Segment } from '../recognise/evidence.ts';
import { pairedWalls } from '../recognise/pairing.ts';
import { parallelRails } from '../recognise/rails.ts';
import { lengthOf, totalLength } from '../recognise/segments.ts';
import type { DrawingLayer } from './drawing.ts';
import { layersNamedForWalls, roleOf } from './layer-names.ts';

/** CAD lines are exact, but for rounding and a careless click. */
export const DRAWN_TOLERANCE_M = 0.005;

export const linesOf = ({ lines }: DrawingLayer, place: (point: Vec2) => Vec2 = (point) => point): Segment[] =>
  Array.from({ length: Math.floor(lines.length / 4) }, (_, i) => ({
    from: place([lines[4 * i], lines[4 * i + 1]]),
    to: place([lines[4 * i + 2], lines[4 * i + 3]]),
  }));

/** More lines than this are not all walls, and would take too long to pair. */
export const MOST_WALL_LINES = 20_000;
/** A layer counts if it has this share of the wall that the fullest has. */
const LEAST_SHARE = { named: 0.2, unnamed: 0.3 };
/** Furniture has parallel lines too, but few that run on this far. */
const LONG_WALL_M = 1;

/** The length of the layer's long pairs of lines that lie a wall's thickness apart. */
function wallLength(layer: DrawingLayer, metresPerUnit: number): number {
  if (layer.lines.length / 4 > MOST_WALL_LINES) return 0;
  const faces = linesOf(layer, (point) => scale2(point, metresPerUnit))
    .filter((line) => lengthOf(line) > LONG_WALL_M / 4)
    .map((line) => ({ ...line, confidence: 0 }));
  const walls = parallelRails(faces, DRAWN_TOLERANCE_M).flatMap(pairedWalls);
  return totalLength(walls.filter((wall) => lengthOf(wall) >= LONG_WALL_M && wall.thickness > 0.06));
}

/** The layers named for walls. If there are none, or they hold next to nothing, those whose lines pair up as walls do. */
export function likelyWallLayers(layers: DrawingLayer[], metresPerUnit: number): DrawingLayer[] {
  const named = layersNamedForWalls(layers);
  const unknown = layers.filter(({ name }) => roleOf(name) === 'unknown');
  const lengths = new Map(
    [...new Set([...named, ...unknown])].map((layer) => [layer, wallLength(layer, metresPerUnit)]),
  );
  const most = Math.max(0, ...lengths.values());
  const drawnLength = totalLength(named.flatMap((layer) => linesOf(layer))) * metresPerUnit;
  if (!most || (named.some(({ name }) => roleOf(name) === 'wall') && drawnLength > LEAST_SHARE.named * most))
    return named;
  return [...lengths].flatMap(([layer, length]) => (length >= LEAST_SHARE.unnamed * most ? [layer] : []));
}

export const hasWalls = (layer: DrawingLayer, metresPerUnit: number): boolean => wallLength(layer, metresPerUnit) > 0;
