import { InputError } from '../../plan/input-error.ts';
import { add2, distance2, rotate2, sub2, type Vec2 } from '../../plan/vector.ts';
import type { LengthUnit } from '../length-units.ts';
import { checkNesting } from '../limits.ts';
import type { SourceFile } from '../source-file.ts';
import type { DrawingLayer } from './drawing.ts';
import { lineCounter, linesIn, readContents, type DxfContents, type Figure, type Insert } from './dxf-contents.ts';
import { inWorld } from './dxf-shapes.ts';
import { isOpeningRole, type Role, roleOf } from './layer-names.ts';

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
/** Blocks that are named for doors or windows get a layer of their own, unless theirs says as much. */
const BLOCK_LAYERS: Partial<Record<Role, string>> = { door: 'Door blocks', window: 'Window blocks' };
const MOST_TEXTS = 10_000;

type Place = (point: Vec2) => Vec2;

/** One for each copy. */
function* insertPlaces(insert: Insert, base: Vec2, outer: Place): Generator<Place> {
  const { at, rotationDeg, scale, plane, counts, steps } = insert;
  for (let column = 0; column < counts[0]; column++) {
    for (let row = 0; row < counts[1]; row++) {
      const step: Vec2 = [column * steps[0], row * steps[1]];
      yield (point) => {
        const [x, y] = sub2(point, base);
        const placed = add2(at, rotate2(add2([x * scale[0], y * scale[1]], step), rotationDeg));
        return outer(inWorld(plane, placed));
      };
    }
  }
}

/** The lines and texts of model space by layer, with blocks drawn out. */
function flatten({ blocks, modelSpace }: DxfContents, file: string): DrawingLayer[] {
  const layers = new Map<string, DrawingLayer>();
  const layerNamed = (name: string): DrawingLayer => {
    const layer = layers.get(name) ?? { name, lines: [] };
    layers.set(name, layer);
    return layer;
  };
  const roles = new Map<string, Role>();
  const roleNamed = (name: string): Role => {
    const role = roles.get(name) ?? roleOf(name);
    roles.set(name, role);
    return role;
  };
  let texts = 0;
  const count = lineCounter(file);

  function drawPath({ type, line }: Figure, path: number[], place: Place, layer: string): void {
    if (path.length < 4) return;
    const { lines } = layerNamed(layer);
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
      if ('text' in shape) {
        const at = place(shape.at);
        const height = distance2(at, place(shape.above));
        if (Number.isFinite(height) && texts++ < MOST_TEXTS)
          (layerNamed(layer).texts ??= []).push({ text: shape.text, at, height });
        continue;
      }
      const block = blocks.get(shape.block);
      if (!block) continue;
      const ownLayer = isOpeningRole(roleNamed(layer)) ? layer : (BLOCK_LAYERS[roleNamed(shape.block)] ?? layer);
      for (const inner of insertPlaces(shape, block.base, place)) {
        count(1);
        draw(block.figures, inner, ownLayer, depth + 1);
      }
    }
  }

  draw(modelSpace, (point) => point, '0', 0);
  return [...layers.values()];
}

export function readDxf(file: SourceFile): Drawing {
  const dxf = readContents(file);
  const flat = flatten(dxf, file.name);
  const [min, max]: Vec2[] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const { lines } of flat) {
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
    layers: flat
      .map(({ name, lines, texts }) => ({
        name,
        lines: lines.map((value, i) => rounded(value - min[i % 2])),
        ...(texts && { texts: texts.map((text) => ({ ...text, at: sub2(text.at, min) })) }),
      }))
      .sort((a, b) => a.name.localeCompare(b.name, 'en')),
    hiddenLayers: flat.map(({ name }) => name).filter((name) => dxf.hiddenLayers.has(name.toUpperCase())),
    size: [rounded(size[0]), rounded(size[1])],
    declaredUnit: UNIT_OF_CODE[dxf.unitCode],
  };
}
