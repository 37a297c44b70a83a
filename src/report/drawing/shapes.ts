import { add2, rotate2, scale2, type Vec2 } from '../../plan/vector.ts';

// The one drawing model behind PDF, SVG and DXF. Millimetres on paper, x right, y up, angles anticlockwise.

/** In the order of painting. `masks` are the white patches behind labels. */
export const LAYERS = [
  'lux',
  'slopes',
  'joists',
  'rooms',
  'stairs',
  'ceiling',
  'voids',
  'furniture',
  'half-walls',
  'walls',
  'columns',
  'openings',
  'wiring',
  'dimensions',
  'sheet',
  'tracks',
  'outlets',
  'fixtures',
  'switches',
  'findings',
  'masks',
  'tags',
] as const;
export type Layer = (typeof LAYERS)[number];

/** Dash and gap lengths. */
export const DASHES = { dashed: [1.4, 0.9], dotted: [0.3, 0.6], centre: [2.6, 0.6, 0.3, 0.6] } as const;

/** Greys run from 0, black, to 1, white: the report has no colour, so it prints anywhere. */
export interface Style {
  layer: Layer;
  /** No outline when absent. */
  lineMm?: number;
  grey?: number;
  dash?: keyof typeof DASHES;
  fillGrey?: number;
}

export interface Path extends Style {
  kind: 'path';
  /** Filled by the even-odd rule. */
  rings: Vec2[][];
  closed: boolean;
}

export interface Circle extends Style {
  kind: 'circle';
  at: Vec2;
  radiusMm: number;
}

export interface Font {
  sizeMm: number;
  bold?: boolean;
}

export interface Text extends Font {
  kind: 'text';
  layer: Layer;
  text: string;
  /** On the baseline. */
  at: Vec2;
  align?: 'centre' | 'right';
  /** Reads from the bottom up. */
  upright?: boolean;
  grey?: number;
}

/** Drawn around its origin. In DXF it is a block. */
export interface Mark {
  name: string;
  shapes: (Path | Circle)[];
}

export interface PlacedMark {
  kind: 'mark';
  layer: Layer;
  mark: Mark;
  at: Vec2;
  angleDeg: number;
  scale: number;
  /** Lets a program that reads the SVG or DXF tell which fixture this is. */
  tag?: string;
}

export interface Picture {
  kind: 'picture';
  layer: Layer;
  jpeg: Uint8Array;
  box: Box;
}

export type Shape = Path | Circle | Text | PlacedMark | Picture;

export interface Box {
  min: Vec2;
  max: Vec2;
}

export interface Sheet {
  title: string;
  sizeMm: Vec2;
  shapes: Shape[];
  /** Of a ceiling plan: 50 for 1:50, and where on the paper the plan's (0, 0) lies. */
  plan?: { scale: number; originMm: Vec2 };
  /** Of a sheet that holds several storeys: all its shapes again, by storey. */
  storeys?: { name: string; shapes: Shape[] }[];
}

/** Pen widths, from ISO 128's series. */
export const PEN = { fine: 0.13, thin: 0.18, medium: 0.25, thick: 0.35, heavy: 0.5 } as const;

export const line = (points: Vec2[], style: Style): Path => ({
  kind: 'path',
  rings: [points],
  closed: false,
  ...style,
});
export const polygon = (points: Vec2[], style: Style): Path => ({ ...line(points, style), closed: true });
export const circle = (at: Vec2, radiusMm: number, style: Style): Circle => ({
  kind: 'circle',
  at,
  radiusMm,
  ...style,
});

export const text = (words: string, at: Vec2, style: Omit<Text, 'kind' | 'text' | 'at'>): Text => ({
  kind: 'text',
  text: words,
  at,
  ...style,
});

export const arcPoints = (centre: Vec2, radius: number, fromDeg: number, toDeg: number, steps = 16): Vec2[] =>
  Array.from({ length: steps + 1 }, (_, i) =>
    add2(centre, rotate2([radius, 0], fromDeg + ((toDeg - fromDeg) * i) / steps)),
  );

/** A mark's shapes where it is placed, for writers that have no blocks. Pens keep their width. */
export function shapesOfMark({ mark, at, angleDeg, scale, layer }: PlacedMark): (Path | Circle)[] {
  const place = (point: Vec2): Vec2 => add2(at, rotate2(scale2(point, scale), angleDeg));
  return mark.shapes.map((shape) =>
    shape.kind === 'circle'
      ? { ...shape, layer, at: place(shape.at), radiusMm: shape.radiusMm * scale }
      : { ...shape, layer, rings: shape.rings.map((ring) => ring.map(place)) },
  );
}

export function movedShape(shape: Shape, byMm: Vec2): Shape {
  const move = (point: Vec2): Vec2 => add2(point, byMm);
  if (shape.kind === 'path') return { ...shape, rings: shape.rings.map((ring) => ring.map(move)) };
  if (shape.kind === 'picture') return { ...shape, box: { min: move(shape.box.min), max: move(shape.box.max) } };
  return { ...shape, at: move(shape.at) };
}

/** Layer by layer, with all text on top. */
export function inPaintingOrder(shapes: Shape[]): Shape[] {
  const rank = (shape: Shape): number => (shape.kind === 'text' ? LAYERS.length : LAYERS.indexOf(shape.layer));
  return shapes.toSorted((a, b) => rank(a) - rank(b));
}
