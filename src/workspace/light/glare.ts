import { atom, onMount } from 'nanostores';
import { judgeGlare, type SeatGlare } from '../../advice/glare/glare.ts';
import { eyeProbes, seatsOf } from '../../advice/glare/viewers.ts';
import { editor, plan } from '../document.ts';
import { watchLux } from './lux.ts';

/** Follows the shown plan while anything listens, and keeps its last value until the next is known. Null before that. */
export const seatsGlare = atom<SeatGlare[] | null>(null);

onMount(seatsGlare, () => {
  const stopWatching = watchLux(
    (shown) => eyeProbes(seatsOf(shown)),
    (lux, direct, solved) => {
      // Looking for every lamp from every seat would make a drag stutter.
      if (!editor.inGesture.get()) seatsGlare.set(judgeGlare(solved, seatsOf(solved), { lux, direct }));
    },
  );
  const stopListening = plan.listen(() => editor.origin === 'open' && seatsGlare.set(null));
  return () => {
    stopWatching();
    stopListening();
    seatsGlare.set(null);
  };
});
