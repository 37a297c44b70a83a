import { type Batch, shapeKeyOf } from '../../geometry/lightmap/batches.ts';
import { layOut, type LightmapLayout, nodesAtLevel, type Side } from '../../geometry/lightmap/layout.ts';
import { boundsOf } from '../../geometry/bounds.ts';
import { mirrorsOf } from '../../geometry/mirrors.ts';
import type { Bounds, Surface } from '../../geometry/surface.ts';
import { groupBy } from '../../plan/group.ts';
import { memoByFirst, memoByRecord } from '../../plan/memo.ts';
import { type Layer, LayerWriter } from './layer.ts';

/** A fixture's direct light from before an edit. It still holds wherever no ray to the fixture meets what has changed. */
export interface Earlier {
  /** In the present layout. */
  layer: Layer;
  /** 1 for each side that it does not have. */
  newSides?: Uint8Array;
  changed: Bounds[];
}

/** A layer as it was baked. */
export interface Baked {
  layer: Layer;
  batch: Batch;
  /** All that was traced. */
  surfaces: readonly Surface[];
  /** Those that it may have shone by. */
  mirrors: Bounds[];
}

/** After a larger edit, little would be left as it was. */
const MOST_CHANGES = 48;

const solidsOf = memoByRecord((surfaces: readonly Surface[]) => {
  const solid = surfaces.filter(({ decorative }) => !decorative);
  const mirrors = new Set(mirrorsOf(solid));
  const keyOf = (surface: Surface): number | string =>
    mirrors.has(surface) ? `${shapeKeyOf(surface)} ${surface.finish.reflectance}` : shapeKeyOf(surface);
  return new Map(solid.map((surface) => [keyOf(surface), surface]));
});

/** A box around each thing that has gone, and each that has come. */
const changesBetween = memoByFirst((before: readonly Surface[], after: readonly Surface[]): Bounds[] =>
  [
    [solidsOf(before), solidsOf(after)],
    [solidsOf(after), solidsOf(before)],
  ].flatMap(([own, other]) => {
    const only = [...own].flatMap(([key, surface]) => (other.has(key) ? [] : surface));
    return [...groupBy(only, ({ owner }) => `${owner.list} ${owner.id}`).values()].map((parts) =>
      boundsOf(parts.flatMap(({ bounds }) => [...bounds.min, ...bounds.max])),
    );
  }),
);

/** Where each of a layer's tiles starts in its values, and where the last ends. */
export function valueStarts({ grids, gridOfTile }: LightmapLayout, { tiles, levels, channels }: Layer): Uint32Array {
  const starts = new Uint32Array(tiles.length + 1);
  for (let i = 0; i < tiles.length; i++) {
    const { tile } = grids[gridOfTile[tiles[i]]];
    starts[i + 1] = starts[i] + channels * nodesAtLevel(tile[0], levels[i]) * nodesAtLevel(tile[1], levels[i]);
  }
  return starts;
}

const sideKey = ({ surface, back }: Side): number => shapeKeyOf(surface) + Number(back);

/** Gives each tile of a lightmap's last layout its number in the present one, or -1. */
const renumbering = memoByFirst((before: Batch, after: Batch) => {
  const [from, to] = [before, after].map(({ sides, texelM }) => layOut(sides, texelM));
  const gridsBefore = new Map(from.texelM === to.texelM ? from.grids.map((grid) => [sideKey(grid), grid]) : []);
  const tiles = new Int32Array(from.gridOfTile.length).fill(-1);
  const newSides = Uint8Array.from(to.grids, (grid) => {
    const old = gridsBefore.get(sideKey(grid));
    gridsBefore.delete(sideKey(grid));
    if (!old || old.cells.some((count, axis) => count !== grid.cells[axis])) return 1;
    const count = (grid.cells[0] / grid.tile[0]) * (grid.cells[1] / grid.tile[1]);
    for (let tile = 0; tile < count; tile++) tiles[old.firstTile + tile] = grid.firstTile + tile;
    return 0;
  });
  return { from, tiles, newSides };
});

export function earlierLight(baked: Baked, { batch, surfaces, mirrors }: Omit<Baked, 'layer'>): Earlier | undefined {
  const { layer } = baked;
  if (JSON.stringify(mirrors) !== JSON.stringify(baked.mirrors)) return undefined;
  const changed = changesBetween(baked.surfaces, surfaces);
  if (changed.length > MOST_CHANGES) return undefined;
  if (baked.batch.key === batch.key) return { layer, changed };
  const { from, tiles, newSides } = renumbering(baked.batch, batch);
  const [starts, writer] = [valueStarts(from, layer), new LayerWriter(layer.channels)];
  layer.tiles.forEach((tile, i) => {
    if (tiles[tile] >= 0) writer.copy(tiles[tile], layer.levels[i], layer.values, starts[i], starts[i + 1]);
  });
  return { layer: writer.finish(), newSides, changed };
}
