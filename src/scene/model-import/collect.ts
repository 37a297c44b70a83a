import { type PaintedCorner, PaintedSoupBuilder } from '../../import/meshes/paint.ts';
import type { Vec2 } from '../../plan/vector.ts';
import type { Loaded } from '../../import/meshes/raw-model.ts';
import type { Matrix } from '@babylonjs/core/Maths/math.vector.pure.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.pure.js';
import { vertexAt } from '../../geometry/models/chart-surface.ts';
import type { ModelMaterial } from '../../import/formats/materials.ts';
import { checkCount } from '../../import/limits.ts';
import type { ModelLight } from '../../import/meshes/raw-model.ts';
import { sub3, unit3, type Vec3 } from '../../plan/vector.ts';

function transform({ m }: Matrix, [x, y, z]: Vec3): Vec3 {
  return [
    x * m[0] + y * m[4] + z * m[8] + m[12],
    x * m[1] + y * m[5] + z * m[9] + m[13],
    x * m[2] + y * m[6] + z * m[10] + m[14],
  ];
}

/** Gathers the triangles and lights of an asset container, in the file's own space. */
export class Collector {
  private readonly triangles = new PaintedSoupBuilder();
  private readonly lights: ModelLight[] = [];

  constructor(
    private readonly file: string,
    /** Undoes what the loader did to suit Babylon's axes. */
    private readonly fileFromScene: (point: Vec3) => Vec3 = (point) => point,
  ) {}

  /** `indices` are anticlockwise in the file's space, unless `world` mirrors them. With `uvOf`, the mesh keeps its paint. */
  addMesh(
    mesh: AbstractMesh,
    indices: ArrayLike<number>,
    material: number,
    world = mesh.computeWorldMatrix(true),
    uvOf?: (u: number, v: number) => Vec2,
  ): void {
    const positions = mesh.getVerticesData('position') ?? [];
    const [uvs, colours] = uvOf ? [mesh.getVerticesData('uv'), mesh.getVerticesData('color')] : [];
    const channels = colours ? (3 * colours.length) / positions.length : 0;
    checkCount(this.file, this.triangles.count + indices.length / 3, 'triangles');
    const [second, third] = world.determinant() < 0 ? [2, 1] : [1, 2];
    const corner = (at: number): PaintedCorner => {
      const point = this.fileFromScene(transform(world, vertexAt(positions, indices[at])));
      if (!Number.isFinite(point[0] + point[1] + point[2])) throw new Error('a corner is missing or not a number');
      const [uvAt, colourAt] = [2 * indices[at], channels * indices[at]];
      return {
        point,
        uv: uvs ? uvOf?.(uvs[uvAt], uvs[uvAt + 1]) : undefined,
        colour: colours ? [colours[colourAt], colours[colourAt + 1], colours[colourAt + 2]] : undefined,
      };
    };
    for (let i = 0; i + 2 < indices.length; i += 3)
      this.triangles.add([corner(i), corner(i + second), corner(i + third)], material);
  }

  addLight(world: Matrix, localDirection?: Vec3): void {
    const position = this.fileFromScene(transform(world, [0, 0, 0]));
    const direction = localDirection && unit3(sub3(this.fileFromScene(transform(world, localDirection)), position));
    this.lights.push({ position, direction });
  }

  finish(materials: ModelMaterial[]): Loaded {
    return { ...this.triangles.finish(), materials, lights: this.lights };
  }
}
