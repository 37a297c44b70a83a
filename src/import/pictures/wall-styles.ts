import { leastBy } from '../../plan/group.ts';
import { memoByRecord } from '../../plan/memo.ts';
import { signedArea } from '../../plan/polygon.ts';
import type { Vec2 } from '../../plan/vector.ts';
import type { Face } from '../recognise/evidence.ts';
import { lengthOf, totalLength } from '../recognise/segments.ts';
import {
  atLeast,
  common,
  depthInPixels,
  depths,
  dilated,
  emptyLike,
  eroded,
  forEachPatch,
  type Grid,
  inverse,
  leastNear,
  percentile,
  thickParts,
} from './grid.ts';
import { inPlan, type Sheet } from './sheet.ts';
import { loopsRound, sidesOfLoop } from './tracing.ts';

// Plans draw walls in a few ways. Each is a way to mark the pixels that are wall; which one a picture uses is found by trying.

/** Undefined where nothing is drawn that way. */
export type WallStyle = (sheet: Sheet) => Grid | undefined;

/** Fainter than this, of 255, is no ink. */
const FAINTEST = 24;

/** The darkness of the boldest strokes that are at least 4 cm wide. */
const boldest = memoByRecord(({ darkness, pixelM }: Sheet): number =>
  Math.max(2 * FAINTEST, percentile(leastNear(darkness, Math.round(0.015 / pixelM)), 0.85, FAINTEST)),
);

/** Filled in one tone, at least `tone` of the boldest, and thicker than any line of furniture. */
const solid =
  (tone: number, thinnestM: number) =>
  (sheet: Sheet): Grid =>
    thickParts(atLeast(sheet.darkness, tone * boldest(sheet)), thinnestM / 2 / sheet.pixelM);

/** Two lines, with paper or hatching between them. Every cell of paper that is narrower than a wall is filled in. */
const outlined =
  (widestM: number) =>
  (sheet: Sheet): Grid => {
    const mask = atLeast(sheet.darkness, 0.35 * boldest(sheet));
    const paper = inverse(mask);
    const { data } = depths(paper);
    forEachPatch(paper, (pixels) => {
      if (pixels.every((pixel) => depthInPixels(data[pixel]) * sheet.pixelM <= widestM / 2))
        for (const pixel of pixels) mask.data[pixel] = 1;
    });
    return thickParts(mask, 0.032 / sheet.pixelM);
  };

const [BOLD, THIN, GREY] = [solid(0.58, 0.06), solid(0.58, 0.03), solid(0.22, 0.075)];

/** A cell between two strokes of hatching is this narrow, and slants: its pixels' x and y correlate by this much. */
const HATCH = { widestM: 0.16, slant: 0.4, leastM2: 0.5, liningM: 0.14 };

function slantOf(pixels: Int32Array, width: number): number {
  let [x, y, xx, xy, yy] = [0, 0, 0, 0, 0];
  for (const pixel of pixels) {
    const [u, v] = [pixel % width, Math.floor(pixel / width)];
    [x, y, xx, xy, yy] = [x + u, y + v, xx + u * u, xy + u * v, yy + v * v];
  }
  const { length } = pixels;
  return (length * xy - x * y) / Math.sqrt((length * xx - x * x) * (length * yy - y * y));
}

/** Hatched outer walls with their linings, among solid partitions. Worktops and windows are narrow too, but have no hatching. */
function hatched(sheet: Sheet): Grid | undefined {
  const { darkness, pixelM } = sheet;
  const ink = atLeast(darkness, 0.3 * boldest(sheet));
  const paper = inverse(ink);
  const { data } = depths(paper);
  const narrow: Int32Array[] = [];
  forEachPatch(paper, (pixels) => {
    if (pixels.every((pixel) => depthInPixels(data[pixel]) * pixelM <= HATCH.widestM / 2)) narrow.push(pixels.slice());
  });
  const [cells, leaning] = [emptyLike(ink), new Int8Array(ink.data.length)];
  for (const pixels of narrow) {
    const slant = slantOf(pixels, ink.width);
    if (Math.abs(slant) >= HATCH.slant)
      for (const pixel of pixels) [cells.data[pixel], leaning[pixel]] = [1, Math.sign(slant)];
  }
  // Letters, taps and cars have slanting cells too. Hatching has long rows of them, which all lean one way.
  const zone = emptyLike(ink);
  let hatchedM2 = 0;
  forEachPatch(dilated(cells, HATCH.liningM / pixelM), (pixels) => {
    const [areaM2, leaningM2] = [cells.data, leaning].map(
      (values) => Math.abs(pixels.reduce((sum, pixel) => sum + values[pixel], 0)) * pixelM ** 2,
    );
    if (areaM2 < HATCH.leastM2 / 10 || leaningM2 < areaM2 / 2) return;
    hatchedM2 += areaM2;
    for (const pixel of pixels) zone.data[pixel] = 1;
  });
  if (hatchedM2 < HATCH.leastM2) return undefined;
  for (const pixels of narrow)
    if (pixels.reduce((count, pixel) => count + zone.data[pixel], 0) > 0.7 * pixels.length)
      for (const pixel of pixels) ink.data[pixel] = 1;
  const [walls, partitions] = [
    common(thickParts(ink, 0.05 / pixelM), dilated(zone, HATCH.liningM / pixelM)),
    THIN(sheet),
  ];
  return { ...walls, data: walls.data.map((set, i) => set | partitions.data[i]) };
}

const HOLLOW = outlined(0.36);

/** The plainest first. The third is for bold furniture and lettering, and the last three for hatched and for hollow walls. */
export const WALL_STYLES: WallStyle[] = [BOLD, THIN, solid(0.58, 0.09), GREY, outlined(0.17), HOLLOW, hatched];
/** Enough to find a picture's rough scale. */
export const QUICK_STYLES: WallStyle[] = [BOLD, THIN, HOLLOW];

/** A patch with no straight side this long is a letter or a symbol, unless it is a pier. */
const SHORTEST_WALL_M = 0.4;
const THINNEST_PIER_M = 0.09;
const FACE_CONFIDENCE = 0.7;

/** How far a traced face may lie from the true one. */
export const toleranceOf = ({ pixelM, grainM }: Sheet): number => Math.max(1.6 * pixelM, 0.8 * grainM);

/** The faces of the patches that look like walls. */
export function facesIn(sheet: Sheet, mask: Grid): Face[] {
  const faces: Face[] = [];
  const { pixelM } = sheet;
  forEachPatch(mask, (pixels) => {
    const areaM2 = pixels.length * pixelM ** 2;
    if (areaM2 < THINNEST_PIER_M ** 2) return;
    // Pinholes in a wall are the paper's grain, or what hatching leaves.
    const loops = loopsRound(mask, pixels).filter(
      (loop) => Math.abs(signedArea(loop)) * pixelM ** 2 >= (signedArea(loop) > 0 ? 0.04 : 0),
    );
    const sides = loops
      .flatMap((loop) => sidesOfLoop(loop, toleranceOf(sheet) / pixelM))
      .map(({ from, to }) => ({ from: inPlan(sheet, from), to: inPlan(sheet, to) }));
    const perimeter = totalLength(sides);
    const isStraight = totalLength(sides.filter((side) => lengthOf(side) >= SHORTEST_WALL_M)) > perimeter / 4;
    const isPier = sides.length <= 8 && (4 * areaM2) / perimeter >= 1.2 * THINNEST_PIER_M;
    if (isStraight || isPier)
      for (const side of sides) faces.push({ ...side, backed: true, confidence: FACE_CONFIDENCE });
  });
  return faces;
}

/** The outlines of whatever the ink closes off from the edge of the paper. */
export function silhouetteOn(sheet: Sheet): Vec2[][] {
  const bridge = Math.max(2, sheet.grainM / sheet.pixelM);
  const paper = inverse(dilated(atLeast(sheet.darkness, FAINTEST), bridge));
  const within = emptyLike(paper);
  within.data.fill(1);
  let isOutside = true;
  forEachPatch(paper, (pixels) => {
    if (isOutside) for (const pixel of pixels) within.data[pixel] = 0;
    isOutside = false;
  });
  const core = thickParts(eroded(within, bridge + 1), 0.15 / sheet.pixelM);
  const outlines: Vec2[][] = [];
  forEachPatch(core, (pixels) => {
    if (pixels.length * sheet.pixelM ** 2 < 2) return;
    const outer = leastBy(loopsRound(core, pixels), signedArea);
    outlines.push(sidesOfLoop(outer, 2).map(({ from }) => inPlan(sheet, from)));
  });
  return outlines;
}
