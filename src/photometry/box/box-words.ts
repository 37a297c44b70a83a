import type { Box, Luminaire } from '../../plan/records/luminaire.ts';
import { cctIn } from '../formats/stated-colour.ts';
import { CAPS } from './caps.ts';

/** What has been read off a box so far. */
export type BoxValues = Partial<Box> & Pick<Luminaire, 'cap' | 'cct' | 'dimmable'>;

const LONGEST_TEXT = 500;
const FIGURE = String.raw`(?<![\w.,])(\d+(?:[.,]\d+)?)\s?`;
/** A box also names the filament bulb that it stands in for: "4.5 W = 50 W", "50W equivalent". */
const OLD_WATTS =
  /(=|→|->|\b(replaces|ersetzt|like|equivalent to|equiv\.?))\s?(an? )?\d+\s?w(atts?)?\b|\d+\s?-?w(atts?)?\s(halogen\s)?(equiv|eq\b|replacement|ersatz)/gi;
const CONE = /(?<=(?:lm|lumens?)\s?)\(\s?(90|120|360)\s?°\s?\)|\b(90|120)\s?°\s?cone/i;
const NOT_DIMMABLE = /\b(non|not|nicht|no)[\s-]?dim/i;

function figuresBefore(unit: string, text: string): number[] {
  return [...text.matchAll(new RegExp(FIGURE + unit, 'gi'))].map(([, figure]) =>
    // No box gives three decimals, so these are thousands.
    Number(figure.replace(/[.,](?=\d{3}$)/, '').replace(',', '.')),
  );
}

function capIn(text: string): string | undefined {
  const words = text
    .toUpperCase()
    .replace(/(?<=GU5),/, '.')
    .split(/[^A-Z\d.]+|\.(?!\d)/);
  const cap = [...CAPS.keys()].find((each) => words.includes(each) || words.includes(`${each}D`));
  return cap ?? (words.includes('MR16') ? 'GU5.3' : undefined);
}

/** The figures in a line from a box or a shop's page, such as "GU10 4.5W (50W) 345lm 2700K 36° dimmable". */
export function readBoxWords(typed: string): BoxValues {
  const text = typed.slice(0, LONGEST_TEXT).replaceAll('º', '°');
  const within = (least: number, most: number, figures: number[]): number | undefined =>
    figures.find((figure) => figure >= least && figure <= most);
  const cone = CONE.exec(text)?.slice(1).find(Boolean);
  const watts = figuresBefore(String.raw`w(atts?)?\b`, text.replace(OLD_WATTS, ' ')).sort((a, b) => a - b);
  const values: BoxValues = {
    cap: capIn(text),
    lumens: within(1, 1e5, figuresBefore(String.raw`(lm|lumens?)\b(?!\s?\/)`, text)),
    cone: cone === '90' ? 90 : cone === '120' ? 120 : undefined,
    watts: within(0.1, 1e4, watts),
    cct: cctIn(text.replace(/\d+\s?(lm|lumen|cd)/gi, ' ')),
    beam: within(5, 360, figuresBefore(String.raw`(°(?!\s?[CFK]\b)|deg|grad\b|d\b)`, text.replace(CONE, ' '))),
    peakCandela: within(1, 1e6, figuresBefore(String.raw`(cd|candelas?)\b`, text)),
    dimmable: /dimm?(able|bar)/i.test(text) ? !NOT_DIMMABLE.test(text) : undefined,
  };
  return Object.fromEntries(Object.entries<unknown>(values).filter(([, value]) => value !== undefined));
}

/** What looks mistyped, in a sentence. LEDs give 50 to 220 lm/W, and halogen bulbs about 15. */
export function efficacyDoubt({ lumens, watts }: BoxValues): string | undefined {
  if (!lumens || !watts) return undefined;
  if (lumens / watts > 260) return `No bulb gives ${lumens} lm from ${watts} W. Check both.`;
  return lumens / watts < 25
    ? `${watts} W is a filament bulb's power. If this is an LED, type the smaller of the box's two wattages.`
    : undefined;
}
