import { zipSync } from 'fflate';
import { utf8 } from './models.ts';

// DXF and Sweet Home 3D files of our own making.

/** A record from its type, then group codes and values in turn. */
export const dxfRecord = (type: string, ...groups: (string | number)[]) => `${[0, type, ...groups].join('\n')}\n`;

export const dxfLine = (layer: string, [x1, y1], [x2, y2]) =>
  dxfRecord('LINE', 8, layer, 10, x1, 20, y1, 11, x2, 21, y2);

export const dxfLoop = (layer: string, corners: number[][]) =>
  dxfRecord('LWPOLYLINE', 8, layer, 70, 1, ...corners.flatMap(([x, y]) => [10, x, 20, y]));

export const dxfBlock = (name: string, content: string, [x, y] = [0, 0]) =>
  dxfRecord('BLOCK', 2, name, 10, x, 20, y) + content + dxfRecord('ENDBLK');

export function dxfText(entities: string, { unitCode = 4, blocks = '', tables = '' } = {}) {
  const section = (name, content, ...groups) =>
    dxfRecord('SECTION', 2, name, ...groups) + content + dxfRecord('ENDSEC');
  return [
    section('HEADER', '', 9, '$INSUNITS', 70, unitCode),
    section('TABLES', tables),
    section('BLOCKS', blocks),
    section('ENTITIES', entities),
    dxfRecord('EOF'),
  ].join('');
}

/** In millimetres: rooms of 4 × 3 m and 2.9 × 3 m in 0.2 m walls, a 0.9 m doorway between them, and a table. */
export const twoRoomsDxf = () =>
  dxfText(
    dxfLoop('Wände', [
      [0, 0],
      [7400, 0],
      [7400, 3400],
      [0, 3400],
    ]) +
      dxfLoop('Wände', [
        [200, 200],
        [4200, 200],
        [4200, 1000],
        [4300, 1000],
        [4300, 200],
        [7200, 200],
        [7200, 3200],
        [4300, 3200],
        [4300, 1900],
        [4200, 1900],
        [4200, 3200],
        [200, 3200],
      ]) +
      dxfLoop('Möbel', [
        [1000, 1000],
        [2600, 1000],
        [2600, 1500],
        [1000, 1500],
      ]),
  );

export const xmlElement = (name: string, attributes: object, content = '') =>
  `<${name} ${Object.entries(attributes)
    .map(([key, value]) => `${key}='${value}'`)
    .join(' ')}>${content}</${name}>`;

/** Walls 10 cm thick around a room, in centimetres with y downward. */
export function sweetRoom(name: string, width: number, depth: number, more = {}, [left, top] = [0, 0]) {
  const corners = (margin) => [
    [left - margin, top - margin],
    [left + width + margin, top - margin],
    [left + width + margin, top + depth + margin],
    [left - margin, top + depth + margin],
  ];
  const walls = corners(5).map(([xStart, yStart], i) => {
    const [xEnd, yEnd] = corners(5)[(i + 1) % 4];
    return xmlElement('wall', { xStart, yStart, xEnd, yEnd, thickness: 10, ...more });
  });
  const points = corners(0).map(([x, y]) => xmlElement('point', { x, y }));
  return walls.join('') + (name && xmlElement('room', { name, ...more }, points.join('')));
}

export const sweetHomeFile = (content: string) =>
  zipSync({ Home: utf8('Java'), 'Home.xml': utf8(`<?xml version='1.0'?>\n<home wallHeight='250'>${content}</home>`) });
