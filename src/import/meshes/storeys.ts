import { boundsOf } from '../../geometry/bounds.ts';
import { medianOf } from '../recognise/segments.ts';
import type { Facets, Soup } from './soup.ts';
import { builtBounds, isRough } from './survey.ts';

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
/** A scanned floor is level only within this share of the model's height. */
const ROUGH_BINS = 40;
/** A level that is this many times as wide as the walls' bounds is the ground. */
const GROUND = 1.5;

/** The level areas that span much of the model: floors and ceilings, but not tables. */
function wideLevels(soup: Soup, facets: Facets, up: number, low: number, span: number, groundArea: number): Level[] {
  const isScan = isRough(facets, up);
  const areas = new Map<number, Level>();
  facets.areas.forEach((area, i) => {
    if (Math.abs(facets.normals[3 * i + up]) < (isScan ? 0.8 : 0.995)) return;
    const [a, b, c] = [0, 3, 6].map((corner) => soup.corners[9 * i + corner + up]);
    if (Math.max(a, b, c) - Math.min(a, b, c) > span / ROUGH_BINS) return;
    const height = isScan ? (a + b + c) / 3 : a;
    const key = Math.round(((height - low) / span) * (isScan ? 1e3 : 1e4));
    const level = areas.get(key) ?? { height, area: 0 };
    level.area += area;
    areas.set(key, level);
  });
  // Floors of neighbouring rooms differ by a few millimetres; the widest gives the height.
  const levels: Level[] = [];
  const isSame = (a: Level, b: Level): boolean => Math.abs(a.height - b.height) < span / (isScan ? ROUGH_BINS : BINS);
  for (const level of [...areas.values()].sort((a, b) => b.area - a.area)) {
    const same = levels.find((other) => isSame(other, level));
    if (same) same.area += level.area;
    else levels.push({ ...level });
  }
  const widest = Math.min(groundArea, Math.max(0, ...levels.map(({ area }) => area)));
  return levels
    .filter(({ area }) => area > Math.max(0.25 * groundArea, 0.5 * widest))
    .map((level) => ({
      ...level,
      height: isScan
        ? (medianOf(
            [...areas.values()].filter((each) => isSame(each, level)),
            ({ height }) => height,
            ({ area }) => area,
          ) ?? level.height)
        : level.height,
    }))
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
  const built = builtBounds(soup, facets, up);
  const groundArea = [1, 2].reduce((area, turn) => area * (built.max[(up + turn) % 3] - built.min[(up + turn) % 3]), 1);
  const wide = wideLevels(soup, facets, up, low, span, groundArea);
  // The ground is the floor only of a home that has no other.
  const ownFloor = wide.find(({ height, area }) => height < low + 0.4 * span && area < GROUND * groundArea);
  const isRaised = ownFloor && wide[0] !== ownFloor;
  const levels = wide.map(({ height }) => height).filter((height) => !isRaised || height >= ownFloor.height);
  const slabTop = (underside: number, thickest: number): number =>
    levels.findLast((height) => height >= underside && height <= underside + thickest) ?? underside;
  let floor = isRaised || levels[0] < low + 0.3 * span ? slabTop(levels[0], 0.13 * span) : low;
  const isSloping = (i: number): boolean =>
    Math.abs(facets.normals[3 * i + up]) > 0.3 && Math.abs(facets.normals[3 * i + up]) < 0.97;
  const slopingArea = (): number => facets.areas.reduce((sum, area, i) => (isSloping(i) ? sum + area : sum), 0);
  /** An attic's walls are too low to tell its height by. */
  const underRoof = (from: number): number => {
    const walls = topOfWalls(soup, facets, up, from, top);
    return slopingArea() > 0.7 * groundArea && walls - from < 0.45 * (top - from) ? from + 0.8 * (top - from) : walls;
  };
  const storeys: Storey[] = [];
  for (;;) {
    const lowest = levels.find((height) => height > floor + 0.18 * span);
    // Joists close together are a wide level too, but the ceiling is over them.
    const widthAt = (height: number): number => wide.find((level) => level.height === height)?.area ?? 0;
    const ceiling =
      lowest === undefined
        ? undefined
        : (levels.find(
            (height) =>
              height > lowest && height < lowest + 0.15 * (lowest - floor) && widthAt(height) > 1.4 * widthAt(lowest),
          ) ?? lowest);
    storeys.push({ floor, ceiling: ceiling ?? underRoof(floor) });
    if (ceiling === undefined) return storeys;
    const height = ceiling - floor;
    floor = slabTop(ceiling, 0.3 * height);
    if (top - floor < 0.75 * height) return storeys;
  }
}
