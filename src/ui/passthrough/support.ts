import { atom } from 'nanostores';
import { messageOf } from '../../plan/input-error.ts';
import { refusalText, vrObstacle, type VrObstacle } from '../vr/vr-support.ts';

export const passthroughOpen = atom(false);

/** Why this page cannot show passthrough now; undefined when it can. */
export const passthroughObstacle = (): Promise<VrObstacle | undefined> => vrObstacle('immersive-ar');

export const PASSTHROUGH_OBSTACLES: Record<VrObstacle, string> = {
  insecure:
    'Browsers offer passthrough to secure pages only, and this one came over plain HTTP. Open it by its https:// address.',
  noWebXr: 'This browser has no WebXR, which passthrough in a web page needs. An iPhone’s browsers have none.',
  noHeadset:
    'This device offers the page no view of the real room. An Android phone needs Chrome and Google Play Services for AR.',
  blocked:
    'The browser does not let this page use passthrough. Open it in a tab of its own, and allow augmented reality in the site’s settings.',
};

/** What to tell the user when a session would not start. */
export function passthroughRefusal(error: unknown): string {
  const name = error instanceof Error ? error.name : '';
  if (name === 'SecurityError' || name === 'NotAllowedError')
    return 'Passthrough was not allowed. Try again, and accept when the browser asks.';
  return name === 'InvalidStateError' ? refusalText(error) : `Passthrough could not start: ${messageOf(error)}`;
}
