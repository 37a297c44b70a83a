import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as Y from 'yjs';
import { PlanEditor } from '../../../src/plan/editor.ts';
import { removeRecords } from '../../../src/plan/edits/remove.ts';
import { checkPlan } from '../../../src/plan/parse.ts';
import type { Plan } from '../../../src/plan/schema.ts';
import { onStorey } from '../../../src/plan/storey-view.ts';
import { GROUND_STOREY, storeyOf } from '../../../src/plan/storeys.ts';
import { nextTag } from '../../../src/plan/tags.ts';
import { wallLength } from '../../../src/plan/wall-path.ts';
import { PlanDoc } from '../../../src/storage/link/plan-doc.ts';
import { SharedPlan } from '../../../src/storage/link/shared-plan.ts';
import { galleryHouse } from '../../support/gallery-house.ts';
import { smallPlan } from '../../support/plans.ts';

function device(editor: PlanEditor, planDoc: PlanDoc, clientId: number) {
  // Yjs settles a tie by this number, which is otherwise random.
  planDoc.doc.clientID = clientId;
  return { editor, planDoc, shared: new SharedPlan(editor, planDoc), plan: () => editor.plan.get() };
}
type Device = ReturnType<typeof device>;

function linkedPair(plan = smallPlan()): [Device, Device] {
  const desktop = device(new PlanEditor(plan), new PlanDoc(), 1);
  const copy = new PlanDoc();
  Y.applyUpdate(copy.doc, Y.encodeStateAsUpdate(desktop.planDoc.doc));
  return [desktop, device(new PlanEditor(copy.read()!), copy, 2)];
}

function deliver(from: Device, to: Device) {
  from.shared.flush();
  to.shared.receive(Y.encodeStateAsUpdate(from.planDoc.doc, Y.encodeStateVector(to.planDoc.doc)));
}

function catchUp(a: Device, b: Device) {
  deliver(a, b);
  deliver(b, a);
  expect(a.plan()).toEqual(b.plan());
}

function addFixture(draft: Plan, id: string, luminaire = 'l1', circuit?: string, index = draft.fixtures.length) {
  const tag = nextTag(draft);
  const fixture = { id, tag, luminaire, position: [1, 1, 2.5], rotation: 0, tilt: 0, spin: 0 };
  draft.fixtures.splice(index, 0, { ...fixture, ...(circuit && { circuit }) } as Plan['fixtures'][0]);
}

function addLuminaire(draft: Plan, id: string) {
  draft.files.push({ id: `${id}.ies`, base64: 'AAAA' });
  draft.luminaires.push({ id, name: id, photometry: `${id}.ies` });
}

function expectValid(plan: Plan) {
  const ids = (records: { id: string }[]) => records.map(({ id }) => id);
  expect(checkPlan(JSON.parse(JSON.stringify(plan)), 'merged.json')).toEqual(plan);
  expect(new Set(plan.fixtures.map(({ tag }) => tag)).size).toBe(plan.fixtures.length);
  for (const { luminaire, circuit } of plan.fixtures) {
    expect(ids(plan.luminaires)).toContain(luminaire);
    expect([...ids(plan.circuits), undefined]).toContain(circuit);
  }
  for (const { photometry } of plan.luminaires) expect([...ids(plan.files), 'lambertian']).toContain(photometry);
  for (const { wall } of plan.openings) expect(ids(plan.walls)).toContain(wall);
  for (const id of plan.switches.flatMap(({ circuits }) => circuits)) expect(ids(plan.circuits)).toContain(id);
}

describe('two linked devices', () => {
  test('start from the same plan, unknown fields included', () => {
    const plan = smallPlan({
      architect: { firm: 'x' },
      markers: [{ id: 'm', position: [1, 1, 1], place: 'odd', removed: 1 }],
    });
    expect(linkedPair(plan)[1].plan()).toEqual(plan);
  });

  test('keep both edits to different fields of one fixture', () => {
    const [desktop, headset] = linkedPair();
    desktop.editor.edit('Move', (draft) => (draft.fixtures[0].position = [3, 1, 2.5]));
    headset.editor.edit('Aim', (draft) => (draft.fixtures[0].tilt = 30));
    catchUp(desktop, headset);
    expect(desktop.plan().fixtures[0]).toMatchObject({ position: [3, 1, 2.5], tilt: 30 });
  });

  test('undo only their own edit', () => {
    const [desktop, headset] = linkedPair();
    desktop.editor.edit('Aim', (draft) => (draft.fixtures[0].rotation = 90));
    catchUp(desktop, headset);
    headset.editor.edit('Aim', (draft) => (draft.fixtures[0].tilt = 30));
    catchUp(headset, desktop);
    desktop.editor.undo();
    catchUp(desktop, headset);
    expect(headset.plan().fixtures[0]).toMatchObject({ rotation: 0, tilt: 30 });
    expect(desktop.editor.history.get().undo).toBeUndefined();
  });

  test('give fixtures added at once different tags, which then stay', () => {
    const [desktop, headset] = linkedPair();
    desktop.editor.edit('Add', (draft) => addFixture(draft, 'a'));
    headset.editor.edit('Add', (draft) => addFixture(draft, 'b'));
    catchUp(desktop, headset);
    desktop.editor.edit('Add', (draft) => addFixture(draft, 'c'));
    catchUp(desktop, headset);
    expect(headset.plan().fixtures.map(({ id, tag }) => `${id} ${tag}`)).toEqual(['f1 L1', 'a L2', 'b L3', 'c L4']);
  });

  test('bring back a deleted luminaire and its file for a fixture that the other added', () => {
    const [desktop, headset] = linkedPair();
    desktop.editor.edit('Add', (draft) => addLuminaire(draft, 'spot'));
    catchUp(desktop, headset);
    desktop.editor.edit('Delete', (draft) => removeRecords(draft, [{ list: 'luminaires', id: 'spot' }]));
    headset.editor.edit('Add', (draft) => addFixture(draft, 'b', 'spot'));
    catchUp(desktop, headset);
    expect(desktop.plan().fixtures.map(({ luminaire }) => luminaire)).toEqual(['l1', 'spot']);
    expect(desktop.plan().files.map(({ id }) => id)).toEqual(['spot.ies']);
  });

  test("keep the other's fixture when its luminaire's adding is undone", () => {
    const [desktop, headset] = linkedPair();
    desktop.editor.edit('Add', (draft) => addLuminaire(draft, 'spot'));
    catchUp(desktop, headset);
    headset.editor.edit('Add', (draft) => addFixture(draft, 'b', 'spot'));
    catchUp(headset, desktop);
    desktop.editor.undo();
    expectValid(desktop.plan());
    catchUp(desktop, headset);
    expect(headset.plan().fixtures.map(({ id }) => id)).toEqual(['f1', 'b']);
  });

  test('leave the identity of what the other did not touch', () => {
    const [desktop, headset] = linkedPair();
    const before = desktop.plan();
    headset.editor.edit('Dim', (draft) => (draft.circuits[0].level = 0.5));
    catchUp(headset, desktop);
    expect(desktop.plan().circuits[0].level).toBe(0.5);
    expect(desktop.plan().walls).toBe(before.walls);
    expect(desktop.plan().fixtures).toBe(before.fixtures);
  });

  test('do not take in a record that is not valid', () => {
    const [desktop, headset] = linkedPair();
    headset.editor.edit('Break', (draft) => draft.markers.push({ id: 'm', name: '', position: 'here' as never }));
    deliver(headset, desktop);
    expect(desktop.plan().markers).toEqual([]);
  });

  test('stop sharing when another plan is opened', () => {
    const [desktop, headset] = linkedPair();
    desktop.editor.edit('Rename', (draft) => (draft.name = 'Last edit'));
    desktop.editor.open(smallPlan({ name: 'Private' }));
    desktop.editor.edit('Aim', (draft) => (draft.fixtures[0].tilt = 30));
    deliver(desktop, headset);
    expect(headset.plan()).toEqual(smallPlan({ name: 'Last edit' }));
  });

  test('end equal, and are valid at every moment, whatever both do', () => {
    type Pick = <Item>(items: Item[]) => Item | undefined;
    const remove = (list) => (draft: Plan, pick: Pick) =>
      removeRecords(draft, [{ list, id: pick<{ id: string }>(draft[list])?.id ?? '' }]);
    const edits: ((draft: Plan, pick: Pick, id: string, n: number) => unknown)[] = [
      (draft, pick, id, n) =>
        draft.luminaires.length && addFixture(draft, id, pick(draft.luminaires)!.id, pick(draft.circuits)?.id, n % 3),
      (draft, pick, id) => draft.luminaires.length && addFixture(draft, id, pick(draft.luminaires)!.id),
      (draft, _, id) => addLuminaire(draft, id),
      (draft, _, id) => draft.circuits.push({ id, name: id, level: 1 }),
      (draft, pick, _, n) => Object.assign(pick(draft.fixtures) ?? {}, { tilt: n }),
      (draft, pick, id) =>
        draft.walls.length &&
        wallLength(pick(draft.walls)!) > 1.8 &&
        draft.openings.push({
          id,
          wall: pick(draft.walls)!.id,
          kind: 'door',
          offset: 1,
          width: 0.8,
          sill: 0,
          height: 2,
        }),
      (draft, _, id) =>
        draft.switches.push({
          id,
          name: '',
          kind: 'switch',
          position: [0, 1, 1],
          rotation: 0,
          circuits: draft.circuits.map((c) => c.id),
        }),
      (draft, pick, _, n) => {
        const wall = pick(draft.walls);
        if (!wall || draft.openings.some((opening) => opening.wall === wall.id)) return;
        wall.to = [wall.from[0] + 0.5 + n / 10, wall.from[1]];
      },
      ...['fixtures', 'luminaires', 'circuits', 'walls'].map(remove),
    ];
    const action = fc.oneof(fc.nat(edits.length - 1), fc.constantFrom('undo', 'undo', 'redo', 'send', 'send'));
    const steps = fc.array(fc.tuple(fc.nat(1), action, fc.nat(20)), { minLength: 10, maxLength: 40, size: 'max' });
    fc.assert(
      fc.property(steps, (sequence) => {
        const pair = linkedPair();
        sequence.forEach(([side, what, n], i) => {
          const { editor } = pair[side];
          if (what === 'send') deliver(pair[1 - side], pair[side]);
          else if (typeof what === 'string') editor[what]();
          else editor.edit('Edit', (draft) => edits[what](draft, (items) => items[n % items.length], `id${i}`, n));
          expectValid(editor.plan.get());
        });
        catchUp(...pair);
        expectValid(pair[0].plan());
      }),
      { seed: 1, numRuns: 40 },
    );
  });
});

describe('two linked devices in a building', () => {
  const storeysOfAll = (plan: Plan, list: 'rooms' | 'fixtures') =>
    plan[list].map((record) => storeyOf(plan, record).id);
  const addStorey = (draft: Plan, id: string, elevation: number) =>
    draft.storeys.push(...(draft.storeys.length ? [] : [GROUND_STOREY]), { id, name: id, elevation });

  test('start from the same storeys in the same order, with their stairs, voids and doors', () => {
    const house = galleryHouse();
    const plan = { ...house, storeys: house.storeys.toReversed() };
    const [desktop, headset] = linkedPair(plan);
    expect(headset.plan()).toEqual(plan);
    desktop.editor.edit('Rail', (draft) => (draft.stairs[0].rail = 'left'));
    headset.editor.edit('Turn', (draft) => (draft.stairs[0].turns = [[0.5, 2]]));
    catchUp(desktop, headset);
    expect(desktop.plan().stairs[0]).toMatchObject({ rail: 'left', turns: [[0.5, 2]] });
  });

  test('keep the ground floor first when each adds a storey', () => {
    const [desktop, headset] = linkedPair();
    desktop.editor.edit('Add', (draft) => addStorey(draft, 'basement', -3));
    headset.editor.edit('Add', (draft) => addStorey(draft, 'attic', 3));
    catchUp(desktop, headset);
    expect([desktop.plan().storeys.length, storeysOfAll(desktop.plan(), 'rooms')]).toEqual([3, ['ground']]);
  });

  test.each([
    ['lower', undefined],
    ['upper', 'upper'],
  ])('bring back the %s storey for a light that was put on it as it was deleted', (id, storey) => {
    const [desktop, headset] = linkedPair(galleryHouse());
    desktop.editor.edit('Delete', (draft) => removeRecords(draft, [{ list: 'storeys', id }]));
    headset.editor.edit('Add', (draft) => {
      addFixture(draft, 'new', 'lamp');
      if (storey) draft.fixtures[2].storey = storey;
    });
    for (let round = 0; round < 2; round++) {
      catchUp(desktop, headset);
      expectValid(desktop.plan());
      expect(storeysOfAll(desktop.plan(), 'fixtures')).toEqual([id === 'lower' ? 'upper' : 'lower', id]);
      desktop.editor.edit('Rename', (draft) => (draft.name += '!'));
    }
  });

  test.each([true, false])('leave the ground floor’s rooms there when adding a storey in use is undone', (heard) => {
    const [desktop, headset] = linkedPair();
    desktop.editor.edit('Add', (draft) => addStorey(draft, 'attic', 3));
    catchUp(desktop, headset);
    headset.editor.edit('Add', (draft) => onStorey(draft, 'attic', (view) => addFixture(view, 'new')));
    if (heard) catchUp(desktop, headset);
    desktop.editor.undo();
    catchUp(desktop, headset);
    expect(storeysOfAll(desktop.plan(), 'rooms')).toEqual(['ground']);
    expect(storeysOfAll(desktop.plan(), 'fixtures')).toEqual(['ground', 'attic']);
  });
});
