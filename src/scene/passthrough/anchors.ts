import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import * as z from 'zod';
import { disagreementM, fitThrough, type Match, toFloorPlan, toReal } from '../../geometry/alignment/fit.ts';
import { leastBy } from '../../plan/group.ts';
import { raised, storeyOf, storeysOf } from '../../plan/storeys.ts';
import { atHeight, distance2, distance3, headingDeg, radians, type Vec3 } from '../../plan/vector.ts';
import { readItem, writeItem } from '../../storage/web-storage.ts';
import { plan } from '../../workspace/document.ts';
import { openPlanId } from '../../workspace/plans/saving.ts';
import { axisOf, rayOf } from '../xr/xr-space.ts';
const pinSchema = z.object({
  planId: z.string(),
  storeyId: z.string(),
  /** Where the anchor lies in that storey. Its axes are the plan's. */
  place: z.tuple([z.number(), z.number(), z.number()]),
  /** The device's name for it, where it keeps anchors between visits. */
  handle: z.string().optional(),
});
type Pin = z.infer<typeof pinSchema>;

const KEY = 'anchors';
/** A Quest keeps about eight for a site. */
const MOST_KEPT = 6;
/** A new anchor takes the place of one this near. */
const SAME_PLACE_M = 2.5;
/** One that lays the plan this far from a new one was a mistake, or is of walls that have since been moved. */
const CONTRADICTS_M = 0.5;

const storedPins = (): Pin[] => z.array(pinSchema).safeParse(readItem('localStorage', KEY)).data ?? [];

/** A pose in WebXR's axes, from a place and a turn with z up. */
export const xrPose = ([x, y, z]: Vec3, turnDeg: number): XRRigidTransform =>
  new XRRigidTransform(
    { x, y: z, z: -y, w: 1 },
    { x: 0, y: Math.sin(radians(turnDeg) / 2), z: 0, w: Math.cos(radians(turnDeg) / 2) },
  );

/** Ties the plan to places of the real home. They follow the device's corrections, and outlast the visit where it lets them. */
export class Anchors {
  /** Whether the last one that was set will outlast the visit. */
  remembers: boolean | undefined;
  private readonly held = new Map<Pin, XRAnchor>();
  private restoring = 0;
  private latest = 0;
  /** The plan has been laid, and no anchor holds it there yet. The others would pull it away. */
  private isLoose = false;
  private readonly planId = openPlanId.get();

  constructor(
    private readonly session: XRSession,
    private readonly space: XRReferenceSpace,
  ) {
    for (const pin of storedPins().filter(({ planId }) => planId === this.planId)) void this.restore(pin);
  }

  /** Whether one may still be found. */
  get awaited(): boolean {
    return this.restoring > 0 || this.held.size > 0;
  }

  /** By the anchor nearest to the wearer, since tracking drifts with the distance. */
  matchNear(eye: Vec3, frame: XRFrame): Match | undefined {
    const found = this.isLoose ? [] : this.found(frame);
    return found.length ? leastBy(found, ({ at }) => distance3(at, eye)).match : undefined;
  }

  /** Sets an anchor on the floor under the wearer. Call it within a frame. */
  async set({ fit, storeyId }: Match, eye: Vec3, frame: XRFrame): Promise<void> {
    const turn = ++this.latest;
    this.remembers = undefined;
    const place = toFloorPlan(fit, eye);
    const at = toReal(fit, atHeight(place, storeyOf(plan.get(), { storey: storeyId }).elevation));
    const pin: Pin = { planId: this.planId, storeyId, place: atHeight(place, 0) };
    const outdated = [
      ...this.found(frame).flatMap((other) =>
        disagreementM(other.match.fit, fit, eye) > CONTRADICTS_M ? other.pin : [],
      ),
      ...[...this.held.keys(), ...storedPins()].filter(
        (other) =>
          other.planId === pin.planId && other.storeyId === storeyId && distance2(other.place, place) < SAME_PLACE_M,
      ),
    ];
    for (const other of outdated) this.forget(other);
    for (const oldest of storedPins().slice(0, 1 - MOST_KEPT)) this.forget(oldest);
    this.isLoose = true;
    try {
      const anchor = await frame.createAnchor?.(xrPose(at, -fit.turnDeg), this.space);
      if (turn !== this.latest) return anchor?.delete();
      if (anchor) this.held.set(pin, anchor);
      this.isLoose = !anchor;
      pin.handle = await anchor?.requestPersistentHandle?.();
    } catch {
      // The device has no anchors, or no room for one more. The plan stays lined up for this visit.
    }
    this.remembers = pin.handle !== undefined && writeItem('localStorage', KEY, [...storedPins(), pin]);
  }

  private found(frame: XRFrame): { pin: Pin; at: Vec3; match: Match }[] {
    return [...this.held].flatMap(([pin, anchor]) => {
      const storey = storeysOf(plan.get()).find(({ id }) => id === pin.storeyId);
      const pose =
        storey && frame.trackedAnchors?.has(anchor) && frame.getPose(anchor.anchorSpace, this.space)?.transform;
      if (!pose) return [];
      const at = rayOf(pose).origin;
      const fit = fitThrough(at, raised(pin.place, storey.elevation), -headingDeg(axisOf(pose, Vector3.Right())));
      return { pin, at, match: { fit, storeyId: storey.id } };
    });
  }

  private async restore(pin: Pin): Promise<void> {
    this.restoring++;
    try {
      const anchor = pin.handle && (await this.session.restorePersistentAnchor?.(pin.handle));
      if (anchor && storedPins().some(({ handle }) => handle === pin.handle)) this.held.set(pin, anchor);
    } catch {
      // It is kept: the headset may know it again in the room where it was set.
    }
    this.restoring--;
  }

  private forget(pin: Pin): void {
    const { handle } = pin;
    for (const [other, anchor] of this.held) {
      if (other !== pin && (!handle || other.handle !== handle)) continue;
      this.held.delete(other);
      anchor.delete();
    }
    const stored = storedPins();
    if (!handle || !stored.some((other) => other.handle === handle)) return;
    writeItem(
      'localStorage',
      KEY,
      stored.filter((other) => other.handle !== handle),
    );
    this.session.deletePersistentAnchor?.(handle).catch(() => {});
  }
}
