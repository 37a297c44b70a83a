export const QUALITIES = ['draft', 'default', 'fine'] as const;
/** `draft` is a first look; `docs/accuracy.md` gives the errors of the others. The next two are for retries, then one for the lamps' picture on a small machine, and the last two for the picture of an hour. */
export type Quality = (typeof QUALITIES)[number] | 'closer' | 'finest' | 'lamplit' | 'rough' | 'daylit';

interface Effort {
  /** Rays traced from a lone source. Several share them out by flux. */
  photonRays: number;
  /** A source never gets fewer, however many there are. */
  leastPhotonRays: number;
  /** Rays from each probe. A Fibonacci number of them lies most evenly. */
  gatherRays: number;
  /** The largest angle that one piece of a strip or panel may fill. */
  pieceRad: number;
  /** An aperture is halved at least this often for its skylight, and until no piece fills more than this angle. */
  skylight: [halvings: number, pieceRad: number];
  /** Of the usual shadow rays to hot spots; 1 when absent. */
  shadowShare?: number;
  /** In turn: a probe whose estimated noise is above this share of its lux is solved again, at this quality. */
  retries?: [noise: number, quality: Quality][];
}

export const EFFORT: Record<Quality, Effort> = {
  draft: { photonRays: 2 ** 16, leastPhotonRays: 2 ** 10, gatherRays: 89, pieceRad: 0.25, skylight: [4, 0.35] },
  lamplit: { photonRays: 2 ** 16, leastPhotonRays: 2 ** 10, gatherRays: 144, pieceRad: 0.25, skylight: [4, 0.35] },
  default: {
    photonRays: 2 ** 19,
    leastPhotonRays: 2 ** 12,
    gatherRays: 377,
    pieceRad: 0.15,
    skylight: [7, 0.09],
    retries: [
      [0.011, 'closer'],
      [0.012, 'fine'],
    ],
  },
  rough: {
    photonRays: 2 ** 19,
    leastPhotonRays: 2 ** 12,
    gatherRays: 89,
    pieceRad: 0.25,
    skylight: [4, 0.25],
    shadowShare: 0.1,
  },
  daylit: {
    photonRays: 2 ** 19,
    leastPhotonRays: 2 ** 12,
    gatherRays: 377,
    pieceRad: 0.15,
    skylight: [6, 0.125],
    shadowShare: 0.4,
  },
  closer: { photonRays: 2 ** 21, leastPhotonRays: 2 ** 14, gatherRays: 1597, pieceRad: 0.15, skylight: [9, 0.055] },
  fine: {
    photonRays: 2 ** 22,
    leastPhotonRays: 2 ** 15,
    gatherRays: 2584,
    pieceRad: 0.06,
    skylight: [12, 0.03],
    retries: [[0.008, 'finest']],
  },
  finest: { photonRays: 2 ** 24, leastPhotonRays: 2 ** 17, gatherRays: 10_946, pieceRad: 0.06, skylight: [14, 0.015] },
};
