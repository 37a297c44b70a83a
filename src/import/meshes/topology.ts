import { STEPS_PER_METRE } from '../../geometry/models/stored-mesh.ts';
import { facetsOf, type Facets, type Soup } from './soup.ts';

/** Triangles that share their vertices, each rounded as it will be stored. None is there twice. */
export interface Topology extends Soup, Facets {
  vertices: Uint32Array;
  vertexCount: number;
  /** The material of the same triangle wound the other way, where the file has both; otherwise its own. */
  backMaterial: Uint32Array;
  backOrigin: Int32Array;
  /** For each edge 3 t + k, from corner k to the next: the same edge in the one other triangle that has it, or -1. */
  across: Int32Array;
}

/** Numbers triples of integers in the order first seen. A `Map` with text keys is ten times slower. */
export class TripleIndex {
  count = 0;
  private readonly slots: Int32Array;
  private readonly keys: Int32Array;

  constructor(capacity: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(capacity * 1.5 + 2))).fill(-1);
    this.keys = new Int32Array(3 * capacity);
  }

  numberOf(a: number, b: number, c: number): number {
    const { slots, keys } = this;
    const mixed = Math.imul(Math.imul(Math.imul(a, 0x9e3779b1) + b, 0x85ebca6b) + c, 0xc2b2ae35);
    for (let slot = mixed ^ (mixed >>> 15); ; slot++) {
      const found = slots[slot & (slots.length - 1)];
      if (found >= 0 && keys[3 * found] === a && keys[3 * found + 1] === b && keys[3 * found + 2] === c) return found;
      if (found >= 0) continue;
      keys[3 * this.count] = a;
      keys[3 * this.count + 1] = b;
      keys[3 * this.count + 2] = c;
      return (slots[slot & (slots.length - 1)] = this.count++);
    }
  }
}

const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

function pairEdges(vertices: Uint32Array): Int32Array {
  const edges = new TripleIndex(vertices.length);
  const first = new Int32Array(vertices.length);
  const uses = new Uint32Array(vertices.length);
  const across = new Int32Array(vertices.length).fill(-1);
  vertices.forEach((from, edge) => {
    const to = vertices[nextEdge(edge)];
    const shared = edges.numberOf(Math.min(from, to), Math.max(from, to), 0);
    const use = ++uses[shared];
    if (use === 1) first[shared] = edge;
    else if (use === 2) [across[edge], across[first[shared]]] = [first[shared], edge];
    else if (use === 3) across[first[shared]] = across[across[first[shared]]] = -1;
  });
  return across;
}

export function topologyOf(soup: Soup): Topology {
  const steps = soup.corners.map((metres) => Math.round(metres * STEPS_PER_METRE));
  const { areas } = facetsOf({ corners: steps, material: soup.material });
  const points = new TripleIndex(3 * areas.length);
  const faces = new TripleIndex(areas.length);
  const vertices = new Uint32Array(3 * areas.length);
  const corners = new Float64Array(steps.length);
  const [material, backMaterial] = [new Uint32Array(areas.length), new Uint32Array(areas.length)];
  const [origin, backOrigin] = [new Int32Array(areas.length), new Int32Array(areas.length)];
  const vertexAt = (at: number): number => points.numberOf(steps[at], steps[at + 1], steps[at + 2]);
  const isEven = (a: number, b: number, c: number): boolean => Number(a < b) + Number(b < c) + Number(c < a) === 2;

  areas.forEach((area, i) => {
    if (!area) return;
    const [a, b, c] = [vertexAt(9 * i), vertexAt(9 * i + 3), vertexAt(9 * i + 6)];
    const [least, most] = [Math.min(a, b, c), Math.max(a, b, c)];
    const known = faces.count;
    const face = faces.numberOf(least, a + b + c - least - most, most);
    if (face < known) {
      if (isEven(a, b, c) !== isEven(vertices[3 * face], vertices[3 * face + 1], vertices[3 * face + 2]))
        [backMaterial[face], backOrigin[face]] = [soup.material[i], soup.origin?.[i] ?? -1];
      return;
    }
    [vertices[3 * face], vertices[3 * face + 1], vertices[3 * face + 2]] = [a, b, c];
    for (let k = 0; k < 9; k++) corners[9 * face + k] = steps[9 * i + k] / STEPS_PER_METRE;
    material[face] = backMaterial[face] = soup.material[i];
    origin[face] = backOrigin[face] = soup.origin?.[i] ?? -1;
  });

  const kept = { corners: corners.subarray(0, 9 * faces.count), material: material.subarray(0, faces.count) };
  const used = vertices.subarray(0, 3 * faces.count);
  return {
    ...kept,
    ...facetsOf(kept),
    origin: origin.subarray(0, faces.count),
    backMaterial,
    backOrigin,
    vertices: used,
    vertexCount: points.count,
    across: pairEdges(used),
  };
}
