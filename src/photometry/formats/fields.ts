import { InputError } from '../../plan/input-error.ts';
import { PHOTOMETRY_LIMITS } from '../photometry.ts';

/** Fortran programs write `D` for an exponent. */
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
/** No quantity in a photometric file comes near it, and products of a few stay finite. */
const LARGEST = 1e9;

export const parseNumber = (text: string): number =>
  text.length < 64 && NUMBER.test(text) ? Number(text.replace(/d/i, 'e')) : NaN;

export interface Field {
  text: string;
  line: number;
}

/** Reads a file's fields in order, and words every fault with the line of the latest one. */
export class FieldReader {
  readonly warnings: string[] = [];
  line = 1;

  constructor(
    private readonly fileName: string,
    private readonly fields: Iterator<Field, undefined>,
    private readonly parse: (text: string) => number = parseNumber,
  ) {}

  fail(cause: string, line = this.line): never {
    throw new InputError(this.fileName, cause, `line ${line}`);
  }

  warn(cause: string, line = this.line): void {
    this.warnings.push(`line ${line}: ${cause}`);
  }

  text(what: string): string {
    const field = this.fields.next().value ?? this.fail(`the file is cut off: it ends before ${what}`);
    this.line = field.line;
    return field.text;
  }

  number(what: string): number {
    return this.numberFrom(this.text(what), what);
  }

  /** For a field that makers leave empty or fill with words, and that the light does not depend on. */
  numberOrZero(what: string): number {
    const text = this.text(what);
    const value = this.parse(text.replace(/[a-z%°]{1,5}$/i, '').trimEnd());
    if (Math.abs(value) <= LARGEST) return value;
    if (text) this.warn(`${what} is not a usable number, and is taken as 0`);
    return 0;
  }

  wholeNumber(what: string, least: number, most: number = PHOTOMETRY_LIMITS.angles): number {
    const value = this.number(what);
    if (!Number.isInteger(value) || value < least || value > most)
      this.fail(`${what} is ${value}, and must be a whole number from ${least} to ${most}`);
    return value;
  }

  /** Ascending; an angle may repeat. */
  angles(what: string, count: number, lowDeg: number, highDeg: number): number[] {
    const angles: number[] = [];
    for (let i = 0; i < count; i++) {
      const angle = Math.round(this.number(`${what} ${i + 1} of ${count}`) * 1e4) / 1e4;
      if (angle < lowDeg || angle > highDeg) this.fail(`${what} ${angle} is outside ${lowDeg} to ${highDeg} degrees`);
      if (angle < angles[i - 1])
        this.fail(
          `${what} ${angle} follows ${angles[i - 1]}: they must ascend, or else their count of ${count} is wrong`,
        );
      angles.push(angle);
    }
    return angles;
  }

  intensities(count: number, factor: number): Float64Array {
    if (count > PHOTOMETRY_LIMITS.values)
      this.fail(`the table would have ${count} values, and the limit is ${PHOTOMETRY_LIMITS.values}`);
    const candela = new Float64Array(count);
    let firstNegativeLine = 0;
    for (let i = 0; i < count; i++) {
      const value = this.number(`intensity ${i + 1} of ${count}`) * factor;
      if (value > LARGEST) this.fail(`an intensity of ${value.toPrecision(3)} cd is impossible`);
      if (value < 0) firstNegativeLine ||= this.line;
      candela[i] = Math.max(0, value);
    }
    if (firstNegativeLine) this.warn('negative intensities are taken as 0', firstNegativeLine);
    return candela;
  }

  /** The numbers that directly follow what has been read. */
  remainingNumbers(): number[] {
    const numbers: number[] = [];
    for (let field = this.fields.next().value; field; field = this.fields.next().value) {
      const value = this.parse(field.text);
      if (!(Math.abs(value) <= LARGEST)) break;
      if (numbers.push(value) === 1) this.line = field.line;
    }
    return numbers;
  }

  private numberFrom(text: string, what: string): number {
    const value = this.parse(text);
    if (Math.abs(value) <= LARGEST) return value;
    const found = text ? `"${text.slice(0, 24).replace(/\p{C}/gu, '?')}"` : 'an empty line';
    return this.fail(
      Number.isNaN(value)
        ? `expected a number for ${what}, and found ${found}`
        : `${what} is impossibly large: ${found}`,
    );
  }
}

/** Free text from a file, fit to show on one line. Joiners stay, since some scripts and emoji are spelt with them. */
export const cleanLabel = (text: string): string =>
  text
    .slice(0, 400)
    .replace(/(?:(?!\p{Join_Control})[\p{C}\s])+/gu, ' ')
    .trim()
    .slice(0, 120);
