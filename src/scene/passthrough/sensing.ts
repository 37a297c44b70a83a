import { Vector3 } from '@babylonjs/core/Maths/math.vector.js';
import type { WebXRSessionManager } from '@babylonjs/core/XR/webXRSessionManager.js';
import type { SensedPlane } from '../../geometry/alignment/real-room.ts';
import { hitPlane, type Ray, UP } from '../../geometry/raycast.ts';
import { sensedBox, type SensedBox } from '../../import/headset/scan.ts';
import { placedBy } from '../../import/roomplan/scan.ts';
import type { Vec3 } from '../../plan/vector.ts';
import type { Hand } from '../xr/hands.ts';
import { axisOf, rayOf } from '../xr/xr-space.ts';
/** What is asked of every session. A device grants those that it has. */
export const FEATURES = ['plane-detection', 'mesh-detection', 'anchors', 'hit-test', 'hand-tracking', 'dom-overlay'];

/** A point of a WebXR space that lies at `pose`, with z up. */
const placed = ({ matrix }: XRRigidTransform, point: Vec3): Vec3 => placedBy([...matrix], point);

export function planesOf(frame: XRFrame, space: XRReferenceSpace): SensedPlane[] {
  if (!frame.session.enabledFeatures?.includes('plane-detection')) return [];
  return [...(frame.detectedPlanes ?? [])].flatMap(({ planeSpace, polygon, semanticLabel }) => {
    const pose = frame.getPose(planeSpace, space)?.transform;
    if (!pose) return [];
    return {
      label: semanticLabel?.toLowerCase() ?? '',
      corners: polygon.map(({ x, y, z }) => placed(pose, [x, y, z])),
      normal: axisOf(pose, Vector3.Up()),
    };
  });
}

export function boxesOf(frame: XRFrame, space: XRReferenceSpace): SensedBox[] {
  if (!frame.session.enabledFeatures?.includes('mesh-detection')) return [];
  return [...(frame.detectedMeshes ?? [])].flatMap(({ meshSpace, vertices, semanticLabel }) => {
    const label = semanticLabel?.toLowerCase();
    const pose = label && label !== 'global mesh' && frame.getPose(meshSpace, space)?.transform;
    return pose ? sensedBox(label, [...pose.matrix], vertices) : [];
  });
}

/** The tip of a tracked hand's index finger, or the front of a controller. Nothing for a look-and-pinch. */
export function tipOf({ source }: Hand, frame: XRFrame, space: XRReferenceSpace): Vec3 | undefined {
  if (source.targetRayMode !== 'tracked-pointer') return undefined;
  const finger = source.hand?.get('index-finger-tip');
  const pose = finger ? frame.getJointPose?.(finger, space) : frame.getPose(source.targetRaySpace, space);
  return pose ? rayOf(pose.transform).origin : undefined;
}

/** The cosine of 20°: a hit on anything steeper is not on the floor. */
const LEVEL_COS = 0.94;

/** A level hit this far above the floor that is known is on furniture. */
const ABOVE_FLOOR_M = 0.15;

/** Finds the real floor in the middle of a phone's screen. */
export class FloorProbe {
  private source: XRHitTestSource | undefined;
  private floorM: number | undefined;
  private hasHitTests: boolean;

  constructor({ session, viewerReferenceSpace: space }: WebXRSessionManager) {
    const asked = session.requestHitTestSource?.({ space });
    this.hasHitTests = asked !== undefined;
    asked?.then(
      (source) => (this.source = source),
      () => (this.hasHitTests = false),
    );
  }

  forget(): void {
    this.floorM = undefined;
  }

  /**
   * A phone's planes seldom reach into a corner, so hits give only the floor's height. Without hit tests the floor is where
   * the device guesses it to be. `view` and the result are in `space`.
   */
  floorAlong(view: Ray, frame: XRFrame, space: XRReferenceSpace): Vec3 | undefined {
    for (const hit of this.source ? frame.getHitTestResults(this.source) : []) {
      const pose = hit.getPose(space)?.transform;
      if (!pose || Math.abs(axisOf(pose, Vector3.Up())[2]) < LEVEL_COS) continue;
      if (pose.position.y < (this.floorM === undefined ? view.origin[2] : this.floorM + ABOVE_FLOOR_M))
        this.floorM = pose.position.y;
    }
    const floorM = this.hasHitTests ? this.floorM : 0;
    return floorM === undefined ? undefined : (hitPlane(view, [0, 0, floorM], UP) ?? undefined);
  }
}
