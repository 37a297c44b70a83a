import type { Geometry } from '../../geometry/geometry.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import type { RoomId } from '../../geometry/rooms/portals.ts';
import { Baker, type BakeRequest } from '../../solver/bake/baker.ts';
import type { LayerStore } from '../../solver/bake/layer-store.ts';
import { roomGraph, sources } from '../../workspace/home.ts';
import { lightCache } from '../../workspace/light/kept-light.ts';
import { pagePool } from '../../workspace/light/solver-pool.ts';
import { borrowLight } from '../../workspace/link/pairing.ts';
import { hiddenStoreyIds, isRoomInSight } from '../../workspace/view/cutaway.ts';
import { preset, presetName, showsPlanes } from '../../workspace/view/display.ts';
import { editor } from '../../workspace/document.ts';
import { notify } from '../../workspace/notices.ts';
import { viewerRoomId } from '../../workspace/view/exposure.ts';
import { viewpoint } from '../../workspace/view/view.ts';
import { OUT_OF_SIGHT, turnIn, type BakeView } from './bake-order.ts';

/** A drag that rests this long is baked where it is. */
const REST_MS = 250;
/** The hour's slider rests sooner: it has no shadows of its own to keep up. */
const HOUR_REST_MS = 60;

function viewNow(): BakeView {
  const isHidden = (roomId: RoomId): boolean =>
    hiddenStoreyIds.get().includes(roomGraph.get().volumes.get(roomId)?.storey.id ?? '');
  return {
    ...viewpoint.get(),
    roomId: viewerRoomId.get(),
    isInSight: (roomId) => isRoomInSight.get()(roomId) && !isHidden(roomId),
  };
}

/** Runs the bake, holding back during a drag, and says when there is enough new light to draw. */
export class BackgroundBake {
  private readonly baker: Baker;
  private startTimer: number | undefined;
  private shownFrame = 0;
  private released = false;
  /** Whether the cache has answered since the page was opened. */
  hasRecalled = false;
  private isViewShown = false;
  private geometry: Geometry | undefined;
  private lamps: LightSource[] = [];

  constructor(
    private readonly show: () => void,
    onProgress: () => void,
  ) {
    this.baker = new Baker(pagePool(), {
      onLayers: () => {
        onProgress();
        this.advance();
      },
      onRoughDaylight: show,
      turnOf: (room) => turnIn(viewNow(), room),
      keeper: lightCache(),
      borrow: (...request) => borrowLight({ preset: presetName.get(), withPlanes: showsPlanes.get() }, ...request),
      onFailure(error) {
        notify({ tone: 'warning', text: `Shadows could not be worked out (${error.message}). Reload to try again.` });
        show();
      },
    });
  }

  get store(): LayerStore {
    return this.baker.store;
  }

  get finished(): boolean {
    return this.baker.finished;
  }

  get fractionDone(): number {
    return this.baker.fractionDone;
  }

  follow(request: BakeRequest | undefined): void {
    this.baker.plan(request);
    this.shownFrame = 0;
    const isHour =
      request?.geometry === this.geometry &&
      request?.rooms.some(({ daylight }) => daylight) &&
      this.lamps === sources.get();
    [this.geometry, this.lamps] = [request?.geometry, sources.get()];
    this.isViewShown = !this.lacksInView;
    if (!this.hasRecalled) this.recall();
    if (!this.released) return;
    clearTimeout(this.startTimer);
    this.startTimer = window.setTimeout(
      () => this.baker.start(),
      editor.inGesture.get() ? (isHour ? HOUR_REST_MS : REST_MS) : 0,
    );
  }

  /** Nothing is baked until this is called, which leaves a small machine's cores to the first picture. */
  release(): void {
    if (!this.released) this.baker.start();
    this.released = true;
  }

  private recall(): void {
    if (this.finished) return void (this.hasRecalled = true);
    void this.baker.recall().then(() => {
      this.hasRecalled = true;
      this.show();
    });
  }

  get lacksInView(): boolean {
    if (this.finished) return false;
    const view = viewNow();
    return [...this.baker.unfinishedRooms].some((room) => turnIn(view, room) < OUT_OF_SIGHT);
  }

  private advance(): void {
    const frame = Math.floor(this.fractionDone * preset.get().bakeFrames);
    const isViewDone = !this.lacksInView;
    if (frame > this.shownFrame || this.finished || (isViewDone && !this.isViewShown)) this.show();
    [this.shownFrame, this.isViewShown] = [frame, isViewDone];
  }
}
