import { boundsOf, boundsOfLight, liesBetween } from '../../geometry/bounds.ts';
import { type ChartGrid, tileOrigin } from '../../geometry/lightmap/layout.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { memoLatest } from '../../plan/memo.ts';
import { along3, type Vec3 } from '../../plan/vector.ts';
import type { DirectSource } from './lit-rooms.ts';

/** A lamp or a node is moved clear of a surface by less than this. */
const CLEARANCE_M = 0.02;
/** A node's light is drawn from as far as its neighbours. */
const MARGIN_CELLS = 1.5;

const grown = ({ min, max }: Bounds, byM: number): Bounds => ({
  min: min.map((value) => value - byM) as Vec3,
  max: max.map((value) => value + byM) as Vec3,
});

function boundsOfTile(grid: ChartGrid, tile: number): Bounds {
  const { origin, u, v, width, height } = grid.surface.chart;
  const [i, j] = tileOrigin(grid, grid.firstTile + tile);
  return boundsOf(
    [i - MARGIN_CELLS, i + grid.tile[0] + MARGIN_CELLS].flatMap((s) =>
      [j - MARGIN_CELLS, j + grid.tile[1] + MARGIN_CELLS].flatMap((t) =>
        along3(along3(origin, u, (s * width) / grid.cells[0]), v, (t * height) / grid.cells[1]),
      ),
    ),
  );
}

/** Tells, for each tile of a chart, whether a ray from it to the light may meet something that has changed. */
export function staleTilesUnder(
  { source, mirrors }: DirectSource,
  changed: readonly Bounds[],
): (grid: ChartGrid, tile: number) => boolean {
  const origins = [boundsOfLight(source), ...mirrors];
  const boxes = changed.map((box) => grown(box, CLEARANCE_M));
  const isShaded = (mirror: Bounds): boolean =>
    origins.some((origin) => boxes.some((box) => liesBetween(origin, mirror, box)));
  if (mirrors.some(isShaded)) return () => true;

  const shafts = origins.flatMap((origin) => boxes.map((box) => ({ origin, box })));
  const reaching = memoLatest(({ surface }: ChartGrid) =>
    shafts.filter(({ origin, box }) => liesBetween(origin, surface.bounds, box)),
  );
  return (grid, tile) => {
    const near = reaching(grid);
    if (!near.length || !grid.surface.flat) return near.length > 0;
    const bounds = boundsOfTile(grid, tile);
    return near.some(({ origin, box }) => liesBetween(origin, bounds, box));
  };
}
