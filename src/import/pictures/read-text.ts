import { gunzipSync } from 'fflate';
import { createOCREngine, type OCREngine } from 'tesseract-wasm';
import engineUrl from '../../../node_modules/tesseract-wasm/dist/tesseract-core.wasm?url';
import modelUrl from '@tesseract.js-data/eng/4.0.0_best_int/eng.traineddata.gz?url';
import { leastBy } from '../../plan/group.ts';
import { scale2, type Vec2 } from '../../plan/vector.ts';
import { type PlacedText, SURE } from '../recognise/evidence.ts';
import { hasRoomWord } from '../recognise/names.ts';
import { writtenSize } from '../recognise/written-sizes.ts';
import { emptyLike, type Grid } from './grid.ts';
import { heightOf, type LineOfLetters, linesOfLetters, SIDE_PX } from './lettering.ts';
import type { PlanPicture } from './recognise-picture.ts';
import { inPlan, PIXEL_M, sheetOf } from './sheet.ts';
import { respelt } from './spelling.ts';

/** Gives the bytes of a file of our own build. */
export type LoadAsset = (url: string) => Promise<Uint8Array>;

/** Tesseract's mode for a picture that is one line of text. */
const SINGLE_LINE = '7';
/** Below this, what is read is as often a hob or a chair. */
const LEAST_CONFIDENCE = 0.45;
/** With fewer rooms' names than this, the plan may lie on its side. */
const NAMES_WHEN_UPRIGHT = 2;
const LINES_WHEN_TURNED = 14;

async function startEngine(load: LoadAsset): Promise<OCREngine> {
  const [wasmBinary, model] = await Promise.all([engineUrl, modelUrl].map(load));
  const engine = await createOCREngine({ wasmBinary });
  // Some hosts unpack a .gz file as they send it.
  engine.loadModel(model[0] === 0x1f ? gunzipSync(model) : model);

  engine.setVariable('tessedit_do_invert', '0');
  engine.setVariable('user_defined_dpi', '300');
  return engine;
}

function readLine(
  engine: OCREngine,
  { width, height, data }: Grid,
): Pick<PlacedText, 'text' | 'confidence'> | undefined {
  const rgba = new Uint8ClampedArray(Uint32Array.from(data, (grey) => 0xff000000 + grey * 0x010101).buffer);
  engine.loadImage({ width, height, data: rgba, colorSpace: 'srgb' });
  // Loading a picture sets the mode back.
  engine.setVariable('tessedit_pageseg_mode', SINGLE_LINE);
  const words = engine.getTextBoxes('word').filter(({ text }) => /[\p{L}\d/+&]/u.test(text));
  const text = respelt(words.map((word) => word.text).join(' '));
  const confidence = Math.min(...words.map((word) => word.confidence));
  if (!words.length || (confidence < LEAST_CONFIDENCE && !hasRoomWord(text) && !writtenSize(text))) return undefined;
  // Furniture is lettered too, so only a known word may name a room.
  return { text, confidence: Math.min(confidence, SURE / 2) };
}

/** A quarter turn anticlockwise. */
function turned({ width, height, data }: Grid): Grid {
  const grid = emptyLike({ width: height, height: width });
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) grid.data[(width - 1 - x) * height + y] = data[y * width + x];
  return grid;
}

const upsideDown = (grid: Grid): Grid => ({ ...grid, data: grid.data.toReversed() });

/** What is written in a picture, in Latin letters. Places and heights are in its pixels, with y upward. */
export async function readText(brightness: Grid, load: LoadAsset): Promise<PlacedText[]> {
  // The true scale is not known yet, so one is taken that gives the sheet the wanted size.
  const grainM = (PIXEL_M * SIDE_PX) / Math.max(brightness.width, brightness.height);
  const sheet = sheetOf(brightness, grainM);
  if (!sheet) return [];
  const engine = await startEngine(load);
  const read = (lines: LineOfLetters[], onSheet: (point: Vec2) => Vec2): PlacedText[] =>
    lines.flatMap((line) => {
      const said = readLine(engine, line.picture);
      const at = inPlan(sheet, onSheet([(line.left + line.right) / 2, (line.top + line.bottom) / 2]));
      return said ? { ...said, at: scale2(at, 1 / grainM), height: (heightOf(line) * sheet.pixelM) / grainM } : [];
    });
  const names = (texts: PlacedText[]): number => texts.filter(({ text }) => hasRoomWord(text)).length;
  try {
    const level = read(linesOfLetters(sheet.darkness), (point) => point);
    if (names(level) >= NAMES_WHEN_UPRIGHT) return level;
    const upright = linesOfLetters(turned(sheet.darkness)).slice(0, LINES_WHEN_TURNED);
    const [downward, upward] = [upright, upright.map((line) => ({ ...line, picture: upsideDown(line.picture) }))].map(
      (lines) => read(lines, ([x, y]) => [sheet.darkness.width - y, x]),
    );
    return leastBy([level, downward, upward], (texts) => -names(texts));
  } finally {
    engine.destroy();
  }
}

/** A PDF's own texts serve, unless they name no room: its lettering may be scanned, or drawn as outlines. */
export async function withTextRead(picture: PlanPicture, load: LoadAsset): Promise<PlanPicture> {
  if (picture.texts.some(({ text }) => hasRoomWord(text))) return picture;
  return { ...picture, texts: [...picture.texts, ...(await readText(picture.brightness, load))] };
}
