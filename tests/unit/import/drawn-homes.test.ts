import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeLayers } from '../../../src/import/drawings/drawing.ts';
import { readDxf } from '../../../src/import/drawings/dxf.ts';
import { addDrawnHome, importDrawing } from '../../../src/import/drawings/home.ts';
import { fileBytes } from '../../../src/plan/files.ts';
import { containsPoint, polygonArea, rectangleBetween } from '../../../src/plan/polygon.ts';
import { emptyPlan } from '../../../src/plan/schema.ts';
import { dxfBlock, dxfLine, dxfLoop, dxfRecord, dxfText } from '../../support/drawings.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';
import { fileOf } from './helpers.ts';

const imported = (content, options = {}) => importDrawing(readDxf(fileOf('a.dxf', content)), options);
const areas = ({ plan }) =>
  plan.rooms.map(({ outline }) => Number(polygonArea(outline).toFixed(2))).sort((a, b) => b - a);
const openings = ({ plan }) => plan.openings.map(({ kind, width }) => [kind, width]).sort();
const box = (layer, x0, y0, x1, y1, unit = 1) =>
  dxfLoop(layer, rectangleBetween([x0 * unit, y0 * unit], [x1 * unit, y1 * unit]));

/** In millimetres times `unit`: outer walls of 200 round a floor of 8100 × 4000. */
const shell = (layer = 'WALL', unit = 1) =>
  box(layer, -200, -200, 8300, 4200, unit) + box(layer, 0, 0, 8100, 4000, unit);
const twoRooms = (layer = 'WALL', unit = 1) => shell(layer, unit) + box(layer, 4000, 0, 4100, 4000, unit);
const furniture = (layer) =>
  box(layer, 500, 500, 2300, 2500) + box(layer, 5000, 1000, 7000, 1600) + box(layer, 5000, 2400, 7000, 3000);
const doorway = (layer) => shell(layer) + box(layer, 4000, 0, 4100, 1000) + box(layer, 4000, 1900, 4100, 4000);
const swing = (layer) =>
  dxfRecord('ARC', 8, layer, 10, 4100, 20, 1000, 40, 900, 50, 0, 51, 90) + dxfLine(layer, [4100, 1000], [5000, 1000]);

describe('walls', () => {
  test.each(['MUROS', 'WAENDE', 'PARETI', 'MUREN', 'Ściany', 'Стены', '墙体', 'xref$0$A-WALL'])(
    'layer %s holds them',
    (layer) => {
      const { plan, warnings } = imported(dxfText(twoRooms(layer) + box('L7', 500, 500, 3500, 700)));
      expect([plan.walls.length, warnings]).toEqual([5, [expect.stringContaining(`layer "${layer}".`)]]);
    },
  );

  test.each([
    ['layers that are only numbered', twoRooms('1') + furniture('2')],
    ['furniture on the same layer', twoRooms('0') + furniture('0')],
    [
      'a worktop and stairs on the same layer',
      twoRooms('0') +
        dxfLine('0', [0, 600], [4000, 600]) +
        [1, 2, 3, 4, 5, 6, 7].map((i) => dxfLine('0', [7100, 1000 + 250 * i], [8100, 1000 + 250 * i])).join(''),
    ],
    ['a single line among double ones', shell() + dxfLine('WALL', [4050, 0], [4050, 4000])],
    ['a cavity wall', twoRooms() + box('WALL', -260, -260, 8360, 4260) + box('WALL', -360, -360, 8460, 4360)],
    ['a wide polyline', shell() + dxfRecord('LWPOLYLINE', 8, 'WALL', 43, 100, 10, 4050, 20, 0, 10, 4050, 20, 4000)],
    [
      'an MLINE',
      shell() +
        dxfRecord(
          'MLINE',
          8,
          'WALL',
          ...[0, 4000].flatMap((y) => [11, 4000, 21, y, 13, -1, 23, 0, 74, 2, 41, 0, 41, 0, 74, 2, 41, -100, 41, 0]),
        ),
    ],
  ])('%s', (_, entities) => {
    const home = imported(dxfText(entities));
    expect([areas(home), home.plan.walls.length, openings(home)]).toEqual([[16, 16], 5, []]);
  });

  test('a layer of walls that holds only an elevation is passed over', () => {
    const panels = [0, 1, 2].map((i) => box('WALL', 20_000 + 1100 * i, 0, 21_000 + 1100 * i, 2500)).join('');
    expect(areas(imported(dxfText(twoRooms('L1') + panels + box('WALL', 19_900, -100, 23_300, 2600))))).toEqual([
      16, 16,
    ]);
  });

  test('a nib stays a nib', () => {
    const home = imported(
      dxfText(box('WALL', -200, -200, 1900, 3400) + box('WALL', 0, 0, 1700, 3200) + box('WALL', 0, 1800, 600, 1900)),
    );
    expect([areas(home), openings(home)]).toEqual([[5.38], []]);
  });
});

describe('openings', () => {
  test('two doors that meet at a corner of thin partitions are both found', () => {
    const arc = (x, y, from) => dxfRecord('ARC', 8, 'L2', 10, x, 20, y, 40, 800, 50, from, 51, from + 90);
    const walls =
      shell() +
      box('WALL', 4000, 0, 4050, 2000) +
      box('WALL', 4000, 2800, 4050, 4000) +
      box('WALL', 4850, 1950, 8100, 2000);
    const home = imported(dxfText(walls + arc(4000, 2800, 180) + arc(4850, 1950, 180)));
    expect([areas(home), openings(home).map(([kind]) => kind)]).toEqual([
      [16, 8.1, 7.9],
      ['door', 'door'],
    ]);
  });

  test.each([
    ['in a gap', doorway('0') + swing('0')],
    ['against an unbroken wall', twoRooms() + swing('L2')],
  ])('a swing %s gives the door, its hinge and its side', (_, entities) => {
    const { plan, warnings } = imported(dxfText(entities));
    expect([plan.openings.length, warnings.length]).toEqual([1, 1]);
    const [door] = plan.openings;
    const { from, to } = plan.walls.find(({ id }) => id === door.wall)!;
    expect(door).toMatchObject({ kind: 'door', width: expect.closeTo(0.9, 1) });
    expect([door.hinge, door.swing]).toEqual(from[1] < to[1] ? ['from', 'right'] : ['to', 'left']);
  });

  test.each([
    ['a layer', box('Fenster', 4600, 4050, 7600, 4150), ''],
    [
      'a block',
      dxfRecord('INSERT', 2, 'window-3m', 10, 4600, 20, 4100),
      dxfBlock('window-3m', dxfLine('0', [0, 0], [3000, 0])),
    ],
  ])('%s of windows cuts an unbroken wall', (_, window, blocks) =>
    expect(openings(imported(dxfText(twoRooms() + window, { blocks })))).toEqual([['window', 3]]),
  );

  test('glass that turns a corner closes the room', () => {
    const walls =
      box('WALL', -200, -200, 8300, 0) +
      box('WALL', -200, 0, 0, 4000) +
      box('WALL', -200, 4000, 5000, 4200) +
      box('WALL', 8100, 0, 8300, 2000);
    const home = imported(
      dxfText(walls + dxfLine('Glazing', [5000, 4050], [8150, 4050]) + dxfLine('Glazing', [8150, 4050], [8150, 2000])),
    );
    expect([areas(home), openings(home).map(([kind]) => kind)]).toEqual([[32.4], ['window', 'window']]);
  });

  test('an upright block lies in its wall, not beside the home', () => {
    const blocks = dxfBlock('D', dxfLoop('0', rectangleBetween([0, 0], [900, 2000])));
    const home = imported(
      dxfText(twoRooms() + dxfRecord('INSERT', 8, 'DOOR', 2, 'D', 10, -6900, 20, 0, 30, 4100, 210, 0, 220, 1, 230, 0), {
        blocks,
      }),
    );
    expect([home.size[0], home.size[1], openings(home)]).toEqual([8.5, expect.closeTo(4.4), [['door', 0.9]]]);
  });
});

describe('units, names and code pages', () => {
  test.each([
    ['centimetres called inches', 0.1, 1],
    ['millimetres called inches', 1, 1],
    ['metres called millimetres', 0.001, 4],
    ['inches with no unit', 1 / 25.4, 0],
    ['feet with no unit', 1 / 304.8, 0],
  ])('%s', (_, unit, unitCode) => {
    const home = imported(dxfText(twoRooms('WALL', unit), { unitCode }));
    expect([areas(home), home.warnings[0]]).toEqual([[16, 16], expect.stringContaining('Is that scale right?')]);
  });

  test('texts name rooms, without their formatting, and are stored with the drawing', () => {
    const texts =
      dxfRecord('TEXT', 8, 'T', 10, 3900, 20, 2000, 40, 200, 1, '%%uBEDROOM', 72, 2, 11, 3900, 21, 2000) +
      dxfRecord('MTEXT', 8, 'T', 10, 5000, 20, 2000, 40, 200, 1, '{\\fArial|b1;\\H1.2x;Kitchen}\\P16 m\\S2^ ;');
    const { plan } = imported(dxfText(twoRooms() + texts));
    const nameAt = ({ rooms }, x) => rooms.find(({ outline }) => containsPoint(outline, [x, 2])).name;
    expect([nameAt(plan, 2), nameAt(plan, 6)]).toEqual(['Bedroom', 'Kitchen']);
    const again = emptyPlan();
    addDrawnHome(again, plan.underlays[0], decodeLayers(fileBytes(plan.files[0]), ''));
    expect(nameAt(again, 6)).toBe('Kitchen');
  });

  test.each([
    ['Стены', 'd1f2e5edfb', 'ANSI_1251'],
    ['Стены', 'd1f2e5edfb', 'ANSI_1252'],
    ['壁', '95c7', ''],
    ['墙体', 'c7bdcce5', ''],
    ['Příčky', '50f8ede86b79', 'ANSI_1250'],
  ])('%s from the bytes %s, with the code page given as "%s"', (name, hex, page) => {
    const text = dxfText(twoRooms(Buffer.from(hex, 'hex').toString('latin1')));
    const bytes = Buffer.from(
      page ? text.replace('$INSUNITS', () => `$DWGCODEPAGE\n3\n${page}\n9\n$INSUNITS`) : text,
      'latin1',
    );
    expect(readDxf({ name: 'a.dxf', bytes }).layers.map((layer) => layer.name)).toEqual([name]);
  });
});

test('a damaged drawing gives a valid plan or a refusal', () => {
  const mline = dxfRecord(
    'MLINE',
    8,
    'WALL',
    ...[0, 900].flatMap((y) => [11, 2000, 21, y, 13, -1, 23, 0, 74, 1, 41, 0, 74, 1, 41, 99]),
  );
  const lines = dxfText(
    doorway('WALL') + swing('DOOR') + mline + dxfRecord('MTEXT', 10, 1, 20, 1, 40, 200, 1, 'Hall'),
  ).split('\n');
  const change = fc.tuple(
    fc.nat(lines.length - 1),
    fc.constantFrom('', '0', '-1', '1e300', 'x', '4150', '43', '74', '230', '1e-9'),
  );
  fc.assert(
    fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
      try {
        imported(changes.reduce((changed, [at, value]) => changed.with(at, value), lines).join('\n'));
      } catch (error) {
        expect(error).toMatchObject({
          name: 'InputError',
          message: expect.not.stringMatching(/walls\[|rooms\[|openings\[/),
        });
      }
    }),
    { seed: 14, numRuns: 120 },
  );
});

describe.skipIf(withoutShared)('the shared cases', () => {
  const expected = withoutShared ? {} : JSON.parse(readFileSync(sharedPath('cases', 'expected.json'), 'utf8'));
  test.each(Object.keys(expected).filter((name) => expected[name].right.length === undefined && name.endsWith('.dxf')))(
    '%s',
    (name) => {
      const drawing = readDxf({ name, bytes: readFileSync(sharedPath('cases', name)) });
      const home = importDrawing(drawing, {});
      const { or, ...right } = expected[name].right;
      expect({
        rooms: home.plan.rooms.length,
        areas_m2: areas(home),
        size_m: home.size.slice(0, 2).map((metres) => Number(metres.toFixed(2))),
        walls: home.plan.walls.length,
        openings: openings(home),
        window_width_m: home.plan.openings.find(({ kind }) => kind === 'window')?.width,
        names: home.plan.rooms.map((room) => room.name).sort(),
        layers: drawing.layers.map((layer) => layer.name),
        wall_layers: /from layer "(.*)"/.exec(home.warnings.join('\n'))![1].split('", "'),
      }).toMatchObject(right);
    },
  );
});
