import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { contactShadows } from '../../geometry/contact-shadows.ts';
import type { Cutaway } from '../../geometry/cutaway.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { RoomFilter } from '../../geometry/rooms/sight.ts';
import type { Surface } from '../../geometry/surface.ts';
import { groupBy } from '../../plan/group.ts';
import { PLAN_LIMITS } from '../../plan/limits.ts';
import { keepWhileSameItems, memoByName, memoByRecord, memoLatest } from '../../plan/memo.ts';
import { along3 } from '../../plan/vector.ts';
import project from '../project.glsl?raw';
import fragmentSource from './contact.fragment.glsl?raw';
import vertexSource from './contact.vertex.glsl?raw';

const LIFT_M = 0.0003;
/** The slope of the tone map, in logarithms, among the darker tones. */
const SHOWN_RESPONSE = 0.6;
/** A black caster hides more than its share of the sky, since most light comes at a slant; a white one gives most back. */
const darknessOf = ({ finish }: Surface): number => 1.5 - 1.1 * finish.reflectance;

const sameSurfaces = memoByName(PLAN_LIMITS.recordsPerList, () => keepWhileSameItems<Surface>());
const shadowsOf = memoByRecord(contactShadows);

/** The contact shadows of all the rooms that are in sight, in one draw call. */
export class ContactMesh {
  private readonly mesh: Mesh;
  private readonly material: ShaderMaterial;

  constructor(scene: Scene) {
    this.material = new ShaderMaterial(
      'contact shadows',
      scene,
      { vertexSource: project + vertexSource, fragmentSource },
      { attributes: ['position', 'foot', 'extent'], uniforms: ['viewProjection', 'response'], needAlphaBlending: true },
    );
    Object.assign(this.material, { alphaMode: Constants.ALPHA_MULTIPLY, zOffset: -1, zOffsetUnits: -2 });
    this.mesh = new Mesh('home contact shadows', scene);
    // Before the haloes, which it must not darken.
    Object.assign(this.mesh, { material: this.material, isPickable: false, alphaIndex: 0 });
    this.mesh.setEnabled(false);
  }

  /** With no batches, it is hidden. */
  show(batches: readonly Batch[], cutaway: Cutaway, isInSight: RoomFilter, isLinear: boolean): void {
    this.material.setFloat('response', isLinear ? 1 : SHOWN_RESPONSE);
    this.mesh.setEnabled(batches.length > 0 && this.build(batches, cutaway, isInSight));
  }

  /** Returns whether there is anything to draw. */
  private readonly build = memoLatest((batches: readonly Batch[], cutaway: Cutaway, isInSight: RoomFilter): boolean => {
    const shadows = [...groupBy(batches, ({ roomId }) => roomId)]
      .filter(([roomId, own]) => isInSight(roomId) && !cutaway.hidesStorey(own[0].sides[0].surface.storeyId ?? ''))
      .flatMap(([roomId, own]) =>
        shadowsOf(
          sameSurfaces(roomId ?? '')(
            own.flatMap(({ sides }) => sides.flatMap(({ surface, back }) => (back ? [] : surface))),
          ),
        ),
      )
      .filter(({ host, caster }) => !cutaway.hides(host) && !cutaway.hides(caster));
    if (!shadows.length) return false;

    const [positions, feet, extents, indices]: number[][] = [[], [], [], []];
    for (const { host, caster, corners, heightM, reachM } of shadows) {
      const first = positions.length / 3;
      corners.forEach(({ point, outM, pastM }, i) => {
        const [x, y, z] = along3(point, host.chart.normal, LIFT_M);
        positions.push(x, z, y);
        feet.push(outM, ...pastM, darknessOf(caster));
        extents.push(heightM, reachM);
        if (i > 1) indices.push(first, first + i - 1, first + i);
      });
    }
    const { mesh } = this;
    mesh.geometry?.releaseForMesh(mesh, true);
    mesh.setVerticesData('position', positions, false, 3);
    mesh.setVerticesData('foot', feet, false, 4);
    mesh.setVerticesData('extent', extents, false, 2);
    mesh.setIndices(indices);
    return true;
  });
}
