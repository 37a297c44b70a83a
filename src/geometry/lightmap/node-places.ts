import { clamp, cross2, distance2, lerp2, sub2, type Vec2 } from '../../plan/vector.ts';
import { nearestOnSegment } from '../../plan/polygon.ts';
import type { Surface } from '../surface.ts';
import { chartPlace, type ChartGrid } from './layout.ts';

/** A node on an edge is lit from this far inside it, clear of the surface that it meets there. */
const INSET_M = 0.002;
/** A curved surface's facets would shade each other where its smooth normal still sees the lamp. */
const CURVE_LIFT_M = 0.003;
const MARGIN_CELLS = 1.5;

type Triangle = [Vec2, Vec2, Vec2];

const trianglesOf = (surface: Surface): Triangle[] =>
  Array.from(
    { length: surface.indices.length / 3 },
    (_, i) => [0, 1, 2].map((corner) => chartPlace(surface, surface.indices[3 * i + corner])) as Triangle,
  );

const doubleArea = ([a, b, c]: Triangle): number => cross2(sub2(b, a), sub2(c, a));

/** Moves each edge inward by `INSET_M`, by scaling about the centre of the inscribed circle. */
function shrunk(triangle: Triangle): Triangle {
  const sides = triangle.map((_, i) => distance2(triangle[(i + 1) % 3], triangle[(i + 2) % 3]));
  const perimeter = sides[0] + sides[1] + sides[2];
  const centre = [0, 1].map((axis) => triangle.reduce((sum, p, i) => sum + p[axis] * sides[i], 0) / perimeter) as Vec2;
  const share = Math.min((INSET_M * perimeter) / Math.abs(doubleArea(triangle)), 0.5);
  return triangle.map((corner) => lerp2(corner, centre, share)) as Triangle;
}

/** A linear function of (s, t) that is 1 at `corner` and 0 along the opposite edge. */
function weightOf(corner: Vec2, from: Vec2, to: Vec2): (s: number, t: number) => number {
  const area = doubleArea([corner, from, to]);
  const [perS, perT] = [(from[1] - to[1]) / area, (to[0] - from[0]) / area];
  return (s, t) => perS * (s - from[0]) + perT * (t - from[1]);
}

const weightsOf = ([a, b, c]: Triangle): ReturnType<typeof weightOf>[] => [
  weightOf(a, b, c),
  weightOf(b, c, a),
  weightOf(c, a, b),
];

/**
 * Where on its surface each node of a chart is lit. A node in a hole, or beyond the outline, takes the nearest place
 * on the surface, so that filtering never brings in light or darkness from behind a wall.
 */
export class NodePlaces {
  /** Six numbers a node, the position relative to the chart's origin. Absent for a whole, flat rectangle. */
  private readonly places: Float32Array | undefined;
  /** How far each node is from its place. */
  private readonly distances: Float32Array | undefined;

  constructor(private readonly grid: ChartGrid) {
    const { surface, cells } = grid;
    const triangles = trianglesOf(surface);
    const area = triangles.reduce((sum, triangle) => sum + Math.abs(doubleArea(triangle)) / 2, 0);
    if (surface.flat && !surface.normals && area >= 0.9999 * surface.chart.width * surface.chart.height) return;
    const count = (cells[0] + 1) * (cells[1] + 1);
    this.places = new Float32Array(6 * count);
    this.distances = new Float32Array(count).fill(Infinity);
    triangles.forEach((triangle, index) => {
      if (Math.abs(doubleArea(triangle)) > 1e-12) this.cover(triangle, index);
    });
    this.spread();
  }

  /** Whether places between this node and its neighbours are on the surface too. */
  isOpen(i: number, j: number): boolean {
    const { distances, grid } = this;
    if (!distances) return true;
    const columns = grid.cells[0] + 1;
    const near = (node: number): boolean => !(distances[node] > 2 * INSET_M);
    const node = j * columns + i;
    return grid.surface.flat && [0, -1, 1, -columns, columns].every((step) => near(node + step));
  }

  /** Writes a position and a normal. `i` and `j` may be fractions around a node that is open. */
  write(i: number, j: number, out: Float64Array, at: number, insetM = INSET_M): void {
    const { surface, cells, back } = this.grid;
    const { origin, u, v, normal, width, height } = surface.chart;
    const sign = back ? -1 : 1;
    const { places } = this;
    const [nearI, nearJ] = [Math.round(i), Math.round(j)];
    const insetS = Math.min(insetM, width / 4);
    const insetT = Math.min(insetM, height / 4);
    let s = clamp((i * width) / cells[0], insetS, width - insetS);
    let t = clamp((j * height) / cells[1], insetT, height - insetT);
    const from = 6 * (clamp(nearJ, 0, cells[1]) * (cells[0] + 1) + clamp(nearI, 0, cells[0]));
    if (places) {
      s = i === nearI ? 0 : s - clamp((nearI * width) / cells[0], insetS, width - insetS);
      t = j === nearJ ? 0 : t - clamp((nearJ * height) / cells[1], insetT, height - insetT);
    }
    for (let axis = 0; axis < 3; axis++) {
      out[at + axis] = origin[axis] + s * u[axis] + t * v[axis] + (places ? places[from + axis] : 0);
      out[at + 3 + axis] = places ? places[from + 3 + axis] : sign * normal[axis];
    }
  }

  private cover(triangle: Triangle, index: number): void {
    const { cells, surface } = this.grid;
    const distances = this.distances as Float32Array;
    const cellM = [surface.chart.width / cells[0], surface.chart.height / cells[1]];
    const [[firstI, lastI], [firstJ, lastJ]] = [0, 1].map((axis) => {
      const along = triangle.map((corner) => corner[axis] / cellM[axis]);
      return [
        Math.max(0, Math.ceil(Math.min(...along) - MARGIN_CELLS)),
        Math.min(cells[axis], Math.floor(Math.max(...along) + MARGIN_CELLS)),
      ];
    });
    const inner = shrunk(triangle);
    const [a, b, c] = weightsOf(inner);
    const weights = weightsOf(triangle);
    const marginM = MARGIN_CELLS * Math.max(...cellM);
    // The weight at which a point is a margin beyond each edge.
    const limits = inner.map(
      (_, k) => (-marginM * distance2(inner[(k + 1) % 3], inner[(k + 2) % 3])) / Math.abs(doubleArea(inner)),
    );
    for (let j = firstJ; j <= lastJ; j++) {
      for (let i = firstI, node = j * (cells[0] + 1) + i; i <= lastI; i++, node++) {
        const [s, t] = [i * cellM[0], j * cellM[1]];
        if (distances[node] === 0 || a(s, t) < limits[0] || b(s, t) < limits[1] || c(s, t) < limits[2]) continue;
        const point: Vec2 = [s, t];
        const inside = a(s, t) >= 0 && b(s, t) >= 0 && c(s, t) >= 0;
        const nearest = inside
          ? point
          : inner
              .map((corner, k) => nearestOnSegment(corner, inner[(k + 1) % 3], point))
              .reduce((best, other) => (distance2(other, point) < distance2(best, point) ? other : best));
        const distance = inside ? 0 : distance2(nearest, point);
        if (distance >= distances[node]) continue;
        distances[node] = distance;
        this.place(node, index, weights[0](...nearest), weights[1](...nearest));
      }
    }
  }

  private place(node: number, triangle: number, first: number, second: number): void {
    const { positions, normals, indices, chart, flat } = this.grid.surface;
    const places = this.places as Float32Array;
    const blend = (values: ArrayLike<number>, axis: number): number =>
      first * values[3 * indices[3 * triangle] + axis] +
      second * values[3 * indices[3 * triangle + 1] + axis] +
      (1 - first - second) * values[3 * indices[3 * triangle + 2] + axis];
    const normal = normals ? [blend(normals, 0), blend(normals, 1), blend(normals, 2)] : chart.normal;
    const scale = (this.grid.back ? -1 : 1) / (Math.hypot(normal[0], normal[1], normal[2]) || 1);
    for (let axis = 0; axis < 3; axis++) {
      const lift = flat ? 0 : CURVE_LIFT_M * normal[axis] * scale;
      places[6 * node + axis] = blend(positions, axis) - chart.origin[axis] + lift;
      places[6 * node + 3 + axis] = normal[axis] * scale;
    }
  }

  /** Gives the nodes far from every triangle the place of a nearer one, breadth first. */
  private spread(): void {
    const [places, distances] = [this.places, this.distances] as Float32Array[];
    if (!distances.includes(Infinity)) return;
    const columns = this.grid.cells[0] + 1;
    const queue = new Uint32Array(distances.length);
    let length = 0;
    distances.forEach((distance, node) => distance < Infinity && (queue[length++] = node));
    for (let head = 0; head < length; head++) {
      const node = queue[head];
      for (let side = 0; side < 4; side++) {
        const next = node + (side < 2 ? 2 * side - 1 : (2 * side - 5) * columns);
        if (distances[next] !== Infinity || (side < 2 && Math.abs((next % columns) - (node % columns)) > 1)) continue;
        distances[next] = 1;
        places.copyWithin(6 * next, 6 * node, 6 * node + 6);
        queue[length++] = next;
      }
    }
  }
}
