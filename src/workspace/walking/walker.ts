import { atom, computed } from 'nanostores';
import type { Standpoint } from '../../geometry/walking/standpoints.ts';
import { storeyView } from '../../plan/storey-view.ts';
import { raised, storeysOf } from '../../plan/storeys.ts';
import { plan } from '../document.ts';
import { selection } from '../selection.ts';
import { activeStorey, shownStorey, showStorey, storeyId } from '../storey.ts';
import { activeTool } from '../tools/tool.ts';
import { standpointOn, storeyUnderfoot } from './standing.ts';

/** The height underfoot in Walk or VR, in building space. Null while the home is seen from outside. */
export const walkerFloorM = atom<number | null>(null);

/** The storey that the user stands on. It is the active one, except while they reach into another. */
export const walkerStorey = computed([activeStorey, walkerFloorM], (active, floorM) =>
  floorM === null || floorM === active.storey.elevation
    ? active
    : storeyView(active.building, storeyUnderfoot(active.building, floorM).id),
);

let reachedId: string | undefined;

/**
 * Makes a storey the active one and leaves the walker where they are, to work on something that they see through a
 * void. It lasts while something is selected or a tool is in hand.
 */
export function reachInto(id: string): void {
  if (id === storeyId.get()) return;
  reachedId = id;
  showStorey(id);
}

export interface Walker {
  /** In building space. */
  standpoint(): Standpoint;
  standAt(standpoint: Standpoint): void;
}

/** Keeps a walker and the active storey together, whichever of the two moves, for one stay in Walk or VR. */
export class StoreyFollower {
  private readonly unsubscribers: (() => void)[];
  private storey = activeStorey.get().storey;

  constructor(private readonly walker: Walker) {
    reachedId = undefined;
    const { spot } = walker.standpoint();
    walkerFloorM.set(spot[2]);
    if (walkerStorey.get().storey.id !== this.storey.id) this.goToActiveStorey();
    // After the click that caused it, which may go on to select something else.
    const endReachSoon = (): void => queueMicrotask(() => this.endReach());
    this.unsubscribers = [
      activeStorey.listen(() => this.followStorey()),
      selection.listen(endReachSoon),
      activeTool.listen(endReachSoon),
    ];
  }

  /** Call it whenever the walker has moved. */
  moved(): void {
    walkerFloorM.set(this.walker.standpoint().spot[2]);
    const { storey } = walkerStorey.get();
    if (storey.id === this.storey.id) return this.endReach();
    this.storey = storey;
    showStorey(storey.id);
  }

  stop(): void {
    for (const unsubscribe of this.unsubscribers) unsubscribe();
    reachedId = undefined;
    walkerFloorM.set(null);
  }

  private endReach(): void {
    if (reachedId === storeyId.get() && !selection.get().length && !activeTool.get()) showStorey(this.storey.id);
  }

  private followStorey(): void {
    const before = this.storey;
    const now = storeysOf(plan.get()).find(({ id }) => id === before.id);
    if (storeyId.get() !== reachedId) reachedId = undefined;
    if (!now || (storeyId.get() !== now.id && reachedId === undefined)) return this.goToActiveStorey();
    this.storey = now;
    if (now.elevation === before.elevation) return;
    const { spot, headingDeg } = this.walker.standpoint();
    this.walker.standAt({ spot: raised(spot, now.elevation - before.elevation), headingDeg });
  }

  private goToActiveStorey(): void {
    this.storey = activeStorey.get().storey;
    const standpoint = standpointOn(shownStorey.get(), this.walker.standpoint().spot);
    walkerFloorM.set(standpoint.spot[2]);
    this.walker.standAt(standpoint);
  }
}
