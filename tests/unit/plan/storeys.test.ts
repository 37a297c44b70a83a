import { describe, expect, it } from 'vitest';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { lightSources } from '../../../src/geometry/light-sources.ts';
import { edited } from '../../../src/plan/editor.ts';
import { addFixture } from '../../../src/plan/edits/fixtures.ts';
import { removeRecords } from '../../../src/plan/edits/remove.ts';
import { mendPlan } from '../../../src/plan/mend.ts';
import { parsePlan, serializePlan } from '../../../src/plan/parse.ts';
import { onStorey, storeyView, storeyViews, wholePlan } from '../../../src/plan/storey-view.ts';
import { randomHouse, twoStoreys } from '../../support/houses.ts';
import { rectangle, smallPlan, walledRoom } from '../../support/plans.ts';

const lamp = { luminaire: 'globe', position: [1, 1, 2] };

describe('a storey view', () => {
  const plan = twoStoreys({
    openings: [{ id: 'o', wall: 'up-w1', kind: 'window', offset: 1, width: 1, height: 1 }],
    markers: [{ id: 'unnamed', position: [1, 1, 1] }],
  });

  it('holds its own records, the openings of its walls, and for the first storey those that name none', () => {
    const [down, up] = storeyViews(plan);
    expect(
      [down, up].map(({ rooms, openings, markers }) => [rooms[0].id, rooms.length, openings.length, markers.length]),
    ).toEqual([
      ['down', 1, 0, 1],
      ['up', 1, 1, 0],
    ]);
    expect(wholePlan(up)).toBe(plan);
  });

  it('puts what an edit adds on its storey, with a tag that no other storey has', () => {
    const changed = edited(plan, (draft) => onStorey(draft, 'up', (view) => addFixture(view, lamp)));
    expect(changed.fixtures.map(({ storey, tag }) => [storey, tag])).toEqual([
      ['down', 'L1'],
      ['up', 'L2'],
    ]);
    expect(changed.walls).toBe(plan.walls);
    expect(storeyView(changed, 'down').fixtures).toBe(storeyView(plan, 'down').fixtures);
  });

  it('that was edited by itself goes back into its building', () => {
    const view = edited(storeyView(plan, 'up'), (draft) => {
      addFixture(draft, lamp);
      removeRecords(draft, [{ list: 'walls', id: 'up-w1' }]);
    });
    const { fixtures, walls, openings, circuits, storeys } = wholePlan(view);
    expect([fixtures.length, walls.length, openings.length, circuits.length]).toEqual([2, 7, 0, 2]);
    expect(storeys).toBe(plan.storeys);
    expect(lightSources(wholePlan(view))[1].emitters[0].position[2]).toBeCloseTo(4.8);
  });

  it('is not mistaken for a plan whose file has fields of the same names', () => {
    const odd = smallPlan({ storey: 'third', building: 'Block B' });
    expect(edited(odd, (draft) => onStorey(draft, undefined, (view) => (view.name = 'Renamed')))).toEqual({
      ...odd,
      name: 'Renamed',
    });
  });
});

describe('removing a storey', () => {
  const plan = randomHouse(1);
  const without = edited(plan, (draft) => removeRecords(draft, [{ list: 'storeys', id: 'down' }]));

  it('takes all that is on it, and leaves a plan that opens', () => {
    expect(parsePlan(serializePlan(without), 'a.json').rooms.map(({ id }) => id)).toEqual(['landing', 'attic']);
    expect([without.stairs, without.openings.map(({ id }) => id)]).toEqual([[], ['attic-way']]);
  });

  it('while another device puts a light on it brings the storey back', () => {
    const merged = { ...without, fixtures: plan.fixtures };
    expect(mendPlan(merged, plan).storeys).toEqual(plan.storeys);
    expect(mendPlan(merged).fixtures.map(({ id }) => id)).toEqual(['f2']);
  });
});

it('a plan of version 1 means the same, and keeps the fields that version 2 would read', () => {
  const { rooms, walls } = walledRoom(rectangle(4, 3));
  const mirror = { reflectance: 0.5, mirror: true };
  const old = {
    format: 'luxwalk-plan',
    version: 1,
    storeys: 3,
    site: 'Corner plot',
    rooms: [{ ...rooms[0], storey: '2nd', slopes: 'none', floor: mirror }],
    walls: walls.map((wall) => ({ ...wall, height: 0.5, kind: 'brick' })),
    openings: [{ id: 'o', wall: 'room-w1', kind: 'door', offset: 1, width: 1, height: 2, open: true }],
  };
  const plan = parsePlan(serializePlan(parsePlan(JSON.stringify(old), 'old.json')), 'saved.json');
  expect(plan).toMatchObject({
    storeys: [],
    version1: { storeys: 3, site: 'Corner plot' },
    rooms: [{ version1: { storey: '2nd', slopes: 'none' }, floor: { version1: { mirror: true } } }],
    openings: [{ version1: { open: true } }],
  });
  expect(plan.walls[0].version1).toEqual({ height: 0.5, kind: 'brick' });
  expect(buildGeometry(plan).wallFaces.map(({ height }) => height)).toEqual(Array(8).fill(2.5));
});

it('a view saved in Plan, whose eye is far above the home, opens again', () => {
  expect(smallPlan({ views: [{ id: 'v', view: 'plan', eye: [2, 1, 42], target: [2, 1, 0] }] }).views).toHaveLength(1);
});

it.each([
  [
    { markers: [{ id: 'm', storey: 'loft', position: [0, 0, 0] }] },
    /markers\[0\]\.storey \(id "m"\): the plan has no storey "loft"/,
  ],
  [
    {
      storeys: [
        { id: 'down', elevation: 0 },
        { id: 'up', elevation: 2800 },
      ],
    },
    /storeys\[1\]\.elevation.*millimetres/,
  ],
  [{ stairs: [{ id: 's', from: [1, 1], to: [1, 1], width: 1, steps: 3, height: 1 }] }, /stairs\[0\]\.to.*no length/],
  [
    {
      rooms: [
        { id: 'r', outline: rectangle(1, 1), height: 2, slopes: [{ from: [0, 0], to: [0, 0], height: 1, pitch: 30 }] },
      ],
    },
    /rooms\[0\]\.slopes\[0\].*no direction/,
  ],
])('a wrong building is refused with the place and the cause: %#', (parts, message) => {
  expect(() => twoStoreys(parts)).toThrow(message);
});
