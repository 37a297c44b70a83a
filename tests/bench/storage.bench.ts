import { expect, test } from 'vitest';
import * as Y from 'yjs';
import { PlanEditor } from '../../src/plan/editor.ts';
import { PlanDoc } from '../../src/storage/link/plan-doc.ts';
import { SharedPlan } from '../../src/storage/link/shared-plan.ts';
import { smallPlan } from '../support/plans.ts';

const EDITS = 30;

function cpuMs(work: () => void) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

function link(count: number) {
  const fixtures = Array.from({ length: count }, (_, i) => ({
    id: `f${i}`,
    luminaire: 'l1',
    position: [i / count, 1, 2.5],
  }));
  const editor = new PlanEditor(smallPlan({ fixtures }));
  const [here, there] = [new PlanDoc(), new PlanDoc()];
  let [sender, receiver]: SharedPlan[] = [];
  const copyMs = cpuMs(() => {
    sender = new SharedPlan(editor, here);
    Y.applyUpdate(there.doc, Y.encodeStateAsUpdate(here.doc));
    receiver = new SharedPlan(new PlanEditor(there.read()!), there);
  });
  let bytes = 0;
  here.doc.on('update', (update) => ((bytes += update.length), receiver.receive(update)));
  const editMs = cpuMs(() => {
    for (let i = 1; i <= EDITS; i++) {
      editor.edit('Aim', (draft) => (draft.fixtures[0].tilt = i));
      sender.flush();
    }
  });
  expect(there.read()!.fixtures[0].tilt).toBe(EDITS);
  return { 'first copy ms': copyMs, 'edit ms': editMs / EDITS, 'edit bytes': bytes / EDITS };
}

test('the headset link: ten times the fixtures cost about ten times the time, and no more bytes an edit', () => {
  link(1000);
  const [small, large] = [link(1000), link(10_000)];
  const rows = Object.keys(small).map((measure) => ({
    measure,
    '1,000 fixtures': Number(small[measure].toFixed(1)),
    '10,000 fixtures': Number(large[measure].toFixed(1)),
    ratio: Number((large[measure] / small[measure]).toFixed(1)),
  }));
  console.table(rows);
  for (const { measure, ratio } of rows) expect(ratio, measure).toBeLessThan(measure === 'edit bytes' ? 1.5 : 20);
});
