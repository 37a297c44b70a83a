import { leastBy } from '../../plan/group.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { LENGTH_UNITS, type LengthUnit, METRES_PER_UNIT, outside } from '../length-units.ts';
import { stripsBetween, widthOf } from '../recognise/pairing.ts';
import { parallelRails } from '../recognise/rails.ts';
import { lengthOf, medianOf, spanTotal, totalLength } from '../recognise/segments.ts';
import type { Drawing } from './dxf.ts';
import { layersNamedForWalls } from './layer-names.ts';
import { linesOf, MOST_WALL_LINES } from './wall-layers.ts';

// A drawing's declared unit is often just its template's, so it is weighed against what the lines show.

/** In metres: the range that is plausible, and the usual value, which settles ties. */
const HOME = {
  wallThickness: { range: [0.07, 0.42], usual: 0.17 },
  wallLength: { range: [1.5, 12], usual: 4.5 },
  sheet: { range: [2.5, 150], usual: 15 },
} as const;
type Measures = Partial<Record<keyof typeof HOME, number>>;

/** The declared unit stands unless another fits better by this, as the logarithm of a factor. */
const BENEFIT_OF_DOUBT = 0.15;
/** Neighbouring lines this many times longer than they are apart are a wall's faces, and not a room's sides. */
const SLENDERNESS = 5;

/** In the drawing's units. */
function measuresOf({ layers, hiddenLayers, size }: Drawing): Measures {
  const sheet = Math.max(...size);
  const lines = layersNamedForWalls(layers.filter(({ name }) => !hiddenLayers.includes(name)))
    .filter((layer) => layer.lines.length / 4 <= MOST_WALL_LINES)
    .flatMap((layer) => linesOf(layer))
    .slice(0, MOST_WALL_LINES);
  const wallLength = medianOf(lines, lengthOf, lengthOf);
  if (!wallLength) return { sheet };
  const faces = lines.filter((line) => lengthOf(line) > wallLength / 10).map((line) => ({ ...line, confidence: 0 }));
  const strips = parallelRails(faces, wallLength / 1000)
    .flatMap(({ rails }) => stripsBetween(rails, wallLength / 2))
    .filter((strip) => spanTotal([strip]) > SLENDERNESS * widthOf(strip));
  const isDouble = spanTotal(strips) > totalLength(faces) / 10;
  return {
    sheet,
    wallLength,
    wallThickness: isDouble ? medianOf(strips, widthOf, (strip) => spanTotal([strip])) : undefined,
  };
}

const measured = memoByRecord(measuresOf);

function sumOver(
  drawing: Drawing,
  unit: LengthUnit,
  cost: (metres: number, fit: (typeof HOME)[keyof typeof HOME]) => number,
): number {
  const measures = measured(drawing);
  return (Object.keys(HOME) as (keyof typeof HOME)[]).reduce((sum, key) => {
    const value = measures[key];
    return value ? sum + cost(value * METRES_PER_UNIT[unit], HOME[key]) : sum;
  }, 0);
}

const misfit = (drawing: Drawing, unit: LengthUnit): number =>
  sumOver(drawing, unit, (metres, { range }) => outside(metres, range));

/** Within a factor of two of what homes are, all told. */
export const plausibleDrawing = (drawing: Drawing, unit: LengthUnit): boolean => misfit(drawing, unit) < Math.LN2;

export function guessDrawingUnit(drawing: Drawing): LengthUnit {
  const unusual = (unit: LengthUnit): number =>
    sumOver(drawing, unit, (metres, { usual }) => Math.abs(Math.log(metres / usual)));
  const best = leastBy(LENGTH_UNITS, (unit) => misfit(drawing, unit) + unusual(unit) / 10);
  const declared = drawing.declaredUnit;
  return declared && misfit(drawing, declared) <= misfit(drawing, best) + BENEFIT_OF_DOUBT ? declared : best;
}
