import { Constants } from '@babylonjs/core/Engines/constants.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import { creasesOf } from '../../geometry/creases.ts';
import { memoLatest } from '../../plan/memo.ts';
import type { Cutaway } from '../../geometry/cutaway.ts';
import type { Geometry } from '../../geometry/geometry.ts';
import type { RoomFilter } from '../../geometry/rooms/sight.ts';
import { building } from '../../workspace/home.ts';
import { cutaway, isRoomInSight } from '../../workspace/view/cutaway.ts';
import { falseColour } from '../../workspace/view/display.ts';
import project from '../project.glsl?raw';
import type { Stage } from '../stage.ts';
import fragmentSource from './creases.fragment.glsl?raw';
import vertexSource from './creases.vertex.glsl?raw';

/** False colour paints a table and the floor behind it alike. This draws the home's edges over it, in one call. */
export function attachCreases({ scene }: Stage): void {
  const mesh = Object.assign(new Mesh('creases', scene), { isPickable: false, isUnIndexed: true });
  mesh.material = new ShaderMaterial(
    'creases',
    scene,
    { vertexSource: project + vertexSource, fragmentSource },
    { attributes: ['position'], uniforms: ['viewProjection', 'cameraPosition'], needAlphaBlending: true },
  );
  mesh.material.fillMode = Constants.MATERIAL_LineListDrawMode;

  /** Returns whether there are any. */
  const show = memoLatest((geometry: Geometry, { hides }: Cutaway, isInSight: RoomFilter): boolean => {
    const positions = creasesOf(geometry)
      .filter(({ surfaces }) => surfaces.some((surface) => isInSight(surface.roomId) && !hides(surface)))
      .flatMap(({ ends }) => ends.flatMap(([x, y, z]) => [x, z, y]));
    if (!positions.length) return false;
    mesh.geometry?.releaseForMesh(mesh, true);
    mesh.setVerticesData('position', positions, false, 3);
    return true;
  });
  scene.onBeforeRenderObservable.add(() =>
    mesh.setEnabled(falseColour.get() && show(building.get(), cutaway.get(), isRoomInSight.get())),
  );
}
