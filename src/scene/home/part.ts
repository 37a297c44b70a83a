import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import type { Cutaway } from '../../geometry/cutaway.ts';
import { materialIndex, type Batch } from '../../geometry/lightmap/batches.ts';
import { chartPlace, layOut, type LightmapLayout } from '../../geometry/lightmap/layout.ts';
import { reflectanceRgb } from '../../photometry/color.ts';
import { LightmapTexture } from '../lighting/lightmap-texture.ts';
import { mergedIndices, mergedPositions, vertexCount } from './merge.ts';

/** A batch of surfaces as one mesh, with its lightmap. */
export class Part {
  readonly mesh: Mesh;
  readonly lightmap: LightmapTexture;
  textured = false;
  private readonly layout: LightmapLayout;
  private hidden: boolean[] | undefined;
  private cutaway: Cutaway | undefined;

  constructor(
    scene: Scene,
    public batch: Batch,
  ) {
    this.layout = layOut(batch.sides, batch.texelM);
    this.lightmap = new LightmapTexture(scene, this.layout);
    this.mesh = new Mesh(`home ${batch.roomId ?? ''}`, scene);
    this.mesh.isPickable = false;
    this.mesh.setVerticesData('position', mergedPositions(batch.sides), false, 3);
    this.writeCharts();
    this.writeFinishes();
    this.mesh.setIndices(mergedIndices(batch.sides), null, true);
    this.mesh.freezeWorldMatrix();
  }

  /** Takes a batch of the same shapes, whose finishes may differ. */
  follow(batch: Batch): void {
    const repainted = batch.lookKey !== this.batch.lookKey;
    this.batch = batch;
    if (repainted) this.writeFinishes();
  }

  cut(cutaway: Cutaway): void {
    if (cutaway === this.cutaway) return;
    this.cutaway = cutaway;
    const { sides } = this.batch;
    const hidden = sides.map(({ surface }) => cutaway.hides(surface));
    if (hidden.every((hide, i) => hide === (this.hidden?.[i] ?? false))) return;
    this.hidden = hidden;
    const indices = mergedIndices(sides, hidden);
    this.mesh.setEnabled(indices.length > 0);
    if (indices.length) this.mesh.setIndices(indices, null, true);
  }

  dispose(): void {
    this.mesh.dispose();
    this.lightmap.dispose();
  }

  private writeCharts(): void {
    const { grids, width, height } = this.layout;
    const normals = new Float32Array(3 * vertexCount(grids));
    const charts = new Float32Array(4 * vertexCount(grids));
    let at = 0;
    for (const { surface, back, cells, corner } of grids) {
      const { chart } = surface;
      const sign = back ? -1 : 1;
      for (let vertex = 0; vertex < surface.positions.length / 3; vertex++, at++) {
        const [x, y, z] = surface.normals?.subarray(3 * vertex, 3 * vertex + 3) ?? chart.normal;
        normals.set([sign * x, sign * z, sign * y], 3 * at);
        const [s, t] = chartPlace(surface, vertex);
        const u = (corner[0] + 0.5 + (s / (chart.width || 1)) * cells[0]) / width;
        const v = (corner[1] + 0.5 + (t / (chart.height || 1)) * cells[1]) / height;
        charts.set([u, v, s, t], 4 * at);
      }
    }
    this.mesh.setVerticesData('normal', normals, false, 3);
    this.mesh.setVerticesData('chart', charts, false, 4);
  }

  private writeFinishes(): void {
    const { sides } = this.batch;
    const finishes = new Float32Array(4 * vertexCount(sides));
    let at = 0;
    for (const { surface } of sides) {
      const finish = [...reflectanceRgb(surface.finish), materialIndex(surface)];
      for (let vertex = 0; vertex < surface.positions.length / 3; vertex++) finishes.set(finish, 4 * at++);
    }
    this.mesh.setVerticesData('finish', finishes, false, 4);
    this.textured = sides.some(({ surface }) => materialIndex(surface) > 0);
  }
}
