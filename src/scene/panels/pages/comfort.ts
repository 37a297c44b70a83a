import { formatLength } from '../../../plan/units.ts';
import { controls, EYE_HEIGHTS_M, type ControlSettings } from '../../../workspace/view/controls.ts';
import { units } from '../../../workspace/home.ts';
import type { Choice, Page, Range } from '../page.ts';

const option = <Key extends keyof ControlSettings>(label: string, key: Key, value: ControlSettings[Key]): Choice => ({
  label,
  checked: controls.get()[key] === value,
  set: () => controls.set({ ...controls.get(), [key]: value }),
});

function slider(label: string, key: 'eyeHeightM' | 'dwellS', amount: string, [min, max, step]: number[]): Range {
  const set = (value: number): void => controls.setKey(key, value);
  return { label, text: `${label}: ${amount}`, value: controls.get()[key], min, max, step, set };
}

export function comfortPage(): Page {
  const { eyeHeightM, dwellS, gaze, fadeOnMove } = controls.get();
  const postures = [option('Standing', 'posture', 'standing'), option('Seated', 'posture', 'seated')];
  const turns = [30, 45, 90].map((turnDeg) => option(`${turnDeg}°`, 'snapTurnDeg', turnDeg));
  const options: Choice[] = [
    { label: 'Fade when moving', checked: fadeOnMove, set: (on) => controls.setKey('fadeOnMove', on) },
    {
      label: 'Select by gaze too',
      checked: gaze === 'always',
      set: (on) => controls.setKey('gaze', on ? 'always' : 'auto'),
    },
  ];
  const amounts = [
    slider('Gaze time', 'dwellS', `${dwellS.toFixed(1)} s`, [0.5, 3, 0.1]),
    slider('Seated eye height', 'eyeHeightM', formatLength(eyeHeightM, units.get()), [...EYE_HEIGHTS_M, 0.05]),
  ];
  return {
    columns: [
      [
        { kind: 'radio', heading: 'You are', rows: postures },
        { kind: 'radio', heading: 'Snap turn', rows: turns },
      ],
      [
        { kind: 'checkbox', heading: 'Options', rows: options },
        { kind: 'slider', heading: '', rows: amounts },
      ],
    ],
    hint: 'Seated, you see the home as if you were standing in it.',
  };
}
