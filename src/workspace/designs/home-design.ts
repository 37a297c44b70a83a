import { atom, computed } from 'nanostores';
import { applyLighting } from '../../advice/design/lighting.ts';
import type { StyleId } from '../../advice/design/styles.ts';
import type { Design } from '../../advice/design/design.ts';
import { addLooseLight } from '../../photometry/own-light.ts';
import { edited } from '../../plan/editor.ts';
import { messageOf } from '../../plan/input-error.ts';
import { findRecord, nameOf } from '../../plan/lookup.ts';
import { memoLatest } from '../../plan/memo.ts';
import type { Plan } from '../../plan/schema.ts';
import { counted } from '../../plan/text.ts';
import { editor, plan } from '../document.ts';
import { endInquiry, inquiry } from '../light/inquiry.ts';
import { ownLights } from '../lights/own-lights.ts';
import { notify } from '../notices.ts';
import { setPreview } from '../preview.ts';
import { stopTool } from '../tools/tool.ts';
import { designInWorker } from './in-worker.ts';

/** What the user has asked "Light my home" for. */
export interface Wishes {
  /** The whole home when absent. */
  roomId?: string;
  keepsLights: boolean;
  /** Only these lamps, of the plan or of the user's other plans. The whole catalogue when absent. */
  luminaireIds?: string[];
}

export type Designs =
  { state: 'working'; fraction: number } | { state: 'done'; designs: Design[] } | { state: 'failed'; message: string };

const STARTING: Designs = { state: 'working', fraction: 0 };

/** Null while nothing is being designed. */
export const wishes = atom<Wishes | null>(null);

/** The answer to `wishes`. It is made again after every edit, since a design holds only for its own plan. */
export const designs = atom<Designs>(STARTING);

/** The design that the home shows in place of its own lights. Null while they are compared side by side. */
export const previewedStyle = atom<StyleId | null>(null);

export const previewedDesign = computed([designs, previewedStyle], (made, style) =>
  style && made.state === 'done'
    ? (made.designs.find((design) => design.style === style) ?? made.designs[0])
    : undefined,
);

/** Brings those of the user's lamps into the plan that it lacks. */
function stock(draft: Plan, ids: readonly string[]): void {
  for (const light of ownLights.get())
    if (ids.includes(light.luminaire.id) && !findRecord(draft, 'luminaires', light.luminaire.id))
      addLooseLight(draft, light);
}

function applyDesign(draft: Plan, { lighting }: Design): string[] {
  stock(
    draft,
    lighting.fixtures.map(({ luminaire }) => luminaire),
  );
  return applyLighting(draft, lighting);
}

export const planWithDesign = (home: Plan, design: Design): Plan => edited(home, (draft) => applyDesign(draft, design));

export function lightMyHome(roomId?: string): void {
  stopTool();
  endInquiry();
  previewedStyle.set(null);
  wishes.set({ roomId, keepsLights: true });
}

export function endDesigning(): void {
  wishes.set(null);
  previewedStyle.set(null);
}

let running: AbortController | undefined;

export function redesign(): void {
  running?.abort();
  designs.set(STARTING);
  const wanted = wishes.get();
  if (!wanted || editor.inGesture.get()) return;
  const { roomId, keepsLights, luminaireIds } = wanted;
  const { signal } = (running = new AbortController());
  designInWorker(
    edited(plan.get(), (draft) => stock(draft, luminaireIds ?? [])),
    { roomIds: roomId === undefined ? undefined : [roomId], replace: !keepsLights, luminaireIds },
    { signal, onProgress: (fraction) => designs.set({ state: 'working', fraction }) },
  ).then(
    (made) => signal.aborted || designs.set({ state: 'done', designs: made }),
    (error: unknown) => signal.aborted || designs.set({ state: 'failed', message: messageOf(error) }),
  );
}

wishes.listen(redesign);
editor.inGesture.listen(() => wishes.get() && redesign());
inquiry.listen((question) => question?.kind === 'suggest' && endDesigning());
plan.listen((current) => {
  const wanted = wishes.get();
  if (!wanted) return;
  const isGone = wanted.roomId === undefined ? !current.rooms.length : !findRecord(current, 'rooms', wanted.roomId);
  if (isGone || editor.origin === 'open') endDesigning();
  else redesign();
});

previewedDesign.listen((design) =>
  setPreview('design', design ? memoLatest((shown: Plan) => planWithDesign(shown, design)) : null),
);

/** One undoable edit. */
export function acceptDesign(design: Design): void {
  const room = findRecord(plan.get(), 'rooms', wishes.get()?.roomId);
  endDesigning();
  const ids = editor.edit(room ? `Light ${nameOf(room)}` : 'Light my home', (draft) => applyDesign(draft, design));
  const missed = design.unmet.length
    ? ` Still not lit well: ${counted(design.unmet.length, 'place')}, marked in the Rooms tab.`
    : '';
  notify({ tone: 'info', text: `Added ${counted(ids.length, 'light')}, with their circuits and switches.${missed}` });
}
