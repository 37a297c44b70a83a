import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { RawCubeTexture } from '@babylonjs/core/Materials/Textures/rawCubeTexture.js';
import type { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { isLoose } from '../../geometry/lightmap/batches.ts';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import type { RoomGraph } from '../../geometry/rooms/room-graph.ts';
import type { RoomFilter } from '../../geometry/rooms/sight.ts';
import { luminance, type Rgb, scaleRgb } from '../../photometry/color.ts';
import { groupBy } from '../../plan/group.ts';
import { memoByRecord } from '../../plan/memo.ts';
import type { Ambient } from '../../solver/bake/ambient.ts';
import type { Part } from '../home/part.ts';
import type { Bindings } from '../lighting/material/home-material.ts';
import { type ProbeBox, probeBoxOf } from './probe-box.ts';
import { ProbePainter } from './probe-painter.ts';

/** A megabyte each. In a home with more glossy rooms, those in sight share them. */
const MOST_PROBES = 16;
/** A room with less gloss than this, such as a door's handle, mirrors an even glow. */
const LEAST_GLOSS_M2 = 0.1;
/** An imported piece with more than this would cost more to mirror than it adds. */
const MOST_LOOSE_TRIANGLES = 40_000;
/** A room that has become this many times as bright as its probe saw it has other lamps on. */
const MOST_GAIN = 8;

export interface ProbedHome {
  graph: RoomGraph;
  parts: Part[];
  ambientLux: Ambient;
  /** Absent at night. */
  outdoorLuminance: number | undefined;
  size: number;
}

interface Probe {
  cube: RenderTargetTexture;
  /** What it shows; `ambientLux` is the room's at that time. */
  drawn?: { roomId: RoomId; home: ProbedHome; box: ProbeBox; ambientLux: Rgb };
}

const glossyRooms = memoByRecord(({ parts, graph }: ProbedHome): RoomId[] =>
  [...groupBy(parts, ({ batch }) => batch.roomId)].flatMap(([roomId, own]) =>
    graph.volumes.has(roomId) && own.reduce((sum, part) => sum + part.glossM2, 0) >= LEAST_GLOSS_M2 ? [roomId] : [],
  ),
);

/**
 * A cube map of each room that has gloss. A dimmer scales it at once by the room's estimated light,
 * and it is drawn again when the light has come to rest.
 */
export class RoomProbes {
  private painter: ProbePainter | undefined;
  private probes: Probe[] = [];
  private readonly blank: RawCubeTexture;

  constructor(
    private readonly scene: Scene,
    private readonly bindBakedLight: Bindings['bakedLight'],
  ) {
    const faces = Array.from({ length: 6 }, () => new Uint8Array(4));
    this.blank = new RawCubeTexture(scene, faces, 1);
  }

  /** The rooms whose probes do not show this home yet. */
  staleRooms(home: ProbedHome, isInSight: RoomFilter): RoomId[] {
    if (!this.isSupported) return [];
    return this.wanted(home, isInSight).filter((roomId) => this.probeOf(roomId)?.drawn?.home !== home);
  }

  /** Draws at most `count` rooms. All the textures are made together, so that walking on makes none. */
  draw(home: ProbedHome, isInSight: RoomFilter, count: number): void {
    if (!this.isSupported || !glossyRooms(home).length) return;
    const painter = (this.painter ??= new ProbePainter(this.scene, this.bindBakedLight));
    if (!painter.isReady) return;
    if (this.probes[0]?.cube.getRenderWidth() !== home.size)
      for (const { cube } of this.probes.splice(0)) cube.dispose();
    while (this.probes.length < Math.min(glossyRooms(home).length, MOST_PROBES))
      this.probes.push({ cube: painter.newCube(home.size) });

    const wanted = this.wanted(home, isInSight);
    for (const roomId of this.staleRooms(home, isInSight).slice(0, count)) {
      const probe =
        this.probeOf(roomId) ??
        this.probes.find(({ drawn }) => !drawn) ??
        this.probes.find(({ drawn }) => !wanted.includes(drawn?.roomId));
      const volume = home.graph.volumes.get(roomId);
      if (!probe || !volume) continue;
      const [box, ambientLux] = [probeBoxOf(home.graph, volume), home.ambientLux.get(roomId) ?? DARK];
      const beyond = scaleRgb(ambientLux, 1 / Math.PI);
      painter.paint(probe.cube, box, partsSeenFrom(roomId, home), beyond, home.outdoorLuminance);
      probe.drawn = { roomId, home, box, ambientLux };
    }
  }

  /** After a lost context. */
  forget(): void {
    for (const probe of this.probes) probe.drawn = undefined;
  }

  /** Sets the room's uniforms of `gloss.glsl`. */
  bind(effect: Effect, roomId: RoomId, ambientLux: Rgb): void {
    const probe = this.probeOf(roomId);
    const { box, ambientLux: before } = probe?.drawn ?? UNDRAWN;
    const gain = ambientLux.map((lux, i) => (lux < MOST_GAIN * before[i] ? lux / before[i] : 0)) as Rgb;
    effect.setTexture('probe', probe?.cube ?? this.blank);
    effect.setFloat4('probePlace', ...box.place, probe?.cube.getRenderWidth() ?? 1);
    effect.setFloat2('probeTurn', ...box.turn);
    effect.setFloat3('probeLow', ...box.low);
    effect.setFloat3('probeHigh', ...box.high);
    effect.setFloat3('probeGain', ...gain);
    effect.setFloat3('evenLuminance', ...(ambientLux.map((lux, i) => (gain[i] ? 0 : lux / Math.PI)) as Rgb));
    effect.setFloat('roomLux', luminance(ambientLux));
  }

  private get isSupported(): boolean {
    return this.scene.getEngine().getCaps().textureHalfFloatRender;
  }

  private wanted(home: ProbedHome, isInSight: RoomFilter): RoomId[] {
    return glossyRooms(home).filter(isInSight).slice(0, MOST_PROBES);
  }

  private probeOf(roomId: RoomId): Probe | undefined {
    return this.probes.find(({ drawn }) => drawn && drawn.roomId === roomId);
  }
}

const DARK: Rgb = [0, 0, 0];
const UNDRAWN: { box: ProbeBox; ambientLux: Rgb } = {
  box: { place: [0, 0, 0], turn: [1, 0], low: [-1, -1, -1], high: [1, 1, 1] },
  ambientLux: DARK,
};

/** The room and those that open into it, with the furniture of those that no wall parts from it. */
function partsSeenFrom(roomId: RoomId, { graph, parts }: ProbedHome): Part[] {
  const ways = graph.waysOut(roomId);
  return parts.filter(({ batch, mesh }) => {
    const way = ways.find(({ to }) => to === batch.roomId);
    if (!isLoose(batch.sides[0].surface)) return way || batch.roomId === roomId;
    const isNear = batch.roomId === roomId || way?.portal.kind === 'open-plan';
    return isNear && mesh.getTotalIndices() <= 3 * MOST_LOOSE_TRIANGLES;
  });
}
