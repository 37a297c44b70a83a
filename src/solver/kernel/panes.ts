// To daylight a window is a pane, which passes most of a ray straight on.
import { PaneFlag } from './layout';
import { blockingLeaf, hitDistance, isBlocked, nearestHit } from './rays';
import { Facet } from './scene';
import { LEAF_FACETS } from './tree';
import { add, along, dot, length, scale, sub } from './vector';

/** What a pane sends back of light from all sides. Under a single patch of sky it is counted as matt. */
export const PANE_REFLECTANCE: f32 = 0.12;
/** Clears both faces of a pane, which are 2 mm apart. */
export const PANE_STEP_M: f32 = 0.003;
const MOST_PANES = 8;

/** The leaf that stopped the latest `clearness`, if nothing in it is glazed; or 0. */
export let opaqueLeaf: usize = 0;

/** The point just behind a pane that a ray has met. */
export function pastPane(facet: Facet, point: v128, direction: v128): v128 {
  return along(point, facet.normal, copysign<f32>(PANE_STEP_M, dot(facet.normal, direction)));
}

function holdsPane(leaf: usize): bool {
  for (let slot = 0; slot < 4; slot++) {
    if (changetype<Facet>(load<usize>(leaf + slot * 4, LEAF_FACETS)).surface.pane.is(PaneFlag.glazed)) return true;
  }
  return false;
}

/** The share of daylight that gets straight from `origin + run` to `origin`. */
export function clearness(origin: v128, run: v128): f32 {
  opaqueLeaf = 0;
  if (!isBlocked(origin, run)) return 1;
  if (!holdsPane(blockingLeaf)) {
    opaqueLeaf = blockingLeaf;
    return 0;
  }
  const end = add(origin, run);
  let share: f32 = 1;
  for (let panes = 0; panes < MOST_PANES; panes++) {
    const leftM = length(sub(end, origin));
    const direction = scale(sub(end, origin), 1 / leftM);
    const facet = nearestHit(origin, direction);
    if (!facet || hitDistance >= leftM) return share;
    const pane = facet.surface.pane;
    if (!pane.is(PaneFlag.glazed) || pane.is(PaneFlag.scatters)) return 0;
    share *= pane.transmittanceAt(dot(facet.normal, direction));
    origin = pastPane(facet, along(origin, direction, hitDistance), direction);
  }
  return 0;
}
