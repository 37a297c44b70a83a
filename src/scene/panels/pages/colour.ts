import { atom } from 'nanostores';
import { updateRecord } from '../../../plan/edits/records.ts';
import { nameOf } from '../../../plan/lookup.ts';
import type { Plan } from '../../../plan/schema.ts';
import { editor } from '../../../workspace/document.ts';
import { sources } from '../../../workspace/home.ts';
import type { Page } from '../page.ts';
import { circuitsByNearness } from './lights.ts';

/** Which lights the page changes: `room`, `home`, or `circuit:` and an id. */
export const colourScope = atom('room');

const WHITES: [string, number | undefined][] = [
  ['Each lamp’s own', undefined],
  ['2200 K, candle', 2200],
  ['2700 K, warm', 2700],
  ['3000 K, soft', 3000],
  ['4000 K, neutral', 4000],
];
const LABEL = 'Change colour temperature';

export function colourPage(): Page {
  const { here, elsewhere } = circuitsByNearness();
  const all = [...here, ...elsewhere];
  const scopes = [
    { key: 'room', label: 'This room', circuits: here },
    { key: 'home', label: 'The whole home', circuits: all },
    ...all.map((circuit) => ({ key: `circuit:${circuit.id}`, label: nameOf(circuit), circuits: [circuit] })),
  ].filter(({ circuits }) => circuits.length);
  const scope = scopes.find(({ key }) => key === colourScope.get()) ?? scopes.at(0);
  if (!scope) return { columns: [], hint: 'No circuits yet. Add a light under Edit.' };

  const [first] = scope.circuits;
  const allAre = (cct: number | undefined): boolean => scope.circuits.every((circuit) => circuit.cct === cct);
  const setTo = (cct: number | undefined) => (draft: Plan) =>
    scope.circuits.forEach(({ id }) => updateRecord(draft, 'circuits', id, { cct }));
  const shownK = first.cct ?? sources.get().find(({ circuitId }) => circuitId === first.id)?.cctK ?? 3000;
  const lights = scopes.map(({ key, label }) => ({
    label,
    checked: key === scope.key,
    set: () => colourScope.set(key),
  }));
  const whites = WHITES.map(([label, cct]) => ({
    label,
    checked: allAre(cct),
    set: () => editor.edit(LABEL, setTo(cct)),
  }));
  const slider = {
    label: 'Colour temperature',
    text: first.cct && allAre(first.cct) ? `${Math.round(shownK)} K` : 'Warm to cool',
    value: shownK,
    min: 1800,
    max: 6500,
    step: 100,
    set: (cct: number) => editor.drag(LABEL, setTo(cct)),
    release: () => editor.endGesture(),
  };
  return {
    columns: [
      [{ kind: 'radio', heading: 'Which lights', rows: lights }],
      [
        { kind: 'radio', heading: 'Colour temperature', rows: whites },
        { kind: 'slider', heading: 'Or any other', rows: [slider] },
      ],
    ],
    hint: 'Choose the lights, then try a warmer or cooler white.',
  };
}
