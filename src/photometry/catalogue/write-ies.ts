import { angleSteps, maxCandela, sampleDistribution } from '../distribution.ts';
import type { Rating } from './products.ts';
import { intensityOf, type Shape } from './shapes.ts';

/** Keeps lines within the 132 characters that older readers take. */
const NUMBERS_PER_LINE = 14;
/** Below this share of the peak a lobe's tail is cut, so that solvers can skip the dark directions. */
const DARK = 2e-4;

function numberLines(numbers: number[]): string[] {
  const lines: string[] = [];
  for (let start = 0; start < numbers.length; start += NUMBERS_PER_LINE)
    lines.push(numbers.slice(start, start + NUMBERS_PER_LINE).join(' '));
  return lines;
}

type Rated = Pick<Rating, 'name' | 'lumens' | 'size'> & Partial<Pick<Rating, 'watts' | 'cct'>>;

/** A product as an LM-63-2002 file with absolute photometry. */
export function writeIes({ shape, rating }: { shape: Shape; rating: Rated }, maker = 'Generic'): string {
  const planes = shape.axial ? [0] : angleSteps(0, 180, 10);
  const sphere = shape.axial ? [...angleSteps(0, 29, 1), ...angleSteps(30, 180, 2.5)] : angleSteps(0, 180, 5);
  const whole = sampleDistribution(shape.axial ? [0, 360] : angleSteps(0, 360, 10), sphere, (c, gamma) =>
    intensityOf(shape, c, gamma),
  );
  const darkBelow = DARK * maxCandela(whole);
  const candelaAt = (cDeg: number, gammaDeg: number): number => {
    const intensity = intensityOf(shape, cDeg, gammaDeg);
    return intensity < darkBelow ? 0 : Number(((intensity * rating.lumens) / whole.fluxLm).toPrecision(4));
  };
  const shinesUp = sphere.some((gamma) => gamma > 90 && planes.some((c) => candelaAt(c, gamma) > 0));
  const angles = sphere.filter((gamma) => shinesUp || gamma <= 90);
  const [length, width] = rating.size;
  return [
    'IESNA:LM-63-2002',
    '[TEST] Generated from a formula, not measured',
    '[TESTLAB] None',
    '[ISSUEDATE] None',
    `[MANUFAC] ${maker}`,
    `[LUMINAIRE] ${rating.name.replace('×', 'x')}`,
    rating.cct ? `[LAMP] LED ${rating.cct} K` : '[LAMP] LED',
    'TILT=NONE',
    `1 -1 1 ${angles.length} ${planes.length} 1 2 ${width} ${length} 0`,
    `1 1 ${rating.watts ?? 0}`,
    ...numberLines(angles),
    ...numberLines(planes),
    ...planes.flatMap((c) => numberLines(angles.map((gamma) => candelaAt(c, gamma)))),
    '',
  ].join('\r\n');
}
