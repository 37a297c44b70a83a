import type { Emitter } from '../../geometry/light-source.ts';
import { lightSources, sourceWeightRgb } from '../../geometry/light-sources.ts';
import { luminance, type Rgb } from '../../photometry/color.ts';
import { candelaAt, type Distribution } from '../../photometry/distribution.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Plan } from '../../plan/schema.ts';
import { along3, degrees, type Vec3 } from '../../plan/vector.ts';
import { comment, numbers, primitive } from './syntax.ts';

/** Radiance's luminous efficacy, and its weights of red, green and blue. */
export const LUMENS_PER_WATT = 179;
const RADIANCE_WEIGHTS: Rgb = [0.265, 0.67, 0.065];
const OUR_WEIGHTS: Rgb = [luminance([1, 0, 0]), luminance([0, 1, 0]), luminance([0, 0, 1])];
const BULB_RADIUS_M = 0.001;
/** A strip or a panel becomes points at most this far apart. */
const POINT_SPACING_M = 0.1;
const STEPS_DEG = [30, 22.5, 15, 10, 7.5, 5, 3, 2.5, 2, 1, 0.5];

/** The coarsest even step that meets all of the angles, or else `finestDeg`. */
const evenStep = (anglesDeg: Float64Array, finestDeg: number): number =>
  STEPS_DEG.find((step) => step >= finestDeg && anglesDeg.every((angle) => angle % step === 0)) ?? finestDeg;

/** The candela table on an even grid, and the expression that interpolates it from a primitive's own arguments. */
const patternOf = memoByRecord((distribution: Distribution) => {
  const { cDeg, gammaDeg } = distribution;
  const [first, last] = [gammaDeg[0], gammaDeg[gammaDeg.length - 1]];
  const gammaStep = evenStep(gammaDeg, 0.5);
  const cStep = evenStep(cDeg, 2.5);
  const axial = cDeg.length === 2;
  // One more angle than needed on each axis, for the upper neighbour of the last.
  const rings = Math.ceil(last / gammaStep) + 2;
  const table: number[] = [];
  for (let plane = 0; plane < (axial ? 1 : 360 / cStep + 2); plane++) {
    for (let ring = 0; ring < rings; ring++) {
      const gamma = Math.min(last, Math.max(first, ring * gammaStep));
      table.push(Number(candelaAt(distribution, (plane * cStep) % 360, gamma).toPrecision(5)));
    }
  }

  // D runs from the lit point to the fixture, so gamma is its angle from +z, and C is opposite its heading.
  const ring = `Acos(Dz)*${numbers([degrees(1) / gammaStep])}`;
  const plane = `(atan2(Dy,Dx)+PI)*${numbers([degrees(1) / cStep])}`;
  const inPlane = (start: string): string =>
    `linterp(frac(${ring}),arg(floor(${ring})+${start}),arg(floor(${ring})+${start}+1))`;
  const planes = [1, rings + 1].map((start) => inPlane(`floor(${plane})*${rings}+${start}`));
  let expression = axial ? inPlane('1') : `linterp(frac(${plane}),${planes[0]},${planes[1]})`;
  const cosine = (angleDeg: number): string => numbers([Math.cos(angleDeg / degrees(1))]);
  if (last < 180) expression = `if(Dz-(${cosine(last)}),${expression},0)`;
  if (first > 0) expression = `if(Dz-(${cosine(first)}),0,${expression})`;
  return { table, expression };
});

/** The turns about x, then y, then z that bring a fixture from rest to its aim. */
function turnsOf({ c0, c90, nadir }: Emitter): string[] {
  const upright = Math.hypot(c0[0], c0[1]) < 1e-7;
  const aboutX = upright ? 0 : Math.atan2(c90[2], -nadir[2]);
  const aboutY = Math.atan2(-c0[2], Math.hypot(c0[0], c0[1]));
  const aboutZ = upright ? Math.atan2(-c90[0], c90[1]) : Math.atan2(c0[1], c0[0]);
  return [aboutX, aboutY, aboutZ].flatMap((turn, axis) => [`-r${'xyz'[axis]}`, numbers([degrees(turn)])]);
}

function pointsOf({ position, c0, c90, sizeM }: Emitter): Vec3[] {
  const [alongC0, alongC90] = sizeM.map((sideM) => {
    const count = Math.max(1, Math.ceil(sideM / POINT_SPACING_M - 1e-6));
    return Array.from({ length: count }, (_, i) => ((i + 0.5) / count - 0.5) * sideM);
  });
  return alongC0.flatMap((s) => alongC90.map((t) => along3(along3(position, c0, s), c90, t)));
}

/** Each lit fixture as tiny spheres, coloured so that Radiance's own weights give the same lux as ours. */
export function radianceLights(plan: Plan): string[] {
  return lightSources(plan).flatMap((source, index) => {
    const weight = sourceWeightRgb(plan, source);
    if (luminance(weight) * source.fluxLm === 0) return [];
    const { table, expression } = patternOf(source.distribution);
    const parts = source.emitters.flatMap((emitter, leg) => {
      const name = `fixture${index + 1}.${leg + 1}`;
      const points = pointsOf(emitter);
      const wattsPerCandela = emitter.scale / points.length / (Math.PI * BULB_RADIUS_M ** 2 * LUMENS_PER_WATT);
      const rgb = weight.map((part, i) => (part * wattsPerCandela * OUR_WEIGHTS[i]) / RADIANCE_WEIGHTS[i]);
      return [
        primitive('void', 'brightfunc', `${name}.candela`, table, [expression, '.', ...turnsOf(emitter)]),
        primitive(`${name}.candela`, 'light', name, rgb),
        ...points.map((point, i) => primitive(name, 'sphere', `${name}.${i + 1}`, [...point, BULB_RADIUS_M])),
      ];
    });
    return [comment(`Fixture ${source.fixtureId}`), ...parts];
  });
}
