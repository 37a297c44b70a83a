import type { Circle, Path } from './shapes.ts';

/** To the micron, which is far finer than any printer. */
export const short = (mm: number): number => Math.round(mm * 1000) / 1000 + 0;

/** A shape's outline as the `d` of an SVG path, with y negated, since SVG's runs down. */
export function svgPath(shape: Path | Circle): string {
  if (shape.kind === 'path')
    return shape.rings
      .map((ring) => `M${ring.map(([x, y]) => `${short(x)} ${short(-y)}`).join('L')}${shape.closed ? 'Z' : ''}`)
      .join('');
  const radius = short(shape.radiusMm);
  const half = (sign: number): string => `a${radius} ${radius} 0 1 0 ${short(sign * 2 * radius)} 0`;
  return `M${short(shape.at[0] - radius)} ${short(-shape.at[1])}${half(1)}${half(-1)}Z`;
}
