import { describe, expect, it } from 'vitest';
import { importHeadsetScan, sensedBox } from '../../../src/import/headset/scan.ts';
import { containsPoint, polygonArea } from '../../../src/plan/polygon.ts';
import { rectangle } from '../../support/plans.ts';
import {
  CAPTURES,
  movedCapture,
  planesOfRoom,
  readCapture,
  sensedIn,
  worstWallGapM,
} from '../../support/room-captures.ts';

const scanOf = (planes, boxes = []) => importHeadsetScan({ planes, boxes, eye: [1, 1, 1.6] });
const counts = (kinds) =>
  Object.fromEntries(kinds.map((kind) => [kind, kinds.filter((other) => other === kind).length]));

describe('a real room that a headset scanned', () => {
  it.each(CAPTURES)('%s is one room with walls within 2 cm of its planes, however it lies', (name) => {
    for (const turnDeg of [0, 37, 200]) {
      const shift = [turnDeg / 100, -1, 0.1];
      const capture = movedCapture(readCapture(name), { turnDeg, shift });
      const { plan } = importHeadsetScan(sensedIn(capture, [shift[0], shift[1], 1.6]));
      expect(plan.rooms).toHaveLength(1);
      expect(plan.rooms[0].dimensionsFrom).toBe('scan');
      expect(worstWallGapM(capture, plan.rooms[0].outline)).toBeLessThan(0.02);
    }
  });

  // As the captures list them: doors, and the windows' whole width. The large office also has a door of another room.
  it.each([
    ['living_room', 3.887, [0, 4], { table: 4, sofa: 1, shelves: 1, picture: 2 }],
    ['meeting_room', 2.846, [1, 5.601], { table: 1, television: 1, picture: 1 }],
    ['music_room', 3.737, [1, 4.605], { table: 2, sofa: 2 }],
    ['office_large', 2.429, [2, 1.9], { table: 3, sofa: 1, shelves: 2, television: 3, plant: 1, picture: 4 }],
    ['office_small', 2.717, [1, 1.821], { table: 1, television: 1, plant: 1, picture: 1 }],
  ])('%s has its height, doors, windows and furniture', (name, heightM, [doors, glazedM], furniture) => {
    const { plan } = importHeadsetScan(sensedIn(readCapture(name)));
    expect(plan.rooms[0].height).toBeCloseTo(heightM, 2);
    expect(plan.openings.filter(({ kind }) => kind !== 'window').map(({ kind }) => kind)).toEqual(
      Array(doors).fill('door'),
    );
    // Windows with only a frame between them become one.
    const widthM = plan.openings.reduce((sum, { kind, width }) => sum + (kind === 'window' ? width : 0), 0);
    expect(widthM / glazedM).toBeCloseTo(1, 1);
    expect(counts(plan.furniture.map(({ kind }) => kind))).toEqual(furniture);
    for (const { position } of plan.furniture) expect(containsPoint(plan.rooms[0].outline, position)).toBe(true);
  });

  it('keeps sizes, and says what it left out', () => {
    const { plan, notes } = importHeadsetScan(sensedIn(readCapture('office_large')));
    const window = plan.openings.find(({ kind }) => kind === 'window');
    for (const [got, want] of [
      [window.width, 1.9],
      [window.height, 1.25],
      [window.sill, 0.845],
    ])
      expect(got).toBeCloseTo(want, 1);
    const sofa = plan.furniture.find(({ kind }) => kind === 'sofa');
    expect(sofa.size.map((side) => side.toFixed(1))).toEqual(['1.7', '0.8', '0.8']);
    // It stands against the east wall.
    expect(sofa.rotation).toBe(270);
    expect(notes.join(' ')).toMatch(/headset's.*tape.*3 lamps.*outside the scanned rooms/);
  });
});

describe('a scan', () => {
  it.each([true, false])('gives a partition its thickness, with normals outward %s', (outward) => {
    const { plan } = scanOf(
      [rectangle(4, 3), rectangle(2, 3, 4.16, 0)].flatMap((outline) => planesOfRoom(outline, { outward })),
    );
    expect(plan.rooms.map(({ outline }) => polygonArea(outline).toFixed(2)).sort()).toEqual(['12.00', '6.00']);
    expect(plan.walls.map(({ thickness }) => thickness)).toContain(0.16);
  });

  it.each(['window', 'invisible wall'])('ends in a passage where a whole side is a plane labelled %s', (label) => {
    const planes = planesOfRoom(rectangle(4, 3));
    planes[1].label = label;
    const { plan, doubts } = scanOf(planes);
    expect(polygonArea(plan.rooms[0].outline)).toBeCloseTo(12, 1);
    expect(plan.openings.map(({ kind }) => kind)).toEqual(['passage']);
    expect(doubts.map(({ text }) => text).join()).toContain('ends here with no wall');
  });

  it('leaves out the storeys above and below', () => {
    const storey = (z, widthM) => planesOfRoom(rectangle(widthM, 3), { move: { turnDeg: 0, shift: [0, 0, z] } });
    const { plan } = scanOf([...storey(-2.7, 5), ...storey(0, 4), ...storey(2.7, 6)]);
    expect(plan.rooms.map(({ outline }) => polygonArea(outline).toFixed(2))).toEqual(['12.00']);
  });

  it('makes a table of its top, where the headset gives no boxes', () => {
    const top = {
      label: 'table',
      normal: [0, 0, 1],
      corners: rectangle(1.2, 0.8, 1, 1).map((corner) => [...corner, 0.74]),
    };
    const [table] = scanOf([...planesOfRoom(rectangle(4, 3)), top]).plan.furniture;
    expect(table).toMatchObject({ kind: 'table', position: [1.6, 1.4, 0], size: [1.2, 0.8, 0.74] });
  });

  it('reads a box whichever of its axes is upright', () => {
    // Its own x is up, and its y runs east.
    const pose = [0, 1, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0, 2, 0, -1, 1];
    const box = sensedBox('bed', pose, [0, -1, -0.7, 0.5, 1, 0.7]);
    const [bed] = scanOf(planesOfRoom(rectangle(3.1, 3)), [box]).plan.furniture;
    expect(bed).toMatchObject({ kind: 'bed', position: [2, 1, 0], size: [1.4, 2, 0.5], rotation: 270 });
  });

  it('is refused without labelled walls, and passes over a plane that is not a number', () => {
    const planes = planesOfRoom(rectangle(4, 3));
    expect(() => scanOf(planes.map((plane) => ({ ...plane, label: '' })))).toThrow('the scan has no walls');
    const broken = { ...planes[0], corners: planes[0].corners.map(() => [NaN, 0, 0]) };
    expect(scanOf([...planes, broken]).plan.rooms).toHaveLength(1);
  });
});
