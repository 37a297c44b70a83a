import '@babylonjs/core/Engines/Extensions/engine.multiview.js';
import { WebXRLayers } from '@babylonjs/core/XR/features/WebXRLayers.js';
import type { WebXRExperienceHelper } from '@babylonjs/core/XR/webXRExperienceHelper.js';

/** Blurs the rim of the lenses a little. At 1 it would reach the menu's text. */
export const FOVEATION = 0.5;

/**
 * Asks the coming session to draw both eyes in one pass, which takes the Layers feature and a multiview extension.
 * If either is missing or fails, the feature is taken away again in time for Babylon to draw each eye to a plain layer.
 * Remove the offer if the session is refused, or it would undo the next one.
 */
export function offerMultiview({ featuresManager, sessionManager }: WebXRExperienceHelper): { remove(): void } | null {
  const hasLayers = typeof XRWebGLBinding === 'function' && 'createProjectionLayer' in XRWebGLBinding.prototype;
  if (!hasLayers || !sessionManager.scene.getEngine().getCaps().multiview) return null;
  const options = { preferMultiviewOnInit: true };
  const layers = featuresManager.enableFeature(WebXRLayers.Name, 'latest', options, false, false);
  return sessionManager.onXRSessionInit.addOnce((session) => {
    let attached = false;
    try {
      attached = Boolean(session.enabledFeatures?.includes('layers')) && layers.attach();
    } catch (error) {
      console.warn('Drawing each eye by itself, since the headset refused a multiview layer.', error);
    }
    if (!attached) featuresManager.disableFeature(WebXRLayers.Name);
  });
}
