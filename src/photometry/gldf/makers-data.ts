import { luminaireSchema, type Luminaire } from '../../plan/records/luminaire.ts';
import { roundToMm } from '../../plan/units.ts';
import { guessedBody } from '../add-luminaire.ts';
import { downwardFraction } from '../distribution.ts';
import { sourceText } from './emitters.ts';
import { pointIn } from './frame.ts';
import { GldfProduct } from './product.ts';
import type { GldfVariant } from './variant.ts';
import { elementAt, metresOfMm, numberIn, textAt } from './xml.ts';

/** A longer one is the most that the maker supplies, to be shortened: it would not clear heads in a home. */
const LONGEST_CORD_M = 1;
const USUAL_CORD_M = 0.5;
/** No hole is drawn in a ceiling, so a body whose light sits deeper in it would have to stick out to be seen. */
const DEEP_SET_M = 0.015;

type Fitting = Pick<Luminaire, 'body' | 'mounting' | 'standoff' | 'makersBody'>;

/** From its first mounting. The body's origin is where it meets the ceiling, the wall, the floor or its cord. */
function fittingOf({ element, photometry, body, fromBody }: GldfVariant): Fitting {
  const guess = guessedBody(photometry);
  const [x, y, originAboveM] = pointIn(fromBody, [0, 0, 0]);
  const hung = (kind: Fitting['body'], mounting: Fitting['mounting'], fromBodyM: number, usualM: number): Fitting => ({
    body: kind,
    mounting,
    standoff: roundToMm(body && fromBodyM > 0.005 ? fromBodyM : usualM),
  });
  const has = (path: string): boolean => elementAt(element, `Mountings/${path}`) !== undefined;
  const isSmall = Math.max(...photometry.sizeM) <= 0.25;
  const isDirect = downwardFraction(photometry.distribution) >= 0.98;
  const isDeepSet = originAboveM < -DEEP_SET_M;
  // What also shines up cannot lie flush, whatever its housing does.
  if (has('Ceiling/Recessed') && !isDirect) return hung('ceiling', 'ceiling', originAboveM, 0.08);
  if (has('Ceiling/Recessed')) {
    const kind = Math.min(...photometry.sizeM) <= 0.25 && (body || isSmall) ? 'recessed' : 'panel';
    return { ...hung(kind, 'ceiling', originAboveM, 0), ...(isDeepSet && { makersBody: false }) };
  }
  if (has('Ceiling/SurfaceMounted'))
    return hung(isSmall && isDirect ? 'surface' : 'ceiling', 'ceiling', originAboveM, 0.08);
  if (has('Ceiling/Pendant')) {
    // Some files give a length of a few millimetres, which is no cord.
    const cordM = metresOfMm(elementAt(element, 'Mountings/Ceiling/Pendant')?.attributes.pendantLength) ?? 0;
    const usableM = cordM >= 0.05 && cordM <= LONGEST_CORD_M ? cordM : USUAL_CORD_M;
    return hung('pendant', 'ceiling', usableM + originAboveM, usableM);
  }
  if (has('Wall')) return hung('wall', 'wall', Math.hypot(x, y), 0.06);
  if (has('WorkingPlane')) return hung('table-lamp', 'standing', -originAboveM, 0.34);
  // One exporter calls everything free-standing, downlights too, so only a body or light that goes up is believed.
  if (has('Ground') && (body ? -originAboveM > 0.3 : !isDirect))
    return hung('floor-lamp', 'standing', -originAboveM, 1.45);
  return guess;
}

/** What the maker states of a variant, as a luminaire's fields. What is not stated is absent. */
export function makersData(product: GldfProduct, variant: GldfVariant): Partial<Luminaire> {
  const { element, lights } = variant;
  const [{ source, gear }] = lights;
  const attribute = (path: string): string =>
    textAt(element, `DescriptiveAttributes/${path}`) || textAt(product.metadata, `DescriptiveAttributes/${path}`);
  const recess = elementAt(element, 'Mountings/Ceiling/Recessed');
  const dimmable = textAt(gear, 'Dimmable');
  const fields: Partial<Luminaire> = {
    ...fittingOf(variant),
    ipRating: luminaireSchema.shape.ipRating.safeParse(attribute('Electrical/IngressProtectionIPCode')).data,
    cutOut: metresOfMm(textAt(recess, 'CircularCutout/Diameter')),
    recessDepth: metresOfMm(textAt(recess, '*/Depth')) ?? metresOfMm(recess?.attributes.recessedDepth),
    dimmable: dimmable ? /^(true|1)$/.test(dimmable) : undefined,
    volts: numberIn(
      textAt(gear, 'NominalVoltage/FixedVoltage') || sourceText(source, 'RatedInputVoltage/FixedVoltage'),
      1,
      1000,
    ),
    cap: sourceText(source, 'Socket').slice(0, 20) || undefined,
    cri: numberIn(textAt(source, 'ColorInformation/ColorRenderingIndex'), 1, 100),
  };
  return Object.fromEntries(Object.entries<unknown>(fields).filter(([, value]) => value !== undefined));
}
