import { leastBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import { clamp, distance2, scale2 } from '../../plan/vector.ts';
import { outside } from '../length-units.ts';
import { doorWidthOf, isRagged, RAGGED, scaleByDoors } from '../recognise/doubts.ts';
import type { Face, PlacedText } from '../recognise/evidence.ts';
import type { Found } from '../recognise/found.ts';
import { scaledFound } from '../recognise/mend.ts';
import { hasRoomWord, indoorName } from '../recognise/names.ts';
import { recognise } from '../recognise/recognise.ts';
import { lengthOf, medianOf, totalLength } from '../recognise/segments.ts';
import { floorAreaOf } from '../recognise/sizes.ts';
import { scaleByWrittenSizes, scaleByWrittenTotal } from '../recognise/written-sizes.ts';
import type { Grid } from './grid.ts';
import { bestReading } from './merit.ts';
import { isShaded } from './shading.ts';
import { inkOn, sheetOf } from './sheet.ts';
import { facesIn, QUICK_STYLES, silhouetteOn, toleranceOf, WALL_STYLES } from './wall-styles.ts';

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

/** A scale from the doors is within this share of the truth. */
const DOORS_SLACK = 0.25;
const WIDTH_M = [2, 150] as const;
/** Where to start when there is no scale: the longer side of a flat's picture, and of a house's with its margins. */
const FIRST_GUESSES_M = [14, 26];
/** More faces than this are a photograph's, or those of the wrong style. */
const MOST_FACES = 2500;

/** The picture as each style reads it. */
export function readingsAt(
  { file, brightness, texts }: PlanPicture,
  metresPerPixel: number,
  styles = WALL_STYLES,
  onStyle?: () => void,
): (Found | undefined)[] {
  const sheet = sheetOf(brightness, metresPerPixel);
  if (!sheet) return [];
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
  return styles.map((style) => {
    const mask = style(sheet);
    const faces = mask ? facesIn(sheet, mask) : [];
    const found =
      faces.length <= MOST_FACES && isRectilinear(faces) ? recognise(file, { ...evidence, faces }) : undefined;
    onStyle?.();
    return found;
  });
}

const readAt = (...asked: Parameters<typeof readingsAt>): Found | undefined =>
  bestReading(readingsAt(...asked).filter((found) => found !== undefined));

/** Walls are long and straight. The outlines of clouds and faces are not, and need not be read any further. */
const isRectilinear = (faces: Face[]): boolean =>
  totalLength(faces.filter((face) => lengthOf(face) >= 1)) > totalLength(faces) / 5;

/** A frame or a piece of furniture closes a space or two as well, but with no way in, or with a wall at every turn. */
function isMereShape(found: Found): boolean {
  const { rooms, walls, openings, texts } = found;
  if (texts.some(indoorName) || (rooms.length > 1 && doorWidthOf(found))) return false;
  return (rooms.length <= 3 && !openings.length) || walls.length > RAGGED.wallsPerM2 * floorAreaOf(found);
}

const noPlan = (file: string): InputError =>
  new InputError(
    file,
    'no floor plan was found in it: no walls close a room. If it is one, check its scale, or trace it by hand.',
  );

const swingsIn = ({ openings }: Found): number => openings.filter(({ swing }) => swing).length;
/** Any photograph has a curve or two where a door's swing could be. */
const DOORS_IN_A_HOME = 3;

/** A plan that lies on a table, or is rendered in colour, is shaded too. But it has rooms' names, or doors. */
function refusePhotograph(picture: PlanPicture, widthM = FIRST_GUESSES_M[0]): void {
  if (picture.texts.some(({ text }) => hasRoomWord(text)) || !isShaded(picture.brightness)) return;
  const found = readAt(picture, clamp(widthM, ...WIDTH_M) / picture.brightness.width, QUICK_STYLES);
  if (found && found.rooms.length > 1 && swingsIn(found) >= DOORS_IN_A_HOME && !isRagged(found)) return;
  throw new InputError(
    picture.file,
    'no floor plan was found in it: it looks like a photograph, with no doors or names of rooms. If it shows a plan, crop it to that, or trace it by hand.',
  );
}

/** By what a reading must be scaled, and what the user is told of that. Written sizes are surer than doors. */
function guessedScale(found: Found): { factor: number; basis: string } {
  const written = scaleByWrittenSizes(found);
  if (written)
    return {
      factor: written.factor,
      basis: `comes from the sizes written in ${written.rooms} rooms, and may be 3 % off`,
    };
  const byTotal = scaleByWrittenTotal(found);
  const byDoors = doorWidthOf(found) && scaleByDoors(found);
  // The area may be that of several floors, or take in a terrace.
  if (byTotal && (!byDoors || Math.abs(byTotal / byDoors - 1) < DOORS_SLACK))
    return { factor: byTotal, basis: 'comes from the area written beside the plan, and may be 5 % off' };
  if (byDoors) return { factor: byDoors, basis: 'is a guess from the width of the doors, and may be 15 % off' };
  return { factor: 1, basis: 'is a guess with nothing to go by, and may be far off' };
}

/** In homes of any size, a room's name stands about this far from the next. */
const NAMES_APART_M = 2.7;
const NAMES_TO_JUDGE = 4;

/** Metres to the pixel to try first. With enough names one will do, however much of the page the plan fills. */
function firstGuesses({ brightness, texts }: PlanPicture): number[] {
  const bySize = FIRST_GUESSES_M.map((sideM) => sideM / Math.max(brightness.width, brightness.height));
  const names = texts.filter(indoorName).slice(0, 200);
  // The nearest may be the next line of the same name.
  const gaps = names.map(({ at, height }) =>
    Math.min(...names.map((other) => distance2(at, other.at)).filter((gap) => gap > 2.5 * height)),
  );
  const byNames = NAMES_APART_M / (medianOf(gaps, (gap) => gap) ?? NaN);
  return names.length >= NAMES_TO_JUDGE && !outside(byNames * brightness.width, WIDTH_M) ? [byNames] : bySize;
}

/** Metres to the pixel, from the best of a few quick readings, corrected by the floor area or else by what it shows. */
function roughScale(picture: PlanPicture, areaM2: number | undefined, onStyle: () => void): number {
  const guesses = firstGuesses(picture);
  const clues = (found: Found): number => swingsIn(found) + 2 * (scaleByWrittenSizes(found)?.rooms ?? 0);
  const readings = guesses.flatMap((guess) => {
    const found = readAt(picture, guess, QUICK_STYLES, onStyle);
    return found ? [{ guess, found }] : [];
  });
  if (!readings.length) return guesses[0];
  const { guess, found } = leastBy(readings, (reading) => -clues(reading.found));
  return guess * (areaM2 ? Math.sqrt(areaM2 / floorAreaOf(found)) : guessedScale(found).factor);
}

/** Finds the home in a picture. The plan's origin is the picture's bottom left corner. */
export function recognisePicture(
  picture: PlanPicture,
  { widthM, areaM2 }: PictureScale,
  onProgress?: (fractionDone: number) => void,
): RecognisedPicture {
  const { file, brightness } = picture;
  refusePhotograph(picture, widthM);
  const steps = WALL_STYLES.length + (widthM ? 0 : firstGuesses(picture).length * QUICK_STYLES.length);
  let done = 0;
  const onStyle = (): void => onProgress?.(++done / steps);
  const rough = widthM ? widthM / brightness.width : roughScale(picture, areaM2, onStyle);
  const wholeM = rough * brightness.width;
  if (outside(wholeM, WIDTH_M)) {
    if (!widthM && !areaM2) throw noPlan(file);
    throw new InputError(
      file,
      `that makes it ${Number(wholeM.toPrecision(3))} m wide, and a plan is ${WIDTH_M.join(' to ')} m. Is the size in the right unit?`,
    );
  }
  const found = readAt(picture, rough, WALL_STYLES, onStyle);
  if (!found || !floorAreaOf(found) || isMereShape(found)) throw noPlan(file);
  if (widthM) return { found, metresPerPixel: rough };
  const guessed = guessedScale(found);
  const factor = areaM2 ? Math.sqrt(areaM2 / floorAreaOf(found)) : guessed.factor;
  const scaled = { found: scaledFound(found, factor), metresPerPixel: rough * factor };
  if (areaM2) return scaled;
  return { ...scaled, scaleDoubt: `The scale ${guessed.basis}.` };
}
