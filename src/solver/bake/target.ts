import { layOut, type LightmapLayout, type Side } from '../../geometry/lightmap/layout.ts';
import { NodePlaces } from '../../geometry/lightmap/node-places.ts';

/** A lightmap to be filled: its layout, and for each of its charts where the nodes lie. */
export interface Target {
  layout: LightmapLayout;
  places: NodePlaces[];
}

export function targetOf(sides: readonly Side[], texelM: number): Target {
  const layout = layOut(sides, texelM);
  return { layout, places: layout.grids.map((grid) => new NodePlaces(grid)) };
}
