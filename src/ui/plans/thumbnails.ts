import { atom } from 'nanostores';
import { toBase64 } from '../../plan/files.ts';
import { currentStage } from '../../scene/current-stage.ts';
import { saveThumbnail } from '../../storage/library/library.ts';
import { plan } from '../../workspace/document.ts';
import { openPlanId } from '../../workspace/plans/saving.ts';

/** The picture last taken, so that a list which is on show can take it up. */
export const freshThumbnail = atom<{ id: string; dataUrl: string } | null>(null);

/** Pictures the open plan as the user sees it now. Without a picture the list shows the rooms' outlines. */
export async function takeThumbnail(): Promise<void> {
  const [stage, id] = [currentStage.get(), openPlanId.get()];
  if (!stage || !plan.get().rooms.length) return;
  try {
    const { captureBlob } = await import('../../scene/capture.ts');
    const blob = await captureBlob(stage, { width: 400, height: 250, settled: false }, 'image/jpeg');
    if (id !== openPlanId.get()) return;
    const dataUrl = `data:${blob.type};base64,${toBase64(new Uint8Array(await blob.arrayBuffer()))}`;
    await saveThumbnail(id, dataUrl);
    freshThumbnail.set({ id, dataUrl });
  } catch {
    // A lost context or a full disk, each of which has its own message.
  }
}
