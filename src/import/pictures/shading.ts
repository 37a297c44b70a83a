import { greatestNear, type Grid, leastNear, percentile, resampled } from './grid.ts';
import { darkOnLight } from './sheet.ts';

const SIDE_PX = 400;
/** At that size no wall is wider than twice this. */
const STROKE_RADIUS_PX = 6;
const CONTRAST = 40;
/** Coloured floors cover up to three times as much of a plan as its strokes do. */
const MOST_BROAD_TO_STROKES = 4;

/** Whether a picture is made of broad tones, as a photograph is, and not of strokes. It takes a few milliseconds. */
export function isShaded(brightness: Grid): boolean {
  const step = Math.max(brightness.width, brightness.height) / SIDE_PX;
  const grey = resampled(darkOnLight(brightness), [0, 0], step, [
    Math.ceil(brightness.width / step),
    Math.ceil(brightness.height / step),
  ]);
  const withoutStrokes = leastNear(greatestNear(grey, STROKE_RADIUS_PX), STROKE_RADIUS_PX).data;
  const paper = percentile(grey, 0.9);
  let [broad, strokes] = [0, 0];
  withoutStrokes.forEach((tone, i) => {
    if (tone < paper - CONTRAST / 2) broad++;
    if (tone - grey.data[i] > CONTRAST) strokes++;
  });
  return broad > MOST_BROAD_TO_STROKES * strokes;
}
