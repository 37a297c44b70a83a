import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { importSweetHome } from '../../../src/import/sweet-home/home.ts';
import { readSweetHome } from '../../../src/import/sweet-home/read.ts';
import { ceilingAt } from '../../../src/plan/ceiling.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { storeyViews } from '../../../src/plan/storey-view.ts';
import { sweetRoom, xmlElement } from '../../support/drawings.ts';
import { sharedPath, withoutShared } from '../../support/shared.ts';
import { areasOf, fileOf } from './helpers.ts';
import { box, importedHome, level, objOf, piece, polygon, wall } from './sweet-homes.ts';

const storey = (id, elevation, more = {}) => level(id, elevation, more) + sweetRoom(id, 600, 400, { level: id });
const wallsOnly = (id, elevation, more = {}) => level(id, elevation) + sweetRoom('', 600, 400, { level: id, ...more });
const elevations = (plan) => storeyViews(plan).map(({ storey }) => [storey.name, storey.elevation]);
const heightAt = (plan, index, point) => ceilingAt(storeyViews(plan)[index], point)?.height;
const floor = box(0, 0, 600, 400);

describe('levels', () => {
  test('every viewable one is a storey, whatever the editor showed, and the plan opens on the ground floor', () => {
    const { plan, size, warnings } = importedHome(
      storey('Cellar', -270) +
        storey('Ground', 0) +
        storey('Up', 270, { visible: false }) +
        storey('Old idea', 540, { viewable: false }),
    );
    expect(elevations(plan)).toEqual([
      ['Cellar', -2.7],
      ['Ground', 0],
      ['Up', 2.7],
    ]);
    expect([plan.storeys[0].name, size[2]]).toEqual(['Ground', 7.9]);
    expect(warnings[0]).toContain('"Old idea"');
  });

  test('a false ceiling is a dropped ceiling of the storey under it, with its lights', () => {
    const { plan } = importedHome(
      wallsOnly('Ground', 0, { height: 280 }) +
        polygon(floor, { level: 'Ground', ceilingVisible: false }) +
        level('Soffit', 242, { height: 38, floorThickness: 2 }) +
        polygon(box(0, 0, 200, 400), { level: 'Soffit' }) +
        xmlElement('light', { level: 'Soffit', x: 100, y: 100, height: 10 }) +
        storey('Up', 300),
    );
    expect(elevations(plan)).toEqual([
      ['Ground', 0],
      ['Up', 3],
    ]);
    expect([heightAt(plan, 0, [1, -1]), heightAt(plan, 0, [4, -1])]).toEqual([2.4, 2.8]);
    expect(storeyViews(plan)[0].fixtures).toMatchObject([{ position: [1, -1, 2.35] }]);
  });

  test('layers at one height are one storey', () => {
    const { plan } = importedHome(
      wallsOnly('Shell', 0) + level('Inside', 0) + wall(300, -5, 300, 405, { level: 'Inside' }),
    );
    expect([elevations(plan), areasOf(plan)]).toEqual([[['Shell', 0]], [11.8, 11.8]]);
  });

  test('tall walls and a tall window belong to each storey that they reach; a high lamp to the one that it is in', () => {
    const { plan } = importedHome(
      wallsOnly('Ground', 0, { height: 520 }) +
        polygon(floor, { level: 'Ground' }) +
        level('Up', 270) +
        polygon(floor, { level: 'Up' }) +
        piece('Bed', { level: 'Up', x: 300, y: 200, width: 140, depth: 200, height: 50 }) +
        xmlElement('doorOrWindow', {
          name: 'Window',
          level: 'Ground',
          x: 300,
          y: -5,
          width: 100,
          depth: 10,
          elevation: 100,
          height: 300,
        }) +
        xmlElement('light', { level: 'Ground', x: 100, y: 100, elevation: 470 }),
    );
    const [ground, up] = storeyViews(plan);
    expect([ground.walls.length, up.walls.length, ground.rooms[0].height, up.rooms[0].height]).toEqual([
      4, 4, 2.5, 2.5,
    ]);
    expect([...ground.openings, ...up.openings]).toMatchObject([
      { sill: 1, height: 1.5 },
      { kind: 'window', sill: 0, height: 1.3 },
    ]);
    expect([...up.fixtures, ...up.furniture]).toMatchObject([{ position: [1, -1, 2] }, { position: [3, -2, 0] }]);
  });

  test('one that is named comes alone, and the others are told', () => {
    const { plan, warnings } = importedHome(storey('Ground', 0) + storey('Up', 270), {}, 'up');
    expect([elevations(plan), areasOf(plan)]).toEqual([[['Up', 2.7]], [24]]);
    expect(warnings).toEqual([expect.stringContaining('also has "Ground"')]);
  });
});

describe('floors and ceilings', () => {
  test.each([
    ['hidden', polygon(box(200, 0, 600, 400), { level: 'Up', floorVisible: false })],
    ['not drawn', ''],
  ])('a floor that is %s over a room with no ceiling makes it double height', (_, open) => {
    const { plan } = importedHome(
      wallsOnly('Ground', 0) +
        polygon(floor, { level: 'Ground', ceilingVisible: false }) +
        wallsOnly('Up', 270) +
        polygon(box(0, 0, 200, 400), { level: 'Up' }) +
        open,
    );
    expect(plan.voids.map(({ outline }) => polygonArea(outline))).toEqual([expect.closeTo(16)]);
    expect([heightAt(plan, 0, [1, -1]), heightAt(plan, 0, [4, -1])]).toEqual([2.5, expect.closeTo(5.2)]);
  });

  test('a terrace is open to the sky, a lawn is no room, and a room in walls gets a ceiling', () => {
    const bare = { ceilingVisible: false };
    const { plan } = importedHome(
      polygon(box(-1000, -1000, 2000, 2000), bare) +
        sweetRoom('', 600, 400) +
        polygon(floor, { name: 'Inside', ...bare }) +
        polygon(box(610, 0, 810, 400), { name: 'Terrace', ...bare }),
    );
    expect(plan.rooms.map(({ name, roofless }) => [name, roofless])).toEqual([
      ['Inside', undefined],
      ['Terrace', true],
    ]);
  });

  test('a patch of floor is no room, but a named part of a room is cut out of it', () => {
    const room = sweetRoom('Living', 600, 400);
    expect(areasOf(importedHome(room + polygon(box(100, 100, 300, 300))).plan)).toEqual([24]);
    expect(areasOf(importedHome(room + polygon(box(0, 0, 200, 400), { name: 'Kitchen' })).plan)).toEqual([16, 8]);
  });

  test('a walled space with no room gets one, named by its label', () => {
    const label = (text, x) => xmlElement('label', { x, y: 200 }, `<text>${text}</text>`);
    const { plan, warnings } = importedHome(
      sweetRoom('', 600, 400) +
        wall(305, -5, 305, 405) +
        polygon(box(0, 0, 300, 400), { name: 'Bed' }) +
        label('11.6 m²', 455) +
        label('Bath', 400),
    );
    expect([plan.rooms.map(({ name }) => name), areasOf(plan)]).toEqual([
      ['Bed', 'Bath'],
      [12, 11.6],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/room was added.*"Bath"/)]);
  });
});

describe('walls', () => {
  test('a door in a gap gets a wall over it, which parts the rooms', () => {
    const door = xmlElement('doorOrWindow', {
      name: 'Door',
      x: 305,
      y: 200,
      angle: Math.PI / 2,
      width: 90,
      depth: 10,
      height: 205,
    });
    const { plan } = importedHome(sweetRoom('', 600, 400) + wall(305, -5, 305, 150) + wall(305, 250, 305, 405) + door);
    expect(plan.openings).toMatchObject([{ kind: 'door', offset: 0.05, width: 0.9, wall: plan.walls[6].id }]);
    expect(areasOf(plan).sort()).toEqual([11.6, 12]);
  });

  test('pillars are columns, beams are beams, and a screen is a half wall', () => {
    const { plan } = importedHome(
      sweetRoom('Loft', 600, 400) +
        wall(100, 200, 130, 200, { thickness: 30 }) +
        wall(200, 100, 400, 100, { height: 200 }) +
        piece('Pillar', { x: 500, y: 200, width: 30, depth: 20, height: 250 }) +
        piece('Beam', { x: 300, y: 300, width: 600, depth: 15, height: 20, elevation: 230 }),
    );
    expect(plan.walls.slice(4)).toMatchObject([
      { kind: 'column' },
      { height: 2 },
      { kind: 'column', from: [4.85, -2], to: [5.15, -2], thickness: 0.2 },
    ]);
    expect([plan.droppedCeilings, plan.furniture]).toMatchObject([[{ kind: 'beam', height: 2.3 }], []]);
  });
});

test('lamps keep their place, and are held as in the file', () => {
  const lamp = (name, more) =>
    xmlElement('light', { name, width: 20, depth: 20, ...more }, xmlElement('lightSource', { x: 0.5, y: 0.5, z: 1 }));
  const { plan } = importedHome(
    sweetRoom('Bed', 600, 400) +
      piece('Bedside table', { x: 100, y: 300, width: 50, depth: 40, height: 100 }) +
      lamp('Work lamp', { x: 100, y: 300, elevation: 40, height: 35 }) +
      lamp('Floor uplight', { x: 300, y: 200, height: 180 }) +
      lamp('Wall uplight', { x: 300, y: -2, elevation: 160, height: 20 }),
  );
  expect(plan.fixtures).toMatchObject([
    { position: [1, -3, 0.75] },
    { position: [3, -2, 1.8] },
    { position: [3, -0.05, 1.8], rotation: -90 },
  ]);
  expect(
    siteChecks(plan)
      .map(({ title }) => title)
      .filter((title) => /Buried|holds|Inside/.test(title)),
  ).toEqual([]);
  expect(plan.furniture[0].size[2]).toBe(0.4);
});

describe('slopes', () => {
  const knees = wall(-5, -5, 605, -5, { height: 100 }) + wall(605, 405, -5, 405, { height: 100 });
  const gable = (x) =>
    wall(x, -5, x, 200, { height: 100, heightAtEnd: 305 }) + wall(x, 200, x, 405, { height: 305, heightAtEnd: 100 });
  const across = (plan) => [0.5, 2, 3].map((y) => heightAt(plan, 0, [3, -y]));
  const close = (heights) => heights.map((height) => expect.closeTo(height, 2));
  const open = polygon(floor, { ceilingVisible: false });

  test('gables give a roof, and the knee walls under it stay whole', () => {
    const { plan } = importedHome(knees + gable(-5) + gable(605) + open);
    expect(across(plan)).toEqual(close([1.55, 3.05, 2.05]));
    expect(plan.rooms[0].slopes).toHaveLength(2);
    expect(plan.walls.filter(({ height }) => height)).toEqual([]);
  });

  test("a roof's model gives its underside", () => {
    const side = (y, lift) => [
      [0, y, lift],
      [700, y, lift],
      [700, 250, 125 + lift],
      [0, 250, 125 + lift],
    ];
    const roof = piece('Roof', { x: 300, y: 200, width: 700, depth: 500, height: 145, elevation: 175, model: 'm' });
    const { plan } = importedHome(sweetRoom('', 600, 400, { height: 200 }) + open + roof, {
      m: objOf([side(0, 0), side(500, 0), side(0, 20), side(500, 20)]),
    });
    expect([across(plan), plan.furniture]).toEqual([close([2.25, 3, 2.5]), []]);
  });

  test('so does a tilted slab', () => {
    const slab = piece('Box', {
      x: 300,
      y: 200,
      width: 700,
      depth: 500 * Math.SQRT2,
      height: 0.1,
      pitch: Math.PI / 4,
      elevation: 100,
      model: 'm',
    });
    const { plan } = importedHome(sweetRoom('', 600, 400) + open + slab, {
      m: objOf([box(0, 0, 1, 1).map((corner) => [...corner, 0])]),
    });
    expect(across(plan)).toEqual(close([2, 3.5, 4.5]));
  });

  test('a knee wall alone gives a guessed slope, and says so', () => {
    const { plan, warnings } = importedHome(
      wall(-5, -5, 605, -5, { height: 100 }) +
        wall(605, -5, 605, 405) +
        wall(605, 405, -5, 405) +
        wall(-5, 405, -5, -5) +
        polygon(floor),
    );
    expect(across(plan)).toEqual(close([1.5, 2.5, 2.5]));
    expect(warnings).toEqual([expect.stringContaining('guessed to rise at 45°')]);
  });

  test('the sloping side of stairs is no gable', () => {
    const { plan } = importedHome(
      sweetRoom('Hall', 600, 400) + wall(100, 200, 400, 200, { height: 90, heightAtEnd: 250 }),
    );
    expect([plan.rooms[0].slopes, plan.walls[4].height]).toEqual([undefined, 1.7]);
  });

  test('a roof with no model is left out rather than made a box', () => {
    const { plan, warnings } = importedHome(
      sweetRoom('Bed', 600, 400) +
        piece('Roof', { x: 300, y: 200, width: 700, depth: 500, height: 200, elevation: 220 }),
    );
    expect([plan.furniture, warnings]).toEqual([[], [expect.stringContaining('part of the roof')]]);
  });
});

test.skipIf(withoutShared)('a real house of six levels', () => {
  const name = 'house-6-levels.sh3d';
  const { facts } = JSON.parse(readFileSync(sharedPath('buildings', 'manifest.json'), 'utf8'))[name];
  const { plan, size } = importSweetHome(readSweetHome(fileOf(name, readFileSync(sharedPath('buildings', name)))));
  const storeys = facts.levels.filter((each) => !/ceiling|Roof/.test(each.name));
  expect(elevations(plan)).toEqual(storeys.map((each) => [each.name, each.elevation_m]));
  expect([size, plan.fixtures.length]).toEqual([
    facts.wall_centreline_size_m.map((metres) => expect.closeTo(metres)),
    facts.lights,
  ]);
  for (const room of facts.rooms.filter((each) => each.name))
    expect(polygonArea(plan.rooms.find((each) => each.name === room.name)!.outline)).toBeCloseTo(room.area_m2, 1);
  expect(plan.stairs.map(({ height }) => height)).toEqual([2.62, 2.82]);
  expect([plan.voids.length, plan.droppedCeilings.length, storeyViews(plan)[3].rooms[0].slopes?.length]).toEqual([
    2, 1, 2,
  ]);
});
