import { describe, expect, it } from 'vitest';
import { cabinetRuns, stripUnder } from '../../../src/advice/cabinet-runs.ts';
import { allFindings } from '../../../src/advice/checks/site-checks.ts';
import { gangsOf, plateState, plateText } from '../../../src/advice/gangs.ts';
import { wiringPoints } from '../../../src/advice/wiring-points.ts';
import { joistOutlines } from '../../../src/geometry/joists.ts';
import { tracksOf } from '../../../src/geometry/tracks.ts';
import { polygonBounds } from '../../../src/plan/polygon.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { lKitchen, litLKitchen } from '../../support/l-kitchen.ts';
import { rectangle, smallPlan } from '../../support/plans.ts';

const kitchen = litLKitchen();
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

it('finds nothing wrong with the kitchen', () => {
  expect(allFindings(kitchen).map(({ text }) => text)).toEqual([]);
});

it('tells kept, new and blanked points apart, with one point for a whole track', () => {
  const points = wiringPoints(storeyView(kitchen));
  const users = (state: string) =>
    points
      .filter((point) => point.state === state)
      .map(({ fixtures, tracks, outlet }) => fixtures.at(0)?.id ?? tracks.at(0)?.tag ?? outlet?.id);
  expect(users('kept')).toEqual(['pendant', 'sconce']);
  expect(users('blanked')).toEqual(['mid-room']);
  expect(users('new')).toEqual(['TR1', 'down1', 'down2', 'down3', 'left-strip', 'right-strip', 'west-strip', 'cove']);
  expect(points.find(({ tracks }) => tracks.length)?.position).toEqual([1.2, 0.9, 2.6]);
});

it('breaks the wall cabinets at the window and the corner, and faces each run into the room', () => {
  const runs = cabinetRuns(storeyView(lKitchen()));
  expect(runs.map(({ frame }) => [frame.length, ...frame.across])).toEqual(
    [
      [1.7, 0, -1],
      [1.1, 0, -1],
      [2.45, 1, 0],
    ].map(near),
  );
  const strips = kitchen.fixtures.filter(({ circuit }) => circuit === 'counter');
  expect(runs.map((run) => stripUnder(run, 0.01))).toEqual(
    strips.map(({ position, rotation, path }) => ({ position, rotation, path })),
  );
});

it('runs on under a cabinet that is a little shallower, but not under a hood', () => {
  const lengthsWith = (depth: number, z: number) => {
    const furniture = [
      { id: 'a', kind: 'wall-unit', position: [0.5, 4.025, 1.45], size: [1, 0.35, 0.7] },
      { id: 'b', kind: 'wall-unit', position: [1.3, 4.2 - depth / 2, z], size: [0.6, depth, 0.5] },
    ];
    return cabinetRuns(storeyView(lKitchen({ furniture }))).map(({ frame }) => frame.length);
  };
  expect([lengthsWith(0.31, 1.45), lengthsWith(0.5, 1.45), lengthsWith(0.35, 1.65)]).toEqual(
    [[1.6], [1, 0.6], [1, 0.6]].map(near),
  );
});

describe('joists', () => {
  const spans = (joists: object, axis: number, outline = rectangle(2, 1.5, 10, 20)) =>
    joistOutlines(
      smallPlan({ rooms: [{ id: 'r', outline, height: 2.5, joists: { width: 0.1, spacing: 0.6, ...joists } }] })
        .rooms[0],
    )
      .map(polygonBounds)
      .map(({ min, max }) => [min[axis], max[axis]]);

  it.each([90, -90])('count from the west side when they run at %d°', (direction) => {
    expect(spans({ direction, offset: 0.9 }, 0)).toEqual(
      [
        [10.25, 10.35],
        [10.85, 10.95],
        [11.45, 11.55],
      ].map(near),
    );
  });

  it.each([0, 180])('count from the south side at %d°, and are cut to the room', (direction) => {
    expect(spans({ direction, offset: 0.58 }, 1)).toEqual(
      [
        [20, 20.03],
        [20.53, 20.63],
        [21.13, 21.23],
      ].map(near),
    );
  });

  it('are refused when they are wider than their spacing', () => {
    expect(() => spans({ width: 0.6 }, 0)).toThrow(/rooms\[0\]\.joists.*less than/);
  });
});

describe('gangs', () => {
  it('are one for each circuit, and two-way where another plate works it', () => {
    expect(kitchen.switches.map((control) => plateText(gangsOf(kitchen, control)))).toEqual([
      '4-gang plate: 3 dimmers, 1 two-way switch',
      '1-gang switch',
      '1-gang two-way switch',
    ]);
  });

  it('keep an existing plate only while it has the gangs and dimmers that are asked of it', () => {
    const stateWith = (fields: object) => plateState(kitchen, { ...kitchen.switches[2], ...fields });
    expect(stateWith({})).toBe('kept');
    expect(stateWith({ circuits: [] })).toBe('blanked');
    expect(stateWith({ kind: 'dimmer' })).toBe('replaced');
    expect(stateWith({ circuits: ['table', 'cove'] })).toBe('replaced');
    expect(stateWith({ circuits: ['table', 'cove'], gangs: [{ circuits: ['table', 'cove'] }] })).toBe('kept');
    expect(stateWith({ existing: undefined })).toBe('new');
  });
});

describe('a plan of release 1', () => {
  const head = {
    id: 'spot',
    photometry: 'lambertian',
    lumens: 500,
    body: 'track',
    mounting: 'ceiling',
    standoff: 0.16,
  };
  const older = smallPlan({
    version: 1,
    tracks: 'A field of the user',
    luminaires: [head],
    circuits: ['a', 'b', 'c', 'd'].map((id) => ({ id })),
    fixtures: [
      [1.1, 1],
      [0.1, 1],
      [2.1, 1],
      [3, 2.8],
    ].map(([x, y], i) => ({ id: `f${i}`, luminaire: 'spot', position: [x, y, 2.34], track: 7 })),
    switches: [{ id: 's', kind: 'dimmer', position: [1, 0, 1.1], circuits: ['a', 'b', 'c', 'd'], gangs: 2 }],
  });

  it('has one track for the heads in a row, which stops short of the wall, and a point for the lone head', () => {
    const [run, ...others] = tracksOf(storeyView(older));
    expect([run.isImplied, run.heads.map(({ id }) => id), others]).toEqual([true, ['f1', 'f0', 'f2'], []]);
    expect([run.track.from, run.track.to]).toEqual(
      [
        [0.02, 1, 2.5],
        [2.32, 1, 2.5],
      ].map(near),
    );
    expect(wiringPoints(storeyView(older))).toHaveLength(2);
  });

  it('has a gang for each circuit of its one dimmer', () => {
    expect(plateText(gangsOf(older, older.switches[0]))).toBe('4-gang dimmer');
  });

  it('keeps the fields of its own that version 2 has a use for', () => {
    expect(older).toMatchObject({
      version1: { tracks: 'A field of the user' },
      switches: [{ version1: { gangs: 2 } }],
    });
    expect(older.fixtures[0]).toMatchObject({ version1: { track: 7 } });
  });
});
