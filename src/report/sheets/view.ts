import type { Units } from '../../plan/schema.ts';
import { add2, along2, scale2, sub2, type Vec2, type Xy } from '../../plan/vector.ts';
import { centreOf, cornersOf, sizeOf } from '../drawing/box.ts';
import { PEN, polygon, text, type Box, type Shape } from '../drawing/shapes.ts';

/** The scales on an architect's rule, largest first. */
const SCALES: Record<Units, number[]> = {
  metric: [10, 20, 25, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000],
  imperial: [12, 16, 24, 32, 48, 64, 96, 192, 384, 1200, 2400, 6000, 12_000, 24_000, 60_000, 120_000, 240_000],
};
const INCHES_TO_THE_FOOT: Record<number, string> = {
  12: '1',
  16: '3/4',
  24: '1/2',
  32: '3/8',
  48: '1/4',
  64: '3/16',
  96: '1/8',
  192: '1/16',
  384: '1/32',
};

/** Metres seen on paper at a true scale, the same way up and never mirrored. */
export interface View {
  /** 50 for 1:50. */
  scale: number;
  mmPerMetre: number;
  toPaper: (point: Xy) => Vec2;
  fromPaper: (point: Xy) => Vec2;
}

export const scalesFrom = (units: Units, largest: number): number[] =>
  SCALES[units].filter((scale) => scale >= largest);

/** On a metric rule too, but less usual. */
const IN_BETWEEN: Record<Units, number[]> = { metric: [30, 40], imperial: [] };

/** With steps between 1:25 and 1:50, for a drawing that would otherwise fill a quarter of its space. */
export const finerScalesFrom = (units: Units, largest: number): number[] =>
  [...SCALES[units], ...IN_BETWEEN[units]].filter((scale) => scale >= largest).sort((a, b) => a - b);

/** The first of the scales at which an extent fits some room on paper, or else the last. */
export const scaleToFit = (scales: number[], extentM: Vec2, roomMm: Vec2): number =>
  scales.find((scale) => extentM.every((side, axis) => (side * 1000) / scale <= roomMm[axis])) ??
  scales[scales.length - 1];

export function viewOf(extent: Box, centreMm: Vec2, scale: number): View {
  const mmPerMetre = 1000 / scale;
  const originMm = along2(centreMm, centreOf(extent), -mmPerMetre);
  return {
    scale,
    mmPerMetre,
    toPaper: (point) => along2(originMm, point, mmPerMetre),
    fromPaper: (point) => scale2(sub2(point, originMm), 1 / mmPerMetre),
  };
}

export const scaleText = (scale: number, units: Units): string =>
  units === 'imperial' && INCHES_TO_THE_FOOT[scale] ? `${INCHES_TO_THE_FOOT[scale]}" = 1' (1:${scale})` : `1:${scale}`;

/** A bar of a round length that fits in the box, with its figures below it. It stays true on a shrunken copy. */
export function scaleBar(box: Box, scale: number, units: Units, textMm: number): Shape[] {
  const [unit, unitMm] = units === 'metric' ? ['m', 1000 / scale] : ['ft', 304.8 / scale];
  const most = (sizeOf(box)[0] - 4 * textMm) / unitMm;
  const decade = 10 ** Math.floor(Math.log10(most));
  const [total, parts] = [
    [5, 5],
    [4, 4],
    [2, 4],
    [1, 5],
  ].find(([length]) => length * decade <= most + 1e-9) ?? [1, 5];
  const lengthMm = total * decade * unitMm;
  const start: Vec2 = [box.min[0] + 1, box.min[1] + textMm * 1.4];
  const blocks = Array.from({ length: parts }, (_, i) => {
    const min = add2(start, [(lengthMm * i) / parts, 0]);
    return polygon(cornersOf({ min, max: add2(min, [lengthMm / parts, 1.4]) }), {
      layer: 'sheet',
      lineMm: PEN.thin,
      fillGrey: i % 2,
    });
  });
  const figure = (words: string, x: number): Shape =>
    text(words, [start[0] + x, box.min[1] + textMm * 0.25], { layer: 'sheet', sizeMm: textMm, align: 'centre' });
  return [...blocks, figure('0', 0), figure(`${Number((total * decade).toPrecision(3))} ${unit}`, lengthMm)];
}
