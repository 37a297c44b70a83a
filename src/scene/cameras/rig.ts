import { placeOf } from '../../geometry/edits/arrange.ts';
import { isSame } from '../../geometry/edits/follow/storey-change.ts';
import type { Bounds } from '../../geometry/surface.ts';
import { polygonBounds } from '../../plan/polygon.ts';
import { GROUND_STOREY, raised } from '../../plan/storeys.ts';
import { add3, along2, atHeight, distance2, sub2, sub3, type Vec2 } from '../../plan/vector.ts';
import { selection } from '../../workspace/selection.ts';
import { activeStorey, fromActiveStorey } from '../../workspace/storey.ts';
import { controls } from '../../workspace/view/controls.ts';
import { editor, plan } from '../../workspace/document.ts';
import { building, geometry } from '../../workspace/home.ts';
import { cameraRequest, inVr, planViewport, pointerClaimed, viewMode, viewpoint } from '../../workspace/view/view.ts';
import type { CameraRequest, ViewMode } from '../../workspace/view/view.ts';
import { StoreyFollower } from '../../workspace/walking/walker.ts';
import type { Stage } from '../stage.ts';
import type { InputHost } from './inputs/camera-input.ts';
import { OrbitCamera } from './orbit-camera.ts';
import { PlanCamera } from './plan-camera.ts';
import { syncInputs } from './registry.ts';
import { WalkCamera } from './walk-camera.ts';
import { slideOnFloor, standAt, startWalk, stepClear, takeWalkPose, walkToSee } from './walker.ts';

const VIEWS: ViewMode[] = ['plan', 'orbit', 'walk'];
/** What an empty plan shows: space to draw a flat in. */
const BLANK_SHEET: Bounds = { min: [0, 0, 0], max: [10, 8, 2.5] };

/** In building space. A storey with nothing on it yet shows the place of the others. */
function storeyBounds(): Bounds {
  const [own, all] = [geometry.get(), building.get()];
  const { min, max } = own.surfaces.length
    ? own.bounds
    : all.surfaces.length
      ? { min: atHeight(all.bounds.min, 0), max: atHeight(all.bounds.max, BLANK_SHEET.max[2]) }
      : BLANK_SHEET;
  return { min: fromActiveStorey(min), max: fromActiveStorey(max) };
}

/** A home whose sides move by less than this share of its size, as when it is taped, keeps its zoom. */
const ALIKE_SHARE = 0.1;

const isMuchAlike = (a: Bounds, b: Bounds): boolean =>
  Math.max(distance2(a.min, b.min), distance2(a.max, b.max)) < ALIKE_SHARE * distance2(a.min, a.max);

/** The three desktop cameras. Each keeps its place while another is in use. */
class CameraRig {
  private readonly cameras: { plan: PlanCamera; orbit: OrbitCamera; walk: WalkCamera };
  /** Views that have not been moved since they last showed the whole home, and so keep it fitted. */
  private readonly untouched = new Set(VIEWS);

  /** What each view last fitted. */
  private readonly fitted = new Map<ViewMode, Bounds>();
  /** The user has begun to work in the view as it is, so a panel that opens must not change its zoom. */
  private isInUse = false;
  /** The place that was just asked for, which is fitted again if a panel opens with it. */
  private asked?: Bounds;
  /** The canvas's place in the window, and the window's size. */
  private layout?: { box: DOMRect; windowSize: string };
  /** The storey that the cameras are level with. */
  private storey = GROUND_STOREY;
  /** While the Walk view is in use. */
  private follower?: StoreyFollower;

  constructor(private readonly stage: Stage) {
    const { scene, canvas } = stage;
    const walk = new WalkCamera(scene, slideOnFloor);
    this.cameras = { plan: new PlanCamera(scene), orbit: new OrbitCamera(scene), walk };
    for (const view of VIEWS) this.cameras[view].onMoved.add(() => this.moved(view));
    canvas.style.touchAction = 'none';

    this.followSettings();
    activeStorey.subscribe(() => this.followStorey());
    viewMode.subscribe(() => this.activate());
    inVr.listen(() => this.activate());
    cameraRequest.listen((request) => this.obey(request));
    plan.listen(() => editor.origin === 'open' && this.startAfresh());
    // After the storey's own listeners, which lift the walker with a floor that has been raised.
    building.listen(() => queueMicrotask(() => this.walking && stepClear(walk)));
    new ResizeObserver(() => this.resized()).observe(canvas);
    for (const type of ['pointerdown', 'keydown'])
      window.addEventListener(
        type,
        () => {
          this.isInUse = true;
          this.asked = undefined;
        },
        true,
      );
  }

  private get walking(): boolean {
    return viewMode.get() === 'walk' && !inVr.get();
  }

  private followSettings(): void {
    const { stage, cameras } = this;
    const host: InputHost = {
      canvas: stage.canvas,
      look: () => controls.get(),
      holdFrames: () => stage.holdFrames(),
      pointerClaimed: () => pointerClaimed.get(),
    };
    controls.subscribe(({ speedMps, eyeHeightM }) => {
      for (const view of VIEWS) syncInputs(cameras[view], view, host);
      Object.assign(cameras.walk, { speedMps, eyeHeightM });
      if (this.walking && !this.untouched.has('walk')) cameras.walk.standAt(cameras.walk.spot);
      else if (this.walking) this.showAll('walk');
    });
  }

  /** The views from outside keep their place on the floor plan, so that one storey can be compared with the next. */
  private followStorey(): void {
    const [before, { storey }] = [this.storey, activeStorey.get()];
    if (storey.id === before.id && storey.elevation === before.elevation) return;
    this.storey = storey;
    const { plan, orbit } = this.cameras;
    this.keepingFit(() => {
      plan.floorM = storey.elevation;
      plan.lookAt(plan.centre);
      orbit.lookAt(raised(orbit.focus, storey.elevation - before.elevation));
    });
    if (viewMode.get() !== 'walk') this.refit();
  }

  private activate(): void {
    for (const camera of Object.values(this.cameras)) camera.detachControl();
    this.follower?.stop();
    this.follower = undefined;
    if (inVr.get()) return;
    const camera = this.cameras[viewMode.get()];
    this.stage.scene.activeCamera = camera;
    camera.attachControl();
    this.refit();
    if (this.walking) this.startWalking(this.cameras.walk);
    this.publish();
  }

  private startWalking(camera: WalkCamera): void {
    this.follower = new StoreyFollower({
      standpoint: () => ({ spot: camera.feet, headingDeg: camera.headingDeg }),
      standAt: (standpoint) => standAt(camera, standpoint),
    });
    stepClear(camera);
  }

  private startAfresh(): void {
    for (const view of VIEWS) this.untouched.add(view);
    this.fitted.clear();
    this.refit();
  }

  /** Shows the whole home in a view that has not been moved, unless it does already. */
  private refit(): void {
    const view = viewMode.get();
    const [fitted, bounds] = [this.fitted.get(view), storeyBounds()];
    const isAsItWas =
      fitted &&
      view !== 'walk' &&
      (isSame(fitted, bounds) || (view === 'plan' && (this.cameras.plan.shows(bounds) || isMuchAlike(fitted, bounds))));
    if (this.untouched.has(view) && !isAsItWas) this.showAll(view);
    else if (view === 'plan')
      this.keepingFit(() =>
        this.untouched.has(view)
          ? this.cameras.plan.reveal(bounds)
          : this.cameras.plan.lookAt(this.cameras.plan.centre),
      );
  }

  /** A move that the user did not make. */
  private keepingFit(move: () => void): void {
    const untouched = [...this.untouched];
    move();
    for (const view of untouched) this.untouched.add(view);
  }

  /** A panel that opens or closes leaves the plan where it is on the screen, as far as it stays in view. */
  private resized(): void {
    const [view, before, box] = [viewMode.get(), this.layout, this.stage.canvas.getBoundingClientRect()];
    this.layout = { box, windowSize: `${innerWidth} ${innerHeight}` };
    const isByPanel = before?.windowSize === this.layout.windowSize;
    if (this.untouched.has(view) && !(isByPanel && this.isInUse)) return this.showAll(view);
    if (view !== 'plan') return;
    if (this.asked) return this.show(view, this.asked);
    const { plan: camera } = this.cameras;
    const middleOf = ({ x, y, width, height }: DOMRect): Vec2 => [x + width / 2, -y - height / 2];
    this.keepingFit(() => {
      camera.lookAt(
        isByPanel
          ? along2(camera.centre, sub2(middleOf(box), middleOf(before.box)), 1 / camera.pixelsPerMetre)
          : camera.centre,
      );
      if (this.untouched.has(view)) camera.reveal(storeyBounds());
      const selected = selection.get().flatMap((ref) => placeOf(activeStorey.get(), ref));
      if (isByPanel && selected.length) camera.reveal(polygonBounds(selected));
    });
  }

  private showAll(view: ViewMode): void {
    if (view === 'walk') startWalk(this.cameras.walk);
    else this.cameras[view].frame(storeyBounds());
    this.fitted.set(view, storeyBounds());
    this.isInUse = false;
    this.untouched.add(view);
  }

  private obey(request: CameraRequest): void {
    this.followStorey();
    const view = viewMode.get();
    if (request.kind === 'pose')
      return view === 'walk' ? takeWalkPose(this.cameras.walk, request) : this.cameras[view].takePose(request);
    if (request.kind === 'reveal')
      return this.keepingFit(() => this.cameras.plan.reveal(polygonBounds(request.points), true));
    if (!request.place) return this.showAll(view);
    if (view === 'walk') return walkToSee(this.cameras.walk, request.place);
    const centre = fromActiveStorey(request.place.centre);
    const reachM = Math.max(request.place.radiusM, 1);
    const half = atHeight(request.place.halfSizeM ?? [reachM, reachM], 0);
    this.show(view, { min: sub3(centre, half), max: add3(centre, half) });
  }

  private show(view: 'plan' | 'orbit', bounds: Bounds): void {
    this.cameras[view].frame(bounds);
    this.asked = bounds;
  }

  private moved(view: ViewMode): void {
    this.untouched.delete(view);
    this.asked = undefined;
    if (view === 'walk') this.follower?.moved();
    if (view === viewMode.get() && !inVr.get()) this.publish();
  }

  private publish(): void {
    const view = viewMode.get();
    const { centre, pixelsPerMetre } = this.cameras.plan;
    if (view === 'plan') planViewport.set({ centre, pixelsPerMetre });
    viewpoint.set(this.cameras[view].pose);
    this.stage.requestFrame();
  }
}

export function attachCameras(stage: Stage): void {
  new CameraRig(stage);
}
