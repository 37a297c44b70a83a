import type { Scene } from '@babylonjs/core/scene.js';
import type { Cutaway } from '../../geometry/cutaway.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import { batchSurfaces, texelWithin, type Batch } from '../../geometry/lightmap/batches.ts';
import { levelSurface } from '../../geometry/make-surface.ts';
import type { RoomVolume } from '../../geometry/rooms/portals.ts';
import type { RoomGraph } from '../../geometry/rooms/room-graph.ts';
import type { RoomFilter } from '../../geometry/rooms/sight.ts';
import type { Surface } from '../../geometry/surface.ts';
import { memoLatest } from '../../plan/memo.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import type { BakeSettings } from '../../solver/bake/presets.ts';
import { WORKING_PLANE_M } from '../../solver/room-grid.ts';
import { Part } from './part.ts';
import { structureOf } from './structure.ts';
import { UnlitMesh } from './unlit-mesh.ts';

/** With nothing to bake, the lightmaps' layout is never used and may as well be tiny. */
const UNBAKED_TEXEL_M = 1;

/** It is lit like any surface, but casts no shadow. */
const workingPlaneOf = ({ room: { id, outline, height }, storey }: RoomVolume): Surface => ({
  storeyId: storey.id,
  ...levelSurface(
    { role: 'floor', owner: { list: 'rooms', id }, roomId: id, finish: { reflectance: 0.5 }, decorative: true },
    outline,
    // Just above, so that a table of that very height does not flicker through it.
    storey.elevation + Math.min(WORKING_PLANE_M, height / 2) + 0.002,
    'up',
  ),
});

const solidBatches = memoLatest(({ surfaces }: Geometry, bake: BakeSettings | undefined) => {
  const texelM = bake ? texelWithin(surfaces, bake.texelM, bake.texelBudget) : UNBAKED_TEXEL_M;
  return { texelM, batches: batchSurfaces(surfaces, texelM) };
});

export const homeBatches = memoLatest(
  (geometry: Geometry, bake: BakeSettings | undefined, planeRooms: RoomGraph | undefined): Batch[] => {
    const { texelM, batches } = solidBatches(geometry, bake);
    return [...batches, ...batchSurfaces([...(planeRooms?.volumes.values() ?? [])].map(workingPlaneOf), texelM)];
  },
);

/** The home's meshes. Only a batch whose shape has changed is built again. */
export class Home {
  private readonly parts = new Map<number, Part>();
  private readonly structure: UnlitMesh;
  private shownStructure: { geometry: Geometry; key: string } | undefined;

  constructor(private readonly scene: Scene) {
    this.structure = new UnlitMesh('structure', scene);
  }

  partOf(batch: Batch): Part {
    return this.parts.get(batch.key) as Part;
  }

  follow(batches: readonly Batch[]): void {
    const keys = new Set(batches.map((batch) => batch.key));
    for (const [key, part] of this.parts) {
      if (keys.has(key)) continue;
      part.dispose();
      this.parts.delete(key);
    }
    for (const batch of batches) {
      const part = this.parts.get(batch.key);
      if (part) part.follow(batch);
      else this.parts.set(batch.key, new Part(this.scene, batch));
    }
  }

  showOnly(isInSight: RoomFilter): void {
    for (const { mesh, batch } of this.parts.values()) mesh.isVisible = isInSight(batch.roomId);
  }

  cut(view: StoreyView, geometry: Geometry, cutaway: Cutaway, fromAbove: boolean, withStructure: boolean): void {
    for (const part of this.parts.values()) part.cut(cutaway);
    const key = JSON.stringify([fromAbove, withStructure, cutaway.storeyId, ...cutaway.cutWalls]);
    if (this.shownStructure?.geometry === geometry && this.shownStructure.key === key) return;
    this.shownStructure = { geometry, key };
    this.structure.show(withStructure ? structureOf(view, geometry, cutaway, fromAbove) : []);
  }
}
