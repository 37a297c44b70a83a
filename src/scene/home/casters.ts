import type { Material } from '@babylonjs/core/Materials/material.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { LitRoom } from '../../solver/bake/lit-rooms.ts';
import { mergedIndices, mergedPositions } from './merge.ts';

/** What shadow maps draw: each room whole, as one mesh that no camera sees and no cut-away opens. */
export class Casters {
  private readonly meshes = new Map<number, Mesh>();

  constructor(private readonly material: Material) {}

  /** None for a room with nothing solid in it. */
  of({ key, batches }: LitRoom): Mesh[] {
    const known = this.meshes.get(key);
    if (known) return [known];
    const sides = batches.flatMap((batch) => batch.sides).filter(({ surface, back }) => !back && !surface.decorative);
    if (!sides.length) return [];
    const mesh = new Mesh('shadow caster', this.material.getScene());
    mesh.setVerticesData('position', mergedPositions(sides), false, 3);
    mesh.setIndices(mergedIndices(sides));
    mesh.material = this.material;
    mesh.layerMask = 0;
    mesh.isPickable = false;
    mesh.freezeWorldMatrix();
    this.meshes.set(key, mesh);
    return [mesh];
  }

  keep(rooms: readonly LitRoom[]): void {
    for (const [key, mesh] of this.meshes) {
      if (rooms.some((room) => room.key === key)) continue;
      mesh.dispose();
      this.meshes.delete(key);
    }
  }
}
