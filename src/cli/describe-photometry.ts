import { beamAngleDeg } from '../photometry/beam.ts';
import { candelaAt, downwardFraction, maxCandela } from '../photometry/distribution.ts';
import { cleanLabel } from '../photometry/formats/fields.ts';
import { photometryBytesLimit, readPhotometry, variantsIn } from '../photometry/read.ts';
import type { Vec2 } from '../plan/vector.ts';
import { readInput } from './files.ts';
import { printJson, printLines, printWarning } from './output.ts';

export async function describePhotometry(
  file: string,
  directions: Vec2[],
  asJson: boolean,
  variant?: string,
): Promise<void> {
  const bytes = await readInput(file, photometryBytesLimit(file));
  const photometry = readPhotometry(bytes, file, variant);
  const { name, maker, distribution, lampSets, sizeM, warnings } = photometry;
  const facts = {
    name,
    maker,
    lumens: distribution.fluxLm,
    watts: lampSets[0].watts,
    cct: lampSets[0].cctK ?? null,
    maxCandela: maxCandela(distribution),
    beamAngle: beamAngleDeg(distribution),
    downwardFraction: downwardFraction(distribution),
    size: sizeM,
    candela: directions.map(([cDeg, gammaDeg]) => candelaAt(distribution, cDeg, gammaDeg)),
    lampSets: lampSets.map((lamps) => ({ name: lamps.name, lumens: lamps.fluxLm, watts: lamps.watts })),
    catalogueNumber: photometry.catalogueNumber,
    shape: photometry.luminous.outline,
    sideHeights: photometry.luminous.sideHeightsM,
    variants: variantsIn(bytes, file),
    warnings,
  };
  if (asJson) return printJson(facts);

  const rows = [
    ['Luminaire', name],
    ['Maker', maker],
    ['Light output', `${facts.lumens.toFixed(0)} lm, ${Math.round(facts.downwardFraction * 100)} % downward`],
    ['Power', facts.watts > 0 ? `${facts.watts} W, ${Math.round(facts.lumens / facts.watts)} lm/W` : 'not stated'],
    ['Colour', facts.cct ? `${facts.cct} K` : ''],
    ['Peak', `${facts.maxCandela.toFixed(0)} cd`],
    ['Beam angle', `${facts.beamAngle}°`],
    ['Opening', `${sizeM.map((side) => Math.round(side * 1000)).join(' x ')} mm`],
    ...lampSets
      .slice(1)
      .map((lamps, i) => [`Lamp set ${i + 1}`, `${lamps.name}: ${lamps.fluxLm.toFixed(0)} lm, ${lamps.watts} W`]),
    ['Variants', facts.variants.length > 1 ? facts.variants.map(cleanLabel).join(', ') : ''],
    ...directions.map(([cDeg, gammaDeg], i) => [`At ${cDeg},${gammaDeg}`, `${facts.candela[i].toFixed(1)} cd`]),
  ];
  printLines(...rows.filter(([, value]) => value).map(([label, value]) => `${label.padEnd(13)} ${value}`));
  for (const warning of warnings) printWarning(`${file}: ${warning}`);
}
