import { LUMINOUS_MATERIAL } from '../../geometry/bodies/model-shape.ts';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import { encodeMesh, type StoredMesh } from '../../geometry/models/stored-mesh.ts';
import { angleSteps, downwardFraction } from '../../photometry/distribution.ts';
import type { PlacedLight } from '../../photometry/gldf/combine.ts';
import { pointIn, within, type Frame } from '../../photometry/gldf/frame.ts';
import type { BodyPart } from '../../photometry/gldf/l3d.ts';
import { GLDF_LIMITS } from '../../photometry/gldf/limits.ts';
import type { GldfVariant } from '../../photometry/gldf/variant.ts';
import { LONGEST_M } from '../../photometry/gldf/xml.ts';
import { groupBy } from '../../plan/group.ts';
import { megabytes } from '../../plan/text.ts';
import { cross3, length3, rotate2, scale3, sub3, type Vec3 } from '../../plan/vector.ts';
import { parseObj } from '../formats/obj.ts';
import { nearestAxis } from '../meshes/regions.ts';

type Triangle = [Vec3, Vec3, Vec3];

/** L3D bodies seldom have materials, so all are a pale grey. */
const MATERIALS: StoredMesh['materials'] = [
  { name: 'Housing', finish: { reflectance: 0.6 } },
  { name: LUMINOUS_MATERIAL, finish: { reflectance: 0.85 } },
];
/** Keeps a glowing face clear of the housing that it lies on. */
const PROUD_M = 0.002;

/** Triangles that face the same way share their corners, and so are shaded as one curve. */
function addCharts(
  mesh: Omit<StoredMesh, 'positions' | 'indices'> & Record<'positions' | 'indices', number[]>,
  triangles: Triangle[],
  material: number,
): void {
  const sideOf = ([a, b, c]: Triangle): string => nearestAxis(cross3(sub3(b, a), sub3(c, a))).join();
  for (const [side, alike] of groupBy(triangles, sideOf)) {
    const numbers = new Map<string, number>();
    for (const corner of alike.flat()) {
      const key = corner.join();
      const known = numbers.get(key);
      mesh.indices.push(known ?? numbers.size);
      if (known !== undefined) continue;
      numbers.set(key, numbers.size);
      mesh.positions.push(...corner);
    }
    mesh.charts.push({
      role: 'furniture',
      material,
      vertices: numbers.size,
      triangles: alike.length,
      normal: side.split(',').map(Number) as Vec3,
    });
  }
}

function housingOf(parts: BodyPart[], fromBody: Frame): Triangle[] {
  const triangles: Triangle[] = [];
  let bytesLeft: number = GLDF_LIMITS.bodyBytes;
  for (const { frame, model, metresPerUnit } of parts) {
    if (!model) throw new Error('one of its OBJ files is missing');
    const bytes = model.read(GLDF_LIMITS.bodyBytes);
    if ((bytesLeft -= bytes.length) < 0)
      throw new Error(`its parts are over the limit of ${megabytes(GLDF_LIMITS.bodyBytes)}`);
    const { positions, corners } = parseObj({ name: model.path, bytes });
    const placed = within(fromBody, frame);
    for (const vertices of corners.values()) {
      if (triangles.length + vertices.length / 3 > GLDF_LIMITS.triangles)
        throw new Error(`it has more than the limit of ${GLDF_LIMITS.triangles} triangles`);
      for (let i = 0; i < vertices.length; i += 3)
        triangles.push(
          vertices
            .slice(i, i + 3)
            .map((at) => pointIn(placed, scale3(vertexAt(positions, at), metresPerUnit))) as Triangle,
        );
    }
  }
  if (!triangles.every((triangle) => triangle.every((corner) => length3(corner) < LONGEST_M)))
    throw new Error(`it is over ${LONGEST_M} m in size, so its unit is wrong`);
  return triangles;
}

/** The opening, on whichever of its sides light leaves. */
function glowingFaces({ frame, sizeM: [x, y], luminous, photometry }: PlacedLight): Triangle[] {
  const outline =
    luminous.outline === 'rectangular'
      ? [45, 135, 225, 315].map((angle) => rotate2([Math.SQRT1_2, 0], angle))
      : angleSteps(0, 345, 15).map((angle) => rotate2([0.5, 0], angle));
  const downward = downwardFraction(photometry.distribution);
  return [...(downward > 0.1 ? [-PROUD_M] : []), ...(downward < 0.9 ? [PROUD_M] : [])].flatMap((z) => {
    const rim = outline.map(([u, v]) => pointIn(frame, [u * x, v * y, z]));
    return rim.slice(2).map((corner, i): Triangle => [rim[0], rim[i + 1], corner]);
  });
}

const hasArea = ([a, b, c]: Triangle): boolean => length3(cross3(sub3(b, a), sub3(c, a))) > 1e-12;

/** A variant's L3D body as a stored mesh about its photometric centre. Throws with the reason if it cannot be had. */
export function makersBody({ body, fromBody, lights }: GldfVariant): Uint8Array | undefined {
  const housing = body ? housingOf(body.parts, fromBody).filter(hasArea) : [];
  if (!housing.length) return undefined;
  const mesh = { materials: MATERIALS, charts: [], positions: [], indices: [] };
  addCharts(mesh, housing, 0);
  addCharts(mesh, lights.flatMap(glowingFaces).filter(hasArea), 1);
  return encodeMesh({ ...mesh, positions: Float64Array.from(mesh.positions), indices: Uint32Array.from(mesh.indices) });
}
