import { boundsOf } from '../../geometry/make-surface.ts';
import type { Facets, Soup } from './soup.ts';

/** Heights in the model's own units. */
export interface Storey {
  floor: number;
  /** The top of the walls, where there is no level ceiling. */
  ceiling: number;
}

interface Level {
  height: number;
  area: number;
}

const BINS = 250;

/** The level areas that span much of the model: floors and ceilings, but not tables. */
function wideLevels(soup: Soup, facets: Facets, up: number, low: number, span: number, groundArea: number): Level[] {
  const areas = new Map<number, Level>();
  facets.areas.forEach((area, i) => {
    if (Math.abs(facets.normals[3 * i + up]) < 0.995) return;
    const height = soup.corners[9 * i + up];
    const key = Math.round(((height - low) / span) * 1e4);
    const level = areas.get(key) ?? { height, area: 0 };
    level.area += area;
    areas.set(key, level);
  });
  // Floors of neighbouring rooms differ by a few millimetres; the widest gives the height.
  const levels: Level[] = [];
  for (const level of [...areas.values()].sort((a, b) => b.area - a.area)) {
    const same = levels.find(({ height }) => Math.abs(height - level.height) < span / BINS);
    if (same) same.area += level.area;
    else levels.push(level);
  }
  const widest = Math.min(groundArea, Math.max(0, ...levels.map(({ area }) => area)));
  return levels
    .filter(({ area }) => area > Math.max(0.25 * groundArea, 0.5 * widest))
    .sort((a, b) => a.height - b.height);
}

/** The height above which most of the upright area is gone, so that a chimney or a pendant's cord does not count. */
function topOfWalls(soup: Soup, facets: Facets, up: number, floor: number, top: number): number {
  const step = (top - floor) / BINS;
  const lengths = new Float64Array(BINS);
  const tops = new Float64Array(BINS).fill(-Infinity);
  facets.areas.forEach((area, i) => {
    if (Math.abs(facets.normals[3 * i + up]) > 0.2 || !area) return;
    const heights = [0, 3, 6].map((corner) => soup.corners[9 * i + corner + up]);
    const highest = Math.max(...heights);
    const [first, last] = [Math.min(...heights), highest - step / 100].map((z) => Math.floor((z - floor) / step));
    for (let bin = Math.max(0, first); bin <= last; bin++) lengths[bin] += area / (last - first + 1);
    if (last >= 0) tops[last] = Math.max(tops[last], highest);
  });
  const usual = lengths.slice(0, BINS / 2).sort()[Math.floor(BINS / 4)];
  const bin = lengths.findLastIndex((length) => length > 0.3 * usual);
  return Number.isFinite(tops[bin]) ? tops[bin] : top;
}

/** The storeys from the lowest up, at least one. It uses no absolute length, since the unit is not yet known. */
export function storeysOf(soup: Soup, facets: Facets, up: number): Storey[] {
  const { min, max } = boundsOf(soup.corners);
  const [low, top] = [min[up], max[up]];
  const span = top - low;
  if (!span) return [{ floor: low, ceiling: top }];
  const groundArea = [1, 2].reduce((area, turn) => area * (max[(up + turn) % 3] - min[(up + turn) % 3]), 1);
  const levels = wideLevels(soup, facets, up, low, span, groundArea).map(({ height }) => height);
  const slabTop = (underside: number, thickest: number): number =>
    levels.findLast((height) => height >= underside && height <= underside + thickest) ?? underside;

  let floor = levels[0] < low + 0.3 * span ? slabTop(levels[0], 0.13 * span) : low;
  const storeys: Storey[] = [];
  for (;;) {
    const ceiling = levels.find((height) => height > floor + 0.18 * span);
    storeys.push({ floor, ceiling: ceiling ?? topOfWalls(soup, facets, up, floor, top) });
    if (ceiling === undefined) return storeys;
    const height = ceiling - floor;
    floor = slabTop(ceiling, 0.3 * height);
    if (top - floor < 0.75 * height) return storeys;
  }
}
