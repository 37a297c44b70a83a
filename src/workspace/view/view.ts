import { atom } from 'nanostores';
import type { Vec2, Vec3 } from '../../plan/vector.ts';

export type ViewMode = 'plan' | 'orbit' | 'walk';

export const viewMode = atom<ViewMode>('orbit');
export const inVr = atom(false);

/** What the Plan view shows, north up. The camera writes it, and the drawing layers follow it. */
export const planViewport = atom<{ centre: Vec2; pixelsPerMetre: number }>({ centre: [0, 0], pixelsPerMetre: 60 });

/** Where the active camera or the headset is, in building space. The cameras write it whenever it moves. */
export const viewpoint = atom<{ eye: Vec3; target: Vec3 }>({ eye: [0, -10, 10], target: [0, 0, 0] });

/**
 * Asks the cameras to go somewhere: to show a place in the active storey's space (the whole storey when absent), to
 * take an exact pose in building space, or in Plan to move no more than brings some points into view.
 */
export type CameraRequest =
  | { kind: 'show'; place?: { centre: Vec3; radiusM: number; halfSizeM?: Vec2 } }
  | { kind: 'pose'; eye: Vec3; target: Vec3 }
  | { kind: 'reveal'; points: readonly Vec2[] };
export const cameraRequest = atom<CameraRequest>({ kind: 'show' });

/** True while a tool drags with the pointer, so that the camera inputs leave it alone. */
export const pointerClaimed = atom(false);
