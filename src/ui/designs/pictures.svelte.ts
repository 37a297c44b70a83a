import { untrack } from 'svelte';
import { fromStore } from 'svelte/store';
import type { Room } from '../../plan/records/room.ts';
import type { Plan } from '../../plan/schema.ts';
import { currentStage } from '../../scene/current-stage.ts';
import { notifyError } from '../../workspace/notices.ts';
import { photograph } from './compare.ts';

/** Runs some work for an effect, and gives the function that cancels it. */
export function cancellable(work: (signal: AbortSignal) => Promise<unknown>): () => void {
  const control = new AbortController();
  untrack(() => work(control.signal)).catch((error: unknown) => control.signal.aborted || notifyError(error));
  return () => control.abort();
}

/** For a component: the address of each design's picture as it is taken, and new ones when the designs or the room change. */
export function picturesOf(subject: () => { designs: Plan[]; room: Room | undefined }): { readonly urls: string[] } {
  const stage = fromStore(currentStage);
  let shown = $state.raw<string[]>([]);
  $effect(() => {
    const [{ designs, room }, { current }] = [subject(), stage];
    if (!current) return undefined;
    const urls: string[] = [];
    shown = [];
    const cancel = cancellable((signal) =>
      photograph(current, designs, room, signal, (index, picture) => {
        urls[index] = URL.createObjectURL(picture);
        shown = [...urls];
      }),
    );
    return () => {
      cancel();
      urls.forEach((url) => URL.revokeObjectURL(url));
    };
  });
  return {
    get urls() {
      return shown;
    },
  };
}
