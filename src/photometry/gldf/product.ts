import type { XmlElement } from '@rgrove/parse-xml';
import type { ArchiveEntry } from '../../plan/archive.ts';
import { InputError } from '../../plan/input-error.ts';
import { baseName } from '../../plan/text.ts';
import { cleanLabel } from '../formats/fields.ts';
import { type Element, elementAt, elementsAt, ownText, readXml, tagOf, textAt } from './xml.ts';

const PRODUCT_XML = 'product.xml';
const LONGEST_ADDRESS = 500;

export const isGldf = (entries: ArchiveEntry[]): boolean =>
  entries.some(({ path }) => baseName(path).toLowerCase() === PRODUCT_XML);

/** A GLDF archive: its XML, and the way from a reference in it to what that names. Schemas 0.9 and 1. */
export class GldfProduct {
  readonly xml: ArchiveEntry;
  readonly maker: string;
  readonly metadata: Element;
  readonly variants: XmlElement[];
  private readonly definitions = new Map<string, Map<string, XmlElement>>();
  private readonly byName: Map<string, ArchiveEntry>;

  /** `entries` may include files that came with the archive, for those that it holds only as addresses. */
  constructor(
    readonly fileName: string,
    entries: ArchiveEntry[],
  ) {
    this.byName = new Map(entries.toReversed().map((entry) => [baseName(entry.path).toLowerCase(), entry]));
    this.xml = this.byName.get(PRODUCT_XML) ?? this.fail('this is no GLDF file: it has no product.xml');
    const root = readXml(this.xml, fileName);
    this.maker = textAt(root, 'Header/Manufacturer');
    this.metadata = elementAt(root, 'ProductDefinitions/ProductMetaData');
    this.variants = elementsAt(root, 'ProductDefinitions/Variants/Variant');
    if (!this.variants.length) this.fail('it describes no luminaire: there is no Variant', PRODUCT_XML);
    for (const list of elementsAt(root, 'GeneralDefinitions/*'))
      this.definitions.set(tagOf(list), new Map(elementsAt(list, '*').map((each) => [each.attributes.id, each])));
  }

  fail(cause: string, place?: string): never {
    throw new InputError(this.fileName, cause, place);
  }

  all(list: string): XmlElement[] {
    return [...(this.definitions.get(list)?.values() ?? [])];
  }

  /** What an element refers to in a list, by an attribute of its own or, since schema 1, of a child. */
  referred(element: Element, attribute: RegExp, list: string): Element {
    const attributes = (element ? [element, ...elementsAt(element, '*')] : []).flatMap((each) =>
      Object.entries(each.attributes),
    );
    const id = attributes.find(([name]) => attribute.test(name))?.[1];
    if (id === undefined) return undefined;
    return (
      this.definitions.get(list)?.get(id) ??
      this.fail(`it refers to "${cleanLabel(id)}", which is not among its ${list}`, PRODUCT_XML)
    );
  }

  /** The first variant, unless an id names another. */
  variant(id: string | undefined): XmlElement {
    const ids = this.variants.map(({ attributes }) => attributes.id);
    const index = id === undefined ? 0 : ids.indexOf(id);
    return index >= 0
      ? this.variants[index]
      : this.fail(`it has no variant "${id}". It has: ${cleanLabel(ids.join(', '))}`);
  }

  /** The content of a `File` element. An address is never requested. */
  entryOf(file: XmlElement, what: string): ArchiveEntry {
    const reference = ownText(file);
    const isAddress = file.attributes.type === 'url';
    const name = isAddress ? nameInAddress(reference) : baseName(reference);
    const entry = this.byName.get(name.toLowerCase());
    if (entry) return entry;
    if (!isAddress) this.fail(`its ${what} "${cleanLabel(name)}" is missing from the archive`);
    const address = reference.slice(0, LONGEST_ADDRESS).replace(/\p{C}/gu, '');
    return this.fail(
      `it holds only the address of its ${what}, and Luxwalk downloads nothing. Fetch "${cleanLabel(name)}" from ${address} and add that file`,
    );
  }
}

function nameInAddress(address: string): string {
  const name = baseName(address.split(/[?#]/)[0]);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
