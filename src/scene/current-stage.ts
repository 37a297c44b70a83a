import { atom } from 'nanostores';
import type { Stage } from './stage.ts';

/** Null until the scene has started, and for good in a browser without WebGL2. */
export const currentStage = atom<Stage | null>(null);
