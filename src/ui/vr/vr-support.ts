export type VrObstacle = 'insecure' | 'noWebXr' | 'noHeadset' | 'blocked';

/** Why this page cannot start VR now; undefined when it can. */
export async function vrObstacle(mode: XRSessionMode = 'immersive-vr'): Promise<VrObstacle | undefined> {
  if (!window.isSecureContext) return 'insecure';
  if (!navigator.xr) return 'noWebXr';
  try {
    return (await navigator.xr.isSessionSupported(mode)) ? undefined : 'noHeadset';
  } catch {
    return 'blocked';
  }
}

export const OBSTACLE_TEXTS: Record<VrObstacle, { why: string; remedy: string }> = {
  insecure: {
    why: 'Browsers offer VR to secure pages only, and this one came over plain HTTP.',
    remedy: 'Open it by its https:// address, or as localhost.',
  },
  noWebXr: {
    why: 'This browser has no WebXR, which VR in a web page needs.',
    remedy: 'With a headset on a cable, open this page in Chrome or Edge on Windows.',
  },
  noHeadset: {
    why: 'This browser has WebXR, but finds no headset.',
    remedy: 'With a headset on a cable, start its own software, then restart the browser.',
  },
  blocked: {
    why: 'The browser does not let this page use VR.',
    remedy: 'Open it in a tab of its own, and allow virtual reality in the site’s settings.',
  },
};

/** What to tell the user when a session would not start. */
export function refusalText(error: unknown): string {
  const { name, message } = error instanceof Error ? error : { name: '', message: String(error) };
  if (name === 'SecurityError' || name === 'NotAllowedError')
    return 'VR was not allowed. Press Enter VR again, and accept when the browser asks.';
  if (name === 'InvalidStateError') return 'Another page is using the headset. Leave VR there, then try again.';
  if (name === 'GraphicsError')
    return 'The picture could not be handed to the headset. Try again. If it fails again, reload the page; on a computer with two graphics cards, set the browser to use the one that the headset is plugged into.';
  return `VR could not start: ${message} Check that the headset is on and its play area is set, then try again.`;
}
