import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { importSweetHome } from '../../../src/import/sweet-home/home.ts';
import { readSweetHome } from '../../../src/import/sweet-home/read.ts';
import { pointOnWall, wallLength } from '../../../src/plan/wall-path.ts';
import { sweetHomeFile, sweetRoom, xmlElement } from '../../support/drawings.ts';
import { utf8 } from '../../support/models.ts';
import { areasOf, fileOf } from './helpers.ts';

const imported = (content, level?) => importSweetHome(readSweetHome(fileOf('a.sh3d', sweetHomeFile(content))), level);
const room = sweetRoom('Küche &amp; Bad', 400, 300);

test('centimetres with y downward become metres with y north', () => {
  const { plan, size } = imported(room);
  expect(size).toEqual([expect.closeTo(4.1), expect.closeTo(3.1), 2.5]);
  expect(plan.rooms).toMatchObject([{ name: 'Küche & Bad', height: 2.5 }]);
  expect(plan.rooms[0].outline).toContainEqual([4, -3]);
  expect(plan.walls[1]).toMatchObject({ from: [4.05, 0.05], to: [4.05, -3.05], thickness: 0.1 });
});

test('rooms appear where the walls close, if the file has none', () => {
  expect(areasOf(imported(sweetRoom('', 400, 300)).plan)).toEqual([12]);
});

test('an arc bulges to the left of its wall, as on the screen', () => {
  const [wall] = imported(
    xmlElement('wall', { xStart: 0, yStart: 0, xEnd: 200, yEnd: 0, thickness: 10, arcExtent: Math.PI }),
  ).plan.walls;
  expect(pointOnWall(wall, wallLength(wall) / 2).point).toEqual([expect.closeTo(1), expect.closeTo(1)]);
});

test('doors and windows find their walls', () => {
  const door = {
    name: 'Open door',
    x: 100,
    y: 30,
    width: 80,
    depth: 80,
    height: 200,
    wallThickness: 0.125,
    modelMirrored: true,
  };
  const window = {
    name: 'Fenêtre',
    x: 405,
    y: 150,
    angle: Math.PI / 2,
    width: 120,
    depth: 10,
    height: 110,
    elevation: 90,
  };
  const { plan, warnings } = imported(
    room +
      xmlElement('doorOrWindow', door, xmlElement('sash', { xAxis: 0.05 })) +
      xmlElement('doorOrWindow', window) +
      xmlElement('doorOrWindow', { ...window, x: 200 }),
  );
  expect(plan.openings).toMatchObject([
    {
      wall: plan.walls[0].id,
      kind: 'door',
      offset: 0.65,
      width: expect.closeTo(0.8),
      sill: 0,
      height: 2,
      hinge: 'to',
      swing: 'right',
    },
    { wall: plan.walls[1].id, kind: 'window', offset: 0.95, width: expect.closeTo(1.2), sill: 0.9, height: 1.1 },
  ]);
  expect(warnings).toContainEqual(expect.stringContaining('a door or window that no wall holds'));
});

test('furniture comes out of its groups, and a lamp gives one generic fixture', () => {
  const piece = (name, more = {}) =>
    xmlElement('pieceOfFurniture', { name, x: 100, y: 200, width: 120, depth: 80, height: 75, ...more });
  const lamp = {
    name: 'Hanging light',
    x: 200,
    y: 100,
    elevation: 180,
    width: 100,
    depth: 20,
    height: 70,
    angle: Math.PI / 2,
  };
  const { plan, warnings } = imported(
    room +
      xmlElement(
        'furnitureGroup',
        {},
        xmlElement('furnitureGroup', {}, piece('Table', { angle: Math.PI / 6 })) + piece('Sofa', { visible: false }),
      ) +
      piece('Glass', { width: 8, depth: 8, height: 12 }) +
      xmlElement('wall', { xStart: 0, yStart: 50, xEnd: 100, yEnd: 50, thickness: 10, height: 110 }) +
      xmlElement('light', lamp, xmlElement('lightSource', { x: 1, y: 0.5, z: 0.1 })),
  );
  expect(plan.furniture).toMatchObject([
    { kind: 'table', position: [1, -2, 0], size: [1.2, 0.8, 0.75], rotation: -30 },
  ]);
  expect(plan.walls[4]).toMatchObject({ thickness: 0.1, height: 1.1 });
  expect(plan.fixtures).toMatchObject([{ position: [2, -1.5, 1.87] }]);
  expect(plan.luminaires).toMatchObject([{ generic: true }]);
  expect(warnings.at(-1)).toContain('pick the real one');
});

test('alike lights in one room share a circuit', () => {
  const lamps = [100, 300, 600].map((x) => xmlElement('light', { name: 'Pendant', x, y: 100, elevation: 200 }));
  const { plan } = imported(sweetRoom('Hall', 400, 300) + sweetRoom('Study', 400, 300, {}, [410, 0]) + lamps.join(''));
  const names = plan.fixtures.map(({ circuit }) => plan.circuits.find(({ id }) => id === circuit)!.name);
  expect(plan.circuits).toHaveLength(2);
  expect(names.map((name) => name.split(':')[0])).toEqual(['Hall', 'Hall', 'Study']);
});

test('a named level is taken alone, with the layers at its height', () => {
  const levels =
    xmlElement('level', { id: 'a', name: 'Garden', elevation: -10, height: 10 }) +
    xmlElement('level', { id: 'b', name: 'Ground', elevation: 0, height: 270 }) +
    xmlElement('level', { id: 'c', name: 'Lighting', elevation: 0, height: 270 }) +
    xmlElement('level', { id: 'd', name: 'Upstairs', elevation: 290, height: 230 }) +
    sweetRoom('Below', 400, 300, { level: 'b' }) +
    sweetRoom('Above', 200, 300, { level: 'd' }) +
    xmlElement('light', { level: 'c', x: 100, y: 100, elevation: 200 });
  expect(imported(levels, 'Ground').plan).toMatchObject({ rooms: [{ name: 'Below', height: 2.7 }], fixtures: [{}] });
  expect(imported(levels, 'upstairs').plan).toMatchObject({ rooms: [{ name: 'Above', height: 2.3 }], fixtures: [] });
  expect(() => imported(levels, 'Cellar')).toThrow(
    'no level "Cellar". Its levels are "Garden", "Ground", "Lighting", "Upstairs"',
  );
  expect(() => imported(levels, 'Garden')).toThrow('no walls or rooms on level "Garden"');
});

const bomb = zipSync({ 'Home.xml': new Uint8Array(21 * 2 ** 20) }, { level: 1 });
const understated = Buffer.from(bomb);
understated.writeUInt32LE(1000, understated.lastIndexOf('PK\x01\x02') + 24);

test.each([
  [zipSync({ Home: utf8('Java') }), /5\.3 or later, save it again/],
  [sweetHomeFile(room).slice(0, 200), /cut off/],
  [utf8('Dear Sir'), /not a Sweet Home 3D file/],
  [sweetHomeFile('\n<wall>'), /Home.xml, line 3: the home is damaged/],
  [sweetHomeFile('<furnitureGroup>'.repeat(70) + '</furnitureGroup>'.repeat(70)), /nested more than 64 deep/],
  [bomb, /unpacks to 21 MB, and the limit is 20 MB/],
  [understated, /the limit is 20 MB/],
])('refusal %#', (bytes, message) =>
  expect(() => importSweetHome(readSweetHome(fileOf('a.sh3d', bytes)))).toThrow(message),
);
