import { FINISHES } from '../../geometry/furniture/palette.ts';
import { finishHex } from '../../photometry/color.ts';
import { type Finish, type Material, type Sheen, SHEENS } from '../../plan/records/finish.ts';
import { MATERIALS } from '../../plan/materials.ts';
import { capitalised } from '../../workspace/describe.ts';

/** The palette's finishes, named after their keys: `whiteTile` is "White tile". */
const CHOICES = Object.entries(FINISHES).map(([key, finish]) => ({
  name: capitalised(key.replace(/[A-Z]/g, ' $&').toLowerCase()),
  finish,
}));

export const CHOICES_BY_MATERIAL = MATERIALS.map((material) => ({
  title: capitalised(material),
  choices: CHOICES.filter(({ finish }) => finish.material === material),
}));

export const MATERIAL_OPTIONS = MATERIALS.map((value) => ({ value, label: capitalised(value) }));

/** A mirror is chosen as the highest sheen, though it alone changes the lux. */
export type SheenChoice = Sheen | 'usual' | 'mirror';
export const SHEEN_OPTIONS = (['usual', ...SHEENS, 'mirror'] as const).map((value: SheenChoice) => ({
  value,
  label: capitalised(value),
}));
/** What a household mirror reflects. */
const MIRROR_REFLECTANCE = 0.9;

export const sheenChoice = ({ mirror, sheen }: Finish): SheenChoice => (mirror ? 'mirror' : (sheen ?? 'usual'));

export function withSheen({ mirror, sheen: _before, ...rest }: Finish, choice: SheenChoice): Finish {
  if (choice === 'mirror')
    return { ...rest, mirror: true, reflectance: mirror ? rest.reflectance : MIRROR_REFLECTANCE };
  return choice === 'usual' ? rest : { ...rest, sheen: choice };
}

export const looksLike = (a: Finish, b: Finish): boolean =>
  a.color === b.color && a.reflectance === b.reflectance && (a.material ?? 'paint') === (b.material ?? 'paint');

export const finishName = (finish: Finish): string =>
  finish.mirror
    ? 'Mirror'
    : (CHOICES.find((choice) => looksLike(choice.finish, finish))?.name ??
      capitalised(finish.material ?? (finish.texture ? 'own texture' : 'paint')));

const lines = (angleDeg: number, everyPx: number, alpha: number): string =>
  `repeating-linear-gradient(${angleDeg}deg, rgb(0 0 0 / ${alpha}) 0 1px, transparent 1px ${everyPx}px)`;

const PATTERNS: Record<Material, string[]> = {
  paint: [],
  wood: [lines(0, 7, 0.22), lines(2, 3, 0.07)],
  tile: [lines(0, 9, 0.25), lines(90, 9, 0.25)],
  stone: [lines(35, 11, 0.12), lines(60, 17, 0.1)],
  concrete: ['radial-gradient(rgb(0 0 0 / 0.2) 0.6px, transparent 1px) 0 0 / 5px 4px'],
  fabric: [lines(0, 2, 0.12), lines(90, 2, 0.12)],
  metal: ['linear-gradient(120deg, transparent 25%, rgb(255 255 255 / 0.45) 45%, transparent 65%)'],
};

/** A CSS background that hints at the material. */
export const swatchBackground = (finish: Finish): string =>
  [...PATTERNS[finish.mirror ? 'metal' : (finish.material ?? 'paint')], finishHex(finish)].join(', ');
