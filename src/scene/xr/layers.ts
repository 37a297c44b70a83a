import '@babylonjs/core/Engines/Extensions/engine.multiview.js';
import type { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { WebXRLayers } from '@babylonjs/core/XR/features/WebXRLayers.js';
import type { WebXRCamera } from '@babylonjs/core/XR/webXRCamera.js';
import type { WebXRExperienceHelper } from '@babylonjs/core/XR/webXRExperienceHelper.js';
import type { WebXRSessionManager } from '@babylonjs/core/XR/webXRSessionManager.js';
import { atom } from 'nanostores';

/** Blurs the rim of the lenses a little. At 1 it would reach the menu's text. */
export const FOVEATION = 0.5;

/**
 * Whether the next session draws both eyes in one pass. Meta calls that experimental, and of use only to pages that the
 * processor holds back. It is not stored, so that a reload undoes it on a headset where it spoils the picture.
 */
export const wantsMultiview = atom(false);

/** Only Meta's extension has antialiasing. With `OVR_multiview2` alone every edge would shimmer. */
export function canMultiview(scene: Scene): boolean {
  const { multiview, oculusMultiview } = scene.getEngine().getCaps();
  const hasLayers = typeof XRWebGLBinding === 'function' && 'createProjectionLayer' in XRWebGLBinding.prototype;
  return hasLayers && Boolean(multiview && oculusMultiview);
}

/**
 * Babylon looks for a `textureWidth` that a sub-image does not have, and so makes a render target for each eye in each
 * frame. This keeps one, and gives it the textures of each frame, which a browser may take in turn from several.
 */
function keepOneTarget(sessions: WebXRSessionManager): void {
  const binding = new XRWebGLBinding(
    sessions.session,
    sessions.scene.getEngine().getRenderingCanvas()?.getContext('webgl2') as WebGL2RenderingContext,
  );
  const makeTarget = sessions.getRenderTargetTextureForView;
  let target: RenderTargetTexture | null = null;
  sessions.getRenderTargetTextureForView = (view) => {
    target ??= makeTarget.call(sessions, view);
    const layer = sessions.session.renderState.layers?.[0] as XRProjectionLayer;
    const { colorTexture, depthStencilTexture } = binding.getViewSubImage(layer, view);
    Object.assign(target?.renderTarget ?? {}, {
      _colorTextureArray: colorTexture,
      _depthStencilTextureArray: depthStencilTexture,
    });
    return target;
  };
  sessions.onXRSessionEnded.addOnce(() => (sessions.getRenderTargetTextureForView = makeTarget));
}

/**
 * Asks the coming session to draw both eyes in one pass, if that is wanted and safe. If the layer fails, the feature is
 * taken away again in time for Babylon to draw each eye to a plain layer. Remove the offer when the session is refused or ends.
 */
export function offerMultiview({
  featuresManager,
  sessionManager,
  camera,
}: WebXRExperienceHelper): { remove(): void } | null {
  if (!wantsMultiview.get() || !canMultiview(sessionManager.scene)) return null;
  const options = { preferMultiviewOnInit: true };
  const layers = featuresManager.enableFeature(WebXRLayers.Name, 'latest', options, false, false);
  const offer = sessionManager.onXRSessionInit.addOnce((session) => {
    let attached = false;
    try {
      attached = Boolean(session.enabledFeatures?.includes('layers')) && layers.attach();
    } catch (error) {
      console.warn('Drawing each eye by itself, since the headset refused a multiview layer.', error);
    }
    if (attached) keepOneTarget(sessionManager);
    else featuresManager.disableFeature(WebXRLayers.Name);
  });
  return {
    remove() {
      offer.remove();
      featuresManager.disableFeature(WebXRLayers.Name);
      camera.outputRenderTarget = null;
    },
  };
}

/**
 * A headset keeps its eyes' samples on the chip, and may lose them when a texture is written or another target drawn.
 * Babylon clears the eyes before it does those for panels and shadow maps. This clears them after.
 */
export function clearJustBeforeDrawing(camera: WebXRCamera): { remove(): void } {
  const scene = camera.getScene();
  return scene.onBeforeDrawPhaseObservable.add(() => {
    const eye = scene.activeCamera;
    if (!scene.autoClear || !eye?.outputRenderTarget || (eye !== camera && eye !== camera.rigCameras[0])) return;
    eye.outputRenderTarget.skipInitialClear = true;
    scene.getEngine().clear(scene.clearColor, true, true, true);
  });
}
