import { LEAST_SPAN_M, matchesByCorners, touchableCorners } from '../../geometry/alignment/by-corners.ts';
import { LEAST_SHARED, matchesByWalls } from '../../geometry/alignment/by-walls.ts';
import { type Differences, differencesOf } from '../../geometry/alignment/differences.ts';
import { type Match, toPlan } from '../../geometry/alignment/fit.ts';
import { inSightFrom, realInPlan, UNSCANNED } from '../../geometry/alignment/real-room.ts';
import { nameOf } from '../../plan/lookup.ts';
import type { Room } from '../../plan/records/room.ts';
import { storeyView, type StoreyView, storeyViews } from '../../plan/storey-view.ts';
import { formatLength } from '../../plan/units.ts';
import { atHeight, distance2, type Vec3 } from '../../plan/vector.ts';
import { plan } from '../document.ts';
import { showStorey, storeyId } from '../storey.ts';

export type Step =
  /** For an anchor of an earlier visit, or the headset's walls. */
  | { kind: 'looking' }
  | { kind: 'room'; page: number }
  | { kind: 'corners'; room: Room; first?: Vec3 }
  | { kind: 'check'; matches: Match[]; index: number; span?: { touchedM: number; plannedM: number[] } }
  | { kind: 'marks'; isRemembered: boolean };

/** A Quest takes two or three seconds to hand over its room and its anchors. */
export const PATIENCE_S = 4;
/** Two corners that were both marked on the floor differ in height by less. */
const LEVEL_M = 0.1;

/** The steps from a session's start to a plan that lies on the real room. It knows no engine and no device. */
export class LiningUp {
  step: Step = { kind: 'looking' };
  /** Absent until there is a way to lay the plan. */
  match: Match | undefined;
  /** Why the last attempt failed. */
  problem = '';
  /** In the device's space, like `eye`. */
  scan = UNSCANNED;
  eye: Vec3 = [0, 0, 1.6];
  /** Until the wearer chooses something, an anchor that turns up late is still taken. */
  private isUntouched = true;

  /** `onAccepted` is to remember the match. */
  constructor(private readonly onAccepted: (match: Match) => void) {}

  /** Those of the active storey first. */
  get rooms(): Room[] {
    return this.views.flatMap(({ rooms }) => rooms);
  }

  private get views(): StoreyView[] {
    const isActive = ({ storey }: StoreyView): number => Number(storey.id === storeyId.get());
    return storeyViews(plan.get()).toSorted((a, b) => isActive(b) - isActive(a));
  }

  /** Of the walls in sight, in building space. */
  differencesWith({ fit, storeyId: id }: Match): Differences {
    return differencesOf(
      storeyView(plan.get(), id),
      realInPlan(inSightFrom(this.scan, this.eye), fit),
      toPlan(fit, this.eye),
    );
  }

  /** Call it while the session starts. `awaits` says what the device may still hand over. */
  look(seconds: number, anchored: Match | undefined, awaits: { anchor: boolean; walls: boolean }): void {
    if (!this.isUntouched || this.step.kind === 'marks') return;
    const differences = anchored && this.differencesWith(anchored);
    // The plan's walls may have been moved since the anchor was set.
    const isStale = differences?.walls.length && differences.sharedPart < LEAST_SHARED;
    if (anchored && !isStale) return this.go({ kind: 'marks', isRemembered: true }, anchored);
    const isPatient = seconds < PATIENCE_S;
    if (this.step.kind !== 'looking' || (awaits.anchor && !anchored && isPatient)) return;
    if (this.scan.walls.length) this.tryWalls();
    else if (!awaits.walls || !isPatient) this.go({ kind: 'room', page: 0 });
  }

  useWalls(): void {
    this.isUntouched = false;
    this.tryWalls();
  }

  chooseRoom(page = 0): void {
    this.isUntouched = false;
    this.go({ kind: 'room', page });
  }

  useCornersOf(room: Room): void {
    this.isUntouched = false;
    if (touchableCorners(storeyView(plan.get(), room.storey), room).length > 1)
      return this.go({ kind: 'corners', room });
    this.problem = `${nameOf(room)} has no two corners with walls. Line up in another room, and walk back.`;
  }

  /** `isOnFloor` says that the point gives the floor's height too, as a phone's does. */
  touch(point: Vec3, isOnFloor: boolean): void {
    if (this.step.kind !== 'corners') return;
    const { room, first } = this.step;
    const second = isOnFloor ? point : atHeight(point, this.scan.floorM);
    if (!first) return this.go({ kind: 'corners', room, first: second });
    const touchedM = distance2(first, second);
    const length = (metres: number): string => formatLength(Math.round(metres * 100) / 100, plan.get().units);
    if (touchedM < LEAST_SPAN_M) {
      this.problem = `That is only ${length(touchedM)} from the first corner. Take one that is further away.`;
      return;
    }
    const matches = matchesByCorners(storeyView(plan.get(), room.storey), room, [first, second], this.eye);
    if (Math.abs(first[2] - second[2]) > LEVEL_M)
      this.go({ kind: 'corners', room }, undefined, 'One of the two was not on the floor. Start again.');
    else if (!matches.length)
      this.go(
        { kind: 'corners', room },
        undefined,
        `No two corners of ${nameOf(room)} are ${length(touchedM)} apart. Start again, or choose another room.`,
      );
    else
      this.go(
        { kind: 'check', matches, index: 0, span: { touchedM, plannedM: matches.map(({ plannedM }) => plannedM) } },
        matches[0],
      );
  }

  nextMatch(): void {
    if (this.step.kind !== 'check') return;
    this.isUntouched = false;
    const index = (this.step.index + 1) % this.step.matches.length;
    this.go({ ...this.step, index }, this.step.matches[index]);
  }

  accept(): void {
    if (!this.match) return;
    this.isUntouched = false;
    this.go({ kind: 'marks', isRemembered: false }, this.match);
    this.onAccepted(this.match);
  }

  /** Starts afresh, when the device's space or the plan is no longer the one that was lined up. */
  restart(problem = ''): void {
    this.isUntouched = true;
    this.go({ kind: 'looking' }, undefined, problem);
  }

  private tryWalls(): void {
    const matches = matchesByWalls(this.views, this.scan, this.eye);
    if (matches.length) this.go({ kind: 'check', matches, index: 0 }, matches[0]);
    else this.go({ kind: 'room', page: 0 }, undefined, 'The walls that the headset knows fit no room of this plan.');
  }

  private go(step: Step, match?: Match, problem = ''): void {
    Object.assign(this, { step, match, problem });
    if (match && match.storeyId !== storeyId.get()) showStorey(match.storeyId);
  }
}
