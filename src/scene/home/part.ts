import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { SubMesh } from '@babylonjs/core/Meshes/subMesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { type Cutaway, NOTHING_CUT } from '../../geometry/cutaway.ts';
import { type Gloss, glossOf, shownReflectance } from '../../geometry/gloss.ts';
import { materialIndex, type Batch } from '../../geometry/lightmap/batches.ts';
import { chartPlace, layOut, type LightmapLayout } from '../../geometry/lightmap/layout.ts';
import type { Surface } from '../../geometry/surface.ts';
import { add2 } from '../../plan/vector.ts';
import { LightmapTexture } from '../lighting/lightmap-texture.ts';
import type { Variant } from '../lighting/material/home-material.ts';
import { mergedIndices, mergedPositions, vertexCount } from './merge.ts';
import { rimSteps } from './rim.ts';

const GLOSS_KINDS: Gloss['kind'][] = ['coat', 'metal', 'pane'];
/** The runs of a mesh's triangles, in order. Only probes draw the last. */
const [MATT, GLOSSY, CUT_AWAY] = [0, 1, 2];

/** Narrower faces are drawn lines, or all edge. */
const NARROWEST_EASED_M = 0.011;

/** The flat faces of our own joinery. An imported model brings its own edges, and cloth has none. */
const isEased = ({ role, flat, chart, indices, finish, owner }: Surface): boolean =>
  (role === 'furniture' || role === 'frame' || role === 'stair') &&
  owner.list !== 'models' &&
  flat &&
  indices.length === 6 &&
  finish.material !== 'fabric' &&
  !finish.mirror &&
  Math.min(chart.width, chart.height) > NARROWEST_EASED_M;

/** A batch of surfaces as one mesh, with its lightmap. */
export class Part {
  readonly mesh: Mesh;
  readonly lightmap: LightmapTexture;
  /** How its matt and its glossy triangles are drawn. */
  looks: Variant['look'][] = [];
  glossM2 = 0;
  private readonly layout: LightmapLayout;
  private glosses: (Gloss | undefined)[] = [];
  private runs: number[] = [];
  private shown: { cutaway: Cutaway; inOneDraw: boolean } | undefined;

  constructor(
    scene: Scene,
    public batch: Batch,
  ) {
    this.layout = layOut(batch.sides, batch.texelM);
    this.lightmap = new LightmapTexture(scene, this.layout);
    this.mesh = new Mesh(`home ${batch.roomId ?? ''}`, scene);
    this.mesh.isPickable = false;
    this.mesh.setVerticesData('position', mergedPositions(batch.sides), false, 3);
    this.mesh.setVerticesData('spread', rimSteps(batch.sides), false, 3);
    this.writeCharts();
    this.writeFinishes();
    this.cut(NOTHING_CUT, false);
    this.mesh.freezeWorldMatrix();
  }

  /** Takes a batch of the same shapes, whose finishes may differ. */
  follow(batch: Batch): void {
    if (batch === this.batch) return;
    const repainted =
      batch.lookKey !== this.batch.lookKey ||
      batch.sides.some(({ surface }, i) => {
        const [now, before] = [glossOf(surface), this.glosses[i]];
        return now?.roughness !== before?.roughness || now?.kind !== before?.kind;
      });
    this.batch = batch;
    if (repainted) this.writeFinishes();
  }

  /**
   * A software renderer pays for gloss on every pixel of a draw call that has any, so matt triangles get their own.
   * A headset skips the branch, and is short of draw calls.
   */
  cut(cutaway: Cutaway, inOneDraw: boolean): void {
    if (cutaway === this.shown?.cutaway && inOneDraw === this.shown.inOneDraw) return;
    this.shown = { cutaway, inOneDraw };
    const {
      mesh,
      batch: { sides },
    } = this;
    const apart = sides.map(({ surface }, i) => (cutaway.hides(surface) ? CUT_AWAY : this.glosses[i] ? GLOSSY : MATT));
    const runs = inOneDraw && apart.includes(GLOSSY) ? apart.map((run) => run || GLOSSY) : apart;
    if (runs.every((run, i) => run === this.runs[i])) return;
    this.runs = runs;
    const parts = [MATT, GLOSSY, CUT_AWAY].map((run) =>
      mergedIndices(
        sides,
        runs.map((own) => own !== run),
      ),
    );
    const starts = [0, parts[MATT].length, parts[MATT].length + parts[GLOSSY].length];
    const indices = new Uint32Array(starts[CUT_AWAY] + parts[CUT_AWAY].length);
    parts.forEach((part, run) => indices.set(part, starts[run]));
    mesh.setIndices(indices, null, true);
    mesh.releaseSubMeshes();
    for (const run of [MATT, GLOSSY])
      if (parts[run].length)
        new SubMesh(run, 0, mesh.getTotalVertices(), starts[run], parts[run].length, mesh, mesh, false).setBoundingInfo(
          mesh.getBoundingInfo(),
        );
    mesh.setEnabled(starts[CUT_AWAY] > 0);
  }

  dispose(): void {
    this.mesh.dispose();
    this.lightmap.dispose();
  }

  private writeCharts(): void {
    const { grids, width, height } = this.layout;
    const normals = new Float32Array(3 * vertexCount(grids));
    const charts = new Float32Array(4 * vertexCount(grids));
    const boxes = new Float32Array(charts.length);
    let at = 0;
    for (const { surface, back, cells, corner } of grids) {
      const { chart } = surface;
      const sign = back ? -1 : 1;
      const box = [corner, add2(corner, cells)].flatMap(([i, j]) => [(i + 0.5) / width, (j + 0.5) / height]);
      for (let vertex = 0; vertex < surface.positions.length / 3; vertex++, at++) {
        const [x, y, z] = surface.normals?.subarray(3 * vertex, 3 * vertex + 3) ?? chart.normal;
        normals.set([sign * x, sign * z, sign * y], 3 * at);
        const [s, t] = chartPlace(surface, vertex);
        const u = (corner[0] + 0.5 + (s / (chart.width || 1)) * cells[0]) / width;
        const v = (corner[1] + 0.5 + (t / (chart.height || 1)) * cells[1]) / height;
        charts.set([u, v, s, t], 4 * at);
        boxes.set(box, 4 * at);
      }
    }
    this.mesh.setVerticesData('normal', normals, false, 3);
    this.mesh.setVerticesData('chart', charts, false, 4);
    this.mesh.setVerticesData('chartBox', boxes, false, 4);
  }

  private writeFinishes(): void {
    const { sides } = this.batch;
    const [finishes, sheens] = [0, 1].map(() => new Float32Array(4 * vertexCount(sides)));
    this.glosses = sides.map(({ surface }) => glossOf(surface));
    [this.glossM2, this.shown] = [0, undefined];
    let at = 0;
    sides.forEach(({ surface }, i) => {
      const [gloss, { width, height }] = [this.glosses[i], surface.chart];
      const finish = [...shownReflectance(surface), surface.finish.mirror ? 0 : materialIndex(surface)];
      const sheen = [
        gloss?.roughness ?? 0,
        GLOSS_KINDS.indexOf(gloss?.kind ?? 'coat'),
        isEased(surface) ? width : 0,
        height,
      ];
      if (gloss) this.glossM2 += width * height;
      for (let vertex = 0; vertex < surface.positions.length / 3; vertex++, at++) {
        finishes.set(finish, 4 * at);
        sheens.set(sheen, 4 * at);
      }
    });
    this.mesh.setVerticesData('finish', finishes, false, 4);
    this.mesh.setVerticesData('sheen', sheens, false, 4);
    const matt = sides.some(({ surface }, i) => !this.glosses[i] && materialIndex(surface) > 0) ? 'textured' : 'paint';
    this.looks = [matt, this.glosses.some(Boolean) ? 'glossy' : matt];
  }
}
