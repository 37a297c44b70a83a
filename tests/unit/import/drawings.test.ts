import { describe, expect, test } from 'vitest';
import { decodeLayers, planFromUnderlay } from '../../../src/import/drawings/drawing.ts';
import { readDxf } from '../../../src/import/drawings/dxf.ts';
import { importDrawing } from '../../../src/import/drawings/home.ts';
import { checkPicture } from '../../../src/import/drawings/picture.ts';
import { scaleUnderlay } from '../../../src/import/drawings/scale.ts';
import { addUnderlay, pictureUnderlay } from '../../../src/import/drawings/underlays.ts';
import { fileBytes } from '../../../src/plan/files.ts';
import { emptyPlan } from '../../../src/plan/schema.ts';
import { dxfBlock, dxfLine, dxfLoop, dxfRecord, dxfText, twoRoomsDxf } from '../../support/drawings.ts';
import { rectangle } from '../../support/plans.ts';
import { areasOf, encodingsOf, fileOf } from './helpers.ts';

const drawingOf = (content) => readDxf(fileOf('a.dxf', content));
const close = (values) => values.map((value) => expect.closeTo(value, 2));

/** The bounds of layer X, placed by a line at (-100, -100) on another layer. */
function boundsOnX(entities, options?) {
  const { lines } = drawingOf(dxfText(dxfLine('A', [-100, -100], [-99, -100]) + entities, options)).layers.find(
    ({ name }) => name === 'X',
  )!;
  const along = (axis) => lines.filter((_, i) => i % 2 === axis).map((value) => value - 100);
  return [Math.min(...along(0)), Math.min(...along(1)), Math.max(...along(0)), Math.max(...along(1))];
}

describe('DXF shapes', () => {
  const blocks =
    dxfBlock('leg', dxfLine('0', [1, 1], [3, 1]), [1, 1]) +
    dxfBlock('Pair', dxfRecord('INSERT', 2, 'LEG', 70, 2, 44, 5));
  test.each([
    ['a quarter arc', dxfRecord('ARC', 8, 'X', 10, 5, 20, 0, 40, 2, 50, 0, 51, 90), [5, 0, 7, 2]],
    [
      'an arc with a flipped extrusion',
      dxfRecord('ARC', 8, 'X', 10, 5, 20, 0, 40, 2, 50, 0, 51, 90, 230, -1),
      [-7, 0, -5, 2],
    ],
    ['a circle', dxfRecord('CIRCLE', 8, 'X', 10, 1, 20, 1, 40, 2), [-1, -1, 3, 3]],
    ['half an ellipse', dxfRecord('ELLIPSE', 8, 'X', 11, 4, 21, 0, 40, 0.5, 41, 0, 42, Math.PI), [-4, 0, 4, 2]],
    [
      'a bulge, which turns anticlockwise',
      dxfRecord('LWPOLYLINE', 8, 'X', 10, 0, 20, 0, 42, 1, 10, 4, 20, 0),
      [0, -2, 4, 0],
    ],
    [
      'an old polyline',
      dxfRecord('POLYLINE', 8, 'X') +
        dxfRecord('VERTEX', 10, 1, 20, 2) +
        dxfRecord('VERTEX', 10, 3, 20, 5) +
        dxfRecord('SEQEND'),
      [1, 2, 3, 5],
    ],
    [
      'a smoothed polyline, without the corners that steer it',
      dxfRecord('POLYLINE', 8, 'X', 70, 4) +
        dxfRecord('VERTEX', 10, 9, 20, 9, 70, 16) +
        dxfRecord('VERTEX', 10, 1, 20, 2, 70, 8) +
        dxfRecord('VERTEX', 10, 3, 20, 5, 70, 8) +
        dxfRecord('SEQEND'),
      [1, 2, 3, 5],
    ],
    ['a turned and scaled block', dxfRecord('INSERT', 8, 'X', 2, 'leg', 10, 10, 20, 0, 41, 2, 50, 90), [10, 0, 10, 4]],
    ['a mirrored row of nested blocks', dxfRecord('INSERT', 8, 'X', 2, 'pair', 10, 1, 20, 3, 230, -1), [-8, 3, -1, 3]],
    ['no paper space', dxfLine('X', [0, 0], [1, 1]) + dxfRecord('LINE', 8, 'X', 67, 1, 11, 50, 21, 50), [0, 0, 1, 1]],
  ])('%s', (_, entities, bounds) => expect(boundsOnX(entities, { blocks })).toEqual(close(bounds)));

  test('a layer that is off starts hidden, in any letter case', () => {
    const tables = dxfRecord('LAYER', 2, 'M\\U+00D6BEL', 62, -7) + dxfRecord('LAYER', 2, 'A', 62, 7);
    expect(
      drawingOf(dxfText(dxfLine('Möbel', [0, 0], [1, 0]) + dxfLine('A', [0, 0], [0, 1]), { tables })).hiddenLayers,
    ).toEqual(['Möbel']);
  });

  test('every encoding gives the same drawing', () => {
    const plain = drawingOf(twoRoomsDxf());
    expect(plain.layers.map(({ name }) => name)).toEqual(['Möbel', 'Wände']);
    for (const [encoding, bytes] of encodingsOf(twoRoomsDxf())) expect(drawingOf(bytes), encoding).toEqual(plain);
    expect(drawingOf(`${twoRoomsDxf().trimEnd()}\x1a`)).toEqual(plain);
  });

  const tenfold = (name, inner) => dxfBlock(name, dxfRecord('INSERT', 2, inner, 70, 100, 71, 100));
  test.each([
    [twoRoomsDxf().slice(0, 300), /cut off/],
    ['Dear Sir,\n', /not a DXF/],
    ['AutoCAD Binary DXF\r\n', /ASCII DXF/],
    [dxfText(dxfLine('A', [0, 'x'], [1, 1])), /line \d+: this LINE has a value that is not a number/],
    [dxfText(''), /no lines in its model space/],
    [
      dxfText(dxfRecord('INSERT', 2, 'a'), { blocks: dxfBlock('a', dxfRecord('INSERT', 2, 'a')) }),
      /contain themselves/,
    ],
    [
      dxfText(dxfRecord('INSERT', 2, 'a'), { blocks: tenfold('a', 'b') + tenfold('b', 'c') + dxfBlock('c', '') }),
      /limit of 500,000 lines/,
    ],
  ])('refusal %#', (content, message) => expect(() => drawingOf(content)).toThrow(message));
});

describe('lines to walls', () => {
  test('pairs of lines give walls of their thickness, a door in the gap, and rooms', () => {
    const { plan, size } = importDrawing(drawingOf(twoRoomsDxf()), {});
    expect(size.slice(0, 2)).toEqual(close([7.4, 3.4]));
    expect(areasOf(plan).sort((a, b) => b - a)).toEqual([12, 8.7]);
    expect(new Set(plan.walls.map(({ thickness }) => thickness))).toEqual(new Set([0.2, 0.1]));
    expect(plan.openings).toMatchObject([{ kind: 'door', width: 0.9 }]);
    expect(decodeLayers(fileBytes(plan.files[0]), '')).toHaveLength(2);
  });

  test('single lines at any angle are centre lines', () => {
    const turned = rectangle(4.1, 3.1).map(([x, y]) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]);
    expect(areasOf(importDrawing(drawingOf(dxfText(dxfLoop('0', turned), { unitCode: 6 })), {}).plan)).toEqual([12]);
  });

  test('a unit that makes no home is overruled and questioned, unless the user gives it', () => {
    const drawing = drawingOf(dxfText(dxfLoop('0', rectangle(8, 6))));
    expect(importDrawing(drawing, {})).toMatchObject({
      size: [8, 6, 2.6],
      warnings: expect.arrayContaining([expect.stringMatching(/implausible.*read as metres/)]),
    });
    expect(importDrawing(drawing, { unit: 'ft' }).size[0]).toBeCloseTo(2.4384);
    expect(() => importDrawing(drawing, { layers: ['Walls'] })).toThrow('no layer "Walls". It has "0"');
  });
});

describe('pictures', () => {
  test('a known length scales the picture about its first end', () => {
    const plan = emptyPlan();
    const id = addUnderlay(plan, pictureUnderlay('a.png', new Uint8Array(1), [1200, 800]));
    const at = (pixel) => planFromUnderlay(plan.underlays[0], pixel);
    const from = at([100, 100]);
    scaleUnderlay(plan, id, from, at([400, 500]), 2.5);
    expect([at([100, 100]), at([500, 100])]).toEqual([close(from), close([from[0] + 2, from[1]])]);
    expect(() => scaleUnderlay(plan, id, from, at([400, 500]), 2500)).toThrow('right unit');
  });

  const png = (side) =>
    Buffer.from(`89504e470d0a1a0a0000000d49484452${side}${side}0800000000000000000000000049454e44ae426082`, 'hex');
  const jpeg = (side) => Buffer.from(`ffd8ffc0000b08${side}${side}01011100ffda00080101000003f0001234ffd9`, 'hex');
  test.each([
    [png('00000100'), png('00010000')],
    [jpeg('0100'), jpeg('ffff')],
  ])('a cut-off or huge one is refused before it is decoded', (small, huge) => {
    checkPicture(fileOf('a', small));
    expect(() => checkPicture(fileOf('a', small.subarray(0, -2)))).toThrow('cut off');
    expect(() => checkPicture(fileOf('a', huge))).toThrow('limit is 100 megapixels');
  });
});
