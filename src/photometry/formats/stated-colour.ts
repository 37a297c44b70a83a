import type { LampSet } from '../photometry.ts';

/** Outside it, a number is not a white lamp's colour temperature. */
const [WARMEST_K, COOLEST_K] = [1500, 9999];
const WHITES = '(18|20|22|24|25|27|30|35|40|45|50|57|60|65)';
const NOT_ANOTHER_UNIT = String.raw`(?!\s?(?:lm|lum|mm|ma\b|w\b|h\b|hr|hour|cd))`;

/** A tunable lamp's range, such as "2700-6500K", says nothing of where it is set. */
const RANGE = /(?<![\d.,])[1-3]\d00\s?K?\s?(?:-|–|~|\.{2,3}|to|bis)\s?[3-7]\d00\s?K/gi;
/** "3000K", "2,700 K", "3549 Kelvin", "4000°K"; and of "3000/4000K" the first. */
const KELVINS = /(?<!\d[.,]?)(\d)[.,]?(\d{3})(?:\.\d+)?(?:\/\d{4}){0,5}\s?°?\s?K(?:elvin|(?![a-z]))/gi;
/** "CCT 3000", "[_COLOR_TEMP] 3012". */
const LABELLED = /(?:CCT|colou?r[\s_]?temp[a-z]{0,7}|Farbtemperatur|kelvin)[\s\]:=_.(K)]{0,8}(\d)[.,]?(\d{3})(?!\d)/gi;
/** American catalogue numbers: "27K". */
const HUNDREDS = new RegExp(String.raw`(?<![\d.,])${WHITES}K(?![a-z])${NOT_ANOTHER_UNIT}`, 'i');
/** The trade's code, of colour rendering and hundreds of kelvins: "830". */
const TRADE_CODE = new RegExp(
  String.raw`(?:^|[\s/_-])(?:LED)?[789](22|27|30|35|40|50|57|65)(?![.,]?\d)${NOT_ANOTHER_UNIT}`,
  'i',
);

const WORDS: [RegExp, number][] = [
  [/\b(warm.?(white|wei)|ww\b)/i, 3000],
  [/\b(neutral.?(white|wei)|cool.?white|nw\b)/i, 4000],
  [/\b(daylight.?white|tageslichtwei)/i, 6500],
];

function writtenOut(text: string): number | undefined {
  const fixed = text.replace(RANGE, ' ');
  return [...fixed.matchAll(KELVINS), ...fixed.matchAll(LABELLED)]
    .map(([, thousands, rest]) => Number(thousands + rest))
    .find((cctK) => cctK >= WARMEST_K && cctK <= COOLEST_K);
}

function coded(text: string): number | undefined {
  const found = HUNDREDS.exec(text) ?? TRADE_CODE.exec(text);
  return found ? Number(found[1]) * 100 : undefined;
}

/** A colour temperature in a lamp's description, written out or in one of the trade's codes. */
export const cctIn = (text: string): number | undefined => writtenOut(text) ?? coded(text);

/**
 * The colour that a file states. `labels` describe the product, the most trusted first. `remarks` may speak of
 * anything, so a code there could be a date or a report's number, and only kelvins that are written out count.
 */
export function statedColour(labels: string[], remarks: string[]): Pick<LampSet, 'cctK' | 'typicalCctK'> {
  const cctK =
    labels.map(writtenOut).find(Boolean) ?? labels.map(coded).find(Boolean) ?? remarks.map(writtenOut).find(Boolean);
  return cctK ? { cctK } : { cctK, typicalCctK: WORDS.find(([word]) => word.test(labels.join(' ')))?.[1] };
}
