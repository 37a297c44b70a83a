import { leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { polygonArea } from '../../plan/polygon.ts';
import { scale2 } from '../../plan/vector.ts';
import { outside } from '../length-units.ts';
import { doorWidthOf, RAGGED, scaleByDoors } from '../recognise/doubts.ts';
import type { Face, PlacedText } from '../recognise/evidence.ts';
import type { Found } from '../recognise/found.ts';
import { scaledFound } from '../recognise/mend.ts';
import { indoorName } from '../recognise/names.ts';
import { recognise } from '../recognise/recognise.ts';
import { lengthOf, totalLength } from '../recognise/segments.ts';
import { floorAreaOf } from '../recognise/sizes.ts';
import type { Grid } from './grid.ts';
import { inkOn, sheetOf } from './sheet.ts';
import { facesIn, QUICK_STYLES, silhouetteOn, toleranceOf, WALL_STYLES, type WallStyle } from './wall-styles.ts';

/** A picture of a plan, with the texts that its file spells out. Their places and heights are in pixels, with y upward. */
export interface PlanPicture {
  file: string;
  brightness: Grid;
  texts: PlacedText[];
}

/** With neither, the scale is guessed from the doors. */
export interface PictureScale {
  /** Of the whole picture. */
  widthM?: number;
  /** Of all its rooms. */
  areaM2?: number;
}

export interface RecognisedPicture {
  found: Found;
  metresPerPixel: number;
  /** Says so when the scale is a guess. */
  scaleDoubt?: string;
}

const WIDTH_M = [2, 150] as const;
/** Where to start when there is no scale: the longer side of a flat's picture, and of a house's with its margins. */
const FIRST_GUESSES_M = [14, 26];
/** More faces than this are a photograph's, or those of the wrong style. */
const MOST_FACES = 2500;

const CUPBOARD_M2 = 1.5;
/** A plain room of 4 m² earns this. */
const LEAST_MERIT = 1.5;
/** By this much a style must beat the plainer ones before it. */
const MERIT_MARGIN = 0.5;

/**
 * How like a home a reading is. Missed walls merge or lose rooms, and the square roots then add up to less. Furniture
 * taken for wall shows as scraps of rooms, many walls and many gaps. The weights were fitted on about 50 real plans.
 */
function meritOf({ rooms, walls, openings }: Found): number {
  const areas = rooms.flatMap(({ outline, roofless }) => (roofless ? [] : polygonArea(outline)));
  const guessed = [
    ...walls.filter((wall) => wall.guessed === 'wall'),
    ...openings.filter((opening) => opening.guessed),
  ];
  return (
    areas.reduce((sum, area) => sum + (area < CUPBOARD_M2 ? -1 : Math.sqrt(Math.min(area, 40))), 0) +
    0.4 * openings.filter(({ swing }) => swing).length +
    0.6 * openings.filter(({ kind, guessed }) => kind === 'window' && !guessed).length -
    0.1 * walls.length -
    0.2 * totalLength(openings) -
    0.15 * totalLength(guessed)
  );
}

/** Reads the picture in each style, and keeps the best reading, if any is like a home. */
function readAt(
  { file, brightness, texts }: PlanPicture,
  metresPerPixel: number,
  styles: WallStyle[],
  onStyle: () => void,
): Found | undefined {
  const sheet = sheetOf(brightness, metresPerPixel);
  if (!sheet) return undefined;
  const evidence = {
    toleranceM: toleranceOf(sheet),
    ink: inkOn(sheet),
    footprint: silhouetteOn(sheet),
    texts: texts.map((text) => ({
      ...text,
      at: scale2(text.at, metresPerPixel),
      height: text.height * metresPerPixel,
    })),
  };
  let best: Found | undefined;
  for (const style of styles) {
    const faces = facesIn(sheet, style(sheet));
    const found =
      faces.length <= MOST_FACES && isRectilinear(faces) ? recognise(file, { ...evidence, faces }) : undefined;
    if (found && meritOf(found) > (best ? meritOf(best) + MERIT_MARGIN : LEAST_MERIT)) best = found;
    onStyle();
  }
  return best;
}

/** Walls are long and straight. The outlines of clouds and faces are not, and need not be read any further. */
const isRectilinear = (faces: Face[]): boolean =>
  totalLength(faces.filter((face) => lengthOf(face) >= 1)) > totalLength(faces) / 5;

/** A frame or a piece of furniture closes a space or two as well, but with no way in, or with a wall at every turn. */
function isMereShape(found: Found): boolean {
  const { rooms, walls, openings, texts } = found;
  if (rooms.length > 3 || texts.some(indoorName) || doorWidthOf(found)) return false;
  return !openings.length || walls.length > RAGGED.wallsPerM2 * floorAreaOf(found);
}

const noPlan = (file: string): InputError =>
  new InputError(
    file,
    'no floor plan was found in it: no walls close a room. If it is one, check its scale, or trace it by hand.',
  );

/** The best of a few quick readings, corrected by the floor area or else by the doors. */
function roughScale(
  picture: PlanPicture,
  areaM2: number | undefined,
  onStyle: () => void,
): { metresPerPixel: number; byDoors: boolean } {
  const guesses = FIRST_GUESSES_M.map((sideM) => sideM / Math.max(picture.brightness.width, picture.brightness.height));
  const doorCount = ({ openings }: Found): number => openings.filter(({ swing }) => swing).length;
  const readings = guesses.flatMap((guess) => {
    const found = readAt(picture, guess, QUICK_STYLES, onStyle);
    return found ? [{ guess, found }] : [];
  });
  if (!readings.length) return { metresPerPixel: guesses[0], byDoors: false };
  const { guess, found } = leastBy(readings, (reading) => -doorCount(reading.found));
  const factor = areaM2 ? Math.sqrt(areaM2 / floorAreaOf(found)) : scaleByDoors(found);
  return { metresPerPixel: guess * factor, byDoors: doorWidthOf(found) !== undefined };
}

/** Finds the home in a picture. The plan's origin is the picture's bottom left corner. */
export function recognisePicture(
  picture: PlanPicture,
  { widthM, areaM2 }: PictureScale,
  onProgress?: (fractionDone: number) => void,
): RecognisedPicture {
  const { file, brightness } = picture;
  const steps = WALL_STYLES.length + (widthM ? 0 : FIRST_GUESSES_M.length * QUICK_STYLES.length);
  let done = 0;
  const onStyle = (): void => onProgress?.(++done / steps);
  const rough = widthM ? { metresPerPixel: widthM / brightness.width } : roughScale(picture, areaM2, onStyle);
  const wholeM = rough.metresPerPixel * brightness.width;
  if (outside(wholeM, WIDTH_M)) {
    if (!widthM && !areaM2) throw noPlan(file);
    throw new InputError(
      file,
      `that makes it ${Number(wholeM.toPrecision(3))} m wide, and a plan is ${WIDTH_M.join(' to ')} m. Is the size in the right unit?`,
    );
  }
  const found = readAt(picture, rough.metresPerPixel, WALL_STYLES, onStyle);
  if (!found || !floorAreaOf(found) || isMereShape(found)) throw noPlan(file);
  if (widthM) return { found, metresPerPixel: rough.metresPerPixel };
  const factor = areaM2 ? Math.sqrt(areaM2 / floorAreaOf(found)) : scaleByDoors(found);
  const scaled = { found: scaledFound(found, factor), metresPerPixel: rough.metresPerPixel * factor };
  if (areaM2) return scaled;
  const basis = doorWidthOf(found)
    ? 'from the width of the doors, and may be 15 % off'
    : 'with nothing to go by, and may be far off';
  return { ...scaled, scaleDoubt: `The scale is a guess ${basis}.` };
}
