import { atom } from 'nanostores';
import type { SensedRoom } from '../../import/headset/scan.ts';
import type { Card } from './cards.ts';
/** The card, while a phone shows it in the page. */
export const phoneCard = atom<Card | null>(null);

/** A headset's room scan that waits for its review. */
export const sensedRoom = atom<SensedRoom | null>(null);

export const TAPE_WORDS = 'Tracking is good for judging a place. Before you drill, the tape has the last word.';
