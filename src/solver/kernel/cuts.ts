import { findNearby, nearbyFacet } from './nearby';
import { cellSlot, Cut, newPatch } from './patches';
import { Facet, Surface, surfaceAt, surfaceCount, vertexAt } from './scene';
import { add, along, clampIndex, dot, greater, heightAbove, laneX, laneY, length, lesser, sub, unit } from './vector';

/** Anything this close to a surface hides it. */
const CONTACT_M: f32 = 0.04;
/** How far from its foot a facet is sliced. */
const SLICE_M: f32 = 0.002;
/** Lines closer than this, in cells, are one line. */
const SAME_LINE: f32 = 0.02;
const SHORTEST_CUT: f32 = 0.15;
const MAX_CUTS_DEEP = 4;

/** The part of the segment ab, as fractions of it, that `clip` has left. */
let keptFrom: f32 = 0;
let keptTo: f32 = 1;

/** Keeps the part where a function that is `atA` at a and `atB` at b is above SAME_LINE. */
function clip(atA: f32, atB: f32): void {
  if (atA < SAME_LINE && atB < SAME_LINE) keptTo = -1;
  else if (atA < SAME_LINE) keptFrom = greater(keptFrom, (SAME_LINE - atA) / (atB - atA));
  else if (atB < SAME_LINE) keptTo = lesser(keptTo, (SAME_LINE - atA) / (atB - atA));
}

function insertCut(surface: Surface, slot: usize, a: v128, b: v128, depth: i32): void {
  const run = sub(b, a);
  if (depth === MAX_CUTS_DEEP || (keptTo - keptFrom) * length(run) < SHORTEST_CUT) return;
  const content = load<i32>(slot);
  if (content > 0) {
    const cut = new Cut();
    cut.perColumn = -laneY(unit(run));
    cut.perRow = laneX(unit(run));
    cut.offset = -cut.perColumn * laneX(a) - cut.perRow * laneY(a);
    cut.below = content;
    cut.above = newPatch(surface);
    store<i32>(slot, -changetype<i32>(cut));
    return;
  }
  const cut = changetype<Cut>(-content);
  const atA = cut.sideOf(laneX(a), laneY(a));
  const atB = cut.sideOf(laneX(b), laneY(b));
  const from = keptFrom;
  const to = keptTo;
  clip(-atA, -atB);
  insertCut(surface, -content + offsetof<Cut>('below'), a, b, depth + 1);
  keptFrom = from;
  keptTo = to;
  clip(atA, atB);
  insertCut(surface, -content + offsetof<Cut>('above'), a, b, depth + 1);
}

/** Cuts every cell that a segment crosses. Its ends are given as column and row. */
function cutAlong(surface: Surface, a: v128, b: v128): void {
  const low = f32x4.pmin(a, b);
  const high = f32x4.pmax(a, b);
  for (let row = clampIndex(laneY(low), surface.rows); row <= clampIndex(laneY(high), surface.rows); row++) {
    const lastColumn = clampIndex(laneX(high), surface.columns);
    for (let column = clampIndex(laneX(low), surface.columns); column <= lastColumn; column++) {
      keptFrom = 0;
      keptTo = 1;
      clip(laneX(a) - <f32>column, laneX(b) - <f32>column);
      clip(<f32>(column + 1) - laneX(a), <f32>(column + 1) - laneX(b));
      clip(laneY(a) - <f32>row, laneY(b) - <f32>row);
      clip(<f32>(row + 1) - laneY(a), <f32>(row + 1) - laneY(b));
      insertCut(surface, cellSlot(surface, column, row), a, b, 0);
    }
  }
}

/** Cuts a surface where a facet stands on its front (`side` 1) or its back (-1). */
function cutAtFoot(surface: Surface, facet: Facet, side: f32): void {
  let footM = CONTACT_M;
  for (let i = 0; i < facet.corners; i++) footM = lesser(footM, side * heightAbove(surface.plane, facet.cornerAt(i)));
  if (footM === CONTACT_M) return;
  const sliceM = greater(footM, 0) + SLICE_M;
  let first = f32x4.splat(0);
  let crossings = 0;
  for (let i = 0; i < facet.corners; i++) {
    const from = facet.cornerAt(i);
    const to = facet.cornerAt((i + 1) % facet.corners);
    const atFrom = side * heightAbove(surface.plane, from) - sliceM;
    const atTo = side * heightAbove(surface.plane, to) - sliceM;
    if (atFrom < 0 === atTo < 0) continue;
    const point = along(from, sub(to, from), atFrom / (atFrom - atTo));
    const onGrid = f32x4(heightAbove(surface.column, point), heightAbove(surface.row, point), 0, 0);
    if (crossings++) cutAlong(surface, first, onGrid);
    else first = onGrid;
  }
}

export function cutCells(): void {
  const reach = f32x4.splat(CONTACT_M);
  for (let index = 0; index < surfaceCount; index++) {
    const surface = surfaceAt(index);
    if (!surface.flat || surface.columns * surface.rows === 1) continue;
    let low = vertexAt(surface.firstTriangle, 0);
    let high = low;
    for (let vertex = 1; vertex < 3 * surface.triangles; vertex++) {
      const point = vertexAt(surface.firstTriangle + vertex / 3, vertex);
      low = f32x4.pmin(low, point);
      high = f32x4.pmax(high, point);
    }
    const count = findNearby(sub(low, reach), add(high, reach));
    for (let i = 0; i < count; i++) {
      const facet = nearbyFacet(i);
      if (abs(dot(facet.normal, surface.plane)) > 0.8) continue;
      cutAtFoot(surface, facet, 1);
      if (surface.twoSided) cutAtFoot(surface, facet, -1);
    }
  }
}
