import { toBase64 } from '../../plan/files.ts';
import { sizeOf } from '../drawing/box.ts';
import { DASHES, shapesOfMark, type Shape, type Sheet, type Style, type Text } from '../drawing/shapes.ts';
import { short, svgPath } from '../drawing/svg-path.ts';
import { plainText } from '../drawing/typeface.ts';

type Attributes = Record<string, string | number | undefined | false>;

const escaped = (words: string): string =>
  plainText(words).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function element(name: string, attributes: Attributes, content?: string): string {
  const listed = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? short(value) : value}"`);
  return `<${name}${listed.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}`;
}

const colour = (grey = 0): string =>
  `#${Math.round(grey * 255)
    .toString(16)
    .padStart(2, '0')
    .repeat(3)}`;

const paint = ({ lineMm, grey, dash, fillGrey }: Style): Attributes => ({
  fill: fillGrey === undefined ? 'none' : colour(fillGrey),
  stroke: lineMm !== undefined && colour(grey),
  'stroke-width': lineMm,
  'stroke-dasharray': dash && DASHES[dash].join(' '),
});

function textElement({ text, at: [x, y], sizeMm, bold, align, upright, grey }: Text): string {
  const attributes = {
    x,
    y: -y,
    'font-size': sizeMm,
    'font-weight': bold && 'bold',
    'text-anchor': align && (align === 'centre' ? 'middle' : 'end'),
    fill: grey !== undefined && colour(grey),
    transform: upright && `rotate(-90 ${short(x)} ${short(-y)})`,
  };
  return element('text', attributes, escaped(text));
}

function shapeElement(shape: Shape): string {
  if (shape.kind === 'text') return textElement(shape);
  if (shape.kind === 'mark') {
    const { tag } = shape;
    return element('g', { 'data-tag': tag && escaped(tag) }, shapesOfMark(shape).map(shapeElement).join(''));
  }
  if (shape.kind !== 'picture') return element('path', { d: svgPath(shape), ...paint(shape) });
  const [width, height] = sizeOf(shape.box);
  const href = `data:image/jpeg;base64,${toBase64(shape.jpeg)}`;
  return element('image', { x: shape.box.min[0], y: -shape.box.max[1], width, height, href });
}

/** A group for each run of shapes on one layer. */
function layerGroups(shapes: Shape[]): string {
  const runs: Shape[][] = [];
  for (const shape of shapes) {
    if (runs.at(-1)?.[0].layer !== shape.layer) runs.push([]);
    runs[runs.length - 1].push(shape);
  }
  return runs.map((run) => element('g', { class: run[0].layer }, `\n${run.map(shapeElement).join('\n')}\n`)).join('\n');
}

/** One sheet at its true size. A user unit is a millimetre of paper. */
export function writeSvg({ title, sizeMm: [width, height], shapes, storeys }: Sheet): string {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: `${short(width)}mm`,
    height: `${short(height)}mm`,
    viewBox: `0 ${short(-height)} ${short(width)} ${short(height)}`,
    'font-family': "Arimo, Arial, 'Liberation Sans', Helvetica, sans-serif",
    'text-rendering': 'geometricPrecision',
    'fill-rule': 'evenodd',
    'stroke-linejoin': 'round',
  };
  const content = [
    element('title', {}, escaped(title)),
    element('rect', { y: -height, width, height, fill: '#fff' }),
    ...(storeys?.map((storey) => element('g', { 'data-storey': escaped(storey.name) }, layerGroups(storey.shapes))) ?? [
      layerGroups(shapes),
    ]),
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('svg', root, `\n${content.join('\n')}\n`)}\n`;
}
