import type { Vec2 } from '../../plan/vector.ts';
import type { FieldReader } from './fields.ts';

/** The best white LED luminaires reach about 220 lm/W. */
const HIGHEST_EFFICACY_LM_PER_W = 260;
const LARGEST_OPENING_M = 10;

export function checkOutput(reader: FieldReader, fluxLm: number, tableLine: number): void {
  if (!(fluxLm > 1e-6)) reader.fail('the table holds no light: every intensity is 0', tableLine);
  if (fluxLm > 1e7)
    reader.fail(`the table adds up to ${fluxLm.toPrecision(3)} lm, which no luminaire gives`, tableLine);
}

/** The watts to use: 0 stands for unknown. */
export function checkedWatts(reader: Pick<FieldReader, 'warn'>, fluxLm: number, watts: number, line: number): number {
  if (watts <= 0)
    reader.warn('the file states no watts: enter them, or loads and costs will leave this luminaire out', line);
  else if (fluxLm / watts > HIGHEST_EFFICACY_LM_PER_W)
    reader.warn(
      `${Math.round(fluxLm)} lm from ${watts} W is ${Math.round(fluxLm / watts)} lm/W, which no lamp reaches: check both`,
      line,
    );
  return Math.max(0, watts);
}

/** A luminaire cannot give more than its lamps. The margin allows for the test's own error. */
export function checkLampFlux(reader: FieldReader, fluxLm: number, lampFluxLm: number, line: number): void {
  if (lampFluxLm > 0 && fluxLm > 1.1 * lampFluxLm)
    reader.warn(
      `the table adds up to ${Math.round(fluxLm)} lm, more than its lamps' ${Math.round(lampFluxLm)} lm`,
      line,
    );
}

export function checkedSize(reader: FieldReader, sizeM: Vec2, line: number): Vec2 {
  const longestM = Math.max(...sizeM);
  if (longestM <= LARGEST_OPENING_M) return sizeM;
  reader.warn(
    `a luminous opening of ${Number(longestM.toPrecision(4))} m is probably in the wrong unit, and is taken as a point`,
    line,
  );
  return [0, 0];
}

/** A height in the wrong unit would hide glare, so it counts as none. */
export const usableHeight = (heightM: number): number =>
  Math.abs(heightM) <= LARGEST_OPENING_M ? Math.abs(heightM) : 0;
