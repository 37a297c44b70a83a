import { atom } from 'nanostores';

/** The picture last taken, so that a list which is on show can take it up. */
export const freshThumbnail = atom<{ id: string; dataUrl: string } | null>(null);
