import { clamp, distance2, lerp2, type Vec2 } from '../../plan/vector.ts';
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
function shrunk([a, b, c]: Triangle): Triangle {
  const [facingA, facingB, facingC] = [distance2(b, c), distance2(c, a), distance2(a, b)];
  const perimeter = facingA + facingB + facingC;
  const centre: Vec2 = [
    (a[0] * facingA + b[0] * facingB + c[0] * facingC) / perimeter,
    (a[1] * facingA + b[1] * facingB + c[1] * facingC) / perimeter,
  ];
  const share = Math.min((INSET_M * perimeter) / Math.abs(doubleArea(a, b, c)), 0.5);
  return [lerp2(a, centre, share), lerp2(b, centre, share), lerp2(c, centre, share)];
}

/** For each edge, (x, y, z) such that x s + y t + z is how far the point (s, t) lies inside it. */
function depthsIn(triangle: Triangle): number[] {
  const turn = Math.sign(doubleArea(triangle[0], triangle[1], triangle[2]));
  const depths: number[] = [];
  for (let k = 0; k < 3; k++) {
    const [from, to] = [triangle[k], triangle[(k + 1) % 3]];
    const perM = turn / (distance2(from, to) || 1);
    const [x, y] = [(from[1] - to[1]) * perM, (to[0] - from[0]) * perM];
    depths.push(x, y, -x * from[0] - y * from[1]);
  }
  return depths;
}

/** Writes the nearest point of a triangle's edges, and returns how far it is. It runs for every node near an edge. */
function nearestOnEdges(triangle: Triangle, s: number, t: number, nearest: Vec2): number {
  let least = Infinity;
  for (let k = 0; k < 3; k++) {
    const from = triangle[k];
    const runS = triangle[(k + 1) % 3][0] - from[0];
    const runT = triangle[(k + 1) % 3][1] - from[1];
    const share = clamp(((s - from[0]) * runS + (t - from[1]) * runT) / (runS * runS + runT * runT || 1), 0, 1);
    const square = (from[0] + share * runS - s) ** 2 + (from[1] + share * runT - t) ** 2;
    if (square >= least) continue;
    least = square;
    nearest[0] = from[0] + share * runS;
    nearest[1] = from[1] + share * runT;
  }
  return Math.sqrt(least);
}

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
    const nearest: Vec2 = [0, 0];
    const marginM = marginCells * Math.max(cellM[0], cellM[1]);
    for (let j = firstJ; j <= lastJ; j++) {
      for (let i = firstI, node = j * (cells[0] + 1) + i; i <= lastI; i++, node++) {
        if (distances[node] === 0) continue;
        const s = i * cellM[0];
        const t = j * cellM[1];
        let depth = Infinity;
        for (let k = 0; k < 9; k += 3) depth = Math.min(depth, depths[k] * s + depths[k + 1] * t + depths[k + 2]);
        if (depth < -marginM) continue;
        if (-depth >= distances[node]) continue;
        nearest[0] = s;
        nearest[1] = t;
        const distance = depth >= 0 ? 0 : nearestOnEdges(inner, s, t, nearest);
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
