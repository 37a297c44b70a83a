import { baseName, lineAt, numberedLines } from '../../plan/text.ts';
import { FOOT_M } from '../../plan/units.ts';
import type { Vec2 } from '../../plan/vector.ts';
import type { AngleTable, Distribution } from '../distribution.ts';
import { luminousShape, type LuminousShape } from '../luminous-shape.ts';
import type { Photometry, TiltTable } from '../photometry.ts';
import { cleanLabel, type Field, FieldReader } from './fields.ts';
import { checkedSize, checkedWatts, checkLampFlux, checkOutput, usableHeight } from './plausibility.ts';
import { statedColour } from './stated-colour.ts';
import { ABOUT_BOTH, ABOUT_C0_C180, ABOUT_C90_C270, fromTypeA, fromTypeB, fromTypeC, NO_SYMMETRY } from './symmetry.ts';

const TILT_LINE = /^[^\S\n]*TILT[^\S\n]*=(.*)$/im;
const EDITION_SINCE_1995 = /^[^\w\n]{0,20}IES(NA)?\W{0,9}(LM\W{0,9}63\W{0,9})?(1995|95|20\d\d)/im;
/** As much of a header as is searched for a colour. */
const HEADER_CHARACTERS = 20_000;
const [TYPE_C, TYPE_B] = [1, 2];

/** An IES file is known by this line, since its first line varies. */
export const looksLikeIes = (text: string): boolean => TILT_LINE.test(text);

/** Written in a country's own style: no point anywhere, and each comma alone between digits, in numbers set apart by spaces. */
const hasDecimalCommas = (text: string): boolean => /\d,\d+[ \t]+\d/.test(text) && !/\.|\D,|,\D|,\d+,/.test(text);

/** The words of `body`, which starts within the file's line `firstLine`. */
function* numberStream(body: string, firstLine: number): Generator<Field, undefined> {
  const isDecimalComma = hasDecimalCommas(body);
  // eslint-disable-next-line no-control-regex
  const word = isDecimalComma ? /[^\s;\x1a]+/g : /[^\s;,\x1a]+/g;
  for (const [content, line] of numberedLines(body)) {
    for (let found = word.exec(content); found; found = word.exec(content))
      yield { text: isDecimalComma ? found[0].replace(',', '.') : found[0], line: firstLine + line - 1 };
  }
}

/** The first value that the header gives a keyword. */
function keywordIn(header: string, key: string): string {
  const line = new RegExp(String.raw`^[^\S\n]*\[${key}\][^\S\n]*(\S.*)`, 'im');
  return cleanLabel(line.exec(header)?.[1] ?? '');
}

function readTilt(reader: FieldReader, setting: string): TiltTable | undefined {
  if (/^NONE\b/i.test(setting)) return undefined;
  if (!/^INCLUDE\b/i.test(setting)) {
    reader.warn(`the tilt factors are in another file, "${cleanLabel(setting)}", and are left out`);
    return undefined;
  }
  reader.number("the lamp's position for TILT");
  const count = reader.wholeNumber('the number of tilt angles', 1);
  const anglesDeg = reader.angles('tilt angle', count, 0, 180);
  const factors = anglesDeg.map((_, i) => {
    const factor = reader.number(`tilt factor ${i + 1} of ${count}`);
    return factor >= 0 && factor <= 10 ? factor : reader.fail(`a tilt factor of ${factor} is impossible`);
  });
  return { anglesDeg, factors };
}

function readFactor(reader: FieldReader, what: string): number {
  const factor = reader.number(what);
  if (factor < 0) reader.fail(`${what} is negative`);
  if (factor === 0) reader.warn(`${what} is 0, and is taken as 1`);
  return factor || 1;
}

/** Negative sizes mean round, and a disc may give its diameter in either field or in both. */
function openingOf(width: number, length: number): Vec2 {
  const diameter = Math.max(0, -width, -length);
  return [Math.abs(length) || diameter, Math.abs(width) || diameter];
}

/** A negative height rounds the section as well: a sphere, or a lying tube if one side is still positive. */
function shapeOf(width: number, length: number, height: number): LuminousShape {
  const isRound = Math.min(width, length) < 0 && (height >= 0 || Math.max(width, length) <= 0);
  return luminousShape(isRound ? (height < 0 ? 'sphere' : 'round') : 'rectangular', usableHeight(height));
}

function typeCDistribution(reader: FieldReader, table: AngleTable, line: number): Distribution {
  const first = table.planes[0];
  const last = table.planes[table.planes.length - 1];
  if (first === 0 && last === 90) return fromTypeC(table, ABOUT_BOTH);
  if (first === 0 && last === 180) return fromTypeC(table, ABOUT_C0_C180);
  if ((first === 90 && last === 270) || (first === -90 && last === 90)) return fromTypeC(table, ABOUT_C90_C270);
  if (first === last || last - first > 180) return fromTypeC(table, NO_SYMMETRY);
  reader.warn(
    `horizontal angles from ${first} to ${last} fit no symmetry of the standard, and are mirrored to fill the circle`,
    line,
  );
  return fromTypeC(table, last <= 90 && first >= 0 ? ABOUT_BOTH : ABOUT_C0_C180);
}

function readTable(reader: FieldReader, type: number, [verticals, horizontals]: Vec2, factor: number): Distribution {
  const angles =
    type === TYPE_C
      ? reader.angles('vertical angle', verticals, 0, 180)
      : reader.angles('vertical angle', verticals, -90, 90);
  if (angles[0] === angles[verticals - 1]) reader.fail('the vertical angles are all the same');
  if (type !== TYPE_C && angles[0] === 0)
    reader.warn('the vertical angles start at 0, so there is no light below that plane');
  const reachDeg = type === TYPE_B ? 90 : 180;
  const planes = reader.angles('horizontal angle', horizontals, -reachDeg, type === TYPE_C ? 360 : reachDeg);
  const planesLine = reader.line;
  if (type === TYPE_B && planes[0] === planes[horizontals - 1])
    reader.fail('type B needs at least two horizontal angles');
  const table = { planes, angles, candela: reader.intensities(verticals * horizontals, factor) };
  const extra = reader.remainingNumbers().length;
  if (extra > 0) reader.warn(`${extra} more numbers follow the table: its counts of angles may be wrong`);
  const distribution =
    type === TYPE_C
      ? typeCDistribution(reader, table, planesLine)
      : type === TYPE_B
        ? fromTypeB(table)
        : fromTypeA(table);
  checkOutput(reader, distribution.fluxLm, planesLine + 1);
  return distribution;
}

/** IES LM-63, editions 1986 to 2019. */
export function readIes(text: string, fileName: string): Photometry {
  const found = TILT_LINE.exec(text);
  const [tiltLine = '', tiltSetting = ''] = found ?? [];
  const index = found?.index ?? 0;
  const header = text.slice(0, index);
  const line = lineAt(text, index);
  const reader: FieldReader = new FieldReader(fileName, numberStream(text.slice(index + tiltLine.length), line));
  reader.line = line;
  const tilt = readTilt(reader, tiltSetting.trim());

  const lampCount = reader.number('the number of lamps');
  const lumensPerLamp = reader.number('the lumens per lamp');
  const lampLine = reader.line;
  const multiplier = readFactor(reader, 'the candela multiplier');
  const counts: Vec2 = [
    reader.wholeNumber('the number of vertical angles', 2),
    reader.wholeNumber('the number of horizontal angles', 1),
  ];
  const type = reader.wholeNumber('the photometric type', 1, 3);
  const unit = reader.number('the unit of length');
  if (unit !== 1 && unit !== 2)
    reader.warn(`the unit of length is ${unit}, neither 1 (feet) nor 2 (metres), and is taken as metres`);
  const [width, length, height] = ['width', 'length', 'height'].map(
    (side) => reader.number(`the ${side}`) * (unit === 1 ? FOOT_M : 1),
  );
  const sizeM = checkedSize(reader, openingOf(width, length), reader.line);
  const ballastFactor = readFactor(reader, 'the ballast factor');
  // A factor up to the 1991 edition, unused in 1995 and 2002, and a code since 2019.
  const second = reader.number('the ballast-lamp factor');
  const lampFactor = second > 0 && !EDITION_SINCE_1995.test(header) ? second : 1;
  const statedWatts = reader.number('the input watts');
  const wattsLine = reader.line;

  const distribution = readTable(reader, type, counts, multiplier * ballastFactor * lampFactor);
  const { fluxLm } = distribution;
  if (lumensPerLamp > 0)
    checkLampFlux(reader, fluxLm / ballastFactor / lampFactor, lampCount * lumensPerLamp, lampLine);
  const watts = checkedWatts(reader, fluxLm, statedWatts, wattsLine);
  const [name, lamp, maker, catalogueNumber] = ['LUMINAIRE', 'LAMP', 'MANUFAC', 'LUMCAT'].map((key) =>
    keywordIn(header, key),
  );
  // A catalogue number that merely starts with 830 states no colour, hence the mark before it.
  const labels = [lamp, keywordIn(header, 'LAMPCAT'), name, `#${catalogueNumber}`];
  const lines = header.slice(0, HEADER_CHARACTERS).split('\n');
  const colourLines = lines.filter((each) => /^\s*\[[\w ]{0,30}(CCT|COLOU?R|KELVIN)/i.test(each));
  const colour = statedColour([...colourLines, ...labels], [...lines, baseName(fileName)]);
  const lampFluxLm = lumensPerLamp > 0 && lampCount > 0 ? lampCount * lumensPerLamp : undefined;
  return {
    name,
    maker,
    catalogueNumber,
    distribution,
    lampSets: [{ name: lamp, fluxLm, watts, lampFluxLm, ...colour }],
    sizeM,
    luminous: shapeOf(width, length, height),
    tilt,
    warnings: reader.warnings,
  };
}
