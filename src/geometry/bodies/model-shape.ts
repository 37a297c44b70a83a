import { reflectanceRgb } from '../../photometry/color.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { length3 } from '../../plan/vector.ts';
import { boundsOf } from '../bounds.ts';
import { chartSurface } from '../models/chart-surface.ts';
import { chartsOf, type StoredMesh } from '../models/stored-mesh.ts';
import { boxEdges, type Shape, type Skin } from './shapes.ts';

/** Pale parts that lie wholly this near the light are taken to be its bulb or its shade. */
const SHADE_REACH_M = 0.3;
const PALE = 0.45;

/** A mesh with a material of this name says itself what glows. */
export const LUMINOUS_MATERIAL = 'Luminous opening';

/** An imported lamp's mesh, at its own size. */
export const modelShape = memoByRecord((stored: StoredMesh): Shape => {
  const isMarked = stored.materials.some(({ name }) => name === LUMINOUS_MATERIAL);
  const skins = chartsOf(stored).map(({ chart, positions, indices }): Skin => {
    const { name, finish } = stored.materials[chart.material];
    const info = { role: 'furniture', owner: { list: 'luminaires', id: '' }, roomId: undefined, finish } as const;
    const {
      bounds: { min, max },
      normals,
    } = chartSurface(info, positions, indices, chart.normal);
    const glows = isMarked
      ? name === LUMINOUS_MATERIAL
      : finish.reflectance > PALE && Math.max(length3(min), length3(max)) < SHADE_REACH_M * Math.sqrt(3);
    return {
      mesh: {
        positions: [...positions],
        normals: Array.from(positions, (_, i) => normals?.[i] ?? chart.normal[i % 3]),
        indices: [...indices],
      },
      glow: glows ? [1, 1] : [0, 0],
      tint: reflectanceRgb(finish),
    };
  });
  const { min, max } = boundsOf(stored.positions);
  return {
    skins,
    edges: boxEdges([
      [min[0], max[0]],
      [min[1], max[1]],
      [min[2], max[2]],
    ]),
  };
});
