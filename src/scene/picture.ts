import type { Effect } from '@babylonjs/core/Materials/effect.js';
import { computed } from 'nanostores';
import type { Cutaway } from '../geometry/cutaway.ts';
import type { Batch } from '../geometry/lightmap/batches.ts';
import type { RoomId } from '../geometry/rooms/portals.ts';
import { roomsInSight } from '../geometry/rooms/sight.ts';
import { scaleRgb } from '../photometry/color.ts';
import { keepWhileSameItems, memoByRecord, memoLatest } from '../plan/memo.ts';
import { storeyView } from '../plan/storey-view.ts';
import type { Vec3 } from '../plan/vector.ts';
import { bakeRequest, litRoomsMaker } from '../solver/bake/bake-request.ts';
import type { LitRoom } from '../solver/bake/lit-rooms.ts';
import type { BakeSettings } from '../solver/bake/presets.ts';
import { cutaway, hiddenStoreyIds, isRoomInSight } from '../workspace/view/cutaway.ts';
import {
  falseColour,
  fixtureWays,
  preset,
  showIsolines,
  showsPlanes,
  showWays,
  showWorkingPlane,
} from '../workspace/view/display.ts';
import { editor, shownPlan } from '../workspace/document.ts';
import { exposureGain, roomAmbientLux, whiteBalanceK } from '../workspace/view/exposure.ts';
import { building, roomGraph, sky } from '../workspace/home.ts';
import { notifyError } from '../workspace/notices.ts';
import { selectedFixtureIds } from '../workspace/selection.ts';
import { reportDone, reportProgress, startup } from '../workspace/status.ts';
import { inVr, viewMode, viewpoint, type ViewMode } from '../workspace/view/view.ts';
import { Day } from './daylight/day.ts';
import { Home } from './home/home.ts';
import { BackgroundBake } from './lighting/background-bake.ts';
import { Blender, blenderOf } from './lighting/blender.ts';
import { fillLevel } from './lighting/fill-level.ts';
import { Lighting } from './lighting/lighting.ts';
import { shareOut, type Share } from './lighting/shares.ts';
import { trueWeights, wayWeights } from './lighting/weights.ts';
import { Reflections } from './reflections/reflections.ts';
import type { Stage } from './stage.ts';

/** How one picture is taken, where that differs from the live view. */
export interface Shot {
  mode: ViewMode;
  cutaway: Cutaway;
  /** When absent, no room is left out for being behind a closed door. */
  eye?: Vec3;
  /** Puts out luminance in cd/m² in place of display colours. */
  linear?: boolean;
}

const JOB = 'picture';

/** Building meshes of this many takes about a tenth of a second. */
const TRIANGLES_PER_FRAME = 60_000;
const LARGE_HOME_TRIANGLES = 100_000;

const trianglesOf = ({ sides }: Batch): number =>
  sides.reduce((sum, { surface }) => sum + surface.indices.length / 3, 0);
const trianglesIn = memoByRecord((rooms: LitRoom[]) =>
  rooms.flatMap(({ batches }) => batches).reduce((sum, batch) => sum + trianglesOf(batch), 0),
);

/** From higher above the floor, a contact shadow is thinner than a pixel. */
const CLOSE_UP_M = 7;
const sameIds = keepWhileSameItems<string>();

const obstacles = computed(shownPlan, (plan) => plan.obstacles);
const litRoomsOf = litRoomsMaker();
/** What every WebGL2 device can draw to. In a home 15 m across, a texel is under a centimetre. */
const SUN_MAP_SIZE = 2048;

/** The lit home. It follows the shown plan and the display settings, and does its work just before a frame. */
export class Picture {
  readonly lighting: Lighting;
  /** Set for the moment that a picture is taken. */
  shot: Shot | undefined;
  private readonly home: Home;
  private readonly bake: BackgroundBake;
  private readonly reflections: Reflections;
  /** Made with the first day, and kept until the materials no longer read it. */
  private day: Day | undefined;
  private rooms: LitRoom[] = [];
  private readonly blender: Blender;
  private stale = true;
  /** What the light was last arranged for. While it holds, only the weights can have changed. */
  private arranged: LitRoom[] | undefined;
  /** A large home that has just been opened gets its meshes over several frames, so that input is not held up. */
  private isBuilding = false;
  private bakedShares = 0;
  private dressed = false;
  private begun = false;
  private waiting: { needsBake: boolean; resolve: () => void }[] = [];

  private readonly followRooms = memoLatest((rooms: LitRoom[], settings: BakeSettings | undefined) => {
    this.home.follow(rooms.flatMap((room) => room.batches));
    this.bake.follow(settings && bakeRequest(shownPlan.get(), rooms, settings));
  });

  constructor(private readonly stage: Stage) {
    const { scene, engine } = stage;
    const relight = (): void => this.relight();
    this.home = new Home(scene);
    this.blender = blenderOf(scene);
    this.bake = new BackgroundBake(relight, () => this.takeLayers());
    this.lighting = new Lighting(
      scene,
      {
        shade: (effect, roomId) => this.bindShade(effect, roomId),
        gloss: (effect, batch) => this.reflections.bind(effect, batch),
        sunlight: (effect, roomId) => this.day?.bindSunlight(effect, roomId),
      },
      () => this.dressed || relight(),
      (error) => {
        notifyError(error);
        startup.set('error');
      },
    );

    this.reflections = new Reflections(stage, this.lighting.bindBakedLight, () => ({
      parts: this.home.allParts,
      cutaway: this.view.cutaway,
      isInside: this.view.mode === 'walk',
    }));

    // The ambient estimate follows all that the light does: geometry, fixtures, circuits and the maintenance factor.
    roomAmbientLux.listen(() => this.reweigh());
    for (const cause of [preset, falseColour, showWorkingPlane, showWays, obstacles]) cause.listen(relight);
    selectedFixtureIds.listen((now, before) => (now.length || before?.length) && relight());
    whiteBalanceK.listen(() => showWays.get() && relight());
    inVr.listen(() => {
      stage.drawAsDraft(false);
      this.lighting.materials.forgetCompiled();
      relight();
    });
    for (const cause of [cutaway, exposureGain, showIsolines, editor.inGesture])
      cause.listen(() => stage.requestFrame());
    engine.onContextRestoredObservable.add(() => {
      this.lighting.realLights.redraw();
      this.day?.shadow.redraw();
      relight();
    });
    scene.onBeforeRenderObservable.add(() => this.prepare());
    scene.onAfterRenderObservable.add(() => this.drawn());
    relight();
  }

  /** Resolves after a frame that shows the shown plan: lit by whatever ways it has, or with the bake finished too. */
  whenDrawn(needsBake: boolean): Promise<void> {
    this.stage.requestFrame();
    return new Promise((resolve) => this.waiting.push({ needsBake, resolve }));
  }

  /** Call it after a frame of the headset's camera, until it returns true. */
  prepareForVr(): boolean {
    return this.lighting.prepareAhead(preset.get(), this.rooms, Boolean(shownPlan.get().site));
  }

  /** Brings the meshes and their light up to date. */
  private prepare(): void {
    if (this.stale) this.light();
    if (this.isBuilding || !this.bake.hasRecalled) return this.home.showOnly(() => false);
    this.blender.draw();
    // A software renderer takes seconds over a frame of live lights, which would hold up the bake that ends them.
    if (!this.shot)
      this.stage.drawAsDraft(
        this.blender.isSoftware && !inVr.get() && this.bake.lacksInView && this.lighting.hasFakeLights,
      );
    const { cutaway: cut, mode, eye } = this.view;
    const isInside = mode === 'walk';
    const byDay = this.followDay(cut, isInside);
    this.home.cut(
      storeyView(shownPlan.get(), cut.storeyId),
      building.get(),
      byDay ?? cut,
      mode === 'plan',
      !(byDay && isInside),
    );
    // By day any room may be seen through a window.
    isRoomInSight.set(roomsInSight(roomGraph.get(), isInside && !byDay ? eye : undefined));
    hiddenStoreyIds.set(
      sameIds(
        shownPlan
          .get()
          .storeys.map(({ id }) => id)
          .filter(cut.hidesStorey),
      ),
    );
    // Frames drawn while the first shaders compile would only hold up the one that counts.
    this.begun ||= this.dressed && !this.blender.pending;
    this.home.showOnly(this.begun ? isRoomInSight.get() : () => false);
    const showsContacts = this.begun && !falseColour.get() && (isInside || (mode === 'orbit' && this.isCloseUp));
    this.home.showContactShadows(showsContacts ? cut : undefined, isRoomInSight.get(), this.shot?.linear ?? false);
    const isSettled = this.dressed && this.bake.finished && !this.blender.pending;
    if (isSettled && !editor.inGesture.get()) this.reflections.drawProbes();
  }

  /** Returns the day's cut-away, or nothing at night. */
  private followDay(cut: Cutaway, isInside: boolean): Cutaway | undefined {
    const plan = shownPlan.get();
    if (plan.site && plan.daylight) {
      this.day ??= new Day(this.stage.scene, SUN_MAP_SIZE);
      return this.day.follow(plan, plan.site, plan.daylight, cut, isInside);
    }
    // In VR the menu can bring the day at any moment, so it is kept ready.
    if (plan.site && inVr.get()) return void (this.day ??= new Day(this.stage.scene, SUN_MAP_SIZE)).hide();
    if (!this.dressed) return undefined;
    this.day?.dispose();
    return (this.day = undefined);
  }

  private get view(): Shot {
    return (
      this.shot ?? { cutaway: cutaway.get(), mode: inVr.get() ? 'walk' : viewMode.get(), eye: viewpoint.get().eye }
    );
  }

  private get isCloseUp(): boolean {
    const { eye, cutaway: cut } = this.view;
    return !eye || eye[2] - storeyView(shownPlan.get(), cut.storeyId).storey.elevation < CLOSE_UP_M;
  }

  private relight(): void {
    this.arranged = undefined;
    this.reweigh();
  }

  private reweigh(): void {
    this.stale = true;
    this.reportProgress();
    this.stage.requestFrame();
  }

  /** A large home's layers are summed as they come, without a frame: all at once, they would hold up input. */
  private takeLayers(): void {
    this.reportProgress();
    if (this.stale || !this.dressed || trianglesIn(this.rooms) < LARGE_HOME_TRIANGLES) return;
    this.arranged = undefined;
    this.light();
  }

  private reportProgress(): void {
    // In steps, since each change has the whole page painted again.
    reportProgress(JOB, Math.min(Math.floor(this.bake.fractionDone * 10) / 10, 0.9));
  }

  private light(): void {
    this.stale = false;
    const plan = shownPlan.get();
    const { bake: settings } = preset.get();
    const rooms = litRoomsOf(plan, settings, showsPlanes.get());
    this.isBuilding = this.buildSome(rooms.flatMap(({ batches }) => batches));
    if (this.isBuilding) return this.reweigh();
    this.rooms = rooms;
    this.followRooms(rooms, settings);

    // A home that was open before is first seen with its bake, which spares the live lights' shaders and frames.
    if (!this.bake.hasRecalled) return;
    if (rooms !== this.arranged) this.arrange((this.arranged = rooms));
    const weightOf = showWays.get() && !falseColour.get() ? wayWeights(plan, whiteBalanceK.get()) : trueWeights(plan);
    this.lighting.weigh(weightOf);
    this.reflections.follow(rooms, this.home.allParts, weightOf, this.bakedShares);
  }

  /** Returns whether more is left to build. An edit, which keeps some meshes, is left to be built at once. */
  private buildSome(batches: Batch[]): boolean {
    const built = batches.filter((batch) => this.home.partOf(batch));
    if (built.length && !this.isBuilding) return false;
    let triangles = 0;
    for (const batch of batches.filter((own) => !this.home.partOf(own))) {
      const more = trianglesOf(batch);
      if (triangles && triangles + more > TRIANGLES_PER_FRAME) {
        this.home.follow(built);
        return true;
      }
      triangles += more;
      built.push(batch);
    }
    return false;
  }

  private arrange(rooms: LitRoom[]): void {
    const { realLights, lendsRealLights } = preset.get();
    const { store } = this.bake;
    const pool = { size: this.lighting.realLights.supported ? realLights : 0, lends: lendsRealLights };
    const shares = shareOut(rooms, store, new Set(selectedFixtureIds.get()), pool);
    this.dressed = this.lighting.arrange({
      geometry: building.get(),
      walls: shownPlan.get().walls,
      graph: roomGraph.get(),
      rooms,
      store,
      shares,
      preset: preset.get(),
      falseColour: falseColour.get(),
      byDay: Boolean(sky.get()),
      partOf: (batch) => this.home.partOf(batch),
    });
    this.bakedShares = shares.flat().filter(({ way }) => way === 'baked').length;

    publishWays(shares);
  }

  private drawn(): void {
    const { stage } = this;
    if (this.lighting.realLights.pending || this.day?.shadow.pending || this.blender.pending)
      return stage.requestFrame();
    if (this.stale || !this.dressed) return;
    this.bake.release();
    const finished = this.bake.finished && (editor.inGesture.get() || !this.reflections.pending);
    if (finished) reportDone(JOB);
    for (const { needsBake, resolve } of this.waiting) if (finished || !needsBake) resolve();
    this.waiting = this.waiting.filter(({ needsBake }) => needsBake && !finished);
  }

  private bindShade(effect: Effect, roomId: RoomId): void {
    const { gain } = this.reflections;
    effect.setFloat3('exposureGain', ...scaleRgb(exposureGain.get(), gain));
    effect.setFloat('fillLevel', gain * fillLevel(roomId, this.view.mode === 'walk'));
    effect.setFloat('linearOutput', this.shot?.linear ? gain : 0);
  }
}

/** A stage has one picture, which the first call makes. */
export const pictureOf = memoByRecord((stage: Stage) => new Picture(stage));

function publishWays(shares: Share[][]): void {
  const lit = shares.filter((own) => own.length);
  fixtureWays.set(new Map(lit.map((own) => [own[0].source.fixtureId, [...new Set(own.map(({ way }) => way))]])));
}
