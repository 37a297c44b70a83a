import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import type { ArchiveEntry } from '../../plan/archive.ts';
import { InputError, messageOf } from '../../plan/input-error.ts';
import { decodeText } from '../../plan/text.ts';
import { cleanLabel, parseNumber } from '../formats/fields.ts';
import { GLDF_LIMITS } from './limits.ts';

export type Element = XmlElement | undefined;

/** The root of an archive's XML file. Throws an `InputError` with the line and the cause. */
export function readXml(entry: ArchiveEntry, fileName: string): XmlElement {
  const text = decodeText(entry.read(GLDF_LIMITS.xmlBytes)).trimStart();
  // Before the tree is built, since a short tag takes a hundred times its length in memory.
  let tags = 0;
  for (const opening = /<[^/]/g; opening.test(text);)
    if (++tags > GLDF_LIMITS.xmlTags)
      throw new InputError(fileName, `it has more than the limit of ${GLDF_LIMITS.xmlTags} elements`, entry.path);
  try {
    const { root } = parseXml(text);
    if (root) return root;
    throw new Error('it is empty');
  } catch (error) {
    const place = error instanceof XmlError ? `${entry.path}, line ${error.line}` : entry.path;
    const cause = error instanceof RangeError ? 'it is nested too deeply' : messageOf(error).split(/ \(line|\n/)[0];
    throw new InputError(fileName, `its XML is damaged (${cleanLabel(cause)}). Download it again`, place);
  }
}

export const tagOf = ({ name }: XmlElement): string => name.slice(name.indexOf(':') + 1);

/** The elements at a path such as `Files/File`, where `*` stands for any one name. */
export const elementsAt = (parent: Element, path: string): XmlElement[] =>
  path
    .split('/')
    .reduce(
      (parents, tag) =>
        parents.flatMap(({ children }) =>
          children.filter(
            (child): child is XmlElement => child instanceof XmlElement && (tag === '*' || tagOf(child) === tag),
          ),
        ),
      parent ? [parent] : [],
    );

/** The first element at the first of the paths that has one. */
export const elementAt = (parent: Element, ...paths: string[]): Element =>
  paths.flatMap((path) => elementsAt(parent, path)).at(0);

/** Its own text, without that of the elements in it. */
export const ownText = (element: Element): string =>
  element?.children
    .map((child) => (child instanceof XmlText ? child.text : ''))
    .join('')
    .trim() ?? '';

/** In English where the element has several languages. */
export function textAt(parent: Element, ...paths: string[]): string {
  const element = elementAt(parent, ...paths);
  const locales = elementsAt(element, 'Locale').filter(ownText);
  return cleanLabel(
    ownText(locales.find(({ attributes }) => /^en/i.test(attributes.language)) ?? locales.at(0) ?? element),
  );
}

/** Undefined unless it is a number from `least` to `most`. */
export function numberIn(text: string | undefined, least: number, most: number): number | undefined {
  const value = parseNumber((text ?? '').trim().replace(',', '.'));
  return value >= least && value <= most ? value : undefined;
}

/** No luminaire is this large, so a longer length is in the wrong unit. */
export const LONGEST_M = 30;

export function metresOfMm(text: string | undefined): number | undefined {
  const mm = numberIn(text, 0.1, LONGEST_M * 1000);
  return mm && mm / 1000;
}
