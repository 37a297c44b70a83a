import type { Matrix } from '@babylonjs/core/Maths/math.vector.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import '@babylonjs/core/Meshes/thinInstanceMesh.js';

/** Copies of one mesh, drawn in one call, that move every frame. */
export class MovingCopies {
  private readonly matrices: Float32Array;

  constructor(
    readonly mesh: Mesh,
    private readonly capacity: number,
  ) {
    this.matrices = new Float32Array(16 * capacity);
    mesh.doNotSyncBoundingInfo = true;
    mesh.thinInstanceSetBuffer('matrix', this.matrices, 16, false);
    this.show([]);
  }

  show(copies: Matrix[]): void {
    this.mesh.setEnabled(copies.length > 0);
    if (!copies.length) return;
    copies.slice(0, this.capacity).forEach((matrix, i) => matrix.copyToArray(this.matrices, 16 * i));
    this.mesh.thinInstanceCount = Math.min(copies.length, this.capacity);
    this.mesh.thinInstanceBufferUpdated('matrix');
  }
}
