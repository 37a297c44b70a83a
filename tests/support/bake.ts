import { daylightsOf } from '../../src/daylight/lights.ts';
import { buildGeometry } from '../../src/geometry/build.ts';
import { lightSources } from '../../src/geometry/light-sources.ts';
import { batchSurfaces } from '../../src/geometry/lightmap/batches.ts';
import { layOut } from '../../src/geometry/lightmap/layout.ts';
import { tracedSurfaces } from '../../src/geometry/obstacles.ts';
import { roomGraphOf } from '../../src/geometry/rooms/room-graph.ts';
import { dot3, sub3 } from '../../src/plan/vector.ts';
import { BakeWorker } from '../../src/solver/bake/bake-worker.ts';
import { Baker } from '../../src/solver/bake/baker.ts';
import { HALF_VALUES } from '../../src/solver/bake/half.ts';
import { LayerSum } from '../../src/solver/bake/layer-sum.ts';
import { channelsOf, litRooms, withDaylight } from '../../src/solver/bake/lit-rooms.ts';
import { PICTURE_PHOTONS_PER_M2, PRESETS } from '../../src/solver/bake/presets.ts';
import { SolverPool } from '../../src/solver/pool.ts';
import { localThread } from '../../src/solver/thread.ts';

/** The page's bake on this thread, with its lightmaps read as a shader would. */
export class TestBake {
  readonly baker;
  readonly pool;
  rooms;
  jobs = 0;
  private wake;
  private fail;

  constructor(
    spawn = () => localThread(new BakeWorker(), () => Promise.resolve()),
    readonly settings = PRESETS.basic.bake,
    options = {},
  ) {
    this.pool = new SolverPool(spawn, 1, PICTURE_PHOTONS_PER_M2);
    this.baker = new Baker(this.pool, {
      onLayers: () => (this.jobs++, this.baker.finished && this.wake()),
      onFailure: (error) => this.fail(error),
      ...options,
    });
  }

  async bake(plan, geometry = buildGeometry(plan)) {
    const { baker, settings } = this;
    const sources = lightSources(plan);
    const [graph, daylights] = [roomGraphOf(plan), daylightsOf(plan)];
    this.rooms = withDaylight(
      litRooms(batchSurfaces(geometry.surfaces, settings.texelM), graph, sources),
      graph,
      daylights,
      plan.obstacles,
    );
    this.jobs = 0;
    const surfaces = plan.obstacles.length ? tracedSurfaces(plan) : geometry.surfaces;
    baker.plan({ geometry, surfaces, sources: [...sources, ...daylights], rooms: this.rooms, settings });
    if (baker.finished) return this;
    await new Promise((resolve, reject) => {
      [this.wake, this.fail] = [resolve, reject];
      baker.start();
    });
    return this;
  }

  /** Green lux at a point, on the first side that `matches`, filtered bilinearly. */
  reader(matches, { direct = true, reflected = true } = {}) {
    const { store } = this.baker;
    for (const room of this.rooms) {
      const [{ batches, directSources }, channels] = [room, channelsOf(room)];
      const batch = batches.find(({ sides }) => sides.some(({ surface, back }) => matches(surface, back)));
      if (!batch) continue;
      const layout = layOut(batch.sides, batch.texelM);
      const sum = new LayerSum(layout);
      const layers = [
        ...(direct ? directSources.map(({ source }) => store.direct(batch, source)) : []),
        ...(reflected ? channels.map((channel) => store.reflected(batch, channel)) : []),
      ];
      sum.weigh(new Map(layers.map((layer) => [layer, [1, 1, 1]])));
      const { surface, cells, corner } = layout.grids.find(({ surface, back }) => matches(surface, back));
      const { origin, u, v, width, height } = surface.chart;
      const texel = (i, j) => HALF_VALUES[sum.texels[4 * ((corner[1] + j) * layout.width + corner[0] + i) + 1]];
      return (point) => {
        const s = (dot3(sub3(point, origin), u) / width) * cells[0];
        const t = (dot3(sub3(point, origin), v) / height) * cells[1];
        const [i, j] = [Math.min(Math.floor(s), cells[0] - 1), Math.min(Math.floor(t), cells[1] - 1)];
        const row = (j) => texel(i, j) + (texel(i + 1, j) - texel(i, j)) * (s - i);
        return row(j) + (row(j + 1) - row(j)) * (t - j);
      };
    }
    throw new Error('No surface matches.');
  }
}
