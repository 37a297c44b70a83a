import { describe, expect, it } from 'vitest';
import { matchesByCorners, touchableCorners } from '../../../src/geometry/alignment/by-corners.ts';
import { matchesByWalls } from '../../../src/geometry/alignment/by-walls.ts';
import { differencesOf, ontoRealSurface } from '../../../src/geometry/alignment/differences.ts';
import { toPlan } from '../../../src/geometry/alignment/fit.ts';
import { realInPlan, realRoomOf } from '../../../src/geometry/alignment/real-room.ts';
import { importHeadsetScan } from '../../../src/import/headset/scan.ts';
import { anticlockwise, interiorPoint } from '../../../src/plan/polygon.ts';
import { storeyView, storeyViews } from '../../../src/plan/storey-view.ts';
import { distance3 } from '../../../src/plan/vector.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { house } from '../../support/attic-house.ts';
import { planOf, rectangle, walledRoom } from '../../support/plans.ts';
import {
  CAPTURES,
  moved,
  movedCapture,
  planesOfRoom,
  planFromCapture,
  readCapture,
  sensedIn,
} from '../../support/room-captures.ts';

const MOVE = { turnDeg: 131, shift: [2.3, -0.7, 0.04] };
const ELL = [
  [0, 0],
  [5, 0],
  [5, 2],
  [3, 2],
  [3, 4],
  [0, 4],
];
const roomPlan = (outline, parts = {}) => planOf({ ...walledRoom(outline), ...parts });

/** The real room is `outline`, and the headset reports it after `MOVE`. */
function lineUp(plan, outline, { at = [1, 1], ...options } = {}) {
  const eye = moved(MOVE, [...at, 1.6]);
  const real = realRoomOf(planesOfRoom(outline, { move: MOVE, ...options }), eye);
  return { real, eye, matches: matchesByWalls(storeyViews(plan), real, eye) };
}

const errorAt = ({ fit }, point) => distance3(toPlan(fit, moved(MOVE, point)), point);
const isTrue = (match) => errorAt(match, [0, 0, 0]) + errorAt(match, [4, 3, 2.5]) < 1e-4;

function differences(plan, { real, eye, matches }) {
  const { fit } = matches.toSorted((a, b) => errorAt(a, [0, 0, 0]) - errorAt(b, [0, 0, 0]))[0];
  const inPlan = realInPlan(real, fit);
  return { inPlan, ...differencesOf(storeyView(plan, undefined), inPlan, toPlan(fit, eye)) };
}

describe('lining up by the walls', () => {
  it.each([true, false])('finds the one way of an L, with normals outward %s', (outward) => {
    expect(lineUp(roomPlan(ELL), ELL, { outward }).matches.map(isTrue)).toEqual([true]);
  });

  it.each([
    ['a rectangle', rectangle(4, 3), 2],
    ['a square', rectangle(3, 3), 4],
    ['a square that is 4 cm out', rectangle(3, 3.04), 4],
  ])('gives every way of %s', (_, outline, ways) => {
    const { matches } = lineUp(roomPlan(outline), outline);
    expect(matches).toHaveLength(ways);
    expect(matches.filter(isTrue)).toHaveLength(1);
  });

  it('tells the ways of a rectangle apart by its door, but not by two that lie opposite', () => {
    const door = (id, wall) => ({ id, wall, kind: 'door', offset: 0.55, width: 0.9, sill: 0, height: 2 });
    const doors = [door('a', 'room-w1'), door('b', 'room-w3')];
    const real = [
      ['door', [0.5, 0], [1.4, 0], 0, 2],
      ['door', [3.5, 3], [2.6, 3], 0, 2],
    ];
    const withDoors = (count) =>
      lineUp(roomPlan(rectangle(4, 3), { openings: doors.slice(0, count) }), rectangle(4, 3), {
        openings: real.slice(0, count),
      });
    expect(withDoors(1).matches.map(isTrue)).toEqual([true]);
    expect(withDoors(2).matches).toHaveLength(2);
  });

  it('offers both of two storeys that are alike, each at its own height', () => {
    const { matches, eye } = lineUp(house(), rectangle(6, 5));
    const heights = matches.map(({ fit, storeyId }) => `${storeyId} ${toPlan(fit, eye)[2].toFixed(3)}`);
    expect(heights).toEqual(['ground 1.600', 'ground 1.600', 'attic 4.400', 'attic 4.400']);
  });

  it('finds no way for another room, nor for two walls that face each other', () => {
    expect(lineUp(roomPlan(rectangle(4, 3)), rectangle(6.5, 5)).matches).toEqual([]);
    const planes = planesOfRoom(rectangle(4, 3)).filter((_, i) => i % 2 === 0);
    expect(
      matchesByWalls(storeyViews(roomPlan(rectangle(4, 3))), realRoomOf(planes, [1, 1, 1.6]), [1, 1, 1.6]),
    ).toEqual([]);
  });

  it('shares out a wrong width, and reports it with a wrong height', () => {
    const plan = roomPlan(rectangle(4, 3));
    const { walls, ceilingM, inPlan } = differences(plan, lineUp(plan, rectangle(4.08, 3), { height: 2.44 }));
    walls.forEach(({ worst }, i) => expect(worst.gapM).toBeCloseTo(i % 2 ? 0.04 : 0, 3));
    expect(ceilingM).toBeCloseTo(-0.06, 6);
    expect(distance3(ontoRealSurface(inPlan, [2, 1, 2.5], [0, 0, -1]), [2, 1, 2.44])).toBeLessThan(1e-3);
    expect(distance3(ontoRealSurface(inPlan, [4, 1, 1.1], [-1, 0, 0]), [4.04, 1, 1.1])).toBeLessThan(1e-3);
  });

  it('is hardly drawn by a chimney breast that the plan lacks, and reports it', () => {
    const plan = roomPlan(rectangle(4, 3));
    const breast = [
      [0, 0],
      [4, 0],
      [4, 3],
      [2.6, 3],
      [2.6, 2.8],
      [1.4, 2.8],
      [1.4, 3],
      [0, 3],
    ];
    const lined = lineUp(plan, breast);
    expect(Math.min(...lined.matches.map((match) => errorAt(match, [2, 1.5, 0])))).toBeLessThan(0.01);
    const { walls } = differences(plan, lined);
    expect(walls[4].worst.gapM).toBeCloseTo(-0.2, 1);
    expect([walls[3].worst, walls[5].worst]).toEqual([undefined, undefined]);
  });

  it('finds each room of the sample flat among the others', () => {
    const plan = sampleFlat();
    for (const { outline, name } of plan.rooms) {
      const { matches } = lineUp(plan, anticlockwise(outline), { at: interiorPoint(outline) });
      expect(
        matches.some((match) => errorAt(match, [...outline[0], 0]) < 0.01),
        name,
      ).toBe(true);
    }
  });

  it.each(CAPTURES)('lays the plan of %s on its capture, moved and turned, within 1 cm', (name) => {
    const capture = readCapture(name);
    const { plan } = importHeadsetScan(sensedIn(capture));
    const { planes, eye } = sensedIn(movedCapture(capture, MOVE), moved(MOVE, [0, 0, 1.6]));
    const matches = matchesByWalls(storeyViews(plan), realRoomOf(planes, eye), eye);
    expect(matches).toHaveLength(1);
    for (const point of [
      [1, 1, 2.4],
      [-1, -1, 0],
    ])
      expect(
        distance3(toPlan(matches[0].fit, moved(MOVE, point)), moved(planFromCapture(capture), point)),
      ).toBeLessThan(0.01);
  });
});

describe('lining up by two corners', () => {
  function touch(plan, ...corners) {
    const view = storeyView(plan, undefined);
    return matchesByCorners(
      view,
      view.rooms[0],
      corners.map((corner) => moved(MOVE, [...corner, 0])),
      moved(MOVE, [1, 1, 1.6]),
    );
  }

  it('finds the one wall of that length, in either order', () => {
    expect(touch(roomPlan(ELL), [0, 0], [0, 4]).map(isTrue)).toEqual([true]);
    expect(touch(roomPlan(ELL), [0, 4], [0, 0]).map(isTrue)).toEqual([true]);
  });

  it.each([
    ['a side of a rectangle', rectangle(4, 3), [4, 0], 2],
    ['a diagonal of a rectangle', rectangle(4, 3), [4, 3], 4],
    ['a side of a square', rectangle(3, 3), [3, 0], 4],
  ])('gives every way for %s', (_, outline, second, ways) => {
    const matches = touch(roomPlan(outline), [0, 0], second);
    expect(matches).toHaveLength(ways);
    expect(matches.filter(isTrue)).toHaveLength(1);
  });

  it('shares a difference in length between the two, and refuses one of another room', () => {
    const [match] = touch(roomPlan(ELL), [0, 0], [0, 4.06]);
    expect(match.plannedM).toBe(4);
    expect(errorAt(match, [0, 0, 0])).toBeCloseTo(0.03, 6);
    expect(touch(roomPlan(rectangle(4, 3)), [0, 0], [3.5, 0])).toEqual([]);
  });

  it('offers no corner where a room gives way to the next in the open', () => {
    const { walls, rooms } = walledRoom(rectangle(6, 3));
    const halves = [0, 3].map((x) => ({ ...rooms[0], id: `half-${x}`, outline: rectangle(3, 3, x) }));
    const view = storeyView(planOf({ walls, rooms: halves }), undefined);
    expect(touchableCorners(view, view.rooms[0])).toEqual([
      [0, 0],
      [0, 3],
    ]);
  });
});
