import { InputError } from '../../plan/input-error.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { IMPORT_LIMITS, overLimit } from '../limits.ts';
import type { SourceFile } from '../source-file.ts';
import { numberOf, readEntities, textOf, type Entity } from './dxf-entities.ts';
import { type OwnPlane, pathsOf, planeOf, pointOf } from './dxf-shapes.ts';
import { type Label, labelOf } from './dxf-text.ts';

/** A grid of copies of a block, most often of one. */
export interface Insert {
  block: string;
  at: Vec2;
  rotationDeg: number;
  scale: Vec2;
  plane: OwnPlane;
  counts: Vec2;
  steps: Vec2;
}

/** What is kept of a drawn entity, which is a small part of what its record takes in memory. */
export interface Figure {
  type: string;
  line: number;
  layer: string;
  /** A path is x, y, x, y, … in its block's coordinates. */
  shape: number[] | Insert | Label;
}

export interface DxfContents {
  /** The header's `$INSUNITS`. */
  unitCode: number;
  /** Switched off or frozen, by name in upper case. */
  hiddenLayers: Set<string>;
  /** By name in upper case. */
  blocks: Map<string, { base: Vec2; figures: Figure[] }>;
  modelSpace: Figure[];
}

/** Counts lines as they come, and refuses the file once there are too many. */
export function lineCounter(file: string): (lines: number) => void {
  let count = 0;
  return (lines) => {
    if ((count += lines) <= IMPORT_LIMITS.drawingLines) return;
    const advice = 'Export one storey, without hatching and furniture.';
    throw new InputError(file, overLimit(IMPORT_LIMITS.drawingLines, 'lines', advice));
  };
}

/** Whatever draws nothing still counts as one, since it takes time. */
export const linesIn = ({ shape }: Figure): number => (Array.isArray(shape) ? Math.max(1, shape.length / 2 - 1) : 1);

const nameOf = (entity: Entity): string => textOf(entity, 2)?.toUpperCase() ?? '';

const insertOf = (entity: Entity): Insert => ({
  block: nameOf(entity),
  at: pointOf(entity, 10),
  rotationDeg: numberOf(entity, 50),
  scale: [numberOf(entity, 41, 1), numberOf(entity, 42, 1)],
  plane: planeOf(entity),
  counts: [Math.max(1, numberOf(entity, 70)), Math.max(1, numberOf(entity, 71))],
  steps: [numberOf(entity, 44), numberOf(entity, 45)],
});

function coordinatesOf(path: Vec2[]): number[] {
  // `flat` would box each number, and `push` would leave room for more.
  const coordinates = new Array<number>(2 * path.length);
  for (let i = 0; i < coordinates.length; i++) coordinates[i] = path[i >> 1][i & 1];
  return coordinates;
}

function shapesOf(entity: Entity): Figure['shape'][] {
  if (entity.type === 'INSERT') return [insertOf(entity)];
  if (!['TEXT', 'MTEXT', 'ATTRIB'].includes(entity.type)) return pathsOf(entity).map(coordinatesOf);
  const label = labelOf(entity);
  return label ? [label] : [];
}

const figuresOf = (entity: Entity): Figure[] =>
  shapesOf(entity).map((shape) => ({ type: entity.type, line: entity.line, layer: textOf(entity, 8) ?? '0', shape }));

/** In paper space, or marked as invisible. */
const isUnseen = (entity: Entity): boolean => numberOf(entity, 67) === 1 || numberOf(entity, 60) === 1;
const isLayerHidden = (layer: Entity): boolean => numberOf(layer, 62) < 0 || (numberOf(layer, 70) & 1) === 1;

export function readContents(file: SourceFile): DxfContents {
  const contents: DxfContents = { unitCode: 0, hiddenLayers: new Set(), blocks: new Map(), modelSpace: [] };
  const [countInModel, countElsewhere] = [lineCounter(file.name), lineCounter(file.name)];
  let into: Figure[] | undefined;
  for (const entity of readEntities(file)) {
    if (entity.type === 'SECTION') {
      into = nameOf(entity) === 'ENTITIES' ? contents.modelSpace : undefined;
      const units = entity.groups.findIndex(([, value]) => value === '$INSUNITS');
      if (units >= 0) contents.unitCode = Number(entity.groups[units + 1]?.[1]);
    } else if (entity.type === 'LAYER') {
      countElsewhere(1);
      if (isLayerHidden(entity)) contents.hiddenLayers.add(nameOf(entity));
    } else if (entity.type === 'BLOCK') {
      countElsewhere(1);
      into = [];
      contents.blocks.set(nameOf(entity), { base: pointOf(entity, 10), figures: into });
    } else if (entity.type.startsWith('END')) into = undefined;
    else if (into && entity.type !== 'VERTEX' && !isUnseen(entity)) {
      for (const figure of figuresOf(entity)) {
        (into === contents.modelSpace ? countInModel : countElsewhere)(linesIn(figure));
        into.push(figure);
      }
    }
  }
  return contents;
}
