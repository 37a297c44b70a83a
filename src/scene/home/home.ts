import type { Scene } from '@babylonjs/core/scene.js';
import { type Cutaway, NOTHING_CUT } from '../../geometry/cutaway.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { RoomFilter } from '../../geometry/rooms/sight.ts';
import type { StoreyView } from '../../plan/storey-view.ts';
import { inVr } from '../../workspace/view/view.ts';
import { ContactMesh } from './contact-mesh.ts';
import { Part } from './part.ts';
import { structureOf } from './structure.ts';
import { UnlitMesh } from './unlit-mesh.ts';

/** The home's meshes. Only a batch whose shape has changed is built again. */
export class Home {
  private readonly parts = new Map<number, Part>();
  private readonly structure: UnlitMesh;
  private readonly contacts: ContactMesh;
  private batches: readonly Batch[] = [];
  private shownStructure: { geometry: Geometry; key: string } | undefined;

  constructor(private readonly scene: Scene) {
    this.structure = new UnlitMesh('structure', scene);
    this.contacts = new ContactMesh(scene);
  }

  get allParts(): Part[] {
    return [...this.parts.values()];
  }

  partOf(batch: Batch): Part {
    return this.parts.get(batch.key) as Part;
  }

  follow(batches: readonly Batch[]): void {
    this.batches = batches;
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

  /** Without a cut-away, there are none. */
  showContactShadows(cutaway: Cutaway | undefined, isInSight: RoomFilter, isLinear: boolean): void {
    this.contacts.show(cutaway ? this.batches : [], cutaway ?? NOTHING_CUT, isInSight, isLinear);
  }

  cut(view: StoreyView, geometry: Geometry, cutaway: Cutaway, fromAbove: boolean, withStructure: boolean): void {
    for (const part of this.parts.values()) part.cut(cutaway, inVr.get());
    const key = JSON.stringify([fromAbove, withStructure, cutaway.storeyId, ...cutaway.cutWalls]);
    if (this.shownStructure?.geometry === geometry && this.shownStructure.key === key) return;
    this.shownStructure = { geometry, key };
    this.structure.show(withStructure ? structureOf(view, geometry, cutaway, fromAbove) : []);
  }
}
