import { zipSync } from 'fflate';
import { importSweetHome } from '../../../src/import/sweet-home/home.ts';
import { readSweetHome } from '../../../src/import/sweet-home/read.ts';
import { xmlElement } from '../../support/drawings.ts';

import { fileOf } from './helpers.ts';

// Parts of Sweet Home 3D files of our own making: centimetres, with y downward.

export function importedHome(content: string, models: Record<string, string | Uint8Array> = {}, levelName?: string) {
  const entries = { ...models, 'Home.xml': `<home wallHeight='250'>${content}</home>` };
  const bytes = zipSync(
    Object.fromEntries(Object.entries(entries).map(([name, text]) => [name, fileOf(name, text).bytes])),
  );
  return importSweetHome(readSweetHome(fileOf('a.sh3d', bytes)), levelName);
}

export const level = (id: string, elevation: number, more = {}) =>
  xmlElement('level', { id, name: id, elevation, height: 250, floorThickness: 20, ...more });

export const wall = (xStart, yStart, xEnd, yEnd, more = {}) =>
  xmlElement('wall', { xStart, yStart, xEnd, yEnd, thickness: 10, ...more });

export const box = (left, top, right, bottom) => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

export const polygon = (corners: number[][], more = {}) =>
  xmlElement('room', more, corners.map(([x, y]) => xmlElement('point', { x, y })).join(''));

export const piece = (name: string, more = {}) => xmlElement('pieceOfFurniture', { name, ...more });

/** Faces by their corners' x, y on the plan and height, as an OBJ with y up. */
export const objOf = (faces: number[][][]) =>
  faces
    .map(
      (face) =>
        `${face.map(([x, y, height]) => `v ${x} ${height} ${y}\n`).join('')}f ${face.map((_, i) => i - face.length).join(' ')}\n`,
    )
    .join('');

/** Boards 4 cm thick, each a rise above the last, and a post that stands 90 cm over the top one. */
export function stairModel(treads: number[][][], rise: number) {
  const [x, y] = treads[0][0];
  const height = rise * treads.length + 90;
  const boards = treads.flatMap((tread, i) =>
    [0, 4].map((under) => tread.map((corner) => [...corner, rise * (i + 1) - under])),
  );
  const [xs, ys] = [0, 1].map((axis) => treads.flat().map((corner) => corner[axis]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  return {
    obj: objOf([
      ...boards,
      [
        [x, y, 0],
        [x, y, height],
        [x, y, 1],
      ],
    ]),
    place: {
      x: (left + right) / 2,
      y: (top + bottom) / 2,
      width: right - left,
      depth: bottom - top,
      height,
      model: 'm',
      staircaseCutOutShape: 'M0,0 v1 h1 v-1 z',
    },
  };
}
