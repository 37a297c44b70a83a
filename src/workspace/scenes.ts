import { atom, computed } from 'nanostores';
import { applyScene, blendCircuit, isSceneShown } from '../advice/edits/scenes.ts';
import { lightSources } from '../geometry/light-sources.ts';
import { byId, findRecord, nameOf } from '../plan/lookup.ts';
import type { Circuit } from '../plan/records/circuit.ts';
import { editor, plan, shownPlan } from './document.ts';
import { setPreview } from './preview.ts';

export const FADE_MS = 1200;
const STEP_MS = 16;

const chosenId = atom<string | undefined>(undefined);

/** The scene that the circuits are set to, if any. */
export const activeSceneId = computed([plan, chosenId], (current, chosen) => {
  const shown = current.scenes.filter((scene) => isSceneShown(current, scene));
  return (shown.find(({ id }) => id === chosen) ?? shown[0])?.id;
});

let fade: { from: Map<string, Circuit>; ownCctK: Map<string | undefined, number>; startMs: number } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/**
 * Shows the fade as it stands now. A timer drives it, since the window's animation frames stop in a WebXR session;
 * the scene also calls it before each frame, in case timers are slowed while a headset has the focus.
 */
export function advanceFade(): void {
  if (!fade) return;
  clearTimeout(timer);
  const { from, ownCctK, startMs } = fade;
  const elapsed = (performance.now() - startMs) / FADE_MS;
  if (elapsed >= 1) return endFade();
  const eased = elapsed * elapsed * (3 - 2 * elapsed);
  timer = setTimeout(advanceFade, STEP_MS);
  setPreview('fade', (current) => ({
    ...current,
    circuits: current.circuits.map((to) => blendCircuit(from.get(to.id) ?? to, to, eased, ownCctK.get(to.id) ?? 3000)),
  }));
}

function endFade(): void {
  fade = undefined;
  clearTimeout(timer);
  setPreview('fade', null);
}

/** One undoable edit, made at once; only what is shown takes time, starting from wherever a fade has got to. */
export function fadeToScene(id: string): void {
  const scene = findRecord(plan.get(), 'scenes', id);
  if (!scene) return;
  fade = {
    from: byId(shownPlan.get().circuits),
    ownCctK: new Map(lightSources(plan.get()).map(({ circuitId, cctK }) => [circuitId, cctK])),
    startMs: performance.now(),
  };
  advanceFade();
  chosenId.set(id);
  editor.edit(`Scene ${nameOf(scene)}`, (draft) => applyScene(draft, id));
}

plan.listen(() => editor.origin === 'open' && endFade());
