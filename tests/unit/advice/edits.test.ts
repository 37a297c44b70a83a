import { afterEach, describe, expect, test, vi } from 'vitest';
import { uprightNormal } from '../../../src/advice/areas.ts';
import {
  isInUse,
  keepAlternative,
  planWithAlternative,
  useAlternative,
} from '../../../src/advice/edits/alternatives.ts';
import { addScene, setInScene } from '../../../src/advice/edits/scenes.ts';
import { planLoads } from '../../../src/advice/loads.ts';
import { areaOfFurniture, areaOfOutline } from '../../../src/advice/new-areas.ts';
import { placeByEntrance } from '../../../src/advice/switch-places.ts';
import { edited } from '../../../src/plan/editor.ts';
import { removeRecords } from '../../../src/plan/edits/remove.ts';
import { polygonBounds } from '../../../src/plan/polygon.ts';
import { editor, plan as openPlan, previewPlan, shownPlan } from '../../../src/workspace/document.ts';
import { activeSceneId, FADE_MS, fadeToScene } from '../../../src/workspace/scenes.ts';
import { pressSwitch, switchAlongRay } from '../../../src/workspace/switches.ts';
import { rectangle, smallPlan } from '../../support/plans.ts';
import { box, kitchen } from '../../support/task-plans.ts';

describe('marking', () => {
  const marked = (furniture, index = 0) => {
    const plan = smallPlan({ furniture });
    return areaOfFurniture(plan, plan.furniture[index]);
  };

  test('one base unit marks its whole run, but not a unit that stands apart', () => {
    const units = [0.3, 1.5, 0.9, 3].map((x) => box(`u${x}`, [x, 2.7, 0], [0.6, 0.6, 0.9], { kind: 'base-unit' }));
    const area = marked(units, 1);
    expect(area).toMatchObject({ name: 'Counter', height: 0.9, targetLux: 500 });
    expect(polygonBounds(area.outline)).toEqual({ min: [0, 2.4], max: [1.8, 3] });
  });

  test('a plain box takes its use from its name', () => {
    expect(marked([box('Table top', [2, 1, 0.71], [1, 1, 0.04])])).toMatchObject({ height: 0.75, targetLux: 150 });
  });

  test('a picture faces the room, and a mirror’s area is the face that looks into it', () => {
    const hung = (kind, name = kind) => marked([box(name, [2, 2.99, 1.1], [0.8, 0.02, 0.8], { kind })]);
    expect([uprightNormal(hung('picture'))[1], uprightNormal(hung('box', 'Poster'))[1]]).toEqual([-1, -1]);
    expect(hung('picture')).toMatchObject({ bottom: 1.1, top: 1.9 });
    expect(uprightNormal(hung('mirror'))[1]).toBe(1);
    expect(hung('mirror')).toMatchObject({ targetLux: 300, from: [1.8, 2.53] });
  });

  test('a drawn area lies on the counter under it, not on the cabinets over it', () => {
    expect(areaOfOutline(kitchen(), rectangle(1, 0.3, 1, 2.7))).toMatchObject({ height: 0.9, use: 'counter' });
  });
});

describe('switches', () => {
  const switches = [
    { id: 'west', position: [0, 1, 1.1], circuits: ['c1'] },
    { id: 'east', position: [4, 1, 1.1], rotation: 180, circuits: ['c1'] },
    { id: 'dimmer', kind: 'dimmer', position: [0, 2, 1.1], circuits: ['c1'] },
  ];
  const levelsAfter = (...ids) => {
    editor.open(smallPlan({ switches, circuits: [{ id: 'c1', level: 0.7 }] }));
    return ids.map((id) => (pressSwitch(id), openPlan.get().circuits[0].level));
  };

  test('work two-way, and come back to the level that was set', () => {
    expect(levelsAfter('west', 'east', 'east', 'west')).toEqual([0, 0.7, 0, 0.7]);
  });

  test('a dimmer steps down to off, and then comes on full', () => {
    expect(levelsAfter('dimmer', 'dimmer', 'dimmer', 'dimmer')).toEqual([0.5, 0.2, 0, 1]);
  });

  test('are found along a ray, but not from behind or through furniture', () => {
    editor.open(smallPlan({ switches, furniture: [box('Wardrobe', [0.5, 2, 0], [0.5, 0.5, 2])] }));
    const along = (x, y, way) => switchAlongRay({ origin: [x, y, 1.1], direction: [way, 0, 0] })?.control.id;
    expect([along(2, 1, -1), along(2, 1, 1), along(2, 1.3, -1), along(2, 2, -1)]).toEqual([
      'west',
      'east',
      undefined,
      undefined,
    ]);
    expect(switchAlongRay({ origin: [-1, 2, 1.1], direction: [1, 0, 0] })).toBeUndefined();
  });

  test('a new one goes on the latch side of the door, beside any that is there', () => {
    const openings = [{ id: 'd', wall: 'room-w1', kind: 'door', offset: 1.05, width: 0.8, height: 2 }];
    const place = (plan) => placeByEntrance(plan, plan.rooms[0], [2, 2]);
    const first = place(smallPlan({ openings }));
    expect(first).toEqual({ position: [1.95, 0, 1.1], rotation: 90 });
    expect(place(smallPlan({ openings, switches: [{ id: 's', ...first }] })).position).toEqual([2.05, 0, 1.1]);
  });
});

describe('scenes', () => {
  afterEach(() => void vi.useRealTimers());
  const scenes = [
    { id: 'night', circuits: [{ id: 'c1', level: 0, cct: 2000 }] },
    { id: 'day', circuits: [{ id: 'c1', level: 1 }] },
  ];
  const shown = () => shownPlan.get().circuits[0];

  // Node has no requestAnimationFrame, just as a WebXR session has none that runs.
  test('fade on timers alone, evenly to the eye, as one undoable edit', () => {
    vi.useFakeTimers();
    editor.open(smallPlan({ scenes }));
    fadeToScene('night');
    expect([shown().level, openPlan.get().circuits[0].level, activeSceneId.get()]).toEqual([1, 0, 'night']);
    vi.advanceTimersByTime(FADE_MS / 2);
    expect(shown().level).toBeCloseTo(0.25, 1);
    expect(1e6 / shown().cct).toBeCloseTo((333 + 500) / 2, -1);
    vi.advanceTimersByTime(FADE_MS);
    expect([previewPlan.get(), vi.getTimerCount()]).toEqual([null, 0]);
    editor.undo();
    expect([shown(), activeSceneId.get()]).toEqual([{ id: 'c1', name: 'Ceiling', level: 1 }, 'day']);
  });

  test('a fade that is interrupted goes on from where it was', () => {
    vi.useFakeTimers();
    editor.open(smallPlan({ scenes }));
    fadeToScene('night');
    vi.advanceTimersByTime(FADE_MS / 2);
    const { level } = shown();
    fadeToScene('day');
    expect(shown().level).toBeCloseTo(level, 6);
    vi.advanceTimersByTime(2 * FADE_MS);
    expect([shown().level, shown().cct]).toEqual([1, undefined]);
  });

  test('hold level and colour, and a change to the one on show is seen at once', () => {
    const plan = edited(smallPlan({ circuits: [{ id: 'c1', level: 0.4, cct: 2200 }] }), (draft) =>
      setInScene(draft, addScene(draft, 'Dinner'), 'c1', { level: 0.3 }),
    );
    expect([plan.scenes[0].circuits, plan.circuits[0].level]).toEqual([[{ id: 'c1', level: 0.3, cct: 2200 }], 0.3]);
  });
});

describe('alternatives', () => {
  const kept = edited(kitchen(), (draft) => keepAlternative(draft));
  const changed = edited(kept, (draft) => draft.fixtures.pop());

  test('using one keeps the present design, once', () => {
    const back = edited(changed, (draft) => useAlternative(draft, kept.alternatives[0].id));
    expect(back.fixtures).toEqual(kept.fixtures);
    expect(back.alternatives.map((other) => [other.name, other.fixtures.length, isInUse(back, other)])).toEqual([
      ['Design A', 2, true],
      ['Design B', 1, false],
    ]);
    expect(edited(back, (draft) => useAlternative(draft, back.alternatives[1].id)).alternatives).toHaveLength(2);
  });

  test('one outlives the deletion of its circuit', () => {
    const plan = edited(changed, (draft) => removeRecords(draft, [{ list: 'circuits', id: 'ceiling' }]));
    expect(planWithAlternative(plan, plan.alternatives[0])).toMatchObject({
      circuits: kept.circuits,
      fixtures: kept.fixtures,
    });
  });
});

test('load, energy and cost', () => {
  const { circuits, rooms, total, cost, withoutWatts } = planLoads(
    smallPlan({
      luminaires: [
        { id: 'down', photometry: 'lambertian', lumens: 500, watts: 10, price: 20 },
        { id: 'strip', photometry: 'lambertian', lumens: 500, watts: 8, size: [1, 0], price: 12 },
        { id: 'heirloom', photometry: 'isotropic', lumens: 500 },
      ],
      circuits: [
        { id: 'a', level: 0.5 },
        { id: 'b', hoursPerDay: 10 },
      ],
      fixtures: [
        ...[1, 2].map((x) => ({ id: `d${x}`, luminaire: 'down', circuit: 'a', position: [x, 1, 2.5] })),
        {
          id: 's',
          luminaire: 'strip',
          circuit: 'b',
          position: [1, 2, 2.5],
          path: [
            [0, 0],
            [2, 0],
            [2, 0.5],
          ],
        },
        { id: 'h', luminaire: 'heirloom', position: [3, 1, 2.3] },
      ],
      switches: [{ id: 'w', kind: 'dimmer', position: [0, 1, 1], circuits: ['a'] }],
      costs: { pricePerKwh: 0.3, dimmerPrice: 40, fittingPrice: 5 },
    }),
  );
  expect(circuits).toMatchObject([
    { watts: 20, kwhPerYear: 21.9 },
    { watts: 20, stripM: 2.5, driverWattsNeeded: 25, kwhPerYear: 73 },
  ]);
  expect([rooms[0].wattsPerM2, total.watts]).toEqual([40 / 12, 40]);
  expect(cost).toMatchObject({
    purchase: 40 + 30 + 40 + 20,
    energyPerYear: expect.closeTo(28.47),
    unpriced: ['heirloom'],
  });
  expect(withoutWatts).toEqual(['heirloom']);
});
