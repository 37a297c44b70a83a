import { readPhotometry } from '../../src/photometry/read.ts';

type Candela = (planeDeg: number, angleDeg: number) => number;
const even: Candela = () => 100;

/** Our own small photometric files. `candela` takes the two angles of a table entry. */
export function iesText({
  firstLine = 'IESNA:LM-63-2002',
  tilt = 'NONE',
  lumens = -1,
  multiplier = 1,
  type = 1,
  unit = 2,
  size = '0.1 0.2 0',
  factors = '1 1',
  watts = 20,
  verticals = [0, 45, 90],
  horizontals = [0],
  candela = even,
} = {}) {
  return [
    firstLine,
    '[MANUFAC] Lumière Müller',
    '[LUMINAIRE] Test light',
    '[LAMP] LED 2700K',
    `TILT=${tilt}`,
    `1 ${lumens} ${multiplier} ${verticals.length} ${horizontals.length} ${type} ${unit} ${size}`,
    `${factors} ${watts}`,
    verticals.join(' '),
    horizontals.join(' '),
    ...horizontals.map((horizontal) => verticals.map((vertical) => candela(horizontal, vertical)).join(' ')),
    '',
  ].join('\n');
}

/** `stored` lists the planes that have intensities, in the file's order. */
export function ldtText({
  symmetry = 1,
  planes = [0, 45, 90, 135, 180, 225, 270, 315],
  stored = [0],
  gammas = [0, 45, 90],
  conversion = 1,
  width = 50,
  lampSets = [[1, 2000, 20]],
  candela = even,
} = {}) {
  return [
    ...[
      'Lumière Müller',
      1,
      symmetry,
      planes.length,
      planes[1],
      gammas.length,
      gammas[1],
      '',
      'Test light',
      'T-1',
      '',
      '',
    ],
    ...[1210, 60, 40, 1200, width, 0, 0, 0, 0, 100, 62.8, conversion, 0, lampSets.length],
    ...lampSets.flatMap(([count, fluxLm, watts]) => [count, 'LED', fluxLm, 4000, 80, watts]),
    ...Array(10).fill(0.5),
    ...planes,
    ...gammas,
    ...stored.flatMap((c) => gammas.map((gamma) => candela(c, gamma))),
    '',
  ].join('\n');
}

export const readText = (text, name = 'test.ies') => readPhotometry(new TextEncoder().encode(text), name);
