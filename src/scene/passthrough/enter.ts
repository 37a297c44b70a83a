import { Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Scene } from '@babylonjs/core/scene.js';
import { WebXRExperienceHelper } from '@babylonjs/core/XR/webXRExperienceHelper.js';
import { select } from '../../workspace/selection.ts';
import { stopTool } from '../../workspace/tools/tool.ts';
import { inVr } from '../../workspace/view/view.ts';
import { GuiPlane } from '../panels/gui-plane.ts';
import { Stage } from '../stage.ts';
import { describePanel } from '../xr/inspect.ts';
import { FEATURES } from './sensing.ts';
import { PassthroughVisit, type Purpose } from './visit.ts';
let helper: Promise<WebXRExperienceHelper> | undefined;
/** From asking for a session to its end. */
let isEntering = false;

/**
 * Starts passthrough. Call it from a click; it rejects if the browser or the user refuses. A phone shows `overlay` over
 * its camera's picture. The lit home is not drawn meanwhile, so the session has a scene of its own.
 */
export async function enterPassthrough(stage: Stage, purpose: Purpose, overlay: Element): Promise<void> {
  const xr = await (helper ??= helperFor(stage));
  // After the wait, or a double click would ask for two sessions.
  if (inVr.get() || isEntering) return;
  const { sessionManager: sessions } = xr;
  const { scene } = sessions;
  let visit: PassthroughVisit | undefined;
  let releaseFrames: (() => void) | undefined;
  const frames = sessions.onXRFrameObservable.add((frame) => {
    if (!visit) {
      stopTool();
      select();
      inVr.set(true);
      stage.standIn = scene;
      releaseFrames = stage.holdFrames();
      expose((visit = new PassthroughVisit(sessions, purpose)));
    }
    visit.update(frame);
  });
  const restoreDesktop = (): void => {
    frames.remove();
    ended.remove();
    visit?.end();
    expose(undefined);
    for (const mesh of [...scene.meshes]) mesh.dispose(false, true);
    stage.standIn = undefined;
    isEntering = false;
    inVr.set(false);
    // The managed canvas restores the size that it had in CSS pixels, so ours must come after it.
    queueMicrotask(() => stage.engine.resize());
    releaseFrames?.();
  };
  const ended = sessions.onXRSessionEnded.add(restoreDesktop);
  isEntering = true;
  try {
    await xr.enterXRAsync('immersive-ar', 'local-floor', undefined, {
      optionalFeatures: [...FEATURES],
      domOverlay: { root: overlay },
    });
  } catch (error) {
    restoreDesktop();
    throw error;
  }
}

async function helperFor({ engine }: Stage): Promise<WebXRExperienceHelper> {
  const scene = new Scene(engine, { virtual: true });
  scene.detachControl();
  scene.clearColor = new Color4(0, 0, 0, 0);
  // The compositor reprojects by the depth buffer, so no group clears it.
  for (const group of [1, 2, 3]) scene.setRenderingAutoClearDepthStencil(group, false);
  const xr = await WebXRExperienceHelper.CreateAsync(scene);
  Object.assign(xr.camera, { compensateOnFirstFrame: false, minZ: 0.05, maxZ: 100 });
  xr.camera.inputs.clear();
  return xr;
}

/** What is drawn in the room has no DOM. `luxwalkPassthrough()` and `luxwalkVrPanels()` describe it, for scripts and tests. */
function expose(visit: PassthroughVisit | undefined): void {
  const planes = (): GuiPlane[] => [
    ...(visit?.panels ? [visit.panels.card, visit.panels.label] : []),
    ...(visit?.overlay.tags.planes ?? []),
  ];
  Object.assign(window, {
    luxwalkPassthrough: visit && (() => visit.overlay.marks),
    luxwalkVrPanels:
      visit &&
      (() =>
        planes()
          .filter(({ placement }) => placement)
          .map(describePanel)),
  });
}
