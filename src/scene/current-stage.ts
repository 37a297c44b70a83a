import { atom } from 'nanostores';
import type { Stage } from './stage.ts';

/** Declared here because an atom gives its subscribers a `Readonly` value, which loses a class's private members. */
interface StageStore {
  get(): Stage | null;
  set(stage: Stage): void;
  subscribe(listener: (stage: Stage | null) => void): () => void;
}

/** Null until the scene has started, and for good in a browser without WebGL2. */
export const currentStage = atom<Stage | null>(null) as StageStore;
