import fc from 'fast-check';
import { expect, it } from 'vitest';
import { copyRecords } from '../../../src/geometry/edits/copy.ts';
import { diffPlans } from '../../../src/plan/changes.ts';
import { edited, PlanEditor } from '../../../src/plan/editor.ts';
import { withFixedThings } from '../../../src/geometry/edits/fixed.ts';
import { dimCircuit, switchCircuit } from '../../../src/plan/edits/circuits.ts';
import { addFixture, aimFixture } from '../../../src/plan/edits/fixtures.ts';
import { updateRecord } from '../../../src/plan/edits/records.ts';
import { removeRecords } from '../../../src/plan/edits/remove.ts';
import { checkPlan, parsePlan, serializePlan } from '../../../src/plan/parse.ts';
import { renumberTags } from '../../../src/report/renumber.ts';
import { smallPlan } from '../../support/plans.ts';

const addLamp = (draft) => addFixture(draft, { luminaire: 'l1', position: [1, 1, 2.5] });
const removeNth = (list, n) => (draft) =>
  draft[list].length && removeRecords(draft, [{ list, id: draft[list][n % draft[list].length].id }]);

it('undoes and redoes any run of edits through the same valid plans', () => {
  const edit = fc.oneof(
    fc.constant((draft) => draft.luminaires.length && addLamp(draft)),
    fc
      .tuple(fc.constantFrom('fixtures', 'circuits', 'walls', 'luminaires'), fc.nat(9))
      .map(([list, n]) => removeNth(list, n)),
    fc.nat(10).map((n) => (draft) => dimCircuit(draft, 'c1', n / 10)),
    fc.string().map((name) => (draft) => (draft.name = name)),
  );
  const property = fc.property(fc.array(edit, { maxLength: 12 }), (edits) => {
    const editor = new PlanEditor(smallPlan());
    const states = [editor.plan.get()];
    for (const next of edits) {
      editor.edit('Edit', next);
      if (diffPlans(states.at(-1), editor.plan.get()).length) states.push(checkPlan(editor.plan.get(), 'edited'));
    }
    for (const state of states.toReversed().slice(1)) expect((editor.undo(), editor.plan.get())).toEqual(state);
    expect(editor.history.get().undo).toBeUndefined();
    for (const state of states.slice(1)) expect((editor.redo(), editor.plan.get())).toEqual(state);
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});

it('makes a whole drag one step, and a cancelled one none', () => {
  const editor = new PlanEditor(smallPlan());
  for (const by of [0.1, 0.2, 0.5]) editor.drag('Move', (draft) => (draft.fixtures[0].position[0] += by));
  editor.endGesture();
  editor.drag('Move', (draft) => (draft.fixtures[0].position[0] = 0));
  editor.cancelGesture();
  expect(editor.plan.get().fixtures[0].position[0]).toBe(2.5);
  editor.undo();
  expect(editor.plan.get()).toEqual(smallPlan());
});

it("takes back one's own edit and not another device's", () => {
  const editor = new PlanEditor(smallPlan());
  editor.edit('Tilt', (draft) => (draft.fixtures[0].tilt = 30));
  editor.receive([{ kind: 'update', list: 'fixtures', id: 'f1', fields: { spin: 45 } }]);
  editor.undo();
  expect(editor.plan.get().fixtures[0]).toMatchObject({ tilt: 0, spin: 45 });
});

it('changes nothing when an edit throws', () => {
  const editor = new PlanEditor(smallPlan());
  expect(() => editor.edit('Bad', (draft) => addLamp(draft).missing())).toThrow(TypeError);
  expect(editor.plan.get()).toEqual(smallPlan());
});

it('keeps the tags of other fixtures', () => {
  const plan = edited(smallPlan(), (draft) => [
    addLamp(draft),
    addLamp(draft),
    removeNth('fixtures', 1)(draft),
    addLamp(draft),
  ]);
  expect(plan.fixtures.map(({ tag }) => tag)).toEqual(['L1', 'L3', 'L4']);
});

it.each([
  ['deleted', removeNth('fixtures', 1)],
  ['retyped', (draft) => updateRecord(draft, 'fixtures', draft.fixtures[1].id, { tag: 'Porch' })],
  ['left in an alternative', (draft) => draft.alternatives.push({ id: 'a', fixtures: draft.fixtures.splice(1) })],
])('never gives out the highest tag again once it is %s, even after a save', (_how, giveUp) => {
  const saved = serializePlan(edited(edited(smallPlan(), addLamp), giveUp));
  const lastTagAfter = (edit) => edited(parsePlan(saved, 'saved.json'), edit).fixtures.at(-1).tag;
  expect(lastTagAfter(addLamp)).toBe('L3');
  expect(lastTagAfter((draft) => copyRecords(draft, [{ list: 'fixtures', id: 'f1' }], [[1, 0]]))).toBe('L3');
});

it('counts on from the last tag after renumbering', () => {
  const plan = [addLamp, removeNth('fixtures', 1), renumberTags, addLamp].reduce(edited, smallPlan());
  expect(plan.fixtures.map(({ tag }) => tag)).toEqual(['L1', 'L2']);
});

it('switches a circuit back on at its earlier level', () => {
  const off = edited(smallPlan(), (draft) => [dimCircuit(draft, 'c1', 0.4), switchCircuit(draft, 'c1', false)]);
  expect(off.circuits[0].level).toBe(0);
  expect(edited(off, (draft) => switchCircuit(draft, 'c1', true)).circuits[0].level).toBe(0.4);
});

it('aims a fixture at a point', () => {
  expect(edited(smallPlan(), (draft) => aimFixture(draft, 'f1', [2, 2.5, 1.5])).fixtures[0]).toMatchObject({
    tilt: 45,
    rotation: 90,
  });
});

it('takes ceiling lights along with the ceiling', () => {
  const plan = edited(smallPlan(), (draft) => [
    addFixture(draft, { luminaire: 'l1', position: [1, 1, 1.6] }),
    withFixedThings(draft, () => (draft.rooms[0].height = 3)),
  ]);
  expect(plan.fixtures.map(({ position }) => position[2])).toEqual([3, 1.6]);
  const low = {
    id: 'low',
    outline: [
      [0, 0],
      [3, 0],
      [3, 2],
      [0, 2],
    ],
    height: 2.3,
  };
  const lowered = edited(plan, (draft) => withFixedThings(draft, () => draft.droppedCeilings.push(low)));
  expect(lowered.fixtures.map(({ position }) => position[2])).toEqual([2.3, 1.6]);
});
