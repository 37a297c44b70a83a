import { along3, clamp, cross3, sub3, unit3, type Vec3 } from '../plan/vector.ts';

/** Triangles that are anticlockwise seen from the side that their normals point to. */
export interface TriangleMesh {
  positions: number[];
  normals: number[];
  indices: number[];
}

/** A curved sheet. Whole numbers of `s` and `t` are its vertices; it faces along (d/ds) × (d/dt). */
export interface Sheet {
  columns: number;
  rows: number;
  pointAt: (s: number, t: number) => Vec3;
}

const STEP = 0.01;

export function sheetTriangles({ columns, rows, pointAt }: Sheet): Omit<TriangleMesh, 'normals'> {
  const positions: number[] = [];
  const indices: number[] = [];
  for (let t = 0; t <= rows; t++) {
    for (let s = 0; s <= columns; s++) {
      positions.push(...pointAt(s, t));
      const [low, high] = [t * (columns + 1) + s, (t + 1) * (columns + 1) + s];
      if (s < columns && t < rows) indices.push(low, low + 1, high + 1, low, high + 1, high);
    }
  }
  return { positions, indices };
}

/** They come from the shape itself, so that two sheets of one solid shade without a seam. */
export function sheetNormals({ columns, rows, pointAt }: Sheet): number[] {
  const normals: number[] = [];
  for (let t = 0; t <= rows; t++) {
    // A little inside the sheet, since its first or last row may be a single point.
    const inner = clamp(t, STEP, rows - STEP);
    for (let s = 0; s <= columns; s++) {
      const along = unit3(sub3(pointAt(s + STEP, inner), pointAt(s - STEP, inner)));
      const across = unit3(sub3(pointAt(s, inner + STEP), pointAt(s, inner - STEP)));
      normals.push(...unit3(cross3(along, across)));
    }
  }
  return normals;
}

export const sheetMesh = (sheet: Sheet): TriangleMesh => ({ ...sheetTriangles(sheet), normals: sheetNormals(sheet) });

/** A list's value at a fractional index: linear between entries, and beyond its ends. */
export function valueAlong(values: number[], index: number): number {
  const first = Math.min(values.length - 2, Math.max(0, Math.floor(index)));
  return values[first] + (values[first + 1] - values[first]) * (index - first);
}

/** Each face of a box by its normal, with two axes whose cross product is that normal. */
const BOX_FACES = {
  right: { axis: 0, side: 1, s: 1, t: 2 },
  left: { axis: 0, side: 0, s: 2, t: 1 },
  back: { axis: 1, side: 1, s: 2, t: 0 },
  front: { axis: 1, side: 0, s: 0, t: 2 },
  top: { axis: 2, side: 1, s: 0, t: 1 },
  bottom: { axis: 2, side: 0, s: 1, t: 0 },
} as const;
export type BoxFace = keyof typeof BOX_FACES;
export const ALL_FACES = Object.keys(BOX_FACES) as BoxFace[];

/** A box's extent along x, y and z. */
export type Ranges = [x: [number, number], y: [number, number], z: [number, number]];

/** One face of a box, with its half of each rounded edge. */
export function boxFace(ranges: Ranges, face: BoxFace, radius = 0): Sheet {
  const { axis, side, s, t } = BOX_FACES[face];
  const r = Math.min(radius, ...ranges.map(([low, high]) => 0.49 * (high - low)));
  // 0.586 is 1 - tan 22.5°, which halves the arc.
  const insets = r === 0 ? [0] : r < 0.025 ? [0, r] : [0, 0.586 * r, r];
  const stops = ranges.map(([low, high]) => [
    ...insets.map((inset) => low + inset),
    ...insets.toReversed().map((inset) => high - inset),
  ]);
  const pointAt = (column: number, row: number): Vec3 => {
    const point: Vec3 = [0, 0, 0];
    point[axis] = ranges[axis][side];
    point[s] = valueAlong(stops[s], column);
    point[t] = valueAlong(stops[t], row);
    if (r === 0) return point;
    const within = (i: number): number => clamp(point[i], ranges[i][0] + r, ranges[i][1] - r);
    const core: Vec3 = [within(0), within(1), within(2)];
    return along3(core, unit3(sub3(point, core)), r);
  };
  return { columns: stops[s].length - 1, rows: stops[t].length - 1, pointAt };
}
