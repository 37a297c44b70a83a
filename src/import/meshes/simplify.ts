import { MeshoptSimplifier } from 'meshoptimizer/simplifier';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { STEPS_PER_METRE } from '../../geometry/models/stored-mesh.ts';
import type { ModelMaterial } from '../formats/materials.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { type PaintedCorner, type PaintedSoup, PaintedSoupBuilder, PaintFinder } from './paint.ts';

await MeshoptSimplifier.ready;

/** How far a simplified surface may stray. Each is tried in turn, until few enough triangles are left. */
const ERRORS_M = [0.001, 0.002, 0.004, 0.008, 0.016];
/** A change of a vertex colour from black to white counts as straying this far. */
const COLOUR_M = 0.1;

/** Corners are one vertex if they agree in place, material and paint. The simplifier keeps the seams between those that do not. */
function indexed(painted: PaintedSoup, materials: ModelMaterial[]) {
  const { soup, paint } = painted;
  const paints = new PaintFinder(painted, materials);
  const vertices: (PaintedCorner & { material: number })[] = [];
  const numbers = new Map<string, number>();
  const indices = Uint32Array.from({ length: 3 * soup.material.length }, (_, corner) => {
    const triangle = Math.floor(corner / 3);
    const [point, material] = [vertexAt(soup.corners, corner), soup.material[triangle]];
    const uv =
      paint?.uvs && paints.hasTexture(triangle)
        ? ([paint.uvs[2 * corner], paint.uvs[2 * corner + 1]] as Vec2)
        : undefined;
    const colour = paint?.colours && paints.hasColours(triangle) ? vertexAt(paint.colours, corner) : undefined;
    const key = `${point.map((metres) => Math.round(metres * STEPS_PER_METRE)).join()} ${material} ${uv?.join()} ${colour?.join()}`;
    if (!numbers.has(key)) numbers.set(key, vertices.push({ point, material, uv, colour }) - 1);
    return numbers.get(key) ?? 0;
  });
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
  const positions = Float32Array.from(
    vertices.flatMap(({ point }) => point.map((metres) => Math.round(metres * STEPS_PER_METRE) / STEPS_PER_METRE)),
  );
  const colours = Float32Array.from(vertices.flatMap(({ colour = [1, 1, 1] }) => colour));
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
