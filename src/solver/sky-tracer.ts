import type { Daylight, Exterior } from '../daylight/lights.ts';
import { GROUND_PATCH, patchTowards } from '../daylight/patches.ts';
import { groundLuminance, luminanceScale, relativeLuminance, type Sky } from '../daylight/sky.ts';
import type { Rgb } from '../photometry/color.ts';
import { containsPoint } from '../plan/polygon.ts';
import type { Vec3 } from '../plan/vector.ts';
import { Kernel } from './kernel-instance.ts';
import { ApertureWord, ProbeWord, SKY_CELLS_ACROSS } from './kernel/layout.ts';
import { putPane } from './packed-pane.ts';
import { PROBE_LENGTH, probeCount, type Probes } from './probes.ts';
import { EFFORT, type Quality } from './quality.ts';
import { putDirection, putPoint, type SceneFrame } from './scene-frame.ts';
import { exteriorKey, sourceKey } from './sources.ts';

const GROUND_CELL = SKY_CELLS_ACROSS ** 2;
/** A probe on a wall or a floor belongs to the room this far in front of it. */
const IN_FRONT_M = 0.01;
/** A photon's path is some four rays long, and starts from an entry of its own. */
const RAYS_PER_ENTRY = 4;
/** All of the sky's patches share one list of entries. */
const ENTRIES_FOR_PATCHES = 2 ** 18;

/** The direction of each cell of the kernel's sky, in plan space. Cells beyond the rim of the disc look at the horizon. */
function cellDirections({ heading: [cos, sin] }: SceneFrame): Float32Array {
  const directions = new Float32Array(3 * GROUND_CELL);
  for (let cell = 0; cell < GROUND_CELL; cell++) {
    const u = (2 * (cell % SKY_CELLS_ACROSS) + 1) / SKY_CELLS_ACROSS - 1;
    const v = (2 * Math.floor(cell / SKY_CELLS_ACROSS) + 1) / SKY_CELLS_ACROSS - 1;
    const z = Math.max(0, 1 - u * u - v * v);
    const level = Math.sqrt((1 - z * z) / (u * u + v * v));
    directions[3 * cell] = level * (u * cos - v * sin);
    directions[3 * cell + 1] = level * (u * sin + v * cos);
    directions[3 * cell + 2] = z;
  }
  return directions;
}

function luminancesOf(sky: Sky, directions: Float32Array): Float32Array {
  const [table, scale] = [new Float32Array(GROUND_CELL + 1), luminanceScale(sky)];
  for (let cell = 0; cell < GROUND_CELL; cell++)
    table[cell] =
      scale * relativeLuminance(sky, directions[3 * cell], directions[3 * cell + 1], directions[3 * cell + 2]);
  table[GROUND_CELL] = groundLuminance(sky);
  return table;
}

function packApertures({ apertures }: Exterior, frame: SceneFrame): Float32Array {
  const packed = new Float32Array(apertures.length * ApertureWord.stride);
  apertures.forEach((aperture, i) => {
    const at = i * ApertureWord.stride;
    putPoint(frame, aperture.corner, 0, packed, at + ApertureWord.corner);
    for (const name of ['edgeU', 'edgeV', 'inward'] as const)
      putDirection(frame, aperture[name], 0, packed, at + ApertureWord[name]);
    if (aperture.glazing) putPane(aperture.glazing, packed, at + ApertureWord.pane);
    packed[at + ApertureWord.isTriangle] = Number(aperture.isTriangle);
  });
  return packed;
}

/** 1 for each probe that is in none of the sealed rooms. */
function markOutdoors({ sealed }: Exterior, probes: Probes): Uint8Array {
  let last = sealed.at(0);
  return Uint8Array.from({ length: probeCount(probes) }, (_, i) => {
    const at = i * PROBE_LENGTH;
    const point = [0, 1, 2].map(
      (axis) => probes[at + axis] + IN_FRONT_M * probes[at + ProbeWord.normal + axis],
    ) as Vec3;
    const holds = ({ outline, bottom, top }: Exterior['sealed'][number]): boolean =>
      point[2] > bottom && point[2] < top && containsPoint(outline, point);
    const room = last && holds(last) ? last : sealed.find(holds);
    last = room ?? last;
    return room ? 0 : 1;
  });
}

/** Probes as they were given, and where the kernel has them. */
export interface PlacedProbes {
  probes: Probes;
  address: number;
}

/** A tracer's daylight. */
export class SkyTracer {
  private readonly directions: Float32Array;
  private readonly patchOfCell: Int32Array;
  private inUse = { exterior: '', sky: '', entries: '' };

  constructor(
    private readonly kernel: Kernel,
    private readonly frame: SceneFrame,
  ) {
    const directions = (this.directions = cellDirections(frame));
    this.patchOfCell = Int32Array.from({ length: GROUND_CELL + 1 }, (_, cell) =>
      cell < GROUND_CELL
        ? patchTowards(directions[3 * cell], directions[3 * cell + 1], directions[3 * cell + 2])
        : GROUND_PATCH,
    );
  }

  /** Leaves its light on the kernel's patches, and returns the number of records. */
  tracePhotons(light: Daylight, rays: number): number {
    const isPatch = typeof light.sky === 'number';
    const entries = isPatch ? exteriorKey(light.exterior) : `${sourceKey(light)}/${rays}`;
    this.use(light);
    if (entries !== this.inUse.entries)
      this.kernel.run.findEntries(isPatch ? ENTRIES_FOR_PATCHES : rays / RAYS_PER_ENTRY, light.lightClass === 'sun');
    this.inUse.entries = entries;
    return this.kernel.run.traceDaylight(rays, !isPatch);
  }

  /** Adds what comes straight from outdoors to a gather's result. */
  addSkylight(light: Daylight, weight: Rgb, { probes, address }: PlacedProbes, quality: Quality, result: number): void {
    const { kernel } = this;
    this.use(light);
    kernel.run.useSkylightEffort(...EFFORT[quality].skylight);
    kernel.run.addSkylight(
      address,
      probeCount(probes),
      kernel.put('outdoors', markOutdoors(light.exterior, probes)),
      result,
      ...weight,
    );
  }

  /** For each probe, two rows of `width`: its lux for each cd/m² of a patch, straight and by way of things outdoors. */
  coefficients(exterior: Exterior, { probes, address }: PlacedProbes, quality: Quality, width: number): Float32Array {
    const { kernel } = this;
    const length = 2 * width * probeCount(probes);
    this.use({ exterior, sky: GROUND_PATCH });
    const [marks, patches] = [
      kernel.put('outdoors', markOutdoors(exterior, probes)),
      kernel.put('patches', this.patchOfCell),
    ];
    const rows = kernel.put('rows', new Float32Array(length));
    kernel.run.useSkylightEffort(...EFFORT[quality].skylight);
    kernel.run.addCoefficients(address, probeCount(probes), marks, patches, rows, width);
    return kernel.floats(rows, length).slice();
  }

  /** For each probe, the direct lux of each sun. */
  sunlight(suns: readonly Pick<Sky, 'sun' | 'sunLux'>[], { probes, address }: PlacedProbes): Float32Array {
    const { kernel } = this;
    const packed = new Float32Array(4 * suns.length);
    suns.forEach(({ sun, sunLux }, i) => {
      putDirection(this.frame, sun, 0, packed, 4 * i);
      packed[4 * i + 3] = sunLux;
    });
    const length = probeCount(probes) * suns.length;
    const lux = kernel.buffer('series', 4 * length);
    kernel.run.shineSuns(address, probeCount(probes), kernel.put('suns', packed), suns.length, lux);
    return kernel.floats(lux, length).slice();
  }

  /** Adds to `sums` the product of each row with each column. */
  addProducts(rows: Float32Array, columns: Float32Array, width: number, sums: Float32Array): void {
    const { kernel } = this;
    const [left, right, result] = [
      kernel.put('rows', rows),
      kernel.put('columns', columns),
      kernel.put('series', sums),
    ];
    kernel.run.addProducts(left, rows.length / width, right, columns.length / width, width, result);
    sums.set(kernel.floats(result, sums.length));
  }

  private use({ exterior, sky }: Pick<Daylight, 'exterior' | 'sky'>): void {
    const { kernel, frame, inUse } = this;
    const keys = { exterior: exteriorKey(exterior), sky: JSON.stringify(sky) };
    if (keys.exterior !== inUse.exterior) {
      const packed = kernel.put('apertures', packApertures(exterior, frame));
      kernel.run.useApertures(packed, exterior.apertures.length, exterior.facadeReflectance);
    }
    if (keys.sky !== inUse.sky) {
      const sun = new Float32Array(4);
      const isPatch = typeof sky === 'number';
      if (!isPatch) putDirection(frame, sky.sun, 0, sun, 0);
      if (!isPatch) sun[3] = sky.sunLux;
      const table = isPatch
        ? new Float32Array(this.patchOfCell).map((patch) => Number(patch === sky))
        : luminancesOf(sky, this.directions);
      kernel.run.useSky(kernel.put('sky', table), ...sun);
    }
    Object.assign(inUse, keys);
  }
}
