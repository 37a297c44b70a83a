import { ImageProcessingConfiguration } from '@babylonjs/core/Materials/imageProcessingConfiguration.js';
import { StandardMaterial } from '@babylonjs/core/Materials/standardMaterial.js';
import { Color3 } from '@babylonjs/core/Maths/math.color.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';

/** Panels are drawn after the home, and over it. */
export const PANEL_GROUP = 2;
/** Hands and what they point with are drawn last, so that they show in front of a panel. */
export const OVERLAY_GROUP = 3;

/** Gives a mesh a colour that neither the room's light nor the exposure changes. */
export function makeUnlit(mesh: Mesh, hex = '#ffffff', renderingGroupId = OVERLAY_GROUP): StandardMaterial {
  const material = new StandardMaterial(mesh.name, mesh.getScene());
  material.disableLighting = true;
  material.emissiveColor = Color3.FromHexString(hex);
  material.imageProcessingConfiguration = new ImageProcessingConfiguration();
  mesh.material = material;
  mesh.renderingGroupId = renderingGroupId;
  // A headset makes up a late frame from the depths of the last, so those of the home must stay.
  if (renderingGroupId) mesh.getScene().setRenderingAutoClearDepthStencil(renderingGroupId, false);
  mesh.isPickable = false;
  mesh.alwaysSelectAsActiveMesh = true;
  mesh.onDisposeObservable.add(() => material.dispose());
  return material;
}

/** Paints a fixed light from above into a mesh's vertices, so that an unlit shape still looks solid. */
export function paintShaded(mesh: Mesh, hex: string): Mesh {
  const { r, g, b } = Color3.FromHexString(hex);
  const normals = mesh.bakeCurrentTransformIntoVertices().getVerticesData('normal') ?? [];
  const colors: number[] = [];
  for (let i = 0; i < normals.length; i += 3) {
    const shade = 0.68 + 0.26 * normals[i + 1] - 0.1 * normals[i + 2] + 0.06 * normals[i];
    colors.push(r * shade, g * shade, b * shade, 1);
  }
  mesh.setVerticesData('color', colors);
  return mesh;
}
