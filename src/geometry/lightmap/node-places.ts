import { clamp, distance2, dot2, left2, lerp2, scale2, sub2, unit2, type Vec2 } from '../../plan/vector.ts';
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

const doubleArea = (a: Vec2, b: Vec2, c: Vec2): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** Moves each edge inward by `INSET_M`, by scaling about the centre of the inscribed circle. */
function shrunk(triangle: Triangle): Triangle {
  const sides = triangle.map((_, i) => distance2(triangle[(i + 1) % 3], triangle[(i + 2) % 3]));
  const perimeter = sides[0] + sides[1] + sides[2];
  const centre = [0, 1].map((axis) => triangle.reduce((sum, p, i) => sum + p[axis] * sides[i], 0) / perimeter) as Vec2;
  const share = Math.min((INSET_M * perimeter) / Math.abs(doubleArea(...triangle)), 0.5);
  return triangle.map((corner) => lerp2(corner, centre, share)) as Triangle;
}

/** For each edge, (x, y, z) such that x s + y t + z is how far the point (s, t) lies inside it. */
function depthsIn(triangle: Triangle): number[] {
  const turn = Math.sign(doubleArea(...triangle));
  return triangle.flatMap((from, k) => {
    const inward = scale2(left2(unit2(sub2(triangle[(k + 1) % 3], from))), turn);
    return [inward[0], inward[1], -dot2(inward, from)];
  });
}

const nearestOnEdges = (triangle: Triangle, point: Vec2): Vec2 =>
  triangle
    .map((corner, k) => nearestOnSegment(corner, triangle[(k + 1) % 3], point))
    .reduce((best, other) => (distance2(other, point) < distance2(best, point) ? other : best));

function nodesSpanned([a, b, c]: Triangle, axis: number, cellM: number, margin: number, cells: number): Vec2 {
  const low = Math.min(a[axis], b[axis], c[axis]) / cellM;
  const high = Math.max(a[axis], b[axis], c[axis]) / cellM;
  return [Math.max(0, Math.ceil(low - margin)), Math.min(cells, Math.floor(high + margin))];
}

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
    const area = triangles.reduce((sum, triangle) => sum + Math.abs(doubleArea(...triangle)) / 2, 0);
    if (surface.flat && !surface.normals && area >= 0.9999 * surface.chart.width * surface.chart.height) return;
    const count = (cells[0] + 1) * (cells[1] + 1);
    this.places = new Float32Array(6 * count);
    this.distances = new Float32Array(count).fill(Infinity);
    // Most nodes are settled by the quick first pass.
    for (const marginCells of [0, MARGIN_CELLS]) {
      triangles.forEach((triangle, index) => {
        if (Math.abs(doubleArea(...triangle)) > 1e-12) this.cover(triangle, index, marginCells);
      });
    }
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
  write(i: number, j: number, out: Float64Array, at: number): void {
    const { surface, cells, back } = this.grid;
    const { origin, u, v, normal, width, height } = surface.chart;
    const sign = back ? -1 : 1;
    const { places } = this;
    const nearI = Math.round(i);
    const nearJ = Math.round(j);
    const insetS = Math.min(INSET_M, width / 4);
    const insetT = Math.min(INSET_M, height / 4);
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

  private cover(triangle: Triangle, index: number, marginCells: number): void {
    const { cells, surface } = this.grid;
    const distances = this.distances as Float32Array;
    const cellM = [surface.chart.width / cells[0], surface.chart.height / cells[1]];
    const [firstI, lastI] = nodesSpanned(triangle, 0, cellM[0], marginCells, cells[0]);
    const [firstJ, lastJ] = nodesSpanned(triangle, 1, cellM[1], marginCells, cells[1]);
    const inner = shrunk(triangle);
    const depths = depthsIn(inner);
    const marginM = marginCells * Math.max(cellM[0], cellM[1]);
    for (let j = firstJ; j <= lastJ; j++) {
      for (let i = firstI, node = j * (cells[0] + 1) + i; i <= lastI; i++, node++) {
        if (distances[node] === 0) continue;
        const s = i * cellM[0];
        const t = j * cellM[1];
        let depth = Infinity;
        for (let k = 0; k < 9; k += 3) depth = Math.min(depth, depths[k] * s + depths[k + 1] * t + depths[k + 2]);
        if (depth < -marginM) continue;
        const point: Vec2 = [s, t];
        const nearest = depth >= 0 ? point : nearestOnEdges(inner, point);
        const distance = depth >= 0 ? 0 : distance2(nearest, point);
        if (distance >= distances[node]) continue;
        distances[node] = distance;
        this.place(node, index, triangle, nearest);
      }
    }
  }

  private place(node: number, index: number, triangle: Triangle, point: Vec2): void {
    const { positions, normals, indices, chart, flat } = this.grid.surface;
    const places = this.places as Float32Array;
    const area = doubleArea(triangle[0], triangle[1], triangle[2]);
    const first = doubleArea(point, triangle[1], triangle[2]) / area;
    const second = doubleArea(triangle[0], point, triangle[2]) / area;
    const third = 1 - first - second;
    const a = 3 * indices[3 * index];
    const b = 3 * indices[3 * index + 1];
    const c = 3 * indices[3 * index + 2];
    const at = 6 * node;
    let square = 0;
    for (let axis = 0; axis < 3; axis++) {
      const position = first * positions[a + axis] + second * positions[b + axis] + third * positions[c + axis];
      const normal = normals
        ? first * normals[a + axis] + second * normals[b + axis] + third * normals[c + axis]
        : chart.normal[axis];
      places[at + axis] = position - chart.origin[axis];
      places[at + 3 + axis] = normal;
      square += normal * normal;
    }
    const scale = (this.grid.back ? -1 : 1) / (Math.sqrt(square) || 1);
    for (let axis = 0; axis < 3; axis++) {
      places[at + 3 + axis] *= scale;
      if (!flat) places[at + axis] += CURVE_LIFT_M * places[at + 3 + axis];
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
