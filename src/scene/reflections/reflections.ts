import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { groundLuminance } from '../../daylight/sky.ts';
import type { Cutaway } from '../../geometry/cutaway.ts';
import type { Batch } from '../../geometry/lightmap/batches.ts';
import type { RoomFilter } from '../../geometry/rooms/sight.ts';
import { memoByFirst } from '../../plan/memo.ts';
import { storeyView } from '../../plan/storey-view.ts';
import type { LitRoom } from '../../solver/bake/lit-rooms.ts';
import { shownPlan } from '../../workspace/document.ts';
import { roomGraph, sky, sources } from '../../workspace/home.ts';
import { hiddenStoreyIds, isRoomInSight } from '../../workspace/view/cutaway.ts';
import { falseColour, preset, showWays } from '../../workspace/view/display.ts';
import { roomAmbientLux } from '../../workspace/view/exposure.ts';
import { inVr } from '../../workspace/view/view.ts';
import type { Part } from '../home/part.ts';
import type { Bindings } from '../lighting/material/home-material.ts';
import type { WeightOf } from '../lighting/weights.ts';
import { Stage } from '../stage.ts';
import { bindBlocks, blocksIn } from './blocks.ts';
import { bindHighlights, highlightsOn } from './highlights.ts';
import { Mirrors } from './mirrors.ts';
import { type ProbedHome, RoomProbes } from './room-probes.ts';

/** Probes are drawn again once the light has rested this long, so that no step of a dimmer waits for them. */
const REST_MS = 120;
/** Of the sky's and the ground's mean luminance, what a usual window lets in. */
const THROUGH_GLASS = 0.6;
const MOST_MIRRORS = { desktop: 3, headset: 1 };

const NO_BLOCKS = new Float32Array(0);
const blocksOf = memoByFirst(blocksIn);

/** What the picture shows now. */
export interface Sight {
  parts: Part[];
  cutaway: Cutaway;
  isInside: boolean;
}

/** All that gloss and mirrors show: the rooms' probes, the lamps' highlights and true images. */
export class Reflections {
  private readonly probes: RoomProbes;
  private readonly mirrors: Mirrors;
  private home: ProbedHome | undefined;
  private causes: unknown[] = [];
  private bakedShares = 0;
  private restTimer: number | undefined;
  private highlights = new Map<Batch, Float32Array>();
  private weightOf!: WeightOf;

  constructor(
    private readonly stage: Stage,
    bindBakedLight: Bindings['bakedLight'],
    sight: () => Sight,
  ) {
    this.probes = new RoomProbes(stage.scene, bindBakedLight);
    this.mirrors = new Mirrors(stage.scene, () => {
      const { parts, cutaway, isInside } = sight();
      const most = MOST_MIRRORS[inVr.get() ? 'headset' : 'desktop'];
      const withGlass = isInside && !inVr.get() && !sky.get();
      return { parts: falseColour.get() ? [] : parts, graph: roomGraph.get(), cutaway, most, withGlass };
    });
    stage.engine.onContextRestoredObservable.add(() => this.probes.forget());
  }

  /** What multiplies the light of all that is being drawn: a mirror's reflectance, while it is drawn in one. */
  get gain(): number {
    return this.mirrors.gain;
  }

  /** Whether a room that is in sight still mirrors an earlier light. */
  get pending(): boolean {
    return this.home !== undefined && this.probes.staleRooms(this.home, this.isWanted).length > 0;
  }

  /** Call it whenever the light has changed. `bakedShares` counts the fixtures' direct light that the lightmaps hold. */
  follow(rooms: LitRoom[], parts: Part[], weightOf: WeightOf, bakedShares: number): void {
    [this.weightOf, this.highlights] = [weightOf, new Map()];
    if (falseColour.get()) return void ([this.home, this.causes] = [undefined, []]);
    const [ambientLux, now] = [roomAmbientLux.get(), sky.get()];
    const causes = [rooms, ambientLux, preset.get().probeSize, showWays.get()];
    // Selecting a fixture takes its light out of the lightmaps, and the probes are the better for keeping it.
    if (causes.every((cause, i) => cause === this.causes[i]) && bakedShares <= this.bakedShares) return;
    const isDimming = rooms === this.causes[0] && ambientLux !== this.causes[1];
    [this.causes, this.bakedShares] = [causes, bakedShares];
    const outdoorLuminance = now ? (THROUGH_GLASS * (now.skyLux / Math.PI + groundLuminance(now))) / 2 : undefined;
    this.home = { graph: roomGraph.get(), parts, ambientLux, outdoorLuminance, size: preset.get().probeSize };
    if (isDimming) this.waitForRest();
  }

  /** Call it before a frame's own drawing begins, once the bake has finished. A headset has time for one room. */
  drawProbes(): void {
    if (!this.home || this.restTimer !== undefined) return;
    this.probes.draw(this.home, this.isWanted, inVr.get() ? 1 : Infinity);
    if (this.pending) this.stage.requestFrame();
  }

  /** Sets the uniforms of `gloss.glsl`. */
  bind(effect: Effect, batch: Batch): void {
    this.probes.bind(effect, batch.roomId, roomAmbientLux.get().get(batch.roomId) ?? [0, 0, 0]);
    const lamps =
      this.highlights.get(batch) ??
      highlightsOn(batch, sources.get(), roomGraph.get(), this.weightOf, preset.get().highlights);
    this.highlights.set(batch, lamps);
    bindHighlights(effect, lamps);
    const volume = roomGraph.get().volumes.get(batch.roomId);
    bindBlocks(
      effect,
      volume
        ? blocksOf(volume, storeyView(shownPlan.get(), volume.storey.id).furniture, preset.get().highlights - 1)
        : NO_BLOCKS,
    );
  }

  private readonly isWanted: RoomFilter = (roomId) =>
    isRoomInSight.get()(roomId) &&
    !hiddenStoreyIds.get().includes(roomGraph.get().volumes.get(roomId)?.storey.id ?? '');

  private waitForRest(): void {
    clearTimeout(this.restTimer);
    this.restTimer = window.setTimeout(() => {
      this.restTimer = undefined;
      if (this.pending) this.stage.requestFrame();
    }, REST_MS);
  }
}
