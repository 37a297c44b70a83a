import { LUX_COLOURS } from '../../workspace/view/display.ts';

/** The lux view's colours, spread over a scale of fewer steps. */
export const shadeOf = (band: number, steps: readonly number[]): string =>
  LUX_COLOURS[Math.round((band * (LUX_COLOURS.length - 1)) / steps.length)];

export const shadeAt = (value: number, steps: readonly number[]): string =>
  shadeOf(steps.filter((step) => value >= step).length, steps);
