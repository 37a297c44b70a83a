import { WebXRExperienceHelper } from '@babylonjs/core/XR/webXRExperienceHelper.js';
import type { Standpoint } from '../../geometry/walking/standpoints.ts';
import { atHeight, headingDeg, sub2 } from '../../plan/vector.ts';
import { editor, plan } from '../../workspace/document.ts';
import { shownStorey, showStorey } from '../../workspace/storey.ts';
import { stopTool } from '../../workspace/tools/tool.ts';
import { inVr, viewpoint } from '../../workspace/view/view.ts';
import { standpointOn, walkableFloor } from '../../workspace/walking/standing.ts';
import { walkerFloorM, walkerStorey } from '../../workspace/walking/walker.ts';
import type { Stage } from '../stage.ts';
import { exposeVisit } from './inspect.ts';
import { clearJustBeforeDrawing, FOVEATION, offerMultiview } from './layers.ts';
import { warmUp } from './warm-up.ts';
import { Visit } from './visit.ts';

let helper: Promise<WebXRExperienceHelper> | undefined;
/** From asking for a session to its end. `inVr` waits for the first frame. */
let isAsked = false;
/** Where the last visit ended, while the same plan is open. */
let leftAt: Standpoint | undefined;
plan.listen(() => editor.origin === 'open' && (leftAt = undefined));

function startingPoint(): Standpoint {
  const { eye, target } = viewpoint.get();
  const floorM = walkerFloorM.get();
  const wanted = floorM === null ? leftAt : { spot: atHeight(eye, floorM), headingDeg: headingDeg(sub2(target, eye)) };
  if (wanted && walkableFloor().canStand(wanted.spot)) return wanted;
  return standpointOn(shownStorey.get());
}

/** Starts a WebXR session on the stage. Call it from a click; it rejects if the browser or the user refuses. */
export async function enterVr(stage: Stage): Promise<void> {
  const xr = await (helper ??= WebXRExperienceHelper.CreateAsync(stage.scene));
  // After the wait, or a double click would ask for two sessions.
  if (isAsked) return;
  isAsked = true;
  const { sessionManager: sessions, camera } = xr;
  // The desktop's camera keeps its own place, and the headset needs neither keys nor a mouse.
  Object.assign(camera, { compensateOnFirstFrame: false, minZ: 0.05, maxZ: 200 });
  camera.inputs.clear();
  const multiviewOffer = offerMultiview(xr);
  const watchers = [clearJustBeforeDrawing(camera)];

  let visit: Visit | undefined;
  let releaseFrames: (() => void) | undefined;
  // The desktop goes on as it was while the browser asks for consent. Only now is there a camera to compile shaders for.
  const begin = (): Visit => {
    // The storey that the walker stands on, rather than one that they reach into, is where VR starts.
    showStorey(walkerStorey.get().storey.id);
    const start = startingPoint();
    releaseFrames = stage.holdFrames();
    stopTool();
    inVr.set(true);
    watchers.push(warmUp(stage, camera));
    return new Visit(sessions, start);
  };
  const frames = sessions.onXRFrameObservable.add((frame) => {
    if (!visit) exposeVisit((visit = begin()));
    visit.update(frame);
  });
  const restoreDesktop = (): void => {
    isAsked = false;
    for (const watcher of watchers) watcher.remove();
    multiviewOffer?.remove();
    frames.remove();
    ended.remove();
    leftAt = visit?.standpoint ?? leftAt;
    visit?.end();
    visit = undefined;
    exposeVisit(undefined);
    releaseFrames?.();
    inVr.set(false);
    // The managed canvas restores the size that it had in CSS pixels, so ours must come after it.
    queueMicrotask(() => stage.engine.resize());
  };
  const ended = sessions.onXRSessionEnded.add(() => {
    // Babylon now starts the desktop's frames again. If the session never took them over, each would be drawn twice from here on.
    if (!stage.engine.customAnimationFrameRequester) cancelAnimationFrame(stage.engine._frameHandler);
    restoreDesktop();
  });

  let isGranted = false;
  const granted = sessions.onXRSessionInit.add(() => (isGranted = true));
  try {
    await xr.enterXRAsync('immersive-vr', 'local-floor', undefined, { optionalFeatures: ['hand-tracking'] });
    sessions.fixedFoveation = FOVEATION;
  } catch (error) {
    restoreDesktop();
    // A graphics context that is lost, or on the wrong card, throws what a headset in use does. Only the moment tells them apart.
    const isGraphics = isGranted && error instanceof Error && error.name === 'InvalidStateError';
    throw isGraphics ? Object.assign(new Error(error.message), { name: 'GraphicsError' }) : error;
  } finally {
    granted.remove();
  }
}

export const leaveVr = async (): Promise<void> => (await helper)?.sessionManager.exitXRAsync();
