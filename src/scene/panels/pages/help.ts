import { atom } from 'nanostores';
import { wantsMultiview } from '../../xr/layers.ts';
import type { Means } from '../../xr/means.ts';
import { toggle, type Page } from '../page.ts';

export const showFrameRate = atom(false);
/** Whose controls the page shows, once the wearer has asked for others than those in use. */
const askedFor = atom<Means | null>(null);

export const HELP_STORES = [showFrameRate, wantsMultiview, askedFor];

const NAMES: Record<Means, string> = {
  controllers: 'Controllers',
  hands: 'Hands',
  eyes: 'Look and pinch',
  gaze: 'Gaze alone',
};

const TASKS = ['Go somewhere', 'Turn', 'Select, or press a switch', 'Move a light', 'Aim a light', 'Open this menu'];
const [TURN, AIM, MENU] = ['Look down: Turn left, Turn right', 'Select it, then Aim', 'Look down, then Menu'];

/** In the order of `TASKS`. */
const WAYS: Record<Means, string[]> = {
  controllers: [
    'Push a stick forward, aim, let go',
    'Push a stick sideways',
    'Point, and pull the trigger',
    'Hold the trigger on it, and drag',
    'Hold the grip on it, and point',
    'A, B, X or Y',
  ],
  hands: ['Point at the floor, and pinch', TURN, 'Point, and pinch', 'Pinch it, and drag', AIM, MENU],
  eyes: ['Look at the floor, and pinch', TURN, 'Look at it, and pinch', 'Pinch, and move your hand', AIM, MENU],
  gaze: ['Rest your gaze on the floor', TURN, 'Gaze until the ring fills', 'Select it, then Move', AIM, MENU],
};

export function helpPage(inUse: Means, offersMultiview: boolean): Page {
  const shown = askedFor.get() ?? inUse;
  const ways = TASKS.map((label, i) => ({ label, text: WAYS[shown][i] }));
  // A headset has one kind of pinch or the other.
  const others = (['controllers', inUse === 'eyes' ? 'eyes' : 'hands', 'gaze'] as const).map((means) => ({
    label: NAMES[means],
    checked: means === shown,
    set: () => askedFor.set(means === inUse ? null : means),
  }));
  const speed = [
    toggle('Show the frame rate', showFrameRate),
    ...(offersMultiview ? [toggle('Both eyes in one pass', wantsMultiview)] : []),
  ];
  return {
    columns: [
      [{ kind: 'note', heading: 'How to', rows: ways }],
      [
        { kind: 'radio', heading: 'With', rows: others },
        { kind: 'checkbox', heading: 'Speed', rows: speed },
      ],
    ],
    hint: wantsMultiview.get()
      ? 'One pass starts when you next enter VR. A reload undoes it.'
      : 'Point at any surface to read its lux.',
  };
}
