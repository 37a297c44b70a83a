import { baseName, numberedLines } from '../../plan/text.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { downwardFraction, type Distribution } from '../distribution.ts';
import type { Photometry } from '../photometry.ts';
import { cleanLabel, type Field, FieldReader, parseNumber } from './fields.ts';
import { checkedSize, checkedWatts, checkOutput, usableHeight } from './plausibility.ts';
import { statedColour } from './stated-colour.ts';
import { ABOUT_BOTH, ABOUT_C0_C180, ABOUT_C90_C270, fromTypeC, NO_SYMMETRY } from './symmetry.ts';

/** By the file's symmetry indicator, Isym. */
const SYMMETRIES = [NO_SYMMETRY, NO_SYMMETRY, ABOUT_C0_C180, ABOUT_C90_C270, ABOUT_BOTH];
const MOST_LAMP_SETS = 100;

const parseDecimal = (text: string): number => parseNumber(text.replace(',', '.'));

/** Its second to fourth lines are small whole numbers. */
export function looksLikeEulumdat(text: string): boolean {
  const lines = text.split('\n', 4);
  return lines.length === 4 && lines.slice(1).every((line) => Number.isInteger(parseDecimal(line.trim())));
}

function* fieldPerLine(content: string): Generator<Field, undefined> {
  for (const [text, line] of numberedLines(content)) yield { text, line };
}

interface Lamps {
  name: string;
  lampFluxLm: number;
  colour: string;
  watts: number;
  wattsLine: number;
}

function readLamps(reader: FieldReader): Lamps {
  // A negative count marks absolute photometry. The flux is the whole set's either way.
  reader.numberOrZero('the number of lamps');
  const name = cleanLabel(reader.text('the type of lamp'));
  const lampFluxLm = Math.abs(reader.number("the lamps' flux"));
  if (lampFluxLm === 0) reader.fail("the lamps' flux is 0, and the table is in candela per 1000 lm of it");
  const colour = cleanLabel(reader.text('the colour temperature'));
  reader.text('the colour rendering');
  const watts = reader.numberOrZero('the wattage');
  return {
    name,
    lampFluxLm,
    colour,
    watts,
    wattsLine: reader.line,
  };
}

/** The planes for which the file has intensities, in its order. With Isym 3 they run C270, C0, C90. */
function storedPlanes(reader: FieldReader, symmetry: number, planes: number[]): number[] {
  if (symmetry === 0) return planes;
  if (symmetry === 1) return [0];
  // Some makers list C360 as well as C0, or only the planes that they store.
  const circle = planes.filter((cDeg) => cDeg < 360);
  const stored =
    symmetry === 3
      ? [...circle.filter((cDeg) => cDeg >= 270), ...circle.filter((cDeg) => cDeg <= 90)]
      : circle.filter((cDeg) => cDeg <= (symmetry === 2 ? 180 : 90));
  const [firstDeg, lastDeg] = symmetry === 3 ? [270, 90] : [0, symmetry === 2 ? 180 : 90];
  if (stored[0] !== firstDeg || stored.at(-1) !== lastDeg)
    reader.fail(`symmetry ${symmetry} needs the planes C${firstDeg} and C${lastDeg}, and the file does not list both`);
  return stored;
}

function readTable(
  reader: FieldReader,
  symmetry: number,
  [planeCount, gammaCount]: Vec2,
  factor: number,
): Distribution {
  const allPlanes = reader.angles('C angle', planeCount, 0, 360);
  const planes = storedPlanes(reader, symmetry, allPlanes);
  const angles = reader.angles('gamma angle', gammaCount, 0, 180);
  if (angles[0] === angles[gammaCount - 1]) reader.fail('the gamma angles are all the same');
  const tableLine = reader.line + 1;
  const candela = reader.intensities(planes.length * gammaCount, factor);
  const extra = reader.remainingNumbers();
  const storesEveryPlane = extra.length > 0 && candela.length + extra.length === planeCount * gammaCount;
  if (storesEveryPlane)
    reader.warn(`the file states symmetry ${symmetry} but holds every plane, and is read without symmetry`);
  else if (extra.length > 0)
    reader.warn(`${extra.length} more numbers follow the table: its symmetry or its counts of angles may be wrong`);
  const distribution = storesEveryPlane
    ? fromTypeC(
        { planes: allPlanes, angles, candela: [...candela, ...extra.map((value) => Math.max(0, value * factor))] },
        NO_SYMMETRY,
      )
    : fromTypeC({ planes, angles, candela }, SYMMETRIES[symmetry]);
  checkOutput(reader, distribution.fluxLm, tableLine);
  return distribution;
}

/** Length lies along C90-C270, and a width of 0 means round. */
function readOpening(reader: FieldReader): Pick<Photometry, 'sizeM' | 'luminous'> {
  for (const side of ['length', 'width', 'height']) reader.numberOrZero(`the luminaire's ${side}`);
  const [lengthM, widthM] = ['length', 'width'].map(
    (side) => Math.abs(reader.numberOrZero(`the luminous ${side}`)) / 1000,
  );
  const sizeM = checkedSize(reader, [widthM || lengthM, lengthM], reader.line);
  const [c0, c90, c180, c270] = [0, 90, 180, 270].map((plane) =>
    usableHeight(reader.numberOrZero(`the luminous height at C${plane}`) / 1000),
  );
  return { sizeM, luminous: { outline: widthM ? 'rectangular' : 'round', sideHeightsM: [c0, c90, c180, c270] } };
}

export function readEulumdat(text: string, fileName: string): Photometry {
  const reader: FieldReader = new FieldReader(fileName, fieldPerLine(text), parseDecimal);
  const maker = cleanLabel(reader.text("the maker's name"));
  reader.number('the type indicator');
  const symmetry = reader.wholeNumber('the symmetry indicator', 0, 4);
  const planeCount = reader.wholeNumber('the number of C planes', symmetry === 1 ? 0 : 1);
  reader.numberOrZero('the distance between C planes');
  const gammaCount = reader.wholeNumber('the number of gamma angles', 2);
  reader.numberOrZero('the distance between gamma angles');
  const [, name, catalogueNumber] = ['report number', 'name', 'catalogue number', 'file name', 'date'].map((what) =>
    cleanLabel(reader.text(`the ${what}`)),
  );
  const opening = readOpening(reader);
  const statedDownward = reader.numberOrZero('the downward flux fraction') / 100;
  const statedRatio = reader.numberOrZero('the light output ratio') / 100;
  const ratioLine = reader.line;
  const conversion = reader.numberOrZero('the conversion factor');
  if (conversion <= 0) reader.warn(`the conversion factor is ${conversion}, and is taken as 1`);
  reader.numberOrZero('the tilt during measurement');
  const setCount = reader.wholeNumber('the number of lamp sets', 1, MOST_LAMP_SETS);
  const lamps = Array.from({ length: setCount }, () => readLamps(reader));
  for (let i = 1; i <= 10; i++) reader.text(`direct ratio ${i} of 10`);

  const factor = ((conversion > 0 ? conversion : 1) * lamps[0].lampFluxLm) / 1000;
  const distribution = readTable(reader, symmetry, [planeCount, gammaCount], factor);
  const ratio = distribution.fluxLm / lamps[0].lampFluxLm;
  const compare = (what: string, stated: number, computed: number, line: number): void => {
    const [statedPercent, percent] = [stated, computed].map((fraction) => Math.round(fraction * 100));
    if (Math.abs(stated - computed) > 0.05)
      reader.warn(`${what} is stated as ${statedPercent} %, but the table gives ${percent} %; the table is used`, line);
  };
  compare('the downward flux fraction', statedDownward, downwardFraction(distribution), ratioLine - 1);
  compare('the light output ratio', statedRatio, ratio, ratioLine);
  const productLabels = [name, `#${catalogueNumber}`];
  const lampSets = lamps.map(({ name, lampFluxLm, colour, watts, wattsLine }) => {
    const fluxLm = lampFluxLm * ratio;
    // The colour's field often holds the bare number.
    const stated = statedColour(
      [colour.replace(/\d{4}(\.\d+)?$/, '$& K'), name, ...productLabels],
      [baseName(fileName)],
    );
    return { name, fluxLm, lampFluxLm, watts: checkedWatts(reader, fluxLm, watts, wattsLine), ...stated };
  });
  return { name, maker, catalogueNumber, distribution, lampSets, ...opening, warnings: reader.warnings };
}
