import { atom } from 'nanostores';
import { falseColour, showIsolines, showWorkingPlane } from '../../../workspace/view/display.ts';
import { brightenStops, ev100, lockedEv100 } from '../../../workspace/view/exposure.ts';
import { toggle, type Choice, type Page } from '../page.ts';

export const showLuxAtPointer = atom(true);

export const VIEW_STORES = [falseColour, showIsolines, showWorkingPlane, showLuxAtPointer, brightenStops, lockedEv100];

export function viewPage(): Page {
  const stops = brightenStops.get();
  const lock: Choice = {
    label: 'Lock the exposure',
    checked: lockedEv100.get() !== null,
    set: (on) => lockedEv100.set(on ? ev100.get() : null),
  };
  const brightness = {
    label: 'Picture brightness',
    text: stops ? `${Math.abs(stops)} EV ${stops > 0 ? 'brighter' : 'darker'}` : 'As metered',
    value: stops,
    min: -2,
    max: 2,
    step: 0.5,
    set: (value: number) => {
      const locked = lockedEv100.get();
      if (locked !== null) lockedEv100.set(locked - value + brightenStops.get());
      brightenStops.set(value);
    },
  };
  const numbers = [
    toggle('False colour', falseColour),
    toggle('with isolines', showIsolines),
    toggle('at working height', showWorkingPlane),
    toggle('Lux where I point', showLuxAtPointer),
  ];
  return {
    columns: [
      [{ kind: 'checkbox', heading: 'See the numbers', rows: numbers }],
      [
        { kind: 'checkbox', heading: 'Exposure', rows: [lock] },
        { kind: 'slider', heading: 'Picture brightness', rows: [brightness] },
      ],
    ],
    hint: 'These change the picture only, never the lights.',
  };
}
