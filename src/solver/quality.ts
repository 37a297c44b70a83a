export const QUALITIES = ['draft', 'default', 'fine'] as const;
/** `draft` is for following a drag; `docs/accuracy.md` gives the errors of the others. */
export type Quality = (typeof QUALITIES)[number];

interface Effort {
  /** Rays traced from all the sources together, shared out by flux. */
  photonRays: number;
  /** A source never gets fewer, however many there are. */
  leastPhotonRays: number;
  /** Rays from each probe; a multiple of four. */
  gatherRays: number;
  /** The largest angle that one piece of a strip or panel may fill. */
  pieceRad: number;
}

export const EFFORT: Record<Quality, Effort> = {
  draft: { photonRays: 2 ** 16, leastPhotonRays: 2 ** 11, gatherRays: 88, pieceRad: 0.25 },
  default: { photonRays: 2 ** 19, leastPhotonRays: 2 ** 13, gatherRays: 376, pieceRad: 0.15 },
  fine: { photonRays: 2 ** 22, leastPhotonRays: 2 ** 16, gatherRays: 2584, pieceRad: 0.06 },
};
