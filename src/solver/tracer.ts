import type { AnyLight, Daylight } from '../daylight/lights.ts';
import type { Sky } from '../daylight/sky.ts';
import type { Light } from '../geometry/light-source.ts';
import type { Rgb } from '../photometry/color.ts';
import type { Distribution } from '../photometry/distribution.ts';
import type { Vec2 } from '../plan/vector.ts';
import { arrayCache, contentKey } from './cache.ts';
import { Kernel } from './kernel-instance.ts';
import { BlockerWord, GatheredWord, ProbeWord, SurfaceWord, TriangleWord, WORD_BYTES } from './kernel/layout.ts';
import type { PackedScene } from './packed-scene.ts';
import { PROBE_LENGTH, probeCount, type Probes } from './probes.ts';
import { EFFORT, type Quality } from './quality.ts';
import { putDirection, putPoint, type SceneFrame } from './scene-frame.ts';
import { SkyTracer } from './sky-tracer.ts';
import { distributionKey, packDistribution, packEmitters, smoothnessOf } from './sources.ts';

/** An upright cylinder, such as a person, that shades direct light only. */
export interface Blocker {
  centre: Vec2;
  radiusM: number;
  bottomM: number;
  topM: number;
}

/** Where one source's reflected light leaves the surfaces. */
export interface PhotonMap {
  /** As in `kernel/exitance.ts`. */
  records: Float32Array;
  /** As in `kernel/vpls.ts`; empty if the source makes no hot spot. */
  vpls: Float32Array;
  byteLength: number;
}

export interface Gathered {
  /** Lux in red, green and blue. */
  reflected: Float32Array;
  /** An estimate of the error of each probe's lux, squared. */
  variance: Float32Array;
  /** The part of `reflected` that comes straight from outdoors, where a whole sky shines. */
  skylight?: Float32Array;
}

/** A light whose photons have been traced, and what multiplies it. */
export interface TracedLight {
  source: AnyLight;
  photons: PhotonMap;
  weight: Rgb;
}

export const WHITE: Rgb = [1, 1, 1];
const BURIED_RAYS = 12;

function unpackLight(packed: Float32Array): Gathered {
  const variance = new Float32Array(packed.length / GatheredWord.stride);
  const reflected = new Float32Array(variance.length * 3);
  for (let i = 0; i < variance.length; i++) {
    const at = i * GatheredWord.stride;
    for (let channel = 0; channel < 3; channel++) reflected[3 * i + channel] = packed[at + GatheredWord.rgb + channel];
    variance[i] = packed[at + GatheredWord.variance];
  }
  return { reflected, variance };
}

/** Light in one scene, computed on the calling thread. Sources are white and at full output. */
export class Tracer {
  private readonly kernel = new Kernel();
  private readonly frame: SceneFrame;
  private readonly cellCount: number;
  private hasPatches = false;
  private readonly distributions = new Map<string, number>();
  private readonly directionSets = new Map<number, number>();
  /** The patches that probes see. With them kept, new light needs no new rays from the probes. */
  private readonly views = arrayCache<Int32Array>(64);
  private shown: readonly TracedLight[] | null = null;
  private skyTracer: SkyTracer | undefined;

  constructor({ frame, reachM, surfaces, triangles, cellCount }: PackedScene) {
    this.frame = frame;
    this.cellCount = cellCount;
    const surfaceData = this.kernel.put('surfaces', surfaces);
    const triangleData = this.kernel.put('triangles', triangles);
    this.kernel.run.buildScene(
      surfaceData,
      surfaces.length / SurfaceWord.stride,
      triangleData,
      triangles.length / TriangleWord.stride,
      reachM,
    );
  }

  /** Made when first needed, so that a night costs nothing. */
  get sky(): SkyTracer {
    return (this.skyTracer ??= new SkyTracer(this.kernel, this.frame));
  }

  /** Chooses the source for `directAt`, until another method is given one. */
  use(source: Light, quality: Quality = 'default'): void {
    const table = this.tableOf(source.distribution);
    const emitters = this.kernel.put('emitters', packEmitters(source, this.frame));
    this.kernel.run.useSource(table, emitters, source.emitters.length);
    this.kernel.run.usePieceAngle(EFFORT[quality].pieceRad);
  }

  /** The shadowed direct lux of the chosen source at one point. */
  directAt(x: number, y: number, z: number, normalX: number, normalY: number, normalZ: number): number {
    const { heading, centre } = this.frame;
    const cos = heading[0];
    const sin = heading[1];
    return this.kernel.run.shineAt(
      x * cos + y * sin - centre[0],
      y * cos - x * sin - centre[1],
      z - centre[2],
      normalX * cos + normalY * sin,
      normalY * cos - normalX * sin,
      normalZ,
    );
  }

  /** Shadowed direct lux at each probe. */
  direct(source: Light, probes: Probes, quality: Quality = 'default'): Float32Array {
    return this.directOfEach([source], probes, quality)[0];
  }

  /** Of daylight, only the sun's beam counts as direct: `gather` has the sky's. */
  directOfEach(sources: readonly AnyLight[], probes: Probes, quality: Quality): Float32Array[] {
    const count = probeCount(probes);
    const placed = this.place(probes);
    const lux = this.kernel.buffer('result', count * 4);
    return sources.map((source) => {
      if (source.lightClass !== 'fixture') {
        const isBeam = source.lightClass === 'sun' && typeof source.sky !== 'number';
        return isBeam ? this.sky.sunlight([source.sky as Sky], { probes, address: placed }) : new Float32Array(count);
      }
      this.use(source, quality);
      this.kernel.run.shine(placed, count, lux);
      return this.kernel.floats(lux, count).slice();
    });
  }

  /** These shade all direct light from now on. */
  setBlockers(blockers: readonly Blocker[]): void {
    const packed = new Float32Array(blockers.length * BlockerWord.stride);
    blockers.forEach(({ centre, radiusM, bottomM, topM }, i) => {
      const at = i * BlockerWord.stride;
      putPoint(this.frame, [...centre, bottomM], 0, packed, at + BlockerWord.x);
      packed[at + BlockerWord.radiusM] = radiusM;
      packed[at + BlockerWord.topM] = topM - this.frame.centre[2];
    });
    this.kernel.run.useBlockers(this.kernel.put('blockers', packed), blockers.length);
  }

  /** Traces a source's light over the surfaces. The result holds for every tracer of the same scene. */
  tracePhotons(source: AnyLight, rays: number): PhotonMap {
    this.show(null);
    const { run } = this.kernel;
    if (source.lightClass === 'fixture') this.use(source);
    const count = source.lightClass === 'fixture' ? run.tracePhotons(rays) : this.sky.tracePhotons(source, rays);
    const records = this.kernel.floats(run.recordsAddress(), count * 4).slice();
    const vpls = this.kernel.floats(run.vplAddress(), run.vplBytes.value / 4).slice();
    return { records, vpls, byteLength: records.byteLength + vpls.byteLength };
  }

  /** For each group of lights, the reflected light at each probe, and that of a whole sky. */
  gather(groups: readonly (readonly TracedLight[])[], probes: Probes, quality: Quality): Gathered[] {
    const count = probeCount(probes);
    const rays = EFFORT[quality].gatherRays;
    const placed = this.place(probes);
    const sights = this.viewFrom(placed, count, rays, contentKey(probes));
    const light = this.kernel.buffer('result', count * GatheredWord.stride * WORD_BYTES);
    return groups.map((group) => {
      this.show(group);
      this.kernel.run.gather(sights, count, rays, light);
      const { shadowShare = 1 } = EFFORT[quality];
      for (const { photons, weight } of group) {
        if (photons.vpls.length)
          this.kernel.run.addVpls(this.kernel.put('vpls', photons.vpls), placed, count, light, shadowShare, ...weight);
      }
      const read = (): Gathered => unpackLight(this.kernel.floats(light, count * GatheredWord.stride));
      const indoors = read();
      const skies = group.filter(({ source }) => source.lightClass === 'window' && typeof source.sky !== 'number');
      if (!skies.length) return indoors;
      for (const { source, weight } of skies)
        this.sky.addSkylight(source as Daylight, weight, { probes, address: placed }, quality, light);
      const all = read();
      return { ...all, skylight: all.reflected.map((lux, i) => lux - indoors.reflected[i]) };
    });
  }

  /** 1 for each probe that is inside furniture or a wall. It cannot tell for two-sided surfaces. */
  buried(probes: Probes): Uint8Array {
    const count = probeCount(probes);
    const marks = this.kernel.buffer('result', count);
    this.kernel.run.markBuried(this.place(probes), count, this.directionsOf(BURIED_RAYS), BURIED_RAYS, marks);
    return this.kernel.bytes(marks, count).slice();
  }

  private viewFrom(placed: number, count: number, rays: number, probesKey: string): number {
    const key = `${probesKey}/${rays}`;
    const known = this.views.get(key);
    if (known) return this.kernel.put('view', known);
    this.buildPatches();
    const view = this.kernel.buffer('view', count * rays * 4);
    this.kernel.run.look(placed, count, this.directionsOf(rays), rays, view);
    this.views.set(key, new Int32Array(this.kernel.run.memory.buffer, view, count * rays).slice());
    return view;
  }

  /** Puts a group's light on the patches, in place of what was there. */
  private show(group: readonly TracedLight[] | null): void {
    this.buildPatches();
    if (group === this.shown) return;
    if (this.shown) this.clear(this.shown);
    this.shown = group;
    for (const { photons, weight } of group ?? []) {
      this.kernel.run.addRecords(this.kernel.put('records', photons.records), photons.records.length / 4, ...weight);
    }
  }

  private clear(group: readonly TracedLight[]): void {
    const { kernel } = this;
    const recordCount = group.reduce((sum, { photons }) => sum + photons.records.length / 4, 0);
    if (recordCount > this.cellCount / 2) return kernel.run.clearExitance();
    for (const { photons } of group)
      kernel.run.clearRecords(kernel.put('records', photons.records), photons.records.length / 4);
  }

  private buildPatches(): void {
    if (!this.hasPatches) this.kernel.run.buildPatches(this.cellCount);
    this.hasPatches = true;
  }

  /** Puts probes in the kernel, clear of the surfaces, until the next are placed. */
  place(probes: Probes): number {
    const address = this.kernel.buffer('probes', probes.length * 4);
    const placed = this.kernel.floats(address, probes.length);
    for (let i = 0; i < probes.length; i += PROBE_LENGTH) {
      putPoint(this.frame, probes, i, placed, i);
      putDirection(this.frame, probes, i + ProbeWord.normal, placed, i + ProbeWord.normal);
    }
    this.kernel.run.liftProbes(address, probeCount(probes));
    return address;
  }

  private directionsOf(count: number): number {
    const address = this.directionSets.get(count) ?? this.kernel.run.newDirections(count);
    this.directionSets.set(count, address);
    return address;
  }

  private tableOf(distribution: Distribution): number {
    const key = distributionKey(distribution);
    let table = this.distributions.get(key);
    if (table === undefined) {
      const data = this.kernel.put(key, packDistribution(distribution));
      const { cDeg, gammaDeg } = distribution;
      table = this.kernel.run.newDistribution(data, cDeg.length, gammaDeg.length, smoothnessOf(distribution));
      this.distributions.set(key, table);
    }
    return table;
  }
}
