import { describe, expect, test } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { layOut } from '../../../src/geometry/lightmap/layout.ts';
import { polygonArea } from '../../../src/plan/polygon.ts';
import { distance2 } from '../../../src/plan/vector.ts';
import { pointOnWall } from '../../../src/plan/wall-path.ts';
import { Partitions } from '../../../src/solver/bake/partitions.ts';
import { sweetRoom, xmlElement } from '../../support/drawings.ts';
import { box, importedHome, level, piece, polygon, wall } from './sweet-homes.ts';

/** 10 cm thick, around a clear 6 m by 4 m. */
const walls = (more = {}) =>
  wall(-5, -5, 605, -5, more) +
  wall(605, -5, 605, 405, more) +
  wall(605, 405, -5, 405, more) +
  wall(-5, 405, -5, -5, more);
const floor = box(0, 0, 600, 400);
const door = (x, y) => xmlElement('doorOrWindow', { name: 'Door', x, y, width: 70, depth: 10, height: 200 });
const litLength = (plan) =>
  buildGeometry(plan).wallFaces.reduce((sum, { roomId, from, to }) => sum + (roomId ? distance2(from, to) : 0), 0);

describe('a room and its walls', () => {
  test.each([
    ['one wall, is cut back to it', box(0, 0, 600, 405), 24],
    ['every wall, keeps its stated area', box(-5, -5, 605, 405), 6.1 * 4.1],
  ])('an attic drawn into %s, and its slope starts at the face', (_, corners, areaM2) => {
    const { plan } = importedHome(
      wall(-5, -5, 605, -5) +
        wall(605, -5, 605, 405) +
        wall(605, 405, -5, 405, { height: 100 }) +
        wall(-5, 405, -5, -5) +
        polygon(corners),
    );
    expect(plan.rooms[0].slopes).toMatchObject([{ height: 1, from: [0, -4], to: [6, -4] }]);
    expect(polygonArea(plan.rooms[0].outline)).toBeCloseTo(areaM2, 3);
  });

  test('walls that run past a corner end at one point, and a door stays where it is', () => {
    const { plan } = importedHome(
      wall(-10, -5, 610, -5) +
        wall(605, -5, 605, 405) +
        wall(610, 405, -10, 405) +
        wall(-5, 400, -5, 0) +
        polygon(floor) +
        door(100, -5),
    );
    expect(plan.walls.map(({ to }) => to)).toEqual([1, 2, 3, 0].map((next) => plan.walls[next].from));
    expect(pointOnWall(plan.walls[0], plan.openings[0].offset).point[0]).toBeCloseTo(0.65, 3);
  });

  test('a room drawn short of its walls is extended to them, with a warning', () => {
    const { plan, warnings } = importedHome(walls() + polygon(box(10, 0, 600, 380), { name: 'Hall' }));
    expect(polygonArea(plan.rooms[0].outline)).toBeCloseTo(24, 3);
    expect(litLength(plan)).toBeCloseTo(20, 3);
    expect(warnings.join()).toContain('"Hall" stopped short');
    expect(importedHome(walls() + polygon(floor)).warnings).toEqual([]);
  });

  test('overlapping walls whose faces are half a millimetre apart leave no slit', () => {
    const { plan } = importedHome(
      wall(499.41, 0, 499.41, 207.11, { thickness: 25 }) +
        wall(499.41, 207.11, 543.56, 207.11, { thickness: 20 }) +
        wall(502.67, 213.41, 354.67, 213.41, { thickness: 7.5 }) +
        polygon(box(354.67, 217.16, 543.56, 400)),
    );
    expect(litLength(plan)).toBeCloseTo(5.4356 - 3.5467, 3);
  });

  test('a small walled space is a shaft, unless a door leads into it', () => {
    const home = walls() + wall(95, -5, 95, 95) + wall(95, 95, -5, 95);
    const { plan, warnings } = importedHome(home);
    expect(plan.rooms).toHaveLength(1);
    expect(warnings.join()).toContain('taken as a shaft');
    expect(importedHome(home + door(45, 95)).plan.rooms).toHaveLength(2);
  });
});

describe('names', () => {
  const furnished = (name, pieces) =>
    importedHome(
      walls() +
        polygon(floor, { name }) +
        pieces
          .map((each, i) =>
            piece(each, { x: 100 + 150 * i, y: 100, width: each === 'Armchair' ? 80 : 140, depth: 70, height: 60 }),
          )
          .join(''),
    );

  test.each([
    [['Bath', 'Washbasin', 'Toilet'], 'Bathroom', 'bath'],
    [['Bed', 'Sofa'], 'Bedroom', 'bedroom'],
    [['Cooker'], 'Kitchen', 'kitchen'],
    [['Sofa', 'Stove'], 'Living room', 'living'],
    [['Armchair'], 'Room 1', undefined],
    [['Bed', 'Cooker'], 'Room 1', undefined],
  ])('an unnamed room with %j is "%s"', (pieces, name, kind) => {
    const { plan, warnings } = furnished('', pieces);
    expect([plan.rooms[0].name, plan.rooms[0].kind]).toEqual([name, kind]);
    expect(warnings.some((text) => text.includes('Guessed from the furniture'))).toBe(kind !== undefined);
  });

  test('a name that the file states stays', () => {
    expect(furnished('Room 1', ['Bed']).plan.rooms[0].name).toBe('Room 1');
  });

  test('stairs are named by where they lead', () => {
    const flight = (x) => piece('Staircase -2-', { level: 'Ground', x, y: 200, width: 90, depth: 300, height: 270 });
    const storeys = ['Ground', 'Loft'].map((id, i) => level(id, 270 * i) + sweetRoom(id, 600, 400, { level: id }));
    const { plan } = importedHome(storeys.join('') + flight(100) + flight(400));
    expect(plan.stairs.map(({ name }) => name)).toEqual(['Stairs to Loft', 'Stairs to Loft 2']);
  });
});

test('a light under a wall cabinet is a strip as long as the cabinet', () => {
  const light = (x) => xmlElement('light', { name: 'Light source', x, y: 20, elevation: 150, height: 10 });
  const cabinet = piece('Upper cabinet', { x: 100, y: 17, width: 80, depth: 34, height: 60, elevation: 160 });
  const [under, beside] = importedHome(walls() + polygon(floor) + cabinet + light(120) + light(300)).plan.fixtures;
  expect(under).toMatchObject({
    luminaire: 'generic-strip-cabinet',
    position: [1, -0.2, 1.59],
    path: [
      [-0.4, 0],
      [0.4, 0],
    ],
  });
  expect(beside.luminaire).toBe('generic-globe-small');
});

test('walls beyond a 2 cm slab leave no stripe in the reflected light of a floor or a ceiling', () => {
  const partedRooms = (divided) => {
    const storeys = ['Ground', 'Loft'].map(
      (id, i) => level(id, 252 * i, { floorThickness: 2 }) + sweetRoom(id, 600, 400, { level: id }),
    );
    const { plan } = importedHome(storeys.join('') + wall(310, 100, 310, 300, { level: divided }));
    const { surfaces, wallFaces } = buildGeometry(plan);
    const inner = wallFaces.filter(({ from }) => Math.abs(from[0] - 3.1) < 0.06);
    const sides = surfaces
      .filter(({ role }) => role === 'floor' || role === 'ceiling')
      .map((surface) => ({ surface, back: false }));
    return layOut(sides, 0.04)
      .grids.filter((grid) => new Partitions(grid, 4, inner).crossedCells().length)
      .map(({ surface }) => plan.rooms.find(({ id }) => id === surface.roomId)?.name);
  };
  expect(partedRooms('Ground')).toEqual(['Ground', 'Ground']);
  expect(partedRooms('Loft')).toEqual(['Loft', 'Loft']);
});
