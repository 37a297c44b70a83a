import { containsPoint, interiorPoint } from '../../../plan/polygon.ts';
import { add2, along2, left2, lerp2, sub2, unit2, type Vec2 } from '../../../plan/vector.ts';
import { boxAround, cornersOf, holds } from '../../drawing/box.ts';
import { Canvas, type Label, labelSize } from '../../drawing/canvas.ts';
import { wrappedLines } from '../../drawing/lettering.ts';
import { arcPoints } from '../../drawing/shapes.ts';

/** Words about a part of the building. They are written after the fixtures' labels, wherever there is still room. */
export interface Caption {
  words: string;
  /** On paper, best first. */
  places: (label: Label) => Vec2[];
  upright?: boolean;
  patchGrey?: number;
}

/** Places in rings about the middle of an outline at which the whole label lies inside it. */
export function placesWithin(outline: Vec2[], label: Label): Vec2[] {
  const middle = interiorPoint(outline);
  const rings = [4, 8, 13, 19, 26].flatMap((radiusMm) =>
    arcPoints([0, 0], radiusMm, 90, 405, 7).map((step) => add2(middle, step)),
  );
  const size = labelSize(label);
  return [middle, ...rings].filter((place) =>
    cornersOf(boxAround(place, size)).every((corner) => containsPoint(outline, corner)),
  );
}

export const captionWithin = (words: string, outline: Vec2[]): Caption => ({
  words,
  places: (label) => [...placesWithin(outline, label), interiorPoint(outline)],
});

/** Along a line and `clearMm` to its left; or, failing that, as far to its right if `eitherSide`. */
export function captionBeside(words: string, [from, to]: Vec2[], clearMm: number, eitherSide = true): Caption {
  const left = left2(unit2(sub2(to, from)));
  return {
    words,
    upright: Math.abs(left[0]) > 0.9,
    places(label) {
      const [width, height] = labelSize(label);
      const asideMm = (Math.abs(left[0]) * width + Math.abs(left[1]) * height) / 2 + clearMm;
      return [0.3, 0.7, 0.5, 0.2, 0.8, 0.4, 0.6, 0.1, 0.9].flatMap((share) =>
        (eitherSide ? [1, -1] : [1]).map((side) => along2(lerp2(from, to, share), left, side * asideMm)),
      );
    },
  };
}

/** Wide enough for a height and a few words. */
const CAPTION_MM = 36;

export function writeCaptions(canvas: Canvas, captions: Caption[], sizeMm: number): void {
  for (const { words, places, ...look } of captions) {
    const label: Label = {
      ...look,
      layer: 'tags',
      dispensable: true,
      lines: wrappedLines(words, { sizeMm, grey: 0.2 }, CAPTION_MM, 3),
    };
    const shown = places(label).filter((place) => holds(canvas.window, place));
    if (!shown.length || canvas.tryLabel(label, shown)) continue;
    // One that is left out is no reason to split a room's sheet.
    const { leftOut } = canvas;
    canvas.labelNear(label, shown[0], 0);
    canvas.leftOut = leftOut;
  }
}
