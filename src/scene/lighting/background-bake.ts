import type { Geometry } from '../../geometry/geometry.ts';
import type { LightSource } from '../../geometry/light-source.ts';
import { Baker, type BakeRequest } from '../../solver/bake/baker.ts';
import type { LayerStore } from '../../solver/bake/layer-store.ts';
import { sources } from '../../workspace/home.ts';
import { pagePool } from '../../workspace/light/solver-pool.ts';
import { preset } from '../../workspace/view/display.ts';
import { editor } from '../../workspace/document.ts';
import { notify } from '../../workspace/notices.ts';

/** A drag that rests this long is baked where it is. */
const REST_MS = 250;
/** The hour's slider rests sooner: it has no shadows of its own to keep up. */
const HOUR_REST_MS = 60;

/** Runs the bake, holding back during a drag, and says when there is enough new light to draw. */
export class BackgroundBake {
  private readonly baker: Baker;
  private startTimer: number | undefined;
  private shownFrame = 0;
  private released = false;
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

  private advance(): void {
    const frame = Math.floor(this.fractionDone * preset.get().bakeFrames);
    if (frame > this.shownFrame || this.finished) this.show();
    this.shownFrame = frame;
  }
}
