import type { Units } from './schema.ts';

export const INCH_M = 0.0254;
export const FOOT_M = 0.3048;
const METRIC_M: Record<string, number> = { m: 1, cm: 0.01, mm: 0.001 };

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)`;
const METRIC = new RegExp(String.raw`^(${NUMBER})\s*(m|cm|mm)$`);
const BARE = new RegExp(`^${NUMBER}$`);
const IMPERIAL = new RegExp(
  String.raw`^(?:(${NUMBER})\s*'[\s-]*)?(?:(${NUMBER})(?:[\s-]+(\d+)/(\d+))?|(\d+)/(\d+))?\s*("?)$`,
);

function normalise(text: string): string {
  return (
    text
      .toLowerCase()
      .replace(/[¼½¾⅛⅜⅝⅞]/g, (fraction) => ` ${fraction.normalize('NFKD').replace('⁄', '/')}`)
      .replace(/[″“”]|''|inch(es)?|in/g, '"')
      .replace(/[′‘’]|feet|foot|ft/g, "'")
      .replace(/met(re|er)s?/, 'm')
      .replace('−', '-')
      // Nobody measures thousandths of a millimetre: in 2,400 mm the mark groups thousands.
      .replace(/(\d)[,. ](\d{3}\s*mm)/, '$1$2')
      .replace(',', '.')
      .trim()
  );
}

function parseUnsigned(text: string, units: Units): number | null {
  if (BARE.test(text)) return Number(text) * (units === 'metric' ? 1 : FOOT_M);
  const metric = METRIC.exec(text);
  if (metric) return Number(metric[1]) * METRIC_M[metric[2]];
  const imperial = IMPERIAL.exec(text);
  if (!imperial || !/\d/.test(text)) return null;
  const [, feet, inches = '0', top, bottom, loneTop, loneBottom, inchMark] = imperial;
  if (!feet && !inchMark && units === 'metric') return null;
  const fraction = Number(top ?? loneTop ?? 0) / Number(bottom ?? loneBottom ?? 1);
  return Number(feet ?? 0) * FOOT_M + (Number(inches) + fraction) * INCH_M;
}

/** Metres from `2.4`, `2,4 m`, `240cm`, `2400 mm` or `7' 10 1/2"`; null if it is none. A bare number is metres or feet. */
export function parseLength(text: string, units: Units): number | null {
  const plain = normalise(text);
  const length = parseUnsigned(plain.replace(/^[-+]\s*/, ''), units);
  if (length === null || !Number.isFinite(length)) return null;
  return plain.startsWith('-') ? -length : length;
}

function feetAndInches(metres: number): string {
  const sixteenths = Math.round((Math.abs(metres) / INCH_M) * 16);
  const feet = Math.floor(sixteenths / 192);
  const inches = Math.floor((sixteenths % 192) / 16);
  const rest = sixteenths % 16;
  const common = rest & -rest;
  const fraction = rest ? ` ${rest / common}/${16 / common}` : '';
  return `${metres < 0 && sixteenths ? '-' : ''}${feet ? `${feet}' ` : ''}${inches}${fraction}"`;
}

/** To the millimetre (`2.40 m`, `2.405 m`) or the sixteenth of an inch (`7' 10 1/2"`). */
export function formatLength(metres: number, units: Units): string {
  return units === 'imperial' ? feetAndInches(metres) : `${roundToMm(metres).toFixed(3).replace(/0$/, '')} m`;
}

export function formatArea(squareMetres: number, units: Units): string {
  return units === 'imperial' ? `${Math.round(squareMetres / FOOT_M ** 2)} ft²` : `${squareMetres.toFixed(1)} m²`;
}

/** Adding 0 turns -0 into 0. */
export const roundToMm = (metres: number): number => Math.round(metres * 1000) / 1000 + 0;

/** The step that dragging snaps to. */
export const snapStepM = (units: Units): number => (units === 'imperial' ? INCH_M / 2 : 0.01);
