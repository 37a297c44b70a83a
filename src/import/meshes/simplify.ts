import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { STEPS_PER_METRE, STEPS_PER_TEXTURE } from '../../geometry/models/stored-mesh.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { type PaintedCorner, type PaintedSoup, PaintedSoupBuilder, PaintFinder } from './paint.ts';
import { TripleIndex } from './topology.ts';

await MeshoptSimplifier.ready;

/** How far a simplified surface may stray. Each is tried in turn, until few enough triangles are left. */
const ERRORS_M = [0.001, 0.002, 0.004, 0.008, 0.016];
/** A change of a vertex colour from black to white counts as straying this far. */
const COLOUR_M = 0.1;

type Vertex = PaintedCorner & { material: number };

/** Corners are one vertex if they agree in place, material and paint. The simplifier keeps the seams between those that do not. */
function indexed(painted: PaintedSoup, materials: ModelMaterial[]): { vertices: Vertex[]; indices: Uint32Array } {
  const { soup, paint: { uvs = [], colours = [] } = {} } = painted;
  const paints = new PaintFinder(painted, materials);
  const vertices: Vertex[] = [];
  const indices = new Uint32Array(3 * soup.material.length);
  const [places, shades, numbers] = [0, 1, 2].map(() => new TripleIndex(indices.length));
  const stepsAt = (at: number): number => Math.round(soup.corners[at] * STEPS_PER_METRE);
  for (let corner = 0; corner < indices.length; corner++) {
    const triangle = Math.floor(corner / 3);
    const material = soup.material[triangle];
    const uv: Vec2 | undefined = paints.hasTexture(triangle) ? [uvs[2 * corner], uvs[2 * corner + 1]] : undefined;
    const colour = paints.hasColours(triangle) ? vertexAt(colours, corner) : undefined;
    const place = places.numberOf(stepsAt(3 * corner), stepsAt(3 * corner + 1), stepsAt(3 * corner + 2));
    const shade = shades.numberOf(
      uv ? Math.round(uv[0] * STEPS_PER_TEXTURE) : 0,
      uv ? Math.round(uv[1] * STEPS_PER_TEXTURE) : 0,
      colour?.reduce((bits, value) => (bits << 10) | Math.round(value * 1023), 0) ?? -1,
    );
    indices[corner] = numbers.numberOf(place, shade, material);
    vertices[indices[corner]] ??= { point: vertexAt(soup.corners, corner), material, uv, colour };
  }
  return { vertices, indices };
}

/**
 * An object in metres without the detail that neither light nor eye would miss, and with no more than `mostTriangles` if its shape
 * allows. `errorM` is how far its surface may have moved.
 */
export function simplifiedMesh(
  painted: PaintedSoup,
  materials: ModelMaterial[],
  mostTriangles: number,
): PaintedSoup & { errorM: number } {
  const { vertices, indices } = indexed(painted, materials);
  const positions = new Float32Array(3 * vertices.length);
  const colours = new Float32Array(positions.length).fill(1);
  vertices.forEach(({ point, colour }, i) => {
    for (let k = 0; k < 3; k++) positions[3 * i + k] = Math.round(point[k] * STEPS_PER_METRE) / STEPS_PER_METRE;
    if (colour) colours.set(colour, 3 * i);
  });
  const weights = [COLOUR_M, COLOUR_M, COLOUR_M].map(
    (metres) => metres / (MeshoptSimplifier.getScale(positions, 3) || 1),
  );
  let [kept, errorM] = [indices, 0];
  for (errorM of ERRORS_M) {
    const [fewer] = MeshoptSimplifier.simplifyWithAttributes(
      indices,
      positions,
      3,
      colours,
      3,
      weights,
      null,
      0,
      errorM,
      ['ErrorAbsolute', 'Prune'],
    );
    if (fewer.length) kept = new Uint32Array(fewer);
    if (kept.length <= 3 * mostTriangles) break;
  }
  const triangles = new PaintedSoupBuilder();
  for (let i = 0; i < kept.length; i += 3)
    triangles.add(
      [0, 1, 2].map((k) => vertices[kept[i + k]]),
      vertices[kept[i]].material,
    );
  return { ...triangles.finish(), errorM };
}
