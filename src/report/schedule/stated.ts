import { provenanceOf } from '../../photometry/provenance.ts';
import type { Fact } from '../../plan/records/luminaire.ts';
import { type Schedule, type ScheduledFixture, tagRanges } from './schedule.ts';
import type { LuminaireType } from './types.ts';

/** A value of a luminaire as it is printed: nothing if there is none, and marked if it is only typical. */
export interface Stated {
  text: string;
  isTypical: boolean;
}

export const isTypical = ({ luminaire, resolved }: LuminaireType, fact: Fact): boolean =>
  provenanceOf(luminaire, resolved, fact) === 'typical';

/** A circuit's own colour temperature is one that the user gave. */
export const isColourTypical = ({ type, circuit }: ScheduledFixture): boolean =>
  circuit?.circuit.cct === undefined && isTypical(type, 'cct');

/** The whole luminaire's light, where only its bulb's was given. */
export const isEstimated = ({ luminaire }: LuminaireType): boolean => luminaire.box !== undefined;

/** "345 lm, 2700 K; typical: 36° beam". */
export function statedWords(values: Stated[]): string {
  const [given, typical] = [false, true].map((wanted) =>
    values.flatMap(({ text, isTypical: isSo }) => (isSo === wanted ? text : [])).join(', '),
  );
  const words = [given, typical && `typical: ${typical}`].filter(Boolean).join('; ');
  return /^\p{Ll}+[ ,:]/u.test(words) ? words[0].toUpperCase() + words.slice(1) : words;
}

/** The names of those of a spreadsheet's columns that hold a value which nobody gave. */
export const typicalColumns = (columns: Record<string, boolean>): string =>
  Object.keys(columns)
    .filter((name) => columns[name])
    .join(' ');

/** ", with typical watts for T1–T3", or nothing. */
export function typicalLoadWords({ types }: Schedule): string {
  const marks = types.filter((type) => isTypical(type, 'watts')).map(({ mark }) => mark);
  return marks.length ? `, with typical watts for ${tagRanges(marks)}` : '';
}
