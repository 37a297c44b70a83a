import { describe, expect, it } from 'vitest';
import { siteChecks } from '../../../src/advice/checks/site-checks.ts';
import { buildGeometry } from '../../../src/geometry/build.ts';
import { moveRecords } from '../../../src/geometry/edits/arrange.ts';
import { copyRecords } from '../../../src/geometry/edits/copy.ts';
import { withFixedThings } from '../../../src/geometry/edits/fixed.ts';
import { lengthenWall, moveCorner, moveWalls, restyleWall } from '../../../src/geometry/edits/reshape-walls.ts';
import { aimOf, pathCorners } from '../../../src/geometry/light-sources.ts';
import { roomHeightAt } from '../../../src/plan/ceiling.ts';
import { edited } from '../../../src/plan/editor.ts';
import { updateRecord } from '../../../src/plan/edits/records.ts';
import { furnitureOutline } from '../../../src/plan/furniture-outline.ts';
import { findRecord, roomAt } from '../../../src/plan/lookup.ts';
import { polygonBounds } from '../../../src/plan/polygon.ts';
import { onStorey, storeyView } from '../../../src/plan/storey-view.ts';
import { roundToMm } from '../../../src/plan/units.ts';
import { degrees, sub3 } from '../../../src/plan/vector.ts';
import { locate } from '../../../src/report/locate.ts';
import { sampleFlat } from '../../../src/workspace/sample/sample-flat.ts';
import { ATTIC, house, light, piece } from '../../support/attic-house.ts';
import { rectangle } from '../../support/plans.ts';

const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 5)));
const after = (plan, edit, storey = undefined) => edited(plan, (draft) => onStorey(draft, storey, edit));
const changed = (plan, list, id, fields) =>
  edited(plan, (draft) => withFixedThings(draft, () => updateRecord(draft, list, id, fields)));
const get = (plan, list, id) => findRecord(plan, list, id);
const placeOf = (plan, list, id) => get(plan, list, id).position;

describe('a wall whose length is corrected by 20 cm', () => {
  const flat = sampleFlat();
  const corrections = flat.walls.flatMap(({ id }) => [
    [id, 'to', -0.2],
    [id, 'from', -0.2],
    [id, 'to', 0.2],
  ]);

  it('leaves no switch or furniture of the sample flat in a wall, and no switch’s distance below 0', () => {
    // This plant fills the gap between a wall and the bath, so a narrower bathroom has no place for it: that is a finding.
    const wedged = flat.furniture.find(
      ({ kind, position }) => kind === 'plant' && roomAt(flat.rooms, position).kind === 'bath',
    );
    for (const [id, end, byM] of corrections) {
      const plan = after(flat, (view) => lengthenWall(view, id, byM, end));
      const view = storeyView({ ...plan, furniture: [] });
      const misplaced = siteChecks(plan).filter(({ kind }) => ['buried', 'outside', 'afloat'].includes(kind));
      expect(
        misplaced.flatMap(({ refs }) => refs).filter((ref) => ref.list !== 'fixtures' && ref.id !== wedged.id),
        `${id} ${end} ${byM}`,
      ).toEqual([]);
      for (const { position } of plan.switches)
        for (const { distanceM } of locate(view, buildGeometry(view), position).measures)
          expect(distanceM).toBeGreaterThan(-0.0005);
    }
  });

  const room = house({
    switches: [
      { id: 'corner', position: [5.85, 0, 1.1], rotation: 90 },
      { id: 'pushed', position: [5.82, 5, 1.1], rotation: -90 },
    ],
    furniture: [
      piece('sofa', 'sofa', [5.5, 2.5, 0], [2, 0.9, 0.8], { rotation: -90 }),
      piece('table', 'table', [3, 2.5, 0], [1, 1, 0.75]),
    ],
  });

  it('takes along the sofa and the switch in the corner, pushes what it reaches, and leaves the rest', () => {
    const plan = after(room, (view) => lengthenWall(view, 'lower-w1', -0.2));
    expect(plan.switches.map(({ position }) => position)).toEqual(
      near([
        [3, 5, 1.1],
        [5.65, 0, 1.1],
        [5.7, 5, 1.1],
      ]),
    );
    expect(plan.furniture.map(({ position }) => position)).toEqual(
      near([
        [5.3, 2.5, 0],
        [3, 2.5, 0],
      ]),
    );
    expect(get(plan, 'furniture', 'table')).toEqual(get(room, 'furniture', 'table'));
  });

  it('moves the end that was chosen, with the stairs there and their void', () => {
    const plan = after(room, (view) => lengthenWall(view, 'lower-w1', -0.2, 'from'));
    expect(polygonBounds(plan.rooms[0].outline)).toEqual({ min: near([0.2, 0]), max: near([6, 5]) });
    expect([plan.stairs[0].from, plan.stairs[0].to]).toEqual(
      near([
        [0.65, 0.5],
        [0.65, 4],
      ]),
    );
    expect(plan.voids[0].outline).toEqual(near(rectangle(0.9, 3.5, 0.2, 0.5)));
    expect(plan.furniture).toEqual(room.furniture);
  });

  it('turns what is against a wall that turns, and keeps it off one that thickens', () => {
    expect(
      placeOf(
        after(room, (view) => restyleWall(view, 'lower-w2', { thickness: 0.3 })),
        'furniture',
        'sofa',
      ),
    ).toEqual(near([5.4, 2.5, 0]));
    // The east wall then leans along a 3-4-5 triangle, from (6.05, -0.05).
    const sofa = get(
      after(room, (view) => moveCorner(view, [6.05, 5.05], [6.05 + 3.825, 5.05])),
      'furniture',
      'sofa',
    );
    expect(sofa.rotation).toBeCloseTo(-90 - degrees(Math.atan(0.75)), 4);
    expect(-0.8 * (sofa.position[0] - 6.05) + 0.6 * (sofa.position[1] + 0.05)).toBeCloseTo(0.55, 5);
  });
});

describe('a kitchen', () => {
  const run = (id, y, z, more = {}) =>
    light('strip', [4.3, y, z], {
      id,
      path: [
        [-1.68, 0],
        [1.68, 0],
      ],
      ...more,
    });
  const kitchen = house({
    furniture: [
      piece('fridge', 'tall-unit', [2.3, 4.7, 0], [0.6, 0.6, 2.1]),
      piece('counter', 'base-unit', [4.3, 4.7, 0], [3.4, 0.6, 0.9]),
      piece('splashback', 'box', [4.3, 4.995, 0.9], [3.4, 0.01, 0.6]),
      piece('cabinets', 'wall-unit', [4.3, 4.8, 1.5], [3.4, 0.4, 0.6]),
      piece('sink', 'sink', [3.5, 4.7, 0.9], [0.5, 0.4, 0.3]),
      piece('hob', 'hob', [5.6, 4.7, 0.9], [0.6, 0.5, 0.01]),
      piece('return', 'base-unit', [5.7, 3.4, 0], [2, 0.6, 0.9], { rotation: -90 }),
    ],
    fixtures: [run('under', 4.7, 1.49), run('over', 4.8, 2.11, { tilt: 180 }), light('lamp', [5.7, 3, 1.2])],
    taskAreas: [{ id: 'worktop', outline: rectangle(3.4, 0.6, 2.6, 4.4), height: 0.9, targetLux: 500 }],
  });
  const fromWallToWall = edited(
    kitchen,
    (draft) => void draft.walls.push({ id: 'nib', from: [1.95, 4], to: [1.95, 5.05], thickness: 0.1 }),
  );
  const shiftsOf = (before, plan) =>
    Object.fromEntries(
      ['furniture', 'fixtures'].flatMap((list) =>
        plan[list].map(({ id, position }, i) => [id, sub3(position, before[list][i].position).map(roundToMm)]),
      ),
    );
  const spanOf = (points) => [polygonBounds(points).min[0], polygonBounds(points).max[0]];

  it.each([
    ['behind it', 'lower-w3', [0, -0.2]],
    ['at its end', 'lower-w2', [-0.2, 0]],
    ['at its end, outward', 'lower-w2', [0.3, 0]],
  ])('goes whole with the wall %s', (_, wall, shift) => {
    const plan = after(kitchen, (view) => moveWalls(view, [wall], shift));
    for (const [id, moved] of Object.entries(shiftsOf(kitchen, plan))) expect(moved, id).toEqual([...shift, 0]);
    expect(plan.taskAreas[0].outline).toEqual(near(rectangle(3.4, 0.6, 2.6 + shift[0], 4.4 + shift[1])));
  });

  it('from wall to wall is cut to fit, with its splashback, strips and area, but not its fridge or hob', () => {
    const plan = after(fromWallToWall, (view) => moveWalls(view, ['lower-w2'], [-0.2, 0]));
    for (const id of ['counter', 'splashback', 'cabinets'])
      expect(spanOf(furnitureOutline(get(plan, 'furniture', id))), id).toEqual(near([2.6, 5.8]));
    for (const id of ['under', 'over'])
      expect(spanOf(pathCorners(get(plan, 'fixtures', id))), id).toEqual(near([2.62, 5.78]));
    expect(spanOf(plan.taskAreas[0].outline)).toEqual(near([2.6, 5.8]));
    expect(shiftsOf(kitchen, plan)).toMatchObject({
      fridge: [0, 0, 0],
      sink: [0, 0, 0],
      hob: [-0.2, 0, 0],
      return: [-0.2, 0, 0],
    });
    expect(get(plan, 'furniture', 'hob').size).toEqual([0.6, 0.5, 0.01]);
  });

  it('takes what is on a cabinet along when that is moved, raised or turned', () => {
    const raisedUp = changed(
      changed(kitchen, 'furniture', 'cabinets', { position: [4.3, 4.8, 1.6] }),
      'furniture',
      'counter',
      { size: [3.4, 0.6, 0.95] },
    );
    expect(shiftsOf(kitchen, raisedUp)).toMatchObject({
      under: [0, 0, 0.1],
      over: [0, 0, 0.1],
      sink: [0, 0, 0.05],
      lamp: [0, 0, 0],
    });
    expect(raisedUp.taskAreas[0].height).toBe(0.95);
    expect(placeOf(changed(kitchen, 'furniture', 'return', { rotation: 0 }), 'fixtures', 'lamp')).toEqual(
      near([6.1, 3.4, 1.2]),
    );
  });

  it('moves nothing twice, nested or selected together', () => {
    const refs = [
      { list: 'furniture', id: 'return' },
      { list: 'fixtures', id: 'lamp' },
    ];
    const plan = after(kitchen, (view) =>
      withFixedThings(view, () => withFixedThings(view, () => moveRecords(view, refs, [-1, 0]))),
    );
    expect(shiftsOf(kitchen, plan)).toMatchObject({ return: [-1, 0, 0], lamp: [-1, 0, 0], counter: [0, 0, 0] });
  });

  it('is left alone by an edit that moves nothing', () => {
    const plan = changed(kitchen, 'rooms', 'lower', { name: 'Kitchen' });
    for (const list of ['furniture', 'fixtures', 'switches', 'taskAreas']) expect(plan[list]).toBe(kitchen[list]);
  });
});

describe('the building', () => {
  it('a slope follows its knee wall, and the lights in it stay in it', () => {
    const fixtures = [
      light('down', [3, 1.4, 2.4], { ...ATTIC, tilt: 45, rotation: 90 }),
      light('can', [4, 1.6, 2.4], ATTIC),
      light('sconce', [5.94, 1, 1.85], { ...ATTIC, rotation: 180 }),
    ];
    const plan = after(house({ fixtures }), (view) => moveWalls(view, ['upper-w1'], [0, 0.5]), 'attic');
    expect(roomHeightAt(plan.rooms[1], [3, 0.5])).toBeCloseTo(1, 6);
    expect(plan.fixtures.map(({ position }) => position)).toEqual(
      near([
        [3, 1.4, 1.9],
        [4, 1.6, 2.1 - 0.1 * Math.SQRT2],
        [5.94, 1, 1.4],
      ]),
    );
    expect(aimOf(plan.fixtures[1]).nadir).toEqual(near([0, Math.SQRT1_2, -Math.SQRT1_2]));
    const level = changed(plan, 'rooms', 'upper', { slopes: undefined });
    expect(level.fixtures.slice(0, 2).map(({ position, tilt }) => [position[2], tilt])).toEqual(
      near([
        [2.5, 0],
        [2.4, 0],
      ]),
    );
  });

  it('a bulkhead keeps its width and its lights, a joist its span, and a picture its area', () => {
    const home = house({
      droppedCeilings: [{ id: 'bulkhead', outline: rectangle(0.5, 5, 5.5, 0), height: 2.2, thickness: 0.05 }],
      keepOuts: [{ id: 'joist', outline: rectangle(6, 0.1, 0, 4.5) }],
      furniture: [piece('picture', 'picture', [5.985, 2, 1.2], [1, 0.03, 0.6], { rotation: -90 })],
      verticalAreas: [{ id: 'art', from: [5.968, 1.5], to: [5.968, 2.5], bottom: 1.2, top: 1.8, targetLux: 150 }],
      fixtures: [light('down', [5.7, 2, 2.2]), light('strip', [5.7, 3, 2.26], { tilt: 180, rotation: 90 })],
    });
    const plan = after(home, (view) => moveWalls(view, ['lower-w2'], [0.4, 0]));
    expect(plan.droppedCeilings[0].outline).toEqual(near(rectangle(0.5, 5, 5.9, 0)));
    expect(plan.keepOuts[0].outline).toEqual(near(rectangle(6.4, 0.1, 0, 4.5)));
    expect(plan.fixtures.map(({ position }) => position)).toEqual(
      near([
        [6.1, 2, 2.2],
        [6.1, 3, 2.26],
      ]),
    );
    expect(plan.verticalAreas[0].from).toEqual(near([6.368, 1.5]));
    expect(
      changed(home, 'droppedCeilings', 'bulkhead', { height: 2.1 }).fixtures.map(({ position }) => position[2]),
    ).toEqual(near([2.1, 2.16]));
  });

  it('a light through a void follows the ceiling of the storey above, and a pendant keeps its height', () => {
    const home = house({ fixtures: [light('down', [0.45, 3, 5.3]), light('pendant', [0.45, 2, 4.5])] });
    const heights = (plan) => plan.fixtures.map(({ position }) => position[2]);
    expect(heights(after(home, (view) => withFixedThings(view, () => (view.rooms[0].height = 2.7)), 'attic'))).toEqual(
      near([5.5, 4.5]),
    );
    expect(heights(changed(home, 'storeys', 'attic', { elevation: 3 }))).toEqual(near([5.5, 4.5]));
    expect(heights(edited(home, (draft) => withFixedThings(draft, () => draft.voids.pop())))).toEqual(near([2.5, 2.2]));
  });

  it('what is on a half wall or a tread goes with it', () => {
    const home = house({
      walls: [{ id: 'half', from: [3, 1], to: [3, 3], thickness: 0.2, height: 1.2 }],
      switches: [{ id: 'low', position: [3.1, 2, 1.1] }],
      fixtures: [light('lamp', [3, 1.5, 1.5]), light('lamp', [0.45, 1.1, 0.9], { id: 'step' })],
    });
    const lowered = changed(
      after(home, (view) => moveWalls(view, ['half'], [0.5, 0])),
      'walls',
      'half',
      { height: 0.9 },
    );
    expect([placeOf(lowered, 'fixtures', 'lamp'), placeOf(lowered, 'switches', 'low')]).toEqual(
      near([
        [3.5, 1.5, 1.2],
        [3.6, 2, 0.8],
      ]),
    );
    expect(placeOf(changed(home, 'stairs', 'stairs', { height: 1.4 }), 'fixtures', 'step')).toEqual(
      near([0.45, 1.1, 0.6]),
    );
  });

  it('the lights of a design that is kept aside follow too', () => {
    const kept = house({
      alternatives: [
        {
          id: 'kept',
          fixtures: [light('sconce', [5.94, 2, 1.8]), light('sconce', [5.94, 3, 1.8], { ...ATTIC, id: 'up' })],
        },
      ],
    });
    const { fixtures } = after(kept, (view) => moveWalls(view, ['lower-w2'], [-0.2, 0])).alternatives[0];
    expect(fixtures.map(({ position }) => position[0])).toEqual(near([5.74, 5.94]));
  });

  it('copies of a light lie in the ceiling where they land', () => {
    const home = house({ fixtures: [light('down', [3, 3, 2.5], ATTIC)] });
    const { fixtures } = after(
      home,
      (view) =>
        copyRecords(
          view,
          [{ list: 'fixtures', id: 'down' }],
          [
            [0, -1],
            [0, -2],
          ],
        ),
      'attic',
    );
    expect(fixtures.map(({ position, tilt }) => [position[2], tilt])).toEqual(
      near([
        [2.5, 0],
        [2.5, 0],
        [2, 45],
      ]),
    );
  });

  it('a light that is slid by a typed distance stays in its slope', () => {
    const [down] = changed(house({ fixtures: [light('down', [3, 3, 2.5], ATTIC)] }), 'fixtures', 'down', {
      position: [3, 1, 2.5],
    }).fixtures;
    expect([down.position, [down.tilt, down.rotation]]).toEqual(
      near([
        [3, 1, 2],
        [45, 90],
      ]),
    );
  });
});
