import { add2, scale2, sub2, type Vec2 } from '../../plan/vector.ts';
import { type Ink, INK_REACH_M } from '../recognise/evidence.ts';
import { emptyLike, greatestNear, type Grid, leastNear, percentile, resampled } from './grid.ts';

/** A picture of a plan, made ready for reading: cut to what is drawn, at a set size of pixel, with its paper taken out. */
export interface Sheet {
  /** 0 on paper and on floors of any colour, and 255 in black ink. */
  darkness: Grid;
  pixelM: number;
  /** How wide the picture's own pixels are. No line is sharper. */
  grainM: number;
  /** In plan space. */
  topLeft: Vec2;
}

/** A partition is five of them thick. */
export const PIXEL_M = 0.015;
/** A larger drawing gets larger pixels. */
const MOST_PIXELS = 3_000_000;
/** Dark patches wider than twice this are floors or shadows, and no walls. */
const FLOOR_RADIUS_M = 0.45;
/** But paper is never darker than this share of its brightest. */
const DARKEST_FLOOR = 0.5;
/** Clear paper is added all round, so that walls at the picture's edge have two faces. */
const MARGIN_M = 0.4;
const INK_CONTRAST = 40;
const COARSENESS = 4;

/** Blueprints and screenshots of CAD programs are light on dark. */
export function darkOnLight(picture: Grid): Grid {
  return percentile(picture, 0.5) >= 100 ? picture : { ...picture, data: picture.data.map((value) => 255 - value) };
}

function drawnBounds({ width, height, data }: Grid, paper: number): { min: Vec2; max: Vec2 } | undefined {
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (data[y * width + x] > paper - INK_CONTRAST) continue;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      bottom = y;
    }
  }
  return right < 0 ? undefined : { min: [left, top], max: [right + 1, bottom + 1] };
}

/** The brightness that each pixel would have with no ink on it. */
function backgroundOf(grey: Grid, pixelM: number): Grid {
  const size: Vec2 = [Math.ceil(grey.width / COARSENESS), Math.ceil(grey.height / COARSENESS)];
  const radius = Math.ceil(FLOOR_RADIUS_M / pixelM / COARSENESS);
  const closed = leastNear(greatestNear(resampled(grey, [0, 0], COARSENESS, size), radius), radius + 1);
  return resampled(closed, [0, 0], 1 / COARSENESS, [grey.width, grey.height]);
}

/** Undefined when nothing is drawn. The picture's bottom left corner is the plan's origin. */
export function sheetOf(brightness: Grid, grainM: number): Sheet | undefined {
  const picture = darkOnLight(brightness);
  const paper = percentile(picture, 0.9);
  const bounds = drawnBounds(picture, paper);
  if (!bounds) return undefined;
  const sizeM = scale2(sub2(bounds.max, bounds.min), grainM);
  const paddedM = add2(sizeM, [2 * MARGIN_M, 2 * MARGIN_M]);
  const pixelM = Math.max(PIXEL_M, Math.sqrt((paddedM[0] * paddedM[1]) / MOST_PIXELS));
  const grey = resampled(picture, bounds.min, pixelM / grainM, [
    Math.ceil(sizeM[0] / pixelM),
    Math.ceil(sizeM[1] / pixelM),
  ]);
  const background = backgroundOf(grey, pixelM);

  const margin = Math.ceil(MARGIN_M / pixelM);
  const darkness = emptyLike({ width: grey.width + 2 * margin, height: grey.height + 2 * margin });
  for (let y = 0; y < grey.height; y++) {
    for (let x = 0, i = y * grey.width; x < grey.width; x++, i++) {
      const lit = Math.max(background.data[i], DARKEST_FLOOR * paper);
      darkness.data[(y + margin) * darkness.width + x + margin] = Math.max(0, 255 * (1 - grey.data[i] / lit));
    }
  }
  const topLeft: Vec2 = [
    bounds.min[0] * grainM - margin * pixelM,
    (picture.height - bounds.min[1]) * grainM + margin * pixelM,
  ];
  return { darkness, pixelM, grainM, topLeft };
}

/** From a place on the grid, whose pixels lie between whole numbers. */
export const inPlan = ({ topLeft, pixelM }: Sheet, [x, y]: Vec2): Vec2 => [
  topLeft[0] + x * pixelM,
  topLeft[1] - y * pixelM,
];

/** A line is darker than the paper on both its sides by this, of 255. JPEG's ripples are not. */
const LINE_CONTRAST = 14;

/** Thin lines, as ridges of darkness. The edge of a wall or of a coloured floor is no ridge. */
export function inkOn({ darkness: { width, height, data }, pixelM, grainM, topLeft }: Sheet): Ink {
  const aside = Math.max(2, (1.3 * grainM) / pixelM);
  const reach = Math.max(1, Math.floor(INK_REACH_M / pixelM));
  const rim = 2 * aside + reach + 2;
  const at = (x: number, y: number): number => data[(y | 0) * width + (x | 0)];
  return (point, direction) => {
    const x = (point[0] - topLeft[0]) / pixelM;
    const y = (topLeft[1] - point[1]) / pixelM;
    if (!(x > rim && y > rim && x < width - rim && y < height - rim)) return false;
    // A step along the line is (dx, dy), and one across it (-dy, dx).
    const dx = direction[0] * aside;
    const dy = -direction[1] * aside;
    for (let step = -reach; step <= reach; step++) {
      const u = x - (step * dy) / aside;
      const v = y + (step * dx) / aside;
      const here = at(u, v);
      if (here < LINE_CONTRAST) continue;
      const left = Math.min(at(u - dy, v + dx), at(u - 1.6 * dy, v + 1.6 * dx));
      const paper = Math.max(left, Math.min(at(u + dy, v - dx), at(u + 1.6 * dy, v - 1.6 * dx)));
      const line = Math.min(here, (at(u + dx, v + dy) + at(u - dx, v - dy) + LINE_CONTRAST) / 2);
      if (line - paper >= Math.max(LINE_CONTRAST, 0.3 * (here - paper))) return true;
    }
    return false;
  };
}
