import { Texture } from '../../geometry/models/pattern.ts';
import type { StoredMesh } from '../../geometry/models/stored-mesh.ts';
import { multiplyRgb } from '../../photometry/color.ts';
import { finishFromRgb, type ModelMaterial } from '../formats/materials.ts';
import type { Bitmap } from '../formats/bitmap.ts';
import { jpegOf } from '../formats/textures.ts';
import type { Chart } from './merge-charts.ts';
import { AreaMean } from './paint.ts';

/** Adds its patches' paint to a mesh. `materials` are the mesh's own, and each comes to reflect the mean of what is stored of it. */
export function withPaint(mesh: StoredMesh, charts: Chart[], materials: ModelMaterial[]): StoredMesh {
  if (!charts.some(({ patches }) => patches[0].paint)) return mesh;
  const vertices = mesh.positions.length / 3;
  const [uvs, colours] = [new Float32Array(2 * vertices), new Float32Array(3 * vertices).fill(1)];
  const means = materials.map(() => new AreaMean());
  const bitmaps: Bitmap[] = [];
  let [vertex, hasColours] = [0, false];

  const painted = mesh.charts.map((chart, i) => {
    const [mean, { texture }] = [new AreaMean(), materials[chart.material]];
    for (const { paint, positions, areaM2 } of charts[i].patches) {
      if (paint) {
        uvs.set(paint.uvs, 2 * vertex);
        colours.set(paint.colours, 3 * vertex);
        for (const each of [mean, means[chart.material]]) each.add(paint.mean, areaM2);
        hasColours ||= paint.hasColours;
        if (paint.hasTexture && texture && !bitmaps.includes(texture)) bitmaps.push(texture);
      }
      vertex += positions.length / 3;
    }
    return mean.area ? { ...chart, mean: mean.colour } : chart;
  });

  return {
    ...mesh,
    charts: painted,
    materials: materials.map(({ name, finish, factor, texture }, i) => {
      if (!factor || !means[i].area) return { name, finish };
      const index = texture ? bitmaps.indexOf(texture) : -1;
      const mean = means[i].colour;

      return { name, finish: finishFromRgb(multiplyRgb(factor, mean)), mean, ...(index >= 0 && { texture: index }) };
    }),
    ...(bitmaps.length > 0 && { uvs, textures: bitmaps.map((bitmap) => new Texture(jpegOf(bitmap))) }),
    ...(hasColours && { colours }),
  };
}
