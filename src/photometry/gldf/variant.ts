import type { XmlElement } from '@rgrove/parse-xml';
import type { ArchiveEntry } from '../../plan/archive.ts';
import { groupBy } from '../../plan/group.ts';
import { InputError } from '../../plan/input-error.ts';
import type { Vec2 } from '../../plan/vector.ts';
import { checkedWatts } from '../formats/plausibility.ts';
import type { LuminousShape } from '../luminous-shape.ts';
import type { LampSet, Photometry } from '../photometry.ts';
import { combine, type PlacedLight } from './combine.ts';
import { LightReader } from './emitters.ts';
import { UNTURNED, within, type Frame } from './frame.ts';
import { readL3d, type L3d, type Opening } from './l3d.ts';
import { GLDF_LIMITS } from './limits.ts';
import { GldfProduct } from './product.ts';
import { elementAt, elementsAt, metresOfMm, ownText, textAt, type Element } from './xml.ts';

/** Emitters farther apart than this are noticeably not one light, in a room of a home. */
const APART_M = 0.5;

/** One of a product's variants, as one luminaire. */
export interface GldfVariant {
  element: XmlElement;
  photometry: Photometry;
  /** In the luminaire's space. */
  lights: PlacedLight[];
  body: (L3d & { entry: ArchiveEntry }) | undefined;
  fromBody: Frame;
}

/** Some makers fill a field that they must not leave out with dashes. */
const wordsAt = (element: Element, tag: string): string => textAt(element, tag).replace(/^[\s_-]*$/, '');

/** The variant's own name and number are often only "Variant 1", which means nothing without the product's. */
export function labelsOf(
  { metadata, variants }: GldfProduct,
  variant: XmlElement,
): Pick<Photometry, 'name' | 'catalogueNumber'> {
  const joined = (tag: string, separator: string, isOwnWanted: boolean): string => {
    const [shared, own] = [metadata, variant].map((element) => wordsAt(element, tag));
    if (!shared) return own;
    if (own.includes(shared)) return variants.length > 1 ? own : shared;
    return own && isOwnWanted ? shared + separator + own : shared;
  };
  return { name: joined('Name', ', ', variants.length > 1), catalogueNumber: joined('ProductNumber', ' / ', true) };
}

/** Schema 0.9 has them directly in the variant. */
const references = (variant: XmlElement, tag: string): XmlElement[] =>
  ['', 'Geometry/', 'Geometry/GeometryReferences/'].flatMap((path) => elementsAt(variant, path + tag));

/** A body that cannot be had costs only its looks and the places of its emitters, so that is a warning. */
function bodyOf(product: GldfProduct, model: Element, warnings: Set<string>): GldfVariant['body'] {
  if (!model) return undefined;
  try {
    const details = elementsAt(product.referred(model, /^geometryId$/, 'Geometries'), 'GeometryFileReference');
    const file = details
      .toSorted((a, b) => Number(a.attributes.levelOfDetail === 'High') - Number(b.attributes.levelOfDetail === 'High'))
      .map((detail) => product.referred(detail, /^fileId$/, 'Files'))
      .find((each) => each?.attributes.contentType === 'geo/l3d');
    if (!file) return product.fail('it is in a closed format, such as R3D');
    const entry = product.entryOf(file, '3D file');
    return { ...readL3d(entry.read(GLDF_LIMITS.bodyBytes), entry.path), entry };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.add(`its 3D body: ${error.reason}; a plain body is drawn, with all its light in one place`);
    return undefined;
  }
}

function simpleOpening(geometry: Element): Opening | undefined {
  const mm = (path: string): number => metresOfMm(textAt(geometry, path)) ?? 0;
  const diameter = mm('CircularEmitter/Diameter');
  const sizeM: Vec2 = diameter
    ? [diameter, diameter]
    : [mm('RectangularEmitter/Width'), mm('RectangularEmitter/Length')];
  const [c0, c90, c180, c270] = ['C0', 'C90', 'C180', 'C270'].map((side) => mm(`C-Heights/${side}`));
  const luminous: LuminousShape = { outline: diameter ? 'round' : 'rectangular', sideHeightsM: [c0, c90, c180, c270] };
  return sizeM[0] ? { frame: UNTURNED, sizeM, luminous } : undefined;
}

/** Each emitter that the variant names, once for every opening of the body that it shines from. */
function emittersOf(
  product: GldfProduct,
  variant: XmlElement,
  model: Element,
  body: L3d | undefined,
): [Element, Opening | undefined][] {
  const groupOf = (reference: XmlElement): Element => product.referred(reference, /^emitterId$/, 'Emitters');
  if (!model || !elementAt(model, 'EmitterReference'))
    return [...references(variant, 'EmitterReference'), ...references(variant, 'SimpleGeometryReference')].map(
      (reference) => [groupOf(reference), simpleOpening(product.referred(reference, /^geometryId$/, 'Geometries'))],
    );
  // The same emitter may be listed once for each format of the body.
  const byFormat = groupBy(
    elementsAt(model, 'EmitterReference'),
    ({ attributes }) => (attributes.targetModelType as string | undefined) ?? '',
  );
  const format = byFormat.has('l3d') ? 'l3d' : [...byFormat.keys()].find(Boolean);
  return [...byFormat]
    .flatMap(([key, listed]) => (key === '' || key === format ? listed : []))
    .flatMap((reference) => {
      const names = elementsAt(reference, 'EmitterObjectExternalName').map(ownText);
      const group = groupOf(reference);
      return (names.length ? names : ['']).map((name): [Element, Opening | undefined] => [
        group,
        body?.openings.get(name),
      ]);
    });
}

/** By their lumens, in reciprocal kelvins, in which whites mix about evenly. No product is sold by a mix, so that is only typical. */
function mixedWhite(lights: PlacedLight[], warnings: Set<string>): Pick<LampSet, 'cctK' | 'typicalCctK'> {
  const stated = lights.flatMap(({ cctK, fluxLm }) => (cctK ? [{ cctK, fluxLm }] : []));
  const whites = [...new Set(stated.map(({ cctK }) => cctK))];
  if (whites.length < 2) return { cctK: whites.at(0) };
  const fluxLm = stated.reduce((sum, light) => sum + light.fluxLm, 0);
  const cctK = 10 * Math.round(fluxLm / stated.reduce((sum, light) => sum + light.fluxLm / light.cctK, 0) / 10);
  warnings.add(`product.xml: its emitters have ${whites.join(' and ')} K, and are shown mixed, as ${cctK} K`);
  return { cctK: undefined, typicalCctK: cctK };
}

/** Throws an `InputError` for a variant whose light cannot be known. */
export function readVariant(product: GldfProduct, element: XmlElement): GldfVariant {
  const reader = new LightReader(product);
  const { warnings } = reader;
  const model = references(element, 'ModelGeometryReference').at(0);
  const body = bodyOf(product, model, warnings);
  const emitters = emittersOf(product, element, model, body);
  if (!emitters.length) {
    const groups = product.all('Emitters');
    if (groups.length !== 1)
      product.fail(
        "this variant names no emitter, so its light is unknown. Use the maker's IES or LDT file",
        'product.xml',
      );
    emitters.push([groups[0], undefined]);
    warnings.add('product.xml: this variant names no emitter, so the only one in the file is used');
  }
  const lights: PlacedLight[] = [];
  for (const [group, opening] of emitters) {
    for (const light of group ? reader.lightsOf(group) : []) {
      const { sizeM, luminous } = light.photometry;
      lights.push({ ...light, ...(opening ?? { frame: UNTURNED, sizeM, luminous }) });
      if (body && !opening)
        warnings.add('product.xml: an emitter has no place in the 3D body, and shines from its origin');
    }
    reader.checkCount(Math.max(lights.length, emitters.length));
  }
  if (!lights.length)
    product.fail('this variant gives no ordinary light: it has only sensors or emergency lights', 'product.xml');

  const { fromBody, spreadM, ...light } = combine(lights);
  const { fluxLm } = light.distribution;
  if (!light.distribution.candela.every(Number.isFinite)) product.fail('its beams are too narrow to be added up');
  if (spreadM > APART_M)
    warnings.add(
      `product.xml: its emitters are up to ${spreadM.toFixed(1)} m apart and are calculated as one, so the lux close to it is rough`,
    );
  const total = Number(lights.reduce((sum, each) => sum + each.watts, 0).toPrecision(6));
  const watts = checkedWatts({ warn: (cause) => void warnings.add(`product.xml: ${cause}`) }, fluxLm, total, 0);
  const lampSets = [{ name: textAt(lights[0].source, 'Name'), fluxLm, watts, ...mixedWhite(lights, warnings) }];
  return {
    element,
    photometry: { ...labelsOf(product, element), maker: product.maker, ...light, lampSets, warnings: [...warnings] },
    lights: lights.map((each) => ({ ...each, frame: within(fromBody, each.frame) })),
    body,
    fromBody,
  };
}
