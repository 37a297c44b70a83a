import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import { allFindings } from '../../../src/advice/checks/site-checks.ts';
import { isInUse, keepAlternative } from '../../../src/advice/edits/alternatives.ts';
import { gangsOf, plateText } from '../../../src/advice/gangs.ts';
import { wiringPoints } from '../../../src/advice/wiring-points.ts';
import { moveRecords } from '../../../src/geometry/edits/arrange.ts';
import { divideRoom } from '../../../src/geometry/edits/dividing.ts';
import { copyStorey } from '../../../src/geometry/edits/storeys.ts';
import { resizedTrack } from '../../../src/geometry/edits/tracks.ts';
import { joistOutlines } from '../../../src/geometry/joists.ts';
import { pathCorners } from '../../../src/geometry/light-sources.ts';
import { headsOf, trackLength } from '../../../src/geometry/tracks.ts';
import { addCatalogueLuminaire } from '../../../src/photometry/catalogue/catalogue.ts';
import { updateRecord } from '../../../src/plan/edits/records.ts';
import { findRecord } from '../../../src/plan/lookup.ts';
import { checkPlan } from '../../../src/plan/parse.ts';
import { polygonBounds } from '../../../src/plan/polygon.ts';
import { storeyView } from '../../../src/plan/storey-view.ts';
import { editor, plan } from '../../../src/workspace/document.ts';
import { notices } from '../../../src/workspace/notices.ts';
import { select, selection } from '../../../src/workspace/selection.ts';
import { activeStorey, editStorey, showStorey } from '../../../src/workspace/storey.ts';
import { pressSwitch, switchAlongRay } from '../../../src/workspace/switches.ts';
import { pointerAlong } from '../../../src/workspace/tools/picking.ts';
import { startPlacing } from '../../../src/workspace/tools/place-tool.ts';
import { grabToMove } from '../../../src/workspace/tools/select-tool.ts';
import { startMarkingJoists, startMarkingOutlet } from '../../../src/workspace/tools/site-tools.ts';
import { startDrawingStrip } from '../../../src/workspace/tools/strip-tool.ts';
import { activeTool } from '../../../src/workspace/tools/tool.ts';
import { startDrawingTrack } from '../../../src/workspace/tools/track-tool.ts';
import { viewMode } from '../../../src/workspace/view/view.ts';
import {
  copySelection,
  deleteSelection,
  duplicate,
  nudgeSelection,
  paste,
  turnSelection,
} from '../../../src/workspace/commands.ts';
import { lKitchen, litLKitchen } from '../../support/l-kitchen.ts';
import { rectangle, smallPlan, walledRoom } from '../../support/plans.ts';

const above = (x, y, keys = {}) => pointerAlong({ origin: [x, y, 20], direction: [0, 0, -1] }, keys);
const near = (values) => values.map((value) => (Array.isArray(value) ? near(value) : expect.closeTo(value, 3)));
const product = (key) => (draft) => addCatalogueLuminaire(draft, key);
const fixture = (id) => findRecord(plan.get(), 'fixtures', id);
const heads = (track = plan.get().tracks[0]) => headsOf(plan.get(), track).map(({ position }) => position);
const told = () =>
  notices
    .get()
    .map(({ text }) => text)
    .join(' ');
const states = () => wiringPoints(activeStorey.get()).flatMap(({ state, outlet }) => (outlet ? state : []));
const change = (list, id, fields) => editStorey('Change', (draft) => updateRecord(draft, list, id, fields));
/** Of where things are, not of how they are switched. */
const problems = () =>
  allFindings(checkPlan(plan.get(), 'edited'))
    .filter(({ severity }) => severity === 'problem')
    .map(({ text }) => text);

function open(opened) {
  editor.open(opened);
  viewMode.set('plan');
  notices.set([]);
}

function draw(...points) {
  for (const [x, y] of points) activeTool.get().click(above(x, y, { alt: true }));
  activeTool.get()?.finish();
}

function drag([x, y], [toX, toY]) {
  const gesture = grabToMove(above(x, y));
  gesture.move(above(toX, toY));
  gesture.end();
}

/** Under a roof that rises northwards at 30° from 1.5 m, to a flat ceiling of 2.5 m from y = 1.73. */
const attic = (parts = {}) =>
  smallPlan({
    fixtures: [],
    rooms: [
      { ...walledRoom(rectangle(4, 3)).rooms[0], slopes: [{ from: [0, 0], to: [4, 0], height: 1.5, pitch: 30 }] },
    ],
    ...parts,
  });
const roofAt = (y) => 1.5 + y * Math.tan(Math.PI / 6);

describe('an outlet', () => {
  beforeEach(() => open(lKitchen()));

  it('draws a light that is put near it, and is blanked again when that is dragged away', () => {
    startPlacing(product('pendant-dome'));
    activeTool.get().click(above(3.3, 1.45));
    expect(plan.get().fixtures).toMatchObject([{ position: near([3.2, 1.4, 1.65]), outlet: 'over-table' }]);
    drag([3.2, 1.4], [3.7, 1.4]);
    expect(states()).toEqual(['blanked', 'blanked', 'blanked']);
    drag([3.7, 1.4], [2.45, 2.05]);
    expect(states()).toEqual(['blanked', 'kept', 'blanked']);
    editor.undo();
    editor.undo();
    expect(states()).toEqual(['kept', 'blanked', 'blanked']);
  });

  it('on a wall gives a wall light its height', () => {
    change('outlets', 'on-wall', { position: [4.8, 1.4, 2.1] });
    startPlacing(product('wall-opal'));
    activeTool.get().click(above(4.6, 1.5));
    expect(plan.get().fixtures[0]).toMatchObject({ position: [expect.closeTo(4.7, 0), 1.4, 2.1], outlet: 'on-wall' });
  });

  it('is marked behind a light by pointing at it, and on a slope', () => {
    open(attic({ fixtures: [{ id: 'f1', luminaire: 'l1', position: [2, 1, roofAt(1)] }] }));
    startMarkingOutlet('ceiling');
    activeTool.get().click(above(2.03, 1.02));
    expect(plan.get().outlets[0].position).toEqual(near([2, 1, roofAt(1)]));
    expect(states()).toEqual(['kept']);
    nudgeSelection([0, 0.5]);
    expect([plan.get().outlets[0].position, fixture('f1').position]).toEqual(
      near(Array(2).fill([2, 1.5, roofAt(1.5)])),
    );
  });

  it('follows its wall and its ceiling, with its light, in a design that is kept aside too', () => {
    open(litLKitchen());
    editor.edit('Keep', (draft) => keepAlternative(draft));
    editStorey('Move', (draft) => moveRecords(draft, [{ list: 'walls', id: 'kitchen-w2' }], [0.4, 0]));
    change('rooms', 'kitchen', { height: 2.8 });
    change('outlets', 'over-table', { position: [3, 1.3, 2.8] });
    expect(plan.get().outlets.map(({ position }) => position)).toEqual(
      near([
        [3, 1.3, 2.8],
        [2.4, 2.1, 2.8],
        [5.2, 1.4, 1.8],
      ]),
    );
    expect([fixture('pendant').position, fixture('sconce').position]).toEqual(
      near([
        [3, 1.3, 1.6],
        [5.12, 1.4, 1.8],
      ]),
    );
    expect([plan.get().tracks[0].to, heads()[0]]).toEqual(
      near([
        [1.2, 2.9, 2.8],
        [1.2, 1.2, 2.64],
      ]),
    );
    expect(isInUse(plan.get(), plan.get().alternatives[0])).toBe(true);
    expect(problems()).toEqual([]);
  });

  it('does not feed a copy of its light, and leaves the light when it is deleted', () => {
    open(litLKitchen());
    duplicate([{ list: 'fixtures', id: 'pendant' }]);
    expect(plan.get().fixtures.filter(({ outlet }) => outlet === 'over-table')).toHaveLength(1);
    select({ list: 'outlets', id: 'over-table' });
    deleteSelection();
    expect(fixture('pendant')).not.toHaveProperty('outlet');
  });
});

describe('a track', () => {
  beforeEach(() => open(litLKitchen()));

  it('is drawn from an outlet, with evenly spaced heads on one circuit', () => {
    open(lKitchen());
    startDrawingTrack();
    draw([2.45, 2.15], [4.45, 2.15]);
    expect(plan.get().tracks).toMatchObject([
      { from: near([2.4, 2.1, 2.6]), to: near([4.4, 2.1, 2.6]), outlet: 'mid-room' },
    ]);
    expect(heads()).toEqual(near([1, 3, 5].map((sixths) => [2.4 + sixths / 3, 2.1, 2.44])));
    expect(plan.get().circuits).toHaveLength(1);
    editor.undo();
    expect(plan.get()).toEqual(lKitchen());
  });

  it('climbs a slope, but is refused across its kink', () => {
    open(attic());
    startDrawingTrack();
    draw([2, 0.5], [2, 2.5]);
    expect([plan.get().tracks, told()]).toEqual([[], expect.stringContaining('kink')]);
    activeTool.get().stepBack();
    draw([2, 1.5]);
    expect(trackLength(plan.get().tracks[0])).toBeCloseTo(1 / Math.cos(Math.PI / 6));
    expect(heads()).toEqual(near([0.75, 1.25].map((y) => [2, y, roofAt(y) - 0.16])));
    select({ list: 'fixtures', id: plan.get().fixtures[0].id });
    nudgeSelection([0.05, 0.1]);
    expect(heads()[0]).toEqual(near([2, 0.85, roofAt(0.85) - 0.16]));
  });

  it('lets a head slide along it as far as its end, and off only when it is pulled well aside', () => {
    drag([1.2, 2.6], [1.4, 3.05]);
    expect(fixture('head3')).toMatchObject({ position: near([1.2, 2.8, 2.44]), track: 'track' });
    drag([1.2, 2.8], [1.8, 2.8]);
    expect(heads()).toHaveLength(2);
    drag([1.8, 2.8], [1.28, 2.3]);
    expect(heads()[2]).toEqual(near([1.2, 2.3, 2.44]));
  });

  it('takes its heads along when it is dragged, turned and shortened', () => {
    drag([1.2, 1.55], [1.8, 1.55]);
    expect(heads()).toEqual(near([1.2, 1.9, 2.6].map((y) => [1.8, y, 2.44])));
    turnSelection(90);
    expect(heads()).toEqual(near([2.5, 1.8, 1.1].map((x) => [x, 1.9, 2.44])));
    expect(fixture('head1').rotation).toBe(270);
    change('tracks', 'track', resizedTrack(plan.get().tracks[0], 1.5));
    expect(heads()).toEqual(near([2.5, 1.8, 1.4].map((x) => [x, 1.9, 2.44])));
  });

  it('is copied and deleted with its heads, and a copied head goes where there is room', () => {
    duplicate([{ list: 'tracks', id: 'track' }]);
    expect(heads(plan.get().tracks[1])).toEqual(near([1.2, 1.9, 2.6].map((y) => [0.7, y, 2.44])));
    expect(selection.get()).toMatchObject([{ list: 'tracks' }]);
    deleteSelection();
    expect(plan.get().fixtures).toEqual(litLKitchen().fixtures);
    duplicate([{ list: 'fixtures', id: 'head3' }]);
    expect(heads().map(([, y]) => y)).toEqual(near([1.2, 1.55, 1.9, 2.6]));
  });

  it('is pasted onto the ceiling of another storey, and a copied storey has wiring of its own', () => {
    const id = editor.edit('Copy', (draft) => copyStorey(draft, 'ground'));
    const upper = storeyView(plan.get(), id);
    expect(wiringPoints(upper).map(({ state }) => state)).toEqual(
      wiringPoints(activeStorey.get()).map(({ state }) => state),
    );
    expect(plateText(gangsOf(upper, upper.switches[0]))).toBe('4-gang plate: 3 dimmers, 1 two-way switch');
    select({ list: 'tracks', id: 'track' });
    copySelection();
    showStorey(id);
    select({ list: 'tracks', id: upper.tracks[0].id });
    deleteSelection();
    change('rooms', upper.rooms[0].id, { height: 2.9 });
    paste();
    const [track] = activeStorey.get().tracks;
    expect([track.from, heads(track)[0]]).toEqual(
      near([
        [1.2, 0.9, 2.9],
        [1.2, 1.2, 2.74],
      ]),
    );
  });

  it('that a linked device deletes meanwhile leaves a valid plan', () => {
    editor.receive([
      { kind: 'remove', list: 'tracks', id: 'track' },
      { kind: 'remove', list: 'outlets', id: 'on-wall' },
    ]);
    expect(problems()).toEqual([]);
  });
});

describe('a strip', () => {
  const runs = () => plan.get().fixtures.map((strip) => [strip.position[2], ...pathCorners(strip).flat()]);
  beforeEach(() => open(lKitchen()));

  it('that is drawn round the counter breaks at the corner and the window, and says so', () => {
    startDrawingStrip(product('strip-cabinet'));
    draw([0.25, 1.4], [0.25, 3.95], [4.2, 3.95]);
    expect(runs()).toEqual(
      near([
        [1.44, 0.25, 3.95, 1.68, 3.95],
        [1.44, 3.12, 3.95, 4.18, 3.95],
        [1.44, 0.25, 1.42, 0.25, 3.83],
      ]),
    );
    expect(told()).toMatch(/3 strips.*1\.50 m of it has no cabinet/);
    expect(problems()).toEqual([]);
    editor.undo();
    expect(runs()).toEqual([]);
  });

  it('that is clicked onto one cabinet runs under its neighbours too, and stretches with them', () => {
    startPlacing(product('strip-cabinet'));
    activeTool.get().click(above(1.5, 3.95));
    expect(runs()).toEqual(near([[1.44, 0.02, 3.95, 1.68, 3.95]]));
    change('furniture', 'left-cabinet', { position: [1.2, 4.025, 1.45], size: [0.6, 0.35, 0.72] });
    expect(runs()).toEqual(near([[1.44, 0.02, 3.95, 1.48, 3.95]]));
  });

  it('never goes to the ceiling unannounced', () => {
    startPlacing(product('strip-cabinet'));
    activeTool.get().click(above(2.4, 3.9));
    expect(told()).toContain('on the ceiling');
    open(lKitchen());
    startDrawingStrip(product('strip-cabinet'));
    draw([2, 1], [3, 1], [3, 2]);
    expect([runs(), told()]).toEqual([near([[2.59, 2, 1, 3, 1, 3, 2]]), expect.stringContaining('on the ceiling')]);
  });

  it('that is finished after one click takes that run of cabinets or that wall, or says why not', () => {
    startDrawingStrip(product('strip-cabinet'));
    draw([2.4, 2]);
    expect([runs(), told()]).toEqual([[], expect.stringContaining('Nothing there can hold it')]);
    startDrawingStrip(product('strip-cabinet'));
    draw([3.6, 3.8]);
    startDrawingStrip(product('strip-cove'));
    draw([2.4, 0.3]);
    expect(runs()).toEqual(
      near([
        [1.44, 3.12, 3.93, 4.18, 3.93],
        [2.37, 0.05, 0.075, 4.75, 0.075],
      ]),
    );
  });

  it('rolls with a slope that it runs along, and is refused up it', () => {
    open(attic());
    startDrawingStrip(product('strip-accent'));
    draw([1, 0.5], [1, 1.5]);
    expect([runs(), told()]).toEqual([[], expect.stringContaining('level')]);
    startDrawingStrip(product('strip-accent'));
    draw([1, 1], [3, 1]);
    expect(plan.get().fixtures[0].tilt).toBeCloseTo(30);
  });

  it('for a cove gets a ledge on the nearest wall, and faces up from it', () => {
    startPlacing(product('strip-cove'));
    activeTool.get().click(above(2.4, 0.8));
    expect(plan.get().droppedCeilings).toMatchObject([
      { outline: near(rectangle(4.8, 0.15)), height: 2.31, thickness: 0.04 },
    ]);
    expect([runs(), plan.get().fixtures[0].tilt]).toEqual([near([[2.37, 0.05, 0.075, 4.75, 0.075]]), 180]);
    expect([told(), problems()]).toEqual([expect.stringContaining('ledge'), []]);
  });

  it('for a cove stops short of stairs along its wall', () => {
    open(smallPlan({ stairs: [{ id: 'up', from: [2, 0.4], to: [4, 0.4], width: 0.8, steps: 10, height: 2.5 }] }));
    startPlacing(product('strip-cove'));
    activeTool.get().click(above(1, 0.2));
    // The second tread, from x = 2.2, is 0.5 m up, so that someone on it would have the ledge at eye level.
    expect(polygonBounds(plan.get().droppedCeilings[0].outline).max[0]).toBeCloseTo(2.2, 1);
  });

  it('for a cove takes the ledge or the cabinets that are there', () => {
    open(litLKitchen({ fixtures: [] }));
    startPlacing(product('strip-cove'));
    activeTool.get().click(above(2.4, 0.5, { shift: true }));
    activeTool.get().click(above(0.5, 2.5));
    expect(runs().map(([z]) => z)).toEqual(near([2.37, 2.19]));
    expect(plan.get().droppedCeilings).toHaveLength(1);
  });

  it('for a cove that is drawn round a corner gets ledges that butt, and none on a knee wall', () => {
    startDrawingStrip(product('strip-cove'));
    draw([2, 0.1], [4.8, 0.1], [4.8, 2]);
    expect(plan.get().droppedCeilings.map(({ outline }) => Object.values(polygonBounds(outline)))).toEqual(
      [
        [
          [2, 0],
          [4.8, 0.15],
        ],
        [
          [4.65, 0.15],
          [4.8, 2],
        ],
      ].map((box) => box.map((corner) => corner.map((part) => expect.closeTo(part, 1.9)))),
    );
    expect(problems()).toEqual([]);
    open(attic());
    startPlacing(product('strip-cove'));
    activeTool.get().click(above(2, 0.3));
    expect([runs(), told()]).toEqual([[], expect.stringContaining('high and free enough')]);
  });
});

describe('joists', () => {
  const middles = () =>
    plan
      .get()
      .rooms.flatMap(joistOutlines)
      .map((outline) => polygonBounds(outline))
      .map(({ min, max }) => (min[0] + max[0]) / 2)
      .sort((a, b) => a - b);

  it('are marked by drawing one', () => {
    open(smallPlan());
    startMarkingJoists();
    draw([1.3, 2], [1.3, 1]);
    expect(plan.get().rooms[0].joists).toEqual({
      direction: 90,
      width: 0.047,
      spacing: 0.4,
      offset: 0.1,
      assumed: true,
    });
  });

  it('stay where they are when their room is divided', () => {
    open(lKitchen());
    const before = middles();
    editStorey('Divide', (draft) =>
      divideRoom(draft, [
        [1.7, 0],
        [1.7, 4.2],
      ]),
    );
    expect([plan.get().rooms.length, middles()]).toEqual([2, near(before)]);
  });
});

it('presses the gang that is pointed at from near by, and the whole plate from afar', () => {
  open(litLKitchen());
  const press = (x, y) => {
    const { control, gang } = switchAlongRay({ origin: [x, y, 1.1], direction: [0, -1, 0] });
    pressSwitch(control.id, gang);
    return plan.get().circuits.map(({ level }) => level);
  };
  // Someone who faces the south wall has the east on their left.
  expect(press(1.3 + 0.018, 0.6)).toEqual([1, 0.5, 1, 1, 1]);
  expect(press(1.3 + 0.054, 0.6)).toEqual([0, 0.5, 1, 1, 1]);
  expect(press(1.3, 3)).toEqual([0, 0, 0, 1, 0]);
});

it('keeps heads on their tracks and lights on their outlets through any run of edits, and undoes them all', () => {
  const metres = fc.integer({ min: -6, max: 6 }).map((tenths) => tenths / 10);
  const step = fc.tuple(
    fc.constantFrom('nudge', 'turn', 'copy', 'delete', 'ceiling', 'wall'),
    fc.nat(30),
    metres,
    metres,
  );
  const start = litLKitchen();
  const property = fc.property(fc.array(step, { minLength: 3, maxLength: 8 }), (steps) => {
    open(start);
    for (const [kind, index, x, y] of steps) {
      const home = plan.get();
      const refs = ['tracks', 'outlets', 'fixtures'].flatMap((list) =>
        home[list].filter(({ path }) => !path).map(({ id }) => ({ list, id })),
      );
      select(refs[index % refs.length]);
      if (kind === 'nudge') nudgeSelection([x, y]);
      if (kind === 'turn') turnSelection(100 * x);
      if (kind === 'copy') duplicate();
      if (kind === 'delete') deleteSelection();
      if (kind === 'ceiling') change('rooms', 'kitchen', { height: 3.2 + x });
      if (kind === 'wall')
        editStorey('Move', (draft) => moveRecords(draft, [{ list: 'walls', id: 'kitchen-w2' }], [Math.abs(x), 0]));
      const now = checkPlan(plan.get(), 'edited');
      expect(
        allFindings(now)
          .filter((found) => found.kind.startsWith('off-'))
          .map(({ text }) => text),
      ).toEqual([]);
    }
    while (editor.history.get().undo) editor.undo();
    expect(plan.get()).toEqual(start);
  });
  fc.assert(property, { seed: 15, numRuns: Number(process.env.LUXWALK_SEEDS ?? 25) });
});
