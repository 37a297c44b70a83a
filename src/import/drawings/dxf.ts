import { InputError } from '../../plan/input-error.ts';
import { add2, rotate2, sub2, type Vec2 } from '../../plan/vector.ts';
import { LENGTH_UNITS, METRES_PER_UNIT, outside, type LengthUnit } from '../length-units.ts';
import { checkNesting, IMPORT_LIMITS } from '../limits.ts';
import type { SourceFile } from '../source-file.ts';
import type { DrawingLayer } from './drawing.ts';
import { numberOf, parseDxf, textOf, tooManyLines, type DxfFile, type Entity } from './dxf-entities.ts';
import { isFlipped, pathOf, pointOf } from './dxf-shapes.ts';

export interface Drawing {
  file: string;
  layers: DrawingLayer[];
  /** Those that the file has switched off or frozen. */
  hiddenLayers: string[];
  /** In the drawing's units. */
  size: Vec2;
  declaredUnit: LengthUnit | undefined;
}

const UNIT_OF_CODE: Record<number, LengthUnit | undefined> = { 1: 'in', 2: 'ft', 4: 'mm', 5: 'cm', 6: 'm' };
const HOME_LENGTH_M = [3, 60] as const;
const SHEET_LENGTH_M = [2, 200] as const;

type Place = (point: Vec2) => Vec2;

/** One for each copy: an insert may be a grid of them. */
function* insertPlaces(insert: Entity, base: Vec2, outer: Place): Generator<Place> {
  const [at, rotation, mirror] = [pointOf(insert, 10), numberOf(insert, 50), isFlipped(insert) ? -1 : 1];
  const [scaleX, scaleY] = [numberOf(insert, 41, 1), numberOf(insert, 42, 1)];
  for (let column = 0; column < Math.max(1, numberOf(insert, 70)); column++) {
    for (let row = 0; row < Math.max(1, numberOf(insert, 71)); row++) {
      const step: Vec2 = [column * numberOf(insert, 44), row * numberOf(insert, 45)];
      yield (point) => {
        const [x, y] = sub2(point, base);
        const placed = add2(at, rotate2(add2([x * scaleX, y * scaleY], step), rotation));
        return outer([mirror * placed[0], placed[1]]);
      };
    }
  }
}

/** The lines of model space by layer, with blocks drawn out. */
function flatten(dxf: DxfFile, file: string): Map<string, number[]> {
  const layers = new Map<string, number[]>();
  let drawn = 0;
  const spend = (lines: number): void => {
    if ((drawn += lines) > IMPORT_LIMITS.drawingLines) throw tooManyLines(file);
  };
  const draw = (entities: Entity[], place: Place, blockLayer: string, depth: number): void => {
    checkNesting(file, depth, 'blocks');
    for (const entity of entities) {
      const hidden = numberOf(entity, 67) === 1 || numberOf(entity, 60) === 1;
      const ownLayer = textOf(entity, 8) ?? '0';
      // Inside a block, layer 0 stands for the layer of the insert.
      const layer = ownLayer === '0' ? blockLayer : ownLayer;
      const block = entity.type === 'INSERT' && dxf.blocks.get(textOf(entity, 2)?.toUpperCase() ?? '');
      const path = hidden || entity.type === 'INSERT' ? [] : pathOf(entity).map(place);
      spend(Math.max(1, path.length - 1));
      if (block && !hidden) {
        for (const inner of insertPlaces(entity, pointOf(block, 10), place)) {
          spend(1);
          draw(block.parts, inner, layer, depth + 1);
        }
      }
      if (!path.every(([x, y]) => Number.isFinite(x + y)))
        throw new InputError(file, `this ${entity.type} has a value that is not a number`, `line ${entity.line}`);
      if (path.length < 2) continue;
      const lines = layers.get(layer) ?? [];
      layers.set(layer, lines);
      for (let i = 1; i < path.length; i++) lines.push(...path[i - 1], ...path[i]);
    }
  };
  draw(dxf.entities, (point) => point, '0', 0);
  return layers;
}

export function readDxf(file: SourceFile): Drawing {
  const dxf = parseDxf(file);
  const flat = flatten(dxf, file.name);
  const [min, max]: Vec2[] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const lines of flat.values()) {
    lines.forEach((value, i) => {
      min[i % 2] = Math.min(min[i % 2], value);
      max[i % 2] = Math.max(max[i % 2], value);
    });
  }
  const size = sub2(max, min);
  if (!(Math.max(...size) > 0))
    throw new InputError(file.name, 'there are no lines in its model space. Print the layout to PDF, and import that.');
  const perUnit = 10 ** Math.ceil(6 - Math.log10(Math.max(...size)));
  const rounded = (value: number): number => Math.round(value * perUnit) / perUnit;
  const off = dxf.layers.filter((layer) => numberOf(layer, 62) < 0 || numberOf(layer, 70) & 1);
  return {
    file: file.name,
    layers: [...flat]
      .map(([name, lines]) => ({ name, lines: lines.map((value, i) => rounded(value - min[i % 2])) }))
      .sort((a, b) => a.name.localeCompare(b.name, 'en')),
    hiddenLayers: off.map((layer) => textOf(layer, 2) ?? '').filter((name) => flat.has(name)),
    size: [rounded(size[0]), rounded(size[1])],
    declaredUnit: UNIT_OF_CODE[dxf.unitCode],
  };
}

export const plausibleDrawing = ({ size }: Drawing, unit: LengthUnit): boolean =>
  !outside(Math.max(...size) * METRES_PER_UNIT[unit], SHEET_LENGTH_M);

/** The declared unit is often just the template's, so it stands only if it makes a drawing of a home's size. */
export function guessDrawingUnit(drawing: Drawing): LengthUnit {
  if (drawing.declaredUnit && plausibleDrawing(drawing, drawing.declaredUnit)) return drawing.declaredUnit;
  const misfit = (unit: LengthUnit): number =>
    outside(Math.max(...drawing.size) * METRES_PER_UNIT[unit], HOME_LENGTH_M);
  return LENGTH_UNITS.toSorted((a, b) => misfit(a) - misfit(b))[0];
}
