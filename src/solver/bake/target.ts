import { shapeKeyOf } from '../../geometry/lightmap/batches.ts';
import { type ChartGrid, layOut, type LightmapLayout, type Side } from '../../geometry/lightmap/layout.ts';
import { NodePlaces } from '../../geometry/lightmap/node-places.ts';

/** A lightmap to be filled: its layout, and for each of its charts where the nodes lie. */
export interface Target {
  layout: LightmapLayout;
  places: NodePlaces[];
}

const keyOf = ({ surface, back, cells }: ChartGrid): string => `${shapeKeyOf(surface)} ${back} ${cells}`;

/** What the charts of lightmaps that an edit has replaced can hand on: most of them have not changed. */
export const placesIn = (targets: Target[]): Map<string, NodePlaces> =>
  new Map(targets.flatMap(({ layout, places }) => layout.grids.map((grid, i) => [keyOf(grid), places[i]] as const)));

export function targetOf(sides: readonly Side[], texelM: number, known?: Map<string, NodePlaces>): Target {
  const layout = layOut(sides, texelM);
  return {
    layout,
    places: layout.grids.map((grid) => (known?.size && known.get(keyOf(grid))) || new NodePlaces(grid)),
  };
}
