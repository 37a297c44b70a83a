import { DIFFUSE_SHARE } from '../../daylight/lights.ts';
import { groundLuminance, luminanceScale, type Sky } from '../../daylight/sky.ts';
import type { Glazing, Surface } from '../../geometry/surface.ts';
import type { Finish } from '../../plan/records/finish.ts';
import { dot3, radians } from '../../plan/vector.ts';
import { glassOf } from '../../solver/packed-pane.ts';
import { LUMENS_PER_WATT } from './lights.ts';
import { numbers, primitive } from './syntax.ts';

const SUN_WIDTH_DEG = 0.533;

const grey = (value: number): number[] => [value, value, value];
const number = (value: number): string => `(${numbers([value])})`;

/** `relativeLuminance`, of the ray's direction D. */
function shapeExpression({ shape, sun }: Sky): string {
  if (!shape) return '1+2*Dz';
  const [a, b, c, d, e, base] = [shape.a, shape.b, shape.c, shape.d, shape.e, shape.base].map(number);
  const cosine = `(${sun.map((part, axis) => `D${'xyz'[axis]}*${number(part)}`).join('+')})`;
  return `(1+${a}*exp(${b}/max(Dz,0.01)))*(${base}+${c}*exp(${d}*Acos(${cosine}))+${e}*${cosine}*${cosine})`;
}

/** The sky, the ground and the sun. */
export function radianceSky(sky: Sky): string[] {
  const sunSr = 2 * Math.PI * (1 - Math.cos(radians(SUN_WIDTH_DEG / 2)));
  return [
    primitive('void', 'brightfunc', 'sky.shape', [], [shapeExpression(sky), '.']),
    primitive('sky.shape', 'glow', 'sky.glow', [...grey(luminanceScale(sky) / LUMENS_PER_WATT), 0]),
    primitive('sky.glow', 'source', 'sky', [0, 0, 1, 180]),
    primitive('void', 'glow', 'ground.glow', [...grey(groundLuminance(sky) / LUMENS_PER_WATT), 0]),
    primitive('ground.glow', 'source', 'ground', [0, 0, -1, 180]),
    ...(sky.sunLux
      ? [
          primitive('void', 'light', 'sun.light', grey(sky.sunLux / sunSr / LUMENS_PER_WATT)),
          primitive('sun.light', 'source', 'sun', [...sky.sun, SUN_WIDTH_DEG]),
        ]
      : []),
  ];
}

/** A pane's material, as Radiance's type and its numbers. Behind a closed curtain it scatters. */
export function radiancePane(
  { transmittance, blind }: Glazing,
  { reflectance }: Finish,
): [type: string, reals: number[]] {
  if (blind === undefined) {
    const { depth, share } = glassOf({ transmittance });
    return ['glass', grey(share * Math.exp(-depth))];
  }
  const passed = DIFFUSE_SHARE * transmittance * blind;
  return ['trans', [...grey(reflectance + passed), 0, 0, passed / (reflectance + passed), 0]];
}

/** A pane has two faces, of which Radiance must meet only one. */
export const isSecondFace = ({ glazing, twoSided, chart: { normal } }: Surface): boolean =>
  glazing !== undefined && !twoSided && (glazing.faces ? glazing.faces === 'out' : dot3(normal, [1, Math.PI, 0]) < 0);
