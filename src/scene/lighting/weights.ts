import type { LightSource } from '../../geometry/light-source.ts';
import { sourceWeightRgb } from '../../geometry/light-sources.ts';
import { cctToRgb, hexToRgb, luminance, scaleRgb, type Rgb } from '../../photometry/color.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Plan } from '../../plan/schema.ts';
import { WAY_COLOURS, type Way } from '../../workspace/view/display.ts';

export type WeightOf = (source: LightSource, way?: Way) => Rgb;

export const trueWeights = (plan: Plan): WeightOf => memoByRecord((source) => sourceWeightRgb(plan, source));

/** Reflected light is turned down in the debug view, so that it does not wash out the colours. */
const REFLECTED_TINT: Rgb = [0.35, 0.35, 0.35];

/** The debug view: each way has its colour, whatever the lamp's and the white balance. */
export function wayWeights(plan: Plan, whiteBalanceK: number): WeightOf {
  const weightOf = trueWeights(plan);
  const white = cctToRgb(whiteBalanceK);
  return (source, way) => {
    const tint = way ? scaleRgb(hexToRgb(WAY_COLOURS[way]), 1.5) : REFLECTED_TINT;
    return scaleRgb([tint[0] * white[0], tint[1] * white[1], tint[2] * white[2]], luminance(weightOf(source)));
  };
}
