import { dimCircuit, switchCircuit } from '../../../plan/edits/circuits.ts';
import { nameOf, roomAt } from '../../../plan/lookup.ts';
import { memoLatest } from '../../../plan/memo.ts';
import type { Circuit } from '../../../plan/records/circuit.ts';
import type { Fixture } from '../../../plan/records/fixture.ts';
import type { Room } from '../../../plan/records/room.ts';
import { editor } from '../../../workspace/document.ts';
import { wearerRoom } from '../../../workspace/tools/vr-tools.ts';
import { walkerStorey } from '../../../workspace/walking/walker.ts';
import type { Choice, Page, Range } from '../page.ts';

const circuitIdsIn = memoLatest(
  (fixtures: Fixture[], room: Room | undefined) =>
    new Set(fixtures.filter(({ position }) => room && roomAt([room], position)).map(({ circuit }) => circuit)),
);

/** The circuits with a fixture in the wearer's room, and the rest. */
export function circuitsByNearness(): { here: Circuit[]; elsewhere: Circuit[] } {
  const { circuits, fixtures } = walkerStorey.get();
  const ids = circuitIdsIn(fixtures, wearerRoom.get());
  return { here: circuits.filter(({ id }) => ids.has(id)), elsewhere: circuits.filter(({ id }) => !ids.has(id)) };
}

const switchOf = (circuit: Circuit): Choice => ({
  label: nameOf(circuit),
  checked: circuit.level > 0,
  set: (on) =>
    editor.edit(`Switch ${nameOf(circuit)} ${on ? 'on' : 'off'}`, (draft) => switchCircuit(draft, circuit.id, on)),
});

const dimmerOf = (circuit: Circuit): Range => ({
  label: `${nameOf(circuit)} dimmer`,
  text: circuit.level > 0 ? `${Math.round(100 * circuit.level)} %` : 'Off',
  value: circuit.level,
  min: 0,
  max: 1,
  step: 0.05,
  set: (level) => editor.drag(`Dim ${nameOf(circuit)}`, (draft) => dimCircuit(draft, circuit.id, level)),
  release: () => editor.endGesture(),
});

export function lightsPage(): Page {
  const { here, elsewhere } = circuitsByNearness();
  const sections = [
    { heading: 'In this room', circuits: here },
    { heading: here.length ? 'Elsewhere' : 'Circuits', circuits: elsewhere },
  ];
  return {
    columns: [
      sections.map(({ heading, circuits }) => ({ kind: 'checkbox', heading, rows: circuits.map(switchOf) })),
      sections.map(({ circuits }) => ({ kind: 'slider', heading: '', rows: circuits.map(dimmerOf) })),
    ],
    hint: here.length + elsewhere.length ? 'Switch a circuit, or dim it.' : 'No circuits yet. Add a light under Edit.',
  };
}
