import type { XmlElement } from '@rgrove/parse-xml';
import type { ArchiveEntry } from '../../plan/archive.ts';
import { leastBy } from '../../plan/group.ts';
import { baseName, megabytes } from '../../plan/text.ts';
import { readTableFile } from '../formats/table.ts';
import { type LampSet, type Photometry, PHOTOMETRY_LIMITS } from '../photometry.ts';
import { frameOf, within, type Frame } from './frame.ts';
import { GLDF_LIMITS } from './limits.ts';
import { GldfProduct } from './product.ts';
import { elementAt, elementsAt, numberIn, tagOf, textAt, type Element } from './xml.ts';

/** One source of ordinary light, as the product's XML and its photometric file describe it together. */
export interface GldfLight {
  entry: ArchiveEntry;
  photometry: Photometry;
  /** How the photometry is turned within its opening. */
  turn: Frame;
  /** What leaves the luminaire. */
  fluxLm: number;
  watts: number;
  cctK: number | undefined;
  source: Element;
  gear: Element;
}

/** Figures that differ by more than this share contradict each other. */
const CONTRADICTION = 0.25;
const isNear = (a: number, b: number, share: number): boolean => Math.abs(a - b) <= share * Math.max(a, b);

/** Schema 0.9 has a source's figures one level down. */
export const sourceText = (source: Element, path: string): string => textAt(source, path, `*/${path}`);
const ratedLumens = (element: Element): number | undefined =>
  numberIn(sourceText(element, 'RatedLuminousFlux'), 0.01, 1e6);
const ratedWatts = (element: Element): number | undefined =>
  numberIn(sourceText(element, 'RatedInputPower'), 0.01, 1e5);

/** The XML's lumens are the lamps', and lose what the file's output ratio says, unless they plainly are what is left. */
function emittedLumens(statedLm: number, { fluxLm, lampFluxLm = fluxLm }: LampSet): number {
  if (isNear(statedLm, fluxLm, 0.02) && !isNear(statedLm, lampFluxLm, 0.02)) return statedLm;
  return statedLm * Math.min(1, fluxLm / lampFluxLm);
}

function turnOf(emitter: XmlElement): Frame {
  const [x, y, z, g0] = ['X', 'Y', 'Z', 'G0'].map(
    (axis) => numberIn(textAt(emitter, `Rotation/${axis}`), -720, 720) ?? 0,
  );
  return within(frameOf([0, 0, 0], [x, y, z]), frameOf([0, 0, 0], [0, 0, g0]));
}

/** Reads the lights of one variant, each photometric file once. */
export class LightReader {
  readonly warnings = new Set<string>();
  private readonly known = new Map<ArchiveEntry, Photometry>();
  private bytesLeft: number = GLDF_LIMITS.photometryBytes;

  constructor(private readonly product: GldfProduct) {}

  /** Sensors and emergency lights give no ordinary light. */
  lightsOf(group: XmlElement): GldfLight[] {
    const emitters = elementsAt(group, '*').filter(
      (each) => tagOf(each).endsWith('LightEmitter') && each.attributes.emergencyBehaviour !== 'EmergencyOnly',
    );
    this.checkCount(emitters.length);
    return emitters.map((emitter) => this.lightOf(emitter));
  }

  checkCount(emitters: number): void {
    if (emitters > GLDF_LIMITS.emitters)
      this.product.fail(`a variant has more than the limit of ${GLDF_LIMITS.emitters} emitters`);
  }

  private lightOf(emitter: XmlElement): GldfLight {
    const { product } = this;
    const equipment = product.referred(emitter, /^equipmentId$/, 'Equipments');
    const source = product.referred(equipment ?? emitter, /lightSourceId$/i, 'LightSources');
    const channels = elementsAt(source, 'Channels/Channel');
    const channel = channels.length ? leastBy(channels, (each) => -(ratedLumens(each) ?? 0)) : undefined;
    if (channels.length > 1)
      this.warnings.add(`product.xml: of ${channels.length} colour channels only the brightest is counted`);
    const { entry, photometry } = this.photometryOf(
      product.referred(channel ?? emitter, /^photometryId$/, 'Photometries'),
    );
    const [lamps] = photometry.lampSets;
    const count = numberIn(elementAt(equipment, 'LightSourceReference')?.attributes.lightSourceCount, 1, 1000) ?? 1;
    const ofAll = (each: number | undefined): number | undefined => each && each * count;
    const statedLm = ratedLumens(channel ?? equipment ?? emitter) ?? ofAll(ratedLumens(source));
    const fluxLm = statedLm ? emittedLumens(statedLm, lamps) : lamps.fluxLm;
    const watts = ratedWatts(equipment) ?? ofAll(ratedWatts(source)) ?? lamps.watts;
    if (!isNear(fluxLm, lamps.fluxLm, CONTRADICTION) || (lamps.watts && !isNear(watts, lamps.watts, CONTRADICTION))) {
      const [inXml, inFile] = [{ fluxLm, watts }, lamps].map(
        (each) => `${Math.round(each.fluxLm)} lm and ${each.watts} W`,
      );
      this.warnings.add(
        `product.xml: it gives ${inXml} where ${baseName(entry.path)} gives ${inFile}; the former are used`,
      );
    }
    const statedK = (element: Element): number | undefined =>
      numberIn(textAt(element, 'ColorInformation/CorrelatedColorTemperature'), 1000, 20_000);
    const gear = product.referred(equipment ?? emitter, /^controlGearId$/, 'ControlGears');
    return {
      entry,
      photometry,
      turn: turnOf(emitter),
      fluxLm,
      watts,
      cctK: statedK(channel) ?? statedK(source) ?? lamps.cctK,
      source,
      gear,
    };
  }

  private photometryOf(element: Element): Pick<GldfLight, 'entry' | 'photometry'> {
    const product: GldfProduct = this.product;
    const file =
      product.referred(element, /^fileId$/, 'Files') ??
      product.fail('an emitter has no photometric file, so its light is unknown', 'product.xml');
    const entry = product.entryOf(file, 'photometric file');
    const known = this.known.get(entry);
    if (known) return { entry, photometry: known };
    const bytes = entry.read(PHOTOMETRY_LIMITS.fileBytes);
    if ((this.bytesLeft -= bytes.length) < 0)
      product.fail(`a variant's photometric files are over the limit of ${megabytes(GLDF_LIMITS.photometryBytes)}`);
    const photometry = readTableFile(bytes, `${product.fileName}: ${entry.path}`);
    this.known.set(entry, photometry);
    // The XML overrides the file's watts, which are checked afterwards.
    for (const warning of photometry.warnings)
      if (!/watts|lm\/W/.test(warning)) this.warnings.add(`${baseName(entry.path)}, ${warning}`);
    return { entry, photometry };
  }
}
