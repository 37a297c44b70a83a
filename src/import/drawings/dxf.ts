import { InputError } from '../../plan/input-error.ts';
import { add2, rotate2, sub2, type Vec2 } from '../../plan/vector.ts';
import { LENGTH_UNITS, METRES_PER_UNIT, outside, type LengthUnit } from '../length-units.ts';
import { checkNesting } from '../limits.ts';
import type { SourceFile } from '../source-file.ts';
import type { DrawingLayer } from './drawing.ts';
import { lineCounter, linesIn, readContents, type DxfContents, type Figure, type Insert } from './dxf-contents.ts';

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

/** One for each copy. */
function* insertPlaces(insert: Insert, base: Vec2, outer: Place): Generator<Place> {
  const { at, rotationDeg, scale, mirrored, counts, steps } = insert;
  for (let column = 0; column < counts[0]; column++) {
    for (let row = 0; row < counts[1]; row++) {
      const step: Vec2 = [column * steps[0], row * steps[1]];
      yield (point) => {
        const [x, y] = sub2(point, base);
        const placed = add2(at, rotate2(add2([x * scale[0], y * scale[1]], step), rotationDeg));
        return outer(mirrored ? [-placed[0], placed[1]] : placed);
      };
    }
  }
}

/** The lines of model space by layer, with blocks drawn out. */
function flatten({ blocks, modelSpace }: DxfContents, file: string): Map<string, number[]> {
  const layers = new Map<string, number[]>();
  const count = lineCounter(file);

  function drawPath({ type, line }: Figure, path: number[], place: Place, layer: string): void {
    if (path.length < 4) return;
    const lines = layers.get(layer) ?? [];
    layers.set(layer, lines);
    let from: Vec2 | undefined;
    for (let i = 0; i < path.length; i += 2) {
      const to = place([path[i], path[i + 1]]);
      if (!Number.isFinite(to[0] + to[1]))
        throw new InputError(file, `this ${type} has a value that is not a number`, `line ${line}`);
      if (from) lines.push(from[0], from[1], to[0], to[1]);
      from = to;
    }
  }

  function draw(figures: Figure[], place: Place, blockLayer: string, depth: number): void {
    checkNesting(file, depth, 'blocks');
    for (const figure of figures) {
      const { shape } = figure;
      // Inside a block, layer 0 stands for the layer of the insert.
      const layer = figure.layer === '0' ? blockLayer : figure.layer;
      count(linesIn(figure));
      if (Array.isArray(shape)) {
        drawPath(figure, shape, place, layer);
        continue;
      }
      const block = blocks.get(shape.block);
      if (!block) continue;
      for (const inner of insertPlaces(shape, block.base, place)) {
        count(1);
        draw(block.figures, inner, layer, depth + 1);
      }
    }
  }

  draw(modelSpace, (point) => point, '0', 0);
  return layers;
}

export function readDxf(file: SourceFile): Drawing {
  const dxf = readContents(file);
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
  return {
    file: file.name,
    layers: [...flat]
      .map(([name, lines]) => ({ name, lines: lines.map((value, i) => rounded(value - min[i % 2])) }))
      .sort((a, b) => a.name.localeCompare(b.name, 'en')),
    hiddenLayers: [...flat.keys()].filter((name) => dxf.hiddenLayers.has(name.toUpperCase())),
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
