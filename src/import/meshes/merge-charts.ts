import type { Rgb } from '../../photometry/color.ts';
import type { StoredChart } from '../../geometry/models/stored-mesh.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { dot3, type Vec3 } from '../../plan/vector.ts';
import { nearestAxis } from './regions.ts';

export type ChartTraits = Omit<StoredChart, 'vertices' | 'triangles' | 'normal'>;

/** A region with its own vertices, wound to its front. */
export interface Patch {
  traits: ChartTraits;
  normal: Vec3;
  positions: number[];
  indices: number[];
  /** Where it is painted: two and three numbers a vertex, and the mean of texel × vertex colour. */
  paint?: { uvs: number[]; colours: number[]; mean: Rgb; hasTexture: boolean; hasColours: boolean };
  bounds: Bounds;
  areaM2: number;
  flat: boolean;
  /** Every triangle faces the axis nearest to `normal`. */
  facesAxis: boolean;
}

export interface Chart {
  patches: Patch[];
  normal: Vec3;
  bounds: Bounds;
  areaM2: number;
}

/** Details this small share a chart with their neighbours in a cell, if they lie at about the same depth. */
const DETAIL_M2 = 0.05;
const CELL_M = 0.6;
const DEPTH_M = 0.15;
/** A chart may span this many times its triangles' area: the rest is wasted lightmap. */
const SPARSEST = 3;
const CHARTS_TRIED = 24;

// A plant's leaves make hundreds of thousands of patches, and each is tried against many: these two build no lists.
const joined = (a: Bounds, b: Bounds): Bounds => ({
  min: [Math.min(a.min[0], b.min[0]), Math.min(a.min[1], b.min[1]), Math.min(a.min[2], b.min[2])],
  max: [Math.max(a.max[0], b.max[0]), Math.max(a.max[1], b.max[1]), Math.max(a.max[2], b.max[2])],
});

function overlapAlong(a: Bounds, b: Bounds, axis: Vec3): boolean {
  for (let i = 0; i < 3; i++)
    if (!axis[i] && Math.min(a.max[i], b.max[i]) - Math.max(a.min[i], b.min[i]) <= 1e-6) return false;
  return true;
}

/** The area of a box's largest face, or of a plane that stands diagonally in it. */
function spannedArea({ min, max }: Bounds, normal: Vec3): number {
  const [x, y, z] = max.map((high, axis) => high - min[axis]);
  return Math.abs(normal[2]) > 0.7 ? x * y : Math.hypot(x, y) * z;
}

function gather(
  charts: Chart[],
  keyOf: (chart: Chart) => unknown[] | undefined,
  fits: (into: Chart, chart: Chart, bounds: Bounds) => boolean,
): Chart[] {
  const open = new Map<string, Chart[]>();
  const merged: Chart[] = [];
  for (const chart of charts) {
    const place = keyOf(chart);
    const key = JSON.stringify([chart.patches[0].traits, Boolean(chart.patches[0].paint), place]);
    const candidates = open.get(key) ?? [];
    const into =
      place && candidates.slice(-CHARTS_TRIED).find((other) => fits(other, chart, joined(other.bounds, chart.bounds)));
    if (into) {
      for (const patch of chart.patches) into.patches.push(patch);
      into.bounds = joined(into.bounds, chart.bounds);
      into.areaM2 += chart.areaM2;
    } else {
      merged.push(chart);
      candidates.push(chart);
      open.set(key, candidates);
    }
  }
  return merged;
}

/** As few charts as may be: the pieces of one plane go together, and so do small details that do not overlap. */
export function mergeCharts(patches: Patch[]): Chart[] {
  const charts = patches
    .map((patch): Chart => ({ patches: [patch], normal: patch.normal, bounds: patch.bounds, areaM2: patch.areaM2 }))
    .sort((a, b) => b.areaM2 - a.areaM2);
  const planes = gather(
    charts,
    ({ patches: [{ flat, normal, positions }] }) =>
      flat
        ? [
            ...normal.map((part) => Math.round(part * 200)),
            Math.round(dot3(normal, positions.slice(0, 3) as Vec3) * 2000),
          ]
        : undefined,
    (into, chart, bounds) => spannedArea(bounds, into.normal) < SPARSEST * (into.areaM2 + chart.areaM2) + 0.25,
  );
  return gather(
    planes,
    ({ normal, bounds, areaM2, patches: [{ facesAxis }] }) =>
      areaM2 < DETAIL_M2 && facesAxis
        ? [nearestAxis(normal), bounds.min.map((low) => Math.floor(low / CELL_M))]
        : undefined,
    (into, chart, { min, max }) => {
      const axis = nearestAxis(into.normal);
      const fits =
        Math.abs(dot3(axis, max) - dot3(axis, min)) < DEPTH_M &&
        !into.patches.some((patch) => overlapAlong(patch.bounds, chart.bounds, axis));
      if (fits) into.normal = axis;
      return fits;
    },
  );
}
