import type { Glazing } from '../geometry/surface.ts';
import { depthOfGlass, glassTransmittance } from './kernel/glass.ts';
import { PaneFlag, PaneWord } from './kernel/layout.ts';

/** The glass that a glazing is calculated as. One that passes more than clear glass can is clear glass, scaled up. */
export function glassOf({ transmittance, blind = 1 }: Glazing): { depth: number; share: number } {
  const depth = depthOfGlass(transmittance);
  return { depth, share: (blind * transmittance) / glassTransmittance(1, depth) };
}

/** What it passes of a ray at this cosine to its normal, straight or scattered. */
export function transmittanceAt(glazing: Glazing, cosine: number): number {
  const { depth, share } = glassOf(glazing);
  return share * glassTransmittance(Math.abs(cosine), depth);
}

/** Writes a `PaneWord` record. */
export function putPane(glazing: Glazing, to: Float32Array, at: number): void {
  const { depth, share } = glassOf(glazing);
  new Int32Array(to.buffer)[at + PaneWord.flags] =
    PaneFlag.glazed | (glazing.faces ? PaneFlag.encloses : 0) | (glazing.blind === undefined ? 0 : PaneFlag.scatters);
  to[at + PaneWord.depth] = depth;
  to[at + PaneWord.share] = share;
}
