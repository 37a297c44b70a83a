import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { importIfc } from '../../../src/import/ifc/home.ts';
import { readIfc } from '../../../src/import/ifc/read.ts';
import { doorLeaf } from '../../../src/plan/door-leaf.ts';
import { InputError } from '../../../src/plan/input-error.ts';
import { findRecord } from '../../../src/plan/lookup.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { storeyOf } from '../../../src/plan/storeys.ts';
import { sub2 } from '../../../src/plan/vector.ts';
import { ifcHouses, IfcWriter } from '../../support/ifc.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';
import { fileOf } from './helpers.ts';

const imported = async (content, level) => importIfc(await readIfc(fileOf('house.ifc', content)), level);
const near = (value, digits = 2) => expect.closeTo(value, digits);

describe.each([
  ['in millimetres', {}],
  ['in feet', { unit: 'ft' }],
  ['on a national grid, high above the sea', { shift: [512_000, 5_403_000, 840] }],
])('an IFC house %s', (_, options) => {
  it('has its storeys, rooms, slope, openings, stairs and contents at their true size', async () => {
    const { plan, warnings } = await imported(ifcHouses(options));
    expect(plan.storeys.map(({ name, elevation }) => [name, elevation - plan.storeys[0].elevation])).toEqual([
      ['Ground', 0],
      ['Loft', near(2.8)],
    ]);
    expect(plan.rooms.map(({ name, outline }) => [name, polygonArea(outline)])).toEqual([
      ['Küche', near(15)],
      ['Hall', near(24.5)],
      ['Loft', near(40)],
    ]);
    expect(plan.rooms.slice(0, 2)).toMatchObject([{ height: near(2.6) }, { height: near(2.6) }]);
    expect(plan.rooms[2].slopes).toMatchObject([{ height: near(1), pitch: near(30, 1) }]);
    expect(plan.walls.map(({ thickness, height }) => `${thickness} ${height ?? ''}`).sort()).toEqual([
      '0.1 ',
      '0.1 1',
      ...Array(8).fill('0.3 '),
    ]);
    expect(plan.openings.map(({ kind, width, sill, height }) => [kind, width, sill, height]).sort()).toEqual([
      ['door', 1, 0, 2.1],
      ['passage', 1.2, 0, 2.1],
      ['window', 1.5, 0.9, 1.2],
    ]);
    expect(plan.voids.map(({ outline }) => polygonArea(outline))).toEqual([near(3.5)]);
    expect(plan.stairs).toMatchObject([{ name: 'Stairs to Loft', steps: 14, height: 2.8, width: near(1, 1) }]);
    expect(sub2(plan.stairs[0].to, plan.stairs[0].from)).toEqual([near(3.5, 1), near(0)]);
    expect([plan.fixtures.length, plan.furniture[0].kind, plan.furniture[0].storey]).toEqual([
      1,
      'sofa',
      plan.storeys[1].id,
    ]);
    expect(warnings.join()).toMatch(/A room was added.*"Hall"/);
  });
});

it('hangs a door as IFC says: on its right, opening along its y axis', async () => {
  const { plan } = await imported(ifcHouses());
  const door = plan.openings.find(({ kind }) => kind === 'door');
  const leaf = doorLeaf({ ...door, open: 90 }, findRecord(plan, 'walls', door.wall));
  expect(leaf).toMatchObject({ hinge: [near(5.5), near(-0.15)], edge: [near(5.5), near(0.85)] });
});

it('takes a window in the roof as a rooflight, and the glass of a door from its properties', async () => {
  const ifc = new IfcWriter();
  ifc.box('IFCSPACE', 'Room', [0, 0, 0], [4, 3, 2.5]);
  ifc.box('IFCSLAB', 'Roof', [0, 0, 2.5], [4, 3, 0.3]);
  ifc.box('IFCWINDOW', 'Skylight', [1, 1, 2.8], [1.2, 0.8, 0.1]);
  ifc.box('IFCWALL', 'South', [0, -0.2, 0], [4, 0.2, 2.5]);
  const doors = ['Terrace door', 'Flush door'].map((name, i) =>
    ifc.box('IFCDOOR', name, [0.5 + 2 * i, -0.15, 0], [0.9, 0.1, 2]),
  );
  const properties = [
    ['GlazingAreaFraction', 0.5],
    ['VisibleLightTransmittance', 0.7],
  ].map(([name, value]) =>
    ifc.add('IFCPROPERTYSINGLEVALUE', `'${name}'`, '$', `IFCPOSITIVERATIOMEASURE(${value})`, '$'),
  );
  ifc.rooted(
    'IFCRELDEFINESBYPROPERTIES',
    '',
    `(${doors[0]})`,
    ifc.rooted('IFCPROPERTYSET', 'Pset_DoorCommon', `(${properties})`),
  );
  const { plan } = await imported(ifc.text);
  expect(plan.rooflights.map(({ outline, depth }) => [polygonArea(outline), depth])).toEqual([
    [near(0.96), near(0.35)],
  ]);
  // Half of it is glass that passes 70 %, less 8 % for dirt.
  expect(plan.openings.map(({ transmittance }) => transmittance)).toEqual([0.32, undefined]);
});

it('finds the legs of a wall that turns a corner', async () => {
  const ifc = new IfcWriter();
  ifc.element(
    'IFCWALL',
    'U',
    [
      [-0.2, -0.2],
      [4.2, -0.2],
      [4.2, 3],
      [4, 3],
      [4, 0],
      [0, 0],
      [0, 3],
      [-0.2, 3],
    ],
    [0, 0, 0],
    2.5,
  );
  ifc.box('IFCWALL', 'North', [-0.2, 3, 0], [4.4, 0.2, 2.5]);
  const { plan, warnings } = await imported(ifc.text);
  expect(plan.walls.map(({ thickness }) => thickness)).toEqual(Array(4).fill(0.2));
  expect(plan.rooms.map(({ outline, height }) => [polygonArea(outline), height])).toEqual([[near(12), 2.5]]);
  expect(warnings.join()).toContain('A ceiling was added');
});

it('takes one storey by name, and says which others there are', async () => {
  const { plan, warnings } = await imported(ifcHouses(), 'loft');
  expect([plan.rooms.map(({ name }) => name), plan.stairs, plan.voids]).toEqual([['Loft'], [], []]);
  expect(warnings[0]).toContain('"Ground"');
});

it.each([
  ['cut off', (text) => text.slice(0, 5000), /cut off/],
  ['XML', () => '<?xml version="1.0"?><ifcXML/>', /written as XML/],
  ['a machine part', (text) => text.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), /STEP file.*not IFC/],
  ['of no known version', (text) => text.replace("'IFC4'", "'IFC99'"), /version of IFC is unknown/],
  ['without a building', () => new IfcWriter().text, /no rooms, closed walls or lights/],
])('refuses a file that is %s', (_, spoil, message) => expect(imported(spoil(ifcHouses()))).rejects.toThrow(message));

it('answers any damage with a home or an InputError', async () => {
  const text = ifcHouses();
  const damage = fc.tuple(
    fc.integer({ min: 200, max: text.length - 40 }),
    fc.nat(8),
    fc.constantFrom('', '$', '#1', '#99999', '-', '1.E300', '(', ')', "'", ';', '0.'),
  );
  const property = fc.asyncProperty(damage, ([at, length, insert]) =>
    imported(text.slice(0, at) + insert + text.slice(at + length))
      .then(
        ({ plan }) => expect(plan.version).toBe(2),
        (error) => expect(error).toBeInstanceOf(InputError),
      )
      .then(() => true),
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

describe.skipIf(withoutShared)('real IFC files, against IfcOpenShell', () => {
  it.each([
    ['fzk-haus.ifc', 1],
    ['duplex.ifc', 2],
    ['simple-house.ifc', 0],
    ['duplex-electrical.ifc', 0],
  ])('%s', async (name, stairs) => {
    const { facts } = JSON.parse(readFileSync(sharedPath('buildings', 'manifest.json'), 'utf8'))[name];
    const { plan } = await imported(readFileSync(sharedPath('buildings', name)));
    for (const space of facts.spaces.filter((each) => !each.name.includes('garden'))) {
      const areas = plan.rooms
        .filter((room) => room.name === (space.long_name ?? space.name) && storeyOf(plan, room).name === space.storey)
        .map(({ outline }) => polygonArea(outline));
      expect(
        areas.some((area) => Math.abs(area / (space.footprint_m2 ?? area) - 1) < 0.01),
        space.name,
      ).toBe(true);
    }
    expect([plan.openings.filter(({ kind }) => kind === 'door').length, plan.stairs.length]).toEqual([
      facts.counts.Door,
      stairs,
    ]);
    expect([plan.fixtures.length, plan.switches.length]).toEqual(facts.light_fixture_types ? [14, 14] : [0, 0]);
  });
});
