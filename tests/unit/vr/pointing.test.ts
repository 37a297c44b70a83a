import { describe, expect, it } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { edited } from '../../../src/plan/editor.ts';
import { addMarker } from '../../../src/plan/edits/markers.ts';
import { onStorey } from '../../../src/plan/storey-view.ts';
import { along3, radians, rotate2 } from '../../../src/plan/vector.ts';
import { sheetsOf } from '../../../src/scene/panels/page.ts';
import { clearOfWalls, panelAxes, whollyInView } from '../../../src/scene/panels/placement.ts';
import { Dwell } from '../../../src/scene/xr/dwell.ts';
import { Thumbstick } from '../../../src/scene/xr/thumbstick.ts';
import { smallPlan } from '../../support/plans.ts';

const towards = (headingDeg) => [...rotate2([1, 0], headingDeg), 0];

describe('a dwell', () => {
  const fires = (dwell, target, headingAt, frames = 100) =>
    Array.from({ length: frames }, (_, i) => dwell.advance(target, towards(headingAt(i)), 0.1)).filter(Boolean).length;

  it('fires once, however long the gaze stays or wanders on the same control', () => {
    expect(fires(new Dwell(), { key: 'a' }, (i) => i % 10)).toBe(1);
  });

  it('does not fire for a glance', () => {
    const dwell = new Dwell();
    for (const key of 'abab') expect(fires(dwell, { key }, () => 0, 9)).toBe(0);
  });

  it('fires again after a look away and back', () => {
    const dwell = new Dwell();
    fires(dwell, { key: 'a' }, () => 0);
    fires(dwell, null, () => 20, 1);
    expect(fires(dwell, { key: 'a' }, () => 0)).toBe(1);
  });

  it('ignores what comes under a gaze that has not moved', () => {
    const dwell = new Dwell();
    fires(dwell, { key: 'a' }, () => 0);
    expect(fires(dwell, { key: 'b' }, () => 0.5)).toBe(0);
  });

  it('waits for the gaze to rest on a floor, and then teleports once', () => {
    const dwell = new Dwell();
    expect(fires(dwell, { key: 'floor', exact: true }, (i) => i)).toBe(0);
    expect(fires(dwell, { key: 'floor', exact: true }, (i) => 120 + (i % 2))).toBe(1);
  });
});

describe('a thumbstick', () => {
  const actions = (...moves) => {
    const stick = new Thumbstick();
    return moves.map((move) => stick.read(move));
  };

  it('aims while pushed, even rolled aside, and jumps when let go with a little drift', () => {
    expect(actions([0, 1], [0.9, 0.3], [0.1, 0.1], [0, 0])).toEqual(['aim', 'aim', 'jump', undefined]);
  });

  it('turns once for each push', () => {
    expect(actions([1, 0], [1, 0], [0, 0], [-1, 0])).toEqual(['turnRight', undefined, undefined, 'turnLeft']);
  });
});

it('a long column is paged, with every row once and in order', () => {
  const group = (heading, count) => ({
    kind: 'checkbox',
    heading,
    rows: Array.from({ length: count }, (_, i) => heading + i),
  });
  const column = [group('a', 4), group('none', 0), group('b', 15)];
  const sheets = sheetsOf(column);
  expect(sheets.map((sheet) => sheet.flatMap(({ rows }) => rows).length)).toEqual([6, 6, 6, 1]);
  expect(sheets.flat().flatMap(({ rows }) => rows)).toEqual(column.flatMap(({ rows }) => rows));
});

const MENU_SIZE = [0.9, 0.68];

it.each([
  ['mid-room', [2, 1.5, 1.6], 0],
  ['a step from a wall', [3.4, 1.5, 1.6], 0],
  ['nose to a wall', [3.8, 1.5, 1.6], 0],
  ['in a corner', [3.8, 2.8, 1.6], 45],
])('a panel shown %s lies inside the room', (_, eye, heading) => {
  const wanted = { eye, direction: towards(heading), distanceM: 0.85 };
  const { direction, distanceM } = clearOfWalls(buildGeometry(smallPlan()).surfaces, wanted, MENU_SIZE);
  expect(distanceM).toBeGreaterThan(0.15);
  for (const side of [-0.5, 0.5]) {
    const [x, y] = along3(eye, along3(direction, panelAxes(direction).right, side * MENU_SIZE[0]), distanceM);
    expect(x > 0 && x < 4 && y > 0 && y < 3).toBe(true);
  }
});

describe('the menu', () => {
  const looking = (headingDeg, pitchDeg) => [
    ...rotate2([Math.cos(radians(pitchDeg)), 0], headingDeg),
    Math.sin(radians(pitchDeg)),
  ];

  it.each([
    ['from the dock', -44, looking(0, -8)],
    ['under a ceiling light', 60, looking(0, -8)],
    ['by a hand at the hip', 0, looking(-100, -30)],
    ['by a hand behind the back', 0, looking(180, 0)],
  ])('is wholly within a view of 90° when opened %s', (_, pitchDeg, wanted) => {
    const direction = whollyInView(looking(0, pitchDeg), wanted, MENU_SIZE);
    const { right, up } = panelAxes(direction);
    for (const across of [-0.5, 0.5])
      for (const high of [-0.5, 0.5]) {
        const [x, aside, z] = along3(along3(direction, right, across * MENU_SIZE[0]), up, high * MENU_SIZE[1]);
        const [ahead, above] = rotate2([x, z], -pitchDeg);
        expect(Math.max(Math.abs(aside), Math.abs(above))).toBeLessThan(ahead);
      }
  });

  it('stays where it is wanted when that is in view', () => {
    expect(whollyInView(looking(0, 0), looking(5, -8), MENU_SIZE)).toEqual(
      looking(5, -8).map((part) => expect.closeTo(part)),
    );
  });
});

it('markers are named after their room, and no two alike', () => {
  const { markers } = edited(smallPlan(), (draft) =>
    [
      [1, 1, 0],
      [2, 1, 0],
      [9, 9, 0],
    ].map((point) => onStorey(draft, undefined, (view) => addMarker(view, point))),
  );
  expect(markers.map(({ name }) => name)).toEqual(['room marker 1', 'room marker 2', 'Marker 1']);
});
